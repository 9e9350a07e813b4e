#include "core/exercises/answers.h"
#include "core/exercises/topics.h"
#include "core/explain/protocol_story.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>

// Cristian, Berkeley and NTP by numbers. The simulator works them out.

namespace lightcone {
namespace {

/// The first process that has a result, in a run of that protocol with one `do` line.
ProcessId solver(const Problem& problem, std::string_view protocol, const std::string& key) {
    const auto& run = problem.truth->diagram.simulation;
    if (!run || run->scenario.protocol != protocol || run->scenario.commands.size() != 1) return {};
    const ProcessId p = run->scenario.commands[0].process;
    return run->results[p].contains(key) ? p : ProcessId();
}

std::string needsRun(const char* protocol) {
    return say("this question needs a finished run of 'protocol %1' with one 'do' line", protocol);
}

double numberOf(const Simulation& run, ProcessId p, const std::string& key) {
    return std::get<double>(run.results[p].at(key));
}

/// The lines of the working that hold some words.
std::string workingOn(const Simulation& run, const std::string& words) {
    std::vector<std::string> lines;
    for (const std::string& line : run.working)
        if (line.find(words) != std::string::npos) lines.push_back(line.substr(line.find(": ") + 2));
    return join(lines, " ");
}

/// The readings stay. The adjustments go, each of which is the last line of its label.
void showReadings(Problem& problem) {
    Diagram diagram = problem.truth->diagram;
    for (const Simulation::Adjustment& adjustment : diagram.simulation->adjustments) {
        std::string& label = diagram.events[diagram.simulation->steps[adjustment.step].event].label;
        label.resize(label.rfind('\n') == std::string::npos ? 0 : label.rfind('\n'));
    }
    for (Message& message : diagram.messages) message.amounts.clear();
    problem.solution = protocolStory(problem.truth->diagram);
    problem.shown = redrawn(std::move(diagram));
}

std::string generateCristian(Chance& chance, int level) {
    std::string text =
        say("protocol cristian {samples=%1, every=30, min=%2}\nprocesses Client Server\ndo Client @0 sync Server\n",
            level, level == 1 ? 0 : chance.between(2, 4));
    text += say("clock Client {offset=%1}\n", 10 * chance.between(10, 50));
    text += say("clock Server {offset=%1}\n", chance.between(520, 900));
    for (int number = 1; number <= level; ++number)
        for (const char* channel : {"Client -> Server", "Server -> Client"})
            text += say("message %1 of %2 {delay=%3}\n", number, channel, chance.between(5, 11));
    return text;
}

std::string poseCristian(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const ProcessId client = solver(problem, "cristian", "estimate");
    if (!client) return needsRun("cristian");
    const Simulation& run = *problem.truth->diagram.simulation;
    const double least = run.scenario.options.number("min");
    const double trip = numberOf(run, client, "round_trip");
    const double reading = numberOf(run, client, "estimate") - trip / 2;
    problem.question =
        say("%1 uses Cristian's algorithm. Each event shows its own process's clock, and no message takes less than "
            "%2. Take the best exchange: what is its round trip, "
            "what does the client estimate the server's clock to be when that reply arrives, and how accurate is that?",
            problem.truth->diagram.processes[client].name, readingText(run, least));
    problem.hints = {say("The best exchange has the least round trip, measured on the client's clock."),
                     say("The reply took half of it, give or take what the least delay leaves open.")};
    const auto withHalf = [](double base) {
        return [base](const Answers& all) {
            return readNumber(all[0]) ? std::optional(base + *readNumber(all[0]) / 2) : std::nullopt;
        };
    };
    const std::string whole = say("You used the whole round trip. The reply took about half of it.");
    problem.blanks = {
        numberBlank(say("Round trip"), readingText(run, trip), workingOn(run, say("Round trip"))),
        numberBlank(say("Estimate"), readingText(run, reading + trip / 2), workingOn(run, say("Estimate")),
                    {{reading + trip, Slip::WholeRoundTrip, whole}}, withHalf(reading)),
        numberBlank(say("Accuracy, ±"), readingText(run, trip / 2 - least), workingOn(run, say("Accuracy")),
                    {{trip - least, Slip::WholeRoundTrip, whole}}, withHalf(-least))};
    showReadings(problem);
    std::set<double> trips;
    for (MessageId m(0); m.value + 1 < run.sendings.size(); m = m + 2)
        trips.insert(run.sendings[m + 1].due - run.sendings[m].sent);
    problem.pointed =
        static_cast<double>(trips.size()) == run.scenario.options.number("samples") && std::fmod(trip, 2) == 0;
    return {};
}

std::string generateBerkeley(Chance& chance, int level) {
    const int master = chance.between(20, 90) * 10;
    std::string text =
        say("protocol berkeley %1\nnetwork {delay=%2}\nMaster:\nclock Master {offset=%3}\ndo Master @0 sync\n",
            level == 1 ? "" : "{threshold=30}", level == 3 ? 2 : 1, master);
    const int others = level == 1 ? 2 : 3;
    const int outlier = level == 1 ? -1 : chance.below(others);
    for (int p = 0; p < others; ++p)
        text += say("%1:\nclock %1 {offset=%2}\n", std::string(1, static_cast<char>('A' + p)),
                    master + (p == outlier ? chance.between(40, 90) : chance.between(-25, 25)));
    return level == 3 ? text + "link Master <-> A {delay=1}\nlink Master <-> C {delay=3}\n" : text;
}

std::string poseBerkeley(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const ProcessId master = solver(problem, "berkeley", "average");
    if (!master) return needsRun("berkeley");
    const Diagram& diagram = problem.truth->diagram;
    const Simulation& run = *diagram.simulation;
    const double average = numberOf(run, master, "average");
    problem.question =
        say("%1 runs the Berkeley algorithm. Each event shows its own process's clock. It adds half the round trip to "
            "each reading, and averages the differences from its own clock, its own 0 included.",
            diagram.processes[master].name);
    if (run.scenario.options.has("threshold"))
        problem.question += ' ' + say("It ignores a difference of more than %1.",
                                      readingText(run, run.scenario.options.number("threshold")));
    problem.question += ' ' + say("What is the average, and by how much must each clock move?");
    problem.hints = {
        say("A difference is the reading, plus half the round trip, less the master's clock when the reading arrives."),
        say("Everyone, ignored or not, moves by the average less its own difference.")};
    double sum = 0;
    std::set<double> differences;
    problem.blanks.emplace_back();
    for (const ProcessId p : diagram.processes.ids()) {
        if (!run.results[p].contains("difference")) continue;
        const double difference = numberOf(run, p, "difference");
        const std::string& name = diagram.processes[p].name;
        sum += difference;
        differences.insert(difference);
        problem.blanks.push_back(numberBlank(
            say("%1 moves by", name), readingText(run, average - difference), workingOn(run, say("%1 gets", name)),
            {{difference - average, Slip::WrongSign, say("The sign is wrong: a clock that is ahead must go back.")}},
            [difference](const Answers& all) {
                return readNumber(all[0]) ? std::optional(*readNumber(all[0]) - difference) : std::nullopt;
            }));
    }
    const double naive = sum / static_cast<double>(problem.blanks.size() - 1);
    problem.blanks[0] =
        numberBlank(say("Average"), readingText(run, average),
                    workingOn(run, say("Difference")) + ' ' + workingOn(run, say("Average")),
                    {{naive, Slip::KeptOutlier, say("You averaged in a clock that is too far off to count.")}});
    showReadings(problem);
    problem.pointed = average == std::round(average) && !differences.contains(average) &&
                      differences.size() + 1 == problem.blanks.size();
    return {};
}

std::string generateNtp(Chance& chance, int level) {
    std::string text = say("protocol ntp {samples=%1, every=24, reply_after=%2}\nprocesses A B\ndo A @0 sync B\n",
                           level == 3 ? 2 : 1, chance.between(3, 6));
    const int client = chance.between(10, 60) * 10;
    text += say("clock A {offset=%1}\nclock B {offset=%2}\n", client,
                client + (level == 1 ? chance.between(5, 40) : chance.between(-40, 40)));
    for (int number = 1; number <= (level == 3 ? 2 : 1); ++number)
        for (const char* channel : {"A -> B", "B -> A"})
            text += say("message %1 of %2 {delay=%3}\n", number, channel, chance.between(3, 8));
    return text;
}

std::string poseNtp(Problem& problem, Chance& /*chance*/, int /*level*/) {
    const ProcessId client = solver(problem, "ntp", "offset");
    if (!client) return needsRun("ntp");
    const Simulation& run = *problem.truth->diagram.simulation;
    const double offset = numberOf(run, client, "offset");
    const double delay = numberOf(run, client, "delay");
    problem.question =
        say("%1 uses NTP. Find the offset (the server's clock less its own), the delay of both ways together, and "
            "the range in which the true offset lies. Of several exchanges, the one with the least delay counts.",
            problem.truth->diagram.processes[client].name);
    problem.hints = {say("The delay is the client's wait less the server's."),
                     say("T2 − T1 is the offset plus one way, and T3 − T4 is the offset less the other.")};
    const auto bound = [&](const std::string& prompt, double side) {
        return numberBlank(prompt, readingText(run, offset + side * delay / 2), workingOn(run, say("true offset")),
                           {{offset + side * delay, Slip::WholeRoundTrip,
                             say("You used the whole delay. The error is at most half of it.")}},
                           [side](const Answers& all) {
                               return readNumber(all[0]) && readNumber(all[1])
                                          ? std::optional(*readNumber(all[0]) + side * *readNumber(all[1]) / 2)
                                          : std::nullopt;
                           });
    };
    problem.blanks = {numberBlank(say("Offset"), readingText(run, offset), workingOn(run, say("Offset")),
                                  {{-offset, Slip::WrongSign,
                                    say("The sign is wrong: the offset is the server's clock less the client's.")}}),
                      numberBlank(say("Delay"), readingText(run, delay), workingOn(run, say("Delay"))),
                      bound(say("True offset, at least"), -1), bound(say("True offset, at most"), 1)};
    showReadings(problem);
    std::set<double> delays;
    for (MessageId m(0); m.value + 1 < run.sendings.size(); m = m + 2)
        delays.insert(run.sendings[m].due - run.sendings[m].sent + run.sendings[m + 1].due - run.sendings[m + 1].sent);
    problem.pointed = offset != 0 && offset == std::round(offset) && run.adjustments.front().error != 0 &&
                      static_cast<double>(delays.size()) == run.scenario.options.number("samples");
    return {};
}

} // namespace

Topic cristianTopic() {
    return {"cristian", "Cristian's algorithm", generateCristian, poseCristian};
}

Topic berkeleyTopic() {
    return {"berkeley", "The Berkeley algorithm", generateBerkeley, poseBerkeley};
}

Topic ntpTopic() {
    return {"ntp", "NTP", generateNtp, poseNtp};
}

} // namespace lightcone
