#include "core/theory/states/cuts.h"

#include "core/theory/states/variables.h"

#include <algorithm>

namespace lightcone {

Frontier shrink(const Diagram& diagram, const VectorClocks& vectors, const Frontier& frontier) {
    // Keep the events whose whole causal history is inside.
    const auto supported = [&](EventId e) {
        return std::equal(vectors[e].begin(), vectors[e].end(), frontier.begin(), std::less_equal<>());
    };
    Frontier result = frontier;
    for (const ProcessId p : diagram.processes.ids())
        while (result[p] > 0 && !supported(diagram.eventAt(p, result[p]))) --result[p];
    return result;
}

Frontier grow(const Diagram& diagram, const VectorClocks& vectors, const Frontier& frontier) {
    // Add the causal history of each process's last event.
    Frontier result = frontier;
    for (const ProcessId p : diagram.processes.ids())
        if (const EventId last = diagram.eventAt(p, frontier[p]))
            for (const ProcessId q : diagram.processes.ids()) result[q] = std::max(result[q], vectors.entry(last, q));
    return result;
}

GlobalState globalState(const Diagram& diagram, const Frontier& frontier) {
    GlobalState state;
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        const bool sent = inside(diagram, frontier, message.send);
        const bool received = inside(diagram, frontier, message.receive);
        if (message.rendezvous ? received != sent : received && !sent) state.orphans.push_back(m);
        else if (sent && !received && message.fate != Fate::Lost) state.inTransit.push_back(m);
    }
    for (const ProcessId p : diagram.processes.ids()) state.variables.add(variablesAfter(diagram, p, frontier[p]));
    return state;
}

} // namespace lightcone
