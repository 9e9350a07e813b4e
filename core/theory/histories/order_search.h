#pragma once

#include "core/model/budget.h"
#include "core/theory/histories/objects.h"

namespace lightcone {

/// What an order must keep besides each process's own.
struct OrderRules {
    bool realTime = false;               ///< a call that has returned comes before those that are called later
    std::vector<std::vector<int>> after; ///< for each call, others that come before it; may be empty
    bool whole = true;                   ///< a search that stalls may turn to a stretch of these calls
};

struct FoundOrder {
    std::optional<bool> exists; ///< none if the budget has run out
    std::vector<int> order;     ///< indexes of the calls; pending ones that take no effect are left out
    /// In real time, if there is none: the call at whose return all tries have ended.
    int stuck = -1;
};

/// Looks for a legal order by Wing and Gong's backtracking, with Lowe's memo of the states that have been tried.
FoundOrder findOrder(Objects& objects, std::span<const Call> calls, const OrderRules& rules, Budget& budget);

} // namespace lightcone
