#include "core/editor/canvas/far_view.h"

#include "core/picture/layout/density.h"
#include "core/teaching/explain/global_states.h"

namespace lightcone {
namespace {

constexpr double columnPixels = 3;
constexpr int mostArrows = 250;
constexpr std::size_t mostRings = 200;

} // namespace

FarView::FarView(const Session& session, Point scales, Point offset, Point screen)
    : session_(session), diagram_(session.diagram()), layout_(session.layout()), scales_(scales), offset_(offset) {
    const Box box = layout_.inLines(Box{-offset.x / scales.x, -offset.y / scales.y, (screen.x - offset.x) / scales.x,
                                        (screen.y - offset.y) / scales.y});
    stretch_ = {box.left, box.right};
    lanes_ = layout_.lanesWithin({box.top - layout_.laneGap / 2, box.bottom + layout_.laneGap / 2});
}

Point FarView::at(double along, ProcessId process) const {
    const Point point = layout_.point(along, process);
    return Point{point.x * scales_.x, point.y * scales_.y} + offset_;
}

void FarView::drawActivity(double thickness, EventId apex) {
    const double width = columnPixels / scales().x;
    const auto block = [&](Point centre, double length, double breadth, Ink ink) {
        const Point size = layout_.turned({length, breadth});
        drawn.bars.push_back({Box::around(centre, size.x, size.y), ink});
    };
    std::vector<std::vector<Activity>> rows;
    double columns = 0;
    for (const ProcessId p : lanes_) {
        const Interval line{std::max(stretch_.from, layout_.extent.from), std::min(stretch_.to, layout_.extent.to)};
        block(at((line.from + line.to) / 2, p), (line.to - line.from) * scales().x, 1, Ink::Line);
        // Bars that share a column of pixels are drawn as one.
        for (double along = line.from; along < line.to && !diagram_.operations.empty();) {
            const IdRange<OperationId> ahead = operationsWithin(diagram_, layout_, p, {along, line.to});
            if (ahead.empty()) break;
            const Interval bar = barOf(layout_, diagram_.operations[ahead.first], line.to);
            const double from = std::max(bar.from, along);
            const double to = std::max(std::min(bar.to, line.to), from + width);
            block(at((from + to) / 2, p), (to - from) * scales().x, thickness / 2, Ink::Quiet);
            along = to + width / 4;
        }
        columns += static_cast<double>(rows.emplace_back(activityOf(diagram_, layout_, p, stretch_, width)).size());
        events_ += eventsWithin(diagram_, layout_, p, stretch_).size();
    }
    // The usual column fills half of the room.
    const double full = std::max(2 * events_ / std::max(columns, 1.0), thickness / 5);
    constexpr std::array inks{Ink::Past, Ink::Future, Ink::Quiet, Ink::Text, Ink::Text};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const auto& [along, events] : rows[row]) {
            const Relation kind =
                apex ? relation(diagram_, session_.analysis().vectors, events.first, apex) : Relation::Same;
            block(at(along, lanes_[row]), columnPixels, thickness * std::min(1.0, events.size() / full),
                  inks[static_cast<std::size_t>(kind)]);
        }
    }
}

int FarView::drawTraffic() {
    const Traffic traffic = trafficOf(diagram_, layout_, stretch_, mostArrows);
    for (const auto& [messages, opacity] :
         {std::pair(&traffic.fading, 0.45 * (1 - traffic.faded)), {&traffic.kept, 0.45}}) {
        auto& lines = drawn.hairlines.emplace_back(Distant::Hairlines{{Ink::Accent, opacity}}).lines;
        for (const MessageId m : *messages) {
            const Interval reach = reachOf(diagram_, layout_, m);
            lines.emplace_back(at(reach.from, diagram_.senderOf(m)), at(reach.to, diagram_.messages[m].receiver));
        }
    }
    return traffic.oneIn;
}

void FarView::drawFrontier(const Table<ProcessId, double>& along, Ink ink) {
    std::vector<Point> points;
    for (const ProcessId p : lanes_) points.push_back(at(along[p], p));
    if (Shape line = polyline(points, {{ink}, 2}); points.size() > 1 && line.bounds().centre().length() < 2e4)
        drawn.figure.shapes.push_back(std::move(line));
}

void FarView::drawOverlays() {
    const Scene scene = session_.scene();
    for (const CutId cut : diagram_.cuts.ids())
        if (scene.cuts != Scene::Cuts::None && (cut == scene.cut || cut.value < 20))
            drawFrontier(cutHandles(diagram_, layout_, scene, cut),
                         session_.analysis().cuts[cut].consistent() ? Ink::Good : Ink::Wrong);
    if (scene.state) drawFrontier(cutHandles(diagram_, layout_, scene, {}), Ink::Accent);
    if (layout_.snapshot) {
        Table<ProcessId, double> recorded;
        for (const int happening : layout_.recordings)
            recorded.add(happening < 0 ? layout_.extent.to : layout_.happenings[happening]);
        drawFrontier(recorded, Ink::Marker);
    }
    const auto ring = [&](double along, ProcessId p, Ink ink) {
        if (stretch_.contains(along) && !layout_.hidden[p])
            drawn.figure.shapes.push_back(
                {.form = Shape::Form::Circle, .centre = at(along, p), .radius = 6, .stroke = Stroke{{ink}, 2}});
    };
    for (const Mark& mark : std::span(diagram_.marks).first(std::min(diagram_.marks.size(), mostRings)))
        ring(alongOf(diagram_, layout_, mark.process, positionOf(diagram_, mark.process, mark.moment)), mark.process,
             mark.kind == Mark::Kind::Recover ? Ink::Good : Ink::Wrong);
    for (const auto* subjects : {&scene.selection, &scene.lit})
        for (const Subject subject : std::span(*subjects).first(std::min(subjects->size(), mostRings)))
            if (const EventId e = subject.event()) ring(layout_.along[e], diagram_.processOf(e), Ink::Text);
}

std::string FarView::drawAll() {
    const int oneIn = drawTraffic();
    drawActivity(std::clamp(0.55 * layout_.laneGap * scales().y, 1.0, 30.0), session_.viewing().selected().event());
    drawOverlays();
    return say("%1 events in view.", countText(toWord(events_))) + ' ' +
           (oneIn == 1 ? "" : say("One message in %1 is drawn.", countText(toWord(oneIn))) + ' ') +
           say("Double-click to zoom in.");
}

Distant overviewOf(const Session& session, Point size) {
    const Layout& layout = session.layout();
    const double row = (size.y - 8) / static_cast<double>(std::max<std::size_t>(layout.lanes.size(), 1));
    const double along = size.x / (layout.extent.to - layout.extent.from);
    const Point start{0, layout.orientation == Orientation::Up ? size.x : 0};
    FarView view(session, layout.turned({along, row / layout.laneGap}),
                 start + layout.point(-layout.extent.from * along, 4 + row / 2), layout.turned(size));
    view.drawActivity(std::clamp(row, 1.0, 12.0));
    for (auto& [box, ink] : view.drawn.bars)
        box = layout.inLines(Box{box.left, box.top - start.y, box.right, box.bottom - start.y});
    return std::move(view.drawn);
}

} // namespace lightcone
