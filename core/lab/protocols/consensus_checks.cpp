#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/promise.h"
#include "core/lab/protocols/raft_log.h"

namespace lightcone {
namespace {

/// `decision` gives what a Decide output stands for.
template <class Decision> void checkAgreement(const Diagram& diagram, Simulation& run, Decision decision) {
    Promise promise(run, "agreement", say("Agreement"), say("No two decisions differ."));
    const std::vector<Said> decisions = outputsOf(run, Said::Kind::Decide);
    for (const Said& said : decisions)
        if (decision(said) != decision(decisions[0]))
            return promise.fail(say("%1 decides %2, but %3 decides %4.", diagram.processes[decisions[0].process].name,
                                    datumText(decision(decisions[0])), diagram.processes[said.process].name,
                                    datumText(decision(said))),
                                {decisions[0].step, said.step});
}

void checkTermination(const Diagram& diagram, Simulation& run) {
    Promise promise(run, "termination", say("Termination"), say("Every live process has decided."));
    promise.atTheEnd();
    if (std::ranges::all_of(run.steps, [](const Simulation::Step& step) { return step.command < 0; }))
        return promise.doubt(std::nullopt, say("Nothing has been started."), {});
    Table<ProcessId, bool> settled = run.down;
    for (const Said& said : outputsOf(run, Said::Kind::Decide)) settled[said.process] = true;
    Strings waiting;
    std::vector<int> steps;
    for (const ProcessId p : settled.ids()) {
        if (settled[p]) continue;
        waiting.push_back(diagram.processes[p].name);
        if (const IdRange<EventId> events = diagram.processes[p].events; !events.empty())
            steps.push_back(run.stepOf[events.last - 1]);
    }
    if (!waiting.empty())
        promise.miss(
            say(waiting.size() == 1 ? "%1 is alive, and has not decided." : "%1 are alive, and have not decided.",
                listOf(waiting, 6)),
            steps);
}

/// The four properties of Figure 3 of the Raft paper that are about more than one server.
class RaftJudge {
public:
    RaftJudge(const Diagram& diagram, Simulation& run) : diagram_(diagram), run_(run) {}

    void checkElections() {
        Promise promise(run_, "election_safety", say("Election safety"), say("No term has two leaders."));
        std::map<int, Said> leaders;
        for (const Said& said : outputsOf(run_, Said::Kind::Leader))
            if (const auto [first, fresh] = leaders.emplace(said.item, said); !fresh)
                promise.fail(say("%1 and %2 both lead term %3.", name(first->second), name(said), said.item),
                             {first->second.step, said.step});
    }

    /// If an index and a term fix the value and the term before it, then by induction they fix the whole log up to
    /// there.
    void checkLogs() {
        Promise promise(run_, "log_matching", say("Log matching"),
                        say("Logs that share an entry are the same up to there."));
        std::map<std::pair<int, int>, Said> entries;
        const auto add = [&](const Said& said) {
            const Said& first = entries.try_emplace({said.item, said.numbers[0]}, said).first->second;
            if (first.numbers != said.numbers)
                promise.fail(say("%1 and %2 both have an entry %3 of term %4, but their logs differ up to there.",
                                 name(first), name(said), said.item, said.numbers[0]),
                             {first.step, said.step});
        };
        for (const ProcessId p : diagram_.processes.ids()) {
            const RaftLog log = logOfTerms(findValue(diagram_.processes[p].variables, "terms")).value_or(RaftLog());
            for (int index = 1; index <= log.lastIndex(); ++index)
                add({Said::Kind::Store, -1, p, index, {log.termAt(index), noValue, log.termAt(index - 1)}});
        }
        for (const Said& said : outputsOf(run_, Said::Kind::Store)) add(said);
    }

    void checkCommits() {
        Promise complete(run_, "leader_completeness", say("Leader completeness"),
                         say("Each leader has all that was committed in earlier terms."));
        Promise safe(run_, "state_machine_safety", say("State machine safety"),
                     say("No two commit different entries at one index."));
        std::map<int, Said> firsts;
        // For each index and entry, its commitment in the lowest term.
        std::map<std::tuple<int, int, int>, Said> earliest;
        for (const Said& said : outputsOf(run_, Said::Kind::Commit)) {
            if (const Said& first = firsts.try_emplace(said.item, said).first->second; entryOf(first) != entryOf(said))
                safe.fail(say("At index %1, %2 commits %3, but %4 commits %5.", said.item, name(first), text(first),
                              name(said), text(said)),
                          {first.step, said.step});
            Said& known = earliest.try_emplace({said.item, said.numbers[0], said.numbers[1]}, said).first->second;
            if (said.numbers[2] < known.numbers[2]) known = said;
        }
        for (const Said& leader : outputsOf(run_, Said::Kind::Leader))
            for (const auto& [key, commit] : earliest)
                if (commit.numbers[2] < leader.item && entryOf(leader, commit.item) != entryOf(commit))
                    return complete.fail(say("%1 leads term %2 without entry %3, which %4 commits in term %5.",
                                             name(leader), leader.item, commit.item, name(commit), commit.numbers[2]),
                                         {commit.step, leader.step});
    }

private:
    const std::string& name(const Said& said) const { return diagram_.processes[said.process].name; }

    /// Of those that an output carries.
    static LogEntry entryOf(const Said& said, std::size_t index = 1) {
        return 2 * index <= said.numbers.size() ? LogEntry{said.numbers[2 * index - 2], said.numbers[2 * index - 1]}
                                                : LogEntry();
    }

    std::string text(const Said& said) const {
        const auto [term, value] = entryOf(said);
        return value == noValue ? say("an entry of term %1", term)
                                : say("%1 of term %2", datumText(valueNamed(run_.scenario.commands, value)), term);
    }

    const Diagram& diagram_;
    Simulation& run_;
};

} // namespace

void judgeCommit(Diagram& diagram, Simulation& run) {
    checkAgreement(diagram, run,
                   [](const Said& said) { return Datum(said.item == 1 ? say("to commit") : say("to abort")); });
    Promise validity(run, "validity", say("Validity"), say("No one commits unless all have voted yes."));
    std::map<ProcessId, Said> votes;
    ProcessId lacking(0);
    for (const Said& said : run.outputs) {
        if (said.kind == Said::Kind::Vote) votes[said.process] = said;
        while (votes.contains(lacking) && votes[lacking].item == 1) lacking = lacking + 1;
        if (said.kind != Said::Kind::Decide || said.item != 1 || lacking.value == diagram.processes.size()) continue;
        const bool refused = votes.contains(lacking);
        validity.fail(say(refused ? "%1 commits, though %2 has voted no." : "%1 commits, though %2 has not voted.",
                          diagram.processes[said.process].name, diagram.processes[lacking].name),
                      {refused ? votes[lacking].step : -1, said.step});
    }
    checkTermination(diagram, run);
}

void judgePaxos(Diagram& diagram, Simulation& run) {
    checkAgreement(diagram, run, [&](const Said& said) { return valueNamed(run.scenario.commands, said.item); });
    Promise validity(run, "validity", say("Validity"), say("Only a value that was proposed is decided."));
    for (const Said& said : outputsOf(run, Said::Kind::Decide))
        if (said.item < 0)
            validity.fail(say("%1 decides a value that no one has proposed.", diagram.processes[said.process].name),
                          {said.step});
    checkTermination(diagram, run);
    run.legend = say("A ballot is a round, and its proposer to break ties.");
}

void judgeRaft(Diagram& diagram, Simulation& run) {
    RaftJudge judge(diagram, run);
    judge.checkElections();
    judge.checkLogs();
    judge.checkCommits();
    run.legend = say("A log shows the term of each entry, and after a colon its value. Filled entries are committed.");
}

} // namespace lightcone
