#pragma once

#include "core/causality/relations.h"
#include "core/snapshot/assumptions.h"
#include "core/states/cuts.h"

namespace lightcone {

/// Everything that follows from a diagram.
struct Analysis {
    LamportClocks lamport;
    VectorClocks vectors;                     ///< every-event vectors: these decide causality
    std::optional<VectorClocks> otherVectors; ///< under the diagram's convention, if that is another
    PairCounts pairs;
    DeliveryOrder delivery;
    Table<CutId, GlobalState> cuts;
    Table<SnapshotId, Snapshot> snapshots;

    /// The vectors that people see.
    const VectorClocks& shownVectors() const { return otherVectors ? *otherVectors : vectors; }
};

/// The diagram must have its order and times: see causality/order.h.
Analysis analyse(const Diagram& diagram);

} // namespace lightcone
