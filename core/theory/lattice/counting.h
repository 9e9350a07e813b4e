#pragma once

#include "core/model/budget.h"
#include "core/theory/causality/clocks.h"
#include "core/theory/states/evaluator.h"

#include <functional>

namespace lightcone {

/// In decimal digits, as counts outgrow 64 bits.
struct CutCount {
    std::string digits = "1";
    bool exact = false; ///< otherwise it is a lower bound
};

/// Memory does not grow with the count. `progress` is told lower bounds now and then.
CutCount countCuts(const Diagram& diagram, const VectorClocks& vectors, Budget& budget,
                   const std::function<void(const CutCount&)>& progress = {});

/// Visits the consistent cuts in lexicographic order, while `visit` returns true. True if it has seen them all.
bool forEachCut(const Diagram& diagram, const VectorClocks& vectors, const std::function<bool(CutView)>& visit);

/// The number of consistent runs. None if the budget does not reach.
std::optional<std::string> countRuns(const Diagram& diagram, Budget& budget);

} // namespace lightcone
