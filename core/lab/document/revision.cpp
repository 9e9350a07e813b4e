#include "core/lab/document/revision.h"

#include "core/lab/document/checks.h"
#include "core/model/limits.h"
#include "core/text/resolver.h"

#include <algorithm>

namespace lightcone {
namespace {

bool observes(const Statement& statement) {
    return statement.keyword >= Keyword::Cut;
}

/// Takes out the statements from `kept` on, which begin after `end` and all observe, with all that they gave.
void forgetObservations(Document& document, int kept, int end) {
    Syntax& syntax = document.syntax;
    if (kept < std::ssize(syntax.statements)) syntax.items.resize(syntax.statements[kept].firstItem);
    syntax.statements.resize(kept);
    std::erase_if(document.sources.mentions, [&](const Mention& mention) { return mention.place.statement >= kept; });
    std::erase_if(document.diagnostics, [&](const Diagnostic& diagnostic) { return diagnostic.span.begin > end; });
    document.diagram.cuts = {};
    document.diagram.snapshots = {};
    document.diagram.predicates = {};
    document.diagram.cues = {};
    document.sources.cuts = {};
    document.sources.snapshots = {};
    document.sources.predicates = {};
}

void resolveObservations(Document& document) {
    Resolver resolver(document, Purpose::Editing);
    const Diagram& diagram = document.diagram;
    resolver.events.reserve(diagram.events.size());
    for (const ProcessId p : diagram.processes.ids()) resolver.processes.declare(diagram.processes[p].name, p.value);
    for (const EventId e : diagram.events.ids()) resolver.events.declare(diagram.events[e].name, e.value);
    readObservations(resolver);
    readPredicates(resolver);
    readCues(resolver);
}

} // namespace

std::optional<Document> reviseObservations(const Document& document, const std::string& text) {
    // A protocol makes cuts of its own, and one time such as 3:05 changes how all are written.
    if (!document.analysed || !document.ok() || document.diagram.simulation || document.diagram.timesAreReadings ||
        document.sources.mentions.empty() || document.syntax.firstFence || std::ssize(text) > limits::fileBytes)
        return std::nullopt;
    const std::vector<Statement>& statements = document.syntax.statements;
    const auto first = std::ranges::find_if(statements, observes);
    if (first == statements.begin() || !std::all_of(first, statements.end(), observes)) return std::nullopt;
    const Span last = std::prev(first)->line;
    if (std::string_view(text).substr(0, last.end) != std::string_view(document.text).substr(0, last.end) ||
        lineFrom(text, last.begin).end != last.end)
        return std::nullopt;

    // The few new lines are tried on their own first, as the copy is most of the work.
    Syntax added;
    Diagnostics errors;
    parseFrom(text, nextLine(text, last), added, errors);
    // The formulas of a cue would go unchecked.
    if (text.find('$', last.end) != std::string::npos) return std::nullopt;
    if (!errors.empty() || added.firstFence || !std::ranges::all_of(added.statements, observes)) return std::nullopt;

    Document revised = document;
    revised.text = text;
    forgetObservations(revised, static_cast<int>(first - statements.begin()), last.end);
    parseFrom(text, nextLine(text, last), revised.syntax, revised.diagnostics);
    if (!revised.ok() || !observationsWithinLimit(revised)) return std::nullopt;
    resolveObservations(revised);
    if (!revised.ok() || revised.diagram.timesAreReadings || !withinLimits(revised)) return std::nullopt;
    observe(revised.diagram, revised.analysis);
    checkSnapshots(revised);
    std::ranges::stable_sort(revised.diagnostics, {}, [](const Diagnostic& each) { return each.span.begin; });
    return revised.ok() ? std::optional(std::move(revised)) : std::nullopt;
}

} // namespace lightcone
