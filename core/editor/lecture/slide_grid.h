#pragma once

#include "core/editor/lecture/binder.h"

namespace lightcone {

/// The overview of a deck: a small picture and the title of each slide, a page at a time. Places are in pixels.
class SlideGrid {
public:
    /// The lecturer's text has `unit` pixels for each unit of a slide.
    SlideGrid(Binder& binder, Point screen, double unit);

    int chosen() const { return chosen_; }
    /// By columns and rows.
    void move(int across, int down);
    /// False if no slide lies there.
    bool pointAt(Point place);
    Figure draw();

private:
    int first() const { return chosen_ - chosen_ % (columns_ * rows_); }
    Box cellOf(int slide) const;

    Binder& binder_;
    Point screen_;
    double unit_;
    int columns_;
    int rows_;
    int chosen_;
    std::map<int, Figure> pictures_;
};

} // namespace lightcone
