#include "core/causality/delivery.h"

#include "core/causality/relations.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Per sender, the first-sent of the messages that a process has still to receive.
using Awaited = std::map<ProcessId, MessageId>;

void await(const Diagram& diagram, Awaited& awaited, MessageId m) {
    MessageId& first = awaited.try_emplace(diagram.senderOf(m), m).first->second;
    if (diagram.messages[m].send < diagram.messages[first].send) first = m;
}

void checkArrival(const Diagram& diagram, const VectorClocks& vectors, const Awaited& awaited, MessageId m,
                  DeliveryOrder& order) {
    const auto overtakes = [&](const Awaited::value_type& other) {
        return happenedBefore(diagram, vectors, diagram.messages[other.second].send, diagram.messages[m].send);
    };
    auto overtaken = awaited.find(diagram.senderOf(m));
    if (overtaken != awaited.end() && overtakes(*overtaken)) order.fifoViolations.push_back({m, overtaken->second});
    else overtaken = std::find_if(awaited.begin(), awaited.end(), overtakes);
    if (overtaken != awaited.end()) order.causalViolations.push_back({m, overtaken->second});
}

} // namespace

DeliveryOrder checkDelivery(const Diagram& diagram, const VectorClocks& vectors) {
    Table<ProcessId, Awaited> awaited(diagram.processes.size());
    for (const MessageId m : diagram.messages.ids())
        if (diagram.messages[m].fate == Fate::Pending) await(diagram, awaited[diagram.messages[m].receiver], m);

    // Walk each process backwards, so that everything seen so far arrives later.
    DeliveryOrder order;
    for (EventId e(diagram.events.size() - 1); e; e = e - 1) {
        Awaited& own = awaited[diagram.processOf(e)];
        for (const MessageId m : diagram.receivedAt[e]) checkArrival(diagram, vectors, own, m, order);
        for (const MessageId m : diagram.receivedAt[e]) await(diagram, own, m);
    }
    std::reverse(order.fifoViolations.begin(), order.fifoViolations.end());
    std::reverse(order.causalViolations.begin(), order.causalViolations.end());
    return order;
}

} // namespace lightcone
