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
    QPointF toScreen(Point point) const { return QPointF(point.x, point.y) * scale_ + offset_; }
    Point toFigure(QPointF point) const {
        return {(point.x() - offset_.x()) / scale_, (point.y() - offset_.y()) / scale_};
    }
    double scale() const { return scale_; }
    /// The stretch of the process lines that is in view.
    Interval visibleStretch() const;
    Interval lines() const { return linesOf(session_.layout(), scene()); }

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
    void paintNamesOutOfView(QPainter& painter);

    Session& session_;
    std::optional<Figure> figure_;
    double scale_ = 1;
    QPointF offset_;
    bool fitting_ = true;
    bool presenting_ = false;
    Orientation orientation_ = Orientation::Horizontal;
    std::size_t lanes_ = 0;
};

} // namespace lightcone::app
