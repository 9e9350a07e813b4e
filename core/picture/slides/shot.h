#pragma once

#include "core/picture/drawing/viewing.h"
#include "core/teaching/exercises/polls.h"
#include "core/teaching/explain/global_states.h"

namespace lightcone {

/// What one press of Page Down brings.
struct Beat {
    int step = 0; ///< of the Story
    Sentences said;
    int rule = -1;
    std::shared_ptr<const Poll> poll;
    bool answered = false;
    std::shared_ptr<const Finding> finding; ///< about a predicate, with its state or its run

    bool asking() const { return poll && !answered; }
};

/// One cue of a slide, worked out: how the diagram is looked at, and the beats that it takes.
struct Shot {
    DocumentPtr document;
    Viewing viewing;
    std::shared_ptr<const Story> story;
    Beside beside = Beside::None;
    std::vector<Beat> beats; ///< never empty
    Strings points;          ///< on a slide with no process, the texts of its cues so far

    /// With the state or the run that the beat is about.
    Viewing viewingAt(std::size_t beat) const;
};

/// A diagram without `show` lines has one cue, which shows it as it opens.
inline int countCues(const Diagram& diagram) {
    return std::max<int>(1, std::ssize(diagram.cues));
}
Viewing viewingOfCue(const Diagram& diagram, int cue);

/// With `asks`, there are questions even if the cue asks for none.
Shot shotOf(const DocumentPtr& document, int cue, bool asks);
/// The same where the lecturer has turned to another view, which has that Story.
Shot shotOf(const DocumentPtr& document, int index, bool asks, Viewing viewing, std::shared_ptr<const Story> story);

} // namespace lightcone
