#include "core/picture/drawing/effect_points.h"
#include "core/picture/drawing/sketch.h"
#include "core/teaching/explain/histories.h"

namespace lightcone {
namespace {

constexpr double barBreadth = 12;

Box boxOfBar(const Layout& layout, Interval bar, double across) {
    Box box;
    box.include(layout.point(bar.from, across - barBreadth / 2));
    box.include(layout.point(bar.to, across + barBreadth / 2));
    return box;
}

/// The part `bar` of the whole. Its middle can be pointed at, and its two ends.
void drawShaft(Sketch& sketch, OperationId id, Interval whole, Interval bar, const Colour& colour, bool returned) {
    const Operation& operation = sketch.diagram.operations[id];
    const Layout& layout = sketch.layout;
    const double across = layout.across[operation.process];
    if (bar.from < bar.to || returned) {
        sketch.addRoundedBox(Role::Decoration, id, boxOfBar(layout, bar, across), 0).fill =
            colour.faded(returned ? 0.2 : 0.08);
        sketch.addLine(Role::Message, id, {Curve::line(layout.point(bar.from, across), layout.point(bar.to, across))},
                       {colour, 2, returned ? Dash::Solid : Dash::Dashed});
    }
    for (const int end : {0, 1}) {
        const double along = end == 0 ? whole.from : whole.to;
        if (!sketch.scene.window.contains(along) || (end == 1 && !returned)) continue;
        sketch.addLine(operation.call ? Role::Message : Role::Symbol, {Subject::Kind::Operation, id.value, end},
                       {Curve::line(layout.point(along, across - 9), layout.point(along, across + 9))}, {colour, 2});
    }
}

void drawBar(Sketch& sketch, OperationId id) {
    const Operation& operation = sketch.diagram.operations[id];
    const Layout& layout = sketch.layout;
    const Interval whole = barOf(layout, operation, sketch.lines.to - 24);
    // While a simulation is told, a bar grows with it, and a read keeps its result to itself.
    const bool growing =
        sketch.diagram.simulation && sketch.playback.is(Story::Kind::Run) && !sketch.playback.finished();
    const bool begun =
        !growing || (operation.call ? sketch.playback.reached(operation.call)
                                    : sketch.playback.progress() > 0 && sketch.playback.along() >= whole.from);
    const bool over = !growing || (operation.answer && sketch.playback.reached(operation.answer));
    const Interval bar{std::max(whole.from, sketch.scene.window.from), std::min(whole.to, sketch.scene.window.to)};
    const Colour colour{sketch.culprits.contains(id) ? Ink::Wrong : operation.asked ? Ink::Accent : Ink::Text};
    const double across = layout.across[operation.process];
    sketch.reserve(boxOfBar(layout, bar, across).grown(3));
    if (begun)
        drawShaft(sketch, id, whole,
                  {bar.from, over ? bar.to : std::clamp(sketch.playback.along(), bar.from, std::max(bar.from, bar.to))},
                  colour, over && operation.returns());
    if (!sketch.scene.labels) return;
    Block block = operationBlock(sketch.typeface, sketch.diagram, id, colour);
    // Its name keeps its room where no sentence needs it.
    block.add(setPlain(sketch.typeface, operationName(sketch.diagram, id), fonts::stamp), Role::Name, {Ink::Quiet});
    block.rows.back().visible =
        sketch.scene.verdict || (sketch.scene.story && !sketch.diagram.simulation) || sketch.scene.asking;
    std::rotate(block.rows.begin(), block.rows.end() - 1, block.rows.end());
    const Point anchor =
        layout.point(operation.returns() ? (bar.from + bar.to) / 2 : bar.from + 0.6 * layout.axis.unit(), across);
    sketch.labels.push_back({Label::Kind::Band, std::move(block), id, Curve::line(anchor, anchor), -1,
                             operation.kind == Operation::Kind::Read ? over : begun});
}

/// The first `shown` points, joined in their order.
void drawPoints(Sketch& sketch, const std::vector<EffectPoint>& points, std::size_t shown, std::size_t legal) {
    Point last;
    for (std::size_t at = 0; at < points.size(); ++at) {
        const auto [id, along] = points[at];
        const ProcessId process = sketch.diagram.operations[id].process;
        const Point point = sketch.layout.point(along, process);
        const Curve step = Curve::line(std::exchange(last, point), point);
        const Colour colour{at < legal ? Ink::Good : at == legal ? Ink::Wrong : Ink::Quiet};
        const bool joined = at > 0 && sketch.scene.window.meets(points[at - 1].along, along);
        if (joined && sketch.scene.labels) sketch.reserve(step, 3);
        if (at >= shown) continue;
        if (joined) sketch.addLine(Role::MarkerPath, {}, {step}, {colour, 1.5, Dash::Dashed});
        if (sketch.scene.window.contains(along) && !sketch.layout.hidden[process])
            sketch.addSymbol(Role::Handle, {Subject::Kind::Operation, id.value, 2}, Symbol::Dot, point, 4.5, colour);
    }
}

/// True if the user is trying an order, which is then judged in place of the history.
bool drawLinearization(Sketch& sketch, bool holds) {
    const bool trying = !sketch.scene.points.empty();
    if (!holds && !trying) return false;
    const std::vector<EffectPoint> points =
        effectPoints(sketch.diagram, sketch.analysis, sketch.layout, sketch.scene.points);
    std::size_t legal = points.size();
    if (trying) {
        std::vector<OperationId> order(points.size());
        std::ranges::transform(points, order.begin(), &EffectPoint::operation);
        const Sentences steps = describeOrder(sketch.diagram, order);
        if (!steps.empty() && steps.back().tone == Tone::Wrong) legal = steps.size() - 1;
        sketch.captions.push_back(
            {legal < points.size() ? steps.back() : Sentence{say("Your order is legal."), Tone::Good}});
    }
    const bool told = sketch.playback.is(Story::Kind::Verdict) && !trying;
    drawPoints(sketch, points, told ? static_cast<std::size_t>(sketch.scene.playhead) : points.size(), legal);
    return trying;
}

} // namespace

void drawOperations(Sketch& sketch) {
    if (sketch.diagram.operations.empty()) return;
    for (const ProcessId p : sketch.lanes)
        for (const OperationId id : operationsWithin(sketch.diagram, sketch.layout, p, sketch.scene.window))
            drawBar(sketch, id);
}

void drawVerdict(Sketch& sketch) {
    const Scene& scene = sketch.scene;
    const VerdictId id = scene.verdict ? shownVerdict(sketch.diagram, sketch.analysis, *scene.verdict) : VerdictId();
    if (!id || scene.asking) return;
    const Verdict verdict = verdictOn(sketch.diagram, sketch.analysis, id);
    const std::optional<Model> model = modelOf(id);
    if (model == Model::Linearizable && drawLinearization(sketch, verdict.holds == true)) return;
    if (!sketch.playback.finished()) return;
    for (const Subject subject : verdict.summary.subjects) {
        sketch.culprits.insert(subject);
        if (subject.message()) sketch.messageTones[subject.message()] = Tone::Wrong;
        if (const EventId e = subject.event(); e && sketch.inWindow(e))
            sketch.addSymbol(Role::Symbol, e, Symbol::Dot, sketch.pointOf(e), eventRadius + 3.5, {Ink::Wrong}, true);
    }
    if (scene.story) return;
    sketch.captions.push_back({verdict.summary});
    if (model && sketch.analysis.history->asked.size() <= 6)
        for (Sentence& read : describeAskedReads(sketch.diagram, *sketch.analysis.history, *model))
            sketch.captions.push_back({std::move(read)});
}

} // namespace lightcone
