#include "core/editor/lecture/presenter.h"

namespace lightcone {

namespace {

constexpr Interval textScales{0.5, 1.6};

} // namespace

Presenter::Presenter(Session& session, Binder& binder)
    : session_(session), binder_(binder), textScale_(textScales.clamp(session.shell().number("present/scale", 1))) {
    listeners_.on(session.opened, [this] {
        if (!active_) return;
        enterCue(0, false);
        beginSlide();
    });
    listeners_.on(session.opening, [this] { plannedFor_.reset(); });
    listeners_.on(session.changed, [this] { followSession(); });
}

void Presenter::setActive(bool active) {
    if (active == active_) return;
    active_ = blank_ = false;
    shot_ = {};
    grounds_ = {};
    plannedFor_.reset();
    binder_.setTrying(active);
    if (!active) return session_.setFit({});
    active_ = true;
    // A diagram with no cues stays as the lecturer has set it up, but its Story starts at the start.
    cue_ = 0;
    if (session_.diagram().cues.empty()) showBeat(0);
    else enterCue(0, false);
    beginSlide();
}

void Presenter::beginSlide() {
    beside_.reset();
    planAnew();
}

const Shot& Presenter::shot() {
    const Viewing& viewing = session_.viewing();
    cue_ = std::min(cue_, countCues(session_.diagram()) - 1);
    const Grounds grounds{session_.sharedDocument(),
                          session_.story(),
                          viewing.overlay,
                          session_.story() ? std::vector<Subject>() : viewing.selection,
                          viewing.cut,
                          viewing.predicate,
                          cue_,
                          asking_};
    if (grounds != grounds_) {
        // A what-if keeps the beat, and a turn to something else starts that afresh.
        std::tie(grounds_.document, grounds_.story, grounds_.asking) =
            std::tie(grounds.document, grounds.story, grounds.asking);
        if (grounds != grounds_) beat_ = 0;
        grounds_ = grounds;
        shot_ = shotOf(grounds.document, cue_, asking_, viewing, session_.sharedStory());
    }
    shot_.beside = beside_.value_or(shot_.beside);
    beat_ = std::min(beat_, shot_.beats.size() - 1);
    // The player's own keys may have gone to another step.
    if (const int step = session_.player().aim(); shot_.story && shot_.beats[beat_].step != step)
        beat_ = std::min<std::size_t>(
            std::ranges::lower_bound(shot_.beats, step, {}, &Beat::step) - shot_.beats.begin(), shot_.beats.size() - 1);
    return shot_;
}

void Presenter::showBeat(std::size_t beat) {
    const std::size_t wanted = std::min(beat, shot().beats.size() - 1);
    const int step = shot_.beats[wanted].step;
    const bool busy = std::exchange(busy_, true);
    Player& player = session_.player();
    if (step == player.aim() + 1 && beat == beat_ + 1) player.stepBy(1);
    else if (step != player.aim() || player.playing() || beat == 0) player.seek(step);
    beat_ = wanted;
    if (session_.viewing().overlay == Overlay::States && shot_.beats.size() > 1) {
        const Viewing then = shot_.viewingAt(wanted);
        session_.look([&](Viewing& viewing) { std::tie(viewing.state, viewing.run) = std::tie(then.state, then.run); });
    }
    busy_ = busy;
    changed();
}

void Presenter::enterCue(int cue, bool atEnd) {
    cue_ = cue;
    const bool busy = std::exchange(busy_, true);
    session_.look([&](Viewing& viewing) {
        Viewing cued = viewingOfCue(session_.diagram(), cue);
        std::tie(cued.view.orientation, cued.hidden, cued.penMarks) =
            std::tie(viewing.view.orientation, viewing.hidden, viewing.penMarks);
        viewing = std::move(cued);
    });
    busy_ = busy;
    showBeat(atEnd ? std::numeric_limits<std::size_t>::max() : 0);
}

void Presenter::next() {
    if (blank_) return setBlank(false);
    if (const std::size_t count = shot().beats.size(); beat_ + 1 < count) return showBeat(beat_ + 1);
    if (cue_ + 1 < countCues(session_.diagram())) return enterCue(cue_ + 1, false);
    if (binder_.deck()) return binder_.turnTo(binder_.current() + 1);
    // One plain diagram has at least its clocks to tell of.
    if (session_.diagram().cues.empty() && !session_.story() && session_.viewing().overlay == Overlay::Relations)
        session_.look([](Viewing& viewing) {
            viewing.walk = Story::Kind::Clocks;
            viewing.selection.clear();
            if (viewing.view.stamps == Stamps::None) viewing.view.stamps = Stamps::Lamport;
        });
}

void Presenter::previous() {
    if (blank_) return setBlank(false);
    shot();
    if (beat_ > 0) return showBeat(beat_ - 1);
    if (cue_ > 0) return enterCue(cue_ - 1, true);
    if (binder_.current() == 0) return;
    binder_.turnTo(binder_.current() - 1);
    enterCue(countCues(session_.diagram()) - 1, true);
}

void Presenter::goTo(int slide) {
    blank_ = false;
    if (slide != binder_.current()) binder_.turnTo(slide);
    else if (active_) enterCue(0, false);
}

void Presenter::reset() {
    binder_.dropWhatIf();
    session_.look([&](Viewing& viewing) { viewing = initialViewing(session_.diagram()); });
    enterCue(std::min(cue_, countCues(session_.diagram()) - 1), false);
    beginSlide();
}

bool Presenter::ownsSelection() const {
    return active_ && cue_ < std::ssize(session_.diagram().cues) &&
           session_.viewing().selection == viewingOfCue(session_.diagram(), cue_).selection;
}

void Presenter::setBlank(bool blank) {
    blank_ = blank && active_;
    changed();
}

void Presenter::setAsking(bool asking) {
    asking_ = asking;
    changed();
}

void Presenter::toggleBeside(Beside beside) {
    beside_ = shot().beside == beside ? Beside::None : beside;
    planAnew();
}

void Presenter::scaleText(double factor) {
    textScale_ = textScales.clamp(std::round(textScale_ * factor * 20) / 20);
    session_.shell().remember("present/scale", {formatTime(tidied(textScale_))});
    planAnew();
}

void Presenter::setScreen(Point pixels) {
    if (pixels.x >= 1 && pixels.y >= 1 && std::exchange(screen_, pixels) != pixels && active_) planAnew();
}

std::vector<Shot> Presenter::shotsOf(const DocumentPtr& document) const {
    std::vector<Shot> shots;
    shots.reserve(countCues(document->diagram) + 1);
    for (int cue = 0; cue < countCues(document->diagram); ++cue) shots.push_back(shotOf(document, cue, asking_));
    return shots;
}

SlidePlan Presenter::planFor(std::vector<Shot> shots, const std::string& title, std::optional<Beside>& beside,
                             const Layout* layout) const {
    const auto planWith = [&](std::optional<Beside> instead) {
        for (Shot& each : shots) each.beside = instead.value_or(each.beside);
        return planSlide(shots, title, screen_ * (1 / unit()), false, layout);
    };
    // A Story that has no cue gets its panel, if that leaves the diagram whole.
    const Shot& first = shots.front();
    if (beside || !first.document->diagram.cues.empty() || !first.story || first.beside != Beside::None)
        return planWith(beside);
    SlidePlan plan = planWith(beside = Beside::Panel);
    return plan.whole() && plan.fit.pace > 0.6 ? plan : planWith(beside = Beside::None);
}

void Presenter::planAnew() {
    const Viewing& viewing = session_.viewing();
    std::vector<Shot> shots;
    if (!session_.diagram().cues.empty() && !isLongDiagram(session_.diagram()))
        shots = shotsOf(session_.sharedDocument());
    grounds_.document.reset();
    shots.push_back(shot());
    shots.back().viewing = viewing;
    for (Shot& each : shots)
        std::tie(each.viewing.view.orientation, each.viewing.hidden) =
            std::tie(viewing.view.orientation, viewing.hidden);
    plan_ = planFor(std::move(shots), binder_.titleOf(binder_.current()), beside_, &session_.settledLayout());
    plannedFor_ = session_.sharedDocument();
    plannedLanes_ = {viewing.view.orientation, session_.layout().lanes.size()};
    const bool busy = std::exchange(busy_, true);
    session_.setFit(plan_.fit);
    busy_ = busy;
    planned();
}

/// What has been tried stays where it is for as long as it is in view.
void Presenter::followSession() {
    if (!active_ || busy_ || !plannedFor_ || session_.inGesture()) return;
    const Layout& layout = session_.settledLayout();
    if (plannedLanes_ != std::pair(layout.orientation, layout.lanes.size())) return planAnew();
    if (std::exchange(plannedFor_, session_.sharedDocument()) == session_.sharedDocument()) return;
    const Box room = layout.inLines(plan_.framing.within(plan_.diagram));
    const double spare = layout.axis.unit() * 0.75;
    if (!plan_.whole()) plan_.needed.include(layout.point(layout.extent.to, 0));
    else if (layout.extent.from + spare < room.left || layout.extent.to - spare > room.right) planAnew();
}

std::string Presenter::numberOf(int slide) const {
    return binder_.deck() ? say("%1 / %2", slide + 1, binder_.count()) : "";
}

DrawnSlide Presenter::draw(Scene scene, Framing framing) {
    Sentence corner{numberOf(binder_.current()), Tone::Quiet};
    if (binder_.tried()) corner = {say("what-if"), Tone::Future};
    Beat now = beat();
    if (const Diagnostic* error = session_.stale() ? session_.source().firstError() : nullptr)
        now.said = {{say("This slide has an error in line %1: %2",
                         Locator(session_.source().text).locate(error->span.begin).line, error->message),
                     Tone::Wrong}};
    return drawSlide(plan_, {shot_, now, session_.viewing(), session_.layout(), std::move(scene), corner}, framing);
}

std::optional<Figure> Presenter::drawNext() {
    Shot coming = shot();
    coming.viewing = session_.viewing();
    std::size_t beat = beat_ + 1;
    SlidePlan plan = plan_;
    std::optional<Beside> beside = beside_;
    int slide = binder_.current();
    if (beat == coming.beats.size()) {
        beat = 0;
        const bool turns = cue_ + 1 == countCues(session_.diagram());
        if (turns && ++slide == binder_.count()) return std::nullopt;
        const DocumentPtr document = turns ? binder_.documentOf(slide) : coming.document;
        if (!document->ok() || isLongDiagram(document->diagram)) return std::nullopt;
        coming = shotOf(document, turns ? 0 : cue_ + 1, asking_);
        if (turns) plan = planFor(shotsOf(document), binder_.titleOf(slide), beside = std::nullopt, nullptr);
    }
    const Document& document = *coming.document;
    if (isLongDiagram(document.diagram)) return std::nullopt;
    coming.beside = beside.value_or(coming.beside);
    Framing framing = plan.framing;
    return drawBeat(plan, coming, beat,
                    layOut(document.diagram, document.analysis, coming.viewing.layoutOptions(plan.fit)), framing,
                    numberOf(slide));
}

} // namespace lightcone
