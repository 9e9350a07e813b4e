#include "core/formats/sheets/submission.h"
#include "core/model/names.h"
#include "core/model/simulation.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/marking.h"
#include "core/theory/lattice/runs.h"
#include "tests/support/check.h"
#include "tests/support/histories.h"
#include "tests/support/random_diagram.h"
#include "tests/support/scenarios.h"

#include <QCryptographicHash>
#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

namespace {

using Before = std::vector<std::vector<bool>>;

Problem problemOf(std::string_view topic, int seed) {
    return *pose({topicNamed(topic), seed % 3 + 1, seed}).problem;
}

Answers keyOf(const Problem& problem) {
    return wordsFor(problem.blanks, [](const Blank& blank) { return blank.key; });
}

Problem about(const std::string& text, const char* topic) {
    return *pose({topicNamed(topic), 0, 1}, {std::make_shared<const Document>(read(text))}).problem;
}

bool closed(const Diagram& diagram, const Before& before, const Frontier& cut) {
    for (const EventId a : diagram.events.ids())
        for (const EventId b : diagram.events.ids())
            if (before[a.value][b.value] && inside(diagram, cut, b) && !inside(diagram, cut, a)) return false;
    return true;
}

/// The least stamps that respect the steps, found by raising them until nothing changes.
Answers bruteLamport(const Diagram& diagram) {
    std::vector<std::int64_t> stamps(diagram.events.size());
    for (int round = 0; round < diagram.events.size(); ++round) {
        for (const EventId e : diagram.events.ids()) {
            const std::int64_t step = diagram.processes[diagram.processOf(e)].clock.step;
            stamps[e.value] = std::max(stamps[e.value], (diagram.previous(e) ? stamps[e.value - 1] : 0) + step);
        }
        for (const Message& m : diagram.messages)
            stamps[m.receive.value] = std::max(stamps[m.receive.value], stamps[m.send.value] + 1);
    }
    return wordsFor(stamps, toWord<std::int64_t>);
}

Answers bruteVectors(const Diagram& diagram, const Before& before) {
    Answers answers;
    for (const EventId e : diagram.events.ids()) {
        std::vector<int> vector(diagram.processes.size());
        for (const EventId f : diagram.events.ids())
            if ((f == e || before[f.value][e.value]) &&
                (diagram.convention == Convention() || diagram.receivedAt[f].empty()))
                ++vector[diagram.processOf(f).value];
        answers.push_back(vectorText(vector));
    }
    return answers;
}

/// Pins each marker as early as the cut and FIFO allow, and lets the algorithm itself say what it records.
bool recordable(const Diagram& diagram, EventId start, const Frontier& cut) {

    SnapshotPlan plan{.starts = {{diagram.processOf(start), Moment::after(start)}}};
    for (const Channel channel : channelsOf(diagram)) {
        int gap = cut[channel.to];
        for (const MessageId m : diagram.messages.ids())
            if (diagram.channelOf(m) == channel && inside(diagram, cut, diagram.messages[m].send))
                gap = std::max(gap, diagram.indexOf(diagram.messages[m].receive));
        plan.pins.push_back({channel, Moment::after(diagram.eventAt(channel.to, gap))});
    }
    const Snapshot snapshot = takeSnapshot(diagram, plan);
    const auto states = snapshot.run.cycle || !snapshot.valid() || !snapshot.surplus.empty()
                            ? std::nullopt
                            : statesOf(diagram, snapshot);
    return states && states->recorded == cut;
}

Answers bruteSnapshot(const Problem& problem) {
    const Diagram& diagram = problem.truth->diagram;
    Frontier cut = fullCut(diagram);
    const SnapshotPlan::Start& start = diagram.snapshots[SnapshotId(0)].starts[0];
    for (const Marker& marker : problem.truth->analysis.snapshots[SnapshotId(0)].run.markers)
        cut[marker.channel.to] = std::min(cut[marker.channel.to], marker.arrival.gap);
    cut[start.process] = diagram.indexOf(start.moment.event);
    const GlobalState state = globalState(diagram, cut);
    Answers answers = wordsFor(state.variables, [](const Values& values) { return valueText(values[0].value); });
    std::map<Channel, std::vector<std::string>> held;
    for (const MessageId m : diagram.messages.ids()) held[diagram.channelOf(m)];
    for (const MessageId m : state.inTransit) held[diagram.channelOf(m)].push_back(diagram.messages[m].label);
    for (const auto& entry : held) answers.push_back(wordsText(entry.second));
    return answers;
}

/// The numbers in the labels of a process's events, which is all that a student has.
std::vector<double> readingsOn(const Problem& problem, int process) {
    std::vector<double> readings;
    const Diagram& diagram = problem.shown->diagram;
    for (const EventId e : diagram.processes[ProcessId(process)].events)
        for (const QString& line : qs(diagram.events[e].label).split('\n', Qt::SkipEmptyParts))
            readings.push_back(line.section(' ', -1).toDouble());
    return readings;
}

Answers bruteClocks(const Problem& problem, std::string_view topic) {
    const std::vector<double> own = readingsOn(problem, 0);
    const std::vector<double> other = readingsOn(problem, 1);
    const Simulation& run = *problem.truth->diagram.simulation;
    std::vector<double> best{1e9, 1e9};
    for (std::size_t i = 0; i < own.size() && topic != "berkeley"; i += 2) {
        const double trip = own[i + 1] - own[i];
        if (topic == "cristian" && trip < best[0])
            best = {trip, other[i / 2] + trip / 2, trip / 2 - run.scenario.options.number("min")};
        if (topic != "ntp" || trip - (other[i + 1] - other[i]) >= best[1]) continue;
        best = {(other[i] - own[i] + other[i + 1] - own[i + 1]) / 2, trip - (other[i + 1] - other[i]),
                other[i + 1] - own[i + 1], other[i] - own[i]};
    }
    if (topic == "berkeley") {
        const auto& processes = problem.truth->diagram.processes;
        const auto ahead = [&](const Process& p) {
            return (p.clock.offset - processes[ProcessId(0)].clock.offset).toDouble();
        };
        double sum = 0;
        int count = 0;
        for (const Process& p : processes)
            if (std::abs(ahead(p)) <= 30) std::tie(sum, count) = std::pair(sum + ahead(p), count + 1);
        best = {sum / count};
        for (const Process& p : processes) best.push_back(sum / count - ahead(p));
    }
    return wordsFor(best, [](double value) { return formatTime(value); });
}

/// From the closed forms.
Answers bruteElection(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const int count = diagram.processes.size();
    const int start = run.scenario.commands[0].process.value;
    int leader = start;
    int asked = 0;
    int answered = 0;
    for (int p = 0; p < count; ++p) {
        if (run.down[ProcessId(p)]) continue;
        if (priorityOf(diagram, ProcessId(p)) > priorityOf(diagram, ProcessId(leader))) leader = p;
        for (int q = p + 1; p >= start && q < count; ++q, ++asked) answered += run.down[ProcessId(q)] ? 0 : 1;
    }
    const std::string name = diagram.processes[ProcessId(leader)].name;
    if (run.scenario.protocol == "bully") return {name, toWord(asked), toWord(answered), toWord(leader)};
    return {name,
            toWord(count + (run.scenario.options.word("variant") == "collect" ? 0 : (leader - start + count) % count)),
            toWord(count)};
}

/// Plays the arrivals in time order, and after each delivers whatever has all of its sender's past.
Answers bruteDelivery(const Diagram& diagram) {
    std::vector<std::vector<std::string>> delivered(3);
    std::vector<std::vector<std::string>> waiting(3);
    std::map<std::string, std::vector<std::string>> needs;
    for (const EventId e : inTimeOrder(diagram)) {
        auto& done = delivered[diagram.processOf(e).value];
        auto& held = waiting[diagram.processOf(e).value];
        const bool sends = !diagram.sentAt[e].empty();
        held.push_back(diagram.messages[(sends ? diagram.sentAt : diagram.receivedAt)[e][0]].label);
        if (sends) needs[held.back()] = done;
        for (auto next = held.begin(); next != held.end();) {
            const bool free =
                std::ranges::all_of(needs[*next], [&](const auto& need) { return std::ranges::count(done, need) > 0; });
            if (free) done.push_back(*next);
            next = free ? (held.erase(next), held.begin()) : next + 1;
        }
    }
    return wordsFor(delivered, wordsText);
}

std::string bruteRun(const Diagram& diagram, const std::vector<std::string>& order, const Before& before) {
    for (auto first = order.begin(); first != order.end(); ++first)
        for (auto later = first; later != order.end(); ++later)
            if (before[findNamed(diagram.events, *later).value][findNamed(diagram.events, *first).value]) return *first;
    return "consistent";
}

std::string bruteCut(const Diagram& diagram, const Frontier& cut, const Before& before) {
    if (closed(diagram, before, cut)) return "consistent";
    std::string answer;
    for (const Message& m : diagram.messages)
        if (inside(diagram, cut, m.receive) && !inside(diagram, cut, m.send)) answer = "no: " + m.label;
    return answer;
}

std::string bruteBlank(const Problem& problem, std::string_view topic, const Blank& blank, const Before& before) {
    const Diagram& diagram = problem.truth->diagram;
    const int a = blank.subjects.empty() ? 0 : blank.subjects[0].index;
    if (topic == "relation" && before[a][blank.subjects[1].index]) return "->";
    if (topic == "relation") return before[blank.subjects[1].index][a] ? "After" : "||";
    std::vector<std::string> words;
    if (topic == "concurrent") {
        for (const EventId e : diagram.events.ids())
            if (e.value != a && !before[a][e.value] && !before[e.value][a])
                words.insert(words.begin(), diagram.events[e].name);
    } else if (topic == "messages") {
        for (const MessageId m : diagram.messages.ids()) words.push_back(messageName(diagram, m));
    } else if (topic == "cuts") {
        return bruteCut(diagram, diagram.cuts[CutId(a)].frontier, before);
    } else if (topic == "run") {
        return bruteRun(diagram, readWords(blank.prompt), before);
    } else if (topic == "cut-through") {
        for (const EventId e : diagram.events.ids())
            if (!before[a][e.value]) words.push_back(diagram.events[e].name);
    } else {
        const Frontier cut = *readFrontier(diagram, blank.prompt);
        return closed(diagram, before, cut) && recordable(diagram, diagram.notes[0].event, cut) ? "yes" : "no";
    }
    return join(words, "; ");
}

std::string bruteVerdict(const Problem& problem, std::string_view topic, const Blank& blank) {
    const auto asks = [&](const char* words) { return blank.prompt.find(words) != std::string::npos; };
    const Diagram& diagram = problem.truth->diagram;
    bool yes = false;
    if (topic == "two-runs") {
        const auto viewOfLine = [&](const std::string& name) {
            std::string view;
            for (const EventId e : diagram.processes[findNamed(diagram.processes, name)].events)
                view += diagram.messages[(diagram.sentAt[e].empty() ? diagram.receivedAt : diagram.sentAt)[e][0]].label;
            return view;
        };
        yes = viewOfLine(blank.prompt.substr(0, 1)) != viewOfLine(blank.prompt.substr(0, 1) + '\'');
    } else if (topic == "broadcast-order") {
        yes = (*problem.truth->analysis.broadcasts)[asks("FIFO")     ? Property::Fifo
                                                    : asks("causal") ? Property::Causal
                                                                     : Property::Total]
                  .holds == true;
    } else {
        Diagram filled = diagram;
        for (Operation& operation : filled.operations)
            if (std::exchange(operation.asked, false)) operation.value = blank.prompt.substr(blank.prompt.size() - 1);
        const Model weak = asks("causal") ? Model::Causal : Model::Regular;
        yes = bruteModel(filled, asks("linear") ? Model::Linearizable : asks("sequential") ? Model::Sequential : weak);
    }
    return yes ? "Yes." : "no";
}

// The next four read only what a student is shown.

Answers bruteQuorumRead(const Diagram& diagram) {
    Answers answers;
    std::pair<double, std::string> newest{-1, "nil"};
    for (const EventId e : diagram.processes[findNamed(diagram.processes, "R")].events) {
        const EventId answering = diagram.messages[diagram.receivedAt[e][0]].send;
        for (const Message& m : diagram.messages)
            if (m.receive && m.receiver == diagram.processOf(answering) && m.receive < answering)
                newest = std::max(newest, {diagram.events[m.send].time, diagram.events[m.send].label.substr(6)});
        if (!diagram.events[e].label.empty())
            answers.push_back("it returns " + std::exchange(newest, {-1, "null"}).second);
    }
    return answers;
}

Answers bruteBlocked(const Problem& problem) {
    const Diagram& diagram = problem.shown->diagram;
    std::map<ProcessId, std::string> known;
    for (const Message& m : diagram.messages) {
        if (m.label == "NO") known[diagram.processOf(m.send)] = "aborts";
        if (m.receive && (m.label == "COMMIT" || m.label == "ABORT")) known[m.receiver] = m.label;
    }
    for (const Mark& mark : diagram.marks) known.erase(mark.process);
    const bool asks = !known.empty() && problem.question.find("asks all others") != std::string::npos;
    return wordsFor(problem.blanks, [&](const Blank& blank) {
        const auto own = known.find(findNamed(diagram.processes, blank.prompt));
        return own != known.end() ? own->second : asks ? known.begin()->second : "It is blocked.";
    });
}

Answers brutePaxosValue(const Problem& problem) {
    const Diagram& diagram = problem.shown->diagram;
    return wordsFor(problem.blanks, [&](const Blank& blank) {
        const bool chosen = &blank == &problem.blanks.back();
        std::pair<double, char> best{0, chosen ? '-' : problem.question[problem.question.find("like ") + 5]};
        for (const Event& e : diagram.events)
            if (chosen ? 2 * std::ranges::count(diagram.events, e.label, &Event::label) > diagram.processes.size()
                       : blank.prompt.find(diagram.processes[e.process].name) != std::string::npos)
                best = std::max(best, {e.time, e.label[6]});
        return best.second == '-' ? "nothing" : std::string(1, best.second);
    });
}

/// Each stands for election in the simulator.
Answers bruteRaftElection(const Diagram& diagram) {
    std::string servers = "protocol raft {until=3}\n";
    for (const Process& process : diagram.processes) {
        servers += process.name + " {term=9, terms=\"";
        for (const EventId e : process.events) servers += diagram.events[e].label + ' ';
        servers += "\"}:\n";
    }
    for (const Mark& mark : diagram.marks) servers += say("crash %1 @0\n", diagram.processes[mark.process].name);
    Answers answers;
    Strings winners;
    for (const ProcessId p : diagram.processes.ids()) {
        const Diagram run = read(servers + say("do %1 @1 elect", diagram.processes[p].name)).diagram;
        if (run.simulation->down[p]) continue;
        answers.push_back(toWord(1 + std::ranges::count_if(run.messages, [](const Message& m) {
                                     return m.label == "Vote" && m.amounts.empty();
                                 })));
        if (!run.simulation->outputs.empty()) winners.push_back(diagram.processes[p].name);
    }
    answers.push_back(winners.empty() ? "none" : listOf(winners));
    return answers;
}

bool isOnConsensus(std::string_view topic) {
    return topicNamed(topic) >= topicNamed("quorum-read");
}

Answers bruteForce(const Problem& problem, std::string_view topic) {
    const Diagram& diagram = problem.truth->diagram;
    if (topic == "quorum-read") return bruteQuorumRead(problem.shown->diagram);
    if (topic == "blocked") return bruteBlocked(problem);
    if (topic == "paxos-value") return brutePaxosValue(problem);
    if (topic == "raft-election") return bruteRaftElection(problem.shown->diagram);
    if (topicNamed(topic)->judges)
        return wordsFor(problem.blanks, [&](const Blank& blank) { return bruteVerdict(problem, topic, blank); });
    if (topic == "lamport") return bruteLamport(diagram);
    if (topic == "snapshot") return bruteSnapshot(problem);
    if (topic == "election") return bruteElection(diagram);
    if (topic == "delivery") return bruteDelivery(problem.shown->diagram);
    if (diagram.simulation) return bruteClocks(problem, topic);
    const Before before = closure(diagram);
    if (topic == "vector") return bruteVectors(diagram, before);
    return wordsFor(problem.blanks, [&](const Blank& blank) { return bruteBlank(problem, topic, blank, before); });
}

/// Whether some answer to some blank, with all the others right, is diagnosed as that slip and as nothing else.
bool plants(const Problem& problem, Slip slip,
            const std::function<std::vector<std::string>(std::size_t)>& wrongAnswers) {
    for (std::size_t index = 0; index < problem.blanks.size(); ++index) {
        for (const std::string& answer : wrongAnswers(index)) {
            Answers answers = keyOf(problem);
            answers[index] = answer;
            const std::vector<Marking> markings = markAnswers(problem, answers);
            if (markings[index].slip == slip &&
                std::ranges::count_if(markings, &Marking::earns) + 1 == std::ssize(markings))
                return true;
        }
    }
    return false;
}

/// What a student who makes a slip writes at a receive: `rule(own, heard, entry)`, for each entry of the stamp.
template <class Rule> auto slipping(const Problem& problem, Rule rule) {
    return [&problem, rule](std::size_t index) -> std::vector<std::string> {
        const Diagram& diagram = problem.truth->diagram;
        const EventId e(static_cast<int>(index));
        if (diagram.receivedAt[e].empty() || !diagram.previous(e)) return {};
        const auto own = readWords(problem.blanks[index - 1].key);
        const auto heard = readWords(problem.blanks[diagram.messages[diagram.receivedAt[e][0]].send.value].key);
        std::string answer;
        for (int p = 0; p < std::ssize(own); ++p) {
            const int fromOwnEntry = (p - diagram.processOf(e).value + int(own.size())) % int(own.size());
            answer += toWord(rule(std::stoi(own[p]), std::stoi(heard[p]), own.size() == 1 ? 0 : fromOwnEntry)) + ' ';
        }
        return {answer};
    };
}

} // namespace

class ExerciseTest : public QObject {
    Q_OBJECT

private slots:
    void theKeyAgreesWithBruteForce_data() {
        QTest::addColumn<QString>("topic");
        for (const Topic& topic : topics()) QTest::newRow(topic.name) << topic.name;
    }

    void theKeyAgreesWithBruteForce() {
        QFETCH(const QString, topic);
        for (int seed = 0; seed < trials<int>(1000); ++seed) {
            const Problem problem = problemOf(topic.toStdString(), seed);
            VERIFY_ON(*problem.shown, problem.shown->ok() && problem.shown->diagnostics.empty());
            for (const Answers& answers : {keyOf(problem), bruteForce(problem, topic.toStdString())})
                for (const Marking& marking : markAnswers(problem, answers))
                    QVERIFY2(
                        marking.verdict == Marking::Verdict::Right,
                        (problem.code + ' ' + marking.text + ' ' + join(answers, " | ") + '\n' + problem.truth->text)
                            .c_str());
            QVERIFY(
                std::ranges::none_of(markAnswers(problem, Answers(problem.blanks.size(), "77 z")), &Marking::earns));
        }
    }

    /// A slip can only show where the problem has its point, so this tests both.
    void everyProblemLetsItsSlipsShow() {
        for (int seed = 0; seed < trials<int>(1000); ++seed) {
            const Problem vector = problemOf("vector", seed);
            const Problem lamport = problemOf("lamport", seed);
            for (const Problem* stamps : {&vector, &lamport}) {
                if (stamps->truth->diagram.convention != Convention()) continue;
                VERIFY_ON(*stamps->truth,
                          plants(*stamps, Slip::ForgotTick,
                                 slipping(*stamps, [](int own, int heard, int) { return std::max(own, heard); })));
                VERIFY_ON(*stamps->truth,
                          plants(*stamps, Slip::NoMaximum,
                                 slipping(*stamps, [](int, int heard, int entry) { return heard + (entry == 0); })));
            }
            if (lamport.truth->diagram.convention == Convention())
                VERIFY_ON(*lamport.truth, plants(lamport, Slip::Added, slipping(lamport, [](int own, int heard, int) {
                                                     return own + heard + 1;
                                                 })));
            VERIFY_ON(*vector.truth,
                      plants(vector, Slip::WrongEntry, slipping(vector, [](int own, int heard, int entry) {
                                 return std::max(own, heard) + (entry == 1);
                             })));
            for (const auto& [topic, slip] : {std::pair("relation", Slip::LamportOrder),
                                              {"cuts", Slip::InTransit},
                                              {"could-record", Slip::InTransit},
                                              {"delivery", Slip::ArrivalOrder}}) {
                const Problem problem = problemOf(topic, seed);
                VERIFY_ON(*problem.truth,
                          plants(problem, slip, [&](std::size_t index) { return problem.blanks[index].choices; }));
            }
            const Problem cuts = problemOf("cuts", seed);
            QVERIFY(std::ranges::count(keyOf(cuts), "consistent") % cuts.blanks.size() != 0);
            QVERIFY(qs(join(keyOf(problemOf("snapshot", seed)), " ")).contains('m'));
        }
    }

    void eachSlipOfAVerdictCanBeMade() {
        std::set<Slip> named;
        for (const Topic& topic : topics())
            for (int seed = 0; topic.judges && !isOnConsensus(topic.name) && seed < 60; ++seed)
                for (const Problem problem = problemOf(topic.name, seed); const char* answer : {"yes", "no"})
                    for (const Marking& marking : markAnswers(problem, Answers(problem.blanks.size(), answer)))
                        named.insert(marking.slip);
        QVERIFY((named == std::set{Slip::None, Slip::KeptRealTime, Slip::IgnoredRealTime, Slip::OneOrder,
                                   Slip::AcrossSenders, Slip::SenderOnly, Slip::SawTiming, Slip::SawLoss}));
    }

    void eachSlipOnConsensusCanBeMade() {
        std::set<Slip> named;
        for (const Topic& topic : topics())
            for (int seed = 0; isOnConsensus(topic.name) && seed < 30; ++seed) {
                const Problem problem = problemOf(topic.name, seed);
                for (const std::string& answer :
                     problem.blanks[0].choices.empty() ? Strings{"1", "2", "3"} : problem.blanks[0].choices)
                    for (const Marking& marking : markAnswers(problem, Answers(problem.blanks.size(), answer)))
                        named.insert(marking.slip);
            }
        QVERIFY((named == std::set{Slip::None, Slip::OwnValue, Slip::LargestValue, Slip::OutsideQuorum,
                                   Slip::LongestLog, Slip::ForgotOwnVote, Slip::LatestWrite, Slip::OlderAnswer,
                                   Slip::DecidedAlone, Slip::ForgotPeers}));
    }

    void answersOnConsensusAreReadAsStudentsWriteThem() {
        const Problem raft = about(
            "protocol raft {until=0}\nS1 {terms=\"1 2\"}:\nS2 {terms=\"1\"}:\nS3 {terms=\"1 1 1\"}:", "raft-election");
        const Problem paxos = about("protocol paxos\nprocesses A B C\ndo A @0 propose {value=7}\ncrash A @2.5\nlink A "
                                    "-> B {loss=1}\nmessage 2 of A -> C lost\ndo B @9 propose {value=9}",
                                    "paxos-value");
        const auto earns = [](const Problem& problem, std::size_t blank, const char* answer) {
            Answers answers = keyOf(problem);
            answers[blank] = answer;
            return markAnswers(problem, answers)[blank].earns();
        };
        for (const char* answer : {"2/3", "2 of 3", "2 out of 3 votes"})
            QVERIFY2(earns(raft, 2, answer) && !earns(raft, 0, answer), answer);
        for (const char* answer : {"S1 or S3", "1, 3", "all but S2", "S1 and S3, not S2"})
            QVERIFY2(earns(raft, 3, answer), answer);
        for (const char* answer : {"S1-S3", "S1..S3", "S1 to S3", "all", "none"})
            QVERIFY2(!earns(raft, 3, answer), answer);
        for (const char* answer : {"7, not 9", "value 7", "7 (ballot 1)"}) QVERIFY2(earns(paxos, 0, answer), answer);
        for (const char* answer : {"ballot 7", "7, 9", "7, or it could be 9", "not 7"})
            QVERIFY2(!earns(paxos, 0, answer), answer);
        for (const char* answer : {"no value", "Not yet.", "none, 7 has only one vote"})
            QVERIFY2(earns(paxos, 3, answer), answer);
    }

    void anyRunIsAskedAboutOrRefused() {
        std::set<std::string> asked;
        for (unsigned seed = 0; seed < trials(440); ++seed) {
            const QString text = qs(randomScenario(laterProtocols[seed % std::size(laterProtocols)], seed));
            const auto given = std::make_shared<const Document>(
                read(QString(text)
                         .remove("duplicate=0.15,")
                         .remove(QRegularExpression("clock .*|do P[0-2] .* (read|write).*"))
                         .toStdString()));
            for (const Topic& topic : topics().subspan(10)) {
                const Posed posed = pose({&topic, 0, seed}, {given});
                if (!posed.problem) continue;
                asked.insert(topic.name);
                QVERIFY2(posed.problem->shown->ok() &&
                             std::ranges::all_of(markAnswers(*posed.problem, keyOf(*posed.problem)), &Marking::earns),
                         (topic.name + given->text).c_str());
            }
        }
        QCOMPARE(std::ranges::count_if(asked, isOnConsensus), 4);
    }

    void slipsAreNamedAndWhatFollowsIsNoNewMistake() {
        const auto marked = [](const Problem& problem, const Answers& answers) {
            return join(wordsFor(markAnswers(problem, answers),
                                 [](const Marking& m) {
                                     return m.slip == Slip::None ? toWord(int(m.verdict))
                                                                 : std::string(slipWord(m.slip));
                                 }),
                        " ");
        };
        const std::string chat = "P: a b c\nQ: d e f\na -> d\ne -> c\n";
        QCOMPARE(marked(about(chat, "lamport"), {"1", "2", "3", "1", "2", "3"}), "0 0 1 forgot-tick 1 1"s);
        QCOMPARE(marked(about(chat, "vector"), {"(1,0)", "[2 0]", "<4; 2>", "1 1", "x", ""}), "0 0 added 0 3 4"s);
        QCOMPARE(marked(about(chat, "vector"), {"1 0", "2 0", "2 1", "1 0", "1 1", "1 2"}),
                 "0 0 other-convention other-convention 1 1"s);
        const std::string steps = chat + "clock P {step=6}\nclock Q {step=2}\nconvention {receive=tick-then-max}";
        QCOMPARE(marked(about(steps, "lamport"), {"6", "12", "18", "8", "10", "12"}), "0 0 0 other-convention 1 1"s);
        const std::string pair = "processes C S\nclock S {offset=50}\nnetwork {delay=4}\n";
        QCOMPARE(marked(about(pair + "protocol cristian\ndo C @0 sync S", "cristian"), {"8", "62", "± 4,0"}),
                 "0 whole-round-trip 0"s);
        QCOMPARE(marked(about(pair + "protocol ntp\ndo C @0 sync S", "ntp"), {"−50", "8", "-54", "58"}),
                 "wrong-sign 0 1 whole-round-trip"s);
        QCOMPARE(marked(about(pair + "protocol berkeley {threshold=9}\ndo C @0 sync", "berkeley"), {"25", "25", "50"}),
                 "kept-outlier 1 wrong-sign"s);
        QCOMPARE(marked(about("protocol bully\nprocesses A B C\ncrash C @0\ndo A @1 elect", "election"),
                        {"b", "1", "1", "1"}),
                 "0 uncounted-loss 0 0"s);
    }

    void anyDiagramIsAskedAboutOrRefused() {
        int asked = 0;
        for (unsigned seed = 0; seed < trials(150); ++seed) {
            const auto given = std::make_shared<const Document>(
                read(randomDiagram(seed, {.observed = seed % 2 == 0, .decorated = seed % 3 == 0})));
            for (const Topic& topic : topics()) {
                const Posed posed = pose({&topic, 0, seed}, {given});
                QVERIFY(posed.problem.has_value() == posed.refusal.empty());
                if (!posed.problem) continue;
                ++asked;
                QVERIFY2(posed.problem->shown->ok() &&
                             std::ranges::all_of(markAnswers(*posed.problem, keyOf(*posed.problem)), &Marking::earns),
                         (topic.name + given->text).c_str());
            }
        }
        QVERIFY(asked > trials<int>(1000));
    }

    /// A class shares problems by their codes, whatever their platforms and releases.
    void codesNeverChange() {
        QCryptographicHash hash(QCryptographicHash::Md5);
        QCryptographicHash ofVerdicts(QCryptographicHash::Md5);
        QCryptographicHash ofConsensus(QCryptographicHash::Md5);
        for (const Topic& topic : topics())
            for (int seed = 0; seed < 30; ++seed) {
                const Problem problem = problemOf(topic.name, seed);
                QCryptographicHash& own = isOnConsensus(topic.name) ? ofConsensus : topic.judges ? ofVerdicts : hash;
                if (&own != &hash) own.addData(QByteArray::fromStdString(problem.truth->text));
                for (const Blank& blank : problem.blanks) own.addData(QByteArray::fromStdString(blank.key));
                QCOMPARE(Assignment::parse(problem.code)->code(), problem.code);
            }
        QCOMPARE(hash.result().toHex(), "19011de53ff1651db36dc26f3255c4ba");
        QCOMPARE(ofVerdicts.result().toHex(), "2aa7ba67924ecdf0aaeab1a1b905aea8");
        QCOMPARE(ofConsensus.result().toHex(), "df8078ec34b70cb33c9194aa67276010");
    }

    void aFilledFormIsMarked() {
        std::vector<Problem> problems;
        std::vector<Answers> answers;
        for (const Topic& topic : topics()) answers.push_back(keyOf(problems.emplace_back(problemOf(topic.name, 4))));
        const MarkedSubmission marked = markSubmission(writeSubmission(problems, answers));
        QVERIFY(marked.diagnostics.empty() && marked.entries.size() == topics().size());
        for (const auto& entry : marked.entries) QCOMPARE(entry.score, std::ssize(entry.markings));
    }
};

QTEST_GUILESS_MAIN(ExerciseTest)
#include "exercise_test.moc"
