#pragma once

#include "core/theory/broadcasts/properties.h"
#include "core/theory/causality/relations.h"
#include "core/theory/histories/consistency.h"
#include "core/theory/snapshot/assumptions.h"
#include "core/theory/states/cuts.h"
#include "core/theory/states/evaluator.h"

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
    Evaluator predicates;
    std::shared_ptr<const Consistency> history; ///< if there are operations
    std::optional<BroadcastVerdicts> broadcasts;

    /// The vectors that people see.
    const VectorClocks& shownVectors() const { return otherVectors ? *otherVectors : vectors; }
};

/// The diagram must have its order and times: see causality/order.h.
Analysis analyse(const Diagram& diagram);
/// The last part of that, anew: the cuts, the snapshots and the predicates.
void observe(const Diagram& diagram, Analysis& analysis);

/// A predicate's value in a cut, which need not be consistent.
bool holdsIn(const Diagram& diagram, const Analysis& analysis, PredicateId predicate, CutId cut);
/// Its value in what a snapshot has recorded, channels included. None unless every process has recorded.
std::optional<bool> holdsIn(const Diagram& diagram, const Analysis& analysis, PredicateId predicate,
                            SnapshotId snapshot);

} // namespace lightcone
