#include "app/desktop/window/speaker_window.h"

#include "app/desktop/render/events.h"
#include "app/desktop/render/painting.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QScreen>
#include <QTime>

namespace lightcone::app {

SpeakerWindow::SpeakerWindow(Editor& editor, QWidget& window, const QWidget& canvas) : editor_(editor) {
    setObjectName("speaker");
    setWindowTitle(tr("Second Screen – Lightcone"));
    setAccessibleName(tr("Notes, the next step and the time"));
    setAttribute(Qt::WA_QuitOnClose, false);
    setFocusPolicy(Qt::StrongFocus);
    addActions(window.actions() + canvas.actions());
    connect(&seconds_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    listeners_.on(editor.speakerView().changed, [this] { update(); });
    listeners_.on(editor.arranged, [this, &window] { follow(window); });
}

void SpeakerWindow::follow(QWidget& window) {
    if (!editor_.presenting()) lecture_.invalidate();
    else if (!lecture_.isValid()) lecture_.start();
    if (editor_.speaking() == isVisible()) return;
    if (!editor_.speaking()) {
        seconds_.stop();
        return hide();
    }
    seconds_.start(1000);
    QList<QScreen*> others = QGuiApplication::screens();
    others.removeAll(window.screen());
    const QRect room = (others.isEmpty() ? window.screen() : others.front())->availableGeometry();
    setGeometry(QRect(room.topLeft() + QPoint(40, 60), room.size() * (others.isEmpty() ? 0.55 : 0.8)));
    others.isEmpty() ? show() : showMaximized();
    setFocus();
}

void SpeakerWindow::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = editor_.session().theme();
    QPainter painter(this);
    painter.fillRect(rect(), toQt({Ink::Paper}, theme));
    const double seconds = lecture_.isValid() ? static_cast<double>(lecture_.elapsed()) / 1000 : 0;
    const QString time = QLocale().toString(QTime::currentTime(), "HH:mm");
    FigurePainter(painter, theme)
        .paint(editor_.speakerView().draw({1.0 * width(), 1.0 * height()}, seconds, time.toStdString()));
}

void SpeakerWindow::keyPressEvent(QKeyEvent* event) {
    if (!editor_.canvas().key(keyOf(*event), modifiersOf(*event))) QWidget::keyPressEvent(event);
}

} // namespace lightcone::app
