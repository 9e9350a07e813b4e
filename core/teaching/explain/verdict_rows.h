#pragma once

#include "core/teaching/explain/rows.h"
#include "core/teaching/explain/verdicts.h"

namespace lightcone {

/// A row for each verdict, whose action is its id, and then all about the one that is shown.
void addVerdicts(Rows& rows, const Diagram& diagram, const Analysis& analysis, VerdictId shown);

/// The rows for each verdict alone.
void addVerdictList(Rows& rows, const Diagram& diagram, const Analysis& analysis, VerdictId shown);

} // namespace lightcone
