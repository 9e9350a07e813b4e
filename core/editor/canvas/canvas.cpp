#include "core/editor/canvas/canvas.h"

#include "core/editor/canvas/context_menu.h"
#include "core/model/names.h"
#include "core/picture/figure/framing.h"
#include "core/picture/figure/lettering.h"
#include "core/text/readable.h"

namespace lightcone {
namespace {

/// In pixels: how near the pointer must be to hit something, and how far it must move to drag.
constexpr double hitDistance = 7;
constexpr double dragDistance = 4;

} // namespace

Canvas::Canvas(Session& session, Binder& binder, Presenter& presenter)
    : Viewport(session, presenter), binder_(binder), navigator_(session) {
    listeners_.on({&session.opening, &presenter.planned}, [this] { grid_.reset(); });
    listeners_.on(session.refused, [this](const std::string& reason) { notify(reason); });
    listeners_.on(session.detailsWanted, [this](Subject subject) { reveal(subject); });
    // What was pressed on, or is being dragged, belongs to a text that is gone.
    listeners_.on({&session.history().changed, &session.opened}, [this] { dropGesture(); });
}

void Canvas::setTool(const Tool& tool) {
    tool_ = &tool;
    present({});
}

void Canvas::setSpot(bool on) {
    spot_ = on;
    damaged();
}

void Canvas::setOverview(bool shown) {
    grid_.reset();
    if (shown) grid_.emplace(binder_, size(), presenter().active() ? presenter().unit() : 1);
    presenter().setBlank(false);
    present({});
}

void Canvas::leaveOverview() {
    const int slide = grid_->chosen();
    setOverview(false);
    presenter().goTo(slide);
}

bool Canvas::keyInOverview(Key key) {
    const auto is = [key](Key wanted) { return key == wanted ? 1 : 0; };
    grid_->move(is(Key::Right) - is(Key::Left), is(Key::Down) - is(Key::Up));
    key == Key::Escape ? setOverview(false) : damaged();
    return key != Key::Other;
}

void Canvas::notify(const std::string& text) {
    notice_ = text;
    noticeAt_ = pointed_ ? position_ : placeOf(session().viewing().selected());
    noticeLeft_ = 2.5 + 0.04 * static_cast<double>(text.size());
    if (!text.empty()) session().shell().wake();
    damaged();
}

bool Canvas::tick(double seconds) {
    noticeLeft_ -= seconds;
    if (!notice_.empty() && noticeLeft_ <= 0) notify({});
    return !notice_.empty();
}

std::string Canvas::notice() const {
    if (!feedback_.refusal.empty()) return feedback_.refusal;
    return feedback_.tip.empty() ? notice_ : feedback_.tip;
}

Point Canvas::placeOf(Subject subject) {
    const std::optional<Point> point = subject ? locate(figure(), subject) : std::nullopt;
    return point ? toScreen(*point) : size() * 0.5;
}

std::string Canvas::description() const {
    const std::vector<Subject>& selection = session().viewing().selection;
    if (presenter().active() && (selection.empty() || presenter().ownsSelection())) {
        Strings lines{presenter().plan().title};
        for (const Sentence& sentence : presenter().beat().said) lines.push_back(sentence.text);
        lines.insert(lines.end(), presenter().shot().points.begin(), presenter().shot().points.end());
        return readable(join(lines, "\n"));
    }
    if (selection.size() > 3) return say("%1 things selected", selection.size());
    const auto title = [&](Subject subject) { return readable(subjectTitle(session().diagram(), subject)); };
    return selection.empty() ? say("Nothing selected") : listOf(wordsFor(selection, title));
}

Pointer Canvas::pointerAt(Point position, Modifiers modifiers) {
    const Point at = toFigure(position);
    const double tolerance = (touching() ? 2 : 1) * hitDistance / scale();
    Pointer pointer{
        at, hitTest(figure(), at, tolerance), modifiers.shift, modifiers.alt || modifiers.control, tolerance, lines()};
    const auto [subject, role] = pointer.hit;
    if (role < Role::Name || !(subject.event() || subject.message()) || !isWritten(session().document(), subject))
        return pointer;
    Box& label = pointer.label.emplace();
    for (const Text& text : figure().texts)
        if (text.subject == subject && text.role >= Role::Name) label.include(text.box);
    return pointer;
}

void Canvas::present(Feedback feedback) {
    feedback_ = std::move(feedback);
    damaged();
}

void Canvas::dropGesture() {
    if (press_ != Press::None) press_ = Press::Spent;
    gesture_.reset();
    present({});
}

void Canvas::press(Point at, Button button, Modifiers modifiers) {
    if (press_ == Press::Dragging) return;
    if (covered()) {
        if (grid_ && grid_->pointAt(at)) leaveOverview();
        return presenter().setBlank(false);
    }
    if (const std::optional<Frontier> state = stateAt(at))
        return session().look([&](Viewing& viewing) { viewing.goTo(session().diagram(), *state); });
    pointed_ = true;
    notice_.clear();
    position_ = at;
    start_ = pointerAt(position_, modifiers);
    if (button == Button::Left) press_ = Press::Down;
    if (button == Button::Middle) press_ = Press::Panning;
}

void Canvas::startDrag() {
    gesture_ = far() ? nullptr : tool_->drag(session(), start_);
    press_ = gesture_ ? Press::Dragging : Press::Panning;
    editing_ = gesture_ && !gesture_->name().empty();
    session().light({});
    postponed_ = editing_ && isLarge(session().document()) && !session().stale();
    if (editing_ && !postponed_ && !session().beginGesture()) dropGesture();
}

void Canvas::move(Point at, bool held, Modifiers modifiers) {
    if (grid_ && grid_->pointAt(at)) damaged();
    if (covered()) return;
    pointed_ = true;
    // A dialog of progress may have taken the release.
    if (press_ != Press::None && !held) {
        dropGesture();
        press_ = Press::None;
        session().cancelGesture();
    }
    const Point shift = at - position_;
    if (press_ == Press::Down && std::abs(shift.x) + std::abs(shift.y) < (touching() ? 2 : 1) * dragDistance) return;
    position_ = at;
    if (press_ == Press::Down) startDrag();
    if (press_ == Press::Panning) {
        pan(shift);
        return present({.cursor = PointerShape::ClosedHand});
    }
    const Pointer pointer = pointerAt(position_, modifiers);
    if (gesture_) {
        Feedback feedback = gesture_->move(session(), pointer);
        if (postponed_ && feedback.stroke.empty()) feedback.stroke = {start_.at, pointer.at};
        return present(std::move(feedback));
    }
    if (press_ != Press::None) return;
    if (far()) return present({.cursor = PointerShape::OpenHand});
    session().light(pointer.hit && !pointer.line() ? std::vector{pointer.hit.subject} : std::vector<Subject>());
    present(stateAt(at) ? Feedback{.cursor = PointerShape::Pointing} : clickingTool().hover(session(), pointer));
}

void Canvas::release(Point at, Button button, Modifiers modifiers) {
    if (button == Button::Right || (press_ == Press::Dragging && button != Button::Left)) return;
    const DocumentPtr before = session().history().current();
    if (std::exchange(press_, Press::None) == Press::Down) {
        if (far()) notify(say("This is too far away to draw or select. Double-click to zoom in."));
        else clickingTool().click(session(), start_);
    }
    if (const std::unique_ptr<Gesture> gesture = std::move(gesture_)) {
        const Pointer last = pointerAt(at, modifiers);
        const std::string refusal =
            postponed_ && session().beginGesture() ? gesture->move(session(), last).refusal : feedback_.refusal;
        gesture->finish(session(), last);
        if (editing_) session().endGesture(gesture->name());
        notify(refusal);
    }
    if (session().history().current() != before && tool_ != &drawTool()) toolUsed();
    present({});
}

void Canvas::doubleClick(Point at, Button button, Modifiers modifiers) {
    if (far()) {
        notify({});
        return zoom(0.8 / scale(), at);
    }
    press(at, button, modifiers);
    if (button != Button::Left || press_ != Press::Down || !start_.hit || start_.line() || start_.shift ||
        presenter().active())
        return;
    press_ = Press::Spent;
    session().detailsWanted(start_.hit.subject);
}

void Canvas::leave() {
    pointed_ = false;
    if (gesture_) return;
    session().light({});
    present({});
}

Menu Canvas::menuAt(std::optional<Point> at, Modifiers modifiers) {
    if (gesture_ || covered()) return {};
    Pointer pointer = pointerAt(at.value_or(Point()), modifiers);
    if (!at) pointer.hit = {session().viewing().selected(), Role::Name};
    return contextMenu(*this, session(), pointer);
}

bool Canvas::key(Key key, Modifiers modifiers) {
    if (grid_) return keyInOverview(key);
    if (presenter().blank() && key != Key::Other) {
        presenter().setBlank(false);
        return true;
    }
    // Some clickers send arrows.
    const bool free = session().viewing().selection.empty() || presenter().ownsSelection();
    if (presenter().active() && free && !gesture_ && !modifiers.shift && !modifiers.control && key >= Key::Left &&
        key <= Key::Down) {
        key == Key::Right || key == Key::Down ? presenter().next() : presenter().previous();
    } else if (key != Key::Escape) {
        if (gesture_ || !navigator_.handle(key, modifiers)) return false;
        if (!session().viewing().selection.empty()) reveal(session().viewing().selection.back());
    } else if (gesture_) {
        dropGesture();
        session().cancelGesture();
    } else if (!free || (session().viewing().localView && !presenter().ownsSelection())) {
        session().look([](Viewing& viewing) {
            viewing.selection.clear();
            viewing.localView = {};
        });
    } else {
        escaped();
    }
    return true;
}

Figure Canvas::overlay() const {
    Figure figure;
    std::vector<Shape>& shapes = figure.shapes;
    if (session().stale() && !presenter().active()) shapes.push_back(filledBox(visibleBox(), {Ink::Paper, 0.3}));
    if (far()) return figure;
    const Stroke pen{{Ink::Wrong, 0.85}, 3};
    for (const std::vector<Point>& mark : session().viewing().penMarks) shapes.push_back(polyline(mark, pen));

    const Colour colour{feedback_.refusal.empty() ? Ink::Accent : Ink::Wrong};
    const auto disc = [&](Point centre, double radius, const Colour& fill) {
        shapes.push_back({.form = Shape::Form::Circle, .centre = centre, .radius = radius, .fill = fill});
    };
    if (feedback_.ghost) disc(*feedback_.ghost, 5.5, colour.faded(0.5));
    if (feedback_.stroke.size() > 1)
        shapes.push_back(polyline(feedback_.stroke,
                                  tool_ == &penTool() ? pen : Stroke{colour.faded(feedback_.arrow ? 1 : 0.3)},
                                  feedback_.arrow ? 11 : 0));
    if (feedback_.band)
        shapes.emplace_back(filledBox(*feedback_.band, colour.faded(0.08))).stroke = {colour, 1 / scale()};
    if (spot_ && pointed_) disc(toFigure(position_), 24 / scale(), {Ink::Wrong, 0.35});
    return figure;
}

Figure Canvas::foreground() {
    Figure figure;
    if (presenter().blank()) figure.shapes = {filledBox(Box{0, 0, size().x, size().y}.grown(2), {Ink::Dark})};
    else if (grid_) figure = grid_->draw();
    else if (presenter().active()) figure = surround();
    // All text is painted over all shapes, so what the notice hides has to go.
    Figure notice = presenter().blank() ? Figure() : noticeFigure();
    for (const Shape& ground : notice.shapes)
        std::erase_if(figure.texts, [&](const Text& text) { return text.box.overlaps(ground.bounds()); });
    addPlaced(figure, std::move(notice), 1, {});
    return figure;
}

Figure Canvas::noticeFigure() const {
    Block block;
    block.add(setParagraph(typeface(), notice(), font(), std::min(font().lineHeight() * 22, size().x - 40)),
              Role::Caption, {});
    Figure figure;
    if (block.rows.empty()) return figure;
    const Point extent{block.width + 20, block.height + 12};
    const Point wanted = (gesture_ ? position_ : noticeAt_) + Point{16, 20};
    Point corner{std::max(4.0, std::min(wanted.x, size().x - extent.x - 4)),
                 std::max(4.0, std::min(wanted.y, size().y - extent.y - 4))};
    figure.shapes.push_back(filledBox(Box::around(corner + extent * 0.5, extent.x, extent.y),
                                      {feedback_.tip.empty() ? Ink::Wrong : Ink::Text, 0.92}, 6));
    corner = corner + Point{10, 6};
    for (const Block::Row& row : block.rows) {
        const Box box{corner.x, corner.y, corner.x + row.line.width, corner.y + row.line.height()};
        figure.texts.push_back({row.line, box, Align::Left, {Ink::Paper}});
        corner.y = box.bottom;
    }
    return figure;
}

} // namespace lightcone
