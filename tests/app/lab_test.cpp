#include "core/model/simulation.h"
#include "tests/support/check.h"
#include "tests/support/user.h"

#include <QAbstractButton>
#include <QAction>
#include <QLabel>
#include <QPlainTextEdit>

using namespace lightcone;
using namespace lightcone::test;

namespace {

const std::string election = "protocol bully {timeout=4}\nprocesses A B C\ndo A @1 elect\n";

} // namespace

class LabTest : public QObject {
    Q_OBJECT

private slots:
    void draggingAHeadSimulatesAgainDuringTheDrag() {
        const std::string text =
            "protocol cristian\nprocesses C S\nclock S {offset=20}\nnetwork {delay=2}\ndo C @1 sync S\n";
        User user(text);
        VERIFY_HAS(user.panel(), "true error against S is 0; its bound is ±2.");
        user.hold({user.at("C.2"), user.at(1, 4), user.at(1, 3.5)});
        VERIFY_HAS(user.panel(), "true error against S is 0.75; its bound is ±1.25.");
        user.release();
        QCOMPARE(user.text(), text + "message 1 of S -> C {delay=0.5}\n");
        User::keys("Ctrl+Z");
        QCOMPARE(user.text(), text);
    }

    void steppingGivesNothingAway() {
        const User user("protocol cristian\nprocesses C S\nclock S {offset=20}\ndo C @1 sync S\n");
        user.session().player().seek(2);
        QVERIFY(!user.panel().contains("Round trip") && !user.panel().contains("true error"));
        user.session().player().seek(3);
        VERIFY_HAS(user.panel(), "Round trip = 3 − 1 = 2.");
    }

    void sendingByKeysStartsAnAction() {
        const std::string text = "protocol cristian\nprocesses C S\ndo C @1 sync S\n";
        const User user(text);
        user.click(user.at("C.2"));
        User::keys("M, Return");
        VERIFY_HAS(qs(user.text()), "do C @3 sync");
    }

    void aMessageIsDroppedAndAProcessCrashed() {
        User user(election);
        user.drag({user.at("C.1"), user.at(2.4, 2)});
        QCOMPARE(user.text(), election + "message 1 of A -> C lost\n");
        user.choose(user.at(3, 5), {"Crash"});
        VERIFY_HAS(qs(user.text()), "crash C @5");
        VERIFY_HAS(user.panel(), "A: leader B");
        VERIFY_HAS(user.figure(), "leader = B");
        QVERIFY(user.canvas().visibleStretch().contains(user.session().layout().extent.to));
        User::keys("F");
        user.choose(user.at(1, 2), {"Elect"});
        VERIFY_HAS(qs(user.text()), "do A @2 elect");
    }

    void theRunIsAStoryWithStates() {
        const User user(election);
        VERIFY_HAS(user.figure(), "ELECTION × 3");
        User::keys("Home, PgDown");
        QTRY_VERIFY(user.find<QLabel>("sentence")
                        ->text()
                        .startsWith("Time 1: A holds an election: it sends ELECTION to B and C"));
        VERIFY_HAS(user.panel(), "A: waits for OK; timeout at 5");
    }

    void otherTimingsAndFreezing() {
        User user("protocol broadcast {order=fifo}\nprocesses A B C\ndo A @0 broadcast\ndo B @2 broadcast\n");
        user.click(user.at(user.find("otherTimingsButton")));
        VERIFY_HAS(user.panel(), "Total order fails");
        const int events = user.session().diagram().events.size();
        user.click(user.at(user.find("freezeButton")));
        QVERIFY(!user.session().diagram().simulation);
        user.click(user.at(3, 0.5));
        QCOMPARE(user.session().diagram().events.size(), events + 1);
    }

    void theUserIsTheNetworkAndWinsAChallenge() {
        const std::string text = "protocol two-phase-commit {ask_peers=yes}\nchallenge termination {losses=1, "
                                 "crashes=1}\nprocesses C A B\ndo C @0 commit\n";
        const User user(text);
        const auto press = [&](const char* id) {
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QCoreApplication::processEvents();
            user.click(user.at(user.find(id)));
        };
        VERIFY_HAS(user.panel(), "Not won yet");
        for (const char* id : {"networkRewind", "next1", "next2"}) press(id);
        VERIFY_HAS(user.find<QLabel>("sentence")->text(), "Time 0.5: B receives PREPARE");
        QCOMPARE(user.find<QLabel>("prospect2")->text(), "B → C: YES @1.5");
        QVERIFY(!user.find("copy2")->isEnabled());
        for (const char* id : {"drop2", "fault1"}) press(id);
        QCOMPARE(user.text(), text + "message 1 of C -> B {delay=0.5}\nmessage 1 of B -> C lost\n\ncrash C @0.6\n");
        VERIFY_HAS(user.panel(), "If the rest now runs by itself, you win.");
        QCOMPARE(user.find<QAbstractButton>("fault1")->text(), "Recover C");
        User::keys("Ctrl+Z");
        QVERIFY(!user.panel().contains("you win"));
        User::keys("Shift+Y");
        QVERIFY(!user.session().viewing().steering);
    }

    void theSearchShowsWhatItFindsBeforeItIsTaken() {
        const std::string text =
            "protocol paxos {quorum=1}\nprocesses A B\ndo A @0 propose {value=1}\ndo B @5 propose {value=2}\n";
        const User user(text);
        User::keys("Ctrl+Shift+J, Return");
        QTRY_VERIFY(user.find<QPlainTextEdit>("searchOutcome")->toPlainText().contains("Agreement fails"));
        QCOMPARE(user.text(), text);
        User::keys("Return");
        VERIFY_HAS(user.panel(), "Agreement fails");
    }

    void cardsFollowTheStoryAndHeartbeatsCanBeHidden() {
        const User user("protocol raft {until=12}\nprocesses A B\ndo A @0 elect\ndo A @3 append {value=7}\n");
        VERIFY_HAS(user.figure(), "leader, term 1\n1:7");
        user.click(user.at(user.find("heartbeatsCheck"), QPoint(8, 8)));
        VERIFY_HAS(qs(user.text()), "view {heartbeats=hidden}");
        QVERIFY(!user.figure().contains("Heartbeat ×"));
        user.session().player().seek(1);
        VERIFY_HAS(user.figure(), "candidate, term 1\nfollower, term 0");
    }

    void anOperationIsItsDoLineAndGivesNothingAway() {
        const std::string text = "protocol primary-backup\nP:\nC {role=client}:\ndo C @1 write {value=4}\n";
        User user(text + "do C @5 read\n");
        user.session().player().seek(4);
        QVERIFY(user.figure().contains("write(4)") && !user.figure().contains("read()"));
        User::keys("End");
        user.drag({user.at(2, 6), user.at(2, 5.5), user.at(2, 5)});
        VERIFY_HAS(qs(user.text()), "do C @4 read");
        user.choose(user.at(2, 5), {"Delete"});
        QCOMPARE(user.text(), text);
    }

    void theFormTakesAnExerciseAndOptions() {
        const User user;
        User::keys("Alt+S, Down, Down, Return");
        User::type("100 107 108 105");
        VERIFY_HAS(user.find<QPlainTextEdit>("outcome")->toPlainText(), "((107 − 100) + (108 − 105))/2 = 5");
        User::keys("Return");
        VERIFY_HAS(user.panel(), "offset 5");
        User::keys("Ctrl+J, Down, Return");
        VERIFY_HAS(qs(user.text()), "mode=symmetric");
    }
};

QTEST_MAIN(LabTest)
#include "lab_test.moc"
