#include "core/picture/slides/slide_figure.h"

#include "core/model/names.h"
#include "core/model/simulation.h"
#include "core/picture/drawing/offset_plot.h"
#include "core/picture/figure/framing.h"
#include "core/picture/slides/slide_words.h"
#include "core/teaching/explain/readouts.h"
#include "core/teaching/explain/sentences.h"
#include "core/teaching/explain/verdict_rows.h"
#include "core/text/readable.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

namespace {

Rows panelOf(const SlideMoment& moment) {
    const Document& document = *moment.shot.document;
    const Diagram& diagram = document.diagram;
    const Viewing& viewing = moment.viewing;
    const Story* story = moment.scene.story;
    const int step = static_cast<int>(moment.scene.playhead);
    Rows rows;
    if (story && story->kind == Story::Kind::Snapshot) {
        const Recording recording =
            record(diagram, document.analysis.snapshots[story->snapshot].run, story->steps[step].progress);
        addRecording(rows, document, story->snapshot, recording, step + 1 == std::ssize(story->steps));
    } else if (story && viewing.overlay == Overlay::Protocol) {
        diagram.simulation->working.empty() ? addStates(rows, diagram, step) : addWorking(rows, diagram, step);
    } else if (viewing.overlay == Overlay::Verdicts) {
        if (!moment.beat.asking() && (!story || step + 1 == std::ssize(story->steps)))
            addVerdictList(rows, diagram, document.analysis, shownVerdict(diagram, document.analysis, viewing.verdict));
    } else if (story) {
        addProgress(rows, document, *story, step, viewing.view.stamps);
    } else if (moment.beat.asking()) {
        return rows;
    } else if (viewing.overlay == Overlay::Cuts && viewing.cut) {
        addCut(rows, document, viewing.cut);
    } else if (viewing.overlay == Overlay::States) {
        addState(rows, document, viewing.state);
    } else if (const EventId event = viewing.selected().event();
               event && (!viewing.revealed || viewing.revealed->contains(event))) {
        addStampWorking(rows, document, event);
    } else {
        rows.add(describeDelivery(diagram, document.analysis.delivery));
    }
    return rows;
}

/// In the middle of a box if it fits, and otherwise the part round a point.
void addFramed(Figure& slide, Figure figure, const Box& box, double scale, Point focus) {
    const Box body = figure.body;
    const Point half = Point{box.width(), box.height()} * (0.5 / scale);
    const Point centre{Interval{body.left + half.x, body.right - half.x}.clamp(focus.x),
                       Interval{body.top + half.y, body.bottom - half.y}.clamp(focus.y)};
    const Framing framing{scale, box.centre() - centre * scale};
    crop(figure, framing.within(box.grown(2)));
    addPlaced(slide, std::move(figure), scale, framing.offset);
}

void drawBeside(DrawnSlide& slide, const SlidePlan& plan, const SlideMoment& moment) {
    const Box& box = plan.beside;
    const Diagram& diagram = moment.shot.document->diagram;
    if (box.empty() || moment.shot.beside == Beside::None) return;
    if (moment.shot.beside == Beside::Lattice) {
        Viewing viewing = moment.viewing;
        if (moment.beat.asking()) viewing.predicate = {};
        SlideLattice lattice = drawSlideLattice(moment.shot, viewing, moment.scene.lit);
        addFramed(slide.surround, std::move(lattice.figure), box, 1, lattice.focus);
        slide.lattice = std::move(lattice.map);
    } else if (moment.shot.beside == Beside::Plot && diagram.simulation && !diagram.simulation->offsets.empty()) {
        // Its margins are not known until it is drawn.
        Point size{box.width() - 90, std::min(box.height() / 2, 190.0)};
        Figure plot = buildOffsetPlot(diagram, typeface(), size, false);
        const double scale = std::max(1.0, fonts::label.size / smallestText(plot));
        size.x += box.width() / scale - plot.body.width() - 2;
        plot = buildOffsetPlot(diagram, typeface(), {std::max(size.x, 80.0), size.y}, false);
        const Point middle = plot.body.centre();
        addFramed(slide.surround, std::move(plot), box, scale, middle);
    } else {
        addPlaced(slide.surround, setRows(panelOf(moment), {box.width() - 8, box.height()}), 1,
                  {box.left + 8, box.top});
        slide.surround.shapes.push_back(
            polyline({{box.left - 3, box.top}, {box.left - 3, box.bottom}}, {{Ink::Line, 0.5}, 1}));
    }
}

/// Once the lines start out of view, their names stand at its edge.
void cropDiagram(Figure& figure, const Diagram& diagram, const Layout& layout, const Box& visible) {
    Box room = layout.inLines(visible);
    const bool named = std::ranges::none_of(figure.texts, [&](const Text& text) {
        return text.role == Role::ProcessName && layout.inLines(text.box).left < room.left;
    });
    Figure names;
    double taken = 0;
    for (const ProcessId p : named&& room.left < layout.extent.from ? std::span<const ProcessId>()
                                                                    : layout.lanesWithin({room.top, room.bottom})) {
        const TextLine line = processBlock(typeface(layout.face), diagram.processes[p], {}).rows.at(0).line;
        const double length = layout.turned({line.width, line.height()}).x;
        names.texts.push_back({line,
                               Box::around(layout.point(room.left + 4 + length / 2, p), line.width, line.height()),
                               Align::Centre,
                               {},
                               false,
                               Role::ProcessName,
                               p});
        taken = std::max(taken, length + 12);
    }
    crop(names, visible);
    if (taken > 0) std::erase_if(figure.texts, [](const Text& text) { return text.role == Role::ProcessName; });
    Box rest;
    rest.include(layout.point(room.left + taken, room.top));
    rest.include(layout.point(room.right, room.bottom));
    crop(figure, rest);
    addPlaced(figure, std::move(names), 1, {});
}

} // namespace

Figure drawSlideDiagram(const Shot& shot, const Beat& beat, const Viewing& viewing, const Layout& layout, Scene scene,
                        std::vector<Caption>& captions) {
    const Diagram& diagram = shot.document->diagram;
    // A slide shows the cut that it is about, and a Story's last sentence tells of the broken checks.
    if (scene.cuts == Scene::Cuts::Faint && !diagram.simulation) scene.cuts = Scene::Cuts::None;
    scene.oneCut = true;
    scene.sentence = scene.story && !beat.said.empty() && beat.said.back().tone == Tone::Wrong;
    scene.asking = beat.asking() && !scene.story;
    if (beat.asking()) {
        scene.stress = false;
        scene.ringed = beat.poll->about;
    }
    Figure figure = buildBareFigure(diagram, shot.document->analysis, layout, scene, captions);
    if (scene.state && viewing.predicate && !beat.asking()) {
        const GlobalState state = globalState(diagram, *scene.state);
        const bool holds =
            shot.document->analysis.predicates.holds(diagram, viewing.predicate, viewOf(*scene.state), state.inTransit);
        captions.push_back({{say(holds ? "In %1, %2 is true." : "In %1, %2 is false.",
                                 shortened(frontierText(*scene.state), 60), diagram.predicates[viewing.predicate].text),
                             holds ? Tone::Good : Tone::Plain}});
        if (shot.beside == Beside::Lattice)
            captions.push_back({{say("It is true in the filled states."), Tone::Quiet}});
    }
    return figure;
}

SlideLattice drawSlideLattice(const Shot& shot, const Viewing& viewing, std::vector<Subject> lit) {
    const Document& document = *shot.document;
    LatticeScene scene = latticeSceneOf(document, viewing);
    std::tie(scene.lit, scene.captions) = std::pair(std::move(lit), false);
    const Frontier centre =
        shrink(document.diagram, document.analysis.vectors, scene.current.value_or(emptyCut(document.diagram)));
    SlideLattice lattice{{}, mapLattice(document.diagram, centre)};
    lattice.figure = buildLatticeFigure(document.diagram, document.analysis, lattice.map, scene, typeface());
    lattice.focus =
        locate(lattice.figure, {Subject::Kind::State, lattice.map.cuts.find(viewOf(centre))}).value_or(Point());
    return lattice;
}

Figure DrawnSlide::whole(const SlidePlan& plan, Framing framing) && {
    Figure figure{.bounds = {0, 0, plan.size.x, plan.size.y}, .title = readable(plan.title)};
    figure.body = figure.bounds;
    addPlaced(figure, std::move(diagram), framing.scale, framing.offset);
    addPlaced(figure, std::move(surround), 1, {});
    return figure;
}

DrawnSlide drawSlide(const SlidePlan& plan, const SlideMoment& moment, Framing framing) {
    const Diagram& diagram = moment.shot.document->diagram;
    const double width = plan.size.x - 2 * slideMargin;
    std::vector<Caption> captions;
    DrawnSlide slide;
    slide.diagram = drawSlideDiagram(moment.shot, moment.beat, moment.viewing, moment.layout, moment.scene, captions);
    addPlaced(slide.surround, setHeadline(plan.title, headlineWidth(plan.size)), 1, headlineCorner);
    if (const TextLine line = setPlain(typeface(), moment.corner.text, fonts::label); line.width > 0)
        slide.surround.texts.push_back({line,
                                        Box::around({plan.size.x - slideMargin - line.width / 2, headlineCorner.y + 15},
                                                    line.width, line.height()),
                                        Align::Right,
                                        {inkOf(moment.corner.tone)},
                                        false,
                                        Role::Caption});
    Figure points = setPoints(moment.shot.points, width - slideMargin);
    crop(points, {-1, -1, width, plan.diagram.height() - slideMargin});
    addPlaced(slide.surround, std::move(points), 1, {slideMargin, plan.diagram.top + slideMargin});

    // Words that the plan has no room for, as of a Story begun on the spot, cover the foot of the diagram.
    Figure band = setBand(moment.shot, moment.beat, std::move(captions), width);
    const double top =
        std::clamp(plan.size.y - slideMargin / 2 - band.bounds.bottom, std::min(plan.size.y / 2, plan.band), plan.band);
    crop(band, {-8, -2, width + 2, plan.size.y - top});
    addPlaced(slide.surround, std::move(band), 1, {slideMargin, top});
    SlidePlan above = plan;
    above.diagram.bottom = std::min(plan.diagram.bottom + 4, top - 2);
    if (!above.beside.empty()) above.beside.bottom = std::min(plan.beside.bottom, top - 8);
    drawBeside(slide, above, moment);
    cropDiagram(slide.diagram, diagram, moment.layout, framing.within(above.diagram.grown(1)));
    return slide;
}

Point focusOf(const Diagram& diagram, const Layout& layout, const Story& story, int step) {
    const std::size_t progress = story.steps[step].progress;
    const double middle = layout.lanes.empty() ? 0 : layout.across[layout.lanes.back()] / 2;
    if (progress == 0) return layout.point(layout.extent.from, 0);
    if (story.kind == Story::Kind::Snapshot) return layout.point(layout.happenings[progress - 1], middle);
    const EventId event = story.events[progress - 1];
    return layout.point(std::min(layout.along[event] + 0.7 * roomAhead(diagram), layout.extent.to),
                        diagram.processOf(event));
}

Figure drawBeat(const SlidePlan& plan, const Shot& shot, std::size_t beat, const Layout& layout, Framing& framing,
                const std::string& number) {
    const int step = shot.beats[beat].step;
    if (shot.story)
        framing =
            plan.following(framing, focusOf(shot.document->diagram, layout, *shot.story, step), layout.orientation);
    const Viewing viewing = shot.viewingAt(beat);
    Scene scene = sceneOf(viewing, shot.story.get(), step);
    scene.stress = shot.beats.size() > 1;
    if (isLongDiagram(shot.document->diagram)) {
        const Box inView = layout.inLines(framing.within(plan.diagram)).grown(labelWidth);
        std::tie(scene.window, scene.breadth) =
            std::pair(Interval{inView.left, inView.right}, Interval{inView.top, inView.bottom});
    }
    return drawSlide(plan, {shot, shot.beats[beat], viewing, layout, std::move(scene), {number, Tone::Quiet}}, framing)
        .whole(plan, framing);
}

} // namespace lightcone
