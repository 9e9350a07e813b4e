#include "core/figure/sketch.h"

#include <algorithm>
#include <numbers>

namespace lightcone {
namespace {

Box areaOf(const Layout& layout, const Scene& scene) {
    constexpr double far = 1e12;
    Box area;
    area.include(layout.point(std::max(scene.window.from, -far), -far));
    area.include(layout.point(std::min(scene.window.to, far), far));
    return area.grown(2 * labelWidth);
}

/// Around the origin, for a radius of 1.
std::vector<Point> cornersOf(Symbol symbol) {
    switch (symbol) {
    case Symbol::Triangle: return {{0, -1.35}, {1.25, 0.85}, {-1.25, 0.85}};
    case Symbol::Square: return {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    case Symbol::Diamond: return {{0, -1.25}, {1.25, 0}, {0, 1.25}, {-1.25, 0}};
    case Symbol::Cross: return {{-1, -1}, {1, 1}, {0, 0}, {1, -1}, {-1, 1}, {0, 0}};
    case Symbol::Envelope: return {{-1, -0.7}, {1, -0.7}, {0, 0.15}, {-1, -0.7}, {1, -0.7}, {1, 0.7}, {-1, 0.7}};
    default: break;
    }
    std::vector<Point> star;
    star.reserve(16);
    for (int i = 0; i < 16; ++i)
        star.push_back(Point{std::sin(i * std::numbers::pi / 8), std::cos(i * std::numbers::pi / 8)} *
                       (i % 2 == 0 ? 1 : 0.5));
    return star;
}

/// Puts a glow under whatever is pointed at, selected or stressed.
void drawGlows(Sketch& sketch) {
    const Scene& scene = sketch.scene;
    std::map<Subject, Colour> glows;
    if (scene.story && scene.stress)
        for (const Subject subject : sketch.playback.step().stressed)
            glows[subject] = {scene.story->kind == Story::Kind::Snapshot ? Ink::Marker : Ink::Accent, 0.16};
    for (const Subject subject : scene.selection)
        if (!subject.event()) glows[subject] = {Ink::Accent, 0.25};
    for (const Subject subject : scene.lit) glows[subject] = {Ink::Accent, 0.3};

    std::map<Subject, Shape> paths;
    std::vector<Shape>& shapes = sketch.figure.shapes;
    for (std::size_t i = 0, count = glows.empty() ? 0 : shapes.size(); i < count; ++i) {
        const auto glow = glows.find(shapes[i].subject);
        if (glow == glows.end() || shapes[i].role < Role::ProcessLine || shapes[i].role == Role::Leader ||
            !(shapes[i].stroke || shapes[i].fill))
            continue;
        if (shapes[i].radius > 0) {
            shapes.push_back({.form = Shape::Form::Circle,
                              .role = Role::Glow,
                              .centre = shapes[i].centre,
                              .radius = shapes[i].radius + 7,
                              .fill = glow->second});
        } else {
            // One path for all its pieces, or their ends would overlap.
            Shape& whole = paths.try_emplace(glow->first, Shape{.role = Role::Glow, .stroke = Stroke{glow->second, 10}})
                               .first->second;
            whole.path.insert(whole.path.end(), shapes[i].path.begin(), shapes[i].path.end());
        }
    }
    for (auto& entry : paths) shapes.push_back(std::move(entry.second));
}

} // namespace

Interval linesOf(const Layout& layout, const Scene& scene) {
    if (!scene.reach) return layout.extent;
    const double unit = layout.axis.unit();
    const double zero = layout.axis.along(0) + 0.25 * unit;
    return {layout.extent.from - zero < 12 * unit ? std::min(zero, layout.extent.from) : layout.extent.from,
            std::max(layout.extent.to, *scene.reach)};
}

Sketch::Sketch(const Diagram& drawn, const Analysis& results, const Layout& places, const Scene& shown,
               const Typeface& type)
    : diagram(drawn), analysis(results), layout(places), scene(shown), typeface(type), playback(drawn, places, shown),
      lines(linesOf(places, shown)), placer(areaOf(places, shown)) {}

std::optional<Curve> Sketch::stretch(ProcessId process, double from, double to) const {
    from = std::max(from, scene.window.from);
    to = std::min(to, scene.window.to);
    return from < to && !layout.hidden[process]
               ? std::optional(Curve::line(layout.point(from, process), layout.point(to, process)))
               : std::nullopt;
}

Colour Sketch::colourOf(Subject subject, Ink ink) const {
    const auto style = diagram.styles.find(subject);
    return {ink, 1, style == diagram.styles.end() ? std::nullopt : style->second.colour};
}

Dash Sketch::dashOf(Subject subject) const {
    const auto style = diagram.styles.find(subject);
    return style == diagram.styles.end() ? Dash::Solid : style->second.dash.value_or(Dash::Solid);
}

double Sketch::outerSide(ProcessId process) const {
    return layout.lanes.size() > 1 && process == layout.lanes.back() ? 1 : -1;
}

Shape& Sketch::addLine(Role role, Subject subject, std::vector<Curve> path, const Stroke& stroke, double arrow) {
    return figure.shapes.emplace_back(
        Shape{.role = role, .subject = subject, .path = std::move(path), .stroke = stroke, .arrow = arrow});
}

void Sketch::addFading(Role role, Subject subject, const Curve& curve, const Stroke& stroke, double part) {
    // Short dashes that thin out, which every format can draw.
    constexpr int dashes = 6;
    const double fading = std::min(0.6, 84 / (curve.to - curve.from).length());
    addLine(role, subject, {curve.part(0, std::min(part, 1 - fading))}, stroke);
    for (int i = 0; i < dashes; ++i) {
        const double start = 1 - fading + fading * (i + 0.45) / dashes;
        if (start < part)
            addLine(role, subject, {curve.part(start, start + fading * 0.55 / dashes)},
                    {stroke.colour.faded(0.85 - 0.13 * i), stroke.width});
    }
}

Shape& Sketch::addSymbol(Role role, Subject subject, Symbol symbol, Point centre, double radius, const Colour& colour,
                         bool hollow) {
    Shape shape{.form = Shape::Form::Circle,
                .role = role,
                .subject = subject,
                .centre = centre,
                .radius = radius,
                .fill = colour};
    if (symbol != Symbol::Dot) {
        shape.form = Shape::Form::Path;
        shape.closed = true;
        const std::vector<Point> corners = cornersOf(symbol);
        for (std::size_t i = 0; i < corners.size(); ++i)
            shape.path.push_back(
                Curve::line(centre + corners[i] * radius, centre + corners[(i + 1) % corners.size()] * radius));
    }
    if (hollow) {
        shape.stroke = Stroke{colour, symbol == Symbol::Envelope ? 1.3 : 1.8};
        shape.fill = Colour{Ink::Paper};
    }
    if (symbol == Symbol::Cross) {
        shape.stroke = Stroke{colour, 2.2};
        shape.fill.reset();
    }
    return figure.shapes.emplace_back(std::move(shape));
}

Shape& Sketch::addRoundedBox(Role role, Subject subject, const Box& box, double radius) {
    Shape shape{.role = role, .subject = subject, .closed = true};
    const std::array<Point, 4> corners{
        Point{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Point corner = corners[(i + 1) % 4];
        const Point in = (corner - corners[i]).unit() * radius;
        const Point out = (corners[(i + 2) % 4] - corner).unit() * radius;
        shape.path.push_back(Curve::line(corners[i] + in, corner - in));
        shape.path.push_back({corner - in, corner - in * 0.45, corner + out * 0.45, corner + out});
    }
    return figure.shapes.emplace_back(std::move(shape));
}

void Sketch::addBlock(const Block& block, const Box& box, Align align, Subject subject) {
    double top = box.top;
    for (const Block::Row& row : block.rows) {
        const double left = box.left + (box.width() - row.line.width) * static_cast<int>(align) / 2;
        const Box own{left, top, left + row.line.width, top + row.line.height()};
        top = own.bottom;
        if (row.visible)
            figure.texts.push_back(
                {row.line, own, align, row.colour, placer.crossing(own.grown(1)) > 0, row.role, subject});
    }
}

void Sketch::reserve(const Box& box) {
    placer.block(box);
    figure.body.include(box);
}

void Sketch::reserve(const Curve& curve, double weight) {
    if (scene.labels) placer.avoid(curve, weight);
    for (const Point point : curve.flattened()) figure.body.include(point);
}

Figure buildFigure(const Diagram& diagram, const Analysis& analysis, const Layout& layout, const Scene& scene,
                   const Typeface& typeface) {
    Sketch sketch(diagram, analysis, layout, scene, typeface);
    if (!layout.lanes.empty()) {
        drawSelection(sketch);
        drawCuts(sketch);
        drawSnapshot(sketch);
        drawProcesses(sketch);
        drawMessages(sketch);
        drawEvents(sketch);
        drawLabels(sketch);
        drawEnvelopes(sketch);
        drawGlows(sketch);
    }
    drawCaptions(sketch);
    std::vector<Shape>& shapes = sketch.figure.shapes;
    std::stable_sort(shapes.begin(), shapes.end(), [](const Shape& a, const Shape& b) { return a.role < b.role; });
    return std::move(sketch.figure);
}

} // namespace lightcone
