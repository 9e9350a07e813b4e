#include "core/teaching/explain/sentences.h"

#include "core/model/names.h"
#include "core/theory/causality/order.h"

#include <algorithm>

namespace lightcone {
namespace {

/// More sentences of one kind than this help nobody.
constexpr std::size_t mostSentences = 8;

template <class T> std::span<const T> firstFew(const std::vector<T>& items) {
    return std::span(items).first(std::min(items.size(), mostSentences));
}

void explainPath(const Diagram& diagram, RelationReport& report) {
    const std::vector<EventId>& path = report.path;
    for (std::size_t from = 0; from + 1 < path.size() && report.reasons.size() < 2 * mostSentences;) {
        std::size_t to = from + 1;
        const std::string& first = diagram.events[path[from]].name;
        if (const MessageId m = hopBetween(diagram, path[from], path[to])) {
            const std::string& label = diagram.messages[m].label;
            report.reasons.push_back(
                {say(diagram.messages[m].rendezvous ? "%1 meets %3 in a rendezvous, for %2."
                                                    : "%1 sends %2, which %3 receives.",
                     first, label.empty() ? say("a message") : label, diagram.events[path[to]].name),
                 Tone::Plain,
                 {m}});
        } else {
            while (to + 1 < path.size() && !hopBetween(diagram, path[to], path[to + 1])) ++to;
            const std::string& process = diagram.processes[diagram.processOf(path[to])].name;
            report.reasons.push_back({say("%1 comes before %2 on %3.", first, diagram.events[path[to]].name, process),
                                      Tone::Plain,
                                      {path[from], path[to]}});
        }
        from = to;
    }
}

void explainConcurrency(const Diagram& diagram, const Analysis& analysis, EventId a, EventId b,
                        RelationReport& report) {
    report.reasons.push_back(
        {say("No chain of local steps and messages leads from either to the other."), Tone::Plain, {a, b}});
    if (analysis.lamport[a] == analysis.lamport[b]) return;
    if (analysis.lamport[a] > analysis.lamport[b]) std::swap(a, b);
    report.reasons.push_back(
        {say("%1 has the smaller Lamport stamp (%3 < %4), yet it did not happen before %2: Lamport stamps cannot show "
             "causality.",
             diagram.events[a].name, diagram.events[b].name, analysis.lamport[a], analysis.lamport[b]),
         Tone::Future,
         {a, b}});
}

} // namespace

Sentences describeCones(const Diagram& diagram, const Analysis& analysis, EventId event, std::size_t most) {
    const auto list = [&](IdRange<EventId> Stretches::*stretch) {
        std::pair<std::string, std::vector<Subject>> result;
        std::vector<std::string> names;
        std::size_t count = 0;
        for (const ProcessId p : diagram.processes.ids()) {
            const IdRange<EventId> range = stretchesOn(diagram, analysis.vectors, event, p).*stretch;
            count += range.size();
            for (EventId e = range.first; e < range.last && names.size() < most; e = e + 1) {
                names.push_back(diagram.events[e].name);
                result.second.emplace_back(e);
            }
        }
        result.first = count == 0 ? say("none") : join(names, ", ");
        if (count > names.size()) result.first = say("%1 and %2 more", result.first, count - names.size());
        return result;
    };
    const std::string& name = diagram.events[event].name;
    const auto past = list(&Stretches::past);
    const auto future = list(&Stretches::future);
    const auto concurrent = list(&Stretches::concurrent);
    return {{say("before %1: %2", name, past.first), Tone::Past, past.second},
            {say("after %1: %2", name, future.first), Tone::Future, future.second},
            {say("concurrent with %1: %2", name, concurrent.first), Tone::Concurrent, concurrent.second}};
}

RelationReport describeRelation(const Diagram& diagram, const Analysis& analysis, EventId a, EventId b) {
    RelationReport report;
    report.relation = relation(diagram, analysis.vectors, a, b);
    const std::string& first = diagram.events[a].name;
    const std::string& second = diagram.events[b].name;
    switch (report.relation) {
    case Relation::Same:
        report.verdict = {say("%1 and %2 are the same event.", first, second), Tone::Plain, {a}};
        break;
    case Relation::Joint:
        report.verdict = {
            say("%1 and %2 are joint: they are the two ends of a rendezvous, which is one step.", first, second),
            Tone::Plain,
            {a, b}};
        break;
    case Relation::Concurrent:
        report.verdict = {say("%1 and %2 are concurrent.", first, second), Tone::Concurrent, {a, b}};
        explainConcurrency(diagram, analysis, a, b, report);
        break;
    case Relation::Before:
        report.verdict = {say("%1 happened before %2.", first, second), Tone::Past, {a, b}};
        report.path = shortestPath(diagram, a, b);
        break;
    case Relation::After:
        report.verdict = {say("%1 happened after %2.", first, second), Tone::Past, {a, b}};
        report.path = shortestPath(diagram, b, a);
        break;
    }
    explainPath(diagram, report);
    return report;
}

Sentences describeCut(const Diagram& diagram, const Analysis& analysis, CutId cut) {
    const GlobalState& state = analysis.cuts[cut];
    const std::string& name = diagram.cuts[cut].name;
    Sentences sentences;
    if (state.consistent()) sentences.push_back({say("%1 is consistent.", name), Tone::Plain, {cut}});
    else sentences.push_back({say("%1 is inconsistent.", name), Tone::Wrong, {cut}});

    for (const MessageId m : firstFew(state.orphans)) {
        const Message& orphan = diagram.messages[m];
        sentences.push_back(
            {say(orphan.rendezvous ? "%1 is a rendezvous, and the cut holds only one of %3 and %2."
                                   : "%1 is received at %2, inside the cut, but sent at %3, outside it.",
                 messageTitle(diagram, m), diagram.events[orphan.receive].name, diagram.events[orphan.send].name),
             Tone::Wrong,
             {m}});
    }
    if (state.orphans.size() > mostSentences)
        sentences.push_back({say("There are %1 orphans in all.", state.orphans.size()), Tone::Wrong, {}});
    if (!state.inTransit.empty()) {
        const std::string list = listOf(messageTitles(diagram, state.inTransit), mostSentences);
        sentences.push_back(
            {state.inTransit.size() == 1 ? say("%1 is in transit.", list) : say("%1 are in transit.", list),
             Tone::Good,
             {state.inTransit.begin(), state.inTransit.end()}});
    }
    return sentences;
}

Sentences describeDelivery(const Diagram& diagram, const DeliveryOrder& delivery) {
    if (delivery.causal()) return {{say("Channels are FIFO, and delivery is in causal order."), Tone::Plain, {}}};
    Sentences sentences;
    if (delivery.fifo()) sentences.push_back({say("Channels are FIFO."), Tone::Plain, {}});
    for (const auto& [early, late] : firstFew(delivery.fifoViolations))
        sentences.push_back({say("Not FIFO: %1 overtakes %2, which was sent first on %3.", messageTitle(diagram, early),
                                 messageTitle(diagram, late), channelTitle(diagram, diagram.channelOf(early))),
                             Tone::Wrong,
                             {early, late}});
    std::size_t told = 0;
    for (const auto& [early, late] : delivery.causalViolations) {
        if (diagram.senderOf(early) == diagram.senderOf(late) || ++told > mostSentences) continue;
        sentences.push_back(
            {say("Not in causal order: %1 receives %2 before %3, though the send of %3 happened before the send of %2.",
                 diagram.processes[diagram.messages[early].receiver].name, messageTitle(diagram, early),
                 messageTitle(diagram, late)),
             Tone::Wrong,
             {early, late}});
    }
    if (told > mostSentences || delivery.fifoViolations.size() > mostSentences)
        sentences.push_back(
            {say("In all, %1 messages arrive too early.", delivery.causalViolations.size()), Tone::Wrong, {}});
    return sentences;
}

std::string describeConvention(const Diagram& diagram, Stamps stamps) {
    std::vector<std::string> notes;
    if (showsLamport(stamps)) {
        if (diagram.convention.receive == Convention::Receive::TickThenMax)
            notes.push_back(say("On a receive: max(own + step, received + 1)."));
        std::vector<std::string> clocks;
        for (const Process& p : diagram.processes) {
            if (p.clock.start != 0)
                clocks.push_back(say("%1 counts in %2 from %3", p.name, p.clock.step, p.clock.start));
            else if (p.clock.step != 1) clocks.push_back(say("%1 counts in %2", p.name, p.clock.step));
        }
        if (!clocks.empty()) notes.push_back(listOf(clocks) + '.');
    }
    if (showsVector(stamps) && diagram.convention.vector == Convention::Vector::SkipReceives)
        notes.push_back(say("Vectors: an event that only receives adds nothing."));
    if (showsVector(stamps) && diagram.convention.vector == Convention::Vector::SendsOnly)
        notes.push_back(say("Vectors: only an event that sends adds 1."));
    return join(notes, " ");
}

} // namespace lightcone
