#pragma once

#include "core/editor/lecture/binder.h"
#include "core/picture/slides/slide_figure.h"

namespace lightcone {

/// Runs a lecture: takes the session through the cues and beats of each slide, and plans the slides for the screen.
class Presenter {
public:
    Presenter(Session& session, Binder& binder);

    bool active() const { return active_; }
    void setActive(bool active);

    void next();
    void previous();
    /// To the start of a slide.
    void goTo(int slide);
    /// Takes back the slide's what-if and the pen's marks, and starts its cue again.
    void reset();
    /// Whether the selection is the slide's own, and not the lecturer's.
    bool ownsSelection() const;

    bool blank() const { return blank_; }
    void setBlank(bool blank);
    /// Whether every step that has a question is asked first.
    bool asking() const { return asking_; }
    void setAsking(bool asking);
    /// Shows that beside the diagram for the rest of the slide, or if it is there, nothing.
    void toggleBeside(Beside beside);
    /// A factor on all text, which is remembered.
    void scaleText(double factor);

    void setScreen(Point pixels);
    Point screen() const { return screen_; }
    /// Pixels for each unit of the slide.
    double unit() const { return slideUnit(screen_) * textScale_; }
    /// Finds new places for what has been changed since the slide began.
    void planAnew();
    const SlidePlan& plan() const { return plan_; }

    const Shot& shot();
    const Beat& beat() { return shot().beats[beat_]; }
    DrawnSlide draw(Scene scene, Framing framing);
    /// What `next` would show. None at the end, and for a long diagram.
    std::optional<Figure> drawNext();

    /// The diagram has a new place.
    Signal<> planned;
    Signal<> changed;

private:
    /// What the beats were made from.
    struct Grounds {
        DocumentPtr document;
        const Story* story = nullptr;
        Overlay overlay = Overlay::Relations;
        std::vector<Subject> selection;
        CutId cut;
        PredicateId predicate;
        int cue = 0;
        bool asking = false;

        bool operator==(const Grounds&) const = default;
    };

    void beginSlide();
    void enterCue(int cue, bool atEnd);
    void showBeat(std::size_t beat);
    void followSession();
    std::vector<Shot> shotsOf(const DocumentPtr& document) const;
    SlidePlan planFor(std::vector<Shot> shots, const std::string& title, std::optional<Beside>& beside,
                      const Layout* layout) const;
    std::string numberOf(int slide) const;

    Session& session_;
    Binder& binder_;
    bool active_ = false;
    bool blank_ = false;
    bool asking_ = false;
    bool busy_ = false; ///< it is changing the session itself
    double textScale_;
    Point screen_{1920, 1080};

    int cue_ = 0;
    std::size_t beat_ = 0;
    Grounds grounds_;
    Shot shot_;
    std::optional<Beside> beside_; ///< in place of what the cues say
    SlidePlan plan_;
    DocumentPtr plannedFor_;
    std::pair<Orientation, std::size_t> plannedLanes_;
    Listeners listeners_;
};

} // namespace lightcone
