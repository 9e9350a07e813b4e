#pragma once

#include "core/model/sentence.h"
#include "core/model/simulation.h"

// A challenge names a check, and is won by breaking it with no more faults than it allows.

namespace lightcone {

struct FaultCounts {
    int losses = 0;
    int copies = 0;
    int crashes = 0;
};
/// Of a simulated run. What arrives at a crashed process is no loss of the network's.
FaultCounts faultsIn(const Diagram& diagram);

// For these the diagram must have a challenge.

/// The first rule that its run does not keep, or nothing.
std::string breachOfRules(const Diagram& diagram);
bool isWon(const Diagram& diagram);
/// The task, with what is allowed.
std::string challengeText(const Diagram& diagram);
/// Whether it is won, and if not, why.
Sentence challengeStanding(const Diagram& diagram);

} // namespace lightcone
