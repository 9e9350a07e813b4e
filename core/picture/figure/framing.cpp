#include "core/picture/figure/framing.h"

#include <algorithm>
#include <utility>

namespace lightcone {

namespace {

bool holds(const Box& outer, const Box& inner) {
    return outer.contains({inner.left, inner.top}) && outer.contains({inner.right, inner.bottom});
}

/// The stretches of a curve's parameter that lie in a box, to within a unit or so.
std::vector<Interval> stretchesIn(const Curve& curve, const Box& box) {
    const int samples = static_cast<int>(std::clamp((curve.to - curve.from).length(), 16.0, 4000.0));
    std::vector<Interval> stretches;
    bool within = false;
    for (int i = 0; i <= samples; ++i) {
        const double t = 1.0 * i / samples;
        const bool was = std::exchange(within, box.contains(curve.at(t)));
        if (within && !was) stretches.push_back({t, t});
        if (within) stretches.back().to = t;
    }
    return stretches;
}

/// False if nothing is left of it.
bool cropShape(Shape& shape, const Box& box) {
    const Box bounds = shape.bounds();
    if (holds(box, bounds)) return true;
    if (shape.radius > 0 || shape.role >= Role::Symbol || !bounds.overlaps(box)) return false;
    if (shape.fill) {
        for (Curve& curve : shape.path)
            for (Point* point : {&curve.from, &curve.first, &curve.second, &curve.to}) *point = box.nearest(*point);
        return true;
    }
    if (!box.contains(shape.path.back().to)) shape.arrow = 0;
    shape.closed = false;
    for (const Curve& curve : std::exchange(shape.path, {}))
        for (const auto [from, to] : stretchesIn(curve, box))
            if (from < to) shape.path.push_back(curve.part(from, to));
    return !shape.path.empty();
}

} // namespace

void addPlaced(Figure& whole, Figure part, double scale, Point offset) {
    const auto move = [&](Point point) { return point * scale + offset; };
    for (Shape& shape : part.shapes) {
        for (Curve& curve : shape.path)
            curve = {move(curve.from), move(curve.first), move(curve.second), move(curve.to)};
        shape.centre = move(shape.centre);
        shape.radius *= scale;
        shape.arrow *= scale;
        if (shape.stroke) shape.stroke->width *= scale;
        whole.shapes.push_back(std::move(shape));
    }
    for (Text& text : part.texts) {
        TextLine& line = text.line;
        for (double* length : {&line.font.size, &line.width, &line.above, &line.below}) *length *= scale;
        for (Run& run : line.runs)
            for (double* length : {&run.font.size, &run.x, &run.rise, &run.width}) *length *= scale;
        text.box = Box::around(move(text.box.centre()), text.box.width() * scale, text.box.height() * scale);
        whole.texts.push_back(std::move(text));
    }
}

void crop(Figure& figure, const Box& box) {
    for (Shape& shape : std::exchange(figure.shapes, {}))
        if (cropShape(shape, box)) figure.shapes.push_back(std::move(shape));
    std::erase_if(figure.texts, [&](const Text& text) { return !holds(box, text.box); });
}

double smallestText(const Figure& figure) {
    double smallest = std::numeric_limits<double>::infinity();
    for (const Text& text : figure.texts) smallest = std::min(smallest, text.line.font.size);
    return smallest;
}

} // namespace lightcone
