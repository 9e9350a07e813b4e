#include "core/model/simulation.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/topics.h"

#include <algorithm>
#include <numeric>

// Elections, and causal delivery.

namespace lightcone {
namespace {

std::string generateElection(Chance& chance, int level) {
    const int count = 3 + level + chance.below(2);
    const int kind = chance.below(level + 1);
    const bool bully = kind % 3 == 0;
    std::vector<int> ids(30);
    std::iota(ids.begin(), ids.end(), 1);
    chance.shuffle(ids);
    std::string text =
        bully ? "protocol bully\n" : say("protocol ring {variant=%1}\n", kind == 1 ? "collect" : "chang-roberts");
    for (int p = 0; p < count; ++p) text += bully ? say("P%1:\n", p + 1) : say("P%1 {id=%2}:\n", p + 1, ids[p]);
    const int initiator = chance.below(bully ? count - 2 : count);
    text += say("do P%1 @1 elect\n", initiator + 1);
    if (bully) text += say("crash P%1 @0\n", count);
    if (const int other = chance.below(count - 1); kind != 2 && level > 1 && other != initiator)
        text += say("crash P%1 @0\n", other + 1);
    return text;
}

std::vector<std::string> bullyRules(const Simulation& run) {
    std::vector<std::string> rules{say(
        "In a bully election, a process sends ELECTION to every higher one. One that receives ELECTION answers OK, "
        "and holds an election of its own unless it is in the middle of one. One that gets no OK before its timeout "
        "wins, and sends COORDINATOR to every lower one.")};
    if (run.scenario.options.word("skip_old_leader") == "yes")
        rules.push_back(say("The process that starts leaves out the highest."));
    const auto startsAnew = [&](const Simulation::Step& step) {
        return step.timerFrom >= 0 &&
               step.time - run.steps[step.timerFrom].time > 2 * run.scenario.options.number("timeout");
    };
    if (std::ranges::any_of(run.steps, startsAnew))
        rules.push_back(say("One that has an OK but no COORDINATOR after three times the timeout starts again."));
    return rules;
}

std::vector<std::string> ringRules(const Diagram& diagram) {
    std::vector<std::string> order = wordsFor(diagram.processes, [](const Process& p) { return p.name; });
    order.push_back(order.front());
    std::vector<std::string> rules{say("The ring runs %1.", join(order, " → "))};
    if (diagram.simulation->scenario.options.word("variant") == "collect")
        rules.push_back(say("ELECTION goes once round, and collects every id. The process that started it then sends "
                            "COORDINATOR with the highest once round, back to itself."));
    else
        rules.push_back(
            say("By Chang and Roberts's rule, ELECTION carries one id, at first the starter's. A process "
                "passes on a higher id. It replaces a lower one with its own, or drops it if it has sent an "
                "ELECTION before. One that gets its own id back wins, and sends COORDINATOR once round, "
                "back to itself."));
    return rules;
}

std::string electionQuestion(const Diagram& diagram, double delay) {
    const Simulation& run = *diagram.simulation;
    const bool bully = run.scenario.protocol == "bully";
    std::vector<std::string> rules = bully ? bullyRules(run) : ringRules(diagram);
    const auto hasId = [](const Process& p) { return findValue(p.variables, "id") != nullptr; };
    std::vector<ProcessId> ranks;
    for (const ProcessId p : diagram.processes.ids()) ranks.push_back(p);
    std::ranges::stable_sort(ranks, {}, [&](ProcessId p) { return priorityOf(diagram, p); });
    const bool tied =
        std::ranges::adjacent_find(ranks, {}, [&](ProcessId p) { return priorityOf(diagram, p); }) != ranks.end();
    if (tied || !std::ranges::all_of(diagram.processes, hasId))
        rules.push_back(say("The processes rank %1.",
                            join(wordsFor(ranks, [&](ProcessId p) { return diagram.processes[p].name; }), " < ")));
    else if (bully) rules.push_back(say("They rank by their ids."));

    const auto has = [&](Mark::Kind kind) { return std::ranges::count(diagram.marks, kind, &Mark::kind) > 0; };
    if (has(Mark::Kind::Crash))
        rules.push_back(
            bully ? say("A star is a crash, which the others do not know of.")
                  : say("A star is a crash. Each time, a sender first tries the crashed process, and then the next."));
    if (has(Mark::Kind::Recover))
        rules.push_back(bully ? say("A hollow star is a recovery, which starts an election.")
                              : say("A hollow star is a recovery."));
    // On a ring, one election among processes that stay as they are comes out the same at any speed.
    const bool late = std::ranges::any_of(run.steps, [&](const Simulation::Step& step) {
        return step.mark >= 0 && step.time > run.scenario.commands.front().time;
    });
    if (bully || late || run.scenario.commands.size() > 1 || !run.warnings.empty())
        rules.push_back(say("Each message takes %1, and the timeout is %2.", formatTime(delay),
                            formatTime(run.scenario.options.number("timeout"))));
    rules.push_back(say("Who becomes the leader, and how many messages of each type are sent?"));
    if (has(Mark::Kind::Crash)) rules.push_back(say("Count those to crashed processes too."));
    return join(rules, " ");
}

Blank leaderBlank(const Diagram& diagram, int leader) {
    const std::vector<std::string> names = wordsFor(diagram.processes, [](const Process& p) { return p.name; });
    const auto judge = [leader](int chosen) {
        return chosen == leader ? right() : wrong(say("The leader is the highest that is alive."));
    };
    // A process may be given by its id, and where there are no ids, by its number.
    Vocabulary ids;
    for (const ProcessId p : diagram.processes.ids())
        if (findValue(diagram.processes[p].variables, "id") || names[p.value] == 'P' + toWord(p.value + 1))
            ids.emplace_back(findValue(diagram.processes[p].variables, "id") ? formatTime(priorityOf(diagram, p))
                                                                             : toWord(p.value + 1),
                             p.value);
    const auto read = [judge, ids, byName = vocabularyOf(names)](const std::string& answer) {
        const bool named = Phrase(answer, byName).count(Token::Kind::Name) > 0;
        const std::optional<int> chosen = readOne(answer, named ? byName : ids);
        return chosen ? judge(*chosen) : unreadable(say("Name one process."));
    };
    Blank blank = choiceBlank(say("Leader"), names, leader, judge, read);
    blank.working = say("It is the highest that is alive.");
    return blank;
}

std::string poseElection(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const Diagram& diagram = problem.truth->diagram;
    const auto& run = diagram.simulation;
    if (!run || (run->scenario.protocol != "bully" && run->scenario.protocol != "ring") ||
        run->checks[0].holds != true || run->outputs.empty() || run->cutShort)
        return say("this question needs an election that ends in agreement");
    std::set<double> delays;
    for (const Simulation::Sending& sending : run->sendings) delays.insert(tidied(sending.due - sending.sent));
    if (delays.size() != 1 || !run->scenario.overrides.empty() ||
        std::any_of(run->scenario.conditions.begin(), run->scenario.conditions.end(),
                    [](const auto& c) { return c.given.has("loss"); }))
        return say("this question needs an election in which every message takes the same time, and none is lost");
    problem.question = electionQuestion(diagram, *delays.begin());
    problem.hints = {say("Sketch it: draw each message, one time step after another."),
                     diagram.marks.empty()
                         ? say("Count the arrows of each type, process by process.")
                         : say("No one knows who has crashed, so a crashed process is still sent to.")};
    const int leader = run->outputs.back().item;
    problem.blanks.push_back(leaderBlank(diagram, leader));
    for (int type = 0; const auto& [name, count] : run->sent) {
        std::map<ProcessId, int> senders;
        int arrived = 0;
        for (const MessageId m : diagram.messages.ids()) {
            if (run->sendings[m].type != type) continue;
            ++senders[diagram.senderOf(m)];
            arrived += diagram.messages[m].receive ? 1 : 0;
        }
        const auto share = [&](const auto& entry) {
            return say("%1 from %2", entry.second, diagram.processes[entry.first].name);
        };
        problem.blanks.push_back(
            numberBlank(name, toWord(count), senders.empty() ? "" : listOf(wordsFor(senders, share)) + '.',
                        {{1.0 * arrived, Slip::UncountedLoss, say("Messages to a crashed process are sent too.")}}));
        ++type;
    }
    Diagram start{.processes = diagram.processes};
    for (const ProcessId p : diagram.processes.ids()) {
        start.processes[p].events = {};
        for (const Simulation::Step& step : run->steps) {
            if (step.process != p) continue;
            if (step.command >= 0)
                start.events[appendEvent(start, p, say("starts at %1", formatTime(step.time)))].time = step.time;
            if (step.mark >= 0) start.marks.push_back({diagram.marks[step.mark].kind, p, Moment::at(step.time)});
        }
    }
    problem.shown = redrawn(std::move(start));
    problem.sketched = true;
    problem.solution = workedRun(diagram);
    problem.pointed = run->scenario.commands.front().process.value != leader;
    return problem.shown->ok() ? "" : say("this election starts at the very time of a fault, which cannot be drawn");
}

std::string generateDelivery(Chance& chance, int level) {
    std::string text = say("protocol broadcast\nprocesses P1 P2 P3\nnetwork {delay=1}\n");
    std::vector<int> counts(3);
    for (int number = 0; number <= level; ++number) {
        const int sender = chance.below(3);
        text += say("do P%1 @%2 broadcast \"m%3\"\n", sender + 1, formatTime(number * 1.5), number + 1);
        ++counts[sender];
        if (const int slow = (sender + chance.between(1, 2)) % 3; chance.below(2) == 0)
            text += say("message %1 of P%2 -> P%3 {delay=%4}\n", counts[sender], sender + 1, slow + 1,
                        formatTime(chance.between(3, 5) + 0.25 * (number % 2) + 0.125));
    }
    return text;
}

/// What one process delivers, by the command that broadcast it.
struct Deliveries {
    std::vector<int> order;
    std::vector<int> arrivals;
    std::map<int, int> freedBy; ///< how many had arrived by then
};

Deliveries deliveriesAt(const Diagram& diagram, ProcessId p, const std::vector<std::string>& labels) {
    const Simulation& run = *diagram.simulation;
    Deliveries found;
    for (const EventId e : diagram.processes[p].events) {
        for (const MessageId m : diagram.receivedAt[e])
            found.arrivals.push_back(findChoice(labels, diagram.messages[m].label));
        for (const Simulation::Output& said : run.outputs) {
            if (run.steps[said.step].event != e) continue;
            if (said.kind == Simulation::Output::Kind::Send) found.arrivals.push_back(said.item);
            else found.freedBy[found.order.emplace_back(said.item)] = static_cast<int>(found.arrivals.size());
        }
    }
    return found;
}

/// Messages that one arrival sets free may come in any order that causality allows.
Marking judgeDelivery(const std::vector<Deliveries>& all, const Simulation& run, ProcessId p,
                      const std::vector<std::string>& labels, const std::string& answer) {
    const Deliveries& own = all[p.value];
    const auto named =
        readList(answer, vocabularyOf(labels), "then first next last finally followed by before delivers order in");
    if (!named) return unreadable(say("Name the messages in the order of their delivery."));
    const std::vector<int>& given = *named;
    if (!std::is_permutation(given.begin(), given.end(), own.order.begin(), own.order.end()))
        return wrong(say("List each message that it delivers once, its own too."));
    for (auto later = given.begin(); later != given.end(); ++later) {
        for (auto earlier = given.begin(); earlier != later; ++earlier) {
            const std::vector<int>& atSender = all[run.scenario.commands[*earlier].process.value].order;
            if (std::find(atSender.begin(), atSender.end(), *later) >=
                std::find(atSender.begin(), atSender.end(), *earlier))
                continue;
            if (given == own.arrivals)
                return wrong(say("That is the order of arrival. A message must wait for those that it depends on."),
                             Slip::ArrivalOrder);
            return wrong(say("%1 depends on %2.", labels[*earlier], labels[*later]));
        }
    }
    const auto sooner = [&](int a, int b) { return own.freedBy.at(a) < own.freedBy.at(b); };
    return std::is_sorted(given.begin(), given.end(), sooner)
               ? right()
               : wrong(say("This order is causal, but a message is delivered as soon as it may be."));
}

/// Without labels, and without the events at which something is only delivered.
DocumentPtr arrivalsOnly(const Diagram& diagram) {
    Diagram bare{.processes = diagram.processes, .view = diagram.view};
    Table<EventId, EventId> kept(diagram.events.size());
    for (const ProcessId p : diagram.processes.ids()) {
        bare.processes[p].events = {};
        for (const EventId e : diagram.processes[p].events)
            if (!diagram.sentAt[e].empty() || !diagram.receivedAt[e].empty())
                bare.events[kept[e] = appendEvent(bare, p)].time = diagram.events[e].time;
    }
    for (const Message& m : diagram.messages)
        bare.messages.add(
            {kept[m.send], m.receive ? kept[m.receive] : EventId(), m.receiver, m.fate, 1, m.lostAt, m.label});
    return redrawn(std::move(bare));
}

std::string poseDelivery(Problem& problem, Chance& chance, int /*level*/) {
    const Diagram& diagram = problem.truth->diagram;
    const auto& run = diagram.simulation;
    if (!run || run->scenario.protocol != "broadcast" || run->scenario.options.word("order") != "causal" ||
        run->scenario.options.word("reliability") != "best-effort")
        return say("this question needs a run of 'protocol broadcast {order=causal}'");
    const std::vector<std::string> labels =
        wordsFor(run->scenario.commands, [](const Scenario::Command& command) { return command.label; });
    if (!std::all_of(labels.begin(), labels.end(), isName) ||
        std::set(labels.begin(), labels.end()).size() < labels.size())
        return say("this question needs a label of one word, and of its own, for each broadcast");
    problem.question =
        say("The arrows show where causal broadcasts arrive. A process delivers its own message at once. "
            "It holds any other back until it has delivered all that the sender had delivered before sending it, and "
            "no longer. "
            "In which order does each process deliver the messages, its own included?");
    problem.hints = {say("For each broadcast, list what its sender had delivered by then."),
                     say("A message that arrives early is held back until that list has been delivered.")};
    std::vector<Deliveries> all;
    for (const ProcessId p : diagram.processes.ids()) all.push_back(deliveriesAt(diagram, p, labels));
    const auto text = [&](const std::vector<int>& order) {
        return wordsText(wordsFor(order, [&](int item) { return labels[item]; }));
    };
    for (const ProcessId p : diagram.processes.ids()) {
        const Deliveries& own = all[p.value];
        std::set<std::string> offered{text(own.order), text(own.arrivals)};
        std::vector<int> other = own.order;
        for (int tries = 0; tries < 8 && offered.size() < 5; ++tries) {
            chance.shuffle(other);
            offered.insert(text(other));
        }
        if (offered.size() == 1) offered.insert(text({own.order.rbegin(), own.order.rend()}));
        problem.blanks.push_back({diagram.processes[p].name,
                                  Blank::Form::Sequence,
                                  text(own.order),
                                  own.order == own.arrivals
                                      ? say("Nothing has to wait.")
                                      : say("They arrive as %1, and some wait.", text(own.arrivals)),
                                  {p},
                                  [all, run, p, labels](const std::string& answer, const Answers&) {
                                      return judgeDelivery(all, *run, p, labels, answer);
                                  },
                                  {offered.begin(), offered.end()}});
        problem.pointed = problem.pointed || own.order != own.arrivals;
    }
    problem.shown = arrivalsOnly(diagram);
    problem.solution = workedRun(diagram);
    return {};
}

} // namespace

Topic electionTopic() {
    return {"election", "Elections", generateElection, poseElection};
}

Topic deliveryTopic() {
    return {"delivery", "Causal delivery", generateDelivery, poseDelivery};
}

} // namespace lightcone
