#pragma once

#include "core/editor/session/session.h"

#include <QFrame>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace lightcone::app {

/// Under the canvas while there is a Story: the step's sentence, the rules, and the controls of the player.
class PlayerBar : public QFrame {
    Q_OBJECT

public:
    explicit PlayerBar(Session& session);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QToolButton* button(const QString& name, const QString& title, const std::function<void()>& command);
    void retell();
    void showStep();
    void reserveRoom();

    Session& session_;
    QLabel* sentence_;
    QLabel* rules_;
    QSlider* scrubber_;
    QLabel* count_;
    QComboBox* speed_;
    QToolButton* play_ = nullptr;
    QList<QToolButton*> buttons_;
    Listeners listeners_;
};

} // namespace lightcone::app
