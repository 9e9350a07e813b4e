#include "core/editor/canvas/viewport.h"

#include "core/model/simulation.h"
#include "core/picture/figure/framing.h"
#include "core/picture/figure/lettering.h"

namespace lightcone {
namespace {

constexpr double smallestScale = 0.08;
constexpr double largestScale = 8;
/// Below this, labels could not be read.
constexpr double smallestLabelled = 0.3;
/// Below this, a long diagram has too much in view for its figure.
constexpr double smallestNear = 0.4;
/// In pixels. On a phone, a small picture to pinch is of more use than a corner of a large one.
constexpr double narrowest = 460;
/// In pixels, the room before the lines of a far view, for their names.
constexpr double farMargin = 90;

} // namespace

Viewport::Viewport(Session& session, Presenter& presenter) : session_(session), presenter_(presenter) {
    listeners_.on(presenter.planned, [this] {
        place(presenter_.plan().framing);
        followStep();
    });
    listeners_.on(presenter.changed, [this] { followStep(); });
    listeners_.on(session.opened, [this] { showAnew(); });
    listeners_.on(session.changed, [this] { follow(); });
    listeners_.on({&session.litChanged, &session.glided, &session.player().moved}, [this] { invalidate(); });
    listeners_.on(session.player().stepChanged, [this] {
        if (presenter_.active()) return followStep();
        if (const Story* story = session_.story(); story && !session_.inGesture())
            if (const auto& stressed = story->steps[session_.player().step()].stressed; !stressed.empty())
                reveal(stressed.front());
    });
}

void Viewport::place(Framing framing) {
    std::tie(scale_, offset_) = std::pair(framing.scale * presenter_.unit(), framing.offset * presenter_.unit());
    invalidate();
    viewChanged();
}

void Viewport::followStep() {
    const Story* story = session_.story();
    if (!presenter_.active() || !story || session_.inGesture()) return invalidate();
    const Layout& layout = session_.layout();
    const Framing now = framing();
    const Framing next = presenter_.plan().following(
        now, focusOf(session_.diagram(), layout, *story, session_.player().aim()), layout.orientation);
    next.offset == now.offset ? invalidate() : place(next);
}

double Viewport::smallestOnOpening() const {
    if (touching_ && std::min(width(), height()) < narrowest && !crowded()) return smallestLabelled;
    // Cards are there to be read.
    if (roomAhead(session_.diagram()) > 0) return 0.62;
    return session_.diagram().simulation ? smallestNear : 0.5;
}

void Viewport::invalidate() {
    figure_.reset();
    damaged();
}

bool Viewport::crowded() const {
    return isLongDiagram(session_.diagram());
}

bool Viewport::far() const {
    return !presenter_.active() && scale_ < smallestNear && isLongDiagram(session_.diagram());
}

Point Viewport::scales() const {
    if (!far()) return {scale_, scale_};
    const Layout& layout = session_.layout();
    const double room = layout.turned(size_).y - 40;
    const double fitting = std::max(room / static_cast<double>(layout.lanes.size() + 1), 3.0) / layout.laneGap;
    return layout.turned({scale_, std::max(scale_, std::min(fitting, smallestNear))});
}

double Viewport::wholeScale() const {
    const Layout& layout = session_.layout();
    return (layout.turned(size_).x - farMargin - 30) / (layout.extent.to - layout.extent.from);
}

Box Viewport::visibleBox() const {
    Box box;
    box.include(toFigure({0, 0}));
    box.include(toFigure(size_));
    return box;
}

Interval Viewport::visibleStretch() const {
    const Box box = session_.layout().inLines(visibleBox());
    return {box.left, box.right};
}

Scene Viewport::scene() const {
    Scene scene = session_.scene();
    const Interval visible = visibleStretch();
    // The captions or the title stand beyond the ends of upright lines.
    const bool horizontal = session_.layout().orientation == Orientation::Horizontal;
    if (!presenter_.active())
        scene.reach = std::max(visible.to - (horizontal ? 28 / scale_ : 80), session_.layout().extent.to);
    // A simulation's arrows are told apart by its legend.
    if (horizontal && (session_.diagram().simulation || scene.verdict) && visible.from > session_.layout().extent.from)
        scene.captionsFrom = visible.from + 16;
    scene.labels = scale_ >= smallestLabelled;
    // Rounded outwards, so that labels do not change places with every pixel of panning.
    constexpr double chunk = 400;
    const auto rounded = [](double from, double to) {
        return Interval{std::floor(from / chunk - 0.5) * chunk, std::ceil(to / chunk + 0.5) * chunk};
    };
    if (isLongDiagram(session_.diagram())) {
        const Box box = session_.layout().inLines(visibleBox());
        scene.window = rounded(box.left, box.right);
        scene.breadth = rounded(box.top, box.bottom);
    }
    return scene;
}

const Figure& Viewport::figure() {
    if (figure_) return *figure_;
    built_ = scene();
    if (presenter_.active()) {
        DrawnSlide slide = presenter_.draw(built_, framing());
        addPlaced(surround_ = {}, std::move(slide.surround), presenter_.unit(), {});
        lattice_ = std::move(slide.lattice);
        return *(figure_ = std::move(slide.diagram));
    }
    figure_ = far() ? Figure() : buildFigure(session_.diagram(), session_.analysis(), session_.layout(), built_);
    return *figure_;
}

const Figure& Viewport::surround() {
    figure();
    return surround_;
}

std::optional<Frontier> Viewport::stateAt(Point place) {
    for (const Shape& shape : presenter_.active() ? std::span(surround().shapes) : std::span<const Shape>())
        if (shape.subject.kind == Subject::Kind::State && shape.bounds().contains(place))
            return frontierOf(lattice_.cuts[shape.subject.index]);
    return std::nullopt;
}

/// The figure lasts until the view leaves what it was built for.
void Viewport::moved() {
    const auto frame = [](const Scene& s) { return std::tie(s.window, s.breadth, s.reach, s.labels, s.captionsFrom); };
    if (const Scene now = scene(); presenter_.active() || frame(now) != frame(built_)) figure_.reset();
    damaged();
    viewChanged();
}

Box Viewport::neededBox() const {
    const Layout& layout = session_.settledLayout();
    Scene scene{Stamps::Both};
    scene.cuts = Scene::Cuts::Faint;
    scene.reach = layout.extent.to;
    if (isLongDiagram(session_.diagram())) {
        scene.window = {layout.extent.from, layout.extent.from + 600};
        scene.breadth = {-1, 4000};
    }
    const Figure whole = buildFigure(session_.diagram(), session_.analysis(), layout, scene);
    Box box = whole.body;
    box.include(layout.point(layout.extent.from, -66));
    box.include(
        layout.point(layout.extent.to,
                     static_cast<double>(std::max<std::size_t>(layout.lanes.size(), 1) - 1) * layout.laneGap + 56));
    // An event at the very start of a line lengthens it backwards.
    if (session_.diagram().events.empty() && session_.diagram().operations.empty())
        box.include(layout.point(layout.inLines(box).left - 0.6 * layout.axis.unit(), 0));
    box.right = std::max(box.right, box.left + 440);
    // A simulation's captions say what has come of it.
    if (!session_.diagram().operations.empty() || !session_.diagram().acts.empty()) box.bottom += 40;
    box.bottom = std::max(box.bottom + 44, session_.diagram().simulation ? whole.bounds.bottom - 16 : box.bottom);
    return box.grown(16);
}

void Viewport::fit() {
    if (presenter_.active()) return presenter_.planAnew();
    const bool isLong = isLongDiagram(session_.diagram());
    showStart(isLong ? smallestNear : smallestScale);
    const Layout& layout = session_.layout();
    const Box box = neededBox();
    if (!isLong || scale_ <= std::min(width() / box.width(), height() / box.height())) return;
    const double breadth = static_cast<double>(layout.lanes.size() - 1) * layout.laneGap;
    const double room = layout.turned(size_).y;
    scale_ = std::min({wholeScale(), 0.99 * smallestNear, room / (breadth + layout.laneGap)});
    offset_ = layout.point(farMargin - layout.extent.from * scale_,
                           std::max(16.0, (room - breadth * layout.turned(scales()).y) / 2));
    if (layout.orientation == Orientation::Up) offset_.y += height();
    moved();
}

void Viewport::showStart(double smallest) {
    const Box box = neededBox();
    const bool horizontal = session_.layout().orientation == Orientation::Horizontal;
    const double wide = width() / box.width();
    const double tall = height() / box.height();
    scale_ = std::min({wide, tall, 1.3});
    if (scale_ < smallest) scale_ = std::clamp(horizontal ? tall : wide, smallestOnOpening(), 1.0);
    const Point spare{std::max(0.0, width() - box.width() * scale_), std::max(0.0, height() - box.height() * scale_)};
    // Spare room goes to the end of the lines, where it can be drawn on.
    offset_ =
        Point{spare.x * (horizontal ? 0 : 0.5), spare.y * (horizontal ? 0.4 : 0)} - Point{box.left, box.top} * scale_;
    if (session_.layout().orientation == Orientation::Up) offset_.y = height() - box.bottom * scale_;
    fitting_ = scale_ <= std::min(wide, tall) && scale_ >= smallestOnOpening();
    unmoved_ = true;
    onResult_ = false;
    withStory_ = session_.story() != nullptr;
    orientation_ = session_.layout().orientation;
    lanes_ = session_.layout().lanes.size();
    end_ = session_.layout().extent.to;
    invalidate();
    viewChanged();
}

bool Viewport::showsResult() const {
    return session_.viewing().overlay == Overlay::Protocol && session_.player().atEnd();
}

void Viewport::showAnew() {
    if (presenter_.active()) return;
    showStart(smallestOnOpening());
    if (const auto& history = session_.analysis().history; history && !fitting_) {
        if (const OperationId fault = (*history)[Model::Linearizable].fault) {
            const Layout& layout = session_.layout();
            const Operation& operation = session_.diagram().operations[fault];
            const Box seen = layout.inLines(visibleBox());
            const double across = layout.across[operation.process];
            if (across > seen.bottom - layout.laneGap)
                offset_ = offset_ - layout.point(0, across - seen.centre().y) * scale_;
            return centreOn(layout.axis.along(operation.until));
        }
    }
    if (fitting_ || !showsResult()) return;
    // A run that is too long for the screen opens where its last step is, or where it first breaks a check.
    const Layout& layout = session_.layout();
    const Interval visible = visibleStretch();
    double along = layout.extent.to + 40 + 0.8 * roomAhead(session_.diagram()) - (visible.to - visible.from) / 2;
    for (const Simulation::Check& check : session_.diagram().simulation->checks)
        if (check.holds == false && !check.culprits.empty())
            along = std::min(along, layout.along[check.culprits.back()]);
    if (along > (visible.from + visible.to) / 2) centreOn(along);
    unmoved_ = onResult_ = true;
}

void Viewport::follow() {
    invalidate();
    if (session_.inGesture() || presenter_.active()) return;
    const Layout& layout = session_.layout();
    // The view holds still under one who steers the run from its middle.
    if (session_.viewing().steering && session_.story() && !session_.player().atEnd() &&
        layout.orientation == orientation_)
        return viewChanged();
    const bool rerun = unmoved_ && showsResult() && layout.extent.to != end_;
    const bool reshaped = rerun || (fitting_ && layout.lanes.size() != lanes_);
    if (layout.orientation != orientation_ || reshaped) return showAnew();
    if (fitting_) {
        // What has been drawn moves as little as it can: not at all, or by panning, before the scale gives way.
        const Box needed = neededBox().grown(-17);
        const Box visible = visibleBox();
        if (needed.width() > visible.width() || needed.height() > visible.height()) return showAnew();
        offset_ = offset_ + Point{Interval{visible.left - needed.left, visible.right - needed.right}.clamp(0),
                                  Interval{visible.top - needed.top, visible.bottom - needed.bottom}.clamp(0)} *
                                scale_;
    }
    viewChanged();
}

void Viewport::zoom(double factor, std::optional<Point> around) {
    const Point fixed = around.value_or(size_ * 0.5);
    const Point held = toFigure(fixed);
    // A slide has no far view to stand in for a long diagram.
    if (presenter_.active() && crowded()) factor = std::max(factor, smallestNear / scale_);
    scale_ = std::clamp(scale_ * factor,
                        isLongDiagram(session_.diagram()) ? std::min(smallestScale, 0.8 * wholeScale())
                                                          : std::min(smallestScale, scale_),
                        largestScale);
    pan(fixed - toScreen(held));
}

void Viewport::pan(Point distance) {
    // Some of the diagram always stays in view.
    const Layout& layout = session_.layout();
    Box all;
    all.include(toScreen(layout.point(layout.extent.from, 0)) - offset_);
    all.include(
        toScreen(layout.point(layout.extent.to, layout.lanes.empty() ? 0 : layout.across[layout.lanes.back()])) -
        offset_);
    constexpr double keep = 40;
    offset_ = {Interval{keep - all.right, width() - keep - all.left}.clamp(offset_.x + distance.x),
               Interval{keep - all.bottom, height() - keep - all.top}.clamp(offset_.y + distance.y)};
    fitting_ = unmoved_ = false;
    moved();
}

void Viewport::centreOn(double along) {
    const Interval visible = visibleStretch();
    pan(session_.layout().point(((visible.from + visible.to) / 2 - along) * scale_, 0));
}

void Viewport::reveal(Subject subject) {
    const Layout& layout = session_.layout();
    const EventId event = subject.message() ? session_.diagram().messages[subject.message()].send : subject.event();
    const std::optional<Point> point =
        event ? layout.point(layout.along[event], session_.diagram().processOf(event)) : locate(figure(), subject);
    if (point && presenter_.active()) return place(presenter_.plan().following(framing(), *point, layout.orientation));
    if (!point) return;
    const Box inside{12, 12, width() - 12, height() - 12};
    const Point ahead = layout.point(event && session_.story() && !fitting_ ? roomAhead(session_.diagram()) : 0, 0);
    if (inside.contains(toScreen(*point)) && inside.contains(toScreen(*point + ahead))) return;
    const Point at = toScreen(*point + ahead * 0.5);
    pan(Point{Interval{width() * 0.3, width() * 0.7}.clamp(at.x),
              at.y < 12 || at.y > height() - 12 ? height() / 2.0 : at.y} -
        at);
}

Figure Viewport::namesOutOfView() const {
    const Layout& layout = session_.layout();
    const double edge = visibleStretch().from;
    Figure names;
    if (far() || presenter_.active() || edge < lines().from) return names;
    for (const ProcessId p : layout.lanesWithin(built_.breadth)) {
        const TextLine line = processBlock(typeface(layout.face), session_.diagram().processes[p], {}).rows.at(0).line;
        const Point size{line.width, line.height()};
        const Box box = Box::around(layout.point(edge + 8 + layout.turned(size).x / 2, p), size.x, size.y);
        names.shapes.push_back(filledBox(box.grown(5), {Ink::Paper, 0.92}));
        names.texts.push_back({line, box});
    }
    return names;
}

Distant Viewport::distant() const {
    const Layout& layout = session_.layout();
    FarView view(session_, scales(), offset_, size_);
    const std::string sentence = view.drawAll();
    const auto write = [&](const TextLine& line, Point left, Ink ink) {
        const Box box = Box::around(left + Point{4 + line.width / 2, 0}, line.width, line.height());
        view.drawn.figure.shapes.push_back(filledBox({left.x, box.top, box.right + 4, box.bottom}, {Ink::Paper, 0.9}));
        view.drawn.figure.texts.push_back({line, box, Align::Left, {ink}});
    };
    const bool horizontal = layout.orientation == Orientation::Horizontal;
    const double room = horizontal ? font_.lineHeight() : farMargin;
    const auto stride = static_cast<std::size_t>(std::ceil(room / (layout.laneGap * layout.turned(scales()).y)));
    for (std::size_t lane = 0; lane < layout.lanes.size(); lane += stride) {
        const Point start = toScreen(layout.point(layout.extent.from, layout.lanes[lane]));
        const Point left = horizontal
                               ? Point{std::max(0.0, start.x - farMargin), start.y}
                               : Point{start.x - 12, layout.orientation == Orientation::Up
                                                         ? std::min(height() - 2.5 * font_.lineHeight(), start.y + 14)
                                                         : std::max(10.0, start.y - 14)};
        if (Box{0, 0, width(), height()}.contains(left))
            write(setElided(typeface(), session_.diagram().processes[layout.lanes[lane]].name, font_, farMargin - 12),
                  left, Ink::Text);
    }
    write(setPlain(typeface(), sentence, font_), {4, height() - font_.lineHeight()}, Ink::Quiet);
    return std::move(view.drawn);
}

void Viewport::resize(Point size, double textSize) {
    // The player that comes or goes under the canvas moves the diagram only if it must.
    const bool barred =
        size.x == size_.x && withStory_ != (session_.story() != nullptr) && orientation_ != Orientation::Up;
    size_ = size;
    font_.size = textSize;
    presenter_.setScreen(size);
    if (presenter_.active()) return;
    if (barred && fitting_) return follow();
    if ((fitting_ || ((touching_ || onResult_) && unmoved_)) && !session_.inGesture()) return showAnew();
    invalidate();
    viewChanged();
}

} // namespace lightcone
