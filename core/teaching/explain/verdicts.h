#pragma once

#include "core/teaching/explain/story.h"
#include "core/theory/causality/views.h"

namespace lightcone {

VerdictId verdictOf(Model model);
VerdictId verdictOf(Property property);
VerdictId synchronousVerdict();
std::optional<Model> modelOf(VerdictId verdict);

/// The answer to one question about a whole diagram.
struct Verdict {
    std::string title;
    std::string definition;
    std::optional<bool> holds;
    Sentence summary;  ///< its subjects are the culprits
    Sentences reasons; ///< one for each link of the argument
};

/// Those that the diagram has something for.
std::vector<VerdictId> verdictsOf(const Diagram& diagram);
/// None if the diagram has nothing for it. `causal` is the model if there are operations.
VerdictId verdictNamed(const Diagram& diagram, std::string_view word);
/// The one that is wanted, if there is such a one. Otherwise the strongest model that applies, or the first property
/// that fails. It can be none.
VerdictId shownVerdict(const Diagram& diagram, const Analysis& analysis, VerdictId wanted = {});
Verdict verdictOn(const Diagram& diagram, const Analysis& analysis, VerdictId verdict);
/// The definition, then the witness or the argument piece by piece, and last the verdict.
Story verdictStory(const Diagram& diagram, const Analysis& analysis, VerdictId verdict);

/// Such as "Uniform reliable, FIFO, not causal, totally ordered."
std::string strongestAbstraction(const BroadcastVerdicts& verdicts);

/// Which processes can tell two runs apart, and by what. The subjects are those of the second run.
Sentences describeViews(const Diagram& first, const Diagram& second, const ViewComparison& comparison);

} // namespace lightcone
