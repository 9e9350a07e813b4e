#pragma once

#include "core/editor/canvas/navigator.h"
#include "core/editor/canvas/tool.h"
#include "core/editor/canvas/viewport.h"
#include "core/editor/lecture/slide_grid.h"

namespace lightcone {

/// The figure as something to work on: it turns the pointer and the keys into clicks, gestures and menus. Places are
/// in pixels.
class Canvas : public Viewport {
public:
    Canvas(Session& session, Binder& binder, Presenter& presenter);

    const Tool& tool() const { return *tool_; }
    void setTool(const Tool& tool);
    /// A coloured spot that follows the pointer, for the back row.
    void setSpot(bool on);
    bool spot() const { return spot_; }

    /// Shows the overview of the slides in place of the diagram.
    void setOverview(bool shown);
    SlideGrid* overview() { return grid_ ? &*grid_ : nullptr; }
    /// Goes to the slide that is chosen there.
    void leaveOverview();

    void press(Point at, Button button, Modifiers modifiers = {});
    /// `held` says whether any button is down.
    void move(Point at, bool held, Modifiers modifiers = {});
    void release(Point at, Button button, Modifiers modifiers = {});
    void doubleClick(Point at, Button button, Modifiers modifiers = {});
    void leave();
    /// False if the key means nothing here.
    bool key(Key key, Modifiers modifiers = {});
    /// For a place, or with none for the selection. Empty during a drag.
    Menu menuAt(std::optional<Point> at, Modifiers modifiers = {});
    /// While this is true, keys are for the drag: a command would pull the text from under it.
    bool dragging() const { return gesture_ != nullptr; }
    /// False once no notice is left to fade.
    bool tick(double seconds);

    /// Says something in place for a few seconds.
    void notify(const std::string& text);
    /// What is being said now, if anything.
    std::string notice() const;
    /// Where a subject is on the canvas, or the canvas's centre.
    Point placeOf(Subject subject);
    /// The selection, for a screen reader.
    std::string description() const;

    PointerShape pointerShape() const { return feedback_.cursor; }
    /// To go over the figure, in its units: what the tool shows, the pen's marks and the spot.
    Figure overlay() const;
    /// To go over all of that, in pixels: the rest of the slide or the overview, and the notice.
    Figure foreground();
    /// Whether that hides all else, so that nothing under it need be painted.
    bool covered() const { return grid_ || presenter().blank(); }

    /// Escape was pressed with nothing left to cancel here.
    Signal<> escaped;
    /// A tool other than Draw has done its work.
    Signal<> toolUsed;

private:
    enum class Press { None, Down, Dragging, Panning, Spent };

    Pointer pointerAt(Point position, Modifiers modifiers);
    Figure noticeFigure() const;
    /// While presenting, a click changes nothing, unless a tool has just been taken up for it.
    const Tool& clickingTool() const { return presenter().active() && tool_ == &drawTool() ? selectTool() : *tool_; }
    bool keyInOverview(Key key);
    void startDrag();
    void dropGesture();
    void present(Feedback feedback);

    const Tool* tool_ = &drawTool();
    Binder& binder_;
    Navigator navigator_;
    std::optional<SlideGrid> grid_;
    Press press_ = Press::None;
    Pointer start_;
    Point position_;
    bool pointed_ = false; ///< the pointer is over the canvas
    std::unique_ptr<Gesture> gesture_;
    bool editing_ = false;   ///< the gesture has one in the session
    bool postponed_ = false; ///< in a large diagram, its edit is worked out only when it is let go
    Feedback feedback_;
    bool spot_ = false;
    std::string notice_;
    Point noticeAt_;
    double noticeLeft_ = 0; ///< seconds
    Listeners listeners_;
};

} // namespace lightcone
