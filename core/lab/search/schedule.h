#pragma once

#include "core/lab/simulator/simulator.h"

namespace lightcone {

/// One step of a run, without its time.
struct Move {
    enum class Kind {
        Fixed,  ///< the next of what keeps its time: a drawn event, or a fault that is tied to one or opens the run
        Arrive, ///< `index` counts the messages in flight on the channel, in the order of sending
        Lose,
        Command, ///< `index` is that of the `do` line
        Fault,   ///< or of the mark
        Timer,   ///< or the tag
        Crash,
        Recover,
    };
    Kind kind = Kind::Fixed;
    ProcessId process;
    ProcessId sender;
    int index = 0;
    bool later = false; ///< it matters that it comes strictly after the move before it
};
using Schedule = std::vector<Move>;

/// What a search works on. The scenario has no overrides and no random faults, as the search makes those choices.
struct Playbook {
    Playbook(Diagram drawn, Scenario given);

    Diagram setting;
    Scenario scenario;
    const Protocol& protocol;

    /// The drawn events and the faults that keep their times, in their order.
    struct Fixture {
        ProcessId process;
        EventId event;
        int mark = -1;
        double time = 0;
    };
    std::vector<Fixture> fixtures;
    int opening = 0; ///< so many of them come before all else
    /// Each process's `do` lines and other faults, which may move but keep their order.
    Table<ProcessId, Schedule> scripts;
};

} // namespace lightcone
