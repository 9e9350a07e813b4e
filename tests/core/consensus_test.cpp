// Replication, commit and consensus; the search for schedules; and the user as the network.
#include "core/editor/edits/simulating.h"
#include "core/editor/edits/steering.h"
#include "core/formats/files/examples.h"
#include "core/lab/protocols/promise.h"
#include "core/lab/search/challenge.h"
#include "core/lab/search/search.h"
#include "core/lab/search/timing.h"
#include "core/teaching/explain/protocol_story.h"
#include "tests/support/check.h"
#include "tests/support/facts.h"
#include "tests/support/histories.h"
#include "tests/support/random_diagram.h"
#include "tests/support/scenarios.h"

#include <QCryptographicHash>
#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

namespace {

std::optional<bool> holds(const Diagram& diagram, std::string_view check) {
    return diagram.simulation->checkNamed(check)->holds;
}

/// One key of each process that has it.
std::string resultsOf(const std::string& text, const std::string& key) {
    const Document document = read("protocol " + text);
    Strings all;
    for (const auto& results : document.diagram.simulation->results)
        if (results.contains(key)) all.push_back(resultText(*document.diagram.simulation, key, results.at(key)));
    return join(all, " | ");
}

DocumentPtr shared(const std::string& text) {
    return std::make_shared<const Document>(read(text));
}

/// All that the processes end with, and what the checks say.
std::string outcomeOf(const Playbook& playbook, const Schedule& schedule) {
    const Diagram diagram = simulateWith(playbook.setting, playbook.scenario, timeSchedule(playbook, schedule).all);
    const Simulation& run = *diagram.simulation;
    std::string words;
    for (const ProcessId p : diagram.processes.ids()) {
        for (const auto& [key, result] : run.results[p])
            if (key != "entered") words += resultText(run, key, result) + ", ";
        words += run.down[p] ? "down; " : "; ";
    }
    for (const Simulation::Check& check : run.checks) words += check.holds == false ? check.name + ' ' : "";
    return words;
}

/// Tries every interleaving in the simulator itself, and merges nothing.
class Enumerator : Simulator {
public:
    static void enumerate(const Playbook& playbook, FaultBounds left, Schedule& path, std::set<std::string>& outcomes) {
        Diagram setting = playbook.setting;
        setting.marks = {{Mark::Kind::Crash, ProcessId(0), Moment::at(0)},
                         {Mark::Kind::Recover, ProcessId(0), Moment::at(0)}};
        Enumerator world(setting, playbook.protocol, playbook.scenario);
        std::erase_if(world.agenda_, [](const Item& item) { return item.cause == Cause::Fault; });
        for (const Move& move : path) world.make(move);
        Schedule moves;
        for (const auto& [move, item] : world.enabled()) moves.push_back(move);
        if (moves.empty()) outcomes.insert(outcomeOf(playbook, path));
        for (Move move : Schedule(moves))
            if (std::exchange(move.kind, Move::Kind::Lose) == Move::Kind::Arrive && left.losses > 0)
                moves.push_back(move);
        for (const ProcessId p : setting.processes.ids())
            if (world.trace_.run.down[p] || left.crashes > 0)
                moves.push_back({world.trace_.run.down[p] ? Move::Kind::Recover : Move::Kind::Crash, p});
        for (const Move& move : moves) {
            path.push_back(move);
            enumerate(
                playbook,
                {left.losses - int(move.kind == Move::Kind::Lose), left.crashes - int(move.kind == Move::Kind::Crash)},
                path, outcomes);
            path.pop_back();
        }
    }

private:
    using Simulator::Simulator;

    std::vector<std::pair<Move, Item>> enabled() const {
        std::vector<Item> items(agenda_.begin(), agenda_.end());
        std::ranges::sort(items, {}, &Item::serial);
        std::map<std::pair<ProcessId, ProcessId>, int> ahead;
        std::vector<std::pair<Move, Item>> moves;
        for (const Item& item : items) {
            const ProcessId from =
                item.cause == Cause::Arrival ? trace_.messages[item.index].channel.from : ProcessId();
            const int place = item.cause == Cause::Timer ? 0 : ahead[{from, item.process}]++;
            if (place > 0 && (!from || network_.settings({}, 0).fifo)) continue;
            const Move::Kind kind = item.cause == Cause::Timer ? Move::Kind::Timer : Move::Kind::Command;
            moves.emplace_back(
                Move{from ? Move::Kind::Arrive : kind, item.process, from, from ? place : item.index, true}, item);
        }
        return moves;
    }

    void make(const Move& move) {
        if (move.kind >= Move::Kind::Crash)
            return handle({now_, Cause::Fault, 0, move.process, move.kind == Move::Kind::Crash ? 0 : 1});
        for (auto [each, item] : enabled()) {
            if (std::tie(each.process, each.sender, each.index) != std::tie(move.process, move.sender, move.index) ||
                (!move.sender && each.kind != move.kind))
                continue;
            agenda_.erase(item);
            item.time = now_ + 1;
            return move.kind == Move::Kind::Lose ? void() : handle(item);
        }
    }
};

std::string stepsOf(const Diagram& diagram, int count) {
    std::string words;
    for (const Simulation::Step& step : std::span(diagram.simulation->steps).first(count))
        words += say("%1 %2 %3\n", step.process.value, formatTime(step.time),
                     step.event ? diagram.events[step.event].label : "");
    return words;
}

} // namespace

class ConsensusTest : public QObject {
    Q_OBJECT

private slots:
    void eachSoundProtocolIsSafe_data() {
        QTest::addColumn<QString>("protocol");
        QTest::addColumn<int>("checks");
        for (const auto& [protocol, checks] : {std::pair("quorum {write_back=yes, stamps=query}", 1),
                                               {"primary-backup {mode=%1}", 1},
                                               {"versions {merge=%1}", 1},
                                               {"two-phase-commit {ask_peers=%1}", 2},
                                               {"paxos {retry=%1, timeout=5, until=30}", 2},
                                               {"raft {until=32}", 4},
                                               {"broadcast {reliability=%1}", 2}})
            QTest::newRow(protocol) << protocol << checks;
    }

    void eachSoundProtocolIsSafe() {
        QFETCH(const QString, protocol);
        QFETCH(const int, checks);
        const std::map<QChar, Strings> variants{
            {'p', {"sync", "async", "chain"}}, {'v', {"siblings", "counter", "set"}}, {'b', {"eager", "uniform"}}};
        const Strings choices = variants.contains(protocol[0]) && !protocol.startsWith("paxos")
                                    ? variants.at(protocol[0])
                                    : Strings{"no", "yes"};
        unsigned fruitful = 0;
        const unsigned count = trials(100) < 100 ? 200 : 10'000;
        for (unsigned seed = 0; seed < count; ++seed) {
            const Document d =
                resolveDocument(randomScenario(say(qPrintable(protocol), choices[seed % choices.size()]), seed));
            VERIFY_ON(d, d.ok());
            const Simulation& run = *d.diagram.simulation;
            VERIFY_ON(d, std::ranges::count_if(run.checks, [](const auto& c) {
                             return c.safety && c.promised && c.holds == true;
                         }) == checks);
            VERIFY_ON(d, !run.checkNamed("converged") || !run.checkNamed("converged")->promised ||
                             holds(d.diagram, "converged") == true);
            using enum Said::Kind;
            fruitful += std::ranges::any_of(run.outputs, [&](const Said& said) {
                return said.kind == Return || said.kind == Decide || said.kind == Commit || said.kind == Deliver ||
                       (said.kind == Store && checks == 1);
            });
        }
        QVERIFY2(2 * fruitful > count, qPrintable(QString::number(fruitful)));
    }

    /// Its model has links that lose nothing, and crashes that last.
    void aReliableBroadcastReachesAllCorrectProcesses() {
        for (unsigned seed = 0; seed < trials(2000); ++seed) {
            const bool uniform = seed % 2 == 0;
            std::string text =
                randomScenario(say("broadcast {order=%1, reliability=%2}",
                                   std::array{"none", "fifo", "causal"}[seed % 3], uniform ? "uniform" : "eager"),
                               seed, {false, false});
            // Of a process that crashes, some messages never leave.
            for (int p = 0; p < 5; ++p)
                if (text.find(say("crash P%1", p)) != std::string::npos)
                    text +=
                        say("link P%1 -> P%2 {loss=0.7}\nlink P%1 -> P%3 {loss=0.7}\n", p, (p + 1) % 3, (p + 2) % 3);
            const Document d = resolveDocument(text);
            VERIFY_ON(d, d.ok() && holds(d.diagram, uniform ? "uniform_agreement" : "agreement") == true);
        }
    }

    void eachBrokenOptionIsCaught() {
        for (const auto& [protocol, check] : {std::pair("quorum {stamps=query}", "linearizable"),
                                              {"quorum {write_back=yes}", "linearizable"},
                                              {"quorum {write_back=yes, stamps=query, read=1}", "linearizable"},
                                              {"versions {merge=last-writer}", "no_lost_write"},
                                              {"versions", "converged"},
                                              {"two-phase-commit {on_silence=commit}", "agreement"},
                                              {"two-phase-commit {on_silence=commit}", "validity"},
                                              {"two-phase-commit", "termination"},
                                              {"paxos {quorum=1}", "agreement"},
                                              {"paxos {stable_storage=no}", "agreement"},
                                              {"raft {check_log=no}", "leader_completeness"},
                                              {"raft {check_log=no}", "state_machine_safety"},
                                              {"broadcast", "agreement"},
                                              {"broadcast {reliability=eager}", "uniform_agreement"},
                                              {"paxos\nbyzantine P1 @0", "validity"},
                                              {"raft\nbyzantine P1 @0\nbyzantine P2 @0", "election_safety"},
                                              {"raft\nbyzantine P1 @0\nbyzantine P2 @0", "log_matching"},
                                              {"primary-backup\ndo P2 @9 read P1", "linearizable"}}) {
            unsigned seed = 0;
            while (seed < 10'000 && holds(resolveDocument(randomScenario(protocol, seed)).diagram, check) != false)
                ++seed;
            QVERIFY2(seed < 10'000, protocol);
        }
    }

    void theCheckOfARegisterIsItsDefinition() {
        for (unsigned seed = 0; seed < trials(600); ++seed) {
            const Document d = read(randomScenario("quorum {read=1}", seed));
            VERIFY_ON(d, holds(d.diagram, "linearizable") == bruteModel(d.diagram, Model::Linearizable));
        }
    }

    void gossipEndsInWhatNoLaterWriteHasSeen() {
        for (unsigned seed = 0; seed < trials(500); ++seed) {
            std::string text = randomScenario("versions", seed, {false, false});
            text = text.substr(0, text.find("crash"));
            for (int p = 1; text.find(say("P%1:", p)) != std::string::npos; ++p)
                text += say("do P%1 @50 gossip P0\n", p);
            const Document d = read(text);
            const Simulation& run = *d.diagram.simulation;
            const auto before = closure(d.diagram);
            const auto writes = [&](const Simulation::Step& step) {
                return step.command >= 0 && run.scenario.commands[step.command].action == "write";
            };
            std::vector<Datum> latest;
            for (const Simulation::Step& step : run.steps)
                if (writes(step) && std::ranges::none_of(run.steps, [&](const auto& other) {
                        return writes(other) && before[step.event.value][other.event.value];
                    }))
                    latest.push_back(run.scenario.commands[step.command].value);
            std::ranges::sort(latest);
            VERIFY_ON(d, std::get<std::vector<Datum>>(run.results[ProcessId(0)].at("values")) == latest);
        }
    }

    void theRulesGiveWhatThePapersSay() {
        const std::string three = "\nprocesses A B C\n";
        QCOMPARE(resultsOf("versions {merge=set}" + three +
                               "do A @0 write {value=x}\ndo B @0 write {value=x}\ndo A @1 remove {value=x}\ndo A @2 "
                               "gossip B\ndo A @0.5 gossip C\ndo A @3 gossip C",
                           "values"),
                 "none | x | none"s);
        QCOMPARE(
            resultsOf("versions {merge=counter}" + three +
                          "network {duplicate=1}\ndo A @0 write {value=5}\ndo B @0 write {value=-2}\ndo A @1 gossip B",
                      "values"),
            "5 | 3 | 0"s);
        const std::string untold = three + "do A @0 commit\nmessage 2 of A -> C lost\ncrash A @2.5";
        QCOMPARE(resultsOf("two-phase-commit" + untold, "decision"), "commit | commit | none"s);
        QCOMPARE(resultsOf("two-phase-commit {ask_peers=yes}" + untold, "decision"), "commit | commit | commit"s);
        QCOMPARE(resultsOf("two-phase-commit" + untold + "\nrecover A @9", "decision"), "commit | commit | commit"s);
        QCOMPARE(resultsOf("paxos" + three +
                               "do A @0 propose {value=1, ballot=7}\ncrash A @1.5\ndo B @0.5 propose {value=2}",
                           "decided"),
                 "none | none | none"s);
        QCOMPARE(resultsOf("paxos {retry=yes}" + three +
                               "do A @0 propose {value=1, ballot=7}\ncrash A @1.5\ndo B @0.5 propose {value=2}",
                           "decided"),
                 "none | 2 | 2"s);
        QCOMPARE(
            resultsOf(
                "quorum" + three +
                    "K {role=client}:\ndo K @0 write {value=a}\ndo K @0 read\ndo K @0 write {value=b}\ndo K @0 read",
                "read"),
            "a, b"s);
        QCOMPARE(resultsOf("quorum {write=1, read=3}" + three +
                               "do A @0 write {value=1}\ndo A @0 write {value=2}\ndo B @5 read",
                           "read"),
                 "2"s);
        QCOMPARE(resultsOf("berkeley {every=10, until=70}" + three + "do A @0 sync\ncrash A @5\ncrash C @25", "master"),
                 "B"s);
        QCOMPARE(resultsOf("cristian {samples=2}" + three +
                               "link A -> B {delay=2}\nlink A -> B {delay=0.5} @5\ndo A @0 sync",
                           "server"),
                 "B"s);
        // Figure 7 of the Raft paper: the leader's log replaces those of (a), (b), (e) and (f).
        QCOMPARE(resultsOf("raft {heartbeat=50, until=39}\nL {term=7, timeout=99, terms=\"1 1 1 4 4 5 5 6 6 6\"}:\na "
                           "{timeout=99, terms=\"1 1 1 4 4 5 5 6 6\"}:\nb {timeout=99, terms=\"1 1 1 4\"}:\n"
                           "e {timeout=99, terms=\"1 1 1 4 4 4 4\"}:\nf {timeout=99, terms=\"1 1 1 2 2 2 3 3 3 3 "
                           "3\"}:\ndo L @0 elect\ndo L @22 append {value=8}\ndo L @30 append {value=9}",
                           "committed"),
                 "12 | 11 | 11 | 11 | 11"s);
        const std::vector<Example> all = examples();
        const std::string eight = std::ranges::find(all, "figure-8", &Example::name)->text;
        QVERIFY(holds(read(eight).diagram, "state_machine_safety") == false);
        QVERIFY(holds(read(qs(eight).replace("terms=yes", "terms=no").toStdString()).diagram, "state_machine_safety") ==
                true);
    }

    /// Saved files depend on these numbers.
    void theLaterRunsNeverChange() {
        QCryptographicHash hash(QCryptographicHash::Md5);
        for (const char* protocol : laterProtocols)
            for (unsigned seed = 0; seed < 20; ++seed) {
                const Document d = read(
                    qs(randomScenario(protocol, seed)).remove(QRegularExpression(R"( \{timeout=\d+\})")).toStdString());
                for (const Simulation::Sending& sending : d.diagram.simulation->sendings)
                    hash.addData(QByteArray::fromStdString(toWord(sending.type) + formatTime(sending.due)));
            }
        QCOMPARE(hash.result().toHex(), "6f30466608e6f6a49072c0efeae072ae");
    }

    void manyOperationsMayWaitTheirTurn() {
        const int count = trials<int>(20'000);
        const std::string reads = qs("do B @0 read B\n").repeated(count).toStdString();
        QCOMPARE(resolveDocument("protocol primary-backup\nprocesses P B\ndo B @0 write {value=1}\n" + reads)
                     .diagram.operations.size(),
                 count + 1);
    }

    void aFrozenRunKeepsItsOperations() {
        for (unsigned seed = 0; seed < trials(220); ++seed) {
            const Document d = read(randomScenario(laterProtocols[seed % std::size(laterProtocols)], seed));
            const Change frozen = freeze(d);
            QVERIFY2(frozen, (frozen.refusal + d.text).c_str());
            QVERIFY2(
                factsOf(frozen.document->diagram) == factsOf(d.diagram),
                (join(changedFacts(factsOf(d.diagram), factsOf(frozen.document->diagram)), ", ") + d.text).c_str());
            VERIFY_ON(d, frozen.document->diagram.operations.size() == d.diagram.operations.size());
        }
    }

    void theSearchAgreesWithPlainEnumeration() {
        const std::tuple<const char*, int, int> cases[] = {
            {"broadcast {order=fifo}\nprocesses A B C\ndo A @0 broadcast\ndo B @2 broadcast", 1, 0},
            {"broadcast {order=none, reliability=uniform}\nprocesses A B\nnetwork {fifo=no}\ndo A @0 broadcast", 1, 1},
            {"mutex\nprocesses A B\nnetwork {fifo=no}\ndo A @0 request\ndo B @0 request", 0, 0},
            {"link {kind=fair-loss}\nprocesses A B\nnetwork {fifo=no}\ndo A @0 send B\ndo A @1 send B", 1, 1},
            {"two-phase-commit {on_silence=commit}\nprocesses C A\ndo C @0 commit", 1, 1},
            {"two-phase-commit {ask_peers=yes}\nprocesses C A\ndo C @0 commit", 1, 0},
            {"paxos {stable_storage=no}\nprocesses A B\ndo A @0 propose {value=1}", 0, 1},
            {"paxos {quorum=1}\nprocesses A B\ndo A @0 propose {value=1}\ndo B @0 propose {value=2}", 0, 0},
            {"quorum {read=1, write=1}\nprocesses A B\ndo A @0 write {value=1}\ndo B @1 read", 0, 0},
            {"primary-backup {mode=async}\nprocesses P B\nC {role=client}:\ndo C @0 write {value=1}\ndo B @1 read B", 0,
             0},
            {"versions {merge=last-writer}\nprocesses A B\ndo A @0 write {value=1}\ndo A @1 gossip B\ndo B @0 write "
             "{value=2}\ndo B @1 gossip A",
             1, 0}};
        for (const auto& [text, losses, crashes] : cases) {
            const DocumentPtr document = shared("protocol "s + text);
            const Playbook playbook(settingOf(*document), document->diagram.simulation->scenario);
            std::set<std::string> plain;
            Schedule path;
            Enumerator::enumerate(playbook, {losses, crashes}, path, plain);
            std::set<std::string> found;
            Explorer explorer(playbook, {losses, crashes}, true, [&](const Schedule& schedule, bool complete, Budget&) {
                if (complete) found.insert(outcomeOf(playbook, schedule));
                return Explorer::Finding::Sound;
            });
            Budget budget(1e10);
            QVERIFY(explorer.explore(100, budget) == Explorer::Reach::All);
            QVERIFY2(found == plain && plain.size() > 1, (text + ('\n' + join({plain.begin(), plain.end()}, "\n")) +
                                                          "\n--\n" + join({found.begin(), found.end()}, "\n"))
                                                             .c_str());
            for (const Simulation::Check& check : document->diagram.simulation->checks) {
                const bool breaks = std::ranges::any_of(plain, [&](const std::string& outcome) {
                    return outcome.find(' ' + check.name + ' ') != std::string::npos;
                });
                const SearchResult result = searchSchedules(document, {{check.name}, {losses, crashes}, 0.05});
                QVERIFY2(result.broken == (breaks ? check.name : "") && result.exhausted == !breaks,
                         (check.name + ' ' + text).c_str());
            }
        }
    }

    void eachChallengeCanBeWonAndNeedsEachChoice() {
        int challenges = 0;
        for (const Example& example : examples()) {
            const DocumentPtr document = shared(example.text);
            if (!document->diagram.simulation || !document->diagram.simulation->scenario.challenge) continue;
            ++challenges;
            VERIFY_ON(*document, !isWon(document->diagram));
            SearchOptions options = usualSearch(document->diagram);
            options.effort = 0.1;
            const SearchResult result = searchSchedules(document, options);
            VERIFY_ON(*document, result.found && isWon(read(result.found->text).diagram));
            for (std::size_t index = 0; index < result.choices.size(); ++index) {
                Choices fewer = result.choices;
                fewer.erase(fewer.begin() + std::ptrdiff_t(index));
                VERIFY_ON(*result.found,
                          !isWon(simulateWith(settingOf(*document), document->diagram.simulation->scenario, fewer)));
            }
        }
        QCOMPARE(challenges, 10);
    }

    void aRunThatBreaksAlreadyIsShortened() {
        const std::string chat = "protocol broadcast {order=fifo}\nprocesses A B C\ndo A @0 broadcast\ndo B @2 "
                                 "broadcast\nmessage 1 of A -> C {delay=9}\n";
        QCOMPARE(searchSchedules(shared(chat), {{"causal"}}).found->text, chat);
        QCOMPARE(searchSchedules(shared(chat + "message 1 of B -> A {delay=2}\n"), {{"causal"}})
                     .found->diagram.simulation->scenario.overrides.size(),
                 1U);
    }

    void aChallengeIsWonOnlyWithinItsRules() {
        const auto standing = [](const char* lines) {
            return qs(
                challengeStanding(
                    read(
                        "protocol mutex {hold=9}\nchallenge exclusion {losses=1}\nprocesses A B\ndo A @0 request\ndo B @0 request\n"s +
                        lines)
                        .diagram)
                    .text);
        };
        VERIFY_HAS(standing(""), "Not won yet");
        VERIFY_HAS(standing("message 1 of A -> B {delay=4}"), "on A → B message 2 overtakes message 1");
        VERIFY_HAS(standing("message 1 of A -> B {delay=4}\nnetwork {fifo=no}"), "Won");
        VERIFY_HAS(standing("message 1 of A -> B {delay=4}\nnetwork {fifo=no}\ncrash A @99"), "1 crash too many");
    }

    void aChoiceHappensNextAndLeavesThePastAlone() {
        int taken = 0;
        const std::vector<Example> all = examples();
        for (unsigned seed = 0; seed < trials(400); ++seed) {
            Dice dice(seed);
            DocumentPtr document =
                shared(seed % 2 == 0 ? all[42 + seed / 2 % 26].text
                                     : randomScenario(laterProtocols[seed % std::size(laterProtocols)], seed, {false}) +
                                           "network {fifo=yes, duplicate=0}\n");
            for (int turn = 0, told = dice.below(4); turn < 6; ++turn) {
                const Standstill moment(document->diagram, told);
                if (moment.prospects.empty()) break;
                const Prospect prospect = dice.pick(moment.prospects);
                const int verb = prospect.kind == Prospect::Kind::Message ? dice.below(8) : dice.between(3, 7);
                const Change change = verb == 3 ? crashOrRecover(*document, moment, prospect.process)
                                                : std::array{holdBack, dropMessage, duplicateMessage,
                                                             takeNext}[std::min(verb, 3)](*document, moment, prospect);
                if (!change) continue;
                const Diagram& after = change.document->diagram;
                const std::string said =
                    say("step %1, verb %2 on %3\n%4\n%5", moment.told, verb, prospectText(document->diagram, prospect),
                        document->text, change.document->text);
                QVERIFY2(std::ssize(after.simulation->steps) >= moment.told &&
                             stepsOf(after, moment.told) == stepsOf(document->diagram, moment.told),
                         said.c_str());
                QVERIFY2(!overtakingsIn(document->diagram).empty() || overtakingsIn(after).empty(), said.c_str());
                if (verb >= 3 && (verb == 3 || !moment.down[prospect.process]) &&
                    prospect.kind != Prospect::Kind::Timer) {
                    QVERIFY2(moment.told < std::ssize(after.simulation->steps), said.c_str());
                    const Simulation::Step& next = after.simulation->steps[moment.told];
                    QVERIFY2(next.process == prospect.process &&
                                 (next.mark >= 0) == (verb == 3 || prospect.kind == Prospect::Kind::Fault),
                             said.c_str());
                    ++taken;
                }
                told = moment.told + (verb >= 3 ? 1 : 0);
                document = change.document;
            }
        }
        QVERIFY(taken > trials<int>(500));
    }

    void copiesAndTimersFollowTheirStatements() {
        const auto times = [](const std::string& text) {
            return join(wordsFor(read("processes A B\nprotocol " + text).diagram.events,
                                 [](const Event& e) { return formatTime(e.time); }),
                        " ");
        };
        const std::string once = "link {kind=fair-loss}\ndo A @0 send B\n";
        QCOMPARE(times(once + "message 1 of A -> B duplicated"), "0 1 1.0001"s);
        QCOMPARE(times(once + "message 1 of A -> B duplicated {delay=5}\nmessage 1 of A -> B {delay=2}"), "0 2 5"s);
        QCOMPARE(times("bully\ndo B @1 elect\ntimer 1 of B @2.5"), "3.5 1 2.5"s);
        const Document timed = read("processes A B\nprotocol bully\ndo B @1 elect\n");
        VERIFY_HAS(qs(moveSimulated(timed, eventNamed(timed, "B.2"), 2).document->text), "timer 1 of B @7");
    }

    void faultsInAScenarioAreLocated() {
        const std::pair<const char*, const char*> cases[] = {
            {"paxos\ndo A @0 propose", "3:9: error: 'propose' needs a value"},
            {"paxos\ndo A @0 propose 8", "takes its value in braces, as in {value=8}"},
            {"paxos {quorum=3}", "2:16: error: quorum cannot be more than the number of acceptors, which is 2"},
            {"quorum\nA {role=cleint}:", "the role of A must be client or replica"},
            {"quorum\ndo A @0 write {value=nil}", "nil stands for no value"},
            {"primary-backup\nB {role=client}:\ndo A @0 read B", "4:1: error: B is a client"},
            {"versions\ndo A @0 remove {value=1}", "only a set has 'remove'"},
            {"versions {merge=counter}\ndo A @0 write {value=x}", "only a number"},
            {"two-phase-commit\ndo A @0 commit\ndo B @1 commit", "4:1: error: a run has one transaction"},
            {"raft\nA {terms=\"2 1\"}:", "never fall"},
            {"raft\nA {term=1, terms=\"1 2\"}:", "from 2 to"},
            {"raft\ndo A @0 append {value=1}", "warning: A is not the leader"},
            {"raft\ndo A @70 elect", "warning: the run stops at 60, before a 'do' line"},
            {"raft\nchallenge safety", "3:11: error: 'safety' is not among the choices here: election_safety"},
            {"broadcast {order=total, reliability=eager}", "only with reliability=best-effort"},
            {"bully\ntimer 2 of A @1", "warning: this run has no timer 2 of A"},
            {"bully\ndo B @5 elect\ntimer 1 of B @1", "warning: this timer is only set at 5"}};
        for (const auto& [text, said] : cases) {
            const Document d = readDocument("processes A B\nprotocol "s + text);
            VERIFY_HAS(qs(report("f", d.text, d.diagnostics)), said);
        }
    }
};

QTEST_APPLESS_MAIN(ConsensusTest)
#include "consensus_test.moc"
