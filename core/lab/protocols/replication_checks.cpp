#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/member.h"
#include "core/lab/protocols/promise.h"
#include "core/text/operation_text.h"
#include "core/theory/histories/consistency.h"

namespace lightcone {
namespace {

/// Returns the step at which each ends, or else begins.
Table<OperationId, int> addOperations(Diagram& diagram, const Simulation& run) {
    Table<ProcessId, std::vector<std::pair<Operation, int>>> lines(diagram.processes.size());
    for (const Said& said : run.outputs) {
        const EventId event = run.steps[said.step].event;
        const Scenario::Command& command = run.scenario.commands[said.item];
        auto& line = lines[said.process];
        if (said.kind == Said::Kind::Call)
            line.push_back({{.kind = command.action == "read" ? Operation::Kind::Read : Operation::Kind::Write,
                             .value = plainValue(datumText(command.value)),
                             .process = said.process,
                             .index = static_cast<int>(line.size()) + 1,
                             .from = diagram.events[event].time,
                             .call = event},
                            0});
        line.back().second = said.step;
        if (said.kind != Said::Kind::Return) continue;
        Operation& operation = line.back().first;
        operation.value = plainValue(datumText(valueNamed(run.scenario.commands, said.numbers[0])));
        operation.until = diagram.events[event].time;
        operation.answer = event;
    }
    Table<OperationId, int> steps;
    for (auto& line : lines)
        for (auto& [operation, step] : line) {
            if (!operation.returns()) operation.call = {};
            operation.text = operationText(operation);
            diagram.operations.add(std::move(operation));
            steps.add(step);
        }
    return steps;
}

} // namespace

void judgeRegister(Diagram& diagram, Simulation& run, bool promised) {
    Promise promise(run, "linearizable", say("Linearizability"),
                    say("Each operation can be taken to happen at one moment between its call and its return."),
                    promised);
    const Table<OperationId, int> steps = addOperations(diagram, run);
    if (steps.empty()) return;
    const ModelVerdict verdict = judgeHistory(diagram, {{{}, Model::Linearizable}, 0.1})[Model::Linearizable];
    const auto open = std::ranges::count_if(run.steps, [](const Simulation::Step& step) { return step.command >= 0; }) -
                      std::ssize(outputsOf(run, Said::Kind::Return));
    if (open > 0)
        run.checks.back().text += ' ' + say(open == 1 ? "One has not returned." : "%1 have not returned.", open);
    if (!verdict.holds) promise.doubt(std::nullopt, say("The history is too hard to judge here."), {});
    if (verdict.holds != false) return;
    std::vector<int> culprits;
    Strings named;
    for (const OperationId id : verdict.culprits.operations) {
        culprits.push_back(steps[id]);
        named.push_back(
            say("%1's %2", diagram.processes[diagram.operations[id].process].name, diagram.operations[id].text));
    }
    promise.fail(named.size() == 1 ? say("No write before it explains %1.", named[0])
                                   : say("No order of %1 fits both their results and real time.", listOf(named, 6)),
                 culprits);
}

void judgeVersions(Diagram& diagram, Simulation& run) {
    const bool byClock = run.scenario.options.word("merge") == "last-writer";
    const auto name = [&](ProcessId p) { return diagram.processes[p].name; };
    const auto values = [&](ProcessId p) { return std::get<std::vector<Datum>>(run.results[p].at("values")); };
    const auto held = [&](ProcessId p) {
        return values(p).empty() ? say("nothing") : listOf(wordsFor(values(p), datumText), 6);
    };
    Table<ProcessId, Said> last(diagram.processes.size(), {.step = -1});
    for (const Said& said : outputsOf(run, Said::Kind::Store)) last[said.process] = said;

    // Only replicas that have seen the same changes are sure to agree, and not even those if a write has replaced one
    // with a later clock.
    ProcessId first;
    ProcessId other;
    for (const ProcessId p : last.ids()) {
        if (run.down[p]) continue;
        if (!first) first = p;
        if (!other && values(p) != values(first)) other = p;
    }
    const bool informed = !other || (last[first].numbers == last[other].numbers && !byClock);
    Promise converged(run, "converged", say("Convergence"), say("The live replicas end with the same values."),
                      informed);
    converged.atTheEnd();
    if (other)
        converged.miss(say("%1 ends with %2, but %3 with %4.", name(first), held(first), name(other), held(other)) +
                           (informed ? "" : ' ' + say("More gossip would settle that.")),
                       {last[first].step, last[other].step});

    Promise kept(run, "no_lost_write", say("No lost write"),
                 say("A value is dropped only for one whose writer had seen it."), !byClock);
    for (const Said& said : outputsOf(run, Said::Kind::Lose)) {
        const Scenario::Command& winner = run.scenario.commands[said.numbers[0]];
        kept.fail(say("%1 drops %2 for %3, which %4 wrote without having seen it.", name(said.process),
                      datumText(run.scenario.commands[said.item].value), datumText(winner.value), name(winner.process)),
                  {said.step});
    }
}

} // namespace lightcone
