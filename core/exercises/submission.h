#pragma once

#include "core/exercises/topics.h"

// Answers as a text file: `name: Ann`, then for each problem `problem vector-2-17` and lines such as `a: (1, 0)`.

namespace lightcone {

/// With no answers, it is the form to fill in. The questions stand in it as comments.
std::string writeSubmission(const std::vector<Problem>& problems, const std::vector<Answers>& answers = {});

struct MarkedSubmission {
    struct Entry {
        Problem problem;
        std::vector<Marking> markings;
        int score = 0;
    };
    std::string name;
    std::vector<Entry> entries;
    Diagnostics diagnostics; ///< with an error, nothing is marked
};

/// `given` is the diagram for codes of level 0.
MarkedSubmission markSubmission(std::string_view text, const DocumentPtr& given = nullptr);

} // namespace lightcone
