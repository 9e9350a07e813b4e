#include "app/session/session.h"

#include "app/render/typeface.h"
#include "app/strings.h"
#include "core/explain/event_stories.h"
#include "core/explain/global_states.h"
#include "core/explain/snapshot_story.h"

namespace lightcone::app {

Session::Session() : shown_(history_.current()) {
    connect(&history_, &History::changed, this, [this] {
        gesture_.reset();
        show(history_.current()->ok() ? history_.current() : shown_);
    });
    morph_.setStartValue(0.0);
    morph_.setEndValue(1.0);
    morph_.setDuration(700);
    morph_.setEasingCurve(QEasingCurve::InOutCubic);
    connect(&morph_, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (!morphed_) return;
        const double part = value.toDouble();
        for (const EventId e : layout_.along.ids())
            morphed_->along[e] = std::lerp(morphFrom_.along[e], layout_.along[e], part);
        morphed_->extent = {std::lerp(morphFrom_.extent.from, layout_.extent.from, part),
                            std::lerp(morphFrom_.extent.to, layout_.extent.to, part)};
        if (part == 1) morphed_.reset();
        emit glided();
    });
    refresh();
}

Scene Session::scene() const {
    Scene scene{viewing_.view.stamps, viewing_.revealed, viewing_.selection, lit_, viewing_.localView};
    if (viewing_.overlay == Overlay::Cuts) {
        scene.cuts = Scene::Cuts::Full;
        scene.cut = viewing_.cut;
        scene.handles = viewing_.handles;
    } else if (!story_ || (viewing_.overlay == Overlay::Protocol && player_.atEnd())) {
        scene.cuts = Scene::Cuts::Faint;
    }
    scene.story = story_.get();
    scene.playhead = player_.position();
    if (viewing_.overlay == Overlay::States || pointedState_) {
        scene.state = pointedState_.value_or(viewing_.state);
        scene.cuts = Scene::Cuts::None;
        scene.story = nullptr;
    }
    return scene;
}

std::optional<Frontier> Session::currentCut() const {
    if (viewing_.overlay == Overlay::States) return viewing_.state;
    if (viewing_.overlay == Overlay::Cuts && viewing_.cut) return diagram().cuts[viewing_.cut].frontier;
    if (const EventId event = viewing_.selected().event()) return causalHistory(analysis().vectors, event);
    const auto states = layout_.snapshot ? statesOf(diagram(), analysis().snapshots[layout_.snapshot]) : std::nullopt;
    return states ? std::optional(states->recorded) : std::nullopt;
}

LatticeScene Session::latticeScene() {
    const CutCount& total = census_.of(shown_).cuts;
    LatticeScene scene{currentCut(),      {},   viewing_.predicate,
                       viewing_.snapshot, lit_, countText(total.digits, total.exact)};
    if (viewing_.overlay == Overlay::States) scene.run = viewing_.run;
    if (layout_.snapshot)
        scene.run = describeSnapshotStates(diagram(), analysis(), layout_.snapshot).run.value_or(EventOrder());
    return scene;
}

void Session::pointAt(std::optional<Frontier> state) {
    if (state == pointedState_) return;
    pointedState_ = std::move(state);
    emit litChanged();
}

Picture Session::picture() const {
    Picture picture{shown_, layout_, scene(), story_};
    picture.scene.lit.clear();
    std::erase_if(picture.scene.selection, [](Subject subject) { return !subject.event(); });
    return picture;
}

void Session::open(std::string text) {
    gesture_.reset();
    history_.reset(std::move(text));
    shown_ = history_.current()->ok() ? history_.current() : std::make_shared<const Document>(readDocument(""));
    viewing_ = initialViewing(diagram());
    lit_.clear();
    pointedState_.reset();
    basis_ = {};
    refresh();
    emit sourceChanged();
    emit opened();
}

void Session::show(const DocumentPtr& document) {
    if (document != shown_) {
        viewing_.follow(*shown_, *document);
        lit_.clear();
        pointedState_.reset();
        shown_ = document;
    }
    emit sourceChanged();
    refresh();
}

void Session::look(const std::function<void(Viewing&)>& adjust) {
    adjust(viewing_);
    refresh();
}

void Session::light(std::vector<Subject> subjects) {
    if (subjects == lit_) return;
    lit_ = std::move(subjects);
    emit litChanged();
}

void Session::setTheme(Theme theme) {
    theme_ = theme;
    emit changed();
}

void Session::refresh() {
    if (!viewing_.cut && !diagram().cuts.empty()) viewing_.cut = CutId(0);
    if (!viewing_.snapshot && !diagram().snapshots.empty()) viewing_.snapshot = SnapshotId(0);
    if (viewing_.overlay != Overlay::Relations) viewing_.walk.reset();
    if (std::ssize(viewing_.hidden) == diagram().processes.size()) viewing_.hidden.clear();

    const SnapshotId snapshot = viewing_.overlay == Overlay::Snapshot ? viewing_.snapshot : SnapshotId();
    Basis basis{shown_,     viewing_.view, snapshot, viewing_.hidden, snapshot ? Story::Kind::Snapshot : viewing_.walk,
                inGesture()};
    if (viewing_.overlay == Overlay::Protocol) basis.story = Story::Kind::Run;
    if (basis != basis_) {
        morphed_.reset();
        layout_ = layOut(diagram(), analysis(), typeface(),
                         {viewing_.view.orientation, snapshot, viewing_.hidden, gesture_ ? &gesture_->axis : nullptr});
        retell(basis);
        basis_ = std::move(basis);
    }
    emit changed();
}

void Session::retell(const Basis& basis) {
    story_.reset();
    if (basis.snapshot) story_ = std::make_shared<const Story>(snapshotStory(diagram(), analysis(), basis.snapshot));
    else if (basis.story == Story::Kind::Clocks)
        story_ = std::make_shared<const Story>(clocksStory(diagram(), analysis(), basis.view.stamps));
    else if (basis.story) story_ = std::make_shared<const Story>(runStory(diagram()));
    const bool another = basis.story != basis_.story || basis.snapshot != basis_.snapshot;
    // A protocol opens on its whole run, which is what can be pulled about.
    const bool toEnd = another && viewing_.overlay == Overlay::Protocol;
    if (toEnd) player_.setCount(0, true);
    player_.setCount(story_ ? static_cast<int>(story_->steps.size()) : 0, another && !toEnd);
}

bool Session::editable() {
    if (!stale()) return true;
    const int line = Locator(source().text).locate(source().firstError()->span.begin).line;
    emit refused(
        tr("The text has an error in line %1. Mend it or undo, and the diagram can be drawn on again.").arg(line));
    return false;
}

Change Session::apply(const QString& what, const Edit& edit) {
    if (inGesture() || !editable()) return {};
    Change change = edit(*shown_);
    if (change) history_.change(change.document, what);
    else emit refused(asSentence(change.refusal));
    return change;
}

void Session::applyGliding(const QString& what, const Edit& edit) {
    Layout before = layout();
    if (!apply(what, edit) || before.along.size() != layout_.along.size()) return;
    morph_.stop();
    morphFrom_ = std::move(before);
    morphed_ = layout_;
    morphed_->along = morphFrom_.along;
    morph_.start();
}

bool Session::beginGesture() {
    if (!editable()) return false;
    gesture_ = {shown_, viewing_, layout_.axis};
    return true;
}

Change Session::preview(const Edit& edit) {
    if (!gesture_) return {};
    Change change = edit(*gesture_->origin);
    if (change && change.document->text != shown_->text) show(change.document);
    return change;
}

void Session::endGesture(const QString& what) {
    if (!gesture_) return;
    if (shown_->text != gesture_->origin->text) return history_.change(shown_, what);
    gesture_.reset();
    show(history_.current());
}

void Session::cancelGesture() {
    if (!gesture_) return;
    shown_ = gesture_->origin;
    viewing_ = gesture_->viewing;
    lit_.clear();
    pointedState_.reset();
    gesture_.reset();
    show(shown_);
}

} // namespace lightcone::app
