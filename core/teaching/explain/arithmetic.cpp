#include "core/teaching/explain/arithmetic.h"

#include "core/model/names.h"
#include "core/model/unicode.h"

#include <algorithm>

namespace lightcone {
namespace {

std::string maxOf(const std::vector<std::string>& operands) {
    return operands.size() == 1 ? operands[0] : "max(" + join(operands, ", ") + ')';
}

/// The process's own vector before the event, then those that the event receives.
std::vector<std::vector<int>> vectorOperands(const Diagram& diagram, const Analysis& analysis, EventId event) {
    const auto of = [&](EventId e) {
        return e ? std::vector<int>(analysis.shownVectors()[e].begin(), analysis.shownVectors()[e].end())
                 : std::vector<int>(diagram.processes.size());
    };
    std::vector<std::vector<int>> operands{of(diagram.previous(event))};
    if (const EventId partner = diagram.partnerOf(event)) return {operands[0], of(diagram.previous(partner))};
    for (const MessageId m : diagram.receivedAt[event]) operands.push_back(of(diagram.messages[m].send));
    return operands;
}

} // namespace

std::string lamportArithmetic(const Diagram& diagram, const Analysis& analysis, EventId event) {
    const ClockSettings& clock = diagram.processes[diagram.processOf(event)].clock;
    const bool tickFirst = diagram.convention.receive == Convention::Receive::TickThenMax;
    const EventId previous = diagram.previous(event);
    if (const EventId partner = diagram.partnerOf(event)) {
        const ClockSettings& other = diagram.processes[diagram.processOf(partner)].clock;
        return say("max(%1, %2) + %3 = %4", previous ? analysis.lamport[previous] : clock.start,
                   diagram.previous(partner) ? analysis.lamport[diagram.previous(partner)] : other.start,
                   std::max(clock.step, other.step), analysis.lamport[event]);
    }
    const std::string tick = " + " + toWord(clock.step);
    std::vector<std::string> operands{toWord(previous ? analysis.lamport[previous] : clock.start) +
                                      (tickFirst ? tick : "")};
    for (const MessageId m : diagram.receivedAt[event])
        operands.push_back(toWord(analysis.lamport[diagram.messages[m].send]) + (tickFirst ? " + 1" : ""));
    return maxOf(operands) + (tickFirst ? "" : tick) + " = " + toWord(analysis.lamport[event]);
}

Table<ProcessId, std::string> entryArithmetic(const Diagram& diagram, const Analysis& analysis, EventId event) {
    const auto operands = vectorOperands(diagram, analysis, event);
    Table<ProcessId, std::string> sums;
    for (const ProcessId p : diagram.processes.ids()) {
        const EventId partner = diagram.partnerOf(event);
        const bool tick = (p == diagram.processOf(event) && ticks(diagram, event, diagram.convention.vector)) ||
                          (partner && p == diagram.processOf(partner));
        const std::string merged =
            maxOf(wordsFor(operands, [&](const std::vector<int>& vector) { return toWord(vector[p.value]); }));
        sums.add(operands.size() == 1 && !tick
                     ? merged
                     : merged + (tick ? " + 1 = " : " = ") + toWord(analysis.shownVectors().entry(event, p)));
    }
    return sums;
}

std::string vectorArithmetic(const Diagram& diagram, const Analysis& analysis, EventId event) {
    const auto operands = vectorOperands(diagram, analysis, event);
    const std::string merged = maxOf(wordsFor(operands, vectorText));
    const std::string result = vectorText(analysis.shownVectors()[event]);
    if (const EventId partner = diagram.partnerOf(event))
        return say("%1 + 1 for %2 and for %3 = %4", merged, diagram.processes[diagram.processOf(event)].name,
                   diagram.processes[diagram.processOf(partner)].name, result);
    if (ticks(diagram, event, diagram.convention.vector))
        return say("%1 + 1 for %2 = %3", merged, diagram.processes[diagram.processOf(event)].name, result);
    return operands.size() == 1 ? say("%1, unchanged", result) : merged + " = " + result;
}

Sentence describeHistory(const Diagram& diagram, const Analysis& analysis, EventId event, std::size_t most) {
    std::vector<EventId> events;
    std::size_t count = 0;
    for (const ProcessId p : diagram.processes.ids()) {
        count += analysis.vectors.entry(event, p);
        for (int index = 1; index <= analysis.vectors.entry(event, p) && events.size() < most; ++index)
            events.push_back(diagram.eventAt(p, index));
    }
    std::string names = join(eventNames(diagram, events), ", ");
    if (count > events.size()) names = say("%1 and %2 more", names, count - events.size());
    return {'{' + names + '}', Tone::Past, {events.begin(), events.end()}};
}

VectorComparison compareVectors(const Diagram& diagram, const Analysis& analysis, EventId a, EventId b) {
    VectorComparison comparison;
    std::vector<std::string> smaller;
    std::vector<std::string> larger;
    for (const ProcessId p : diagram.processes.ids()) {
        const int first = analysis.shownVectors().entry(a, p);
        const int second = analysis.shownVectors().entry(b, p);
        comparison.entries.add({first, second, first != second});
        if (first != second) (first < second ? smaller : larger).push_back(diagram.processes[p].name);
    }

    Relation suggested = smaller.empty() ? Relation::Same : Relation::Before;
    if (!larger.empty()) suggested = smaller.empty() ? Relation::After : Relation::Concurrent;
    const std::string& first = diagram.events[a].name;
    const std::string& second = diagram.events[b].name;
    Sentence& conclusion = comparison.conclusion;
    conclusion.subjects = {a, b};
    if (diagram.partnerOf(a) == b) {
        conclusion.text = say("The two events of a rendezvous have one vector.");
    } else if (suggested != relation(diagram, analysis.vectors, a, b)) {
        conclusion.text = say("Under this convention the vectors cannot decide: compared entry by entry, they give "
                              "another answer than the diagram.");
        conclusion.tone = Tone::Future;
    } else if (suggested == Relation::Concurrent) {
        conclusion.text = say("%1 is ahead for %2, and %3 is ahead for %4, so neither vector is the smaller.", first,
                              listOf(larger, 4), second, listOf(smaller, 4));
    } else if (suggested != Relation::Same) {
        const bool before = suggested == Relation::Before;
        conclusion.text = say("No entry of %1 is larger than that of %2, and it is smaller for %3.",
                              before ? first : second, before ? second : first, listOf(before ? smaller : larger, 4));
    }
    return comparison;
}

} // namespace lightcone
