#include "core/lab/protocols/promise.h"
#include "core/lab/protocols/raft_log.h"
#include "core/model/unicode.h"
#include "core/teaching/exercises/excerpts.h"
#include "core/teaching/exercises/topics.h"
#include "core/text/cursor.h"

#include <bit>

// Which value a Paxos proposer must choose, and who can win a Raft election.

namespace lightcone {
namespace {

std::string generatePaxosValue(Chance& chance, int level) {
    const int count = level == 3 ? 5 : 3;
    std::vector<int> values{2, 3, 4, 5, 6, 7, 8, 9};
    chance.shuffle(values);
    std::vector<std::string> acceptors{"A", "B", "C", "D", "E"};
    acceptors.resize(count);
    std::string text = "protocol paxos\nprocesses " + join(acceptors, " ") + '\n';
    for (int turn = 1; turn <= level + 2; ++turn) {
        text += say("P%1 {role=proposer}:\ndo P%1 @%2 propose {value=%3, ballot=%1}\n", turn, 6 * turn, values[turn]);
        chance.shuffle(acceptors);
        for (const std::string& acceptor : std::span(acceptors).last(count / 2))
            text += say("message 1 of P%1 -> %2 lost\n", turn, acceptor);
        chance.shuffle(acceptors);
        for (const std::string& acceptor : std::span(acceptors).subspan(chance.below(4) == 0 ? count / 2 + 1 : 1))
            text += say("message 2 of P%1 -> %2 lost\n", turn, acceptor);
    }
    return text;
}

/// What the acceptors have accepted before the last proposal starts.
class Acceptances {
public:
    Acceptances(const Diagram& diagram, int before)
        : acceptors(allBut(diagram, "proposer")), diagram_(diagram), run_(*diagram.simulation) {
        for (const Said& said : outputsOf(run_, Said::Kind::Accept))
            if (said.step < before) all.push_back(said);
    }

    std::string valueOf(const Said& said) const { return datumText(run_.scenario.commands[said.item].value); }
    std::string ballotOf(const Said& said) const {
        const bool tied = std::ranges::any_of(all, [&](const Said& other) {
            return other.numbers[0] == said.numbers[0] && other.numbers != said.numbers;
        });
        return tied ? say("%1.%2", said.numbers[0], said.numbers[1] + 1) : toWord(said.numbers[0]);
    }

    /// Of those acceptors, each a bit. Null if they have accepted nothing.
    const Said* highestAmong(unsigned group) const {
        const Said* highest = nullptr;
        for (const Said& said : all)
            if (has(group, said.process) && (!highest || highest->numbers < said.numbers)) highest = &said;
        return highest;
    }

    Blank proposalBlank(unsigned group, const Strings& choices, const std::string& own) const {
        Strings names;
        std::string largest;
        for (const ProcessId p : acceptors)
            if (has(group, p)) names.push_back(diagram_.processes[p].name);
        for (const Said& said : all)
            if (has(group, said.process)) largest = std::max(largest, valueOf(said));
        const Said* highest = highestAmong(group);
        Blank blank = wordBlank(
            say("Promises from %1", listOf(names)), choices, highest ? valueOf(*highest) : own,
            {{own, Slip::OwnValue, say("A proposer may use its own value only if none of the promises reports one.")},
             {valueOf(*highestAmong(~0U)), Slip::OutsideQuorum,
              say("The proposer knows only what these acceptors tell it.")},
             {largest, Slip::LargestValue, say("That is the largest value. What counts is the highest ballot.")}},
            say("Each of them reports the last thing that it has accepted. Compare the ballots."));
        blank.working = highest ? say("The highest ballot accepted among them is %1.", ballotOf(*highest))
                                : say("None of them has accepted anything, so it is free to use its own.");
        return blank;
    }

    Blank chosenBlank(Strings choices) const {
        std::map<std::vector<int>, std::set<ProcessId>> votes;
        const Said* chosen = nullptr;
        for (const Said& said : all) {
            votes[said.numbers].insert(said.process);
            if (!chosen && 2 * votes[said.numbers].size() > acceptors.size()) chosen = &said;
        }
        const int none = static_cast<int>(choices.size());
        choices.emplace_back("none");
        Blank blank = wordBlank(say("Chosen so far"), choices, chosen ? valueOf(*chosen) : "none", {},
                                say("A value is chosen once a majority has accepted it in one and the same ballot."),
                                {{"no", none},
                                 {"no value", none},
                                 {"no value has been chosen", none},
                                 {"not yet", none},
                                 {"nothing", none},
                                 {"nil", none},
                                 {"null", none},
                                 {"-", none}});
        blank.working = chosen ? say("A majority has accepted it in ballot %1.", ballotOf(*chosen))
                               : say("No one ballot has been accepted by a majority.");
        return blank;
    }

    /// A line for each acceptor, and a column for each ballot.
    DocumentPtr picture() const {
        std::map<std::vector<int>, int> columns;
        for (const Said& said : all) columns[said.numbers];
        for (int column = 0; auto& entry : columns) entry.second = ++column;
        Diagram drawn;
        for (const ProcessId p : acceptors) {
            const ProcessId line = drawn.processes.add({diagram_.processes[p].name});
            for (std::set<std::vector<int>> seen; const Said& said : all)
                if (said.process == p && seen.insert(said.numbers).second)
                    drawn.events[appendEvent(drawn, line, say("value %1\nballot %2", valueOf(said), ballotOf(said)))]
                        .time = columns[said.numbers];
        }
        return redrawn(std::move(drawn));
    }

    const std::vector<ProcessId> acceptors;
    std::vector<Said> all;

private:
    bool has(unsigned group, ProcessId p) const {
        return (group >> (std::ranges::find(acceptors, p) - acceptors.begin()) & 1) != 0;
    }

    const Diagram& diagram_;
    const Simulation& run_;
};

std::string posePaxosValue(Problem& problem, Chance& chance, int /*level*/) {
    const DocumentPtr simulated = problem.truth;
    const Simulation* run = runOf(problem, "paxos");
    if (!run || !valuesOf(*run) || run->scenario.options.has("quorum") ||
        run->scenario.options.word("stable_storage") != "yes")
        return say("this question needs a run of 'protocol paxos' with majorities, stable storage and plain values");
    int start = static_cast<int>(run->steps.size()) - 1;
    while (start >= 0 && run->steps[start].command < 0) --start;
    const Acceptances past(simulated->diagram, start);
    if (past.all.empty())
        return say("this question needs a run in which something is accepted before the last proposal starts");
    const std::string own = datumText(run->scenario.commands[run->steps[start].command].value);
    std::set<std::string> values{own};
    for (const Said& said : past.all) values.insert(past.valueOf(said));
    const Strings choices(values.begin(), values.end());

    std::vector<unsigned> quorums;
    for (unsigned group = 0; group < 1U << past.acceptors.size(); ++group)
        if (std::popcount(group) == std::ssize(past.acceptors) / 2 + 1) quorums.push_back(group);
    chance.shuffle(quorums);
    quorums.resize(std::min<std::size_t>(quorums.size(), 3));
    std::ranges::sort(quorums);
    for (const unsigned group : quorums) problem.blanks.push_back(past.proposalBlank(group, choices, own));
    problem.blanks.push_back(past.chosenBlank(choices));
    problem.question = say("The dots show all that the acceptors of Paxos have accepted. A proposer that would like %1 "
                           "to be decided now prepares a ballot "
                           "higher than all before. Which value must it propose, with each of these majorities? And "
                           "which value has been chosen so far, if any?",
                           own);
    problem.hints = {say("Each promise reports the acceptor's last acceptance. Of those, the highest ballot decides."),
                     say("Chosen means accepted by a majority in one ballot, whether or not anyone knows.")};
    // The majorities differ, or else show that a chosen value stays.
    const bool differ = std::ranges::any_of(std::span(problem.blanks).first(quorums.size()),
                                            [&](const Blank& blank) { return blank.key != problem.blanks[0].key; });
    problem.pointed = differ || (values.size() > 2 && problem.blanks.back().key != "none");
    problem.truth = problem.shown = past.picture();
    problem.nameless = true;
    return {};
}

using Terms = std::vector<int>;

bool isUpToDate(const Terms& candidate, const Terms& voter) {
    const auto rank = [](const Terms& log) { return std::pair(log.empty() ? 0 : log.back(), log.size()); };
    return rank(candidate) >= rank(voter);
}

/// Logs that Raft can come to: each term's leader could be elected, and gets its entries to only some.
std::string generateRaftElection(Chance& chance, int level) {
    const int count = level == 1 ? 3 : 5;
    std::vector<Terms> logs(count, {1});
    for (int term = 1; term <= level + 1; ++term) {
        const int leader = chance.below(count);
        if (2 * std::ranges::count_if(logs, [&](const Terms& voter) { return isUpToDate(logs[leader], voter); }) <=
            count)
            continue;
        logs[leader].insert(logs[leader].end(), chance.between(1, 2), term);
        for (Terms& log : logs) {
            const Terms sent(logs[leader].begin(), logs[leader].end() - chance.below(2));
            if (chance.below(4) == 0 &&
                (sent.size() > log.size() || !std::equal(sent.begin(), sent.end(), log.begin())))
                log = sent;
        }
    }
    std::string text = "protocol raft {until=0}\n";
    for (int number = 0; const Terms& log : logs)
        text += say("S%1 {terms=\"%2\"}:\n", ++number, join(wordsFor(log, toWord<int>), " "));
    const int crashed = chance.between(1, count);
    return level == 3 ? text + say("crash S%1 @0\n", crashed) : text;
}

Table<ProcessId, Terms> finalLogs(const Diagram& diagram) {
    Table<ProcessId, Terms> logs(diagram.processes.size());
    for (const ProcessId p : logs.ids())
        for (const LogEntry& entry : logOfTerms(findValue(diagram.processes[p].variables, "terms")).value_or(RaftLog()))
            logs[p].push_back(entry.term);
    for (const Said& said : outputsOf(*diagram.simulation, Said::Kind::Store)) {
        logs[said.process].resize(said.item);
        logs[said.process].back() = said.numbers[0];
    }
    return logs;
}

DocumentPtr pictureOfLogs(const Diagram& diagram, const Table<ProcessId, Terms>& logs) {
    Diagram drawn;
    for (const ProcessId p : logs.ids()) {
        drawn.processes.add({diagram.processes[p].name});
        for (int index = 0; const int term : logs[p]) {
            const EventId entry = appendEvent(drawn, p, toWord(term));
            drawn.events[entry].time = 0.5 * ++index;
            drawn.styles[entry].shape = EventShape::Box;
        }
        if (diagram.simulation->down[p])
            drawn.marks.push_back({Mark::Kind::Crash, p, Moment::at(0.5 * static_cast<double>(logs[p].size() + 1))});
    }
    return redrawn(std::move(drawn));
}

/// "2" for "2/3" and "2 of 3".
std::string withoutTotal(const std::string& answer) {
    const Phrase phrase(answer);
    const int total = phrase[1].among("out") ? 3 : 2;
    const bool share =
        phrase[0].isNumber() && phrase[total - 1].among("/ of") && phrase[total].isNumber() &&
        (phrase.size() == total + 1 || (phrase.size() == total + 2 && phrase[total + 1].among("votes servers .")));
    return share ? phrase[0].text : answer;
}

/// Also by their numbers, as a range, with "or" between them, or as all but some.
std::optional<std::set<int>> readServers(const std::string& answer, const Strings& names) {
    Vocabulary vocabulary = vocabularyOf(names);
    for (int index = 0; index < std::ssize(names); ++index)
        if (names[index].size() == 2 && names[index][0] == 'S') vocabulary.emplace_back(names[index].substr(1), index);
    std::string text = replaced(replaced(folded(answer), " or ", ", "), "..", "-");
    bool others = text == "all" || text == "all of them";
    for (const std::string_view opening : {"all but ", "all except "})
        if (text.starts_with(opening)) std::tie(text, others) = std::pair(text.substr(opening.size()), true);
    text = text.substr(0, text.find(", not "));
    std::set<int> named;
    if (const Phrase phrase(text, vocabulary); phrase.has("- to →")) {
        if (phrase.size() != 3 || !phrase[0].isName() || !phrase[2].isName()) return std::nullopt;
        for (int index = phrase[0].name; index <= phrase[2].name; ++index) named.insert(index);
    } else if (const auto list = readList(text, vocabulary, "can could win wins only either both")) {
        named = {list->begin(), list->end()};
    } else if (!others || !text.starts_with("all")) {
        return std::nullopt;
    }
    std::set<int> meant;
    for (int index = 0; index < std::ssize(names); ++index)
        if (named.contains(index) != others) meant.insert(index);
    return meant;
}

/// The blanks before it have the votes of each of `names`.
Blank winnersBlank(const Strings& names, const std::vector<int>& votes, int majority) {
    const auto winnersBy = [=](const auto& counts) {
        std::set<int> winners;
        for (int index = 0; index < std::ssize(names); ++index)
            if (counts[index] >= majority) winners.insert(index);
        return winners;
    };
    const auto judge = [=](const std::string& answer, const Answers& all) {
        const std::optional<std::set<int>> given = readServers(answer, names);
        if (!given) return unreadable(say("Name the servers, or write none."));
        if (given == winnersBy(votes)) return right();
        std::vector<double> own;
        for (const std::string& count : std::span(all).first(names.size()))
            if (const std::optional<double> number = readNumber(withoutTotal(count))) own.push_back(*number);
        return own.size() == names.size() && given == winnersBy(own)
                   ? follows()
                   : wrong(say("A winner needs a majority of all servers, whether they are up or not."));
    };
    Blank blank{say("Can win"),
                Blank::Form::Set,
                wordsText(wordsFor(winnersBy(votes), [&](int index) { return names[index]; })),
                say("A majority is %1 votes.", majority),
                {},
                judge,
                names};
    for (int index = 0; index < std::ssize(names); ++index) blank.needs.push_back(index);
    return blank;
}

std::string poseRaftElection(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const DocumentPtr simulated = problem.truth;
    const Diagram& diagram = simulated->diagram;
    const Simulation* run = runOf(problem, "raft");
    if (!run) return say("this question needs a run of 'protocol raft'");
    const Table<ProcessId, Terms> logs = finalLogs(diagram);
    if (std::ranges::any_of(logs, [](const Terms& log) { return log.size() > 12; }) ||
        std::ranges::all_of(logs, &Terms::empty))
        return say("this question needs logs of at most 12 entries, of which one is not empty");
    Strings names;
    std::vector<int> votes;
    for (const ProcessId candidate : logs.ids()) {
        if (run->down[candidate]) continue;
        Strings voters;
        int byLength = 0;
        for (const ProcessId voter : logs.ids()) {
            if (run->down[voter]) continue;
            if (isUpToDate(logs[candidate], logs[voter])) voters.push_back(diagram.processes[voter].name);
            byLength += logs[candidate].size() >= logs[voter].size() ? 1 : 0;
        }
        names.push_back(diagram.processes[candidate].name);
        const int count = votes.emplace_back(voters.size());
        problem.blanks.push_back(
            numberBlank(say("Votes for %1", names.back()), toWord(count),
                        count == 1 ? say("It gets only its own.") : say("It gets those of %1.", listOf(voters)),
                        {{1.0 * byLength, Slip::LongestLog,
                          say("You compared the lengths. The term of the last entry comes first.")},
                         {count - 1.0, Slip::ForgotOwnVote,
                          say("Have you counted its own vote, and those of logs that are the same?")}}));
        problem.blanks.back().judge = [judge = problem.blanks.back().judge](const std::string& answer,
                                                                            const Answers& all) {
            return judge(withoutTotal(answer), all);
        };
        for (const ProcessId other : logs.ids())
            if (!run->down[other] && logs[other].size() < logs[candidate].size() &&
                !isUpToDate(logs[candidate], logs[other]))
                problem.pointed = true;
    }
    if (names.empty()) return say("this question needs a server that is up at the end");
    problem.blanks.push_back(winnersBlank(names, votes, logs.size() / 2 + 1));
    problem.question = say("Each line is the log of a Raft server, and each box holds the term of an entry.") +
                       (std::ssize(names) < logs.size() ? ' ' + say("A star is a crash.") : "") + ' ' +
                       say("One server stands for a new term, and hears from all that are up. How many votes would "
                           "each get, with its own? And who can win?");
    problem.hints = {say("A server votes only for a log that is at least as up to date as its own."),
                     say("Compare the terms of the last entries. Only if those are equal does the longer log win.")};
    problem.truth = problem.shown = pictureOfLogs(diagram, logs);
    problem.nameless = true;
    return {};
}

} // namespace

Topic paxosValueTopic() {
    return {"paxos-value", "A proposer's value", generatePaxosValue, posePaxosValue};
}

Topic raftElectionTopic() {
    return {"raft-election", "Who can win in Raft", generateRaftElection, poseRaftElection, true};
}

} // namespace lightcone
