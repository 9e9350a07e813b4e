#pragma once

#include "core/editor/lecture/presenter.h"

namespace lightcone {

/// The second screen: the notes, the next step, the answers that the class cannot see, and the time.
class SpeakerView {
public:
    SpeakerView(Session& session, Binder& binder, Presenter& presenter);

    /// In pixels. The shell knows the seconds since the lecture began, and the time of day.
    Figure draw(Point size, double seconds, const std::string& timeOfDay);

    Signal<> changed;

private:
    Strings answers();

    Session& session_;
    Binder& binder_;
    Presenter& presenter_;
    bool outdated_ = true;
    std::optional<Figure> next_;
    Listeners listeners_;
};

} // namespace lightcone
