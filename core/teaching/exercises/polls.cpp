#include "core/teaching/exercises/polls.h"

#include "core/lab/protocols/member.h"
#include "core/lab/protocols/protocols.h"
#include "core/model/limits.h"
#include "core/model/names.h"
#include "core/teaching/exercises/numerals.h"
#include "core/teaching/exercises/topics.h"
#include "core/text/cursor.h"

namespace lightcone {

namespace {

using Polls = std::multimap<int, Poll>;

constexpr std::size_t mostOptions = 4;

/// The first option is the right one, and a wrong one that is the same as an earlier one goes.
void addPoll(Polls& polls, int step, Poll poll) {
    std::set<std::string> seen;
    std::erase_if(poll.options, [&](const Poll::Option& option) { return !seen.insert(option.text).second; });
    poll.options.resize(std::min(poll.options.size(), mostOptions));
    poll.options.front().right = true;
    const auto rank = [](const Poll::Option& option) { return std::pair(readNumber(option.text), option.text); };
    std::ranges::sort(poll.options, {}, rank);
    if (poll.options.size() > 1) polls.emplace(step, std::move(poll));
}

/// The exercise's own judge names each slip.
std::vector<Poll::Option> optionsFor(const Problem& problem, std::size_t index) {
    const Blank& blank = problem.blanks[index];
    std::vector<Poll::Option> options{{blank.key}};
    Answers answers = wordsFor(problem.blanks, std::mem_fn(&Blank::key));
    for (const std::string& lure : blank.lures)
        if (const Marking marking = blank.judge(answers[index] = lure, answers); marking.slip != Slip::None)
            options.push_back({lure, false, marking.text});
    return options;
}

std::optional<Problem> problemAbout(const DocumentPtr& document, std::string_view topic) {
    return topicNamed(topic) ? pose({topicNamed(topic), 0}, {document}).problem : std::nullopt;
}

void askStamps(Polls& polls, const DocumentPtr& document, const Story& story, bool vectors) {
    const std::optional<Problem> problem = problemAbout(document, vectors ? "vector" : "lamport");
    if (!problem) return;
    const Diagram& diagram = document->diagram;
    for (int step = 0; const EventId e : story.events) {
        ++step;
        if (diagram.receivedAt[e].empty()) continue;
        const MessageId m = diagram.receivedAt[e][0];
        addPoll(polls, step,
                {say(vectors ? "At %1, %2 receives %3. Which vector does %1 get?"
                             : "At %1, %2 receives %3. Which Lamport stamp does %1 get?",
                     diagram.events[e].name, diagram.processes[diagram.processOf(e)].name, messageTitle(diagram, m)),
                 optionsFor(*problem, e.value),
                 {e}});
    }
}

void askRecordings(Polls& polls, const Document& document, const Story& story) {
    const Diagram& diagram = document.diagram;
    const Snapshot& snapshot = document.analysis.snapshots[story.snapshot];
    const auto titles = [&](const std::vector<MessageId>& messages) {
        return messages.empty() ? say("nothing") : listOf(messageTitles(diagram, messages), 4);
    };
    for (int step = 1; step < std::ssize(story.steps); ++step) {
        const std::vector<Subject>& stressed = story.steps[step].stressed;
        if (stressed.empty() || stressed[0].kind != Subject::Kind::Marker || story.steps[step].tone == Tone::Wrong)
            continue;
        const Channel channel = snapshot.run.markers[stressed[0].part].channel;
        const int gap = snapshot.run.history[story.steps[step].progress - 1].position.gap;
        std::vector<MessageId> arrived;
        for (const MessageId m : diagram.messages.ids())
            if (const EventId receive = diagram.messages[m].receive;
                receive && diagram.channelOf(m) == channel && diagram.indexOf(receive) <= gap)
                arrived.push_back(m);
        const auto held = snapshot.recording.channels.find(channel);
        addPoll(polls, step,
                {say("The marker from %1 reaches %2 next. What does %2 record for that channel?",
                     diagram.processes[channel.from].name, diagram.processes[channel.to].name),
                 {{titles(held == snapshot.recording.channels.end() ? std::vector<MessageId>() : held->second)},
                  {titles({}), false, say("What came between the recording and the marker was in transit.")},
                  {titles(arrived), false, say("What came before the recording is in the process's state already.")}}});
    }
}

/// Before a clock is first adjusted.
void askAdjustment(Polls& polls, const DocumentPtr& document) {
    const Diagram& diagram = document->diagram;
    const Simulation& run = *diagram.simulation;
    const std::optional<Problem> problem =
        run.adjustments.empty() ? std::nullopt : problemAbout(document, run.scenario.protocol);
    if (!problem) return;
    const int step = run.adjustments.front().step;
    const EventId event = run.steps[step].event;
    const std::string given =
        say("%1 has all that it needs when its clock reads %2.", diagram.processes[run.steps[step].process].name,
            replaced(problem->shown->diagram.events[event].label, "\n", ", "));
    for (std::size_t index = 0; index < problem->blanks.size() && polls.size() < 2; ++index)
        addPoll(polls, step + 1,
                {say("%1 %2: which is it?", given, problem->blanks[index].prompt), optionsFor(*problem, index)});
}

/// Where a broadcast that arrives is not all that is delivered.
void askDeliveries(Polls& polls, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    std::map<int, Strings> delivered;
    for (const Simulation::Output& output : run.outputs)
        if (output.kind == Simulation::Output::Kind::Deliver)
            delivered[output.step].push_back(run.scenario.commands[output.item].label);
    for (int index = 0; index < std::ssize(run.steps); ++index) {
        const EventId event = run.steps[index].event;
        if (!event || diagram.receivedAt[event].empty()) continue;
        const std::string& label = diagram.messages[diagram.receivedAt[event][0]].label;
        const auto command = std::ranges::find_if(run.scenario.commands, [&](const Scenario::Command& each) {
            return label == each.label || label.starts_with(each.label + ' ') || label.starts_with(each.label + '\n');
        });
        if (command == run.scenario.commands.end()) continue;
        addPoll(polls, index + 1,
                {say("Next, %1 receives %2. What does it deliver now?",
                     diagram.processes[run.steps[index].process].name, command->label),
                 {{delivered[index].empty() ? say("nothing") : join(delivered[index], say(", then "))},
                  {command->label, false,
                   delivered[index].empty() ? say("Arriving is not delivering: something must come first.")
                                            : say("What was held back is free now too.")}}});
    }
}

/// Before the winner of an election is first named.
void askLeader(Polls& polls, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const auto last = std::find_if(run.outputs.rbegin(), run.outputs.rend(), [](const Simulation::Output& output) {
        return output.kind == Simulation::Output::Kind::Leader;
    });
    if (last == run.outputs.rend() || run.scenario.commands.empty()) return;
    const auto first = std::ranges::find_if(run.outputs, [&](const Simulation::Output& output) {
        return output.kind == last->kind && output.item == last->item;
    });
    if (std::ranges::any_of(run.checks, [](const Simulation::Check& check) { return check.holds == false; })) return;
    ProcessId highest(0);
    for (const ProcessId p : diagram.processes.ids())
        if (priorityOf(diagram, p) > priorityOf(diagram, highest)) highest = p;
    addPoll(polls, first->step + 1,
            {say("The election is decided in the next step. Who wins?"),
             {{diagram.processes[ProcessId(last->item)].name},
              {diagram.processes[run.scenario.commands[0].process].name, false,
               say("Starting an election gives no claim to win it.")},
              {diagram.processes[highest].name, false, say("It is the highest, but it does not answer.")}}});
}

/// Before a read returns, and before a proposer settles on a value, where there is more than one.
void askValues(Polls& polls, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const auto textOf = [&](int value) { return datumText(valueNamed(run.scenario.commands, value)); };
    for (const Simulation::Output& said : run.outputs) {
        const bool reads =
            said.kind == Simulation::Output::Kind::Return && run.scenario.commands[said.item].action == "read";
        if (!reads && said.kind != Simulation::Output::Kind::Propose) continue;
        Poll poll{say(reads ? "Next, %1's read returns. With which value?"
                            : "Next, %1 has enough promises. Which value does it propose?",
                      diagram.processes[said.process].name),
                  {{textOf(reads ? said.numbers[0] : said.item)}}};
        if (reads) poll.options.push_back({textOf(noValue), false, say("A write has reached a replica that answers.")});
        else
            poll.options.push_back(
                {textOf(said.numbers[0]), false, say("That is its own, but a promise reports another.")});
        for (const Simulation::Step& step : std::span(run.steps).first(said.step))
            if (step.command >= 0 && run.scenario.commands[step.command].value.index() != 0)
                poll.options.push_back({textOf(step.command), false,
                                        reads ? say("That is not the newest among the answers that count.")
                                              : say("That is not from the highest ballot that it hears of.")});
        addPoll(polls, said.step + 1, std::move(poll));
    }
}

} // namespace

std::multimap<int, Poll> pollsOf(const DocumentPtr& document, const Story& story, Stamps stamps) {
    const Diagram& diagram = document->diagram;
    Polls polls;
    if (diagram.events.size() > 5 * limits::askedEvents) return polls;
    if (story.kind == Story::Kind::Snapshot) {
        askRecordings(polls, *document, story);
    } else if (story.kind == Story::Kind::Clocks) {
        askStamps(polls, document, story, showsVector(stamps));
    } else if (diagram.simulation) {
        askAdjustment(polls, document);
        if (diagram.simulation->scenario.protocol == "broadcast") askDeliveries(polls, diagram);
        if (protocolNamed(diagram.simulation->scenario.protocol)->family == Protocol::Family::Election)
            askLeader(polls, diagram);
        askValues(polls, diagram);
    }
    return polls;
}

Poll relationPoll(const Document& document, EventId a, EventId b, Stamps shown) {
    const std::string& first = document.diagram.events[a].name;
    const std::string& second = document.diagram.events[b].name;
    const Blank blank = relationBlank(document, a, b);
    Poll poll{say("How are %1 and %2 related?", first, second),
              {{say("%1 → %2", first, second)}, {say("%1 → %2", second, first)}, {say("concurrent")}},
              {a, b}};
    for (std::size_t index = 0; index < poll.options.size(); ++index) {
        const Marking marking = blank.judge(blank.choices[index], {});
        poll.options[index].right = marking.earns();
        const double lead = document.diagram.events[b].time - document.diagram.events[a].time;
        if (marking.slip != Slip::None && showsLamport(shown)) poll.options[index].remark = marking.text;
        else if (!marking.earns() && index < 2 && lead != 0 && (index == 0) == (lead > 0))
            poll.options[index].remark = say("Earlier in the drawing proves nothing: look for a chain.");
    }
    return poll;
}

Poll cutPoll(const Document& document, CutId cut) {
    const GlobalState& state = document.analysis.cuts[cut];
    Poll poll{say("Is the cut %1 consistent?", document.diagram.cuts[cut].name),
              {{say("yes"), state.consistent()}, {say("no"), !state.consistent()}}};
    if (state.consistent() && !state.inTransit.empty())
        poll.options[1].remark = say("A message in transit is no inconsistency.");
    return poll;
}

std::optional<Poll> predicatePoll(const Predicate& predicate, const Verdicts& verdicts) {
    if (!verdicts.possibly || !verdicts.definitely) return std::nullopt;
    return Poll{say("Does %1 come true?", predicate.text),
                {{say("in no run"), !*verdicts.possibly},
                 {say("in some runs only"), *verdicts.possibly && !*verdicts.definitely},
                 {say("in every run"), *verdicts.definitely}}};
}

} // namespace lightcone
