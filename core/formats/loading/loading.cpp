#include "core/formats/loading/loading.h"

#include "core/formats/files/embedding.h"
#include "core/formats/importers/embedded_charts.h"
#include "core/formats/importers/jepsen.h"
#include "core/formats/logs/log_records.h"
#include "core/lab/document/document.h"
#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/text/cursor.h"
#include "core/text/syntax.h"

namespace lightcone {
namespace {

Failure unreadable(const Source& source, const std::string& cause) {
    return Failure(say("cannot read %1: %2", source.name(), cause));
}

Failure otherKind(const Source& source) {
    return unreadable(source,
                      say("it is not a .spacetime diagram, a vector-clock log, a Jepsen history, a sequence diagram in "
                          "Mermaid, PlantUML or mscgen, or a picture exported by Lightcone"));
}

Source::Kind recognise(const Source& source) {
    const std::string_view text = source.content.text;
    // The first lines tell, so a long file is not parsed twice.
    const auto firstLines = [&](std::size_t bytes) { return text.substr(0, text.find_first_of("\r\n", bytes)); };
    Diagnostics errors;
    // Each error takes time to word, and a chart is full of them.
    parse(firstLines(100), errors);
    const bool foreign = !std::exchange(errors, {}).empty();
    if (foreign && endingOf(source.path) != "spacetime" && looksLikeJepsen(text)) return Source::Kind::History;
    if (foreign && !findCharts(text).places.empty()) return Source::Kind::Chart;
    const std::string_view start = firstLines(1 << 15);
    const Syntax syntax = parse(start, errors);
    const bool reads = errors.empty() && (!syntax.statements.empty() || start == text);
    // `A -> B: hello` reads in both, so the language of a fence decides.
    if (!foreign && (!reads || syntax.firstFence) && !findCharts(text).places.empty()) return Source::Kind::Chart;
    if (endingOf(source.path) != "spacetime" && isDeck(source.content.text)) return Source::Kind::Deck;
    if (reads) return Source::Kind::Spacetime;
    if (errors.size() >= syntax.statements.size() && looksLikeJepsen(text)) return Source::Kind::History;

    const bool mostlyRead = errors.size() <= 2 * syntax.statements.size();
    const bool markup =
        !Cursor(start, {0, static_cast<int>(start.size())}).anyOf({"<", "{", "[", "%PDF", "\\"}).empty();
    const bool claimed = endingOf(source.path) == "spacetime";
    // The lines of a log may well read as process lines, but its clocks never do.
    if (looksLikeLog(text) && (!claimed || 2 * errors.size() >= syntax.statements.size())) return Source::Kind::Log;
    if (!mostlyRead && (markup || (!claimed && errors.size() > 1))) throw otherKind(source);
    return Source::Kind::Spacetime;
}

/// A log that was meant for a terminal has codes for colours in it.
std::string withoutColours(std::string_view text) {
    static const Regex colour(R"(\x1b\[[\d;]*[mK])");
    std::string plain;
    int done = 0;
    colour.forMatches(text, {0, static_cast<int>(text.size())}, [&](const Regex::Match& match) {
        plain += Span{std::exchange(done, match[0].end), match[0].begin}.in(text);
        return true;
    });
    return plain.append(text.substr(done));
}

bool isSlideFile(const std::string& path) {
    return std::ranges::count(Strings{"md", "markdown", "spacetime", "mmd", "mermaid", "puml", "plantuml", "msc"},
                              endingOf(path)) > 0;
}

/// Sorts as people count.
std::string withWideNumbers(const std::string& name) {
    constexpr std::size_t width = 20;
    std::string wide;
    for (std::size_t at = 0; at < name.size();) {
        const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
        wide.append(digits > 0 && digits < width ? width - digits : 0, '0')
            .append(name, at, std::max<std::size_t>(digits, 1));
        at += std::max<std::size_t>(digits, 1);
    }
    return folded(wide);
}

/// The index of the chosen one.
std::size_t choose(const Source& source, const Strings& titles, int wanted, Loaded& loaded) {
    if (wanted > std::ssize(titles))
        throw unreadable(source, say("it has no execution %1, but only %2", wanted, titles.size()));
    if (wanted == 0 && titles.size() > 1)
        loaded.remarks.push_back(say("%1 holds %2 executions, and this is the first; --execution picks another",
                                     source.name(), titles.size()));
    if (loaded.executions.empty()) loaded.executions = titles;
    return std::max(wanted, 1) - 1;
}

void finish(Loaded& loaded, const std::vector<Source>& sources, Imported imported) {
    for (std::size_t i = 0; i < sources.size(); ++i) {
        Diagnostics& found = imported.diagnostics[i];
        found.insert(found.end(), sources[i].content.strays.begin(), sources[i].content.strays.end());
        std::stable_sort(found.begin(), found.end(),
                         [](const Diagnostic& a, const Diagnostic& b) { return a.span.begin < b.span.begin; });
        loaded.report += report(sources[i].name(), sources[i].content.text, found);
    }
    loaded.ok = imported.ok();
    loaded.content = {std::move(imported.text)};
}

std::string describeUnmatched(const Source& source, const LogText& text, const LogText::Unmatched& unmatched) {
    const std::string found =
        say("%1: %2 events", source.name(), unmatched.matches) + (text.layout().empty() ? "" : ", " + text.layout());
    if (unmatched.characters == 0) return say("%1; all text matched", found);
    return say("%1; %2 characters matched nothing, the first in line %3", found, unmatched.characters,
               Locator(text.text()).locate(unmatched.first).line);
}

void addLog(const Source& source, const ReadOptions& options, VectorLog& log, Diagnostics& errors, Loaded& loaded) {
    std::optional<LogText> text;
    try {
        text.emplace(source.content.text, options);
    } catch (const BadOption&) {
        throw;
    } catch (const Failure& failure) {
        throw unreadable(source, failure.what());
    }
    Strings titles;
    for (const LogText::Execution& execution : text->executions()) titles.push_back(execution.title);
    if (titles.empty()) throw unreadable(source, say("it holds no events"));
    const auto& execution = text->executions()[choose(source, titles, options.execution, loaded)];
    const LogText::Unmatched unmatched = readRecords(*text, execution, log, errors);
    if (unmatched.matches > 0) loaded.remarks.push_back(describeUnmatched(source, *text, unmatched));
    else if (!options.regex.empty()) throw unreadable(source, say("the expression matches no event"));
    else
        throw unreadable(source, say("no event was found; a vector-clock log in a layout of its own needs an "
                                     "expression (--regex) with the groups host, clock and event"));
}

Loaded loadLogs(const std::vector<Source>& sources, const ReadOptions& options) {
    Loaded loaded;
    VectorLog log{.files = 0};
    Imported failed;
    for (const Source& source : sources) {
        ++log.files;
        addLog(source, options, log, failed.diagnostics.emplace_back(), loaded);
    }
    // Every clock that cannot be read would also show as a gap.
    const bool readable = std::all_of(failed.diagnostics.begin(), failed.diagnostics.end(),
                                      [](const Diagnostics& errors) { return errors.empty(); });
    if (readable && options.fillGaps) {
        const auto filled = fillGaps(log);
        if (!filled)
            throw unreadable(sources.front(),
                             say("its gaps are too long to fill; the limit is %1 events, and less with many hosts",
                                 limits::filledEvents));
        if (*filled > 0)
            loaded.remarks.push_back(say("events added where none was logged: %1; a message that one of them received "
                                         "is drawn to the next logged event",
                                         *filled));
    }
    finish(loaded, sources, readable ? importLog(log) : std::move(failed));
    if (loaded.ok)
        loaded.remarks.push_back(
            say("messages are inferred from the clocks, so overtaken and lost ones cannot be seen"));
    return loaded;
}

} // namespace

Source readSource(const Files& files, const std::string& path, bool asLog, const std::string& encoding) {
    Source source{path};
    std::string bytes = files.read(path);
    if (!asLog && isPicture(bytes)) {
        const auto inside = embeddedSource(bytes);
        if (!inside) throw unreadable(source, say("this picture carries no diagram's source"));
        source.kind = Source::Kind::Picture;
        bytes = *inside;
    }
    auto decoded = decode(bytes, source.kind == Source::Kind::Picture ? "" : encoding);
    if (!decoded) throw otherKind(source);
    source.content = std::move(*decoded);
    if (source.kind != Source::Kind::Picture) source.kind = asLog ? Source::Kind::Log : recognise(source);
    std::string& text = source.content.text;
    if (source.kind == Source::Kind::Log && text.find('\x1b') != std::string::npos && source.content.strays.empty())
        text = withoutColours(text);
    if (source.kind == Source::Kind::Log && text.find('\r') != std::string::npos) {
        for (Diagnostic& stray : source.content.strays) {
            const auto before = static_cast<int>(replaced(text.substr(0, stray.span.begin), "\r\n", "\n").size());
            stray.span = {before, before + stray.span.size()};
        }
        text = replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
    }
    return source;
}

std::vector<Source> readSources(const Files& files, const Strings& paths, const ReadOptions& options) {
    if (options.deck) return readDeck(files, paths, options.encoding).files;
    std::vector<Source> sources;
    for (const std::string& path : paths) {
        sources.push_back(readSource(files, path, !options.regex.empty(), options.encoding));
        if (paths.size() > 1 && sources.back().kind != Source::Kind::Log)
            throw BadOption(
                say("only vector-clock logs open together, and %1 is none; --deck takes each file as a slide", path));
    }
    return sources;
}

bool namesDeck(const Files& files, const Strings& paths, const ReadOptions& options) {
    if (options.deck ||
        std::ranges::any_of(paths, [&](const std::string& path) { return files.list(path).has_value(); }))
        return true;
    return paths.size() > 1 && options.regex.empty() && std::ranges::any_of(paths, isSlideFile);
}

Deck readDeck(const Files& files, const Strings& paths, const std::string& encoding) {
    std::vector<Source> sources;
    for (const std::string& path : paths) {
        std::optional<Strings> inside = files.list(path);
        if (inside) std::erase_if(*inside, std::not_fn(isSlideFile));
        if (inside && inside->empty()) throw Failure(say("the folder %1 holds no .md or .spacetime file", path));
        if (inside) std::ranges::sort(*inside, {}, withWideNumbers);
        for (const std::string& each : inside.value_or(Strings{path})) {
            const bool markdown = endingOf(each) == "md" || endingOf(each) == "markdown";
            sources.push_back(markdown ? Source{each, Source::Kind::Deck, loadText(files, each, encoding)}
                                       : readSource(files, each, false, encoding));
            if (sources.back().kind == Source::Kind::Log || sources.back().kind == Source::Kind::History)
                throw Failure(say("%1 is a log, and cannot be a slide; export it as a .spacetime file first", each));
            // A diagram that is merely named like Markdown is one slide.
            if (const std::string& text = sources.back().content.text;
                markdown && isWellFormed(text) && !resolveDocument(text).diagram.processes.empty())
                sources.back().kind = Source::Kind::Spacetime;
        }
    }
    Deck deck = deckOf(std::move(sources));
    if (const std::string& folder = paths.front(); deck.files.size() > 1 && paths.size() == 1)
        deck.title = fileNameOf(folder.substr(0, folder.find_last_not_of("/\\") + 1));
    return deck;
}

Loaded loadSlide(Deck deck, int wanted) {
    Loaded loaded;
    if (wanted > std::ssize(deck.slides))
        throw unreadable(deck.files.front(), say("the deck has no slide %1, but only %2", wanted, deck.slides.size()));
    if (wanted == 0 && deck.slides.size() > 1)
        loaded.remarks.push_back(
            say("this is the first of %1 slides; --execution picks another, and export --all writes them all",
                deck.slides.size()));
    const int index = std::max(wanted, 1) - 1;
    loaded.content = {deck.slides[index].text};
    loaded.report = deck.slides[index].report;
    loaded.ok = loaded.report.empty();
    loaded.locate = [deck = std::move(deck), index](const Diagnostics& diagnostics) {
        return deck.report(index, diagnostics);
    };
    return loaded;
}

Loaded load(const std::vector<Source>& sources, const ReadOptions& options) {
    const Source& source = sources.front();
    if (source.kind == Source::Kind::Deck || options.deck || (sources.size() > 1 && source.kind != Source::Kind::Log))
        return loadSlide(deckOf(sources), options.execution);
    if (source.kind == Source::Kind::Log) return loadLogs(sources, options);
    Loaded loaded;
    if (source.kind == Source::Kind::History) {
        choose(source, {std::string()}, options.execution, loaded);
        loaded.remarks.push_back(
            say("%1: read as a Jepsen history, in which time is the number of the entry", source.name()));
        finish(loaded, sources, importJepsen(source.content.text));
        return loaded;
    }
    if (source.kind == Source::Kind::Chart) {
        const FoundCharts charts = findCharts(source.content.text);
        const std::size_t index = choose(source, Strings(charts.places.size()), options.execution, loaded);
        loaded.remarks.push_back(
            say("%1: read as a sequence diagram in %2", source.name(), nameOf(charts.places[index].language)));
        finish(loaded, sources, importChart(charts, index));
        return loaded;
    }
    if (options.execution > 1 && source.content.text.find("```") != std::string::npos)
        throw unreadable(source,
                         say("it has no execution %1, as its fences read as one diagram; --deck takes each as a slide",
                             options.execution));
    choose(source, {std::string()}, options.execution, loaded);
    loaded.content = source.content;
    loaded.report = report(source.name(), source.content.text, source.content.strays);
    return loaded;
}

std::string remarkOnEncoding(const std::string& name, const Encoding& encoding) {
    return encoding.guessed ? say("%1 is not UTF-8, and its encoding was guessed to be %2", name, encoding.name)
                            : std::string();
}

Decoded loadText(const Files& files, const std::string& path, const std::string& encoding) {
    auto decoded = decode(files.read(path), encoding);
    if (!decoded) throw otherKind({path});
    return std::move(*decoded);
}

Strings summaryOf(const Loaded& loaded) {
    Strings lines;
    forLines(loaded.report, {0, static_cast<int>(std::min<std::size_t>(loaded.report.size(), 100'000))},
             [&](Span line) {
                 if (line && !line.in(loaded.report).starts_with("    ")) lines.emplace_back(line.in(loaded.report));
             });
    for (const std::string& remark : loaded.remarks) lines.push_back(asSentence(remark));
    return lines;
}

} // namespace lightcone
