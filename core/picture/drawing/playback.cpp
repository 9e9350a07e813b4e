#include "core/picture/drawing/playback.h"

#include <algorithm>

namespace lightcone {

Playback::Playback(const Diagram& diagram, const Layout& layout, const Scene& scene)
    : diagram_(&diagram), story_(scene.story) {
    if (!story_) return;
    const double playhead = std::clamp(scene.playhead, 0.0, static_cast<double>(story_->steps.size() - 1));
    step_ = static_cast<int>(playhead);
    if (is(Story::Kind::Clocks) || is(Story::Kind::Run)) {
        turns_ = Table<EventId, int>(diagram.events.size());
        for (int turn = 0; const EventId e : story_->events) turns_[e] = turn++;
    }
    for (const Step& step : story_->steps) {
        double along = layout.extent.from;
        if (step.progress > 0)
            along = is(Story::Kind::Snapshot) ? layout.happenings[step.progress - 1]
                                              : layout.along[story_->events[step.progress - 1]];
        const auto ahead = static_cast<int>(clock_.size()) - step_;
        if (ahead <= 0) front_ = clock_.empty() ? along : std::max(front_, along);
        if (ahead == 1) front_ = std::lerp(front_, std::max(front_, along), playhead - step_);
        clock_.push_back(clock_.empty() ? along : std::max(along, clock_.back() + 0.2 * layout.axis.unit()));
    }
    now_ = finished() ? clock_.back() : std::lerp(clock_[step_], clock_[step_ + 1], playhead - step_);
}

int Playback::stepOf(int entry) const {
    const auto& steps = story_->steps;
    const auto found = std::partition_point(steps.begin(), steps.end() - 1,
                                            [&](const Step& s) { return static_cast<int>(s.progress) <= entry; });
    return static_cast<int>(found - steps.begin());
}

double Playback::travelled(const Message& message) const {
    if (turns_.empty()) return 1;
    if (!message.lostAt) return travelled(turns_[message.send], message.receive ? turns_[message.receive] : -1);
    const auto later = std::partition_point(story_->events.begin(), story_->events.end(),
                                            [&](EventId e) { return diagram_->events[e].time < *message.lostAt; });
    return travelled(turns_[message.send], static_cast<int>(later - story_->events.begin()));
}

double Playback::travelled(int sent, int arrives) const {
    const int first = stepOf(sent);
    const int last = arrives < 0 ? static_cast<int>(clock_.size()) - 1 : stepOf(arrives);
    if (step_ < first) return 0;
    if (step_ >= last) return 1;
    // It starts a little way out, so that it can be seen in the step that sends it.
    constexpr double headStart = 0.22;
    return headStart + (0.999 - headStart) * (now_ - clock_[first]) / (clock_[last] - clock_[first]);
}

} // namespace lightcone
