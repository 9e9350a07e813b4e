#pragma once

#include "core/model/diagram.h"

namespace lightcone {

/// The text of a computation that a program has made: processes, events, messages and what is drawn on them, with a
/// line for each event. Cuts, snapshots and predicates are the user's, and are not written.
std::string spellComputation(const Diagram& diagram);

} // namespace lightcone
