#pragma once

#include "core/model/simulation.h"
#include "core/teaching/exercises/answers.h"

// What the topics on replication and consensus share: they show a part of a simulated run, and ask for values.

namespace lightcone {

/// Null unless the problem is about a run of that protocol.
const Simulation* runOf(const Problem& problem, std::string_view protocol);

/// The processes and their faults, with those messages and those events. The maps give their labels.
DocumentPtr excerptOf(const Diagram& diagram, const std::map<MessageId, std::string>& messages,
                      const std::map<EventId, std::string>& events);

/// The values of its `do` lines, each once. None if one of them is more than a word or a plain number.
std::optional<Strings> valuesOf(const Simulation& run);

/// A wrong choice that has a name.
struct Lure {
    std::string choice;
    Slip slip = Slip::None;
    std::string text;
};
/// One of some words. `others` are further ways to write them, and `advice` is for any other mistake.
Blank wordBlank(std::string prompt, const Strings& choices, const std::string& key, const std::vector<Lure>& lures,
                const std::string& advice, Vocabulary others = {});

} // namespace lightcone
