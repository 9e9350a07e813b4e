#include "core/theory/causality/crowns.h"

#include "core/theory/causality/relations.h"

#include <bitset>

namespace lightcone {

namespace {

constexpr int mostForShortest = 1000;

/// Lets each process go on for as long as its next message can be a rendezvous. Those that are left wait in a cycle.
Crown anyCrown(const Diagram& diagram, const Table<EventId, MessageId>& messageAt) {
    Table<ProcessId, EventId> next;
    std::vector<ProcessId> moved;
    for (const Process& process : diagram.processes) moved.push_back(next.add(process.events.first));
    const auto awaited = [&](ProcessId p) {
        const EventId end = diagram.processes[p].events.last;
        while (next[p] < end && !messageAt[next[p]]) next[p] = next[p] + 1;
        return next[p] < end ? messageAt[next[p]] : MessageId();
    };
    const auto otherEnd = [&](ProcessId p, MessageId m) {
        return diagram.senderOf(m) == p ? diagram.messages[m].receiver : diagram.senderOf(m);
    };
    while (!moved.empty()) {
        const ProcessId p = moved.back();
        moved.pop_back();
        const MessageId m = awaited(p);
        if (!m || awaited(otherEnd(p, m)) != m) continue;
        for (const ProcessId end : {p, otherEnd(p, m)}) {
            next[end] = next[end] + 1;
            moved.push_back(end);
        }
    }
    for (ProcessId p : diagram.processes.ids()) {
        Crown waits;
        for (Table<ProcessId, int> place(awaited(p) ? diagram.processes.size() : 0, -1); !place.empty();
             p = otherEnd(p, waits.back())) {
            if (place[p] >= 0) return {waits.rbegin(), waits.rend() - place[p]};
            place[p] = static_cast<int>(waits.size());
            waits.push_back(awaited(p));
        }
    }
    return {};
}

/// Breadth first from each message in turn, among the later ones.
Crown shortestCrown(const Diagram& diagram, const VectorClocks& vectors, const std::vector<MessageId>& messages,
                    Crown best) {
    using Set = std::bitset<mostForShortest>;
    const std::size_t count = messages.size();
    std::vector<Set> precedes(count);
    for (std::size_t a = 0; a < count; ++a)
        for (std::size_t b = 0; b < count; ++b)
            precedes[a][b] = a != b && happenedBefore(diagram, vectors, diagram.messages[messages[a]].send,
                                                      diagram.messages[messages[b]].receive);
    Set allowed = Set().set();
    for (std::size_t first = 0, bound = best.size() + 1; first < count && bound > 2; allowed[first++] = false) {
        std::vector<Set> rings{Set().set(first)};
        for (Set seen = rings[0]; rings.size() < bound && rings.back().any();) {
            Set reached;
            for (std::size_t m = first; m < count; ++m)
                if (rings.back()[m]) reached |= precedes[m];
            if (!reached[first]) {
                seen |= rings.emplace_back(reached & allowed & ~seen);
                continue;
            }
            best.assign(bound = rings.size(), {});
            for (std::size_t ring = bound, to = first; ring-- > 0;) {
                std::size_t from = first;
                while (!rings[ring][from] || !precedes[from][to]) ++from;
                best[ring] = messages[to = from];
            }
        }
    }
    return best;
}

} // namespace

std::optional<Crown> findCrown(const Diagram& diagram, const VectorClocks& vectors) {
    for (const EventId e : diagram.events.ids())
        if (diagram.sentAt[e].size() + diagram.receivedAt[e].size() > 1) return std::nullopt;
    Table<EventId, MessageId> messageAt(diagram.events.size());
    std::vector<MessageId> received;
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        if (diagram.senderOf(m) == message.receiver) return std::nullopt;
        if (message.receive) messageAt[message.send] = messageAt[message.receive] = received.emplace_back(m);
    }
    Crown crown = anyCrown(diagram, messageAt);
    return crown.empty() || received.size() > mostForShortest ? crown
                                                              : shortestCrown(diagram, vectors, received, crown);
}

} // namespace lightcone
