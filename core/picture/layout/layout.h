#pragma once

#include "core/picture/figure/geometry.h"
#include "core/picture/layout/time_axis.h"
#include "core/picture/type/typeset.h"
#include "core/theory/analysis/analysis.h"

#include <set>

namespace lightcone {

struct LayoutOptions {
    Orientation orientation = Orientation::Horizontal;
    SnapshotId snapshot; ///< the one whose markers need places
    std::set<ProcessId> hidden;
    const TimeAxis* axis = nullptr; ///< an axis to keep, so that nothing shifts during a drag

    // For a figure that must fit a page.
    double pace = 1;              ///< below 1, events stand closer, as far as their labels allow
    double spread = 1;            ///< the same for the lines
    bool even = false;            ///< no pause is drawn longer than a step
    std::optional<Stamps> stamps; ///< the only ones that need room
    std::optional<Face> face;     ///< in place of the diagram's own
    double spacing = 1;           ///< a factor on the distance between the lines, whatever their labels need
};

/// Where everything lies: `along` the process lines, and `across` them. It does not depend on the stamps that are
/// shown, on the selection or on the step of a Story, so none of those moves an event.
struct Layout {
    Orientation orientation = Orientation::Horizontal;
    TimeAxis axis;
    double laneGap = 0;
    Face face = Face::Sans;
    Table<ProcessId, double> across; ///< a hidden process lies between its neighbours
    Table<ProcessId, bool> hidden;
    std::vector<ProcessId> lanes; ///< the processes that are shown, in their order but for groups
    Table<EventId, double> along;
    Interval extent; ///< of the process lines
    /// Those that reach further than `usualReach`. The others can be found from the events near a place.
    std::vector<MessageId> longMessages;
    double usualReach() const { return 32 * axis.unit(); }

    SnapshotId snapshot;
    std::vector<double> happenings;   ///< along, for each one of the snapshot's history
    Table<ProcessId, int> recordings; ///< the happening at which each process records, or -1
    std::vector<int> arrivals;        ///< the happening at which each marker arrives, or -1

    /// In the figure.
    Point point(double alongLine, double acrossLines) const {
        if (orientation == Orientation::Horizontal) return {alongLine, acrossLines};
        return {acrossLines, orientation == Orientation::Up ? -alongLine : alongLine};
    }
    Point point(double alongLine, ProcessId process) const { return point(alongLine, across[process]); }
    /// From a point or a box of the figure to (along, across).
    Point inLines(Point p) const { return orientation == Orientation::Up ? Point{-p.y, p.x} : turned(p); }
    Box inLines(const Box& box) const;
    /// From a width and a height to lengths along and across, or back.
    Point turned(Point size) const { return orientation == Orientation::Horizontal ? size : Point{size.y, size.x}; }
    double alongOf(Point p) const { return inLines(p).x; }
    double acrossOf(Point p) const { return inLines(p).y; }
    /// The shown process that is nearest, if there is one.
    ProcessId nearestLane(Point p) const;
    /// The shown processes within a stretch across the lines.
    std::span<const ProcessId> lanesWithin(Interval breadth) const;
};

Layout layOut(const Diagram& diagram, const Analysis& analysis, const LayoutOptions& options);

/// How far a cut or a divider runs on past the outer lines.
inline double overhangOf(const Layout& layout) {
    return layout.orientation == Orientation::Horizontal ? 54 : 64;
}

/// The stretch of a line that lies between its events number `gap` and `gap` + 1, a little clear of both.
Interval gapOf(const Diagram& diagram, const Layout& layout, ProcessId process, int gap, double clearance);
/// The number of a process's events up to a place on its line.
int gapAt(const Diagram& diagram, const Layout& layout, ProcessId process, double along);
/// The events of a process on a stretch of its line.
IdRange<EventId> eventsWithin(const Diagram& diagram, const Layout& layout, ProcessId process, Interval stretch);

/// One that never returns runs to `end`.
Interval barOf(const Layout& layout, const Operation& operation, double end);
/// The operations of a process that meet a stretch of its line.
IdRange<OperationId> operationsWithin(const Diagram& diagram, const Layout& layout, ProcessId process,
                                      Interval stretch);

/// The stretch along the lines that a message takes up.
Interval reachOf(const Diagram& diagram, const Layout& layout, MessageId message);
/// The messages that meet a stretch, in their order. It takes no time for those that lie far away.
std::vector<MessageId> messagesWithin(const Diagram& diagram, const Layout& layout, Interval stretch);

/// Where a mark, a start or a marker's arrival is drawn.
double alongOf(const Diagram& diagram, const Layout& layout, ProcessId process, Position position);
/// The moment to write for a place on a line: `after` or `before` near an event, and otherwise a time.
Moment momentAt(const Diagram& diagram, const Layout& layout, ProcessId process, double along, bool fine = false);

/// Finds places for a snapshot's starts and markers. Events give way only where a pin leaves no other choice.
void layOutSnapshot(const Diagram& diagram, const MarkerRun& run, Layout& layout);

} // namespace lightcone
