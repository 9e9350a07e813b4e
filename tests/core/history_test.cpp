#include "core/formats/importers/jepsen.h"
#include "core/teaching/explain/histories.h"
#include "core/text/operation_text.h"
#include "core/theory/histories/recent_past.h"
#include "tests/support/check.h"
#include "tests/support/histories.h"
#include "tests/support/random_diagram.h"

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// What is called later is left out, and what returns later is pending.
Diagram asAtReturnOf(Diagram diagram, OperationId last) {
    const Operation end = diagram.operations[last];
    for (Operation& operation : diagram.operations) {
        operation.asked = operation.asked || end.until < operation.from;
        if (operation.until > end.until) operation.until = Operation::never;
    }
    return diagram;
}

bool keepsPrecedence(const Diagram& diagram, const std::vector<OperationId>& order, bool realTime) {
    for (std::size_t later = 0; later < order.size(); ++later)
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            if (comesBefore(diagram.operations[order[later]], diagram.operations[order[earlier]], realTime))
                return false;
    return std::ranges::count_if(order, [&](OperationId id) { return diagram.operations[id].returns(); }) ==
               std::ranges::count_if(diagram.operations, &Operation::returns) &&
           std::set(order.begin(), order.end()).size() == order.size();
}

QString summaryOf(const std::string& text, Model model) {
    const Document document = read(text);
    return qs(describeModel(document.diagram, *document.analysis.history, model).summary.text);
}

QString importOf(const std::string& history) {
    const Imported imported = importJepsen(history);
    return qs(imported.text + report("file", history, imported.diagnostics[0]));
}

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void everyVerdictAgreesWithItsDefinition() {
        std::map<std::pair<Model, bool>, unsigned> seen;
        for (unsigned seed = 0; seed < trials(6000); ++seed) {
            const Document document = read(randomHistory(seed));
            const Diagram& diagram = document.diagram;
            for (const Model model : allModels) {
                const ModelVerdict& verdict = (*document.analysis.history)[model];
                if (!verdict.judged) continue;
                const bool holds = bruteModel(diagram, model);
                ++seen[{model, holds}];
                QVERIFY2(verdict.holds == holds, say("model %1 of\n%2", int(model), document.text).c_str());
                VERIFY_ON(document, holds == verdict.culprits.operations.empty());
                VERIFY_ON(document, !holds || model > Model::Sequential ||
                                        (isLegal(diagram, verdict.order) &&
                                         keepsPrecedence(diagram, verdict.order, model == Model::Linearizable)));
            }
        }
        QVERIFY(seen.size() == 8 && std::ranges::all_of(seen, [](const auto& each) { return each.second > 50; }));
    }

    void theFirstFaultIsTheFirstReturnWithoutALinearization() {
        for (unsigned seed = 0; seed < trials(3000); ++seed) {
            const Document document = read(randomHistory(seed));
            const Diagram& diagram = document.diagram;
            const ModelVerdict& verdict = (*document.analysis.history)[Model::Linearizable];
            VERIFY_ON(document, (verdict.holds == false) == static_cast<bool>(verdict.fault));
            if (!verdict.fault) continue;
            VERIFY_ON(document, !bruteModel(asAtReturnOf(diagram, verdict.fault), Model::Linearizable));
            for (const OperationId id : diagram.operations.ids())
                if (diagram.operations[id].until < diagram.operations[verdict.fault].until)
                    VERIFY_ON(document, bruteModel(asAtReturnOf(diagram, id), Model::Linearizable));
        }
    }

    void aStretchFailsOnlyIfTheWholeDoes() {
        int failing = 0;
        for (unsigned seed = 0; seed < trials(6000); ++seed) {
            const Document document = read(randomHistory(seed));
            if (!applies(Model::Linearizable, document.diagram)) continue;
            Objects objects(document.diagram, document.diagram.history.start);
            Budget budget(1e12);
            for (const Call& last : objects.calls()) {
                if (last.pending || failingStretch(objects, objects.calls(), last, budget).empty()) continue;
                ++failing;
                VERIFY_ON(document, !bruteModel(asAtReturnOf(document.diagram, last.id), Model::Linearizable));
            }
        }
        QVERIFY(failing > 20);
    }

    void aReadCanReturnJustWhatKeepsTheModel() {
        for (unsigned seed = 0; seed < trials(600); ++seed) {
            const std::string text = randomHistory(seed);
            if (text.find("append") != std::string::npos || !text.starts_with("history")) continue;
            const auto with = [&](const std::string& value) {
                return read(text + say("op Q @%1 @%2 \"R(x)%3\"", seed % 7, seed % 7 + 2, value));
            };
            const Document asking = with("?");
            for (const Model model : allModels) {
                const ModelVerdict& verdict = (*asking.analysis.history)[model];
                ValueList values;
                for (const char* value : {"0", "1", "2", "3"})
                    if (verdict.judged && bruteModel(with(value).diagram, model)) values.emplace_back(value);
                VERIFY_ON(asking, !verdict.judged || verdict.possible[0] == values);
            }
        }
    }

    void readsCanReturnTogetherJustWhatKeepsTheModel() {
        for (unsigned seed = 0; seed < trials(400); ++seed) {
            const std::string text = randomHistory(seed);
            if (text.find("append") != std::string::npos || !text.starts_with("history")) continue;
            const auto with = [&](const std::string& first, const std::string& second) {
                return read(
                    text + say("op Q @%1 @%2 \"R(x)%3\"\n", seed % 5, seed % 5 + 1, first) +
                    say("op %1 @%2 @%3 \"R(x)%4\"", seed % 2 == 0 ? "Q" : "R", seed % 5 + 2, seed % 5 + 3, second));
            };
            const Document asking = with("?", "?");
            for (const Model model : allModels) {
                const ModelVerdict& verdict = (*asking.analysis.history)[model];
                std::vector<ValueList> lists;
                for (int both = 0; both < 16 && verdict.judged; ++both)
                    if (bruteModel(with(toWord(both / 4), toWord(both % 4)).diagram, model))
                        lists.push_back({toWord(both / 4), toWord(both % 4)});
                VERIFY_ON(asking, !verdict.judged || verdict.together == lists);
            }
        }
    }

    void aFailureIsExplained() {
        VERIFY_HAS(summaryOf("op A @1 @2 \"R(x)0\"", Model::Linearizable), "history {start=0}");
        const std::string stale = "history {start=0}\nop A @1 @2 \"W(x)1\"\nop B @3 @4 \"R(x)0\"";
        VERIFY_HAS(summaryOf(stale, Model::Linearizable), "circle");
        QCOMPARE(summaryOf(stale, Model::Sequential), "It is sequentially consistent, in the order B.1, A.1.");
        VERIFY_HAS(summaryOf("op A \"W(x)1\"", Model::Regular), "has no times");
    }

    void eachSpellingReadsAlike() {
        for (const Strings& same :
             {Strings{"write(x, 1)", "SET(x,1)", "put(x, 1)", "W(x)1", "w(x, 1)", "W(x=1)"},
              {"read(x) -> nil", "get(x) → null", "R(x)⊥", "R(x, nil)", "read(x) = nil", "read(x): nil"}}) {
            std::set<std::string> texts;
            for (const std::string& text : same) {
                Operation operation;
                QCOMPARE(readOperationText(text, true, operation), ""s);
                texts.insert(operationText(operation));
            }
            QCOMPARE(texts.size(), 1U);
        }
        VERIFY_HAS(summaryOf("op A \"W(x)1.0\" \"R(x)01\"", Model::Sequential), "It is sequentially");
        Operation operation;
        VERIFY_HAS(qs(readOperationText("increment(x)", true, operation)), "cas(");
    }

    void jepsensThreeFormsReadAlike() {
        const QString edn = importOf("; a comment\n[{:process 0, :type :invoke, :f :cas, :value [nil 2]}\n"
                                     "{:process :nemesis :type :info :f :start :value {\"n1\" #{\"n2\"}}}\n"
                                     "{:process 1, :type :invoke, :f :read, :value nil}\n"
                                     "{:process 0, :type :info, :f :cas, :value :timed-out}\n"
                                     "{:process 1, :type :ok, :f :read, :value 2}]");
        VERIFY_HAS(edn, "op 0 @1 \"cas(nil, 2)\"\nop 1 @3 @5 \"read() → 2\"\n");
        QCOMPARE(importOf("INFO - 0\t:invoke\t:cas\t[nil 2]\r\nINFO - :nemesis :info :start nil\r\nnoise\r\n"
                          "1 :invoke :read nil\r\n0 :info :cas :timed-out\r\n1 :ok :read 2"),
                 edn);
        const auto json = [](const char* process, const char* type, const char* function, const char* value) {
            return say("{\"process\":%1,\"type\": \"%2\",\"f\":\"%3\",\"value\" :%4}", process, type, function, value);
        };
        QCOMPARE(importOf('[' + json("0", "invoke", "cas", "[null,2]") + ',' +
                          json("\"nemesis\"", "info", "start", "null") + ',' + json("1", "invoke", "read", "null") +
                          ',' + json("0", "info", "cas", "null") + ',' + json("1", "ok", "read", "2") + ']'),
                 edn);
    }

    void aHistoryThatIsCutOffIsReadUpToThere() {
        const std::string whole = recordedHistory(1, Workload::Appends, 3, 12);
        for (std::size_t length = whole.find('\n'); length < whole.size(); ++length) {
            const std::string text = whole.substr(0, length);
            const Imported imported = importJepsen(text);
            QVERIFY2(imported.ok(), text.c_str());
            QCOMPARE(imported.diagnostics[0].empty(), text.ends_with('}') || text.ends_with('\n'));
            const Document document = read(imported.text);
            VERIFY_ON(document, !document.analysis.history || document.analysis.history->order());
        }
        VERIFY_HAS(importOf("0 :invoke :write 1\n0 :ok :wri"), "file:2:1: warning: the history is cut off");
        VERIFY_HAS(importOf("0 :invoke :add 1\n"), "file:1:11: error: the known functions are");
    }

    void longHistoriesAreJudged() {
        for (const Workload workload : {Workload::Register, Workload::Appends}) {
            Diagnostics diagnostics;
            Diagram diagram = readJepsen(recordedHistory(7, workload, 10, trials<int>(5000)), diagnostics);
            const Consistency sound = judgeHistory(diagram, {diagram.history});
            QVERIFY(diagnostics.empty() && sound.order() && isLegal(diagram, *sound.order()));
            const auto read = std::ranges::find_if(diagram.operations, [](const Operation& operation) {
                return operation.kind == Operation::Kind::Read && operation.from > trials<int>(9000);
            });
            read->value = "never written";
            QCOMPARE(judgeHistory(diagram, {diagram.history})[Model::Linearizable].fault.value,
                     int(read - diagram.operations.begin()));
        }
    }
};

QTEST_APPLESS_MAIN(HistoryTest)
#include "history_test.moc"
