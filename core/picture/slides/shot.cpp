#include "core/picture/slides/shot.h"

#include "core/picture/drawing/picture.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

namespace {

/// A verdict follows a drag, so it gets a small part of the usual budget.
constexpr double predicateBudget = 2e7;

void addStoryBeats(Shot& shot, const Cue& cue, bool asks) {
    const Story& story = *shot.story;
    const int count = static_cast<int>(story.steps.size());
    const bool told = cue.story != Cue::Telling::None || shot.viewing.walk;
    const auto polls =
        asks && told ? pollsOf(shot.document, story, shot.viewing.view.stamps) : std::multimap<int, Poll>();
    for (int index = told ? 0 : count - 1; index < count; ++index) {
        const Step& step = story.steps[index];
        Beat beat{index, {{step.text, step.tone == Tone::Wrong ? Tone::Wrong : Tone::Plain}}, step.rule};
        for (auto [each, end] = polls.equal_range(index); each != end; ++each) {
            if (beat.poll) shot.beats.push_back({index - 1, {{beat.poll->question}}, -1, beat.poll, true});
            beat.poll = std::make_shared<const Poll>(each->second);
            beat.answered = true;
            shot.beats.push_back({index - 1, {{beat.poll->question}}, -1, beat.poll});
        }
        shot.beats.push_back(std::move(beat));
    }
    if (cue.text.empty()) return;
    // Every Story but a snapshot's opens by saying that nothing has happened.
    Sentences& first = shot.beats.front().said;
    if (story.kind != Story::Kind::Snapshot || !told) first.clear();
    first.insert(first.begin(), {cue.text});
}

void addAsked(Shot& shot, const std::optional<Poll>& poll) {
    if (!poll) return;
    Beat beat = shot.beats.back();
    beat.poll = std::make_shared<const Poll>(*poll);
    beat.answered = true;
    Beat question{0, {{poll->question}}, -1, beat.poll};
    shot.beats.back() = std::move(question);
    shot.beats.push_back(std::move(beat));
}

void addFindingBeats(Shot& shot, bool asks) {
    const Diagram& diagram = shot.document->diagram;
    Budget budget(predicateBudget);
    const Verdicts verdicts = detect(diagram, shot.document->analysis, shot.viewing.predicate, budget);
    std::vector<Finding> findings = describeVerdicts(diagram, verdicts);
    // Safety and stability are worth a step where they hold.
    if (verdicts.stable != true || verdicts.possibly == false) findings.pop_back();
    if (verdicts.always != true && verdicts.possibly != false) findings.erase(findings.begin() + 2);
    for (bool first = true; Finding & finding : findings) {
        const Sentence sentence{finding.sentence.text};
        shot.beats.push_back({.said = {sentence}, .finding = std::make_shared<const Finding>(std::move(finding))});
        if (std::exchange(first, false) && asks)
            addAsked(shot, predicatePoll(diagram.predicates[shot.viewing.predicate], verdicts));
    }
}

} // namespace

Viewing Shot::viewingAt(std::size_t beat) const {
    Viewing then = viewing;
    const auto& finding = beats[beat].finding;
    if (then.overlay != Overlay::States || beats.size() == 1) return then;
    then.showRun(document->diagram, finding && finding->run ? *finding->run : EventOrder());
    if (finding && finding->cut) then.goTo(document->diagram, *finding->cut);
    return then;
}

Viewing viewingOfCue(const Diagram& diagram, int cue) {
    return cue < std::ssize(diagram.cues) ? viewingOf(diagram, diagram.cues[cue]) : initialViewing(diagram);
}

Shot shotOf(const DocumentPtr& document, int cue, bool asks) {
    Viewing viewing = viewingOfCue(document->diagram, cue);
    auto story = storyOf(*document, viewing);
    return shotOf(document, cue, asks, std::move(viewing), std::move(story));
}

Shot shotOf(const DocumentPtr& document, int index, bool asks, Viewing viewing, std::shared_ptr<const Story> story) {
    const Diagram& diagram = document->diagram;
    const Cue cue = index < std::ssize(diagram.cues) ? diagram.cues[index] : Cue();
    asks = asks || cue.asks;
    Shot shot{document, std::move(viewing), std::move(story)};
    const Viewing& shown = shot.viewing;
    const bool aboutStates = shown.overlay == Overlay::States;
    shot.beside = cue.beside.value_or(aboutStates ? Beside::Lattice : Beside::None);
    if (shot.story && !aboutStates) {
        addStoryBeats(shot, cue, asks);
        return shot;
    }
    shot.beats.emplace_back();
    if (diagram.processes.empty()) {
        for (int each = 0; each <= index && each < std::ssize(diagram.cues); ++each)
            shot.points.push_back(diagram.cues[each].text);
        return shot;
    }
    if (!cue.text.empty()) shot.beats[0].said = {{cue.text}};
    if (aboutStates && shown.predicate && cue.story != Cue::Telling::None) addFindingBeats(shot, asks);
    else if (asks && shown.overlay == Overlay::Cuts && shown.cut) addAsked(shot, cutPoll(*document, shown.cut));
    else if (asks && shown.selection.size() == 2 && shown.selection[0].event() && shown.selection[1].event() &&
             shown.selection[0] != shown.selection[1])
        addAsked(shot,
                 relationPoll(*document, shown.selection[0].event(), shown.selection[1].event(), shown.view.stamps));
    return shot;
}

} // namespace lightcone
