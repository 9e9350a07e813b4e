#include "core/picture/drawing/effect_points.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Each lies midway between the earliest and the latest place that the order leaves it, and clear of the others if
/// there is room.
std::vector<EffectPoint> spreadAlong(const Diagram& diagram, const Layout& layout,
                                     const std::vector<OperationId>& order) {
    constexpr double gap = 14;
    std::vector<Interval> allowed;
    std::vector<Interval> roomy;
    for (const OperationId id : order) {
        const Interval bar = barOf(layout, diagram.operations[id], layout.extent.to - 24);
        allowed.push_back(bar);
        roomy.push_back({bar.from + gap, bar.to - gap});
    }
    for (std::size_t next = 1; next < order.size(); ++next) {
        allowed[next].from = std::max(allowed[next].from, allowed[next - 1].from);
        roomy[next].from = std::max(roomy[next].from, roomy[next - 1].from + gap);
        const std::size_t back = order.size() - 1 - next;
        allowed[back].to = std::min(allowed[back].to, allowed[back + 1].to);
        roomy[back].to = std::min(roomy[back].to, roomy[back + 1].to - gap);
    }
    std::vector<EffectPoint> points;
    for (std::size_t at = 0; at < order.size(); ++at)
        points.push_back(
            {order[at], std::min(std::max((roomy[at].from + roomy[at].to) / 2, allowed[at].from), allowed[at].to)});
    return points;
}

} // namespace

std::vector<EffectPoint> effectPoints(const Diagram& diagram, const Analysis& analysis, const Layout& layout,
                                      const std::map<OperationId, double>& chosen) {
    if (!analysis.history) return {};
    const ModelVerdict& verdict = (*analysis.history)[Model::Linearizable];
    std::vector<EffectPoint> points = spreadAlong(diagram, layout, verdict.order);
    for (const OperationId id : verdict.holds == true ? IdRange<OperationId>() : diagram.operations.ids()) {
        const Interval bar = barOf(layout, diagram.operations[id], layout.extent.to - 24);
        if (!diagram.operations[id].asked) points.push_back({id, (bar.from + bar.to) / 2});
    }
    for (EffectPoint& point : points)
        if (const auto found = chosen.find(point.operation); found != chosen.end()) {
            const Interval bar = barOf(layout, diagram.operations[point.operation], layout.extent.to - 24);
            point.along = std::min(std::max(layout.axis.along(found->second), bar.from), bar.to);
        }
    std::ranges::stable_sort(points, {}, &EffectPoint::along);
    return points;
}

} // namespace lightcone
