#pragma once

#include "core/model/diagram.h"

namespace lightcone {

// A process's view is its initial values and then, for each event, its label, its assignments, and the label, the
// amounts and the other process of what it sends and receives. It is all that the process can act on.

struct ViewComparison {
    struct Entry {
        std::string name;
        ProcessId first; ///< in each run, if it is there
        ProcessId second;
        /// The first event that differs or is missing, from 1. 0 for the initial values, or if one run lacks it.
        std::optional<int> difference;
    };

    std::vector<Entry> processes; ///< those of the first run, and then the others
    bool sameComputation = false; ///< all views are equal, and the messages join the same events
};

ViewComparison compareViews(const Diagram& first, const Diagram& second);

} // namespace lightcone
