#include "app/panels/figure_pane.h"

#include "app/render/painting.h"

#include <QMouseEvent>
#include <QPainter>

namespace lightcone::app {

FigurePane::FigurePane(Session& session, const QString& name, double smallest)
    : session_(session), smallest_(smallest) {
    setAccessibleName(name);
    setMouseTracking(true);
    setMinimumSize(120, 100);
}

void FigurePane::setFigure(Figure figure) {
    const Box old = std::exchange(figure_, std::move(figure)).bounds;
    if (toQt(old) != toQt(figure_.bounds)) fit();
    update();
}

void FigurePane::fit() {
    const Box& bounds = figure_.bounds;
    if (bounds.empty()) return;
    scale_ = std::clamp(std::min(width() / bounds.width(), height() / bounds.height()), std::max(smallest_, 1e-3), 1.5);
    panTo({width() / 2.0 - bounds.centre().x * scale_, -bounds.top * scale_});
}

/// A figure that fits is centred, and a larger one leaves no margin.
void FigurePane::panTo(QPointF offset) {
    const Box& bounds = figure_.bounds;
    if (bounds.empty()) return;
    offset_ = {Interval{width() - bounds.right * scale_, -bounds.left * scale_}.clamp(offset.x()),
               Interval{height() - bounds.bottom * scale_, -bounds.top * scale_}.clamp(offset.y())};
    update();
    emit moved();
}

void FigurePane::reveal(Point point) {
    constexpr double margin = 70;
    const QPointF at = toScreen(point);
    panTo(offset_ +
          QPointF(Interval{margin, width() - margin}.clamp(at.x()), Interval{margin, height() - margin}.clamp(at.y())) -
          at);
}

void FigurePane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), toQt({Ink::Paper}, session_.theme()));
    painter.translate(offset_);
    painter.scale(scale_, scale_);
    Box visible;
    visible.include(toFigure({0, 0}));
    visible.include(toFigure(QPointF(width(), height())));
    FigurePainter(painter, session_.theme()).paint(figure_, visible);
}

void FigurePane::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->position();
    panning_ = false;
}

void FigurePane::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton) {
        const Subject subject = subjectAt(event->position());
        setCursor(subject ? Qt::PointingHandCursor : Qt::ArrowCursor);
        emit pointedAt(subject);
    } else if (panning_ || (event->position() - pressedAt_).manhattanLength() > 5) {
        panning_ = true;
        panTo(offset_ + event->position() - std::exchange(pressedAt_, event->position()));
    }
}

void FigurePane::mouseReleaseEvent(QMouseEvent* event) {
    if (!panning_ && event->button() == Qt::LeftButton) emit clicked(subjectAt(event->position()));
}

void FigurePane::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier))
        return panTo(offset_ +
                     (event->pixelDelta().isNull() ? QPointF(event->angleDelta()) / 2 : QPointF(event->pixelDelta())));
    const Point fixed = toFigure(event->position());
    scale_ = std::clamp(scale_ * std::pow(1.0015, event->angleDelta().y()), 0.1, 6.0);
    panTo(event->position() - toQt(fixed) * scale_);
}

} // namespace lightcone::app
