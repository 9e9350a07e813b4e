#include "core/formats/commands/commands.h"

#include "core/formats/exporters/formats.h"
#include "core/formats/loading/loading.h"
#include "core/formats/reports/text_table.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/picture/drawing/fitting.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/verdicts.h"
#include "core/text/event_list.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

/// Finds a name from the command line as the reader would find it in the text. `unknown` is the complaint.
template <class I, class T>
I named(const Host& host, const Table<I, T>& table, const std::string& argument, const std::string& unknown) {
    const std::string name = canonicalName(argument);
    if (const I id = findNamed(table, name)) return id;
    Names names;
    for (const I id : table.ids()) names.declare(table[id].name, id.value);
    if (const std::string* meant = names.inOtherCase(name)) {
        host.err << "lightcone: warning: " << say("'%1' is read as '%2', which differs in letter case", name, *meant)
                 << '\n';
        return I(names.find(*meant));
    }
    const auto nearest = names.nearest(name);
    throw Failure(nearest ? say("%1; did you mean '%2'?", unknown, *nearest) : unknown);
}

EventId eventNamed(const Host& host, const Arguments& arguments, const Diagram& diagram, const std::string& name) {
    return named(host, diagram.events, name, say("%1 has no event '%2'", arguments.files.front(), name));
}

template <class Enum> Enum chosen(std::span<const std::string_view> words, const std::string& word, Enum otherwise) {
    return lightcone::chosen<Enum>(words, word).value_or(otherwise);
}

Showing showingOf(const Host& host, const Arguments& arguments, const Diagram& diagram) {
    Showing showing{{chosen(stampsWords, arguments.clocks, diagram.view.stamps),
                     chosen(orientationWords, arguments.orientation, diagram.view.orientation)}};
    if (!arguments.snapshot.empty())
        showing.snapshot = named(host, diagram.snapshots, arguments.snapshot,
                                 say("%1 has no snapshot '%2'", arguments.files.front(), arguments.snapshot));
    if (!arguments.cut.empty())
        showing.cut =
            named(host, diagram.cuts, arguments.cut, say("%1 has no cut '%2'", arguments.files.front(), arguments.cut));
    for (const std::string& name : arguments.select)
        showing.selection.emplace_back(eventNamed(host, arguments, diagram, name));
    showing.plain = arguments.plain;
    showing.verdict = verdictNamed(diagram, arguments.verdict);
    if (!arguments.verdict.empty() && !showing.verdict)
        throw Failure(
            say("%1 has nothing to which the verdict '%2' applies", arguments.files.front(), arguments.verdict));
    return showing;
}

void chooseLattice(const Host& host, const Arguments& arguments, Picture& picture) {
    const Diagram& diagram = picture.document->diagram;
    const Analysis& analysis = picture.document->analysis;
    Budget budget(5e8);
    const CutCount total = countCuts(diagram, analysis.vectors, budget);
    LatticeScene scene{.snapshot = picture.layout.snapshot, .total = countText(total.digits, total.exact)};
    if (!arguments.cut.empty()) scene.current = diagram.cuts[picture.scene.cut].frontier;
    scene.outcomes = !arguments.snapshot.empty();
    if (scene.snapshot)
        scene.run = describeSnapshotStates(diagram, analysis, scene.snapshot).run.value_or(EventOrder());
    if (!diagram.predicates.empty() && !arguments.plain) scene.predicate = PredicateId(0);
    if (!arguments.predicate.empty())
        scene.predicate = named(host, diagram.predicates, arguments.predicate,
                                say("%1 has no predicate '%2'", arguments.files.front(), arguments.predicate));
    picture.showLattice(std::move(scene));
}

void chooseSteps(const Host& host, const Arguments& arguments, Picture& picture) {
    const std::string word = folded(arguments.steps);
    if (word == "clocks" || word == "run") return picture.tell(word == "run" ? Story::Kind::Run : Story::Kind::Clocks);
    if (word == "verdict" && !findNamed(picture.document->diagram.snapshots, arguments.steps))
        return picture.tell(Story::Kind::Verdict);
    picture.tell(Story::Kind::Snapshot,
                 named(host, picture.document->diagram.snapshots, arguments.steps,
                       say("--steps takes clocks, run or a snapshot, and %1 has no snapshot '%2'",
                           arguments.files.front(), arguments.steps)));
}

} // namespace

DocumentPtr documentOf(const Host& host, const Arguments& arguments, std::vector<Source> sources, Purpose purpose,
                       bool analysed) {
    Loaded loaded = load(sources, readOptionsOf(arguments));
    std::string name = sources.front().name();
    if (sources.front().kind != Source::Kind::Spacetime) name = say("%1 (as a diagram)", name);
    for (const Source& source : sources)
        if (source.content.encoding.guessed)
            loaded.remarks.insert(
                loaded.remarks.begin(),
                say("%1; --encoding names another", remarkOnEncoding(source.name(), source.content.encoding)));
    sources.clear();
    for (const std::string& remark : loaded.remarks) host.err << "lightcone: note: " << oneLine(remark) << '\n';
    host.err << loaded.report;
    if (!loaded.ok) return nullptr;
    auto document = std::make_shared<const Document>(
        (analysed ? readDocument : resolveDocument)(std::move(loaded.content.text), purpose));
    host.err << (loaded.locate ? loaded.locate(document->diagnostics)
                               : report(name, document->text, document->diagnostics));
    if (document->ok() && document->diagram.processes.empty() && document->diagram.cues.empty())
        host.err << "lightcone: note: "
                 << oneLine(say("%1 has no process, so the diagram is empty; a line such as 'P1: a b' makes one", name))
                 << '\n';
    return document->ok() ? document : nullptr;
}

ReadOptions readOptionsOf(const Arguments& arguments) {
    return {arguments.regex,    arguments.delimiter, arguments.execution,
            arguments.fillGaps, arguments.encoding,  arguments.deck};
}

std::vector<Source> sourcesOf(const Files& files, const Arguments& arguments) {
    ReadOptions options = readOptionsOf(arguments);
    options.deck = options.deck || (options.execution > 0 && namesDeck(files, arguments.files, options));
    return readSources(files, arguments.files, options);
}

int runAnalyze(const Host& host, const Arguments& arguments) {
    const DocumentPtr document = documentOf(host, arguments, sourcesOf(host.files, arguments), Purpose::Reporting);
    if (!document) return BadInput;
    (arguments.json ? analysisAsJson : analysisAsTables)(host.out, *document, arguments.analyze);
    return Done;
}

int runRelate(const Host& host, const Arguments& arguments) {
    Arguments reading = arguments;
    reading.files.resize(arguments.files.size() - 2);
    const DocumentPtr document = documentOf(host, reading, sourcesOf(host.files, reading), Purpose::Reporting);
    if (!document) return BadInput;
    const EventId a = eventNamed(host, arguments, document->diagram, arguments.files.end()[-2]);
    const EventId b = eventNamed(host, arguments, document->diagram, arguments.files.back());
    (arguments.json ? relationAsJson : relationAsText)(host.out, *document, a, b);
    return Done;
}

int runLattice(const Host& host, const Arguments& arguments) {
    const DocumentPtr document = documentOf(host, arguments, sourcesOf(host.files, arguments), Purpose::Reporting);
    if (!document) return BadInput;
    LatticeOptions options = arguments.lattice;
    if (!arguments.order.empty()) {
        EventList list = readEventList(document->diagram, arguments.order);
        if (!list.fault.empty()) throw Failure("--order: " + list.fault);
        options.order = std::move(list.events);
    }
    (arguments.json ? latticeAsJson : latticeAsText)(host.out, *document, options);
    return Done;
}

int runExport(const Host& host, const Arguments& arguments) {
    if (arguments.all) return runHandout(host, arguments);
    if (arguments.stepsAsked && arguments.steps.empty())
        throw WrongUsage(say("--steps takes clocks, run or a snapshot's name, unless it comes with --all"));
    const std::string& path = arguments.output;
    const Format* format = formatOf(path);
    if (!format)
        throw WrongUsage(say("the name '%1' must end in one of these formats: %2", arguments.output,
                             join(wordsFor(formats(), [](const Format& f) { return std::string(f.ending); }), ", ")));
    const Renderer* renderer = format->needsRenderer(arguments.outlines) ? &host.renderer() : nullptr;
    std::vector<Source> sources = sourcesOf(host.files, arguments);
    std::vector<Original> originals = originalsOf(sources);
    // One slide is no replacement for its deck.
    for (Original& original : originals) original.exact = original.exact && !arguments.deck;
    const DocumentPtr document = documentOf(host, arguments, std::move(sources));
    if (!document) return BadInput;

    Picture picture = pictureOf(document, showingOf(host, arguments, document->diagram));
    picture.scene.captions = !arguments.noCaptions;
    picture.theme = chosen(themeWords, arguments.theme, Theme::Light);
    picture.scale = arguments.scale;
    picture.transparent = arguments.transparent;
    picture.withSource = !arguments.noSource;
    picture.outlines = arguments.outlines;
    picture.fragment = arguments.fragment || arguments.inheritFont;
    picture.inheritsFont = arguments.inheritFont;
    if (!arguments.steps.empty()) chooseSteps(host, arguments, picture);
    if (arguments.drawLattice) chooseLattice(host, arguments, picture);
    if (arguments.drawPlot && !picture.hasPlot())
        throw Failure(
            say("--plot needs a protocol that synchronises clocks, and %1 has none", arguments.files.front()));
    if (arguments.drawPlot) picture.showPlot();
    const DocumentLook look{chosen(faceWords, arguments.typeface, picture.layout.face), arguments.black,
                            pointsOf(arguments.width).value_or(0), textSizeOf(arguments.textSize).value_or(0)};
    if (const std::string warning = format->is(Format::Drawn) ? matchDocument(picture, look) : ""; !warning.empty())
        host.err << "lightcone: warning: " << warning << '\n';
    protectOriginals(host.files, originals, picture, *format, path);
    for (const std::string& warning : exportPicture(host.files, renderer, picture, *format, path))
        host.err << "lightcone: warning: " << oneLine(warning) << '\n';
    if (const Strings files = filesOf(picture, *format, path); files != Strings{path})
        host.err << "lightcone: note: " << say("wrote %1 to %2", files.front(), files.back()) << '\n';
    return Done;
}

} // namespace lightcone
