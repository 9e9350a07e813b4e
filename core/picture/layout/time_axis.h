#pragma once

#include "core/model/diagram.h"

namespace lightcone {

/// Where each time lies along the process lines. It is even, except where labels need more room and where nothing
/// happens for very long. Later always means further along, so no arrow points back.
class TimeAxis {
public:
    TimeAxis() = default;
    /// `unit` is the length of one step of time, and `room` how much of its line each event's label takes; `bars` is
    /// the same for operations. If it is `even`, no pause is drawn longer than a step.
    TimeAxis(const Diagram& diagram, double unit, const Table<EventId, double>& room,
             const Table<OperationId, double>& bars, bool even = false);

    double along(double time) const;
    /// The same, and quicker for rising times: `knot` keeps the place of the last search.
    double along(double time, std::size_t& knot) const;
    double time(double along) const;

    double unit() const { return unit_; }
    /// The usual time between two events, as a round number: 1 for most diagrams.
    double step() const { return step_; }
    /// What times snap to: a quarter step, or a hundredth if `fine`.
    double grain(bool fine = false) const { return fine ? step_ / 100 : step_ / 4; }
    double snapped(double time, bool fine = false) const;

private:
    double unit_ = 1;
    double step_ = 1;
    std::vector<double> times_{0};
    std::vector<double> places_{0};
};

} // namespace lightcone
