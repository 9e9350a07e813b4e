#pragma once

#include "core/exercises/problem.h"
#include "core/figure/scene.h"

namespace lightcone {

/// A problem's diagram with the answers so far drawn in: arrows, a cut, or the events that have been picked.
struct QuestionPicture {
    DocumentPtr document;
    Layout layout;
    Figure figure;
};
QuestionPicture questionPicture(const Problem& problem, const Typeface& typeface, const Answers& answers = {},
                                std::vector<Subject> lit = {});

/// At a step of its solution, or without one, at the end.
Figure solutionFigure(const Problem& problem, const Typeface& typeface, std::optional<int> step = std::nullopt);

} // namespace lightcone
