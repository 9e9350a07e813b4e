#pragma once

#include "core/lab/document/document.h"
#include "core/picture/drawing/lattice_figure.h"
#include "core/picture/drawing/scene.h"

namespace lightcone {

/// What is drawn over the computation.
enum class Overlay { Relations, Cuts, Snapshot, States, Protocol, Style, Verdicts };

/// How a layout is pressed or stretched to fill a slide. See LayoutOptions.
struct Fit {
    double pace = 1;
    double spacing = 1;
    std::optional<Stamps> stamps;

    bool operator==(const Fit&) const = default;
};

/// How the document is being looked at. None of this is in the text, and none of it is undone.
struct Viewing {
    View view;
    Overlay overlay = Overlay::Relations;
    std::vector<Subject> selection;
    CutId cut;
    std::map<ProcessId, double> handles; ///< see Scene
    SnapshotId snapshot;
    bool overtaking = false;         ///< a dragged marker may break FIFO
    bool steering = false;           ///< the user is the network
    std::optional<Story::Kind> walk; ///< a Story of clocks, of the run or of the verdict
    std::set<ProcessId> hidden;
    ProcessId localView;
    std::optional<std::set<EventId>> revealed;
    std::vector<std::vector<Point>> penMarks;

    bool lattice = false;     ///< it is drawn beside the canvas
    Frontier state;           ///< the global state on show; dragging can make it inconsistent
    std::vector<EventId> run; ///< a run, or the start of one
    PredicateId predicate;

    VerdictId verdict;                    ///< none for the one that the diagram opens with
    std::map<OperationId, double> points; ///< see Scene
    DocumentPtr firstRun;                 ///< it is drawn beside the canvas, and compared with what is there

    /// The selection, if it is one thing.
    Subject selected() const { return selection.size() == 1 ? selection[0] : Subject(); }
    /// The Story that goes with it, and the snapshot of that.
    std::optional<Story::Kind> told() const;
    SnapshotId toldSnapshot() const { return overlay == Overlay::Snapshot ? snapshot : SnapshotId(); }
    LayoutOptions layoutOptions(const Fit& fit) const;

    /// Selects one thing, and turns to the overlay that shows it.
    void focusOn(Subject subject);
    /// Shows a state. One step on from the last, or a cut on the run, continues the run.
    void goTo(const Diagram& diagram, Frontier target);
    /// Undoes the last choice of an event.
    void goBack(const Diagram& diagram);
    void showRun(const Diagram& diagram, std::vector<EventId> events);
};

/// How a file opens: on its snapshot or its cuts, if it has any.
Viewing initialViewing(const Diagram& diagram);
Viewing viewingOf(const Diagram& diagram, const Cue& cue);

/// Null if it tells none.
std::shared_ptr<const Story> storyOf(const Document& document, const Viewing& viewing);
Scene sceneOf(const Viewing& viewing, const Story* story, double playhead);
/// The cut that is lit in the lattice, if there is one.
std::optional<Frontier> currentCutOf(const Document& document, const Viewing& viewing);
/// Without the number of cuts.
LatticeScene latticeSceneOf(const Document& document, const Viewing& viewing);

} // namespace lightcone
