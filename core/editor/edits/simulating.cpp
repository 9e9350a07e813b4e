#include "core/editor/edits/simulating.h"

#include "core/lab/protocols/protocols.h"
#include "core/lab/search/choices.h"
#include "core/lab/simulator/network.h"
#include "core/model/unicode.h"
#include "core/text/scanner.h"
#include "core/text/spelling.h"

#include <algorithm>

namespace lightcone {
namespace {

const Simulation::Step& stepAt(const Diagram& diagram, EventId event) {
    return diagram.simulation->steps[diagram.simulation->stepOf[event]];
}

Choice choiceAbout(const Diagram& diagram, MessageId m, Choice::Kind kind) {
    return {kind, diagram.messages[m].receiver, diagram.senderOf(m), diagram.simulation->sendings[m].number};
}

/// Its subject is the same message of the new run, if that has one.
Change commitAbout(const Patch& patch, const Diagram& before, MessageId message) {
    Change change = commit(patch);
    if (!change) return change;
    const Diagram& after = change.document->diagram;
    for (const MessageId m : after.messages.ids())
        if (!change.subject && after.channelOf(m) == before.channelOf(message) &&
            after.simulation->sendings[m].number == before.simulation->sendings[message].number &&
            (after.simulation->sendings[m].copy || !before.simulation->sendings[message].copy ||
             after.simulation->scenario.copies.empty()))
            change.subject = m;
    return change;
}

Change commitCommand(const Patch& patch, int command) {
    Change change = commit(patch);
    if (!change) return change;
    for (const Simulation::Step& step : change.document->diagram.simulation->steps)
        if (step.command == command) change.subject = step.event;
    return change;
}

Place optionsPlace(const Document& document, Keyword keyword) {
    int index = static_cast<int>(document.syntax.statements.size()) - 1;
    while (index >= 0 &&
           (document.syntax.statements[index].keyword != keyword || document.syntax.statements[index].head.time))
        --index;
    return {index};
}

/// A number that no `do` line has yet. A removal takes the last value instead.
std::string freshValue(const Scenario& scenario, std::string_view action) {
    double highest = 0;
    std::string last = "1";
    for (const Scenario::Command& command : scenario.commands) {
        const auto* number = std::get_if<double>(&command.value);
        if (number) highest = std::max(highest, std::floor(*number));
        if (command.value.index() != 0) last = number ? formatTime(*number) : spellLabel(datumText(command.value));
    }
    return action == "remove" ? last : formatTime(highest + 1);
}

/// Only the rule `poll` has `do` lines, and it does nothing without one.
void fitPolls(Patch& patch, const Document& document, bool polls) {
    const Diagram& diagram = document.diagram;
    for (const Place line : document.sources.commands)
        if (!polls) patch.removeStatement(line.statement);
    if (polls && document.sources.commands.empty())
        patch.addStatement(Keyword::Command, say("do %1 @0.5 poll", diagram.simulation->scenario.options.word("name")));
}

} // namespace

bool drawable(const Document& document, ProcessId process) {
    if (!document.diagram.simulation) return true;
    const Scenario& scenario = document.diagram.simulation->scenario;
    return scenario.protocol == "monitor" && scenario.commands.empty() &&
           document.diagram.processes[process].name != scenario.options.word("name");
}

Change refuseSimulated() {
    return refuse(say(
        "the protocol decides that; drag an arrow's head or a starting event, or freeze the run to edit it freely"));
}

MessageId simulatedMessage(const Diagram& diagram, Subject subject) {
    MessageId m = subject.message();
    if (subject.event() && !diagram.receivedAt[subject.event()].empty())
        m = diagram.receivedAt[subject.event()].front();
    return m && diagram.simulation && diagram.simulation->sendings[m].type >= 0 ? m : MessageId();
}

Change setArrival(const Document& document, MessageId message, std::optional<double> time) {
    const Diagram& diagram = document.diagram;
    const Simulation::Sending& sending = diagram.simulation->sendings[message];
    Patch patch(document);
    if (time && diagram.messages[message].fate == Fate::Received && *time == sending.due) return commit(patch, message);
    // The copy that a statement makes has that statement for its delay.
    const bool copy =
        sending.copy && placeOfChoice(document, choiceAbout(diagram, message, Choice::Kind::Copy)).statement >= 0;
    if (copy && !time) return clearArrival(document, message);
    Choice choice = choiceAbout(diagram, message,
                                copy   ? Choice::Kind::Copy
                                : time ? Choice::Kind::Arrival
                                       : Choice::Kind::Loss);
    choice.time = tidied(std::max(0.0, time.value_or(0) - sending.sent));
    writeChoices(patch, {choice});
    return commitAbout(patch, diagram, message);
}

Change clearArrival(const Document& document, MessageId message) {
    const Diagram& diagram = document.diagram;
    Place place = placeOfChoice(document, choiceAbout(diagram, message, Choice::Kind::Copy));
    if (place.statement < 0 || !diagram.simulation->sendings[message].copy)
        place = placeOfChoice(document, choiceAbout(diagram, message, Choice::Kind::Arrival));
    if (place.statement < 0) return refuse(say("this message is left to the network already"));
    Patch patch(document);
    patch.removeStatement(place.statement);
    return commitAbout(patch, document.diagram, message);
}

Change addCommand(const Document& document, ProcessId process, double time, ProcessId target, const Action* action) {
    const Diagram& diagram = document.diagram;
    const Scenario& scenario = diagram.simulation->scenario;
    const std::vector<Action>& actions = protocolNamed(scenario.protocol)->actions;
    const auto fitting = std::ranges::find_if(actions, [&](const Action& each) {
        return each.target != (target ? Action::Target::None : Action::Target::Required);
    });
    if (!action && fitting == actions.end())
        return target ? refuseSimulated()
                      : refuse(say("to %1, drag from this line to the other process's", actions[0].name));
    if (!action) action = &*fitting;
    std::string line = "do " + diagram.processes[process].name + ' ' + spellTime(diagram, time) + ' ' + action->name;
    if (target) line += ' ' + diagram.processes[target].name;
    if (action->labelled) line += " \"m" + toWord(scenario.commands.size() + 1) + '"';
    if (action->needsValue()) line += " {value=" + freshValue(scenario, action->name) + '}';
    Patch patch(document);
    patch.addStatement(Keyword::Command, line);
    return commitCommand(patch, static_cast<int>(scenario.commands.size()));
}

Change moveSimulated(const Document& document, EventId event, double shift) {
    const Simulation::Step& step = stepAt(document.diagram, event);
    const double time = tidied(step.time + shift);
    if (const MessageId message = simulatedMessage(document.diagram, event)) {
        Change change = setArrival(document, message, time);
        const MessageId same = change.subject.message();
        if (same && change.document->diagram.messages[same].receive)
            change.subject = change.document->diagram.messages[same].receive;
        return change;
    }
    Patch patch(document);
    const Simulation& run = *document.diagram.simulation;
    for (const Simulation::Timer& timer : run.timers) {
        if (!timer.fired || timer.process != step.process || timer.due != step.time ||
            timer.untilStep != run.stepOf[event] + 1 || step.command >= 0)
            continue;
        writeChoices(patch, {{Choice::Kind::Timer, timer.process, {}, timer.number, std::max(timer.set, time)}});
        Change change = commit(patch);
        for (const Simulation::Timer& same :
             change ? std::span(change.document->diagram.simulation->timers) : std::span<const Simulation::Timer>())
            if (const auto& steps = change.document->diagram.simulation->steps;
                same.fired && same.process == timer.process && same.number == timer.number &&
                same.untilStep <= std::ssize(steps))
                change.subject = steps[same.untilStep - 1].event;
        return change;
    }
    if (step.command < 0) return refuseSimulated();
    patch.setTime(document.sources.commands[step.command], time);
    return commitCommand(patch, step.command);
}

EventId callOf(const Diagram& diagram, OperationId id) {
    const Operation& operation = diagram.operations[id];
    for (const EventId e : diagram.processes[operation.process].events)
        if (diagram.events[e].time == operation.from && stepAt(diagram, e).command >= 0) return e;
    return {};
}

Change removeSimulated(const Document& document, Subject subject) {
    if (subject.operation()) subject = callOf(document.diagram, subject.operation());
    if (const MessageId message = simulatedMessage(document.diagram, subject))
        return setArrival(document, message, std::nullopt);
    if (!subject.event() || stepAt(document.diagram, subject.event()).command < 0) return refuseSimulated();
    Patch patch(document);
    patch.removeStatement(document.sources.commands[stepAt(document.diagram, subject.event()).command].statement);
    return commit(patch);
}

Moment timedMoment(const Diagram& diagram, const Moment& moment) {
    if (!moment.event) return moment;
    const double time = stepAt(diagram, moment.event).time;
    if (moment.kind == Moment::Kind::Before) return Moment::at(time);
    EventId next = moment.event;
    while (next && stepAt(diagram, next).time == time) next = diagram.next(next);
    return Moment::at(tidied(time + (next ? std::min(0.25, (stepAt(diagram, next).time - time) / 2) : 0.25)));
}

std::string optionText(const Document& document, Keyword statement, std::string_view key) {
    const Place place = optionsPlace(document, statement);
    std::string text;
    for (const Entry& entry : entriesOf(document.text, place.statement < 0 ? Span() : document.partAt(place).values))
        if (folded(entry.key.in(document.text)) == key) text = entry.value.in(document.text);
    return text;
}

Change setOption(const Document& document, Keyword statement, std::string_view key, const std::string& value) {
    Patch patch(document);
    if (optionText(document, statement, key) == value) return commit(patch);
    const std::string word = isName(value) || Decimal::parse(value) ? value : spellLabel(value);
    const Place place = optionsPlace(document, statement);
    if (place.statement < 0) {
        patch.addStatement(statement, "network {" + std::string(key) + '=' + word + '}');
    } else if (!value.empty()) {
        patch.setEntry(place, key, word);
    } else {
        Values kept;
        for (const Entry& entry : entriesOf(document.text, document.partAt(place).values))
            if (folded(entry.key.in(document.text)) != key)
                kept.push_back({std::string(entry.key.in(document.text)), valueOf(entry.value.in(document.text))});
        if (kept.empty() && statement == Keyword::Network) patch.removeStatement(place.statement);
        else patch.setValues(place, kept);
    }
    if (key == "rule") fitPolls(patch, document, value == "poll");
    return commit(patch);
}

Change breakACheck(const Document& document) {
    constexpr int seeds = 200;
    constexpr int mostEvents = 60'000;
    const Simulation& run = *document.diagram.simulation;
    const Network::Settings network = Network(run.scenario).settings({}, 0);
    const auto breaks = [&](const Simulation& other) {
        return !std::equal(
            run.checks.begin(), run.checks.end(), other.checks.begin(),
            [](const auto& was, const auto& is) { return !was.holds.value_or(true) || is.holds.value_or(true); });
    };
    int tried = 0;
    double widest = 0;
    for (const double jitter : {network.jitter, 2 * network.delay, 8 * network.delay}) {
        if (jitter <= widest) continue;
        const Change base = setOption(document, Keyword::Network, "jitter", formatTime(widest = tidied(jitter)));
        for (int seed = 1, events = 0; base && seed <= seeds && events < mostEvents; ++seed, ++tried) {
            Change change = setOption(*base.document, Keyword::Network, "seed", toWord(seed));
            if (change && breaks(*change.document->diagram.simulation)) return change;
            events += (change ? change : base).document->diagram.events.size();
        }
    }
    return refuse(say("none of %1 other timings, with a jitter of up to %2, breaks a check that holds here", tried,
                      formatTime(widest)));
}

} // namespace lightcone
