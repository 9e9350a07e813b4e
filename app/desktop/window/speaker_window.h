#pragma once

#include "core/editor/workspace/editor.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

namespace lightcone::app {

/// Paints the speaker's view. Its keys run the lecture, as those of the canvas do.
class SpeakerWindow : public QWidget {
    Q_OBJECT

public:
    SpeakerWindow(Editor& editor, QWidget& window, const QWidget& canvas);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEvent(QCloseEvent* /*event*/) override { editor_.setSpeaking(false); }

private:
    void follow(QWidget& window);

    Editor& editor_;
    QElapsedTimer lecture_;
    QTimer seconds_;
    Listeners listeners_;
};

} // namespace lightcone::app
