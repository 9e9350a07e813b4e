#pragma once

#include "core/theory/histories/order_search.h"

namespace lightcone {

// The four models, on any part of a history.

/// It returns before the other is called, or comes before it on its process.
inline bool precedes(const Call& a, const Call& b, bool realTime = true) {
    return (a.process == b.process && a.id < b.id) || (realTime && !a.pending && a.until < b.from);
}

struct Ruling {
    std::optional<bool> holds;      ///< none if the budget has run out
    std::vector<OperationId> order; ///< a legal one, if it is linearizable or sequential
    /// If it is not linearizable, the operation at whose return it first is not; if not regular, the first such read.
    OperationId fault;
};

/// Whether a model says anything about the history.
bool applies(Model model, const Diagram& diagram);

/// The model must apply. Finding the first fault of one that is not linearizable is further work.
Ruling ruleOn(Model model, Objects& objects, const Calls& calls, Budget& budget, bool findsFault = false);

/// The history as it stands when that call returns. Those that are open then are pending.
Calls historyUpTo(const Calls& calls, const Call& last);

/// The calls in groups that can be linearized apart. Keys are independent, by Herlihy and Wing's theorem of locality,
/// unless a process calls one at the very time at which another returns.
std::vector<Calls> independentParts(const Objects& objects, const Calls& calls);

} // namespace lightcone
