#include "app/desktop/canvas/canvas_widget.h"

#include "app/desktop/canvas/details_editor.h"
#include "app/desktop/render/events.h"
#include "app/desktop/render/painting.h"
#include "app/desktop/render/strings.h"

namespace lightcone::app {

CanvasWidget::CanvasWidget(Session& session, Canvas& canvas)
    : session_(session), canvas_(canvas), details_(new DetailsEditor(session, this)) {
    setObjectName("canvas");
    setAccessibleName(tr("Space-time diagram"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 160);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    listeners_.on(canvas.damaged, [this] {
        if (const Qt::CursorShape shape = toQt(canvas_.pointerShape()); shape != cursor().shape()) setCursor(shape);
        update();
    });
    listeners_.on(session.changed, [this] {
        if (const QString text = qs(canvas_.description()); text != accessibleDescription())
            setAccessibleDescription(text);
    });
    listeners_.on(session.sourceChanged, [this] {
        for (QMenu* menu : findChildren<QMenu*>(Qt::FindDirectChildrenOnly)) menu->close();
    });
    listeners_.on(session.detailsWanted,
                  [this](Subject subject) { details_->open(subject, toQt(canvas_.placeOf(subject)).toPoint()); });
    listeners_.on(session.menuWanted, [this](const Menu& items, Subject beside) {
        QMenu* menu = popUp(items, canvas_.placeOf(beside));
        menu->setActiveAction(menu->actions().value(0));
    });
}

QMenu* CanvasWidget::popUp(const Menu& items, Point place) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillMenu(*menu, items);
    menu->popup(mapToGlobal(toQt(place).toPoint()));
    return menu;
}

void CanvasWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), toQt({Ink::Paper}, session_.theme()));
    FigurePainter careful(painter, session_.theme());
    if (canvas_.covered()) return careful.paint(canvas_.foreground());
    FigurePainter main = careful;
    if (canvas_.crowded()) main.hurry();
    if (canvas_.far()) careful.paint(canvas_.distant());
    painter.translate(toQt(canvas_.toScreen({})));
    painter.scale(canvas_.scales().x, canvas_.scales().y);
    main.paint(canvas_.figure(), canvas_.visibleBox());
    careful.paint(canvas_.namesOutOfView());
    careful.paint(canvas_.overlay());
    painter.resetTransform();
    careful.paint(canvas_.foreground());
}

void CanvasWidget::resizeEvent(QResizeEvent* /*event*/) {
    canvas_.resize({1.0 * width(), 1.0 * height()}, textSizeOf(*this));
}

void CanvasWidget::mousePressEvent(QMouseEvent* event) {
    details_->finish();
    if (const auto button = buttonOf(*event)) canvas_.press(fromQt(event->position()), *button, modifiersOf(*event));
}

void CanvasWidget::mouseMoveEvent(QMouseEvent* event) {
    canvas_.move(fromQt(event->position()), event->buttons() != Qt::NoButton, modifiersOf(*event));
}

void CanvasWidget::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto button = buttonOf(*event)) canvas_.release(fromQt(event->position()), *button, modifiersOf(*event));
}

void CanvasWidget::mouseDoubleClickEvent(QMouseEvent* event) {
    details_->finish();
    if (const auto button = buttonOf(*event))
        canvas_.doubleClick(fromQt(event->position()), *button, modifiersOf(*event));
}

void CanvasWidget::wheelEvent(QWheelEvent* event) {
    if (modifiersOf(*event).control) canvas_.zoom(zoomOf(*event), fromQt(event->position()));
    else canvas_.pan(distanceOf(*event));
}

void CanvasWidget::contextMenuEvent(QContextMenuEvent* event) {
    const auto place =
        event->reason() == QContextMenuEvent::Keyboard ? std::nullopt : std::optional(fromQt(event->pos()));
    if (const Menu items = canvas_.menuAt(place, modifiersOf(*event)); !items.empty())
        popUp(items, place.value_or(canvas_.placeOf(session_.viewing().selected())));
}

void CanvasWidget::keyPressEvent(QKeyEvent* event) {
    if (!canvas_.key(keyOf(*event), modifiersOf(*event))) QWidget::keyPressEvent(event);
}

bool CanvasWidget::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && canvas_.dragging()) {
        event->accept();
        return true;
    }
    if (const auto* pinch = dynamic_cast<QNativeGestureEvent*>(event);
        pinch && pinch->gestureType() == Qt::ZoomNativeGesture) {
        canvas_.zoom(1 + pinch->value(), fromQt(pinch->position()));
        return true;
    }
    return QWidget::event(event);
}

} // namespace lightcone::app
