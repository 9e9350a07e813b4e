#include "core/picture/drawing/picture.h"

#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/model/progress.h"
#include "core/model/simulation.h"
#include "core/picture/drawing/offset_plot.h"
#include "core/picture/drawing/viewing.h"
#include "core/teaching/explain/event_stories.h"
#include "core/teaching/explain/snapshot_story.h"
#include "core/teaching/explain/verdicts.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

namespace {

void requireDrawable(const Document& document, const Layout& layout, std::int64_t steps) {
    const Diagram& diagram = document.diagram;
    const std::int64_t things = diagram.events.size() + diagram.messages.size() + std::ssize(layout.arrivals) +
                                std::ssize(diagram.marks) + std::ssize(diagram.notes) + std::ssize(diagram.bands) +
                                std::ssize(diagram.decorations) + diagram.operations.size();
    if (things * steps <= limits::exportedThings) return;
    throw Failure(steps == 1
                      ? say("%1 things to draw are past the limit of %2 for a picture; CSV, DOT and logs have none",
                            things, limits::exportedThings)
                      : say("%1 steps of %2 things to draw are past the limit of %3 for an export; one "
                            "step would fit",
                            steps, things, limits::exportedThings));
}

} // namespace

Figure Picture::figure() const {
    return figureAt(scene.playhead);
}

Figure Picture::figureAt(double playhead) const {
    if (!instead && scene.window == Interval()) requireDrawable(*document, layout, 1);
    Scene moment = scene;
    moment.playhead = playhead;
    Figure made = instead ? instead(*this) : buildFigure(document->diagram, document->analysis, layout, moment);
    if (black) blacken(made);
    made.points = points;
    if (made.bounds.width() < width) made.bounds = Box::around(made.bounds.centre(), width, made.bounds.height());
    return made;
}

std::vector<Figure> Picture::figures() const {
    if (!steps) return {figure()};
    if (std::ssize(story->steps) > limits::exportedSteps)
        throw Failure(
            say("%1 steps are past the limit of %2 for an export", story->steps.size(), limits::exportedSteps));
    requireDrawable(*document, layout, std::ssize(story->steps));
    std::vector<Figure> all;
    Box bounds;
    Stage stage("Drawing the steps", std::ssize(story->steps));
    for (std::size_t step = 0; step < story->steps.size(); ++step) {
        stage.step();
        bounds.include(all.emplace_back(figureAt(static_cast<double>(step))).bounds);
    }
    for (Figure& one : all) one.bounds = bounds;
    return all;
}

void Picture::layOutAnew() {
    options.orientation = layout.orientation;
    options.snapshot = layout.snapshot;
    for (const ProcessId p : document->diagram.processes.ids())
        if (layout.hidden[p]) options.hidden.insert(p);
    layout = layOut(document->diagram, document->analysis, options);
}

void Picture::tell(Story::Kind kind, SnapshotId snapshot) {
    layout.snapshot = snapshot;
    layOutAnew();
    story = storyOf(*document, kind, snapshot, scene.stamps, scene.verdict.value_or(VerdictId()));
    scene = {.stamps = scene.stamps,
             .story = story.get(),
             .captions = scene.captions,
             .sentence = true,
             .widest = scene.widest,
             .verdict = kind == Story::Kind::Verdict ? std::optional(story->verdict) : std::nullopt};
    steps = true;
}

void Picture::showLattice(LatticeScene lattice) {
    lattice.lit.clear();
    instead = [lattice](const Picture& picture) mutable {
        const Diagram& diagram = picture.document->diagram;
        const Analysis& analysis = picture.document->analysis;
        lattice.captions = picture.scene.captions;
        const Frontier centre = shrink(diagram, analysis.vectors, lattice.current.value_or(emptyCut(diagram)));
        return buildLatticeFigure(diagram, analysis, mapLattice(diagram, centre), lattice,
                                  typeface(picture.layout.face));
    };
}

bool Picture::hasPlot() const {
    return document->diagram.simulation && !document->diagram.simulation->offsets.empty();
}

void Picture::showPlot() {
    instead = [](const Picture& picture) {
        return buildOffsetPlot(picture.document->diagram, typeface(picture.layout.face), {560, 300},
                               picture.scene.captions);
    };
}

void Picture::tellLikeliest() {
    if (instead) return;
    if (story) tell(story->kind, story->snapshot);
    else if (scene.verdict) tell(Story::Kind::Verdict);
    else tell(scene.stamps == Stamps::None || document->diagram.simulation ? Story::Kind::Run : Story::Kind::Clocks);
}

std::shared_ptr<const Story> storyOf(const Document& document, Story::Kind kind, SnapshotId snapshot, Stamps stamps,
                                     VerdictId verdict) {
    if (kind == Story::Kind::Verdict)
        return std::make_shared<const Story>(verdictStory(document.diagram, document.analysis,
                                                          shownVerdict(document.diagram, document.analysis, verdict)));
    if (kind == Story::Kind::Snapshot)
        return std::make_shared<const Story>(snapshotStory(document.diagram, document.analysis, snapshot));
    return std::make_shared<const Story>(kind == Story::Kind::Run
                                             ? runStory(document.diagram)
                                             : clocksStory(document.diagram, document.analysis, stamps));
}

Picture pictureOf(const DocumentPtr& document, Showing showing) {
    const Diagram& diagram = document->diagram;
    Picture picture{document};
    Scene& scene = picture.scene;
    if (showing.verdict) scene.verdict = showing.verdict;
    else if (!showing.plain && !showing.snapshot && !showing.cut && showing.selection.empty()) {
        if (!diagram.snapshots.empty()) showing.snapshot = SnapshotId(0);
        else if (diagram.cuts.size() == 1) showing.cut = CutId(0);
        scene.cuts = showing.snapshot ? Scene::Cuts::Faint : Scene::Cuts::Full;
        if (initialViewing(diagram).overlay == Overlay::Verdicts) scene.verdict.emplace();
    }
    if (showing.cut) scene.cuts = Scene::Cuts::Full;
    scene.cut = showing.cut;
    scene.stamps = showing.view.stamps;
    scene.selection = std::move(showing.selection);
    picture.layout = layOut(diagram, document->analysis, {showing.view.orientation, showing.snapshot});
    if (showing.snapshot) {
        picture.story = storyOf(*document, Story::Kind::Snapshot, showing.snapshot, scene.stamps);
        scene.story = picture.story.get();
        scene.playhead = static_cast<double>(picture.story->steps.size() - 1);
    }
    return picture;
}

Figure thumbnailOf(const DocumentPtr& document, Point size) {
    Picture picture = pictureOf(document, {document->diagram.view});
    picture.scene.captions = false;
    Figure figure = picture.figure();
    std::erase_if(figure.texts, [](const Text& text) { return text.role == Role::Title; });
    const double scale = std::min(size.x / figure.bounds.width(), size.y / (figure.bounds.height() - 40));
    figure.bounds = Box::around(figure.bounds.centre() + Point{0, 20}, size.x / scale, size.y / scale);
    return figure;
}

} // namespace lightcone
