#include "core/editor/session/session.h"

#include "core/editor/session/keeping_view.h"
#include "core/teaching/explain/event_stories.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/snapshot_story.h"

namespace lightcone {

Session::Session(Shell& shell)
    : shell_(shell), history_(shell), player_(shell), census_(shell), shown_(history_.current()) {
    listeners_.on(history_.changed, [this] {
        gesture_.reset();
        show(history_.drawable() ? history_.current() : shown_);
    });
    changeOver(shown_, viewing_);
}

bool Session::tick(double seconds) {
    const std::array busy{player_.tick(seconds), glide(seconds), history_.tick(seconds), census_.tick()};
    return std::ranges::count(busy, true) > 0;
}

bool Session::glide(double seconds) {
    if (!morphed_) return false;
    constexpr double duration = 0.7;
    morphedFor_ += seconds;
    const double time = std::min(1.0, morphedFor_ / duration);
    const double part = time < 0.5 ? 4 * std::pow(time, 3) : 1 - 4 * std::pow(1 - time, 3);
    for (const EventId e : layout_.along.ids())
        morphed_->along[e] = std::lerp(morphFrom_.along[e], layout_.along[e], part);
    morphed_->extent = {std::lerp(morphFrom_.extent.from, layout_.extent.from, part),
                        std::lerp(morphFrom_.extent.to, layout_.extent.to, part)};
    if (time == 1) morphed_.reset();
    glided();
    return morphed_.has_value();
}

Scene Session::scene() const {
    Viewing pointed;
    if (pointedState_) {
        pointed = viewing_;
        std::tie(pointed.overlay, pointed.state) = std::pair(Overlay::States, *pointedState_);
    }
    Scene scene = sceneOf(pointedState_ ? pointed : viewing_, story_.get(), player_.position());
    scene.lit.insert(scene.lit.end(), lit_.begin(), lit_.end());
    return scene;
}

std::optional<Frontier> Session::currentCut() const {
    return currentCutOf(*shown_, viewing_);
}

LatticeScene Session::latticeScene() {
    const CutCount& total = census_.of(shown_).cuts;
    LatticeScene scene = latticeSceneOf(*shown_, viewing_);
    scene.lit = lit_;
    scene.total = countText(total.digits, total.exact);
    return scene;
}

void Session::pointAt(std::optional<Frontier> state) {
    if (state == pointedState_) return;
    pointedState_ = std::move(state);
    litChanged();
}

Picture Session::picture() const {
    Picture picture{shown_, layout_, scene(), story_};
    picture.scene.lit.clear();
    std::erase_if(picture.scene.selection, [](Subject subject) { return !subject.event(); });
    return picture;
}

void Session::open(DocumentPtr document) {
    gesture_.reset();
    history_.reset(document);
    opening();
    if (!document->ok()) document = std::make_shared<const Document>(readDocument(""));
    basis_ = {};
    Viewing viewing = initialViewing(document->diagram);
    viewing.firstRun = viewing_.firstRun;
    if (viewing.firstRun) viewing.overlay = Overlay::Verdicts;
    changeOver(document, std::move(viewing));
    sourceChanged();
    changed();
    opened();
}

void Session::show(const DocumentPtr& document) {
    Viewing viewing = viewing_;
    if (document != shown_) followViewing(viewing, *shown_, *document);
    changeOver(document, std::move(viewing));
    sourceChanged();
    changed();
}

void Session::look(const std::function<void(Viewing&)>& adjust) {
    Viewing viewing = viewing_;
    adjust(viewing);
    changeOver(shown_, std::move(viewing));
    changed();
}

void Session::light(std::vector<Subject> subjects) {
    if (subjects == lit_) return;
    lit_ = std::move(subjects);
    litChanged();
}

void Session::setFit(const Fit& fit) {
    if (std::exchange(fit_, fit) != fit) look([](Viewing&) {});
}

void Session::setTheme(Theme theme) {
    theme_ = theme;
    changed();
}

void Session::changeOver(const DocumentPtr& document, Viewing viewing) {
    const Diagram& next = document->diagram;
    if (!viewing.cut && !next.cuts.empty()) viewing.cut = CutId(0);
    if (!viewing.snapshot && !next.snapshots.empty()) viewing.snapshot = SnapshotId(0);
    if (viewing.overlay != (viewing.walk == Story::Kind::Verdict ? Overlay::Verdicts : Overlay::Relations))
        viewing.walk.reset();
    if (std::ssize(viewing.hidden) == next.processes.size()) viewing.hidden.clear();

    const SnapshotId snapshot = viewing.toldSnapshot();
    Basis basis{document, viewing.view, snapshot, viewing.hidden, viewing.told(), inGesture(), fit_, viewing.verdict};
    // Only a Story of clocks depends on the stamps.
    if (basis.story != Story::Kind::Clocks) basis.view.stamps = Stamps::None;
    if (basis != basis_) {
        Layout layout;
        std::shared_ptr<const Story> story;
        const auto prepare = [&] {
            LayoutOptions options = viewing.layoutOptions(fit_);
            options.axis = gesture_ ? &gesture_->axis : nullptr;
            layout = layOut(next, document->analysis, options);
            if (basis.story) story = storyOf(*document, viewing);
        };
        if (!shell_.waitIfLarge(*document, say("Laying out…"), prepare)) {
            // It is the Story that takes long, and the diagram can do without it.
            viewing.overlay = Overlay::Relations;
            viewing.walk.reset();
            return changeOver(document, std::move(viewing));
        }
        morphed_.reset();
        layout_ = std::move(layout);
        story_ = std::move(story);
    }
    if (document != shown_) {
        lit_.clear();
        pointedState_.reset();
        shown_ = document;
    }
    viewing_ = std::move(viewing);
    if (basis != basis_) cue(basis);
    basis_ = std::move(basis);
}

void Session::cue(const Basis& basis) {
    const bool another =
        basis.story != basis_.story || basis.snapshot != basis_.snapshot || basis.verdict != basis_.verdict;
    // A protocol opens on its whole run, which is what can be pulled about.
    const bool toEnd = another && viewing_.overlay == Overlay::Protocol;
    if (toEnd) player_.setCount(0, true);
    player_.setCount(story_ ? static_cast<int>(story_->steps.size()) : 0, another && !toEnd);
}

bool Session::editable() const {
    if (!stale()) return true;
    if (!source().firstError()) {
        refused(say("The text is still being read."));
        return false;
    }
    const int line = Locator(source().text).locate(source().firstError()->span.begin).line;
    refused(say("The text has an error in line %1. Mend it or undo, and the diagram can be drawn on again.", line));
    return false;
}

Change Session::apply(const std::string& what, const Edit& edit) {
    if (inGesture() || !editable()) return {};
    Change change;
    if (!shell_.waitIfLarge(*shown_, what + "…", [&] { change = perform(*shown_, edit); })) return {};
    if (change) history_.change(change.document, what);
    else refused(asSentence(change.refusal));
    return change;
}

void Session::applyGliding(const std::string& what, const Edit& edit) {
    Layout before = layout();
    if (!apply(what, edit) || before.along.size() != layout_.along.size() || isLarge(*shown_)) return;
    morphedFor_ = 0;
    morphFrom_ = std::move(before);
    morphed_ = layout_;
    morphed_->along = morphFrom_.along;
    shell_.wake();
}

bool Session::beginGesture() {
    if (!editable()) return false;
    gesture_ = {shown_, viewing_, layout_.axis};
    return true;
}

Change Session::preview(const Edit& edit) {
    if (!gesture_) return {};
    Change change;
    if (!shell_.waitIfLarge(*gesture_->origin, say("Working it out…"),
                            [&] { change = perform(*gesture_->origin, edit); }))
        return {};
    if (change && change.document->text != shown_->text) show(change.document);
    return change;
}

void Session::endGesture(const std::string& what) {
    if (!gesture_) return;
    if (shown_->text != gesture_->origin->text) return history_.change(shown_, what);
    gesture_.reset();
    show(history_.current());
}

void Session::cancelGesture() {
    if (!gesture_) return;
    Gesture gesture = *std::exchange(gesture_, std::nullopt);
    changeOver(gesture.origin, std::move(gesture.viewing));
    sourceChanged();
    changed();
}

} // namespace lightcone
