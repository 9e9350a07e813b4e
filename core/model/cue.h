#pragma once

#include "core/model/ids.h"
#include "core/model/style.h"

#include <optional>
#include <string>
#include <vector>

namespace lightcone {

/// What stands beside the diagram on a slide.
enum class Beside { None, Panel, Lattice, Plot };

/// A `show` statement: one thing that a slide shows. Page Down goes through them in their order.
struct Cue {
    enum class Telling { None, Clocks, Run, Snapshot, Verdict };

    std::string text;
    std::vector<EventId> events; ///< selected
    ProcessId viewer;            ///< whose local view it is
    CutId cut;
    SnapshotId snapshot;
    PredicateId predicate;
    std::optional<std::string> verdict; ///< its name, or empty for the one that the diagram opens with

    // What is not given follows from the above, and from the diagram.
    std::optional<Telling> story;
    std::optional<Stamps> stamps;
    std::optional<Beside> beside;

    bool hidesStamps = false;
    bool asks = false;
};

} // namespace lightcone
