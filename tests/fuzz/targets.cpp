#include "tests/fuzz/targets.h"

#include "core/formats/exporters/tex_text.h"
#include "core/formats/exporters/tikz.h"
#include "core/formats/files/embedding.h"
#include "core/formats/files/link.h"
#include "core/formats/importers/embedded_charts.h"
#include "core/formats/importers/encoding.h"
#include "core/formats/importers/jepsen.h"
#include "core/formats/loading/loading.h"
#include "core/formats/sheets/submission.h"
#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/picture/drawing/scene.h"
#include "core/teaching/explain/event_stories.h"
#include "core/teaching/explain/snapshot_story.h"
#include "core/text/labels.h"
#include "core/text/readable.h"
#include "core/theory/lattice/survey.h"

#include <stdexcept>

namespace lightcone::test {
namespace {

Document readAndReport(std::string text) {
    Document document = readDocument(std::move(text));
    for (const Diagnostic& diagnostic : document.diagnostics)
        require(0 <= diagnostic.span.begin && diagnostic.span.begin <= diagnostic.span.end &&
                    diagnostic.span.end <= std::ssize(document.text),
                "a place within the text");
    require(report("file", document.text, document.diagnostics).empty() == document.diagnostics.empty(), "a report");
    return document;
}

void fuzzDiagram(std::string_view bytes) {
    const Document document = readAndReport(textOf(bytes));
    const Diagram& diagram = document.diagram;
    if (!document.ok() || diagram.events.size() + diagram.messages.size() > 120 || diagram.processes.size() > 12)
        return;
    const SnapshotId snapshot(diagram.snapshots.size() - 1);
    const Story story = snapshot ? snapshotStory(diagram, document.analysis, snapshot) : runStory(diagram);
    const Layout layout = layOut(diagram, document.analysis, {diagram.view.orientation, snapshot});
    const Scene scene{.stamps = diagram.view.stamps,
                      .cuts = Scene::Cuts::Full,
                      .story = &story,
                      .playhead = static_cast<double>(story.steps.size()) * 0.9,
                      .verdict = VerdictId()};
    const Figure figure = buildFigure(diagram, document.analysis, layout, scene);
    require(std::isfinite(figure.bounds.width() + figure.bounds.height()), "a finite figure");
    Warnings warnings;
    require(!writeTikz(diagram, std::vector{figure}, {}, warnings).empty(), "TikZ");
}

void fuzzFormula(std::string_view bytes) {
    const std::string label = typedLabel('$' + textOf(bytes) + '$');
    const Document document = readAndReport("P: a " + spellLabel(label));
    if (!document.ok()) return;
    const std::string& kept = document.diagram.events[EventId(0)].label;
    require(readDocument("P: a " + spellLabel(kept)).diagram.events[EventId(0)].label == kept, "the same label");
    require(kept.empty() || readable(kept).size() <= 40 * kept.size(), "a readable form");
    for (const TextLine& line : setParagraph(typeface(), kept, {}, 300)) {
        require(std::isfinite(line.width + line.height()), "a finite line");
        require(TexText()(line).find("\\input") == std::string::npos, "no command of the user's");
    }
}

void fuzzPredicate(std::string_view bytes) {
    const Document document =
        readAndReport("P {x=1, waits=Q}: a {x=2.5} b {cs=1} c {state=idle}\nQ {x=-3}: d {waits=P} e {x=0, cs=1}\n"
                      "a -> e {money=5}\nd -> P pending\npredicate p: " +
                      textOf(bytes));
    if (document.ok()) surveyLattice(document.diagram, document.analysis, {1e-5});
}

/// What an importer writes must be a diagram.
void fuzzChart(std::string_view bytes) {
    const std::string text = textOf(bytes);
    const FoundCharts charts = findCharts(text);
    for (std::size_t index = 0; index < charts.places.size(); ++index) {
        const Imported imported = importChart(charts, index);
        report("file", text, imported.diagnostics.at(0));
        if (!imported.ok()) continue;
        const Document document = readDocument(imported.text);
        require(document.ok(), report("import", document.text, document.diagnostics) + document.text);
    }
}

void fuzzLog(std::string_view bytes) {
    std::string text = textOf(bytes);
    std::erase(text, '\r');
    try {
        const Loaded loaded = load({{"file", Source::Kind::Log, {text}}});
        const Document document = readDocument(loaded.content.text);
        require(document.ok(), report("import", document.text, document.diagnostics) + document.text);
    } catch (const Failure& failure) {
        require(*failure.what() != '\0', "a cause");
    }
}

/// The short way of the command line and the diagram's text must hold the same history.
void fuzzJepsen(std::string_view bytes) {
    const std::string text = textOf(bytes);
    looksLikeJepsen(text);
    const Imported imported = importJepsen(text);
    report("file", text, imported.diagnostics.at(0));
    if (!imported.ok()) return;
    const Document document = readDocument(imported.text);
    require(document.ok(), report("import", document.text, document.diagnostics) + document.text);
    Diagnostics diagnostics;
    require(readJepsen(text, diagnostics).operations.size() == document.diagram.operations.size(), "all operations");
}

/// Encodings, and the source inside a picture.
void fuzzFile(std::string_view bytes) {
    if (isPicture(bytes)) embeddedSource(bytes);
    const auto decoded = decode(bytes);
    if (!decoded) return;
    require(decode(decoded->text, "UTF-8").value_or(Decoded()).strays.empty(), "UTF-8");
    readAndReport(decoded->text.substr(0, decoded->text.find('\n')));
}

void fuzzLink(std::string_view bytes) {
    require(readLink(spellLink({std::string(bytes)})).source == bytes, "the same source");
    try {
        isLink(bytes);
        require(readLink("#source=" + std::string(bytes)).source.value_or("").size() <= limits::linkedBytes,
                "the limit");
    } catch (const Failure& failure) {
        require(*failure.what() != 0, "a cause");
    }
}

void fuzzAnswers(std::string_view bytes) {
    const std::string text = textOf(bytes);
    const MarkedSubmission marked = markSubmission(text);
    report("file", text, marked.diagnostics);
    for (const auto& entry : marked.entries)
        require(entry.score <= std::ssize(entry.markings), "a score within its range");
}

} // namespace

void require(bool holds, const std::string& what) {
    if (!holds) throw std::logic_error("broken: " + what);
}

std::string textOf(std::string_view bytes) {
    return decode(bytes).value_or(Decoded()).text;
}

std::span<const FuzzTarget> fuzzTargets() {
    static constexpr FuzzTarget targets[] = {
        {"diagram", fuzzDiagram}, {"predicate", fuzzPredicate}, {"edits", fuzzEdits},     {"mermaid", fuzzChart},
        {"plantuml", fuzzChart},  {"mscgen", fuzzChart},        {"log", fuzzLog},         {"file", fuzzFile},
        {"answers", fuzzAnswers}, {"link", fuzzLink},           {"formula", fuzzFormula}, {"jepsen", fuzzJepsen}};
    return targets;
}

} // namespace lightcone::test
