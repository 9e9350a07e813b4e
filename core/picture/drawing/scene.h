#pragma once

#include "core/picture/drawing/easel.h"
#include "core/picture/figure/figure.h"
#include "core/picture/layout/layout.h"
#include "core/teaching/explain/story.h"

namespace lightcone {

/// What a figure shows besides the computation itself.
struct Scene {
    Stamps stamps = Stamps::None;
    /// If given, only these events show their stamps, and the others a question mark.
    std::optional<std::set<EventId>> revealed;

    /// One event shows its past, its future and what is concurrent. Two show their relation.
    std::vector<Subject> selection;
    std::vector<Subject> lit;
    /// Dims all that this process cannot know, by its last event or by its selected one.
    ProcessId localView;

    enum class Cuts { None, Faint, Full };
    Cuts cuts = Cuts::None;
    CutId cut;           ///< the one with handles, whose messages are coloured
    bool oneCut = false; ///< the others are left out
    /// The times at which that cut crosses the lines, where the user has put it. One outside its gap is ignored.
    std::map<ProcessId, double> handles;
    /// A global state that is no cut of the text, with its variables and its messages in transit.
    std::optional<Frontier> state;

    /// A snapshot's Story needs the layout of that snapshot.
    const Story* story = nullptr;
    double playhead = 0; ///< the index of a step; between two, things are on their way
    bool stress = true;  ///< mark what the step is about

    bool captions = true;  ///< legends and verdicts under the figure
    bool sentence = false; ///< the step's sentence under the figure
    bool labels = true;
    Interval window;  ///< only this stretch of the lines is built
    Interval breadth; ///< and only the lines within this stretch across them
    /// For drawing on: the lines start at time 0 and reach at least this far.
    std::optional<double> reach;

    /// For a question: no colour, dash or label tells whether a cut is consistent, or what a snapshot records.
    bool asking = false;
    bool faults = true; ///< the checks that a simulated run breaks
    bool named = false; ///< even events that a program has named show their names
    std::vector<EventId> ringed;
    std::optional<double> captionsFrom; ///< they start no further left, to stay in view
    std::optional<double> widest;       ///< the title and the captions do not make the figure wider than this

    /// Its witness or its culprits are shown. No id stands for the one that the diagram opens with.
    std::optional<VerdictId> verdict;
    /// The times at which the user has made operations take effect, to try an order.
    std::map<OperationId, double> points;
};

Figure buildFigure(const Diagram& diagram, const Analysis& analysis, const Layout& layout, const Scene& scene);

/// The same without its title, and with its captions handed over to be set elsewhere.
Figure buildBareFigure(const Diagram& diagram, const Analysis& analysis, const Layout& layout, const Scene& scene,
                       std::vector<Caption>& captions);

/// Where a cut, or with none the scene's state, crosses each line.
Table<ProcessId, double> cutHandles(const Diagram& diagram, const Layout& layout, const Scene& scene, CutId cut);

/// How much of the lines beyond a step's event should be in view: the cards of a simulation stand there.
double roomAhead(const Diagram& diagram);

/// How far the process lines run in that scene.
Interval linesOf(const Layout& layout, const Scene& scene);

} // namespace lightcone
