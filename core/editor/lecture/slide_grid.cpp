#include "core/editor/lecture/slide_grid.h"

#include "core/picture/figure/framing.h"
#include "core/picture/slides/slide_plan.h"

namespace lightcone {

namespace {

constexpr Point leastCell{195, 135};

/// Its lines alone, as no text could be read at this size.
Figure outlineOf(const DocumentPtr& document) {
    if (!document->ok() || isLongDiagram(document->diagram) || document->diagram.processes.empty()) return {};
    Picture picture = pictureOf(document, {{Stamps::None, document->diagram.view.orientation}});
    std::vector<Caption> captions;
    Figure figure = buildBareFigure(document->diagram, document->analysis, picture.layout, picture.scene, captions);
    figure.texts.clear();
    return figure;
}

} // namespace

SlideGrid::SlideGrid(Binder& binder, Point screen, double unit)
    : binder_(binder), screen_(screen), unit_(unit),
      columns_(std::clamp(static_cast<int>(screen.x / unit / leastCell.x), 1, 5)),
      rows_(std::clamp(static_cast<int>((screen.y / unit - 24) / leastCell.y), 1, 4)), chosen_(binder.current()) {}

void SlideGrid::move(int across, int down) {
    chosen_ = std::clamp(chosen_ + across + down * columns_, 0, binder_.count() - 1);
}

Box SlideGrid::cellOf(int slide) const {
    const Point size{screen_.x / columns_, (screen_.y - 24 * unit_) / rows_};
    const int column = (slide - first()) % columns_;
    const int row = (slide - first()) / columns_;
    return Box::around({(column + 0.5) * size.x, (row + 0.5) * size.y}, size.x, size.y).grown(-6 * unit_);
}

bool SlideGrid::pointAt(Point place) {
    for (int slide = first(); slide < std::min(first() + columns_ * rows_, binder_.count()); ++slide) {
        if (!cellOf(slide).contains(place)) continue;
        chosen_ = slide;
        return true;
    }
    return false;
}

Figure SlideGrid::draw() {
    const Font font{fonts::label.size * unit_, Weight::Medium};
    Easel easel(typeface(), {});
    const int end = std::min(first() + columns_ * rows_, binder_.count());
    for (int slide = first(); slide < end; ++slide) {
        const Box cell = cellOf(slide);
        const bool chosen = slide == chosen_;
        Shape& frame = easel.addRoundedBox(Role::Shade, {}, cell, 5 * unit_);
        frame.stroke = Stroke{{chosen ? Ink::Accent : Ink::Line}, (chosen ? 2.5 : 0.8) * unit_};
        if (slide == binder_.current()) frame.fill = Colour{Ink::Accent, 0.07};
        Box room = cell.grown(-6 * unit_);
        Block title;
        title.add(setParagraph(typeface(), say("%1. %2", slide + 1, binder_.titleOf(slide)), font, room.width(), 2),
                  Role::Title, {});
        easel.put(title, {room.left, room.top});
        room.top += 2 * font.lineHeight();
        const auto [known, fresh] = pictures_.try_emplace(slide);
        if (fresh) known->second = outlineOf(binder_.documentOf(slide));
        if (const Box& body = known->second.body; !body.empty()) {
            const double scale = std::max(1e-3, std::min(room.width() / body.width(), room.height() / body.height()));
            addPlaced(easel.figure, known->second, scale, room.centre() - body.centre() * scale);
        }
    }
    Block foot;
    foot.add(setElided(typeface(),
                       say("Slides %1 to %2 of %3. Click one, or use the arrows and Enter.", first() + 1, end,
                           binder_.count()),
                       font, screen_.x - 12 * unit_),
             Role::Caption, {Ink::Quiet});
    easel.put(foot, {6 * unit_, screen_.y - 22 * unit_});
    return std::move(easel.figure);
}

} // namespace lightcone
