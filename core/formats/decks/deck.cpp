#include "core/formats/decks/deck.h"

#include "core/formats/files/files.h"
#include "core/formats/importers/embedded_charts.h"
#include "core/lab/document/document.h"
#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/text/cursor.h"
#include "core/text/labels.h"

namespace lightcone {

namespace {

std::string codeOf(const MarkdownBlock& fence, std::string_view text) {
    std::string code;
    for (const Span line : fence.lines) code.append(line.in(text)) += '\n';
    return code;
}

bool isOwnFence(const MarkdownBlock& block, std::string_view text) {
    if (block.kind != MarkdownBlock::Kind::Fence) return false;
    if (!block.text.empty()) return block.text == "spacetime" || block.text == "lightcone";
    const Document document = resolveDocument(codeOf(block, text), Purpose::Reporting);
    return document.ok() && !document.diagram.events.empty();
}

std::string commentedOut(std::string_view text) {
    std::string comments;
    forLines(text, {0, static_cast<int>(text.size())},
             [&](Span line) { comments.append(line ? "# " : "#").append(line.in(text)) += '\n'; });
    return comments;
}

std::string stemOf(const Source& file) {
    const std::string name = fileNameOf(file.name());
    return name.substr(0, name.rfind('.'));
}

Slide chartSlide(const Source& file, const FoundCharts& charts, std::size_t index) {
    Imported imported = importChart(charts, index);
    Slide slide{.text = std::move(imported.text), .imported = true};
    if (!slide.text.empty()) return slide;
    slide.report = report(file.name(), file.content.text, imported.diagnostics.front());
    slide.text = commentedOut(slide.report) + "show " + spellLabel(say("This chart cannot be read.")) + '\n';
    return slide;
}

/// Prose goes to the fence that follows it under the same heading, and otherwise to the one before.
void addFences(Deck& deck, const Source& file, const FoundCharts& charts) {
    const std::string& text = file.content.text;
    std::string heading;
    std::string prose;
    bool follows = false; // a slide, under the same heading
    const auto giveProse = [&] {
        std::string& notes = deck.slides.back().notes;
        notes = trimmed(notes + "\n\n" + std::string(trimmed(std::exchange(prose, {}))));
    };
    for (MarkdownBlock& block : readMarkdown(text)) {
        const auto chart = std::ranges::find_if(charts.places, [&](const FoundCharts::Place& place) {
            return block.body && place.range.begin >= block.language.begin && place.range.begin < block.body.end;
        });
        if (block.kind == MarkdownBlock::Kind::Heading) {
            if (std::exchange(follows, false)) giveProse();
            heading = typedLabel(withoutMarkup(block.text));
            if (block.level <= 1 && deck.title.empty()) deck.title = heading;
        } else if (block.kind == MarkdownBlock::Kind::Prose) {
            const bool item = block.text.starts_with("- ") || block.text.starts_with("* ");
            if (!prose.ends_with('\n')) prose += block.text.empty() ? "\n\n" : item ? "\n" : " ";
            prose += withoutMarkup(block.text);
        } else if (const bool own = isOwnFence(block, text); own || chart != charts.places.end()) {
            Slide& slide = deck.slides.emplace_back(own ? Slide{.text = codeOf(block, text)}
                                                        : chartSlide(file, charts, chart - charts.places.begin()));
            slide.heading = heading;
            slide.fence = std::move(block);
            giveProse();
            follows = true;
        } else {
            prose += "\n\n" + codeOf(block, text) + '\n';
        }
        if (std::ssize(deck.slides) > limits::slides) return;
    }
    if (follows) giveProse();
}

void addSlides(Deck& deck, const Source& file) {
    const std::size_t before = deck.slides.size();
    const FoundCharts charts = file.kind == Source::Kind::Picture ? FoundCharts() : findCharts(file.content.text);
    // A diagram's own file may have a fence round it, and more outside that.
    const bool whole = file.kind == Source::Kind::Picture ||
                       (file.kind == Source::Kind::Spacetime && endingOf(file.path) == "spacetime");
    if (!whole) addFences(deck, file, charts);
    if (deck.slides.size() > before) return;
    if (file.kind == Source::Kind::Chart) {
        for (std::size_t index = 0; index < charts.places.size(); ++index)
            deck.slides.push_back(chartSlide(file, charts, index));
    } else if (file.kind != Source::Kind::Deck) {
        deck.slides.push_back({.text = replaced(replaced(file.content.text, "\r\n", "\n"), "\r", "\n"),
                               .imported = file.kind == Source::Kind::Picture});
    }
}

/// A line that would close the fence becomes a comment.
std::string fenced(const std::string& code, const std::string& lead, std::string_view lineEnd) {
    std::string lines;
    forLines(code, {0, static_cast<int>(code.size())}, [&](Span line) {
        const bool closes = !Cursor(code, line).anyOf({"```", "~~~"}).empty();
        lines.append(line ? lead : lead.substr(0, lead.rfind('>') + 1))
            .append(closes ? "# " : "")
            .append(line.in(code))
            .append(lineEnd);
    });
    return lines;
}

} // namespace

std::string Deck::titleOf(int slide, const Diagram& diagram) const {
    if (!slides[slide].heading.empty()) return slides[slide].heading;
    return diagram.title.empty() && files.size() > 1 ? stemOf(files[slides[slide].file]) : diagram.title;
}

std::string Deck::report(int index, const Diagnostics& diagnostics) const {
    const Slide& slide = slides[index];
    const Source& file = files[slide.file];
    if (slide.imported || !slide.fence)
        return slide.report + lightcone::report(slide.imported ? say("%1 (as a diagram)", file.name()) : file.name(),
                                                slide.text, diagnostics);
    Diagnostics moved = diagnostics;
    std::size_t line = 0;
    int start = 0;
    const std::vector<Span>& lines = slide.fence->lines;
    for (Diagnostic& each : moved) {
        for (; line + 1 < lines.size() && each.span.begin > start + lines[line].size(); ++line)
            start += lines[line].size() + 1;
        const Span place = lines.empty() ? slide.fence->language : lines[line];
        const auto within = [&](int offset) { return std::min(place.begin + offset - start, place.end); };
        each.span = {within(each.span.begin), within(each.span.end)};
    }
    return lightcone::report(file.name(), file.content.text, moved);
}

std::string Deck::rewritten(int file, const Strings& texts) const {
    const std::string& old = files[file].content.text;
    const std::string_view lineEnd = lineEndOf(old);
    std::string text;
    int done = 0;
    for (std::size_t index = 0; index < slides.size(); ++index) {
        const Slide& slide = slides[index];
        if (slide.file != file || texts[index] == slide.text) continue;
        if (!slide.fence && slide.imported)
            throw Failure(
                say("slide %1 comes from %2, which cannot take changes; Save As writes the whole deck as Markdown",
                    index + 1, files[file].name()));
        if (!slide.fence) return replaced(texts[index], "\n", lineEnd);
        const MarkdownBlock& fence = *slide.fence;
        std::string code = texts[index];
        if (slide.imported) {
            text.append(Span{std::exchange(done, fence.language.end), fence.language.begin}.in(old)) += "spacetime";
            code += '\n' + commentedOut(say("The chart that this was made from:") + '\n' + codeOf(fence, old));
        }
        text += Span{std::exchange(done, fence.body.end), fence.body.begin}.in(old);
        if (fence.body.begin == fence.language.end) text += lineEnd;
        text += fenced(code, fence.lead, lineEnd);
    }
    return text.append(old, done);
}

std::string Deck::asMarkdown(const Strings& texts) const {
    if (single()) return rewritten(0, texts);
    std::string text = "# " + asTyped(title) + '\n';
    for (std::size_t index = 0; index < slides.size(); ++index) {
        const Slide& slide = slides[index];
        text += "\n## " +
                replaced(asTyped(titleOf(static_cast<int>(index), resolveDocument(texts[index]).diagram)), "\n", " ") +
                "\n\n";
        if (!slide.notes.empty()) text += slide.notes + "\n\n";
        text += "```spacetime\n" + fenced(texts[index], {}, "\n") + "```\n";
    }
    return text;
}

bool isDeck(const std::string& text) {
    if (text.find("```") == std::string::npos && text.find("~~~") == std::string::npos) return false;
    int diagrams = 0;
    bool prose = false;
    for (const MarkdownBlock& block : readMarkdown(text)) {
        if (isOwnFence(block, text)) ++diagrams;
        else if (block.kind == MarkdownBlock::Kind::Fence) prose = true;
        else if (block.kind == MarkdownBlock::Kind::Prose) prose = prose || !isWellFormed(block.text);
    }
    // One fence with a fault in it is still one diagram.
    if (diagrams == 0 || (diagrams == 1 && !prose && isWellFormed(text))) return false;
    return !readDocument(text, Purpose::Reporting).ok() && (diagrams > 1 || prose || !text.starts_with("```"));
}

Deck deckOf(std::vector<Source> files) {
    Deck deck{.files = std::move(files)};
    for (int index = 0; const Source& file : deck.files) {
        const auto before = std::ssize(deck.slides);
        addSlides(deck, file);
        if (std::ssize(deck.slides) > limits::slides)
            throw Failure(
                say("cannot read %1: the deck has more slides than the limit of %2", file.name(), limits::slides));
        for (Slide& slide : std::span(deck.slides).subspan(before)) slide.file = index;
        ++index;
    }
    if (deck.slides.empty())
        throw Failure(say("%1 holds no diagram; a slide stands between a line ```spacetime and a line ```",
                          listOf(wordsFor(deck.files, std::mem_fn(&Source::name)), 3)));
    if (deck.title.empty() && !deck.files.empty()) deck.title = stemOf(deck.files.front());
    return deck;
}

} // namespace lightcone
