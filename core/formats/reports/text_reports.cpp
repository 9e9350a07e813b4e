#include "core/formats/exporters/json_writer.h"
#include "core/formats/reports/text_table.h"
#include "core/formats/reports/verdict_reports.h"
#include "core/model/names.h"
#include "core/teaching/explain/arithmetic.h"
#include "core/teaching/explain/snapshot_story.h"

#include <algorithm>

namespace lightcone {
namespace {

void print(std::ostream& out, const Sentences& sentences, std::string_view indent) {
    for (const Sentence& sentence : sentences)
        if (!sentence.text.empty()) out << indent << oneLine(sentence.text) << '\n';
}

void printSummary(std::ostream& out, const Diagram& diagram, const Analysis& analysis) {
    if (!diagram.title.empty()) out << oneLine(diagram.title) << "\n\n";
    TextTable table;
    table.add({say("Processes"), say("Events"), say("Messages"), say("Ordered pairs"), say("Concurrent pairs")});
    table.add({toWord(diagram.processes.size()), toWord(diagram.events.size()), toWord(diagram.messages.size()),
               toWord(analysis.pairs.ordered), toWord(analysis.pairs.concurrent)});
    table.print(out);
    print(out, describeDelivery(diagram, analysis.delivery), "");
}

void printEvents(std::ostream& out, const Diagram& diagram, const Analysis& analysis) {
    const bool labelled =
        std::any_of(diagram.events.begin(), diagram.events.end(), [](const Event& e) { return !e.label.empty(); });
    TextTable table;
    table.add({say("Process"), say("Event"), say("Time"), say("Lamport"), say("Vector"), labelled ? say("Label") : ""});
    for (const EventId e : diagram.events.ids()) {
        const Event& event = diagram.events[e];
        table.add({diagram.processes[event.process].name, event.name, formatTime(event.time, diagram.timesAreReadings),
                   toWord(analysis.lamport[e]), vectorText(analysis.shownVectors()[e]), event.label});
    }
    table.print(out << '\n');
    print(out,
          {{describeConvention(diagram, Stamps::Both)},
           {say("Total order: %1", join(eventNames(diagram, totalOrder(diagram, analysis.lamport)), ", "))}},
          "");
}

void printMessages(std::ostream& out, const Diagram& diagram) {
    TextTable table;
    table.add({say("Message"), say("Channel"), say("Label")});
    for (const MessageId m : diagram.messages.ids())
        table.add({messageName(diagram, m), channelName(diagram, diagram.channelOf(m)), messageCaption(diagram, m)});
    table.print(out << '\n');
}

template <class CutOrSnapshot>
void printPredicates(std::ostream& out, const Diagram& diagram, const Analysis& analysis, CutOrSnapshot state) {
    for (const PredicateId id : diagram.predicates.ids())
        if (const std::optional<bool> value = holdsIn(diagram, analysis, id, state))
            out << "  "
                << (*value ? say("%1 is true.", diagram.predicates[id].name)
                           : say("%1 is false.", diagram.predicates[id].name))
                << '\n';
}

void printCut(std::ostream& out, const Diagram& diagram, const Analysis& analysis, CutId id) {
    const Cut& cut = diagram.cuts[id];
    const GlobalState& state = analysis.cuts[id];
    out << '\n' << say("Cut %1 %2", cut.name, frontierText(cut.frontier)) << '\n';
    print(out, describeCut(diagram, analysis, id), "  ");
    if (!state.consistent())
        out << "  "
            << say("It shrinks to %1 and grows to %2.", frontierText(shrink(diagram, analysis.vectors, cut.frontier)),
                   frontierText(grow(diagram, analysis.vectors, cut.frontier)))
            << '\n';
    TextTable table;
    for (const ProcessId p : diagram.processes.ids())
        if (!state.variables[p].empty()) table.add({diagram.processes[p].name, valuesText(state.variables[p])});
    table.print(out, "  ");
    printPredicates(out, diagram, analysis, id);
}

void printSnapshot(std::ostream& out, const Diagram& diagram, const Analysis& analysis, SnapshotId id) {
    const Recording& recording = analysis.snapshots[id].recording;
    out << '\n' << say("Snapshot %1", diagram.snapshots[id].name) << '\n';
    TextTable steps;
    for (int number = 0; const Step& step : snapshotStory(diagram, analysis, id).steps)
        steps.add({toWord(++number) + '.', step.text});
    steps.print(out, "  ");

    TextTable table;
    for (const ProcessId p : diagram.processes.ids()) {
        const auto& local = recording.locals[p];
        const EventId last = local ? diagram.eventAt(p, local->position.gap) : EventId();
        if (!local) table.add({diagram.processes[p].name, say("never records")});
        else
            table.add({diagram.processes[p].name,
                       last ? say("after %1", diagram.events[last].name) : say("at its start"),
                       valuesText(local->variables)});
    }
    for (const auto& [channel, held] : recording.channels)
        table.add({channelName(diagram, channel), say("holds %1", join(messageTitles(diagram, held), ", "))});
    table.print(out << '\n', "  ");
    print(out, describeTotals(diagram, recording, true), "  ");
    printPredicates(out, diagram, analysis, id);
}

} // namespace

void analysisAsTables(std::ostream& out, const Document& document, const AnalyzeOptions& options) {
    const Diagram& diagram = document.diagram;
    const Analysis& analysis = document.analysis;
    printSummary(out, diagram, analysis);
    if (options.summary) return;
    if (!diagram.events.empty()) printEvents(out, diagram, analysis);
    if (!diagram.messages.empty()) printMessages(out, diagram);
    if (options.pairs) {
        out << '\n' << say("Concurrent pairs") << '\n';
        ConcurrentPairs(diagram, analysis.vectors).forEach([&](EventId a, EventId b) {
            out << "  " << diagram.events[a].name << " || " << diagram.events[b].name << '\n';
        });
    }
    for (const CutId cut : diagram.cuts.ids()) printCut(out, diagram, analysis, cut);
    for (const SnapshotId snapshot : diagram.snapshots.ids()) printSnapshot(out, diagram, analysis, snapshot);
    verdictsAsText(out, document, options);
    if (diagram.simulation) protocolAsText(out, diagram);
}

void relationAsText(std::ostream& out, const Document& document, EventId a, EventId b) {
    const Diagram& diagram = document.diagram;
    const Analysis& analysis = document.analysis;
    const RelationReport report = describeRelation(diagram, analysis, a, b);
    print(out, {report.verdict}, "");
    if (a == b) return;
    if (!report.path.empty()) out << "  " << join(eventNames(diagram, report.path), " -> ") << '\n';
    print(out, report.reasons, "  ");
    TextTable table;
    table.add({say("Event"), say("Lamport"), say("Vector")});
    for (const EventId e : {a, b})
        table.add({diagram.events[e].name, toWord(analysis.lamport[e]), vectorText(analysis.shownVectors()[e])});
    table.print(out << '\n');
    print(out, {compareVectors(diagram, analysis, a, b).conclusion}, "");
}

} // namespace lightcone
