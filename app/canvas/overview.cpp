#include "app/canvas/overview.h"

#include "app/canvas/far_view.h"
#include "app/render/painting.h"

#include <QMouseEvent>

namespace lightcone::app {

Overview::Overview(Session& session, FigureView& view) : session_(session), view_(view) {
    setObjectName("overview");
    setAccessibleName(tr("Overview of the diagram"));
    setFixedHeight(44);
    setCursor(Qt::PointingHandCursor);
    hide();
    // Queued, because showing the strip resizes the view. The two thresholds keep that from hiding it again.
    connect(
        &view, &FigureView::viewChanged, this,
        [this] {
            const Interval visible = view_.visibleStretch();
            const Interval all = session_.layout().extent;
            if (!session_.inGesture())
                setVisible(all.to - all.from > (isHidden() ? 1.3 : 1.1) * (visible.to - visible.from));
            update();
        },
        Qt::QueuedConnection);
    connect(&session, &Session::changed, this, [this] { outdated_ = true; });
}

double Overview::alongAt(double x) const {
    return std::lerp(session_.layout().extent.from, session_.layout().extent.to, x / width());
}

void Overview::paintStrip() {
    const Layout& layout = session_.layout();
    strip_ = QPixmap(size() * devicePixelRatioF());
    strip_.setDevicePixelRatio(devicePixelRatioF());
    strip_.fill(toQt({Ink::Paper}, session_.theme()));
    QPainter painter(&strip_);
    painter.fillRect(0, 0, width(), 1, toQt({Ink::Line, 0.5}, session_.theme()));
    // The strip lies flat whichever way time runs.
    if (layout.orientation == Orientation::Vertical) painter.setTransform({0, 1, 1, 0, 0, 0});
    const double row = (height() - 8.0) / static_cast<double>(std::max<std::size_t>(layout.lanes.size(), 1));
    const double along = width() / (layout.extent.to - layout.extent.from);
    const Point scales = layout.point(along, row / layout.laneGap);
    const Point offset = layout.point(-layout.extent.from * along, 4 + row / 2);
    const QRectF area(QPointF(), toQt(layout.point(width(), height())));
    painter.setOpacity(0.6);
    FarView(session_, painter, {scales.x, 0, 0, scales.y, offset.x, offset.y}, area)
        .paintActivity(std::clamp(row, 1.0, 12.0));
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
