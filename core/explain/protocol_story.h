#pragma once

#include "core/explain/story.h"
#include "core/model/simulation.h"

// A simulated run in words. The diagram must have one.

namespace lightcone {

/// An opening, a step for each of the simulation's, and the verdict.
Story protocolStory(const Diagram& diagram);

/// Each process's state after so many steps of the simulation.
Table<ProcessId, std::string> statesAfter(const Diagram& diagram, std::size_t steps);

Sentence describeCheck(const Simulation::Check& check);
/// The true error of an adjusted clock, beside its bound.
Sentence describeError(const Diagram& diagram, const Simulation::Adjustment& adjustment);
std::string resultText(const Simulation& run, const std::string& key, const Simulation::Result& result);

/// Of the clocks at the end of the plot.
struct Skew {
    double internal = 0; ///< between the two that are furthest apart
    double external = 0; ///< between real time and the one furthest from it
    double drift = 0;    ///< the option `rho`, or else the greatest that a clock has
    /// How long until drift could break the option `within`. None without that or without drift.
    std::optional<double> internalFor;
    std::optional<double> externalFor;
};
Skew skewOf(const Diagram& diagram);
Sentences describeSkew(const Diagram& diagram);

} // namespace lightcone
