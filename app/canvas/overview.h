#pragma once

#include "app/canvas/figure_view.h"

#include <QPixmap>

namespace lightcone::app {

/// The whole of a long diagram in a strip: where the events are, and which part is in view. It shows itself when
/// needed.
class Overview : public QWidget {
    Q_OBJECT

public:
    Overview(Session& session, FigureView& view);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    double alongAt(double x) const;
    void paintStrip();

    Session& session_;
    FigureView& view_;
    QPixmap strip_;
    bool outdated_ = true;
};

} // namespace lightcone::app
