#include "core/editor/edits/steering.h"

#include "core/lab/search/choices.h"
#include "core/lab/simulator/network.h"
#include "core/model/limits.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lightcone {
namespace {

using Pending = Prospect::Kind;

void addMessages(const Diagram& diagram, Standstill& moment) {
    const Simulation& run = *diagram.simulation;
    const Network network(run.scenario);
    std::set<Channel> busy;
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        const Simulation::Sending& sending = run.sendings[m];
        if (sending.type < 0 || sending.dropped || run.stepOf[message.send] >= moment.told ||
            (message.receive ? run.stepOf[message.receive] < moment.told : sending.due <= moment.now))
            continue;
        const bool fifo = network.settings(diagram.channelOf(m), sending.sent).fifo;
        // A copy comes after its original.
        const bool behind = sending.copy ? !moment.prospects.empty() && moment.prospects.back().index == m.value - 1
                                         : !busy.insert(diagram.channelOf(m)).second && fifo;
        moment.prospects.push_back({Pending::Message, m.value, message.receiver, sending.due, !behind});
    }
}

void addScripts(const Diagram& diagram, Standstill& moment) {
    const Simulation& run = *diagram.simulation;
    std::set<int> done;
    for (int index = 0; const Simulation::Step& step : run.steps) {
        if (index++ >= moment.told) {
            if (step.mark >= 0) moment.prospects.push_back({Pending::Fault, step.mark, step.process, step.time});
        } else if (step.mark >= 0 && diagram.marks[step.mark].kind != Mark::Kind::Byzantine) {
            moment.down[step.process] = diagram.marks[step.mark].kind == Mark::Kind::Crash;
        } else {
            done.insert(step.command);
        }
    }
    for (const Scenario::Command& command : run.scenario.commands)
        if (command.time >= moment.now && !done.contains(command.index))
            moment.prospects.push_back({Pending::Command, command.index, command.process, command.time});
}

/// The roundest time after one, and before another.
double timeBetween(double from, double limit) {
    for (const double grain : {0.5, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6})
        if (const double time = tidied((std::floor(from / grain + 1e-6) + 1) * grain); time < limit) return time;
    return (from + limit) / 2;
}

Choice movedTo(const Diagram& diagram, const Prospect& prospect, double time) {
    const Simulation& run = *diagram.simulation;
    if (prospect.kind == Pending::Timer)
        return {Choice::Kind::Timer, prospect.process, {}, run.timers[prospect.index].number, time};
    if (prospect.kind != Pending::Message)
        return {prospect.kind == Pending::Command ? Choice::Kind::Command : Choice::Kind::Fault,
                prospect.process,
                {},
                prospect.index,
                time};
    const MessageId m(prospect.index);
    const Simulation::Sending& sending = run.sendings[m];
    return {sending.copy ? Choice::Kind::Copy : Choice::Kind::Arrival, prospect.process, diagram.senderOf(m),
            sending.number, tidied(time - sending.sent)};
}

bool isSame(const Prospect& a, const Prospect& b) {
    return a.kind == b.kind && a.index == b.index;
}

/// A time before all else. What is due at this very moment has to make way, and is added to `choices`.
double makeRoom(const Diagram& diagram, const Standstill& moment, const Prospect* chosen, Choices& choices) {
    double limit = limits::time;
    for (const Prospect& other : moment.prospects)
        if (other.due > moment.now && !(chosen && isSame(other, *chosen))) limit = std::min(limit, other.due);
    // Drawn events are no prospects, and keep their times.
    for (const Simulation::Step& step : std::span(diagram.simulation->steps).subspan(moment.told))
        if (diagram.simulation->scenario.protocol == "monitor" && step.time > moment.now)
            limit = std::min(limit, step.time);
    const double time = timeBetween(moment.now, limit);
    for (const Prospect& other : moment.prospects)
        if (other.due <= moment.now && !(chosen && isSame(other, *chosen)))
            choices.push_back(movedTo(diagram, other, timeBetween(time, limit)));
    return time;
}

/// With jitter, a message may have waited for the one before it, and would fall into the past without that.
void pinFollowers(const Diagram& diagram, const Standstill& moment, const Prospect& prospect, Choices& choices) {
    if (prospect.kind != Pending::Message) return;
    const Simulation& run = *diagram.simulation;
    const Network network(run.scenario);
    const Channel channel = diagram.channelOf(MessageId(prospect.index));
    for (const Prospect& other : moment.prospects) {
        const MessageId m(other.index);
        if (other.kind == Pending::Message && other.index > prospect.index && other.due > moment.now &&
            diagram.channelOf(m) == channel && !run.sendings[m].copy &&
            run.sendings[m].sent + network.settings(channel, run.sendings[m].sent).delay <= moment.now)
            choices.push_back(movedTo(diagram, other, other.due));
    }
}

/// An overridden message holds up no later one by itself, so those that would pass it are made to wait.
Change commitChoices(const Document& document, const Standstill& moment, const Choices& choices) {
    constexpr int mostRounds = 40;
    Patch patch(document);
    writeChoices(patch, choices);
    Change change = commit(patch);
    for (int round = 0; change && round < mostRounds; ++round) {
        const Diagram& diagram = change.document->diagram;
        const Simulation& run = *diagram.simulation;
        Choices waits;
        for (const auto& [first, second] : overtakingsIn(diagram))
            if (const EventId arrival = diagram.messages[second].receive;
                arrival ? run.stepOf[arrival] >= moment.told : run.sendings[second].due > moment.now)
                if (waits.empty() || run.stepOf[diagram.messages[second].send] < moment.told)
                    waits.push_back(movedTo(diagram,
                                            {Pending::Message, second.value, diagram.messages[second].receiver},
                                            run.sendings[first].due));
        if (waits.empty()) break;
        Patch more(*change.document);
        writeChoices(more, waits);
        change = commit(more);
    }
    return change;
}

} // namespace

Standstill::Standstill(const Diagram& diagram, int steps) : down(diagram.processes.size()) {
    const Simulation& run = *diagram.simulation;
    told = std::clamp<int>(steps, 0, std::ssize(run.steps));
    while (told < std::ssize(run.steps) && run.steps[told].follows) ++told;
    if (told > 0) now = run.steps[told - 1].time;
    else if (!run.steps.empty()) now = std::min(0.0, run.steps[0].time);
    addMessages(diagram, *this);
    for (int index = 0; const Simulation::Timer& timer : run.timers) {
        if (timer.fromStep <= told && told < timer.untilStep && timer.set <= now && now <= timer.due)
            prospects.push_back({Pending::Timer, index, timer.process, timer.due});
        ++index;
    }
    addScripts(diagram, *this);
    std::ranges::stable_sort(prospects, {},
                             [](const Prospect& each) { return std::pair(each.due, each.kind != Pending::Fault); });
    std::set<ProcessId> scripted;
    for (Prospect& prospect : prospects)
        if (prospect.kind >= Pending::Command) prospect.free = scripted.insert(prospect.process).second;
}

std::string prospectText(const Diagram& diagram, const Prospect& prospect) {
    const Simulation& run = *diagram.simulation;
    const std::string& name = diagram.processes[prospect.process].name;
    if (prospect.kind == Pending::Message) {
        const MessageId m(prospect.index);
        return say(run.sendings[m].copy ? "%1 → %2: %3 again" : "%1 → %2: %3",
                   diagram.processes[diagram.senderOf(m)].name, name, shortened(diagram.messages[m].label, 24));
    }
    if (prospect.kind == Pending::Timer) {
        const std::string& purpose = run.timers[prospect.index].purpose;
        return say("%1: %2", name, purpose.empty() ? say("timer") : purpose);
    }
    if (prospect.kind == Pending::Fault)
        return say(std::array{"%1 crashes", "%1 recovers",
                              "%1 turns Byzantine"}[static_cast<std::size_t>(diagram.marks[prospect.index].kind)],
                   name);
    const Scenario::Command& command = run.scenario.commands[prospect.index];
    std::string what = command.value.index() == 0 ? "" : ' ' + shortened(datumText(command.value), 16);
    if (command.target) what = ' ' + diagram.processes[command.target].name;
    return say("%1: %2", name, std::string(command.action) + what);
}

Change takeNext(const Document& document, const Standstill& moment, const Prospect& prospect) {
    if (!prospect.free)
        return refuse(prospect.kind == Pending::Message
                          ? say("an earlier message on that channel must arrive first, or be dropped")
                          : say("that process has something else to do first"));
    const double until = document.diagram.simulation->scenario.options.number("until", limits::time);
    if (isSame(prospect, moment.prospects.front()) && prospect.due <= until) return commit(Patch(document));
    Choices choices;
    const double time = makeRoom(document.diagram, moment, &prospect, choices);
    if (time > until)
        return refuse(say("the run stops at %1; a later 'until' under Options lets it go on", formatTime(until)));
    choices.push_back(movedTo(document.diagram, prospect, time));
    pinFollowers(document.diagram, moment, prospect, choices);
    return commitChoices(document, moment, choices);
}

Change holdBack(const Document& document, const Standstill& moment, const Prospect& prospect) {
    const Diagram& diagram = document.diagram;
    const std::vector<Simulation::Step>& steps = diagram.simulation->steps;
    const double time = std::floor(std::max(prospect.due, steps.empty() ? 0 : steps.back().time)) + 1;
    return commitChoices(document, moment, {movedTo(diagram, prospect, time)});
}

Change dropMessage(const Document& document, const Standstill& moment, const Prospect& message) {
    Choices choices{movedTo(document.diagram, message, message.due)};
    if (choices[0].kind == Choice::Kind::Copy) return refuse(say("a copy cannot be dropped; undo, or hold it back"));
    choices[0].kind = Choice::Kind::Loss;
    pinFollowers(document.diagram, moment, message, choices);
    return commitChoices(document, moment, choices);
}

Change duplicateMessage(const Document& document, const Standstill& moment, const Prospect& message) {
    const Simulation& run = *document.diagram.simulation;
    if (const MessageId m(message.index);
        run.sendings[m].copy || (m.value + 1 < run.sendings.size() && run.sendings[m + 1].copy))
        return refuse(say("the network makes at most one copy of a message"));
    Choice choice = movedTo(document.diagram, message, message.due + 1);
    choice.kind = Choice::Kind::Copy;
    return commitChoices(document, moment, {choice});
}

Change crashOrRecover(const Document& document, const Standstill& moment, ProcessId process) {
    Choices choices;
    // A fault comes before all else at its time.
    const double time = moment.told == 0 ? moment.now : makeRoom(document.diagram, moment, nullptr, choices);
    choices.push_back({moment.down[process] ? Choice::Kind::Recovery : Choice::Kind::Crash, process, {}, 0, time});
    return commitChoices(document, moment, choices);
}

} // namespace lightcone
