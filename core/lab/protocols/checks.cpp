#include "core/lab/protocols/checks.h"

#include "core/lab/protocols/promise.h"
#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/theory/broadcasts/properties.h"
#include "core/theory/causality/clocks.h"
#include "core/theory/lattice/runs.h"
#include "core/theory/states/cuts.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace lightcone {
namespace {

const std::string& labelOfCommand(const Simulation& run, int command) {
    return run.scenario.commands[command].label;
}

/// Makes the run's broadcasts those of the diagram, which has the judge for them.
void checkOrders(Diagram& diagram, Simulation& run) {
    std::map<int, BroadcastId> ids;
    for (const Said& said : run.outputs) {
        const EventId event = run.steps[said.step].event;
        if (said.kind == Said::Kind::Send)
            ids[said.item] = diagram.broadcasts.add({labelOfCommand(run, said.item), event});
        diagram.acts.push_back({event, ids[said.item], said.kind == Said::Kind::Deliver});
    }
    sortActs(diagram);
    const BroadcastVerdicts verdicts =
        judgeBroadcasts(diagram, VectorClocks(diagram), [&](EventId e) { return run.stepOf[e]; });
    const auto add = [&](Property property, const char* name, const char* title, const char* text, bool promised) {
        const PropertyVerdict& verdict = verdicts[property];
        run.checks.push_back({name, say(title), promised, verdict.holds,
                              verdict.holds == true ? say(text) : verdict.text, verdict.culprits});
    };
    const std::string_view order = run.scenario.options.word("order");
    add(Property::Fifo, "fifo", "FIFO order", "Each sender's messages are delivered in its order.", order != "none");
    add(Property::Causal, "causal", "Causal order", "No message is delivered before one that it depends on.",
        order == "causal" || order == "total");
    add(Property::UniformTotal, "total", "Total order", "All deliver in the same order.", order == "total");
    const std::string_view reliability = run.scenario.options.word("reliability");
    add(Property::Agreement, "agreement", "Agreement", "What a correct process delivers, all correct ones deliver.",
        reliability != "best-effort");
    run.checks.back().safety = false;
    add(Property::UniformAgreement, "uniform_agreement", "Uniform agreement",
        "What any process delivers, all correct ones deliver.", reliability == "uniform");
    run.checks.back().safety = false;
}

/// A process is a leader while it is up and takes itself for one. All that happens at one time counts as one change.
void checkOneLeader(const Diagram& diagram, Simulation& run) {
    Promise promise(run, "never_two_leaders", say("Uniqueness"), say("No two live processes are the leader at once."));
    std::map<ProcessId, int> since; // the step at which each took the lead
    std::map<ProcessId, int> crashed;
    auto said = run.outputs.begin();
    for (int index = 0; index < std::ssize(run.steps); ++index) {
        const Simulation::Step& step = run.steps[index];
        for (; said != run.outputs.end() && said->step == index; ++said)
            if (said->item != step.process.value) since.erase(step.process);
            else if (!run.byzantine[step.process]) since.emplace(step.process, index);
        if (step.mark >= 0 && diagram.marks[step.mark].kind == Mark::Kind::Crash)
            crashed.insert(since.extract(step.process));
        if (step.mark >= 0 && diagram.marks[step.mark].kind == Mark::Kind::Recover)
            since.insert(crashed.extract(step.process));
        if (since.size() < 2 || (index + 1 < std::ssize(run.steps) && run.steps[index + 1].time == step.time)) continue;
        const auto [first, second] = std::pair(*since.begin(), *std::next(since.begin()));
        return promise.fail(say("At time %1, %2 and %3 each take themselves for the leader.",
                                formatTime(step.time, diagram.timesAreReadings), diagram.processes[first.first].name,
                                diagram.processes[second.first].name),
                            {first.second, second.second});
    }
}

void judgePolls(Diagram& diagram, Simulation& run, Promise& promise) {
    for (const Said& poll : outputsOf(run, Said::Kind::Send)) {
        // The cut runs in front of each answering event, and of the monitor's own.
        Frontier cut(diagram.processes.size());
        std::vector<int> answers;
        int heard = 0;
        for (const Said& said : run.outputs) {
            if (said.kind != Said::Kind::Answer || said.item != poll.item) continue;
            if (said.process == poll.process) ++heard;
            else cut[said.process] = diagram.indexOf(run.steps[answers.emplace_back(said.step)].event) - 1;
        }
        if (heard < diagram.processes.size() - 1) {
            promise.doubt(std::nullopt, say("Not every answer has come."), {poll.step});
            continue;
        }
        cut[poll.process] = diagram.indexOf(run.steps[poll.step].event) - 1;
        for (const MessageId m : globalState(diagram, cut).orphans)
            if (run.sendings[m].type < 0)
                promise.fail(say("The answers form an inconsistent cut: %1 is received in it, but sent outside.",
                                 messageTitle(diagram, m)),
                             answers);
        diagram.cuts.add({"poll." + toWord(diagram.cuts.size() + 1), std::move(cut)});
    }
}

} // namespace

void judgeClocks(Diagram& diagram, Simulation& run) {
    Promise bounded(run, "within_bound", say("Accuracy"), say("Every true error lies within its stated bound."));
    Promise monotonic(run, "monotonic", say("Monotonic time"), say("No clock goes back."),
                      run.scenario.options.word("adjust") == "slew");
    for (const Simulation::Adjustment& a : run.adjustments) {
        const std::string& name = diagram.processes[run.steps[a.step].process].name;
        const double noise = 1e-8 + 1e-14 * std::abs(run.offsets[a.reference].back().offset);
        if (a.bound && !run.byzantine[run.steps[a.step].process] && std::abs(a.error) > *a.bound + noise)
            bounded.fail(say("%1 is off by %2, past its bound of %3.", name, readingText(run, a.error),
                             readingText(run, *a.bound)),
                         {a.step});
        if (a.amount < 0 && run.scenario.options.word("adjust") == "step")
            monotonic.fail(say("%1 sets its clock back by %2.", name, readingText(run, -a.amount)), {a.step});
    }
    for (const ProcessId p : run.results.ids())
        if (run.down[p]) run.results[p].erase("master");
    if (std::none_of(run.adjustments.begin(), run.adjustments.end(), [](const auto& a) { return a.bound; }))
        bounded.doubt(std::nullopt, say("No clock has been adjusted with a bound."), {});
}

void judgeElection(Diagram& diagram, Simulation& run) {
    Promise agreement(run, "agreement", say("Agreement"), say("All live processes agree on the leader."));
    Promise highestWins(run, "highest_wins", say("Validity"), say("The highest live process is the leader."));
    agreement.atTheEnd();
    highestWins.atTheEnd();
    const auto name = [&](int p) { return diagram.processes[ProcessId(p)].name; };
    Table<ProcessId, std::optional<Said>> last(diagram.processes.size());
    for (const Said& said : run.outputs) last[said.process] = said;
    ProcessId highest;
    for (const ProcessId p : last.ids()) {
        if (run.down[p]) run.results[p].clear();
        else if (!highest || priorityOf(diagram, p) >= priorityOf(diagram, highest)) highest = p;
    }
    std::optional<Said> first;
    for (const ProcessId p : last.ids()) {
        if (run.down[p] || run.byzantine[p]) continue;
        if (!last[p]) {
            const std::optional<bool> verdict =
                run.cutShort || run.sent[0].second + run.outputs.size() == 0 ? std::nullopt : std::optional(false);
            // The fault lies where another has settled on a leader that this one never hears of.
            agreement.doubt(verdict, say("%1 knows no leader.", name(p.value)),
                            run.outputs.empty() ? std::vector<int>() : std::vector{run.outputs.back().step});
            if (run.cutShort || run.outputs.empty())
                highestWins.doubt(verdict, say("%1 knows no leader.", name(p.value)), {});
            continue;
        }
        if (!first) first = last[p];
        if (last[p]->item != first->item)
            agreement.fail(say("%1 follows %2, but %3 follows %4.", name(first->process.value), name(first->item),
                               name(p.value), name(last[p]->item)),
                           {first->step, last[p]->step});
        if (last[p]->item != highest.value)
            highestWins.fail(say("%1 follows %2, but the highest live process is %3.", name(p.value),
                                 name(last[p]->item), name(highest.value)),
                             {last[p]->step});
    }
    checkOneLeader(diagram, run);
}

void judgeLink(Diagram& diagram, Simulation& run) {
    const std::string_view kind = run.scenario.options.word("kind");
    Promise creation(run, "no_creation", say("Integrity"), say("Only what was sent is delivered."));
    Promise duplication(run, "no_duplication", say("At-most-once delivery"), say("Nothing is delivered twice."),
                        kind == "perfect");
    Promise delivery(run, "delivery", say("Reliable delivery"),
                     say("All that is sent between live processes is delivered."), kind != "fair-loss");
    delivery.atTheEnd();
    std::map<int, int> delivered;
    for (const Said& said : outputsOf(run, Said::Kind::Deliver)) {
        const std::string& name = diagram.processes[said.process].name;
        if (said.item < 0) creation.fail(say("%1 delivers something that no one asked to send.", name), {said.step});
        else if (const auto [first, fresh] = delivered.emplace(said.item, said.step); !fresh)
            duplication.fail(say("%1 delivers “%2” twice.", name, labelOfCommand(run, said.item)),
                             {first->second, said.step});
    }
    for (const Said& said : outputsOf(run, Said::Kind::Send))
        if (!delivered.contains(said.item) && !run.down[said.process] &&
            !run.down[run.scenario.commands[said.item].target])
            delivery.miss(say("“%1” has not been delivered.", labelOfCommand(run, said.item)), {said.step});
}

void judgeBroadcast(Diagram& diagram, Simulation& run) {
    const std::string_view order = run.scenario.options.word("order");
    if (order == "causal")
        run.legend = say("V counts the broadcasts that a process has delivered from each sender. It changes on "
                         "delivery, not on arrival.");
    checkOrders(diagram, run);

    Promise agreement(run, "replicas_agree", say("Convergence"), say("The live replicas end with the same value."),
                      order == "total");
    agreement.atTheEnd();
    Table<ProcessId, std::vector<int>> last(diagram.processes.size());
    for (const Said& said : outputsOf(run, Said::Kind::Deliver)) last[said.process] = {said.step};
    const auto value = [&](ProcessId p) { return std::get<double>(run.results[p].at("value")); };
    ProcessId first;
    for (const ProcessId p : last.ids()) {
        if (run.down[p]) continue;
        if (!first) first = p;
        if (std::abs(value(p) - value(first)) <= 1e-8 + 1e-13 * std::abs(value(p))) continue;
        last[p].insert(last[p].end(), last[first].begin(), last[first].end());
        agreement.miss(say("%1 ends with %2, but %3 with %4.", diagram.processes[first].name, formatTime(value(first)),
                           diagram.processes[p].name, formatTime(value(p))),
                       last[p]);
    }
}

void judgeMutex(Diagram& diagram, Simulation& run) {
    Promise exclusion(run, "exclusion", say("Mutual exclusion"), say("No two are inside at once."));
    Promise order(run, "stamp_order", say("Fairness"), say("They enter in the order of their stamps."));
    Promise progress(run, "progress", say("Progress"), say("Every request is granted."));
    progress.atTheEnd();
    const LamportClocks stamps = lamportClocks(diagram);
    const auto name = [&](const Said& said) { return diagram.processes[said.process].name; };
    const auto claim = [&](const Said& said) { return std::pair(stamps[run.steps[said.step].event], said.process); };
    std::map<ProcessId, Said> asking;
    std::map<ProcessId, Said> inside;
    std::optional<Said> served;
    for (const Said& said : run.outputs) {
        if (said.kind == Said::Kind::Request) {
            asking[said.process] = said;
        } else if (said.kind == Said::Kind::Leave) {
            diagram.bands.push_back(
                {run.steps[inside.extract(said.process).mapped().step].event, run.steps[said.step].event});
        } else {
            const Said request = asking.extract(said.process).mapped();
            for (const auto& other : inside)
                exclusion.fail(say("%1 enters while %2 is inside.", name(said), name(other.second)),
                               {other.second.step, said.step});
            if (served && claim(request) < claim(*served))
                order.fail(say("%1 enters before %2, whose request has the earlier stamp.", name(*served), name(said)),
                           {served->step, request.step});
            served = request;
            inside[said.process] = said;
            std::get<std::vector<double>>(run.results[said.process]["entered"]).push_back(run.steps[said.step].time);
        }
    }
    for (const auto& [p, said] : inside)
        diagram.bands.push_back({run.steps[said.step].event, diagram.processes[p].events.last - 1});
    for (const auto& [p, said] : asking)
        if (!run.down[p]) progress.miss(say("%1 is still waiting.", name(said)), {said.step});
}

void judgeMonitor(Diagram& diagram, Simulation& run) {
    const std::string_view rule = run.scenario.options.word("rule");
    const bool polls = rule == "poll";
    Promise promise(run, "consistent_run", say("Consistency"),
                    polls ? say("The answers form a consistent cut.")
                          : say("The monitor sees a run that could have happened."),
                    rule == "vector" || rule == "lamport" || rule == "real-time");
    if (polls) return judgePolls(diagram, run, promise);
    const std::vector<Said> deliveries = outputsOf(run, Said::Kind::Deliver);
    EventOrder order;
    for (const Said& said : deliveries) order.push_back(run.steps[said.item].event);
    if (const auto fault = checkOrder(diagram, order))
        promise.fail(describeFault(diagram, order, *fault).text,
                     {deliveries[fault->position].step, deliveries[fault->position].item});
}

} // namespace lightcone
