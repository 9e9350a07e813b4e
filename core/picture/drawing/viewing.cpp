#include "core/picture/drawing/viewing.h"

#include "core/picture/drawing/picture.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/verdicts.h"
#include "core/theory/lattice/runs.h"
#include "core/theory/states/cuts.h"

namespace lightcone {

std::optional<Story::Kind> Viewing::told() const {
    if (overlay == Overlay::Protocol) return Story::Kind::Run;
    return toldSnapshot() ? Story::Kind::Snapshot : walk;
}

LayoutOptions Viewing::layoutOptions(const Fit& fit) const {
    return {.orientation = view.orientation,
            .snapshot = toldSnapshot(),
            .hidden = hidden,
            .pace = fit.pace,
            .stamps = fit.stamps,
            .spacing = fit.spacing};
}

void Viewing::focusOn(Subject subject) {
    using Kind = Subject::Kind;
    selection.clear();
    if (subject.cut()) {
        if (cut != subject.cut()) handles.clear();
        cut = subject.cut();
        overlay = Overlay::Cuts;
        subject = cut;
    } else if (subject.kind == Kind::Snapshot || subject.kind == Kind::Recording || subject.kind == Kind::Marker) {
        snapshot = SnapshotId(subject.index);
        overlay = Overlay::Snapshot;
    } else if (subject.kind == Kind::State) {
        return;
    } else if (subject.operation()) {
        overlay = Overlay::Verdicts;
    } else if (subject.event() && overlay != Overlay::Style && overlay != Overlay::Verdicts) {
        overlay = Overlay::Relations;
    }
    if (subject) selection = {subject.whole()};
}

void Viewing::goTo(const Diagram& diagram, Frontier target) {
    const auto onRun = [&](const Frontier& wanted) {
        const int level = levelOf(viewOf(wanted));
        return level <= std::ssize(run) && cutAfter(diagram, std::span(run).first(level)) == wanted;
    };
    const auto wayTo = [&](const std::vector<Frontier>& cuts) {
        EventOrder way = runThrough(diagram, cuts);
        way.resize(levelOf(viewOf(cuts.back())));
        return checkOrder(diagram, way) ? EventOrder() : way;
    };
    if (!onRun(target)) {
        const std::vector<EventId> enabled = enabledIn(diagram, state);
        const auto step = std::find_if(enabled.begin(), enabled.end(), [&](EventId e) {
            Frontier next = state;
            takeStep(diagram, next, e);
            return next == target;
        });
        if (step != enabled.end() && onRun(state)) {
            run.resize(levelOf(viewOf(state)));
            extendRun(diagram, run, *step);
        } else {
            run = wayTo({target});
        }
    }
    state = std::move(target);
    overlay = Overlay::States;
    selection.clear();
}

void Viewing::goBack(const Diagram& diagram) {
    run.resize(std::clamp<std::ptrdiff_t>(levelOf(viewOf(state)) - 1, 0, std::ssize(run)));
    if (stopsHalfway(diagram, run)) run.pop_back();
    showRun(diagram, run);
}

void Viewing::showRun(const Diagram& diagram, std::vector<EventId> events) {
    run = std::move(events);
    goTo(diagram, cutAfter(diagram, run));
}

Viewing initialViewing(const Diagram& diagram) {
    Viewing viewing{diagram.view};
    viewing.state = emptyCut(diagram);
    if (!diagram.cuts.empty()) viewing.cut = CutId(0);
    if (!diagram.snapshots.empty()) viewing.snapshot = SnapshotId(0);
    viewing.lattice = !diagram.predicates.empty();
    viewing.steering = diagram.simulation && diagram.simulation->scenario.challenge;
    if (viewing.lattice) viewing.predicate = PredicateId(0);
    if (viewing.lattice) viewing.overlay = Overlay::States;
    else if (diagram.simulation) viewing.overlay = Overlay::Protocol;
    else if (!diagram.snapshots.empty()) viewing.overlay = Overlay::Snapshot;
    else if (!diagram.cuts.empty()) viewing.overlay = Overlay::Cuts;
    else if (!diagram.operations.empty() || !diagram.acts.empty()) viewing.overlay = Overlay::Verdicts;
    return viewing;
}

Viewing viewingOf(const Diagram& diagram, const Cue& cue) {
    Viewing viewing{.view = {cue.stamps.value_or(diagram.view.stamps), diagram.view.orientation},
                    .selection = {cue.events.begin(), cue.events.end()},
                    .cut = cue.cut,
                    .snapshot = cue.snapshot,
                    .localView = cue.viewer,
                    .state = emptyCut(diagram),
                    .predicate = cue.predicate};
    if (cue.hidesStamps) viewing.revealed.emplace();
    if (viewing.view.stamps == Stamps::None && (cue.hidesStamps || cue.story == Cue::Telling::Clocks))
        viewing.view.stamps = Stamps::Lamport;
    if (cue.story == Cue::Telling::Clocks) viewing.walk = Story::Kind::Clocks;
    else if (cue.story == Cue::Telling::Run && !diagram.simulation) viewing.walk = Story::Kind::Run;
    else if (cue.verdict || cue.story == Cue::Telling::Verdict) viewing.overlay = Overlay::Verdicts;
    else if (cue.snapshot) viewing.overlay = Overlay::Snapshot;
    else if (cue.cut) viewing.overlay = Overlay::Cuts;
    else if (cue.predicate) viewing.overlay = Overlay::States;
    else if (diagram.simulation && cue.events.empty() && !cue.viewer) viewing.overlay = Overlay::Protocol;
    if (cue.story == Cue::Telling::Verdict) viewing.walk = Story::Kind::Verdict;
    viewing.verdict = verdictNamed(diagram, cue.verdict.value_or(""));
    return viewing;
}

std::shared_ptr<const Story> storyOf(const Document& document, const Viewing& viewing) {
    const std::optional<Story::Kind> kind = viewing.told();
    return kind ? storyOf(document, *kind, viewing.toldSnapshot(), viewing.view.stamps, viewing.verdict) : nullptr;
}

Scene sceneOf(const Viewing& viewing, const Story* story, double playhead) {
    Scene scene{viewing.view.stamps, viewing.revealed, viewing.selection, {}, viewing.localView};
    if (viewing.overlay == Overlay::Cuts) {
        scene.cuts = Scene::Cuts::Full;
        scene.cut = viewing.cut;
        scene.handles = viewing.handles;
    } else if (!story ||
               (viewing.overlay == Overlay::Protocol && playhead + 1 >= static_cast<double>(story->steps.size()))) {
        scene.cuts = Scene::Cuts::Faint;
    }
    // Cones would hide the colours and shapes that are being chosen.
    if (viewing.overlay == Overlay::Style) scene.lit = std::exchange(scene.selection, {});
    if (viewing.overlay == Overlay::Verdicts) {
        scene.verdict = viewing.verdict;
        scene.points = viewing.points;
    }
    scene.story = story;
    scene.playhead = playhead;
    if (viewing.overlay == Overlay::States) {
        scene.state = viewing.state;
        scene.cuts = Scene::Cuts::None;
        scene.story = nullptr;
    }
    return scene;
}

std::optional<Frontier> currentCutOf(const Document& document, const Viewing& viewing) {
    if (viewing.overlay == Overlay::States) return viewing.state;
    if (viewing.overlay == Overlay::Cuts && viewing.cut) return document.diagram.cuts[viewing.cut].frontier;
    if (const EventId event = viewing.selected().event()) return causalHistory(document.analysis.vectors, event);
    const SnapshotId snapshot = viewing.toldSnapshot();
    const auto states = snapshot ? statesOf(document.diagram, document.analysis.snapshots[snapshot]) : std::nullopt;
    return states ? std::optional(states->recorded) : std::nullopt;
}

LatticeScene latticeSceneOf(const Document& document, const Viewing& viewing) {
    LatticeScene scene{currentCutOf(document, viewing), {}, viewing.predicate, viewing.snapshot};
    scene.outcomes = viewing.overlay == Overlay::Snapshot;
    if (viewing.overlay == Overlay::States) scene.run = viewing.run;
    if (const SnapshotId snapshot = viewing.toldSnapshot())
        scene.run = describeSnapshotStates(document.diagram, document.analysis, snapshot).run.value_or(EventOrder());
    return scene;
}

} // namespace lightcone
