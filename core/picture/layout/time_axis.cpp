#include "core/picture/layout/time_axis.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

/// Two events on a line are never closer than this.
constexpr double leastDistance = 16;
/// Events that are less than this part of a step apart stand for one time, as those of a simulation do.
constexpr double sameTime = 0.005;
/// A pause of more steps than this is drawn shorter.
constexpr double longestPause = 12;

/// Whatever is drawn by hand keeps the step of 1, so that the picture does not change its scale under the pointer.
double chooseStep(const Diagram& diagram, double duration) {
    std::vector<double> gaps;
    for (const EventId e : diagram.events.ids())
        if (const EventId next = diagram.next(e)) gaps.push_back(diagram.events[next].time - diagram.events[e].time);
    for (const Operation& operation : diagram.operations)
        if (operation.returns() && !operation.call) gaps.push_back((operation.until - operation.from) / 2);
    if (!gaps.empty()) {
        const auto upper = gaps.begin() + std::ssize(gaps) * 9 / 10;
        std::nth_element(gaps.begin(), upper, gaps.end());
        std::erase_if(gaps, [hair = std::min(*upper, 1.0) * sameTime](double gap) { return gap < hair; });
    }
    if (gaps.empty()) gaps.push_back(duration > 0 ? duration / 2 : 1);
    const auto middle = gaps.begin() + (std::ssize(gaps) - 1) / 2;
    std::nth_element(gaps.begin(), middle, gaps.end());
    const double usual = std::max(*middle, 1e-9);
    if (usual >= 0.2 ? usual < 5 || duration <= 16 : gaps.size() < 3 && duration > 0.2) return 1;
    const double power = std::pow(10.0, std::floor(std::log10(usual * 1.001)));
    for (const double round : {5.0, 2.0})
        if (usual * 1.001 >= round * power) return round * power;
    return power;
}

/// Linear between the knots, and with `slope` outside them.
double interpolate(const std::vector<double>& from, const std::vector<double>& to, double value, double slope) {
    const std::size_t next = std::upper_bound(from.begin(), from.end(), value) - from.begin();
    if (next == 0) return to.front() + (value - from.front()) * slope;
    if (next == from.size()) return to.back() + (value - from.back()) * slope;
    return to[next - 1] + (value - from[next - 1]) / (from[next] - from[next - 1]) * (to[next] - to[next - 1]);
}

std::vector<std::pair<double, EventId>> eventsByTime(const Diagram& diagram) {
    std::vector<std::pair<double, EventId>> byTime;
    byTime.reserve(diagram.events.size());
    std::vector<std::ptrdiff_t> starts;
    for (const Process& process : diagram.processes) {
        starts.push_back(std::ssize(byTime));
        for (const EventId e : process.events) byTime.emplace_back(diagram.events[e].time, e);
    }
    // Each process's events are in order already, so merging sorts them.
    const auto startOf = [&](int p) {
        return byTime.begin() + (p < diagram.processes.size() ? starts[p] : diagram.events.size());
    };
    for (int width = 1; width < diagram.processes.size(); width *= 2)
        for (int p = 0; p + width < diagram.processes.size(); p += 2 * width)
            std::inplace_merge(startOf(p), startOf(p + width), startOf(p + 2 * width));
    return byTime;
}

} // namespace

TimeAxis::TimeAxis(const Diagram& diagram, double unit, const Table<EventId, double>& room,
                   const Table<OperationId, double>& bars, bool even)
    : unit_(unit) {
    if (diagram.events.empty() && diagram.operations.empty()) return;
    std::vector<std::pair<double, EventId>> byTime = eventsByTime(diagram);
    // The ends of operations stand among them as entries without an event.
    std::vector<std::pair<double, OperationId>> returns;
    for (const OperationId id : diagram.operations.ids()) {
        const Operation& operation = diagram.operations[id];
        byTime.emplace_back(operation.from, EventId());
        if (operation.returns()) byTime.emplace_back(returns.emplace_back(operation.until, id).first, EventId());
    }
    std::ranges::sort(returns);
    std::sort(byTime.begin() + diagram.events.size(), byTime.end());
    std::inplace_merge(byTime.begin(), byTime.begin() + diagram.events.size(), byTime.end());
    auto returning = returns.begin();
    step_ = chooseStep(diagram, byTime.back().first - byTime.front().first);

    const double first = byTime.front().first;
    times_ = {first};
    places_ = {std::clamp(first / step_, -longestPause, 2 * longestPause) * unit};
    Table<EventId, int> knots(diagram.events.size());
    for (const auto& [time, e] : byTime) {
        if (time > times_.back()) {
            const double steps = even ? std::min((time - times_.back()) / step_, 1.0) : (time - times_.back()) / step_;
            places_.push_back(places_.back() +
                              unit * (steps > longestPause ? longestPause + std::log(steps / longestPause) : steps));
            times_.push_back(time);
        }
        for (; returning != returns.end() && returning->first <= time; ++returning) {
            const double from = diagram.operations[returning->second].from;
            const double share = diagram.history.model ? 1 : std::min(1.0, (time - from) / step_);
            if (from < time) places_.back() = std::max(places_.back(), along(from) + bars[returning->second] * share);
        }
        if (!e) continue;
        knots[e] = static_cast<int>(times_.size()) - 1;
        const EventId previous = diagram.previous(e);
        if (!previous) continue;
        // Events that were put close together get room in proportion.
        const double apart = (time - diagram.events[previous].time) / step_;
        const double needed =
            (room[previous] + room[e]) / 2 * (apart < sameTime || diagram.simulation ? 1 : std::min(1.0, apart));
        places_.back() = std::max(places_.back(), places_[knots[previous]] + std::max(needed, leastDistance));
    }
}

double TimeAxis::along(double time) const {
    return interpolate(times_, places_, time, unit_ / step_);
}

double TimeAxis::along(double time, std::size_t& knot) const {
    const std::size_t last = std::min(knot + 16, times_.size() - 1);
    while (knot < last && times_[knot] < time) ++knot;
    if (times_[knot] != time) knot = std::lower_bound(times_.begin(), times_.end() - 1, time) - times_.begin();
    return times_[knot] == time ? places_[knot] : along(time);
}

double TimeAxis::time(double along) const {
    return interpolate(places_, times_, along, step_ / unit_);
}

double TimeAxis::snapped(double time, bool fine) const {
    // Adding the halves clears the error of the binary product.
    const double half = std::round(time / grain(fine)) * grain(fine) / 2;
    return addTimes(half, half);
}

} // namespace lightcone
