#include "core/theory/causality/relations.h"

#include "core/model/progress.h"

#include <algorithm>
#include <numeric>

namespace lightcone {
namespace {

/// The first event of `range` for which `holds` is true, given that it stays true from there on.
template <class Holds> EventId firstWhere(IdRange<EventId> range, Holds holds) {
    while (!range.empty()) {
        const EventId middle = range.first + range.size() / 2;
        if (holds(middle)) range.last = middle;
        else range.first = middle + 1;
    }
    return range.first;
}

} // namespace

bool happenedBefore(const Diagram& diagram, const VectorClocks& vectors, EventId a, EventId b) {
    return a != b && vectors.entry(b, diagram.processOf(a)) >= diagram.indexOf(a) && diagram.partnerOf(a) != b;
}

Relation relation(const Diagram& diagram, const VectorClocks& vectors, EventId a, EventId b) {
    if (a == b) return Relation::Same;
    if (diagram.partnerOf(a) == b) return Relation::Joint;
    if (happenedBefore(diagram, vectors, a, b)) return Relation::Before;
    return happenedBefore(diagram, vectors, b, a) ? Relation::After : Relation::Concurrent;
}

Stretches stretchesOn(const Diagram& diagram, const VectorClocks& vectors, EventId event, ProcessId process) {
    const IdRange<EventId> all = diagram.processes[process].events;
    for (const EventId own : {event, diagram.partnerOf(event)})
        if (own && process == diagram.processOf(own)) return {{all.first, own}, {own, own}, {own + 1, all.last}};
    const EventId unknown = all.first + vectors.entry(event, process);
    const EventId informed =
        firstWhere({unknown, all.last}, [&](EventId e) { return happenedBefore(diagram, vectors, event, e); });
    return {{all.first, unknown}, {unknown, informed}, {informed, all.last}};
}

std::vector<EventId> eventsRelated(const Diagram& diagram, const VectorClocks& vectors, EventId event,
                                   Relation wanted) {
    std::vector<EventId> events;
    for (const EventId e : diagram.events.ids())
        if (relation(diagram, vectors, e, event) == wanted) events.push_back(e);
    return events;
}

Frontier causalHistory(const VectorClocks& vectors, EventId event) {
    Frontier frontier;
    for (const int entry : vectors[event]) frontier.add(entry);
    return frontier;
}

PairCounts countPairs(const Diagram& diagram, const VectorClocks& vectors) {
    // An event's vector adds up to the size of its causal history, which is its past and itself.
    std::int64_t ordered = 0;
    for (const EventId e : diagram.events.ids()) ordered += std::accumulate(vectors[e].begin(), vectors[e].end(), -1);
    const std::int64_t n = diagram.events.size();
    const std::int64_t joint = std::count_if(diagram.partners.begin(), diagram.partners.end(),
                                             [](EventId e) { return static_cast<bool>(e); }) /
                               2;
    ordered -= 2 * joint;
    return {ordered, n * (n - 1) / 2 - ordered - joint};
}

ConcurrentPairs::ConcurrentPairs(const Diagram& diagram, const VectorClocks& vectors)
    : ConcurrentPairs(diagram, vectors, [](EventId) { return true; }) {}

ConcurrentPairs::ConcurrentPairs(const Diagram& diagram, const VectorClocks& vectors,
                                 const std::function<bool(EventId)>& wanted)
    : diagram_(&diagram), vectors_(&vectors) {
    for (const EventId e : diagram.events.ids()) wantedBefore_.push_back(wantedBefore_.back() + (wanted(e) ? 1 : 0));
    Stage stage("Counting pairs", diagram.events.size());
    for (const Process& process : diagram.processes) {
        // On each line, the first event that knows of `e`. It only moves on as `e` does.
        Table<ProcessId, EventId> informed;
        for (const Process& other : diagram.processes) informed.add(other.events.first);
        for (const EventId e : process.events) {
            stage.step();
            pairsBefore_.push_back(pairsBefore_.back());
            if (wantedBefore_[e.value + 1] == wantedBefore_[e.value]) continue;
            for (const ProcessId p : diagram.processes.ids()) {
                if (p == diagram.processOf(e)) continue;
                const IdRange<EventId> all = diagram.processes[p].events;
                while (informed[p] < all.last && !happenedBefore(diagram, vectors, e, informed[p]))
                    informed[p] = informed[p] + 1;
                pairsBefore_.back() += partnersIn({all.first + vectors.entry(e, p), informed[p]}, e);
            }
        }
    }
}

int ConcurrentPairs::partnersIn(IdRange<EventId> range, EventId first) const {
    // A wanted event that comes earlier has listed the pair already.
    const int listed = range.last <= first ? wantedBefore_[range.last.value] - wantedBefore_[range.first.value] : 0;
    return range.size() - listed;
}

std::pair<EventId, EventId> ConcurrentPairs::operator[](std::int64_t row) const {
    const EventId first =
        firstWhere(diagram_->events.ids(), [&](EventId e) { return pairsBefore_[e.value + 1] > row; });
    row -= pairsBefore_[first.value];
    for (const ProcessId p : diagram_->processes.ids()) {
        const IdRange<EventId> range = stretchesOn(*diagram_, *vectors_, first, p).concurrent;
        if (row < partnersIn(range, first))
            return {first, firstWhere(range, [&](EventId e) { return partnersIn({range.first, e + 1}, first) > row; })};
        row -= partnersIn(range, first);
    }
    return {};
}

void ConcurrentPairs::forEach(const std::function<void(EventId, EventId)>& visit) const {
    for (const EventId first : diagram_->events.ids()) {
        if (pairsBefore_[first.value + 1] == pairsBefore_[first.value]) continue;
        for (const ProcessId p : diagram_->processes.ids())
            for (const EventId second : stretchesOn(*diagram_, *vectors_, first, p).concurrent)
                if (partnersIn({second, second + 1}, first) == 1) visit(first, second);
    }
}

} // namespace lightcone
