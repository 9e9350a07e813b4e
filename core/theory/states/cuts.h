#pragma once

#include "core/theory/causality/clocks.h"

namespace lightcone {

inline bool inside(const Diagram& diagram, const Frontier& frontier, EventId event) {
    return event && diagram.indexOf(event) <= frontier[diagram.processOf(event)];
}

/// The largest consistent cut inside `frontier`.
Frontier shrink(const Diagram& diagram, const VectorClocks& vectors, const Frontier& frontier);
/// The smallest consistent cut around `frontier`.
Frontier grow(const Diagram& diagram, const VectorClocks& vectors, const Frontier& frontier);

/// What a cut holds.
struct GlobalState {
    std::vector<MessageId> orphans;   ///< received inside and sent outside, or a rendezvous that is cut in two
    std::vector<MessageId> inTransit; ///< sent inside, and received outside or pending
    Table<ProcessId, Values> variables;

    bool consistent() const { return orphans.empty(); }
};

GlobalState globalState(const Diagram& diagram, const Frontier& frontier);

} // namespace lightcone
