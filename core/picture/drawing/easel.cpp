#include "core/picture/drawing/easel.h"

#include "core/text/readable.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace lightcone {
namespace {

constexpr double outerMargin = 18;
constexpr double widestCaptions = 1100;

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

} // namespace

Shape& Easel::addLine(Role role, Subject subject, std::vector<Curve> path, const Stroke& stroke, double arrow) {
    return figure.shapes.emplace_back(
        Shape{.role = role, .subject = subject, .path = std::move(path), .stroke = stroke, .arrow = arrow});
}

void Easel::addFading(Role role, Subject subject, const Curve& curve, const Stroke& stroke, double part) {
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

Shape& Easel::addSymbol(Role role, Subject subject, Symbol symbol, Point centre, double radius, const Colour& colour,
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

Shape& Easel::addRoundedBox(Role role, Subject subject, const Box& box, double radius) {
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

void Easel::addBlock(const Block& block, const Box& box, Align align, Subject subject) {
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

Box Easel::addBeyond(const Block& block, Point from, Point direction, Subject subject) {
    constexpr int mostTries = 2000;
    const double half = (std::abs(direction.x) * block.width + std::abs(direction.y) * block.height) / 2;
    for (int tries = 0; tries < mostTries && !block.rows.empty(); ++tries) {
        const Point centre = from + direction * (half + 4 + 8 * tries);
        const auto place = placer.take({{Box::around(centre, block.width, block.height), 0, centre}});
        if (!place) continue;
        figure.body.include(place->box);
        addBlock(block, place->box, static_cast<Align>(1 - static_cast<int>(direction.x)), subject);
        return place->box;
    }
    return {};
}

void Easel::reserve(const Box& box) {
    placer.block(box);
    figure.body.include(box);
}

void Easel::reserve(const Curve& curve, double weight) {
    if (labelled_) placer.avoid(curve, weight);
    for (const Point point : curve.flattened()) figure.body.include(point);
}

double Easel::captionWidth() const {
    const double usual = std::clamp(figure.body.width(), narrowestCaptions, widestCaptions);
    return widest ? std::min(usual, std::max(*widest - 2 * outerMargin - 2, figure.body.width())) : usual;
}

Block Easel::paragraph(std::string_view text, const Font& font, double width, const Colour& colour, Role role) const {
    Block block;
    block.add(setParagraph(typeface, text, font, width), role, colour);
    return block;
}

void Easel::put(const Block& block, Point corner, Subject subject) {
    const Box box{corner.x, corner.y, corner.x + block.width, corner.y + block.height};
    addBlock(block, box, Align::Left, subject);
    figure.bounds.include(box);
}

void Easel::addTitle(const std::string& title, double above) {
    figure.title = readable(title);
    if (title.empty()) return;
    const Block block = paragraph(title, fonts::title, captionWidth(), {}, Role::Title);
    put(block, {figure.body.left, above - 16 - block.height}, {Subject::Kind::Title, 0});
    figure.body.include(figure.bounds);
}

void Easel::putCaptions(Point corner, double width) {
    Point at = corner;
    double rowHeight = 0;
    for (const auto& [sentence, legend, arrow] : captions) {
        const double indent = (legend ? 19 : 0) + (arrow ? 24 : 0);
        const Colour colour{inkOf(sentence.tone)};
        const Block block =
            paragraph(sentence.text, fonts::caption, width - indent, legend ? Colour() : colour, Role::Caption);
        if (at.x > corner.x && at.x + indent + block.width > corner.x + width) {
            at = {corner.x, at.y + rowHeight + 5};
            rowHeight = 0;
        }
        const Point centre = at + Point{7, fonts::caption.lineHeight() / 2};
        if (arrow) addLine(Role::Symbol, {}, {Curve::line(centre - Point{7, 0}, centre + Point{29, 0})}, *arrow, 9);
        else if (legend)
            addSymbol(Role::Symbol, {}, sentence.tone == Tone::Future ? Symbol::Triangle : Symbol::Dot, centre, 5,
                      colour, sentence.tone == Tone::Concurrent);
        put(block, at + Point{indent, 0});
        at.x += indent + block.width + 22;
        rowHeight = std::max(rowHeight, block.height);
    }
}

Figure Easel::finish(double lower) {
    figure.bounds.include(figure.body);
    putCaptions({figure.body.left, figure.body.bottom + 20 + lower}, captionWidth());
    const Box padded = figure.bounds.grown(outerMargin);
    figure.bounds = {std::floor(padded.left), std::floor(padded.top), std::ceil(padded.right),
                     std::ceil(padded.bottom)};
    if (!std::ranges::is_sorted(figure.shapes, {}, &Shape::role))
        std::ranges::stable_sort(figure.shapes, {}, &Shape::role);
    return std::move(figure);
}

} // namespace lightcone
