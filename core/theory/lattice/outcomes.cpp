#include "core/theory/lattice/outcomes.h"

#include "core/model/limits.h"
#include "core/theory/lattice/counting.h"

namespace lightcone {

SnapshotOutcomes::SnapshotOutcomes(const Diagram& diagram, const SnapshotPlan& plan)
    : diagram_(diagram), channels_(channelsOf(diagram)), starts_(diagram.processes.size()) {
    for (const auto& [process, moment] : plan.starts)
        if (const Position place = positionOf(diagram, process, moment); !isDown(diagram, process, place))
            starts_[process] = std::min(starts_[process].value_or(place), place);
    for (const Channel channel : channels_) {
        const int sends = diagram.processes[channel.from].events.size();
        std::vector<Window>& windows =
            windows_.emplace_back(sends + 1, Window{0, diagram.processes[channel.to].events.size()});
        // A marker arrives behind all that was sent before it, and ahead of all that is sent after it.
        for (int index = 1; index <= sends; ++index) {
            std::tie(windows[index].first, windows[index].arrives) =
                std::tie(windows[index - 1].first, windows[index - 1].arrives);
            for (const MessageId m : diagram.sentAt[diagram.eventAt(channel.from, index)]) {
                const Message& message = diagram.messages[m];
                if (message.receiver != channel.to) continue;
                if (message.fate == Fate::Pending) windows[index].arrives = false;
                if (!message.receive) continue;
                windows[index].first = std::max(windows[index].first, diagram.indexOf(message.receive));
                windows[index - 1].last = std::min(windows[index - 1].last, diagram.indexOf(message.receive) - 1);
            }
        }
        for (int index = sends; index-- > 0;) {
            windows[index].last = std::min(windows[index].last, windows[index + 1].last);
            windows[index].first = std::min(windows[index].first, windows[index].last);
        }
    }
}

bool SnapshotOutcomes::spreads(CutView cut, bool inTime) const {
    constexpr double unreached = std::numeric_limits<double>::infinity();
    const auto timeOf = [&](ProcessId p, int index, double otherwise) {
        const EventId e = diagram_.eventAt(p, index);
        return e && inTime ? diagram_.events[e].time : otherwise;
    };
    // The time from which on each process can record there.
    Table<ProcessId, double> earliest(diagram_.processes.size(), unreached);
    for (const ProcessId p : starts_.ids()) {
        if (starts_[p] && starts_[p]->gap < cut[p.value]) return false;
        if (starts_[p] && starts_[p]->gap == cut[p.value]) earliest[p] = starts_[p]->time;
    }
    for (bool changed = true; std::exchange(changed, false);)
        for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
            const auto [from, to] = channels_[channel];
            const Window& window = windowOf(channel, cut);
            const double arrival = std::max(earliest[from], timeOf(to, cut[to.value], -unreached));
            const double latest = std::min(timeOf(to, cut[to.value] + 1, unreached),
                                           inTime && starts_[to] ? starts_[to]->time : unreached);
            if (!window.arrives || window.first > cut[to.value] || earliest[from] >= latest || arrival >= earliest[to])
                continue;
            earliest[to] = arrival;
            changed = true;
        }
    for (std::size_t channel = 0; channel < channels_.size(); ++channel)
        if (const Window& window = windowOf(channel, cut);
            window.arrives &&
            earliest[channels_[channel].from] >= timeOf(channels_[channel].to, window.last + 1, unreached))
            return false;
    return std::ranges::count(earliest, unreached) == 0;
}

SnapshotOutcomes::Reach SnapshotOutcomes::reach(CutView cut) const {
    if (!spreads(cut, false)) return Reach::Never;
    return spreads(cut, true) ? Reach::InTime : Reach::Possible;
}

std::vector<SnapshotPlan::Pin> SnapshotOutcomes::pinsFor(CutView cut) const {
    std::vector<SnapshotPlan::Pin> pins;
    for (std::size_t index = 0; index < channels_.size(); ++index) {
        const Channel channel = channels_[index];
        const Window& window = windowOf(index, cut);
        const int gap = std::max(window.first, cut[channel.to.value]);
        const EventId before = diagram_.eventAt(channel.to, gap);
        const EventId after = diagram_.eventAt(channel.to, gap + 1);
        if (window.arrives && (before || after))
            pins.push_back({channel, after ? Moment::before(after) : Moment::after(before)});
    }
    return pins;
}

bool canJudgeOutcomes(const Diagram& diagram) {
    return std::int64_t{diagram.events.size() + diagram.processes.size()} * diagram.processes.size() <= 1'000'000 &&
           diagram.processes.size() <= 100;
}

std::optional<OutcomeLists> listOutcomes(const Diagram& diagram, const VectorClocks& vectors, const SnapshotPlan& plan,
                                         Budget& budget) {
    if (!canJudgeOutcomes(diagram)) return std::nullopt;
    const SnapshotOutcomes outcomes(diagram, plan);
    const std::int64_t width = diagram.processes.size();
    OutcomeLists lists;
    const bool all = forEachCut(diagram, vectors, [&](CutView cut) {
        const SnapshotOutcomes::Reach reach = outcomes.reach(cut);
        if (reach != SnapshotOutcomes::Reach::Never) lists.possible.push_back(frontierOf(cut));
        if (reach == SnapshotOutcomes::Reach::InTime) lists.inTime.push_back(frontierOf(cut));
        return budget.spend(40 + 10 * width * width) &&
               std::ssize(lists.possible) * std::max<std::int64_t>(width, 10) <= limits::listedEntries;
    });
    return all ? std::optional(std::move(lists)) : std::nullopt;
}

} // namespace lightcone
