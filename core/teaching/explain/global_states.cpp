#include "core/teaching/explain/global_states.h"

#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/theory/states/cuts.h"

#include <algorithm>

namespace lightcone {
namespace {

Finding undecided(const char* question) {
    return {{say("%1: not decided within the budget.", say(question)), Tone::Quiet}};
}

// A condition may be good or bad, so no verdict is coloured as either.

Finding onPossibly(const Verdicts& verdicts) {
    if (!verdicts.possibly) return undecided("Possibly");
    if (!verdicts.witness) return {{say("Not possibly: it holds in no consistent cut.")}};
    const std::string cut = frontierText(*verdicts.witness);
    return {
        {verdicts.leastWitness ? say("Possibly: it first holds in %1.", cut) : say("Possibly: it holds in %1.", cut),
         Tone::Past},
        verdicts.witness};
}

Finding onDefinitely(const Diagram& diagram, const Verdicts& verdicts) {
    if (!verdicts.definitely) return undecided("Definitely");
    if (*verdicts.definitely)
        return {{say("Definitely: every run passes through a state in which it holds. For a goal, that is liveness."),
                 Tone::Past}};
    if (verdicts.possibly == false) return {{say("Not definitely: every run avoids it.")}, {}, verdicts.avoidingRun};
    if (!verdicts.avoidingRun) return {{say("Not definitely: some run avoids it.")}};
    return {{say("Not definitely: the run %1 avoids it.", orderText(diagram, *verdicts.avoidingRun, 24))},
            {},
            verdicts.avoidingRun};
}

Finding onSafety(const Verdicts& verdicts) {
    if (verdicts.possibly == false)
        return {
            {say("Never: it is false in every consistent cut. For a bad condition, that is safety: no run reaches it."),
             Tone::Past}};
    if (!verdicts.always) return undecided("Always");
    if (!verdicts.counterexample)
        return {
            {say("Always: it holds in every consistent cut. For a good condition, that is safety: no run breaks it."),
             Tone::Past}};
    const std::string cut = frontierText(*verdicts.counterexample);
    if (!verdicts.witness) return {{say("Not always: it is false in %1.", cut)}, verdicts.counterexample};
    return {{say("Neither always nor never: it is false in %1, and true in %2. Safety needs a good condition always, "
                 "and a bad one never.",
                 cut, frontierText(*verdicts.witness))},
            verdicts.counterexample};
}

Finding onStability(const Diagram& diagram, const Verdicts& verdicts) {
    if (!verdicts.stable) return undecided("Stable");
    if (verdicts.possibly == false) return {{say("Stable, but only because it never holds.")}};
    if (!verdicts.relapse)
        return {{say("Stable in this diagram: once true, it stays true. If a valid snapshot finds it, it holds when "
                     "the snapshot ends."),
                 Tone::Past}};
    const auto& [cut, event] = *verdicts.relapse;
    return {
        {say("Not stable: it holds in %1, and %2 ends it. What a snapshot finds may be over, or may never have been.",
             frontierText(cut), diagram.events[event].name),
         Tone::Plain,
         {event}},
        cut};
}

} // namespace

std::string countText(const std::string& digits, bool exact) {
    std::string text = digits;
    if (digits.size() > 15) {
        text = say("%1.%2 × 10^%3", digits.substr(0, 1), digits.substr(1, 2), digits.size() - 1);
        if (exact) text = say("about %1", text);
    } else {
        for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(at, ",");
    }
    return exact ? text : say("at least %1", text);
}

std::vector<Finding> describeVerdicts(const Diagram& diagram, const Verdicts& verdicts) {
    return {onPossibly(verdicts), onDefinitely(diagram, verdicts), onSafety(verdicts), onStability(diagram, verdicts)};
}

Finding describeSnapshotStates(const Diagram& diagram, const Analysis& analysis, SnapshotId snapshot) {
    const std::string& name = diagram.snapshots[snapshot].name;
    const auto states = statesOf(diagram, analysis.snapshots[snapshot]);
    if (!states) return {{say("%1 records no consistent cut, so no run passes through it.", name), Tone::Wrong}};
    EventOrder run = runThrough(diagram, {states->started, states->recorded, states->ended});
    const EventOrder drawn = inTimeOrder(diagram);
    const bool happened =
        cutAfter(diagram, std::span(drawn).first(levelOf(viewOf(states->recorded)))) == states->recorded;
    return {{say("%1 starts in %2, records %3 and ends in %4.", name, frontierText(states->started),
                 frontierText(states->recorded), frontierText(states->ended)) +
                 ' ' +
                 (happened ? say("The run as drawn passes through the recorded state.")
                           : say("The run as drawn never passes through the recorded state, but one through all three "
                                 "could have happened.")),
             Tone::Marker},
            states->recorded,
            std::move(run)};
}

Finding judgeOrder(const Diagram& diagram, const EventOrder& order) {
    if (const auto fault = checkOrder(diagram, order))
        return {describeFault(diagram, order, *fault), {}, EventOrder(order.begin(), order.begin() + fault->position)};
    if (std::ssize(order) == diagram.events.size()) return {{say("This is a consistent run."), Tone::Good}, {}, order};
    if (stopsHalfway(diagram, order))
        return {{say("Consistent so far. Next must come %1, as the other end of the rendezvous.",
                     diagram.events[diagram.partnerOf(order.back())].name)},
                {},
                order};
    return {{say("Consistent so far. Next may come: %1.",
                 join(eventNames(diagram, enabledIn(diagram, cutAfter(diagram, order))), ", "))},
            {},
            order};
}

} // namespace lightcone
