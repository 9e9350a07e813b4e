#include "core/picture/layout/layout.h"

#include "core/model/names.h"
#include "core/picture/figure/lettering.h"

#include <algorithm>

namespace lightcone {
namespace {

/// In a larger diagram only some labels are measured, and stand for all.
constexpr int mostMeasured = 1500;

struct Spacing {
    double unit = 0;
    double laneGap = 0;
    Table<EventId, double> room;
    Table<OperationId, double> bars;
};

/// Returns the least distance between the lines that their labels allow.
double measureOperations(const Diagram& diagram, const Typeface& typeface, bool horizontal, Spacing& spacing) {
    double least = 0;
    // Many lines of operations stand closer. A few keep their places when the first is drawn.
    if (horizontal && diagram.events.empty() && !diagram.operations.empty() && diagram.processes.size() > 3)
        spacing.laneGap *= 0.65;
    for (const OperationId id : diagram.operations.ids()) {
        if (diagram.operations.size() > mostMeasured && id.value > 0) {
            spacing.bars.add(horizontal ? 0.75 * labelWidth : 40);
            continue;
        }
        const Block block = operationBlock(typeface, diagram, id);
        spacing.bars.add((horizontal ? block.width : block.height) + 12);
        least = std::max(least, horizontal ? block.height + 50 : block.width + 50);
    }
    return least;
}

Spacing measure(const Diagram& diagram, const Analysis& analysis, const Typeface& typeface,
                const LayoutOptions& options) {
    const bool horizontal = options.orientation == Orientation::Horizontal;
    Spacing spacing{(horizontal ? 104.0 : 74.0) * options.pace * diagram.look.stretch,
                    (horizontal ? 128.0 : 170.0) * options.spread, Table<EventId, double>(diagram.events.size())};
    // A simulation has many events and long vectors. It makes room for the stamps that its file asks for, and no more.
    const Stamps stamps = options.stamps.value_or(diagram.simulation ? diagram.view.stamps : Stamps::Both);
    if (diagram.simulation) spacing.unit *= 0.8;
    if (diagram.simulation && diagram.processes.size() > 4) spacing.laneGap *= 0.6;
    const int stride = diagram.events.size() <= mostMeasured ? 1 : diagram.events.size() / 100;
    double least = 30;
    for (EventId e(0); e.value < diagram.events.size(); e = e + stride) {
        const Block block = eventBlock(typeface, diagram, analysis, e, stamps);
        double& room = spacing.room[e];
        const Point box = boxAround(boxedBlock(typeface, diagram, e));
        room = horizontal ? std::max(block.width, box.x) + 14 : std::max(block.height, box.y) + 8;
        spacing.laneGap =
            std::max(spacing.laneGap, horizontal ? block.height * 1.7 + box.y + 36 : block.width * 1.5 + box.x + 70);
        least = std::max(least, (horizontal ? box.y : box.x) + 24);
        for (const MessageId m : diagram.sentAt[e]) {
            const Block caption = plainBlock(typeface, messageCaption(diagram, m), fonts::message, {});
            if (diagram.simulation && caption.rows.empty()) continue;
            room = std::max(room, horizontal ? caption.width + 24 : caption.height + 30);
            spacing.laneGap = std::max(spacing.laneGap, horizontal ? caption.height + (diagram.simulation ? 64 : 100)
                                                                   : caption.width + 90);
        }
        if (stride > 1) spacing.unit = std::max(spacing.unit, std::min(room, labelWidth + 14));
    }
    least = std::max(least, measureOperations(diagram, typeface, horizontal, spacing));
    for (const Process& process : diagram.processes) {
        const Block name = processBlock(typeface, process, {});
        least = std::max(least, (horizontal ? name.height : name.width) + 24);
    }
    spacing.laneGap = std::max(spacing.laneGap * diagram.look.spacing * options.spacing, least);
    return spacing;
}

/// An axis that is kept has no room for events that a new run brings at one time.
void separate(const Diagram& diagram, Layout& layout) {
    for (const EventId e : diagram.order) {
        if (const EventId previous = diagram.previous(e))
            layout.along[e] = std::max(layout.along[e], layout.along[previous] + 14);
        for (const MessageId m : diagram.receivedAt[e])
            layout.along[e] = std::max(layout.along[e], layout.along[diagram.messages[m].send]);
    }
}

Interval extentOf(const Diagram& diagram, const Layout& layout) {
    const double unit = layout.axis.unit();
    Box used;
    const auto include = [&](double along, double margin) { used.include(Box{along - margin, 0, along + margin, 0}); };
    for (const Process& process : diagram.processes) {
        if (process.events.empty()) continue;
        include(layout.along[process.events.first], 0.75 * unit);
        include(layout.along[process.events.last - 1], 0.75 * unit);
    }
    for (const Operation& operation : diagram.operations) {
        const Interval bar = barOf(layout, operation, layout.axis.along(operation.from) + 1.5 * unit);
        include(bar.from, 0.45 * unit);
        include(bar.to, 0.45 * unit);
    }
    for (const double along : layout.happenings) include(along, 0.45 * unit);
    for (const Mark& mark : diagram.marks)
        include(alongOf(diagram, layout, mark.process, positionOf(diagram, mark.process, mark.moment)), 0.45 * unit);
    for (const Message& message : diagram.messages) {
        if (message.receive) continue;
        include(layout.along[message.send] + 0.75 * unit, 0.75 * unit);
        if (message.lostAt) include(layout.axis.along(*message.lostAt), 0.45 * unit);
    }
    for (const Decoration& decoration : diagram.decorations)
        for (const std::optional<double> time : {decoration.from, decoration.until})
            if (time) include(layout.axis.along(*time), 0.3 * unit);
    // A box must not cover a name or the head of its line.
    for (const auto& [subject, style] : diagram.styles)
        if (const EventId e = subject.event();
            e && style.shape == EventShape::Box && (!diagram.previous(e) || !diagram.next(e)))
            include(layout.along[e],
                    layout.turned(boxAround(boxedBlock(typeface(layout.face), diagram, e))).x / 2 + 16);
    if (used.empty()) return {0.25 * unit, 7 * unit};
    return {used.left, std::max(used.right + 0.2 * unit, used.left + 3 * unit)};
}

/// The members of a group close up behind its first.
std::vector<ProcessId> orderOfLines(const Diagram& diagram) {
    std::vector<ProcessId> order;
    for (const ProcessId p : diagram.processes.ids()) order.push_back(p);
    for (const Decoration& group : diagram.decorations) {
        if (group.kind != Decoration::Kind::Group) continue;
        const auto member = [&](ProcessId p) { return group.has(p); };
        std::stable_partition(std::ranges::find_if(order, member), order.end(), member);
    }
    return order;
}

} // namespace

Box Layout::inLines(const Box& box) const {
    Box turnedBox;
    turnedBox.include(inLines(Point{box.left, box.top}));
    turnedBox.include(inLines(Point{box.right, box.bottom}));
    return turnedBox;
}

ProcessId Layout::nearestLane(Point p) const {
    if (lanes.empty()) return {};
    return lanes[static_cast<std::size_t>(
        std::clamp(std::round(acrossOf(p) / laneGap), 0.0, static_cast<double>(lanes.size() - 1)))];
}

std::span<const ProcessId> Layout::lanesWithin(Interval breadth) const {
    const auto before = [&](double place) {
        return static_cast<std::size_t>(std::clamp(std::ceil(place / laneGap), 0.0, static_cast<double>(lanes.size())));
    };
    return std::span(lanes).first(before(breadth.to)).subspan(before(breadth.from));
}

Layout layOut(const Diagram& diagram, const Analysis& analysis, const LayoutOptions& options) {
    const Face face = options.face.value_or(diagram.look.face);
    const Spacing spacing = measure(diagram, analysis, typeface(face), options);
    Layout layout{options.orientation,
                  options.axis ? *options.axis
                               : TimeAxis(diagram, spacing.unit, spacing.room, spacing.bars, options.even),
                  std::round(spacing.laneGap), face, Table<ProcessId, double>(diagram.processes.size())};
    for (const ProcessId p : diagram.processes.ids()) layout.hidden.add(options.hidden.contains(p));
    for (const ProcessId p : orderOfLines(diagram)) {
        const bool hidden = options.hidden.contains(p);
        layout.across[p] = (static_cast<double>(layout.lanes.size()) - (hidden ? 0.5 : 0)) * layout.laneGap;
        if (!hidden) layout.lanes.push_back(p);
    }
    layout.along.reserve(diagram.events.size());
    std::size_t knot = 0;
    for (const Event& event : diagram.events) layout.along.add(layout.axis.along(event.time, knot));
    if (options.axis && diagram.simulation) separate(diagram, layout);
    layout.snapshot = options.snapshot;
    if (options.snapshot) layOutSnapshot(diagram, analysis.snapshots[options.snapshot].run, layout);
    layout.extent = extentOf(diagram, layout);
    for (const MessageId m : diagram.messages.ids())
        if (const Interval reach = reachOf(diagram, layout, m); reach.to - reach.from > layout.usualReach())
            layout.longMessages.push_back(m);
    return layout;
}

Interval gapOf(const Diagram& diagram, const Layout& layout, ProcessId process, int gap, double clearance) {
    Interval stretch;
    if (const EventId before = diagram.eventAt(process, gap)) stretch.from = layout.along[before];
    if (const EventId after = diagram.eventAt(process, gap + 1)) stretch.to = layout.along[after];
    clearance = std::min(clearance, (stretch.to - stretch.from) / 2.2);
    return {stretch.from + clearance, stretch.to - clearance};
}

int gapAt(const Diagram& diagram, const Layout& layout, ProcessId process, double along) {
    const IdRange<EventId> events = diagram.processes[process].events;
    const auto first = layout.along.begin() + events.first.value;
    return static_cast<int>(std::upper_bound(first, first + events.size(), along) - first);
}

IdRange<EventId> eventsWithin(const Diagram& diagram, const Layout& layout, ProcessId process, Interval stretch) {
    const EventId first = diagram.processes[process].events.first;
    return {first + gapAt(diagram, layout, process, stretch.from), first + gapAt(diagram, layout, process, stretch.to)};
}

Interval barOf(const Layout& layout, const Operation& operation, double end) {
    return {layout.axis.along(operation.from), operation.returns() ? layout.axis.along(operation.until) : end};
}

IdRange<OperationId> operationsWithin(const Diagram& diagram, const Layout& layout, ProcessId process,
                                      Interval stretch) {
    const IdRange<OperationId> all = diagram.operationsOf(process);
    const auto start = diagram.operations.begin();
    const auto firstNot = [&](auto before) {
        return OperationId(
            static_cast<int>(std::partition_point(start + all.first.value, start + all.last.value, before) - start));
    };
    return {firstNot([&](const Operation& o) { return barOf(layout, o, Operation::never).to < stretch.from; }),
            firstNot([&](const Operation& o) { return barOf(layout, o, Operation::never).from <= stretch.to; })};
}

Interval reachOf(const Diagram& diagram, const Layout& layout, MessageId message) {
    const Message& m = diagram.messages[message];
    const double from = layout.along[m.send];
    if (m.receive) return {from, layout.along[m.receive]};
    return {from, std::max(from + 6 * layout.axis.unit(), m.lostAt ? layout.axis.along(*m.lostAt) : from)};
}

std::vector<MessageId> messagesWithin(const Diagram& diagram, const Layout& layout, Interval stretch) {
    std::vector<MessageId> found;
    const auto consider = [&](MessageId m) {
        if (const Interval reach = reachOf(diagram, layout, m); stretch.meets(reach.from, reach.to)) found.push_back(m);
    };
    for (const MessageId m : layout.longMessages) consider(m);
    for (const ProcessId p : diagram.processes.ids())
        for (const EventId e : eventsWithin(diagram, layout, p, {stretch.from - layout.usualReach() - 1, stretch.to}))
            for (const MessageId m : diagram.sentAt[e]) consider(m);
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

double alongOf(const Diagram& diagram, const Layout& layout, ProcessId process, Position position) {
    const auto atEvent = [&](int index) {
        const EventId e = diagram.eventAt(process, index);
        return e && diagram.events[e].time == position.time;
    };
    const double clearance = layout.axis.unit() * (atEvent(position.gap) || atEvent(position.gap + 1) ? 0.36 : 0.22);
    return gapOf(diagram, layout, process, position.gap, clearance).clamp(layout.axis.along(position.time));
}

Moment momentAt(const Diagram& diagram, const Layout& layout, ProcessId process, double along, bool fine) {
    const int gap = gapAt(diagram, layout, process, along);
    const Interval stretch = gapOf(diagram, layout, process, gap, 0);
    const double time = layout.axis.snapped(layout.axis.time(along), fine);
    const double behind = along - stretch.from;
    const double ahead = stretch.to - along;
    const bool nearEvent = !fine && std::min(behind, ahead) <= 0.45 * layout.axis.unit();
    const EventId neighbour = diagram.eventAt(process, behind <= ahead ? gap : gap + 1);
    if (!neighbour || (!nearEvent && positionOf(diagram, process, Moment::at(time)).gap == gap))
        return Moment::at(time);
    return behind <= ahead ? Moment::after(neighbour) : Moment::before(neighbour);
}

} // namespace lightcone
