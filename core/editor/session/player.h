#pragma once

#include "core/editor/session/shell.h"
#include "core/editor/session/signal.h"

namespace lightcone {

/// Moves a playhead through the steps of a Story, gliding from each to the next.
class Player {
public:
    explicit Player(Shell& shell) : shell_(shell) {}

    /// The index of a step, with a fraction on the way to the next.
    double position() const { return position_; }
    int step() const { return static_cast<int>(position_); }
    /// The step that it is at, or is gliding to after a key.
    int aim() const { return playing_ ? step() : target_; }
    int count() const { return count_; }
    bool atEnd() const { return step() + 1 >= count_; }
    bool playing() const { return playing_; }
    /// Whether it is playing or still gliding.
    bool moving() const { return moving_; }
    double speed() const { return speed_; }

    /// For a Story that has changed. It signals nothing.
    void setCount(int count, bool rewind);
    void setSpeed(double speed);
    void seek(double position);
    void stepBy(int steps);
    /// Plays from the start if it is at the end.
    void togglePlaying();

    /// False once it has come to rest.
    bool tick(double seconds);

    Signal<> moved;
    Signal<> stepChanged;

private:
    void moveTo(double position);

    Shell& shell_;
    int count_ = 0;
    double position_ = 0;
    int target_ = 0;
    double rest_ = 0; ///< seconds left to read the sentence
    double speed_ = 1;
    bool playing_ = false;
    bool moving_ = false;
};

} // namespace lightcone
