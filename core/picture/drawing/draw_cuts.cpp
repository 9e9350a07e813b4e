#include "core/model/names.h"
#include "core/picture/drawing/sketch.h"

#include <algorithm>

namespace lightcone {
namespace {

void drawCut(Sketch& sketch, CutId cut, bool faint) {
    const Layout& layout = sketch.layout;
    const bool consistent = sketch.scene.asking || sketch.analysis.cuts[cut].consistent();
    const bool alone = cut == sketch.scene.cut;
    const Colour colour{consistent ? Ink::Accent : Ink::Wrong, faint ? 0.4 : 1};
    const Table<ProcessId, double> handles = cutHandles(sketch.diagram, layout, sketch.scene, cut);
    drawFrontier(sketch, handles, cut, {colour, faint ? 1.6 : 2.2, consistent ? Dash::Solid : Dash::Dashed},
                 alone ? 0.055 : 0);
    for (const ProcessId p : layout.lanes) {
        const Point centre = layout.point(handles[p], p);
        if (alone)
            sketch.addSymbol(Role::Handle, {Subject::Kind::Cut, cut.value, p.value}, Symbol::Dot, centre, 4.8, colour,
                             true);
        sketch.reserve(Box::around(centre, 10, 10));
    }

    Block name;
    name.add(setName(sketch.typeface, sketch.diagram.cuts[cut].name, fonts::name), Role::Name,
             {colour.ink, faint ? 0.6 : 1});
    sketch.addBeyond(name, layout.point(handles[layout.lanes.front()], -overhangOf(layout)), layout.point(0, -1), cut);
}

} // namespace

Table<ProcessId, double> cutHandles(const Diagram& diagram, const Layout& layout, const Scene& scene, CutId cut) {
    const Frontier& frontier = cut ? diagram.cuts[cut].frontier : *scene.state;
    const double clearance = layout.axis.unit() / 2;
    const Interval lines = linesOf(layout, scene);
    // As straight as the gaps allow: each handle is as near as it can be to one common place.
    Interval common{lines.from + 14, layout.extent.to - 24};
    for (const ProcessId p : layout.lanes) {
        const Interval gap = gapOf(diagram, layout, p, frontier[p], clearance);
        common = {std::max(common.from, gap.from), std::min(common.to, gap.to)};
    }
    const double target = common.from < common.to ? std::min((common.from + common.to) / 2, common.from + clearance)
                                                  : (common.from + common.to) / 2;

    Table<ProcessId, double> handles;
    for (const ProcessId p : diagram.processes.ids()) {
        double along = gapOf(diagram, layout, p, frontier[p], clearance).clamp(target);
        // Cuts through one gap stay apart.
        int before = 0;
        int sharing = 0;
        for (const CutId other : diagram.cuts.ids()) {
            if (diagram.cuts[other].frontier[p] != frontier[p]) continue;
            before += other < cut ? 1 : 0;
            ++sharing;
        }
        if (cut) along += 14 * (before - (sharing - 1) / 2.0);
        if (const auto hint = scene.handles.find(p); cut && cut == scene.cut && hint != scene.handles.end()) {
            const double wanted = layout.axis.along(hint->second);
            if (gapAt(diagram, layout, p, wanted) == frontier[p])
                along = Interval{lines.from + 6, lines.to - 14}.clamp(wanted);
        }
        handles.add(gapOf(diagram, layout, p, frontier[p], 14).clamp(along));
    }
    return handles;
}

void drawFrontier(Sketch& sketch, const Table<ProcessId, double>& along, Subject subject, const Stroke& stroke,
                  double shade) {
    const Layout& layout = sketch.layout;
    const double top = -overhangOf(layout);
    const double bottom = layout.across[layout.lanes.back()] + overhangOf(layout);
    Point last = layout.point(along[layout.lanes.front()], top);
    std::vector<Curve> path;
    for (const ProcessId p : layout.lanes) {
        const Point next = layout.point(along[p], p);
        const Point half = layout.point(0, (layout.acrossOf(next) - layout.acrossOf(last)) / 2);
        path.push_back({last, last + half, next - half, next});
        last = next;
    }
    path.push_back(Curve::line(last, layout.point(layout.alongOf(last), bottom)));
    for (const Curve& piece : path) sketch.reserve(piece, stroke.width < 2 ? 2 : 8);
    if (stroke.colour.opacity == 0) return;
    sketch.addLine(Role::CutLine, subject, path, stroke);
    if (shade == 0) return;

    const double begin =
        std::max(sketch.lines.from, std::min(sketch.scene.window.from, *std::min_element(along.begin(), along.end())));
    for (const Point corner : {layout.point(begin, bottom), layout.point(begin, top), path.front().from})
        path.push_back(Curve::line(path.back().to, corner));
    sketch.figure.shapes.push_back(
        {.role = Role::Shade, .path = std::move(path), .closed = true, .fill = stroke.colour.faded(shade)});
}

void drawState(Sketch& sketch) {
    if (!sketch.scene.state) return;
    GlobalState state = globalState(sketch.diagram, *sketch.scene.state);
    if (sketch.scene.asking) state = {.variables = Table<ProcessId, Values>(sketch.diagram.processes.size())};
    const Colour colour{state.consistent() ? Ink::Accent : Ink::Wrong};
    const Table<ProcessId, double> handles = cutHandles(sketch.diagram, sketch.layout, sketch.scene, {});
    drawFrontier(sketch, handles, {Subject::Kind::State, 0},
                 {colour, 2.2, state.consistent() ? Dash::Solid : Dash::Dashed}, 0.055);
    for (const ProcessId p : sketch.layout.lanes) {
        const Point centre = sketch.layout.point(handles[p], p);
        const Subject handle{Subject::Kind::State, 0, p.value};
        sketch.addSymbol(Role::Handle, handle, Symbol::Dot, centre, 4.8, colour, true);
        sketch.reserve(Box::around(centre, 10, 10));
        sketch.labels.push_back(
            {Label::Kind::Recording,
             plainBlock(sketch.typeface, valuesText(state.variables[p], " = "), fonts::state, colour), handle,
             Curve::line(centre, centre), sketch.outerSide(p)});
    }
    for (const MessageId m : state.inTransit) sketch.messageTones[m] = Tone::Good;
    for (const MessageId m : state.orphans) sketch.messageTones[m] = Tone::Wrong;
}

void drawCuts(Sketch& sketch) {
    const Scene& scene = sketch.scene;
    if (scene.cuts == Scene::Cuts::None) return;
    for (const CutId cut : sketch.diagram.cuts.ids()) {
        if (scene.oneCut && scene.cut && cut != scene.cut) continue;
        drawCut(sketch, cut, scene.cuts == Scene::Cuts::Faint);
        if (scene.cuts == Scene::Cuts::Faint || (scene.cut && cut != scene.cut) || scene.asking) continue;
        const GlobalState& state = sketch.analysis.cuts[cut];
        Sentences sentences = describeCut(sketch.diagram, sketch.analysis, cut);
        if (cut == scene.cut) {
            for (const MessageId m : state.inTransit) sketch.messageTones[m] = Tone::Good;
        } else if (!state.inTransit.empty()) {
            // Among several cuts, "in transit" would not say in which.
            sentences.pop_back();
        }
        for (const MessageId m : state.orphans) sketch.messageTones[m] = Tone::Wrong;
        for (Sentence& sentence : sentences) sketch.captions.push_back({std::move(sentence)});
    }
}

} // namespace lightcone
