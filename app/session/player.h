#pragma once

#include <QElapsedTimer>
#include <QTimer>

namespace lightcone::app {

/// Moves a playhead through the steps of a Story, gliding from each to the next.
class Player : public QObject {
    Q_OBJECT

public:
    Player();

    /// The index of a step, with a fraction on the way to the next.
    double position() const { return position_; }
    int step() const { return static_cast<int>(position_); }
    int count() const { return count_; }
    bool atEnd() const { return step() + 1 >= count_; }
    bool playing() const { return playing_; }
    /// Whether it is playing or still gliding.
    bool moving() const { return timer_.isActive(); }
    double speed() const { return speed_; }

    /// For a Story that has changed. It emits nothing.
    void setCount(int count, bool rewind);
    void setSpeed(double speed);
    void seek(double position);
    void stepBy(int steps);
    /// Plays from the start if it is at the end.
    void togglePlaying();

signals:
    void moved();
    void stepChanged();

private:
    void tick();
    void moveTo(double position);

    QTimer timer_;
    QElapsedTimer clock_;
    int count_ = 0;
    double position_ = 0;
    int target_ = 0;
    double rest_ = 0; ///< seconds left to read the sentence
    double speed_ = 1;
    bool playing_ = false;
};

} // namespace lightcone::app
