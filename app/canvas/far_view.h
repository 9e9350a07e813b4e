#pragma once

#include "app/session/session.h"

#include <QTransform>

class QPainter;

namespace lightcone::app {

/// Paints a diagram from too far away for its figure: on each line how many events there are, and between the lines a
/// sample of the messages. `toScreen` may squeeze the lines along their length.
class FarView {
public:
    FarView(const Session& session, QPainter& painter, const QTransform& toScreen, const QRectF& screen);

    /// Bars no thicker than `thickness` pixels, coloured by how the events relate to `apex` if there is one.
    void paintActivity(double thickness, EventId apex = {});
    /// All of it, with the selection, the cuts and the faults. Returns a sentence on what it shows.
    QString paint();

private:
    QPointF at(double along, ProcessId process) const;
    QColor colour(Ink ink, double opacity = 1) const;
    /// The screen's pixels for one unit of the figure, along and across the lines.
    Point scales() const { return layout_.point(toScreen_.m11(), toScreen_.m22()); }
    int paintTraffic();
    void paintFrontier(const Table<ProcessId, double>& along, Ink ink);
    void paintOverlays();

    const Session& session_;
    const Diagram& diagram_;
    const Layout& layout_;
    QPainter& painter_;
    QTransform toScreen_;
    Interval stretch_;
    std::span<const ProcessId> lanes_;
    int events_ = 0;
};

} // namespace lightcone::app
