#pragma once

#include "core/editor/workspace/editor.h"

#include <QPixmap>
#include <QWidget>

namespace lightcone::app {

/// The whole of a long diagram in a strip: where the events are, and which part is in view. It shows itself when
/// needed.
class Overview : public QWidget {
    Q_OBJECT

public:
    explicit Overview(Editor& editor);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    double alongAt(double x) const;
    void follow();
    void paintStrip();

    Editor& editor_;
    Session& session_ = editor_.session();
    Viewport& view_ = editor_.canvas();
    QPixmap strip_;
    bool outdated_ = true;
    Listeners listeners_;
};

} // namespace lightcone::app
