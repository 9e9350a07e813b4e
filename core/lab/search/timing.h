#pragma once

#include "core/lab/search/choices.h"
#include "core/lab/search/schedule.h"

namespace lightcone {

/// Choices that make the simulator follow a schedule.
struct Timing {
    Choices needed;    ///< where the schedule differs from what would happen anyway
    Choices all;       ///< also those that only keep things where they are
    double end = 0;    ///< the time of its last move
    bool exact = true; ///< each move could be made
};

/// With a pace of 0, nothing happens sooner than it would: a move keeps its time, or waits for the one before it. With
/// any other, the moves are that far apart.
Timing timeSchedule(const Playbook& playbook, const Schedule& schedule, double pace = 0);

} // namespace lightcone
