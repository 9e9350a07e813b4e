#pragma once

#include "app/session/session.h"

#include <QWidget>

namespace lightcone::app {

/// Shows the session's figure, and pans and zooms it. It follows the diagram's size until the user does either.
class FigureView : public QWidget {
    Q_OBJECT

public:
    explicit FigureView(Session& session);

    /// Built for what is in view.
    const Figure& figure();
    QPointF toScreen(Point point) const { return QPointF(point.x * scales().x, point.y * scales().y) + offset_; }
    Point toFigure(QPointF point) const {
        return {(point.x() - offset_.x()) / scales().x, (point.y() - offset_.y()) / scales().y};
    }
    /// Along the lines. From far away, the lines keep their distance and only get shorter.
    double scale() const { return scale_; }
    /// Whether a long diagram is too small for its figure, which is then empty.
    bool far() const;
    /// The stretch of the process lines that is in view.
    Interval visibleStretch() const;
    Interval lines() const { return linesOf(session_.layout(), scene()); }

    /// All of the diagram, however long.
    void fit();
    void zoom(double factor, std::optional<QPointF> around = std::nullopt);
    void pan(QPointF distance);
    void centreOn(double along);
    /// Pans just enough to bring something into view.
    void reveal(Subject subject);
    /// Larger, centred, and without spare room to draw on.
    void setPresenting(bool presenting);

signals:
    void viewChanged();

protected:
    Session& session() const { return session_; }
    /// Leaves the painter in the figure's coordinates.
    void paintFigure(QPainter& painter);
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    bool event(QEvent* event) override;

private:
    Scene scene() const;
    Box visibleBox() const;
    /// The room that the diagram needs with any stamps and captions, so that switching those moves nothing.
    Box neededBox() const;
    void follow();
    void invalidate();
    /// In x and y.
    Point scales() const;
    /// The scale at which all of the lines' length is in view.
    double wholeScale() const;
    /// The whole diagram if it can then be read, and otherwise its start.
    void showStart(double smallest);
    void moved();
    void paintFar(QPainter& painter);
    void paintNamesOutOfView(QPainter& painter);

    Session& session_;
    std::optional<Figure> figure_;
    Scene built_; ///< what that was built for
    double scale_ = 1;
    QPointF offset_;
    bool fitting_ = true;
    bool presenting_ = false;
    Orientation orientation_ = Orientation::Horizontal;
    std::size_t lanes_ = 0;
};

} // namespace lightcone::app
