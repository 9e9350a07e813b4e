#pragma once

#include "core/theory/histories/order_search.h"

namespace lightcone {

/// Ahamad's causal memory, for reads and writes that all return. None if the budget runs out.
std::optional<bool> isCausal(Objects& objects, const Calls& calls, Budget& budget);

} // namespace lightcone
