#pragma once

#include "core/lab/document/document.h"
#include "core/picture/drawing/lattice_figure.h"
#include "core/picture/drawing/scene.h"

#include <functional>

namespace lightcone {

/// All that an export needs: what is shown, and how it is to be written.
struct Picture {
    DocumentPtr document;
    Layout layout;
    Scene scene;
    std::shared_ptr<const Story> story; ///< what `scene.story` points to

    LayoutOptions options; ///< what is asked of the layout, besides its orientation, its snapshot and its lines

    Theme theme = Theme::Light;
    bool black = false;
    double points = usualPoints; ///< the size of a unit on paper
    double width = 0;            ///< a narrower figure gets a wider margin
    double scale = 2;            ///< pixels per figure unit
    bool transparent = false;
    bool steps = false;        ///< every step of the Story, and not just the one at the playhead
    bool withSource = true;    ///< a PNG or SVG file carries the text
    bool outlines = false;     ///< in SVG, text becomes paths
    bool fragment = false;     ///< TikZ without a document around it
    bool inheritsFont = false; ///< and with that document's font

    /// Draws something other than the diagram, which then has no steps.
    std::function<Figure(const Picture&)> instead;

    Figure figure() const;
    /// The same at another place of the Story.
    Figure figureAt(double playhead) const;
    /// The one figure, or that of each step, all with the same bounds. Throws Failure if there are too many.
    std::vector<Figure> figures() const;

    void layOutAnew();
    /// Turns to a Story, with its sentence in the picture, and to all its steps.
    void tell(Story::Kind kind, SnapshotId snapshot = {});
    /// The same with the Story that is on show, or else that of the clocks if they are shown, or else the run.
    void tellLikeliest();
    void showLattice(LatticeScene lattice);
    bool hasPlot() const;
    void showPlot();
};

/// `snapshot` counts for a Story of that kind, and `stamps` for one of clocks.
std::shared_ptr<const Story> storyOf(const Document& document, Story::Kind kind, SnapshotId snapshot, Stamps stamps,
                                     VerdictId verdict = {});

/// A document as it exports by default: with the outcome of its first snapshot, or else with its cuts.
struct Showing {
    View view;
    SnapshotId snapshot;
    CutId cut;
    std::vector<Subject> selection;
    bool plain = false; ///< no cuts, no snapshot and no verdict
    VerdictId verdict;
};
Picture pictureOf(const DocumentPtr& document, Showing showing);

/// The figure without its title and captions, in bounds that have the proportions of `size`.
Figure thumbnailOf(const DocumentPtr& document, Point size);

} // namespace lightcone
