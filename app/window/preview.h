#pragma once

#include "app/render/painting.h"

#include <QFrame>

namespace lightcone::app {

/// A figure as it will be exported, fitted into the frame.
class Preview : public QFrame {
public:
    void display(Figure figure, Theme theme, bool transparent) {
        figure_ = std::move(figure);
        theme_ = theme;
        transparent_ = transparent;
        update();
    }

private:
    void paintEvent(QPaintEvent* event) override {
        QFrame::paintEvent(event);
        const lightcone::Box& bounds = figure_.bounds;
        const double scale = std::min({(width() - 16) / bounds.width(), (height() - 16) / bounds.height(), 1.5});
        QPainter painter(this);
        painter.translate(QRectF(rect()).center());
        painter.scale(scale, scale);
        painter.translate(-toQt(bounds.centre()));
        painter.fillRect(toQt(bounds), toQt({Ink::Paper}, theme_));
        if (transparent_) painter.fillRect(toQt(bounds), QBrush(toQt({Ink::Line, 0.35}, theme_), Qt::DiagCrossPattern));
        FigurePainter(painter, theme_).paint(figure_, bounds);
    }

    Figure figure_;
    Theme theme_ = Theme::Light;
    bool transparent_ = false;
};

} // namespace lightcone::app
