#pragma once

#include "core/picture/drawing/scene.h"

namespace lightcone {

/// How far a Story has got at a playhead. Without a Story, everything has happened.
class Playback {
public:
    Playback(const Diagram& diagram, const Layout& layout, const Scene& scene);

    bool is(Story::Kind kind) const { return story_ && story_->kind == kind; }
    /// The last step that has been reached. There must be a Story.
    const Step& step() const { return story_->steps[step_]; }
    bool finished() const { return !story_ || step_ + 1 == std::ssize(story_->steps); }
    std::size_t progress() const { return step().progress; }
    /// The place along the lines that the Story has come to.
    double along() const { return front_; }

    /// In a Story of clocks or of a run: whether the event has had its turn.
    bool reached(EventId event) const { return turns_.empty() || turns_[event] < static_cast<int>(progress()); }
    /// How much of its way a message has come: 0 before it is sent, 1 once it has arrived.
    double travelled(const Message& message) const;
    /// The same between two entries of the history. With -1 for the second, it arrives with the last step.
    double travelled(int sent, int arrives) const;

private:
    /// The first step after which an entry of the history has happened.
    int stepOf(int entry) const;

    const Diagram* diagram_;
    const Story* story_;
    int step_ = 0;
    Table<EventId, int> turns_;
    /// A clock that follows the places of the steps along the lines, but never stands still.
    std::vector<double> clock_;
    double now_ = 0;
    double front_ = 0;
};

} // namespace lightcone
