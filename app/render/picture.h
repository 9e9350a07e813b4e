#pragma once

#include "core/figure/scene.h"
#include "core/text/document.h"

namespace lightcone::app {

/// All that an export needs: what is shown, and how it is to be written.
struct Picture {
    DocumentPtr document;
    Layout layout;
    Scene scene;
    std::shared_ptr<const Story> story; ///< what `scene.story` points to

    Theme theme = Theme::Light;
    double scale = 2; ///< pixels per figure unit
    bool transparent = false;

    Figure figure() const;
};

/// A document as it exports by default: with the outcome of its first snapshot, or else with its cuts.
struct Showing {
    View view;
    SnapshotId snapshot;
    CutId cut;
    std::vector<Subject> selection;
    bool plain = false; ///< no cuts and no snapshot
};
Picture pictureOf(const DocumentPtr& document, Showing showing);

} // namespace lightcone::app
