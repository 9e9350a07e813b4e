#include "app/render/picture.h"

#include "app/render/typeface.h"
#include "core/explain/snapshot_story.h"

namespace lightcone::app {

Figure Picture::figure() const {
    return buildFigure(document->diagram, document->analysis, layout, scene, typeface());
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
