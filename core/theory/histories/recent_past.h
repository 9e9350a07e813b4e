#pragma once

#include "core/theory/histories/order_search.h"

namespace lightcone {

/// A short stretch of one register's history, up to the return of `last`, that has no linearization. Then the whole
/// up to there has none, and the search need not undo all its earlier choices to learn that. Empty if none is found.
Calls failingStretch(Objects& objects, std::span<const Call> calls, const Call& last, Budget& budget);

} // namespace lightcone
