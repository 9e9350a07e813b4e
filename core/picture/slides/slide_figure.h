#pragma once

#include "core/picture/slides/slide_plan.h"

namespace lightcone {

inline constexpr Point headlineCorner{slideMargin, 12};
/// It leaves room for the slide's number.
inline double headlineWidth(Point slide) {
    return slide.x - 2 * slideMargin - 90;
}

/// One moment of a slide. It refers to its parts, which must outlive it.
struct SlideMoment {
    const Shot& shot;
    const Beat& beat;
    const Viewing& viewing;
    const Layout& layout;
    Scene scene;
    Sentence corner; ///< the slide's number
};

struct SlideLattice {
    Figure figure;
    LatticeMap map;
    Point focus;
};

struct DrawnSlide {
    Figure diagram;  ///< in its own units, and only what is in view
    Figure surround; ///< all else, in those of the slide
    LatticeMap lattice;

    Figure whole(const SlidePlan& plan, Framing framing) &&;
};

DrawnSlide drawSlide(const SlidePlan& plan, const SlideMoment& moment, Framing framing);

/// Where a step happens, in the diagram's units.
Point focusOf(const Diagram& diagram, const Layout& layout, const Story& story, int step);

/// The beat of a shot as a whole slide. `framing` follows its step.
Figure drawBeat(const SlidePlan& plan, const Shot& shot, std::size_t beat, const Layout& layout, Framing& framing,
                const std::string& number = {});

// Two parts, which a plan measures.
Figure drawSlideDiagram(const Shot& shot, const Beat& beat, const Viewing& viewing, const Layout& layout, Scene scene,
                        std::vector<Caption>& captions);
SlideLattice drawSlideLattice(const Shot& shot, const Viewing& viewing, std::vector<Subject> lit);

} // namespace lightcone
