#include "core/picture/drawing/sketch.h"

#include "core/model/simulation.h"
#include "core/picture/layout/routes.h"

#include <algorithm>

namespace lightcone {
namespace {

Box areaOf(const Layout& layout, const Scene& scene) {
    constexpr double far = 1e12;
    Box area;
    if (!scene.labels) return area;
    area.include(layout.point(std::max(scene.window.from, -far), std::max(scene.breadth.from, -far)));
    area.include(layout.point(std::min(scene.window.to, far), std::min(scene.breadth.to, far)));
    return area.grown(2 * labelWidth);
}

/// In a window, arrows that only pass through are thinned out once they would hide everything else.
std::vector<MessageId> messagesToDraw(const Diagram& diagram, const Layout& layout, const Scene& scene) {
    std::vector<MessageId> messages = messagesWithin(diagram, layout, scene.window);
    if (scene.window == Interval()) return messages;
    constexpr int mostPassing = 200;
    constexpr int mostEnding = 1500;
    int passing = 0;
    int ending = 0;
    std::erase_if(messages, [&](MessageId m) {
        const double from = layout.across[diagram.senderOf(m)];
        const double to = layout.across[diagram.messages[m].receiver];
        if (!scene.breadth.meets(std::min(from, to), std::max(from, to))) return true;
        const Interval reach = reachOf(diagram, layout, m);
        const bool ends = (scene.window.contains(reach.from) && scene.breadth.contains(from)) ||
                          (scene.window.contains(reach.to) && scene.breadth.contains(to));
        return ends ? ++ending > mostEnding : ++passing > mostPassing;
    });
    return messages;
}

/// Puts a glow under whatever is pointed at, selected or stressed.
void drawGlows(Sketch& sketch) {
    const Scene& scene = sketch.scene;
    std::map<Subject, Colour> glows;
    if (scene.story && scene.stress)
        for (const Subject subject : sketch.playback.step().stressed)
            glows[subject] = {scene.story->kind == Story::Kind::Snapshot ? Ink::Marker : Ink::Accent, 0.16};
    for (const Subject subject : scene.selection)
        if (!subject.event() && (!subject.message() ||
                                 std::binary_search(sketch.messages.begin(), sketch.messages.end(), subject.message())))
            glows[subject] = {Ink::Accent, 0.25};
    for (const Subject subject : scene.lit) glows[subject] = {Ink::Accent, 0.3};

    std::map<Subject, Shape> paths;
    std::vector<Shape>& shapes = sketch.figure.shapes;
    for (std::size_t i = 0, count = glows.empty() ? 0 : shapes.size(); i < count; ++i) {
        const auto glow = glows.find(shapes[i].subject.whole());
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

void drawBody(Sketch& sketch) {
    if (sketch.layout.lanes.empty()) return;
    // Room for each message with its two events, so that a long figure is not moved again and again.
    sketch.figure.shapes.reserve(3 * sketch.messages.size() + sketch.lanes.size());
    sketch.labels.reserve(sketch.messages.size());
    drawSelection(sketch);
    drawCuts(sketch);
    drawState(sketch);
    drawSnapshot(sketch);
    drawProtocol(sketch);
    drawVerdict(sketch);
    drawProcesses(sketch);
    drawOperations(sketch);
    drawDecorations(sketch);
    drawTickLines(sketch);
    drawMessages(sketch);
    drawEvents(sketch);
    drawLabels(sketch);
    drawEnvelopes(sketch);
    drawCards(sketch);
    drawTimeAxis(sketch);
    drawHeadnotes(sketch);
    drawGlows(sketch);
}

} // namespace

Interval linesOf(const Layout& layout, const Scene& scene) {
    if (!scene.reach) return layout.extent;
    const double unit = layout.axis.unit();
    const double zero = layout.axis.along(0) + 0.25 * unit;
    return {layout.extent.from - zero < 12 * unit ? std::min(zero, layout.extent.from) : layout.extent.from,
            std::max(layout.extent.to, *scene.reach)};
}

Sketch::Sketch(const Diagram& drawn, const Analysis& results, const Layout& places, const Scene& shown)
    : Easel(lightcone::typeface(places.face), areaOf(places, shown)), diagram(drawn), analysis(results), layout(places),
      scene(shown), playback(drawn, places, shown), lines(linesOf(places, shown)),
      lanes(places.lanesWithin(shown.breadth)), messages(messagesToDraw(drawn, places, shown)) {
    widest = shown.widest;
}

std::optional<Curve> Sketch::stretch(ProcessId process, double from, double to) const {
    from = std::max(from, scene.window.from);
    to = std::min(to, scene.window.to);
    return from < to && !layout.hidden[process] && scene.breadth.contains(layout.across[process])
               ? std::optional(Curve::line(layout.point(from, process), layout.point(to, process)))
               : std::nullopt;
}

Colour Sketch::colourOf(Subject subject, Ink ink) const {
    const std::optional<Rgb> own = diagram.styleOf(subject).colour;
    return {ink, 1, own || ink != Ink::Text ? own : broadcastColour(diagram, subject)};
}

bool Sketch::hides(MessageId m) const {
    if (diagram.look.heartbeats || !diagram.simulation || !diagram.simulation->isHeartbeat(m)) return false;
    return !scene.story || std::ranges::none_of(playback.step().stressed, [&](Subject subject) {
        return subject == diagram.messages[m].send || (subject.event() && subject == diagram.messages[m].receive);
    });
}

bool Sketch::hides(EventId e) const {
    if (diagram.look.heartbeats || !diagram.events[e].label.empty() ||
        (diagram.sentAt[e].empty() && diagram.receivedAt[e].empty()))
        return false;
    const auto hidden = [this](MessageId m) { return hides(m); };
    return std::ranges::all_of(diagram.sentAt[e], hidden) && std::ranges::all_of(diagram.receivedAt[e], hidden);
}

Dash Sketch::dashOf(Subject subject) const {
    return diagram.styleOf(subject).dash.value_or(Dash::Solid);
}

double Sketch::quietSide(EventId e) const {
    const ProcessId own = diagram.processOf(e);
    double pull = 0;
    const auto weigh = [&](ProcessId other) {
        if (other == own) pull += outerSide(own);
        else pull += layout.across[other] > layout.across[own] ? 1 : -1;
    };
    for (const MessageId m : diagram.sentAt[e]) weigh(diagram.messages[m].receiver);
    for (const MessageId m : diagram.receivedAt[e]) weigh(diagram.senderOf(m));
    if (pull == 0) return outerSide(own);
    return pull > 0 ? -1 : 1;
}

Point Sketch::sizeOf(EventId e) const {
    return symbolSizeOf(diagram, layout, e);
}

double Sketch::clearOf(EventId e, Point direction) const {
    const EventShape shape = diagram.styleOf(e).shape.value_or(EventShape::Dot);
    if (shape == EventShape::Tick || shape == EventShape::None) return -1;
    if (shape != EventShape::Box && shape != EventShape::Square) return eventRadius;
    const Point half = sizeOf(e) * 0.5;
    return 1 / std::max(std::abs(direction.x) / half.x, std::abs(direction.y) / half.y);
}

double Sketch::outerSide(ProcessId process) const {
    return layout.lanes.size() > 1 && process == layout.lanes.back() ? 1 : -1;
}

Figure buildFigure(const Diagram& diagram, const Analysis& analysis, const Layout& layout, const Scene& scene) {
    Sketch sketch(diagram, analysis, layout, scene);
    drawBody(sketch);
    drawCaptions(sketch);
    if (diagram.look.black) blacken(sketch.figure);
    return std::move(sketch.figure);
}

Figure buildBareFigure(const Diagram& diagram, const Analysis& analysis, const Layout& layout, const Scene& scene,
                       std::vector<Caption>& captions) {
    Sketch sketch(diagram, analysis, layout, scene);
    drawBody(sketch);
    addFootnotes(sketch);
    captions = std::exchange(sketch.captions, {});
    if (sketch.figure.body.empty()) sketch.figure.body = {0, 0, 1, 1};
    Figure figure = sketch.finish();
    if (diagram.look.black) blacken(figure);
    return figure;
}

} // namespace lightcone
