#pragma once

#include "core/model/budget.h"
#include "core/theory/analysis/analysis.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

/// What is known of a predicate over all runs. What the budget did not reach is absent, and never a guess.
struct Verdicts {
    std::optional<bool> possibly;   ///< it holds in some consistent cut
    std::optional<bool> definitely; ///< every run passes through such a cut
    std::optional<bool> always;     ///< it holds in all
    std::optional<bool> stable;     ///< no event turns it from true to false

    std::optional<Frontier> witness;
    bool leastWitness = false; ///< it has the fewest events, and is the lexicographically least of those
    std::optional<Frontier> counterexample;
    std::optional<EventOrder> avoidingRun;
    /// A cut in which it holds, and an event after which it no longer does.
    std::optional<std::pair<Frontier, EventId>> relapse;
};

Verdicts detect(const Diagram& diagram, const Analysis& analysis, PredicateId predicate, Budget& budget);

} // namespace lightcone
