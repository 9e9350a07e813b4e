#pragma once

#include "core/editor/controls/control.h"
#include "core/model/diagram.h"

namespace lightcone {

/// The wait-for graph of a state. It is hidden unless a predicate asks for a cycle.
Control waitForPicture(const Diagram& diagram, const Table<ProcessId, Values>& variables);

} // namespace lightcone
