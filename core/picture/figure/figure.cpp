#include "core/picture/figure/figure.h"

#include <algorithm>

namespace lightcone {
namespace {

double distanceTo(const Shape& shape, Point point) {
    if (shape.radius > 0) return (point - shape.centre).length() - shape.radius;
    double nearest = std::numeric_limits<double>::infinity();
    for (const Curve& curve : shape.path) {
        const std::vector<Point> points = curve.flattened();
        for (std::size_t i = 1; i < points.size(); ++i)
            nearest = std::min(nearest, distanceToSegment(point, points[i - 1], points[i]));
    }
    return nearest;
}

/// The nearest shape whose role lies between the two.
Hit nearestShape(const Figure& figure, Point point, double tolerance, Role lowest, Role highest) {
    Hit hit;
    for (const Shape& shape : figure.shapes) {
        if (!shape.subject || shape.role < lowest || shape.role > highest ||
            !shape.bounds().grown(tolerance + 1).contains(point))
            continue;
        if (const double distance = distanceTo(shape, point); distance <= tolerance) {
            tolerance = distance;
            hit = {shape.subject, shape.role};
        }
    }
    return hit;
}

} // namespace

std::pair<double, double> Stroke::pattern() const {
    if (dash == Dash::Dashed) return {width * 2 + 2.5, width * 1.8 + 2.5};
    return dash == Dash::Dotted ? std::pair(1.6, width * 1.6 + 2.4) : std::pair(0.0, 0.0);
}

Box Shape::bounds() const {
    Box box;
    if (form == Form::Circle) box = Box::around(centre, 2 * radius, 2 * radius);
    for (const Curve& curve : path) {
        if (!curve.straight())
            for (const Point point : curve.flattened()) box.include(point);
        box.include(curve.from);
        box.include(curve.to);
    }
    return box.grown(std::max(stroke ? stroke->width / 2 : 0, arrow * 0.4));
}

ArrowParts partsOf(const Shape& arrow) {
    const Curve& last = arrow.path.back();
    const Point tip = last.to;
    const Point back = (last.trimmed(0, arrow.arrow).to - tip).unit() * arrow.arrow;
    const Point left = tip + back + back.normal() * 0.38;
    const Point right = tip + back - back.normal() * 0.38;
    ArrowParts parts{arrow,
                     {.role = arrow.role,
                      .subject = arrow.subject,
                      .path = {Curve::line(tip, left), Curve::line(left, right), Curve::line(right, tip)},
                      .closed = true,
                      .fill = arrow.stroke.value_or(Stroke()).colour}};
    parts.shaft.arrow = 0;
    parts.shaft.path.back() = last.trimmed(0, arrow.arrow * 0.95);
    return parts;
}

Hit hitTest(const Figure& figure, Point point, double tolerance) {
    if (const Hit symbol = nearestShape(figure, point, tolerance, Role::Symbol, Role::Handle)) return symbol;
    for (const Text& text : figure.texts)
        if (text.subject && text.box.grown(1).contains(point)) return {text.subject, text.role};
    if (const Hit bar = nearestShape(figure, point, tolerance, Role::Message, Role::Message); bar.subject.operation())
        return bar;
    // A press on a process line means the line, even where an arrow crosses it.
    if (const Hit line = nearestShape(figure, point, tolerance / 3, Role::ProcessLine, Role::ProcessLine)) return line;
    if (const Hit line = nearestShape(figure, point, tolerance, Role::Decoration, Role::Message)) return line;
    return nearestShape(figure, point, tolerance * 1.5, Role::ProcessLine, Role::ProcessLine);
}

std::optional<Point> locate(const Figure& figure, Subject subject) {
    if (!subject.process()) {
        const auto shape = std::find_if(figure.shapes.rbegin(), figure.shapes.rend(), [&](const Shape& s) {
            return (s.subject.whole() == subject || s.subject == subject) && s.role >= Role::Decoration;
        });
        if (shape != figure.shapes.rend())
            return shape->radius > 0 ? shape->centre : shape->path[shape->path.size() / 2].at(0.5);
    }
    for (const Text& text : figure.texts)
        if (text.subject == subject) return text.box.centre();
    return std::nullopt;
}

void blacken(Figure& figure) {
    const auto plain = [](Colour& colour) {
        if (colour.ink != Ink::Paper) colour = {Ink::Black, colour.opacity};
    };
    for (Text& text : figure.texts) plain(text.colour);
    for (Shape& shape : figure.shapes) {
        if (shape.role == Role::Glow) continue;
        if (shape.fill) plain(*shape.fill);
        if (!shape.stroke) continue;
        // A line that was quiet by its colour is now so by its width.
        if (shape.stroke->colour.ink == Ink::Line && !shape.stroke->colour.own) shape.stroke->width *= 0.65;
        plain(shape.stroke->colour);
    }
}

Shape polyline(const std::vector<Point>& points, const Stroke& stroke, double arrow) {
    Shape shape{.stroke = stroke, .arrow = arrow};
    for (std::size_t i = 1; i < points.size(); ++i) shape.path.push_back(Curve::line(points[i - 1], points[i]));
    return shape;
}

Shape filledBox(const Box& box, const Colour& fill, double radius) {
    const Point corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    Shape shape{.closed = true, .fill = fill};
    for (int side = 0; side < 4; ++side) {
        const Point corner = corners[(side + 1) % 4];
        const Point along = (corner - corners[side]).unit() * radius;
        const Point on = (corners[(side + 2) % 4] - corner).unit() * radius;
        shape.path.push_back(Curve::line(corners[side] + along, corner - along));
        if (radius > 0) shape.path.push_back({corner - along, corner - along * 0.45, corner + on * 0.45, corner + on});
    }
    return shape;
}

} // namespace lightcone
