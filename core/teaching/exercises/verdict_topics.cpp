#include "core/model/wording.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/topics.h"
#include "core/teaching/explain/histories.h"
#include "core/text/cursor.h"
#include "core/text/operation_text.h"

#include <algorithm>
#include <numeric>

namespace lightcone {
namespace {

std::string letter(int process) {
    return std::string(1, static_cast<char>('A' + process));
}

/// `mistake` is what the other answer gets. `yes` and `no` are further words that say so.
Blank verdictBlank(std::string prompt, bool holds, const Marking& mistake, const std::string& yes,
                   const std::string& no) {
    const auto judge = [=](int chosen) { return (chosen == 0) == holds ? right() : mistake; };
    const auto read = [=](const std::string& answer) {
        const Judgement said = readJudgement(answer, {}, yes, no);
        return said.yes && !said.hedged ? judge(*said.yes ? 0 : 1) : unreadable(say("Write yes or no."));
    };
    return choiceBlank(std::move(prompt), {say("yes"), say("no")}, holds ? 0 : 1, judge, read);
}

Blank verdictBlank(std::string prompt, const Verdict& verdict, const Marking& mistake, const std::string& word) {
    Blank blank =
        verdictBlank(std::move(prompt), verdict.holds == true, mistake, "holds kept " + word, "fails broken violated");
    blank.working = verdict.summary.text;
    for (const Sentence& reason : verdict.reasons) blank.working += ' ' + reason.text;
    return blank;
}

bool isMixed(const Problem& problem) {
    return std::ranges::any_of(problem.blanks, [&](const Blank& blank) { return blank.key != problem.blanks[0].key; });
}

/// Reads and writes of distinct values, of which the reads return anything that is written. One may be of `?`.
std::string generateHistory(Chance& chance, int level, bool asking) {
    const int processes = level == 1 ? 2 : 3;
    const int keys = level == 3 ? 2 : 1;
    const int writes = keys + 1;
    std::vector<int> plan(writes + (asking ? level : level + 1));
    std::iota(plan.begin(), plan.end(), 0);
    chance.shuffle(plan);
    std::vector<int> free(processes);
    std::string text = "history {start=0}\nprocesses";
    for (int p = 0; p < processes; ++p) text += ' ' + letter(p);
    for (int turn = 0; const int index : plan) {
        const int p = turn < processes ? turn : chance.below(processes);
        const int from = std::max(free[p], turn++) + chance.below(2);
        const int until = from + chance.between(1, 3);
        free[p] = until + 1;
        // Values 1 and 2 go to x, and 3 to y. No return is at the very time of a call.
        const int value = index < writes ? index + 1 : chance.below(writes + keys);
        const char* key = value >= 3 ? "y" : "x";
        const std::string result = asking && index == writes ? "?" : toWord(value == 4 ? 0 : value);
        text += fillIn(index < writes ? "\nop %1 @%2 @%3.5 \"write(%4, %5)\"" : "\nop %1 @%2 @%3.5 \"read(%4) -> %5\"",
                       {letter(p), toWord(from), toWord(until), key, result});
    }
    return text + '\n';
}

/// The slip is to have judged by another model, which gives the other answer.
Marking otherModel(Model model, bool holds, const std::function<std::optional<bool>(Model)>& under) {
    using enum Model;
    if (model == Sequential && holds && under(Linearizable) == false)
        return wrong(say("You kept to real time. Sequential consistency keeps only each process's order."),
                     Slip::KeptRealTime);
    if (model == Causal && holds && under(Sequential) == false)
        return wrong(say("You looked for one order for all. Here each process may have its own."), Slip::OneOrder);
    if ((model == Linearizable || model == Regular) && !holds && under(Sequential) == true)
        return wrong(say("You left out real time. What returns before another is called must come first."),
                     Slip::IgnoredRealTime);
    if (model == Regular && holds && under(Linearizable) == false)
        return wrong(say("A regular register judges each read by itself, whatever other reads return."),
                     Slip::OneOrder);
    return wrong(say("Go through each read, and ask which write it has its value from."));
}

constexpr const char* modelAdjectives[] = {"linearizable", "sequentially consistent", "causally consistent", "regular"};

std::string poseModels(Problem& problem, Chance& /*chance*/, int level) {
    const Diagram& diagram = problem.truth->diagram;
    const auto& history = problem.truth->analysis.history;
    if (!history) return say("this diagram has no operations to ask about");
    problem.question =
        say("Each bar is an operation, from its call to its return. Every key starts as %1. Which models "
            "does this history meet? Write yes or no.",
            shownValue(diagram.history.start));
    problem.hints = {
        say("Find the write from which each read has its value. No other write to that key may come between."),
        say("Linearizable needs a point on each bar. Sequential may slide whole lines against each other.")};
    for (const Model model : std::span(allModels).first(level + 1)) {
        const Verdict verdict = describeModel(diagram, *history, model);
        if (!verdict.holds) continue;
        const std::string adjective = say(modelAdjectives[static_cast<int>(model)]);
        problem.blanks.push_back(
            verdictBlank(say("It is %1", adjective), verdict,
                         otherModel(model, *verdict.holds, [&](Model m) { return (*history)[m].holds; }), adjective));
    }
    // With two models, only one mixture can occur, so the others must be let in too.
    const bool fed =
        std::ranges::none_of(allModels, [&](Model m) { return static_cast<bool>((*history)[m].culprits.unfed); });
    problem.pointed = fed && (level == 1 || isMixed(problem));
    return {};
}

std::string poseReads(Problem& problem, Chance& /*chance*/, int level) {
    const Diagram& diagram = problem.truth->diagram;
    const auto& history = problem.truth->analysis.history;
    if (!history || history->asked.empty()) return say("this diagram has no read of ? to ask about");
    const OperationId read = history->asked.front();
    const std::string name = operationName(diagram, read);
    std::set<std::string> values{shownValue(diagram.history.start)};
    for (const Operation& other : diagram.operations)
        if (other.key == diagram.operations[read].key && !other.asked && values.size() < 4)
            values.insert(shownValue(other.value));
    problem.question = say(
        "Every key starts as %1. What can the read %2 return, if the history is to keep each model? Write yes or no.",
        shownValue(diagram.history.start), name);
    problem.hints = {say("Try each value in turn: put the read just after the write of that value."),
                     say("The other reads must still get what they return.")};
    const Model second = level == 3 ? Model::Regular : Model::Sequential;
    bool mixed = false;
    for (const Model model : {Model::Linearizable, second}) {
        for (const std::string& value : values) {
            const auto under = [&](Model m) -> std::optional<bool> {
                const auto& possible = (*history)[m].possible;
                if (possible.empty() || !possible[0]) return std::nullopt;
                return std::ranges::count(*possible[0], value) > 0;
            };
            const std::optional<bool> can = under(model);
            if (!can) continue;
            Blank& blank = problem.blanks.emplace_back(verdictBlank(
                say("If %1, %2 can return %3", say(modelAdjectives[static_cast<int>(model)]), name, value), *can,
                otherModel(model, *can, under), "can could possible", "impossible cannot can't couldn't"));
            blank.working = describeAskedReads(diagram, *history, model).front().text;
            blank.subjects = {read};
            mixed = mixed || can != under(Model::Linearizable);
        }
    }
    problem.pointed = mixed && (*history)[Model::Linearizable].holds == true;
    return {};
}

/// Everyone delivers everything, and its own at once.
std::string generateBroadcasts(Chance& chance, int level) {
    const int processes = level == 1 ? 2 : 3;
    const int count = level == 2 ? 2 + chance.below(2) : 3;
    std::vector<std::vector<int>> waiting(processes);
    Strings lines(processes);
    Strings deliveries(count);
    std::vector<int> events(processes);
    std::string broadcasts;
    for (int sent = 0, open = count * processes; open > 0;) {
        const int p = chance.below(processes);
        const bool sends = sent < count && chance.below(level == 3 ? 4 : 2) == 0;
        if (!sends && waiting[p].empty()) continue;
        const std::string event = ' ' + std::string(1, static_cast<char>('a' + p)) + toWord(++events[p]);
        lines[p] += event;
        --open;
        if (sends) {
            broadcasts += "broadcast m" + toWord(sent + 1) + ':' + event + '\n';
            for (int other = 0; other < processes; ++other)
                if (other != p) waiting[other].push_back(sent);
            deliveries[sent++] += event;
        } else {
            const auto chosen = waiting[p].begin() + chance.below(std::ssize(waiting[p]));
            deliveries[*chosen] += event;
            waiting[p].erase(chosen);
        }
    }
    std::string text;
    for (int p = 0; p < processes; ++p) text += letter(p) + ':' + lines[p] + '\n';
    text += broadcasts;
    for (int m = 0; m < count; ++m) text += "deliver m" + toWord(m + 1) + ':' + deliveries[m] + '\n';
    return text;
}

std::string poseBroadcastOrder(Problem& problem, Chance& /*chance*/, int level) {
    const Document& truth = *problem.truth;
    if (!truth.analysis.broadcasts || truth.diagram.simulation)
        return say("this diagram has no drawn broadcast to ask about");
    const auto holds = [&](Property property) { return (*truth.analysis.broadcasts)[property].holds == true; };
    problem.question =
        say("A square is a broadcast, and a diamond a delivery. Which orders does this run keep? Write yes or no.");
    problem.hints = {say("Write down the order in which each process delivers."),
                     say("FIFO compares messages of one sender. Causal adds what the sender had delivered. Total "
                         "compares the processes with each other.")};
    const auto ask = [&](Property property, const char* prompt, const char* word, const Marking& mistake) {
        problem.blanks.push_back(
            verdictBlank(say(prompt), verdictOn(truth.diagram, truth.analysis, verdictOf(property)), mistake, word));
    };
    using enum Property;
    ask(Fifo, "It keeps FIFO order", "fifo",
        holds(Fifo) && !holds(Causal)
            ? wrong(say("FIFO order compares only the messages of one sender."), Slip::AcrossSenders)
            : wrong(say("Take each sender's messages, and follow them on every line.")));
    Marking causal = wrong(say("Ask what each sender had broadcast or delivered before it broadcast."));
    if (holds(Causal) && !holds(Total))
        causal = wrong(say("Concurrent broadcasts may be delivered in different orders."), Slip::OneOrder);
    else if (holds(Fifo) && !holds(Causal))
        causal = wrong(say("What a sender has delivered also comes before its broadcast."), Slip::SenderOnly);
    ask(Causal, "It keeps causal order", "causal", causal);
    ask(Total, "It keeps total order", "total", wrong(say("Compare the order of delivery on each pair of lines.")));
    problem.pointed = isMixed(problem) || level == 1;
    return {};
}

constexpr std::string_view secondRun = "# The second run\n";

/// By twice their times: the number of each message, and whether it is sent there.
using PlannedLine = std::map<int, std::pair<int, bool>>;

std::string spellRun(const std::vector<PlannedLine>& lines, const std::vector<std::pair<int, int>>& ends, int lost,
                     const std::string& prime) {
    std::string text;
    std::map<std::pair<int, bool>, std::string> names;
    text += prime.empty() ? "" : secondRun;
    Strings members;
    for (int p = 0; p < std::ssize(lines); ++p) {
        text += members.emplace_back(letter(p) + prime) + ':';
        for (int index = 0; const auto& [half, end] : lines[p])
            text += ' ' + (names[end] = static_cast<char>('a' + p) + toWord(++index) + prime) + '@' + toWord(half / 2) +
                    (half % 2 == 0 ? "" : ".5");
        text += '\n';
    }
    for (int m = 0; m < std::ssize(ends); ++m)
        text += names[{m, true}] + " -> " + (m == lost ? members[ends[m].second] + " lost" : names[{m, false}]) +
                " \"m" + toWord(m + 1) + "\"\n";
    text += "group " + join(members, " ") + (prime.empty() ? " \"Run 1\"\n" : " \"Run 2\"\n");
    return text;
}

/// The same messages are sent in both runs. They take other times in the second, and one may be lost.
std::string generateTwoRuns(Chance& chance, int level) {
    const int processes = level == 1 ? 2 : 3;
    std::vector<std::pair<int, int>> ends;
    std::vector<int> delays;
    for (int m = 0; m < level + 2; ++m) {
        const int from = chance.below(processes);
        ends.emplace_back(from, from == 1 ? chance.below(processes - 1) * 2 : 1);
        delays.push_back(chance.below(3));
    }
    std::string text;
    for (const std::string prime : {"", "'"}) {
        const int lost = prime.empty() ? -1 : chance.below(2 * std::ssize(ends));
        // Sends are at whole times, and receives between them.
        std::vector<PlannedLine> lines(processes);
        for (int m = 0; m < std::ssize(ends); ++m) {
            lines[ends[m].first][2 * m + 2] = {m, true};
            int arrival = 2 * m + 3 + 2 * (prime.empty() || chance.below(2) == 0 ? delays[m] : chance.below(3));
            while (lines[ends[m].second].contains(arrival)) arrival += 2;
            if (m != lost) lines[ends[m].second][arrival] = {m, false};
        }
        text += spellRun(lines, ends, lost, prime);
    }
    return text;
}

std::string poseTwoRuns(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const std::string& text = problem.truth->text;
    const std::size_t split = text.find(secondRun);
    if (split == std::string::npos)
        return say("this topic makes its own pairs of runs; 'lightcone compare' judges yours");
    const Document first = resolveDocument(text.substr(0, split));
    Document second = resolveDocument(text.substr(split));
    if (!first.ok() || !second.ok()) return say("the two runs are not complete by themselves");
    for (Process& process : second.diagram.processes) process.name = replaced(process.name, "'", "");
    const ViewComparison comparison = compareViews(first.diagram, second.diagram);
    const Sentences reasons = describeViews(first.diagram, second.diagram, comparison);
    problem.question = say("These are two runs of the same processes; A' is A in the second. No process has a clock. "
                           "Which can tell the runs apart? Write yes or no.");
    problem.hints = {say("A process knows only what it sends and receives, and in which order."),
                     say("Read each line by itself, from left to right, and compare it with its twin.")};
    bool tempting = false;
    for (std::size_t index = 0; const ViewComparison::Entry& entry : comparison.processes) {
        Marking mistake = wrong(say("Compare its two lines event by event."));
        for (int at = 1; !entry.difference && at <= first.diagram.processes[entry.first].events.size(); ++at) {
            const EventId twin = second.diagram.eventAt(entry.second, at);
            if (second.diagram.events[twin].time != first.diagram.events[first.diagram.eventAt(entry.first, at)].time)
                mistake = wrong(say("Without a clock, it cannot see when something happens."), Slip::SawTiming);
            for (const MessageId m : second.diagram.sentAt[twin])
                if (!second.diagram.messages[m].receive)
                    mistake = wrong(say("A sender does not see what becomes of its message."), Slip::SawLoss);
        }
        tempting = tempting || mistake.slip != Slip::None;
        problem.blanks.push_back(verdictBlank(say("%1 can tell them apart", entry.name), entry.difference.has_value(),
                                              mistake, "can could distinguishable",
                                              "cannot can't couldn't indistinguishable"));
        problem.blanks.back().working = reasons[index++].text;
    }
    problem.pointed = tempting && isMixed(problem);
    return {};
}

} // namespace

Topic modelsTopic() {
    return {"models", "Which consistency models a history meets",
            [](Chance& chance, int level) { return generateHistory(chance, level, false); }, poseModels, true};
}

Topic readsTopic() {
    return {"reads", "What a read can return",
            [](Chance& chance, int level) { return generateHistory(chance, level, true); }, poseReads, true};
}

Topic broadcastOrderTopic() {
    return {"broadcast-order", "Which order a broadcast keeps", generateBroadcasts, poseBroadcastOrder, true};
}

Topic twoRunsTopic() {
    return {"two-runs", "Who can tell two runs apart", generateTwoRuns, poseTwoRuns, true};
}

} // namespace lightcone
