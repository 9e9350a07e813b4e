#pragma once

#include "core/picture/figure/figure.h"
#include "core/picture/layout/lattice_map.h"
#include "core/theory/analysis/analysis.h"

namespace lightcone {

struct LatticeScene {
    std::optional<Frontier> current;
    std::vector<EventId> run;
    PredicateId predicate; ///< the cuts in which it holds are marked
    SnapshotId snapshot;
    std::vector<Subject> lit;
    std::string total;     ///< the number of cuts, in words
    bool captions = true;  ///< with the title
    bool outcomes = false; ///< all that the snapshot could record is lit
};

/// A node's subject is a State with its number in the map, and an edge's is its event.
Figure buildLatticeFigure(const Diagram& diagram, const Analysis& analysis, const LatticeMap& map,
                          const LatticeScene& scene, const Typeface& typeface);

} // namespace lightcone
