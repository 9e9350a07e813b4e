#pragma once

#include "core/model/simulation.h"

// What each protocol promises, checked on the whole run. No process could do this.

namespace lightcone {

void judgeClocks(Diagram& diagram, Simulation& run);
void judgeElection(Diagram& diagram, Simulation& run);
void judgeLink(Diagram& diagram, Simulation& run);
void judgeBroadcast(Diagram& diagram, Simulation& run);
/// Also adds a span for each critical section.
void judgeMutex(Diagram& diagram, Simulation& run);
/// Also adds a cut for each poll.
void judgeMonitor(Diagram& diagram, Simulation& run);

/// Also adds an operation for each read and write.
void judgeRegister(Diagram& diagram, Simulation& run, bool promised);
void judgeVersions(Diagram& diagram, Simulation& run);

void judgeCommit(Diagram& diagram, Simulation& run);
void judgePaxos(Diagram& diagram, Simulation& run);
void judgeRaft(Diagram& diagram, Simulation& run);

} // namespace lightcone
