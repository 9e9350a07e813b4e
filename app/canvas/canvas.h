#pragma once

#include "app/canvas/figure_view.h"
#include "app/canvas/navigator.h"
#include "app/canvas/tool.h"

namespace lightcone::app {

class DetailsEditor;

/// The figure as something to work on: it turns mouse and key events into clicks, gestures and menus.
class Canvas : public FigureView {
    Q_OBJECT

public:
    explicit Canvas(Session& session);

    const Tool& tool() const { return *tool_; }
    void setTool(const Tool& tool);
    /// A coloured spot that follows the pointer, for the back row.
    void setSpot(bool on);
    bool spot() const { return spot_; }

    /// Says something in place for a few seconds.
    void notify(const QString& text);
    /// What is being said now, if anything.
    QString notice() const;

    /// Opens the fields for a subject's name, label and values beside it.
    void edit(Subject subject);
    /// Where a subject is on the canvas, or the canvas's centre.
    QPoint placeOf(Subject subject);

signals:
    /// Escape was pressed with nothing left to cancel here.
    void escaped();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    enum class Press { None, Down, Dragging, Panning, Spent };

    Pointer pointerAt(QPointF position, Qt::KeyboardModifiers modifiers);
    void startDrag();
    void dropGesture();
    void present(Feedback feedback);
    void announceSelection();
    void paintFeedback(QPainter& painter) const;
    void paintNotice(QPainter& painter) const;

    const Tool* tool_ = &drawTool();
    Navigator navigator_;
    DetailsEditor* editor_;
    Press press_ = Press::None;
    Pointer start_;
    QPointF position_;
    std::unique_ptr<Gesture> gesture_;
    bool editing_ = false;   ///< the gesture has one in the session
    bool postponed_ = false; ///< in a large diagram, its edit is worked out only when it is let go
    Feedback feedback_;
    bool spot_ = false;
    QString notice_;
    QPointF noticeAt_;
    QTimer noticeTimer_;
};

} // namespace lightcone::app
