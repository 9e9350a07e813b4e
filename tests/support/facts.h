#pragma once

#include "core/model/diagram.h"

namespace lightcone::test {

/// Everything that a diagram says, by names alone: "time a" → "2.5", "message a -> d" → its label and amounts.
using Facts = std::map<std::string, std::string>;
Facts factsOf(const Diagram& diagram);

/// The keys that are in only one of the two, or have different values.
std::vector<std::string> changedFacts(const Facts& before, const Facts& after);

} // namespace lightcone::test
