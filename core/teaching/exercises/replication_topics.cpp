#include "core/lab/protocols/member.h"
#include "core/lab/protocols/promise.h"
#include "core/teaching/exercises/excerpts.h"
#include "core/teaching/exercises/topics.h"

// What a read on quorums returns, and who is blocked in two-phase commit.

namespace lightcone {
namespace {

std::string generateQuorumRead(Chance& chance, int level) {
    std::string text = level == 1 ? "protocol quorum\n" : "protocol quorum\nV {role=client}:\n";
    text += "W {role=client}:\nprocesses A B C\nR {role=client}:\n";
    const int first = chance.between(1, 5);
    const int second = (first + chance.below(4)) % 5 + 1;
    for (int write = 0; write < std::min(level, 2); ++write) {
        const char* writer = write == 0 ? "W" : "V";
        text += say("do %1 @%2 write {value=%3}\n", writer, 2 * write, write == 0 ? first : second);
        for (const char* replica : {"A", "B", "C"})
            if (const int fate = chance.below(5); fate > 1)
                text += say("message 1 of %1 -> %2 %3\n", writer, replica,
                            fate == 2    ? "lost"
                            : write == 0 ? "{delay=4}"
                                         : "{delay=4.75}");
    }
    for (int read = 0; read < std::max(level, 2); ++read) {
        text += say("do R @%1 read\n", formatTime((level == 1 ? 0.5 : 1.25) + 2.5 * read));
        const char* silent = std::array{"A", "B", "C"}[chance.below(3)];
        text += say("message %1 of R -> %2 lost\n", read + 1, silent);
    }
    return text;
}

/// What a replica has at an event: the latest of the writes that have reached it, or -1.
int copyAt(const Diagram& diagram, EventId event) {
    const Simulation& run = *diagram.simulation;
    int latest = -1;
    for (EventId e = event; e; e = diagram.previous(e))
        for (const MessageId m : diagram.receivedAt[e])
            if (diagram.messages[m].label == "SET") latest = std::max(latest, run.stepOf[diagram.messages[m].send]);
    return latest;
}

std::string vetQuorumRun(const Diagram& diagram, const Simulation* run) {
    if (!run || !valuesOf(*run) || run->scenario.options.word("write_back") != "no" ||
        run->scenario.options.word("stamps") != "clock")
        return say(
            "this question needs a run of 'protocol quorum' with no write-back, stamps from clocks, and plain values");
    std::set<double> times;
    for (const Said& said : outputsOf(*run, Said::Kind::Call)) {
        const Process& caller = diagram.processes[said.process];
        const bool writes = run->scenario.commands[said.item].action == "write";
        if (caller.clock != ClockSettings() || !holdsWord(findValue(caller.variables, "role"), "client") ||
            (writes && !times.insert(run->steps[said.step].time).second))
            return say("this question needs clients with true clocks, and no two writes that start at once");
    }
    if (!run->scenario.copies.empty() || std::ranges::count(run->sendings, true, &Simulation::Sending::copy) > 0)
        return say("this question needs a network that makes no copies");
    return {};
}

/// The answers that a read has counted.
std::vector<MessageId> answersTo(const Diagram& diagram, const Operation& read) {
    std::vector<MessageId> answers;
    for (EventId e = read.call; e <= read.answer; e = e + 1)
        for (const MessageId m : diagram.receivedAt[e])
            for (const MessageId question : diagram.receivedAt[diagram.messages[m].send])
                if (diagram.messages[question].send == read.call) answers.push_back(m);
    return answers;
}

std::string poseQuorumRead(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const DocumentPtr simulated = problem.truth;
    const Diagram& diagram = simulated->diagram;
    const Simulation* run = runOf(problem, "quorum");
    if (std::string refusal = vetQuorumRun(diagram, run); !refusal.empty()) return refusal;
    std::map<MessageId, std::string> messages;
    std::map<EventId, std::string> events;
    std::map<int, std::string> written{{-1, "nil"}}; // by step
    for (const Said& said : outputsOf(*run, Said::Kind::Call)) {
        const Scenario::Command& command = run->scenario.commands[said.item];
        if (command.action != "write") continue;
        events[run->steps[said.step].event] = say("write %1", written[said.step] = datumText(command.value));
        for (const MessageId m : diagram.sentAt[run->steps[said.step].event]) messages[m];
    }
    Strings choices = *valuesOf(*run);
    std::ranges::sort(choices);
    const int nil = static_cast<int>(choices.size());
    choices.emplace_back("nil");
    for (const Operation& read : diagram.operations) {
        if (read.kind != Operation::Kind::Read || !read.returns()) continue;
        const std::string prompt = say("read %1", problem.blanks.size() + 1);
        events[read.answer] = prompt;
        Strings heard;
        std::set<int> copies;
        for (const MessageId m : answersTo(diagram, read)) {
            messages[m];
            const int copy = *copies.insert(copyAt(diagram, diagram.messages[m].send)).first;
            heard.push_back(say("%1 answers %2", diagram.processes[diagram.senderOf(m)].name, written[copy]));
        }
        const std::string& key = written[*copies.rbegin()];
        const std::string& latest = std::prev(written.upper_bound(run->stepOf[read.answer]))->second;
        problem.blanks.push_back(
            wordBlank(capitalised(prompt), choices, key,
                      {{latest, Slip::LatestWrite,
                        say("That write has begun, but a read knows only what the replicas that answer it have.")},
                       {written[*copies.begin()], Slip::OlderAnswer,
                        say("One replica answers that. The read takes the newest of its answers.")}},
                      say("Find what each replica that answers has been sent by then."),
                      {{"⊥", nil},
                       {"initial value", nil},
                       {"the initial value", nil},
                       {"null", nil},
                       {"nothing", nil},
                       {"none", nil},
                       {"empty", nil}}));
        problem.blanks.back().working = say("%1, and the newest counts.", listOf(heard));
        problem.pointed = problem.pointed || (key != latest && key != problem.blanks[0].key);
    }
    problem.question = say("The replicas of a register start with nil. A write goes to all of them, and each keeps, of "
                           "the writes that reach it, the one "
                           "that began last. The arrows into a reader are the answers that its read counts; its "
                           "questions and the acknowledgements "
                           "are not drawn. What does each read return?");
    problem.hints = {
        say("At the start of each answer's arrow, note which writes have reached that replica."),
        say("A read returns the newest of its answers, even if an earlier read has returned something newer.")};
    problem.truth = problem.shown = excerptOf(diagram, messages, events);
    problem.nameless = true;
    return problem.shown->ok() ? "" : say("this run has a fault at the very time of an event, which cannot be drawn");
}

std::string generateBlocked(Chance& chance, int level) {
    const int count = level == 1 ? 2 : 3;
    const int refuser = chance.below(4 * count);
    std::string text = say("protocol two-phase-commit {ask_peers=%1}\nC:\n", level == 1 ? "no" : "yes");
    for (int p = 0; p < count; ++p) text += say(p == refuser ? "P%1 {vote=no}:\n" : "P%1:\n", p + 1);
    text += "do C @0 commit\n";
    for (int p = 1; p < count; ++p) text += say("link P%1 -> C {delay=%2}\n", p + 1, formatTime(1 + 0.5 * p));
    const bool decides = chance.below(4) > 0;
    text += say("crash C @%1\n", formatTime(decides ? 1.75 + 0.5 * count : 1.5));
    for (int p = 0; p < count && decides; ++p)
        if (chance.below(5) < 3) text += say("message 2 of C -> P%1 lost\n", p + 1);
    if (const int victim = chance.below(count); level == 3) text += say("crash P%1 @4.75\n", victim + 1);
    return text;
}

/// For the participant that has cast a vote. If it is `told`, it learns the decision by asking.
Blank fateBlank(const Diagram& diagram, const Said& vote, bool told) {
    const ProcessId p = vote.process;
    const auto* decision = std::get_if<std::string>(&diagram.simulation->results[p].at("decision"));
    std::vector<Lure> lures;
    if (told)
        lures = {
            {"blocked", Slip::ForgotPeers, say("It hears nothing from the coordinator, but it also asks the others.")}};
    for (const char* word : {"commit", "abort"})
        if (!decision)
            lures.push_back({word, Slip::DecidedAlone,
                             say("It has voted yes. What tells it that the coordinator has not decided otherwise?")});
    Blank blank = wordBlank(diagram.processes[p].name, {"commit", "abort", "blocked"}, decision ? *decision : "blocked",
                            lures, say("Follow the votes, and then who hears the decision."),
                            {{"commits", 0},
                             {"committed", 0},
                             {"aborts", 1},
                             {"aborted", 1},
                             {"blocks", 2},
                             {"block", 2},
                             {"waits", 2},
                             {"uncertain", 2},
                             {"stuck", 2},
                             {"undecided", 2}});
    blank.subjects = {p};
    if (!decision) blank.working = say("It has voted yes, and no one that it can reach knows the decision.");
    else if (vote.item == 0) blank.working = say("It has voted no, and so aborts at once.");
    else
        blank.working =
            told ? say("It learns that from a peer who knows.") : say("The coordinator's decision reaches it.");
    return blank;
}

std::string poseBlocked(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const Diagram& diagram = problem.truth->diagram;
    const Simulation* run = runOf(problem, "two-phase-commit");
    if (!run || run->cutShort || run->scenario.commands.empty() || run->scenario.options.word("on_silence") != "wait")
        return say("this question needs a whole run of 'protocol two-phase-commit' in which all wait on silence");
    // The asking is left for the student to work out.
    int asking = static_cast<int>(run->steps.size());
    for (const Message& message : diagram.messages)
        if (message.label == "ASK") asking = std::min(asking, run->stepOf[message.send]);
    std::map<MessageId, std::string> messages;
    bool calm = std::ranges::none_of(std::span(run->steps).subspan(asking),
                                     [](const Simulation::Step& step) { return step.mark >= 0; });
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        const bool early = run->stepOf[message.send] < asking;
        if (early) messages[m] = message.label;
        calm = calm && !run->sendings[m].copy &&
               (early ? !message.receive || run->stepOf[message.receive] < asking : !run->sendings[m].dropped);
    }
    if (!calm)
        return say(
            "this question needs a run with no copies, in which nothing more goes wrong once a process asks its peers");
    Table<ProcessId, int> decidedAt(diagram.processes.size(), -1);
    for (const Said& said : outputsOf(*run, Said::Kind::Decide)) decidedAt[said.process] = said.step;
    for (const Said& vote : outputsOf(*run, Said::Kind::Vote)) {
        const ProcessId p = vote.process;
        if (run->down[p] || p == run->scenario.commands[0].process) continue;
        const bool told = decidedAt[p] >= asking;
        problem.blanks.push_back(fateBlank(diagram, vote, told));
        problem.pointed = problem.pointed || decidedAt[p] < 0 || told;
    }
    problem.question =
        join({say("%1 coordinates a two-phase commit. A cross is a message that is lost, and a star a crash.",
                  diagram.processes[run->scenario.commands[0].process].name),
              run->scenario.options.word("ask_peers") == "yes"
                  ? say("Later, each live process that is still uncertain asks all others, and follows any that knows; "
                        "that is not drawn.")
                  : say("No participant asks another."),
              say("Does each of these commit or abort, or is it blocked?")},
             " ");
    problem.hints = {
        say("One that has voted no aborts. One that has voted yes can only follow a decision that it hears of."),
        say("A crashed process answers no question.")};
    problem.shown = excerptOf(diagram, messages, {});
    problem.solution = workedRun(diagram);
    return problem.shown->ok() ? "" : say("this run has a fault at the very time of an event, which cannot be drawn");
}

} // namespace

Topic quorumReadTopic() {
    return {"quorum-read", "Reads on quorums", generateQuorumRead, poseQuorumRead};
}

Topic blockedTopic() {
    return {"blocked", "Who is blocked", generateBlocked, poseBlocked};
}

} // namespace lightcone
