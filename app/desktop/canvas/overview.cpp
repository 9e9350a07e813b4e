#include "app/desktop/canvas/overview.h"

#include "app/desktop/render/painting.h"
#include "core/editor/canvas/far_view.h"

#include <QMouseEvent>

namespace lightcone::app {

Overview::Overview(Editor& editor) : editor_(editor) {
    setObjectName("overview");
    setAccessibleName(tr("Overview of the diagram"));
    setFixedHeight(44);
    setCursor(Qt::PointingHandCursor);
    hide();
    // Queued, because showing the strip resizes the view.
    listeners_.on(view_.viewChanged,
                  [this] { QMetaObject::invokeMethod(this, &Overview::follow, Qt::QueuedConnection); });
    listeners_.on(session_.changed, [this] { outdated_ = true; });
}

/// The two thresholds keep the strip's own height from hiding it again.
void Overview::follow() {
    const Interval visible = view_.visibleStretch();
    const Interval all = session_.layout().extent;
    if (!session_.inGesture())
        setVisible(!editor_.presenting() && all.to - all.from > (isHidden() ? 1.3 : 1.1) * (visible.to - visible.from));
    update();
}

double Overview::alongAt(double x) const {
    return std::lerp(session_.layout().extent.from, session_.layout().extent.to, x / width());
}

void Overview::paintStrip() {
    strip_ = QPixmap(size() * devicePixelRatioF());
    strip_.setDevicePixelRatio(devicePixelRatioF());
    strip_.fill(toQt({Ink::Paper}, session_.theme()));
    QPainter painter(&strip_);
    painter.fillRect(0, 0, width(), 1, toQt({Ink::Line, 0.5}, session_.theme()));
    painter.setOpacity(0.6);
    FigurePainter(painter, session_.theme()).paint(overviewOf(session_, {1.0 * width(), 1.0 * height()}));
    outdated_ = false;
}

void Overview::paintEvent(QPaintEvent* /*event*/) {
    const Layout& layout = session_.layout();
    const auto colour = [&](Ink ink, double opacity) { return toQt({ink, opacity}, session_.theme()); };
    if ((outdated_ && !session_.inGesture()) || strip_.size() != size() * devicePixelRatioF()) paintStrip();
    QPainter painter(this);
    painter.drawPixmap(0, 0, strip_);
    const Interval visible = view_.visibleStretch();
    const auto xOf = [&](double along) {
        return std::clamp((along - layout.extent.from) / (layout.extent.to - layout.extent.from), 0.0, 1.0) *
               (width() - 1);
    };
    painter.setPen(colour(Ink::Accent, 1));
    painter.setBrush(colour(Ink::Accent, 0.14));
    painter.drawRect(QRectF(xOf(visible.from), 1, std::max(3.0, xOf(visible.to) - xOf(visible.from)), height() - 2));
}

void Overview::mouseMoveEvent(QMouseEvent* event) {
    view_.centreOn(alongAt(event->position().x()));
}

} // namespace lightcone::app
