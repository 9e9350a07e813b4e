#pragma once

#include "core/picture/slides/shot.h"

namespace lightcone {

// A slide is measured in the units of a figure. It is so high that the smallest type of a figure has 24 pixels on a
// screen of 1,080.
inline constexpr double slideHeight = 1080 * fonts::label.size / 24;
inline constexpr Point wideSlide{slideHeight * 16 / 9, slideHeight};
inline constexpr double slideMargin = 20;

/// Pixels per unit on a screen of that size. One that is narrower than 4 : 3 gets a higher slide.
inline double slideUnit(Point screen) {
    return std::min(screen.y, screen.x * 3 / 4) / slideHeight;
}

/// A point p of a figure lies at p · scale + offset.
struct Framing {
    double scale = 1;
    Point offset;

    Point of(Point point) const { return point * scale + offset; }
    Point within(Point point) const { return (point - offset) * (1 / scale); }
    Box within(const Box& box) const {
        return Box::around(within(box.centre()), box.width() / scale, box.height() / scale);
    }
};

/// Where things lie on a slide. It has room for all of its cues and beats, so nothing moves from one to the next.
struct SlidePlan {
    Point size;
    std::string title;
    Box diagram;
    Box beside;      ///< empty if nothing is to stand there
    double band = 0; ///< the top of the words under both
    Fit fit;
    Box needed; ///< by the diagram, in its own units
    Framing framing;

    /// Whether all of the diagram is in view.
    bool whole() const {
        return needed.width() * framing.scale <= diagram.width() + 1 &&
               needed.height() * framing.scale <= diagram.height() + 1;
    }
    /// Brings a point of the diagram into view, with room ahead of it. Nothing moves while it is in view.
    Framing following(Framing now, Point focus, Orientation orientation) const;
};

/// A diagram that does not fit stays legible and shows a part, unless it may `shrink`. A long one is not laid out
/// anew, and may come with its layout.
SlidePlan planSlide(std::span<const Shot> shots, const std::string& title, Point size, bool shrink = false,
                    const Layout* given = nullptr);

/// Whether only the part in view is built, and it keeps its usual layout.
bool isLongDiagram(const Diagram& diagram);

} // namespace lightcone
