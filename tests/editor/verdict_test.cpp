#include "core/editor/edits/drawing.h"
#include "core/formats/importers/jepsen.h"
#include "tests/support/histories.h"
#include "tests/support/operator.h"

using namespace lightcone;
using namespace lightcone::test;

namespace {

constexpr const char* overlapping = "history {start=0}\nop A @1 @4 \"write(x, 1)\"\nop B @2 @4 \"read(x) -> 0\"\n";

Subject partOf(int operation, int part) {
    return {Subject::Kind::Operation, operation, part};
}

} // namespace

class VerdictTest : public QObject {
    Q_OBJECT

private slots:
    void aBarMayBeAnyLength() {
        Operator user("op A @3 @3.000000001 \"write(x, 1)\"\nop B @3 \"write(x, 2)\"\ndivider @400\n");
        QVERIFY(user.session().layout().extent.to > 1e9);
        VERIFY_HAS(user.figure(), "write(x, 2)");
    }

    void aMessageThatIsDrawnAmongDeliveriesIsTheOneSelected() {
        const Document document = read("A: a@1\nB: b@2\nbroadcast m: a\ndeliver m: b\n");
        const Change change =
            addMessage(document, {ProcessId(0), eventNamed(document, "a")}, {ProcessId(1), eventNamed(document, "b")});
        QCOMPARE(change.document->diagram.messages.size(), 1);
        QCOMPARE(change.subject.message().value, 0);
    }

    void theToolDrawsAWriteAndThenARead() {
        Operator hand("A:\nB:\n");
        hand.key("Shift+D");
        hand.drag({hand.at(1, 1), hand.at(1, 3)});
        hand.settle();
        hand.drag({hand.at(2, 4), hand.at(2, 2)});
        VERIFY_HAS(qs(hand.text()), "op A @1 @3 \"write(x, 1)\"\nop B @2 @4 \"read(x) → ?\"");
        VERIFY_HAS(hand.rows(), "B.1 can return 1 or nil.");
        hand.key("Del");
        QCOMPARE(hand.session().diagram().operations.size(), 1);
    }

    void theVerdictFollowsADrag() {
        Operator hand(overlapping);
        VERIFY_HAS(hand.figure(), "It is linearizable, in the order B.1, A.1.");
        hand.hold({hand.at(partOf(0, 1)), hand.at(1, 1.5)});
        VERIFY_HAS(hand.figure(), "It is not linearizable");
        hand.release();
        VERIFY_HAS(qs(hand.text()), "op A @1 @1.5 ");
        hand.key("Ctrl+Z");
        hand.settle();
        hand.drag({hand.at(2, 3.5), hand.at(2, 6.5)});
        VERIFY_HAS(qs(hand.text()), "op B @5 @7 ");
        VERIFY_HAS(hand.rows(), "It first fails at the return of B.1");
    }

    void anOrderOfOnesOwnIsJudgedAndChangesNoText() {
        Operator hand(overlapping);
        hand.drag({hand.at(partOf(0, 2)), hand.at(1, 1.25)});
        VERIFY_HAS(hand.figure(), "cannot take effect there, as x then holds 1");
        hand.drag({hand.at(partOf(0, 2)), hand.at(1, 9)});
        VERIFY_HAS(hand.figure(), "Your order is legal.");
        QCOMPARE(hand.text(), std::string(overlapping));
    }

    void aVerdictHasAStory() {
        Operator hand(overlapping);
        hand.control("walkVerdict").act({});
        QCOMPARE(hand.session().player().count(), 4);
        QCOMPARE(hand.session().story()->steps[2].text, "After A.1, write(x, 1), x holds 1."s);
    }

    void broadcastsAndRendezvousComeFromTheMenu() {
        Operator hand("A: a@1 c@5\nB: b@3 d@5\nc -> d\n");
        hand.choose(hand.at("a"), {"Broadcast Here"});
        hand.choose(hand.at("b"), {"Deliver Here", "m1"});
        hand.key("Ctrl+8");
        VERIFY_HAS(hand.rows(), "Validity fails.");
        hand.choose(hand.at("a"), {"Deliver Here", "m1"});
        VERIFY_HAS(qs(hand.text()), "deliver m1: b a");
        VERIFY_HAS(hand.rows(), "Uniform reliable, causal, totally ordered.");
        hand.choose(hand.at(MessageId(0)), {"Make It a Rendezvous"});
        VERIFY_HAS(qs(hand.text()), "rendezvous c -> d");
    }

    void aRunIsComparedWithTheOneThatIsOpenedNext() {
        Operator hand("A: a\nB: b\na -> b\n");
        hand.key("Ctrl+8");
        hand.control("compareRuns").act({});
        hand.session().open(std::make_shared<const Document>(read("A: a\nB:\na -> B lost\n")));
        QVERIFY(hand.editor().showsLattice());
        VERIFY_HAS(hand.rows(), "A cannot tell the two runs apart.");
        VERIFY_HAS(hand.rows(), "B can tell them apart by b, which only the first run has.");
    }

    void aLongHistoryOpensAtItsFirstFault() {
        const std::string wrong =
            "{:process 99, :type :invoke, :f :get, :key 0}\n{:process 99, :type :ok, :f :get, :key 0, :value 77}\n";
        Operator hand(importJepsen(recordedHistory(1, Workload::Register, 3, 600) + wrong).text);
        VERIFY_HAS(hand.figure(), "read(0) → 77");
        VERIFY_HAS(hand.rows(), "99.1 finds 77, which nobody writes");
    }
};

QTEST_APPLESS_MAIN(VerdictTest)
#include "verdict_test.moc"
