#include "core/theory/lattice/runs.h"

#include "core/model/names.h"
#include "core/theory/states/cuts.h"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <algorithm>
#include <numeric>

namespace lightcone {

Frontier emptyCut(const Diagram& diagram) {
    return Frontier(diagram.processes.size());
}

Frontier fullCut(const Diagram& diagram) {
    Frontier cut;
    for (const Process& process : diagram.processes) cut.add(process.events.size());
    return cut;
}

Frontier cutAfter(const Diagram& diagram, std::span<const EventId> events) {
    Frontier cut = emptyCut(diagram);
    for (const EventId e : events) ++cut[diagram.processOf(e)];
    return cut;
}

int levelOf(CutView cut) {
    return std::accumulate(cut.begin(), cut.end(), 0);
}

EventId enabledOn(const Diagram& diagram, CutView cut, ProcessId process) {
    const EventId next = diagram.eventAt(process, cut[process.value] + 1);
    if (!next) return {};
    if (const EventId partner = diagram.partnerOf(next))
        return diagram.receivedAt[next].empty() && cut[diagram.processOf(partner).value] + 1 == diagram.indexOf(partner)
                   ? next
                   : EventId();
    for (const MessageId m : diagram.awaitedAt[next])
        if (diagram.indexOf(diagram.messages[m].send) > cut[diagram.senderOf(m).value]) return {};
    return next;
}

std::vector<EventId> enabledIn(const Diagram& diagram, const Frontier& cut) {
    std::vector<EventId> enabled;
    for (const ProcessId p : diagram.processes.ids())
        if (const EventId e = enabledOn(diagram, viewOf(cut), p)) enabled.push_back(e);
    return enabled;
}

void extendRun(const Diagram& diagram, EventOrder& run, EventId event) {
    run.push_back(event);
    if (const EventId partner = diagram.partnerOf(event)) run.push_back(partner);
}

bool stopsHalfway(const Diagram& diagram, std::span<const EventId> run) {
    return !run.empty() && diagram.partnerOf(run.back()) &&
           (run.size() == 1 || run.end()[-2] != diagram.partnerOf(run.back()));
}

EventOrder inTimeOrder(const Diagram& diagram) {
    Table<EventId, int> hops(diagram.events.size());
    for (const EventId e : diagram.order)
        for (const MessageId m : diagram.receivedAt[e])
            if (const EventId send = diagram.messages[m].send; diagram.events[send].time == diagram.events[e].time)
                hops[e] = std::max(hops[e], hops[send] + 1);
    std::vector<std::tuple<double, int, EventId>> keys;
    keys.reserve(diagram.order.size());
    for (const EventId e : diagram.events.ids())
        if (!diagram.partnerOf(e) || diagram.receivedAt[e].empty())
            keys.emplace_back(diagram.events[e].time, hops[e], e);
    std::sort(keys.begin(), keys.end());
    EventOrder run;
    run.reserve(keys.size());
    for (const auto& key : keys) extendRun(diagram, run, std::get<EventId>(key));
    return run;
}

EventOrder runThrough(const Diagram& diagram, const std::vector<Frontier>& cuts) {
    EventOrder run = inTimeOrder(diagram);
    auto rest = run.begin();
    for (const Frontier& cut : cuts)
        rest = std::stable_partition(rest, run.end(), [&](EventId e) { return inside(diagram, cut, e); });
    return run;
}

EventOrder randomRun(const Diagram& diagram, std::uint32_t seed) {
    boost::random::mt19937 random(seed);
    Frontier cut = emptyCut(diagram);
    EventOrder run;
    for (auto enabled = enabledIn(diagram, cut); !enabled.empty(); enabled = enabledIn(diagram, cut)) {
        const EventId e =
            enabled[boost::random::uniform_int_distribution<>(0, static_cast<int>(enabled.size()) - 1)(random)];
        extendRun(diagram, run, e);
        takeStep(diagram, cut, e);
    }
    return run;
}

std::optional<OrderFault> checkOrder(const Diagram& diagram, const EventOrder& order) {
    Frontier cut = emptyCut(diagram);
    for (int position = 0; const EventId e : order) {
        const ProcessId p = diagram.processOf(e);
        if (inside(diagram, cut, e)) return OrderFault{OrderFault::Kind::Repeated, position};
        if (const EventId due = diagram.eventAt(p, cut[p] + 1); due != e)
            return OrderFault{OrderFault::Kind::LocalOrder, position, due};
        if (stopsHalfway(diagram, std::span(order).first(position)) && diagram.partnerOf(e) != order[position - 1])
            return OrderFault{OrderFault::Kind::Rendezvous, position, diagram.partnerOf(order[position - 1])};
        for (const MessageId m : diagram.receivedAt[e])
            if (const EventId send = diagram.messages[m].send; !inside(diagram, cut, send) && !diagram.partnerOf(e))
                return OrderFault{OrderFault::Kind::Causality, position, send};
        ++cut[p];
        ++position;
    }
    return std::nullopt;
}

std::optional<SnapshotStates> statesOf(const Diagram& diagram, const Snapshot& snapshot) {
    SnapshotStates states{emptyCut(diagram), {}, emptyCut(diagram)};
    for (const auto& local : snapshot.recording.locals) {
        if (!local) return std::nullopt;
        states.recorded.add(local->position.gap);
    }
    if (!snapshot.orphans.empty()) return std::nullopt;
    const std::vector<Happening>& history = snapshot.run.history;
    const auto first = std::find_if(history.begin(), history.end(), [](const Happening& h) { return h.records; });
    const auto last = std::find_if(history.rbegin(), history.rend(), [&](const Happening& h) {
                          return h.records || h.kind == Happening::Kind::Marker || !snapshot.complete;
                      }).base();
    for (auto now = history.begin(); now < last; ++now) {
        if (now->kind != Happening::Kind::Event) continue;
        ++states.ended[now->process];
        if (now < first) ++states.started[now->process];
    }
    return states;
}

Sentence describeFault(const Diagram& diagram, const EventOrder& order, const OrderFault& fault) {
    const EventId event = order[fault.position];
    const std::string& name = diagram.events[event].name;
    if (!fault.missing) return {say("No run: %1 comes twice.", name), Tone::Wrong, {event}};
    const std::string& missing = diagram.events[fault.missing].name;
    if (fault.kind == OrderFault::Kind::Rendezvous)
        return {say("No run: %1 stands between %2 and %3, which are one step.", name,
                    diagram.events[order[fault.position - 1]].name, missing),
                Tone::Wrong,
                {event, fault.missing}};
    return {fault.kind == OrderFault::Kind::LocalOrder
                ? say("No run: this order has %1 before %2, but %3 does %2 first.", name, missing,
                      diagram.processes[diagram.processOf(event)].name)
                : say("No run: this order has %1 before %2, but %1 receives a message that %2 sends.", name, missing),
            Tone::Wrong,
            {event, fault.missing}};
}

} // namespace lightcone
