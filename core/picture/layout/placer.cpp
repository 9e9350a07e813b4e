#include "core/picture/layout/placer.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace lightcone {
namespace {

constexpr double cellSize = 96;
/// Two labels keep this much between them.
constexpr double spacing = 2.5;
/// These keep the work for each label and each line bounded, however crowded the figure is. Of a longer slanting line,
/// only the two ends are avoided.
constexpr int mostInCell = 48;
constexpr double longestAvoided = 32 * cellSize;

std::int64_t cellOf(double coordinate) {
    return static_cast<std::int64_t>(std::floor(coordinate / cellSize));
}

template <class Visit> void forCells(const Box& box, Visit visit) {
    for (std::int64_t x = cellOf(box.left); x <= cellOf(box.right); ++x)
        for (std::int64_t y = cellOf(box.top); y <= cellOf(box.bottom); ++y)
            visit(x % 1'000'000'000 * 1'000'000'007 + y);
}

/// The range of t for which a + t(b - a) lies between `low` and `high`, within the range so far.
Interval clip(Interval range, double a, double b, double low, double high) {
    if (a == b) return low <= a && a <= high ? range : Interval{1, 0};
    const double t0 = (low - a) / (b - a);
    const double t1 = (high - a) / (b - a);
    return {std::max(range.from, std::min(t0, t1)), std::min(range.to, std::max(t0, t1))};
}

} // namespace

void Placer::block(const Box& box) {
    const auto file = [&](std::int64_t cell) { boxesIn_.add(cell, static_cast<int>(boxes_.size()), 4 * mostInCell); };
    // Like a very long arrow, a very long box counts only near its ends.
    if (std::max(box.width(), box.height()) <= 4 * longestAvoided) {
        forCells(box, file);
    } else {
        forCells({box.left, box.top, std::min(box.right, box.left + longestAvoided),
                  std::min(box.bottom, box.top + longestAvoided)},
                 file);
        forCells({std::max(box.left, box.right - longestAvoided), std::max(box.top, box.bottom - longestAvoided),
                  box.right, box.bottom},
                 file);
    }
    boxes_.push_back(box);
}

void Placer::addSegment(const Segment& segment) {
    const auto [a, b, weight, curve] = segment;
    const Interval inside = clip(clip({0, 1}, a.x, b.x, area_.left, area_.right), a.y, b.y, area_.top, area_.bottom);
    if (inside.from > inside.to) return;
    if ((b - a).length() > longestAvoided && (a.x == b.x || a.y == b.y)) {
        auto& lines = a.y == b.y ? level_ : upright_;
        const double key = a.y == b.y ? a.y : a.x;
        if (lines.count(key) < std::size_t{mostInCell}) lines.emplace(key, segment);
        return;
    }
    segments_.push_back(segment);
    const double part = longestAvoided / 2 / std::max((b - a).length(), 1.0);
    if (inside.to - inside.from <= 2 * part) return fileInCells(inside);
    fileInCells({inside.from, inside.from + part});
    fileInCells({inside.to - part, inside.to});
}

void Placer::fileInCells(Interval within) {
    const Segment& segment = segments_.back();
    const int index = static_cast<int>(segments_.size()) - 1;
    const Point first = between(segment.a, segment.b, within.from);
    const Point last = between(segment.a, segment.b, within.to);
    const int pieces = 1 + static_cast<int>((last - first).length() / cellSize);
    for (int i = 0; i < pieces; ++i) {
        Box piece;
        piece.include(between(first, last, static_cast<double>(i) / pieces));
        piece.include(between(first, last, (i + 1.0) / pieces));
        forCells(piece, [&](std::int64_t cell) { segmentsIn_.add(cell, index, mostInCell); });
    }
}

void Placer::avoid(const Curve& curve, double weight) {
    const std::vector<Point> points = curve.flattened();
    const auto nearAnEnd = [&](Point point) {
        return std::min((point - curve.from).length(), (point - curve.to).length()) <= longestAvoided / 2 ||
               !area_.contains(curve.from) || !area_.contains(curve.to);
    };
    for (std::size_t i = 1; i < points.size(); ++i)
        if (nearAnEnd(points[i - 1]) || nearAnEnd(points[i])) addSegment({points[i - 1], points[i], weight, curves_});
    ++curves_;
}

bool Placer::isFree(const Box& box) const {
    const Box padded = box.grown(spacing);
    bool free = true;
    forCells(padded, [&](std::int64_t cell) {
        free = free && !boxesIn_.any(cell, [&](int other) { return boxes_[other].overlaps(padded); });
    });
    return free;
}

bool Placer::obstructed(Point anchor, const Box& box) const {
    const Point edge = box.nearest(anchor);
    const auto inTheWay = [&](int other) {
        return !boxes_[other].contains(anchor) && boxes_[other].crossedBy(anchor, edge);
    };
    Box reach;
    reach.include(anchor);
    reach.include(edge);
    bool found = false;
    forCells(reach, [&](std::int64_t cell) { found = found || boxesIn_.any(cell, inTheWay); });
    return found;
}

double Placer::crossing(const Box& box) const {
    boost::container::small_vector<int, 16> counted;
    double weight = 0;
    const auto count = [&](const Segment& segment) {
        if (!box.crossedBy(segment.a, segment.b) ||
            std::find(counted.begin(), counted.end(), segment.curve) != counted.end())
            return;
        counted.push_back(segment.curve);
        weight += segment.weight;
    };
    forCells(box, [&](std::int64_t cell) { segmentsIn_.forEach(cell, [&](int index) { count(segments_[index]); }); });
    for (auto line = level_.lower_bound(box.top); line != level_.end() && line->first <= box.bottom; ++line)
        count(line->second);
    for (auto line = upright_.lower_bound(box.left); line != upright_.end() && line->first <= box.right; ++line)
        count(line->second);
    return weight;
}

std::optional<Placer::Candidate> Placer::take(const std::vector<Candidate>& candidates, double most) {
    std::optional<Candidate> best;
    for (const Candidate& candidate : candidates) {
        if (candidate.cost >= most || !isFree(candidate.box)) continue;
        double cost = candidate.cost;
        if (candidate.berth > 0) cost += std::min(crossing(candidate.box.grown(candidate.berth)), 27.0) / 6;
        // No line crosses the box if none comes near it.
        if (cost < most && (candidate.berth == 0 || cost > candidate.cost)) cost += crossing(candidate.box.grown(1));
        if (cost < most && obstructed(candidate.anchor, candidate.box)) cost += 25;
        if (cost < most) {
            most = cost;
            best = candidate;
        }
    }
    if (best) block(best->box);
    return best;
}

} // namespace lightcone
