#include "app/render/picture.h"

#include "app/files/failure.h"
#include "app/render/typeface.h"
#include "core/explain/event_stories.h"
#include "core/explain/snapshot_story.h"
#include "core/model/limits.h"

#include "core/figure/offset_plot.h"
#include "core/lattice/runs.h"
#include "core/model/simulation.h"
#include <QObject>

namespace lightcone::app {

Figure Picture::figure() const {
    return figureAt(scene.playhead);
}

Figure Picture::figureAt(double playhead) const {
    if (instead) return instead(*this);
    Scene moment = scene;
    moment.playhead = playhead;
    return buildFigure(document->diagram, document->analysis, layout, moment, typeface());
}

std::vector<Figure> Picture::figures() const {
    if (!steps) return {figure()};
    if (std::ssize(story->steps) > limits::exportedSteps)
        throw Failure(QObject::tr("%1 steps are past the limit of %2 for an export")
                          .arg(story->steps.size())
                          .arg(limits::exportedSteps));
    std::vector<Figure> all;
    Box bounds;
    for (std::size_t step = 0; step < story->steps.size(); ++step)
        bounds.include(all.emplace_back(figureAt(static_cast<double>(step))).bounds);
    for (Figure& one : all) one.bounds = bounds;
    return all;
}

void Picture::tell(Story::Kind kind, SnapshotId snapshot) {
    const Diagram& diagram = document->diagram;
    const Analysis& analysis = document->analysis;
    LayoutOptions options{layout.orientation, snapshot};
    for (const ProcessId p : diagram.processes.ids())
        if (layout.hidden[p]) options.hidden.insert(p);
    layout = layOut(diagram, analysis, typeface(), options);
    if (snapshot) story = std::make_shared<const Story>(snapshotStory(diagram, analysis, snapshot));
    else if (kind == Story::Kind::Run) story = std::make_shared<const Story>(runStory(diagram));
    else story = std::make_shared<const Story>(clocksStory(diagram, analysis, scene.stamps));
    scene = {.stamps = scene.stamps, .story = story.get(), .captions = scene.captions, .sentence = true};
    steps = true;
}

void Picture::showLattice(LatticeScene lattice) {
    lattice.lit.clear();
    instead = [lattice](const Picture& picture) mutable {
        const Diagram& diagram = picture.document->diagram;
        const Analysis& analysis = picture.document->analysis;
        lattice.captions = picture.scene.captions;
        const Frontier centre = shrink(diagram, analysis.vectors, lattice.current.value_or(emptyCut(diagram)));
        return buildLatticeFigure(diagram, analysis, mapLattice(diagram, centre), lattice, typeface());
    };
}

bool Picture::hasPlot() const {
    return document->diagram.simulation && !document->diagram.simulation->offsets.empty();
}

void Picture::showPlot() {
    instead = [](const Picture& picture) {
        return buildOffsetPlot(picture.document->diagram, typeface(), {560, 300}, picture.scene.captions);
    };
}

void Picture::tellLikeliest() {
    if (instead) return;
    if (story) tell(story->kind, story->snapshot);
    else tell(scene.stamps == Stamps::None || document->diagram.simulation ? Story::Kind::Run : Story::Kind::Clocks);
}

Picture pictureOf(const DocumentPtr& document, Showing showing) {
    const Diagram& diagram = document->diagram;
    Picture picture{document};
    Scene& scene = picture.scene;
    if (!showing.plain && !showing.snapshot && !showing.cut && showing.selection.empty()) {
        if (!diagram.snapshots.empty()) showing.snapshot = SnapshotId(0);
        else if (diagram.cuts.size() == 1) showing.cut = CutId(0);
        scene.cuts = showing.snapshot ? Scene::Cuts::Faint : Scene::Cuts::Full;
    }
    if (showing.cut) scene.cuts = Scene::Cuts::Full;
    scene.cut = showing.cut;
    scene.stamps = showing.view.stamps;
    scene.selection = std::move(showing.selection);
    picture.layout = layOut(diagram, document->analysis, typeface(), {showing.view.orientation, showing.snapshot});
    if (showing.snapshot) {
        picture.story = std::make_shared<const Story>(snapshotStory(diagram, document->analysis, showing.snapshot));
        scene.story = picture.story.get();
        scene.playhead = static_cast<double>(picture.story->steps.size() - 1);
    }
    return picture;
}

} // namespace lightcone::app
