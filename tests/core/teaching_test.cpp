#include "core/editor/edits/simulating.h"
#include "core/formats/files/examples.h"
#include "core/lab/protocols/protocols.h"
#include "core/teaching/explain/event_stories.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/teaching/explain/skew.h"
#include "tests/support/check.h"
#include "tests/support/random_diagram.h"

#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

namespace {

Document example(const char* name) {
    for (const Example& each : examples())
        if (each.name == name) return read(each.text);
    qFatal("no example %s", name);
}

QString told(const Document& document) {
    return qs(join(wordsFor(runStory(document.diagram).steps, [](const Step& step) { return step.text; }), "\n"));
}

/// A protocol's stock scenario under each choice of each option.
std::vector<DocumentPtr> stockRuns(const Protocol& protocol) {
    const Document stock = example(protocol.name);
    std::vector<DocumentPtr> runs;
    for (const Option& option : protocol.options)
        for (const std::string_view choice :
             option.kind == Option::Kind::Choice ? option.choices : std::vector<std::string_view>())
            runs.push_back(setOption(stock, Keyword::Protocol, option.key, std::string(choice)).document);
    return runs;
}

std::optional<bool> oneLeader(const std::string& text) {
    return read(text).diagram.simulation->checks.back().holds;
}

} // namespace

/// What the sentences and the examples say, as against what is computed.
class TeachingTest : public QObject {
    Q_OBJECT

private slots:
    void aStockScenarioKeepsWhatEachOptionPromises() {
        for (const Protocol& protocol : protocols()) {
            QVERIFY(!stockRuns(protocol).empty());
            for (const DocumentPtr& run : stockRuns(protocol))
                for (const Simulation::Check& check : run->diagram.simulation->checks)
                    QVERIFY2(!check.promised || check.holds != false, (check.text + '\n' + run->text).c_str());
        }
    }

    void storiesShowTheirOwnRulesAndNoKeys() {
        const QRegularExpression raw(R"([a-z]_[a-z]{2}|·|\bnone\b)");
        for (const Protocol& protocol : protocols()) {
            for (const DocumentPtr& document : stockRuns(protocol)) {
                const Simulation& run = *document->diagram.simulation;
                const Story story = runStory(document->diagram);
                QStringList said{told(*document), qs(join(story.rules, "\n"))};
                for (const Simulation::Check& check : run.checks) said << qs(describeCheck(check).text);
                for (const ProcessId p : run.results.ids()) said << qs(join(describeResults(run, p), "\n"));
                for (std::size_t index = 0; index < run.steps.size(); ++index) {
                    said << qs(run.steps[index].state);
                    // A rule that fires has a card.
                    QVERIFY2((run.steps[index].rule < 0) == (story.steps[index + 1].rule < 0),
                             (run.steps[index].text + document->text).c_str());
                }
                QVERIFY2(!said.join('\n').contains(raw), qPrintable(said.filter(raw).join('\n')));
                QVERIFY(story.rules.size() <= 7);
            }
        }
        QVERIFY(!qs(join(runStory(example("mutex").diagram).rules, "")).contains("defer"));
    }

    void aStepNamesTheRuleThatDecidedIt() {
        VERIFY_HAS(told(example("mutex")),
                   "but (1, P1) is ahead of its own (1, P2) in its queue, so it waits for P1's RELEASE");
        VERIFY_HAS(told(example("broadcast")), "(1, 1, 0) the entry for Ann is 1, but Carol's V is (0, 0, 0)");
        VERIFY_HAS(told(example("two-leaders")), "no one higher to ask, but the rule is the same for all");
        VERIFY_HAS(told(example("two-observers")), "Left sends “x happened” to Ann and Bob.");
        VERIFY_HAS(told(example("what-can-go-wrong")), "“request” to Server (lost on the way)");
    }

    void safetyIsRightForGoodAndBadConditions() {
        const auto safety = [](const Document& d, int predicate) {
            return qs(
                describeVerdicts(d.diagram, surveyLattice(d.diagram, d.analysis).verdicts[PredicateId(predicate)])[2]
                    .sentence.text);
        };
        VERIFY_HAS(safety(example("phantom-deadlock"), 0),
                   "Never: it is false in every consistent cut. For a bad condition, that is safety");
        VERIFY_HAS(safety(example("conserved-money"), 0), "Neither always nor never");
        VERIFY_HAS(safety(example("conserved-money"), 1),
                   "Always: it holds in every consistent cut. For a good condition");
    }

    void twoLiveLeadersAreCaught() {
        const std::string group = "protocol bully {timeout=3}\nprocesses A B C\n";
        QCOMPARE(oneLeader(group + "do A @0 elect"), true);
        QCOMPARE(oneLeader(group + "do A @0 elect\ncrash C @8\ndo A @9 elect"), true);
        // C comes back as the leader that it was, while B is the new one.
        QCOMPARE(oneLeader(group + "do A @0 elect\ncrash C @8\ndo A @9 elect\nrecover C @20"), false);
        QCOMPARE(oneLeader(group + "do B @0 elect\nmessage 1 of C -> B {delay=2.5}"), false);
    }

    void broadcastVectorsCountDeliveries() {
        for (unsigned seed = 0; seed < trials(100); ++seed) {
            Dice dice(seed);
            std::string text =
                say("protocol broadcast\nprocesses P0 P1 P2\nnetwork {jitter=5, fifo=no, seed=%1}\n", seed);
            for (int index = 0; index < 6; ++index) text += say("do P%1 @%2 broadcast\n", dice.below(3), index);
            const Document d = read(text);
            const Simulation& run = *d.diagram.simulation;
            Table<ProcessId, Simulation::Vectors> counted(3);
            for (const Simulation::Output& said : run.outputs) {
                if (said.kind != Simulation::Output::Kind::Deliver) continue;
                Simulation::Vectors& own = counted[said.process];
                own.push_back(own.empty() ? std::vector<int>(3) : own.back());
                ++own.back()[run.scenario.commands[said.item].process.value];
                const Value* shown = findValue(d.diagram.events[run.steps[said.step].event].assignments, "V");
                QCOMPARE(valueText(*shown), say("(%1, %2, %3)", own.back()[0], own.back()[1], own.back()[2]));
            }
            for (const ProcessId p : counted.ids())
                VERIFY_ON(d, std::get<Simulation::Vectors>(run.results[p].at("stamps")) == counted[p]);
        }
    }

    void theNextSynchronisationGoesByTheBound() {
        const auto lasts = [](const std::string& protocol, const std::string& commands) {
            const Skew skew =
                skewOf(read(say("protocol %1 within=10, rho=0.001}\nprocesses A B C\nnetwork {delay=2}\n%2", protocol,
                                commands))
                           .diagram);
            return formatTime(skew.externalBound.lasts.value_or(-1)) + ' ' +
                   formatTime(skew.internalBound.lasts.value_or(-1));
        };
        QCOMPARE(lasts("cristian {", "do A @0 sync C"), "8000 4000"s);
        QCOMPARE(lasts("cristian {", "do A @0 sync C\ndo B @0 sync C"), "8000 3000"s);
        QCOMPARE(lasts("ntp {", "do B @0 sync C\ndo A @9 sync B"), "6000 2000"s);
        QCOMPARE(lasts("berkeley {", "do A @0 sync"), "-1 3000"s);
        QCOMPARE(lasts("bounded {min=0, max=3,", "do A @0 sync"), "-1 4000"s);
        QCOMPARE(lasts("ntp {mode=broadcast,", "do C @0 sync"), "-1 -1"s);
        QCOMPARE(lasts("cristian {", "do A @0 sync B\ndo B @9 sync C"), "-1 -1"s);
    }
};

QTEST_GUILESS_MAIN(TeachingTest)
#include "teaching_test.moc"
