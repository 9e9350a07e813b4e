#pragma once

#include "core/lab/search/choices.h"
#include "core/lab/search/explorer.h"

// The machine as the network: it looks for a run of a scenario that breaks a check.

namespace lightcone {

struct SearchOptions {
    Strings checks;
    FaultBounds bounds;
    double effort = 1; ///< 1 is a few seconds
};

/// The check and the faults of the run's challenge. Without one, the safety checks that its options promise.
SearchOptions usualSearch(const Diagram& diagram);

struct SearchResult {
    std::string broken; ///< the name of the check, or empty
    bool exhausted = false;
    std::int64_t schedules = 0;
    std::int64_t states = 0;
    Choices choices;   ///< as few as it could find; none if the document's own run breaks the check
    DocumentPtr found; ///< the document with those choices in place of its own
};

/// The document must have a simulation, and that the checks. Throws Failure if it is past the limits.
SearchResult searchSchedules(const DocumentPtr& document, const SearchOptions& options);

} // namespace lightcone
