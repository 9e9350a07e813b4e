#pragma once

#include "core/lab/simulator/protocol.h"
#include "core/text/resolver.h"

namespace lightcone {

/// The `protocol` statement at `line`, and all statements that steer its run.
Scenario readScenario(Resolver& in, const Protocol& protocol, Place line);

} // namespace lightcone
