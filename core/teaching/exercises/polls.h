#pragma once

#include "core/teaching/exercises/problem.h"
#include "core/theory/lattice/detection.h"

#include <map>

namespace lightcone {

/// A question for a show of hands: the right answer among those that slips give.
struct Poll {
    struct Option {
        std::string text;
        bool right = false;
        std::string remark; ///< what leads to a wrong one
    };

    std::string question;
    std::vector<Option> options; ///< in an order that says nothing about them
    std::vector<EventId> about;

    const Option& answer() const { return *std::ranges::find(options, true, &Option::right); }
};

/// By the step of the Story that answers them. Steps with no tempting wrong answer have none.
std::multimap<int, Poll> pollsOf(const DocumentPtr& document, const Story& story, Stamps stamps);

Poll relationPoll(const Document& document, EventId a, EventId b, Stamps shown);
Poll cutPoll(const Document& document, CutId cut);
/// None if the verdicts leave it open.
std::optional<Poll> predicatePoll(const Predicate& predicate, const Verdicts& verdicts);

} // namespace lightcone
