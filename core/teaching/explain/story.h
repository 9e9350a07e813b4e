#pragma once

#include "core/teaching/explain/sentences.h"

namespace lightcone {

/// One step of a Story.
struct Step {
    std::string text;
    Tone tone = Tone::Plain;
    std::vector<Subject> stressed;
    int rule = -1;            ///< the index of the rule that fires, if one does
    std::size_t progress = 0; ///< how much of the Story's history has happened after this step
};

/// Something told step by step. Players and exports need to know nothing else about it.
struct Story {
    enum class Kind {
        Snapshot, ///< the history is that of the snapshot's run
        Clocks,   ///< the history is `events`, and their stamps appear
        Run,      ///< the history is `events`, and they appear themselves
        Verdict,  ///< there is no history: the steps are those of an argument
    };
    Kind kind = Kind::Snapshot;
    SnapshotId snapshot;
    std::vector<EventId> events;
    std::vector<std::string> rules; ///< the algorithm in a few lines
    std::vector<Step> steps;        ///< never empty
    VerdictId verdict;
};

} // namespace lightcone
