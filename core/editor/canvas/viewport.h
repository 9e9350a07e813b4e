#pragma once

#include "core/editor/canvas/far_view.h"
#include "core/editor/lecture/presenter.h"

namespace lightcone {

/// Shows the session's figure, and pans and zooms it. It follows the diagram's size until the user does either.
class Viewport {
public:
    Viewport(Session& session, Presenter& presenter);

    /// Built for what is in view.
    const Figure& figure();
    /// Whether it is so crowded that a shell should paint it the quickest way it has.
    bool crowded() const;
    /// In place of the figure, while that is far.
    Distant distant() const;
    /// To go over the figure: the names of lines that start out of view.
    Figure namesOutOfView() const;

    Point toScreen(Point point) const { return Point{point.x * scales().x, point.y * scales().y} + offset_; }
    Point toFigure(Point point) const {
        return {(point.x - offset_.x) / scales().x, (point.y - offset_.y) / scales().y};
    }
    /// In x and y.
    Point scales() const;
    Box visibleBox() const;
    /// Along the lines. From far away, the lines keep their distance and only get shorter.
    double scale() const { return scale_; }
    /// Whether a long diagram is too small for its figure, which is then empty.
    bool far() const;
    /// The stretch of the process lines that is in view.
    Interval visibleStretch() const;
    Interval lines() const { return linesOf(session_.layout(), scene()); }

    /// All of the diagram, however long.
    void fit();
    void zoom(double factor, std::optional<Point> around = std::nullopt);
    void pan(Point distance);
    void centreOn(double along);
    /// Pans just enough to bring something into view.
    void reveal(Subject subject);
    /// For when presenting has ended.
    void showAnew();
    /// The pointer is a finger, which needs things to be easier to hit, and can pinch.
    void setTouching(bool touching) { touching_ = touching; }

    /// In pixels, with the size of the shell's own text.
    void resize(Point size, double textSize);

    /// The part of the diagram that is in view.
    Signal<> viewChanged;
    /// It must be painted again.
    Signal<> damaged;

protected:
    Session& session() const { return session_; }
    Presenter& presenter() const { return presenter_; }
    /// The rest of the slide while presenting, in pixels.
    const Figure& surround();
    /// The state of the slide's lattice that lies at a place, if one does.
    std::optional<Frontier> stateAt(Point place);
    bool touching() const { return touching_; }
    Point size() const { return size_; }
    Font font() const { return presenter_.active() ? Font{fonts::label.size * presenter_.unit()} : font_; }

private:
    Scene scene() const;
    double width() const { return size_.x; }
    double height() const { return size_.y; }
    /// The room that the diagram needs with any stamps and captions, so that switching those moves nothing.
    Box neededBox() const;
    /// A diagram that would need less than this to fit opens at its start instead.
    double smallestOnOpening() const;
    void follow();
    /// In the units of the slide.
    Framing framing() const { return {scale_ / presenter_.unit(), offset_ * (1 / presenter_.unit())}; }
    void place(Framing framing);
    void followStep();
    void invalidate();
    /// The scale at which all of the lines' length is in view.
    double wholeScale() const;
    /// The whole diagram if it can then be read, and otherwise its start.
    void showStart(double smallest);
    bool showsResult() const;
    void moved();

    Session& session_;
    Presenter& presenter_;
    Figure surround_;
    LatticeMap lattice_;
    Point size_{640, 480};
    Font font_;
    std::optional<Figure> figure_;
    Scene built_; ///< what that was built for
    double scale_ = 1;
    Point offset_;
    bool fitting_ = true;
    bool unmoved_ = true;    ///< since it last showed the start
    bool onResult_ = false;  ///< it has shown that instead
    bool withStory_ = false; ///< when it last showed the start
    bool touching_ = false;
    Orientation orientation_ = Orientation::Horizontal;
    std::size_t lanes_ = 0;
    double end_ = 0;
    Listeners listeners_;
};

} // namespace lightcone
