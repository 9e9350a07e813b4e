#include "core/teaching/explain/readouts.h"

#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/teaching/explain/arithmetic.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/teaching/explain/sentences.h"
#include "core/teaching/explain/skew.h"
#include "core/teaching/explain/snapshot_story.h"

#include <functional>

namespace lightcone {

namespace {

/// With more channels than this, the empty ones are not listed.
constexpr int mostChannels = 30;
constexpr int mostRows = 64;

/// A row for each predicate that has a value.
void addPredicateRows(Rows& rows, const Diagram& diagram,
                      const std::function<std::optional<bool>(PredicateId)>& value) {
    for (const PredicateId id : diagram.predicates.ids())
        if (const std::optional<bool> holds = value(id))
            rows.pair(diagram.predicates[id].name, *holds ? say("true") : say("false"),
                      *holds ? Tone::Good : Tone::Plain);
}

void addChannel(Rows& rows, const Diagram& diagram, const Recording& recording, Channel channel, Subject marker) {
    const bool open = marker && !recording.closed[marker.part];
    const auto held = recording.channels.find(channel);
    std::vector<Subject> subjects{marker};
    std::string text = open ? say("recording") : say("empty");
    Tone tone = open && recording.locals[channel.to] ? Tone::Marker : Tone::Quiet;
    if (!recording.locals[channel.to]) text = say("not yet");
    if (held != recording.channels.end()) {
        text = join(wordsFor(held->second,
                             [&](MessageId m) {
                                 return diagram.messages[m].label.empty() ? messageTitle(diagram, m)
                                                                          : messageCaption(diagram, m);
                             }),
                    ", ");
        if (open) text = say("%1, still recording", text);
        tone = Tone::Good;
        subjects.insert(subjects.end(), held->second.begin(), held->second.end());
    }
    rows.pair(channelTitle(diagram, channel), text, tone, std::move(subjects));
}

} // namespace

IdRange<ProcessId> listedProcesses(const Diagram& diagram) {
    return {ProcessId(0), ProcessId(std::min(diagram.processes.size(), mostRows))};
}

void addStampWorking(Rows& rows, const Document& document, EventId event) {
    const Diagram& diagram = document.diagram;
    std::vector<Subject> operands{event};
    if (const EventId previous = diagram.previous(event)) operands.emplace_back(previous);
    for (const MessageId m : diagram.receivedAt[event]) operands.insert(operands.end(), {m, diagram.messages[m].send});
    rows.heading(say("Lamport stamp"));
    rows.add({lamportArithmetic(diagram, document.analysis, event), Tone::Plain, operands});
    rows.heading(say("Vector stamp %1", vectorText(document.analysis.shownVectors()[event])));
    const auto sums = entryArithmetic(diagram, document.analysis, event);
    for (const ProcessId p : listedProcesses(diagram)) {
        const EventId latest = diagram.eventAt(p, document.analysis.vectors.entry(event, p));
        rows.pair(diagram.processes[p].name, sums[p], Tone::Plain, {latest ? Subject(latest) : Subject(p)});
    }
}

void addCut(Rows& rows, const Document& document, CutId cut) {
    const Diagram& diagram = document.diagram;
    const Frontier& frontier = diagram.cuts[cut].frontier;
    const GlobalState& state = document.analysis.cuts[cut];

    Sentences sentences = describeCut(diagram, document.analysis, cut);
    if (state.consistent()) sentences.front().tone = Tone::Past;
    rows.add(sentences.front(), Row::Kind::Pill);
    rows.add(Sentences(sentences.begin() + 1, sentences.end()));
    rows.heading(say("Frontier %1", frontierText(frontier)));
    for (const ProcessId p : diagram.processes.ids()) {
        const EventId last = diagram.eventAt(p, frontier[p]);
        std::string text = (last ? say("up to %1", diagram.events[last].name) : say("no event"));
        if (!state.variables[p].empty()) text += "; " + valuesText(state.variables[p], " = ");
        rows.pair(diagram.processes[p].name, text, Tone::Plain, {last ? Subject(last) : Subject(p)});
    }
    if (!diagram.predicates.empty()) rows.heading(say("Predicates"));
    addPredicateRows(rows, diagram, [&](PredicateId id) { return holdsIn(diagram, document.analysis, id, cut); });
    if (state.consistent()) return;
    rows.heading(say("The nearest consistent cuts"));
    rows.pair(say("Inside"), frontierText(shrink(diagram, document.analysis.vectors, frontier)));
    rows.pair(say("Around"), frontierText(grow(diagram, document.analysis.vectors, frontier)));
}

GlobalState addState(Rows& rows, const Document& document, const Frontier& cut) {
    const Diagram& diagram = document.diagram;
    GlobalState state = globalState(diagram, cut);
    const std::string frontier = shortened(frontierText(cut), 100);
    rows.heading(state.consistent() ? say("In the state %1", frontier) : say("In the inconsistent cut %1", frontier));
    addPredicateRows(rows, diagram, [&](PredicateId id) {
        return document.analysis.predicates.holds(diagram, id, viewOf(cut), state.inTransit);
    });
    rows.pair(say("In transit"),
              state.inTransit.empty() ? say("nothing") : listOf(messageTitles(diagram, state.inTransit)),
              state.inTransit.empty() ? Tone::Quiet : Tone::Good, {state.inTransit.begin(), state.inTransit.end()});
    return state;
}

void addRecording(Rows& rows, const Document& document, SnapshotId id, const Recording& recording, bool finished) {
    const Diagram& diagram = document.diagram;
    rows.add(describeTotals(diagram, recording, finished), Row::Kind::Pill);
    if (finished) rows.add(describeAssumptions(diagram, document.analysis, id));
    if (finished)
        addPredicateRows(rows, diagram,
                         [&](PredicateId predicate) { return holdsIn(diagram, document.analysis, predicate, id); });
    rows.heading(say("Recorded state"));
    for (const ProcessId p : diagram.processes.ids()) {
        const auto& local = recording.locals[p];
        std::string text = finished ? say("never") : say("not yet");
        if (local) {
            const EventId last = diagram.eventAt(p, local->position.gap);
            text = last ? say("after %1", diagram.events[last].name) : say("at its start");
            if (!local->variables.empty()) text = valuesText(local->variables, " = ");
        }
        rows.pair(diagram.processes[p].name, text, local ? Tone::Plain : Tone::Quiet,
                  {{Subject::Kind::Recording, id.value, p.value}});
    }
    rows.heading(say("Channels"));
    const std::vector<Marker>& markers = document.analysis.snapshots[id].run.markers;
    for (int i = 0; i < std::ssize(markers); ++i)
        if (std::ssize(markers) <= mostChannels || recording.channels.contains(markers[i].channel))
            addChannel(rows, diagram, recording, markers[i].channel, {Subject::Kind::Marker, id.value, i});
    for (const auto& entry : recording.channels)
        if (entry.first.from == entry.first.to) addChannel(rows, diagram, recording, entry.first, {});
}

void addProgress(Rows& rows, const Document& document, const Story& story, int step, Stamps stamps) {
    const Diagram& diagram = document.diagram;
    Frontier frontier(diagram.processes.size());
    for (const EventId e : std::span(story.events).first(story.steps[step].progress)) ++frontier[diagram.processOf(e)];
    const GlobalState state = globalState(diagram, frontier);
    const bool clocks = story.kind == Story::Kind::Clocks;
    const auto stampsOf = [&](EventId e, ProcessId p) {
        const std::string lamport = toWord(e ? document.analysis.lamport[e] : diagram.processes[p].clock.start);
        const std::string vector =
            e ? vectorText(document.analysis.shownVectors()[e]) : frontierText(Frontier(frontier.size()));
        if (stamps == Stamps::Both) return lamport + ", " + vector;
        return showsVector(stamps) ? vector : lamport;
    };
    rows.heading(clocks ? say("Clocks") : say("State"));
    for (const ProcessId p : listedProcesses(diagram)) {
        const EventId last = diagram.eventAt(p, frontier[p]);
        std::string text = valuesText(state.variables[p], " = ");
        if (text.empty()) text = (last ? say("after %1", diagram.events[last].name) : say("at its start"));
        rows.pair(diagram.processes[p].name, clocks ? stampsOf(last, p) : text, Tone::Plain, {p});
    }
    rows.heading(say("In transit"));
    if (state.inTransit.empty()) rows.hint(say("Nothing"));
    for (const MessageId m : std::span(state.inTransit).first(std::min<std::size_t>(state.inTransit.size(), 40)))
        rows.pair(messageTitle(diagram, m),
                  clocks ? stampsOf(diagram.messages[m].send, {}) : channelTitle(diagram, diagram.channelOf(m)),
                  Tone::Good, {m});
}

void addStates(Rows& rows, const Diagram& diagram, int told) {
    const Table<ProcessId, std::string> states = statesAfter(diagram, told);
    rows.heading(say("Each process, after its last event"));
    for (const ProcessId p : states.ids())
        rows.pair(diagram.processes[p].name, states[p].empty() ? "–" : states[p],
                  states[p].empty() ? Tone::Quiet : Tone::Plain, {p});
}

void addWorking(Rows& rows, const Diagram& diagram, int told) {
    const Simulation& run = *diagram.simulation;
    // Step n of the Story tells the run's step n − 1.
    for (int index = 0; index < std::min<int>(mostRows, std::ssize(run.adjustments)); ++index)
        if (run.adjustments[index].step < told) rows.add(describeError(diagram, run.adjustments[index]));
    for (int line = 0; line < std::min<int>(mostRows, std::ssize(run.working)) && run.workedAt[line] < told; ++line) {
        if (line == 0) rows.heading(say("Working"));
        rows.add(Sentence{run.working[line]});
    }
}

void addOutcome(Rows& rows, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    if (!run.offsets.empty()) rows.add(describeSkew(diagram));
    rows.heading(say("Checks"));
    for (const Simulation::Check& check : run.checks) rows.add(describeCheck(check));
    rows.heading(say("Results"));
    for (const ProcessId p : diagram.processes.ids())
        if (const std::vector<std::string> results = describeResults(run, p); !results.empty())
            rows.pair(diagram.processes[p].name, join(results, "; "), Tone::Plain, {p});
}

} // namespace lightcone
