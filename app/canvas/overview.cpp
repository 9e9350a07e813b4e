#include "app/canvas/overview.h"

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
}

double Overview::alongAt(double x) const {
    return std::lerp(session_.layout().extent.from, session_.layout().extent.to, x / width());
}

void Overview::paintEvent(QPaintEvent* /*event*/) {
    const Layout& layout = session_.layout();
    const auto colour = [&](Ink ink, double opacity) { return toQt({ink, opacity}, session_.theme()); };
    QPainter painter(this);
    painter.fillRect(rect(), colour(Ink::Paper, 1));
    painter.fillRect(0, 0, width(), 1, colour(Ink::Line, 0.5));

    constexpr int column = 2;
    const double row = (height() - 8.0) / static_cast<double>(std::max<std::size_t>(layout.lanes.size(), 1));
    const double usual = std::max(1.0, 2.0 * column * session_.diagram().events.size() / width() /
                                           static_cast<double>(std::max<std::size_t>(layout.lanes.size(), 1)));
    for (double y = 4 + row / 2; const ProcessId p : layout.lanes) {
        if (row > 3) painter.fillRect(QRectF(0, y - 0.5, width(), 1), colour(Ink::Line, 0.5));
        for (int x = 0; x < width(); x += column)
            if (const int events =
                    eventsWithin(session_.diagram(), layout, p, {alongAt(x), alongAt(x + column)}).size())
                painter.fillRect(QRectF(x, y - std::min(row, 6.0) / 2, column, std::min(row, 6.0)),
                                 colour(Ink::Text, std::min(0.9, 0.25 + 0.6 * events / usual)));
        y += row;
    }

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
