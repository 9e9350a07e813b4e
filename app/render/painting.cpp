#include "app/render/painting.h"

#include "app/render/typeface.h"
#include "app/strings.h"
#include <QFontMetricsF>
#include <QPaintEngine>

namespace lightcone::app {
namespace {

QPainterPath pathOf(const Shape& shape) {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    if (shape.form == Shape::Form::Circle) path.addEllipse(toQt(shape.centre), shape.radius, shape.radius);
    for (const Curve& curve : shape.path) {
        if (path.elementCount() == 0 || path.currentPosition() != toQt(curve.from)) path.moveTo(toQt(curve.from));
        if (curve.straight()) path.lineTo(toQt(curve.to));
        else path.cubicTo(toQt(curve.first), toQt(curve.second), toQt(curve.to));
    }
    if (shape.closed) path.closeSubpath();
    return path;
}

QTransform placeOf(const Text& text, const Run& run) {
    const double scale = run.font.size / referenceSize;
    return {scale, 0, 0, scale, text.origin().x + run.x, text.origin().y - run.rise};
}

} // namespace

QColor toQt(const Colour& colour, Theme theme) {
    const Rgb rgb = rgbOf(colour, theme);
    return {rgb.red, rgb.green, rgb.blue, qRound(colour.opacity * 255)};
}

QPainterPath outlineOf(const Text& text) {
    QPainterPath outline;
    outline.setFillRule(Qt::WindingFill);
    for (const Run& run : text.line.runs) {
        QPainterPath glyphs;
        glyphs.addText(0, 0, referenceFont(run.font.weight), qs(run.text));
        outline.addPath(placeOf(text, run).map(glyphs));
    }
    return outline;
}

FigurePainter::FigurePainter(QPainter& painter, Theme theme, bool transparent)
    : painter_(painter), theme_(theme), transparent_(transparent) {
    painter_.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
}

QColor FigurePainter::use(const Colour& colour) {
    if (transparent_)
        painter_.setCompositionMode(colour.ink == Ink::Paper && !colour.own ? QPainter::CompositionMode_DestinationOut
                                                                            : QPainter::CompositionMode_SourceOver);
    return toQt(colour, theme_);
}

void FigurePainter::paint(const Figure& figure, const Box& visible) {
    for (const Shape& shape : figure.shapes)
        if (shape.bounds().overlaps(visible)) paint(shape);
    for (const Text& text : figure.texts)
        if (text.box.overlaps(visible)) paint(text);
}

void FigurePainter::paint(const Shape& shape) {
    if (shape.arrow == 0) return paintPlain(shape);
    const ArrowParts parts = partsOf(shape);
    paintPlain(parts.shaft);
    paintPlain(parts.head);
}

void FigurePainter::paintPlain(const Shape& shape) {
    const QPainterPath path = pathOf(shape);
    if (shape.fill) painter_.fillPath(path, use(*shape.fill));
    if (!shape.stroke) return;
    const double width = shape.stroke->width;
    QPen pen(use(shape.stroke->colour), width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (const auto [dash, gap] = shape.stroke->pattern(); dash > 0) pen.setDashPattern({dash / width, gap / width});
    painter_.strokePath(path, pen);
}

void FigurePainter::paint(const Text& text) {
    if (text.halo)
        painter_.strokePath(outlineOf(text),
                            QPen(use({Ink::Paper}), haloWidth, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    const QTransform outer = painter_.worldTransform();
    painter_.setPen(use(text.colour));
    for (const Run& run : text.line.runs) {
        painter_.setWorldTransform(placeOf(text, run) * outer);
        QFont font = referenceFont(run.font.weight);
        if (painter_.paintEngine()->type() == QPaintEngine::Pdf) {
            // Shaping picks alternate glyphs for brackets and signs, which would be copied as other characters.
            font.setStyleStrategy(QFont::PreferNoShaping);
            const double plain = QFontMetricsF(font).horizontalAdvance(qs(run.text)) * run.font.size / referenceSize;
            if (plain > 0) painter_.scale(run.width / plain, 1);
        }
        painter_.setFont(font);
        painter_.drawText(QPointF(), qs(run.text));
    }
    painter_.setWorldTransform(outer);
}

} // namespace lightcone::app
