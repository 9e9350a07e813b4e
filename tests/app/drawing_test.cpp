#include "app/desktop/panels/board_view.h"
#include "tests/support/user.h"

#include <QLabel>
#include <QLineEdit>
#include <QTableView>
#include <QToolBar>
#include <QWheelEvent>

using namespace lightcone;
using namespace lightcone::test;

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void anOperationIsDrawnAndItsVerdictFollowsADrag() {
        User user("op A @1 @3 \"W(x)1\"\nop B @2 @4 \"R(x)nil\"\n");
        const auto linearizable = [&] { return (*user.session().analysis().history)[Model::Linearizable].holds; };
        QVERIFY(linearizable() == true);
        user.press("operation");
        user.drag({user.at(1, 4), user.at(1, 5)});
        VERIFY_HAS(qs(user.text()), "op A @4 @5 \"write(x, 2)\"");
        user.drag({user.at(2, 3.5), user.at(2, 5)});
        QVERIFY(linearizable() == false);
    }

    void shortcutsWorkWithoutLatinLetters() {
        const User user("P: a\n");
        // The keys P and Z of a Russian keyboard, with their scan codes on X11.
        const auto press = [](const QString& letter, int scanCode, Qt::KeyboardModifiers modifiers = {}) {
            QKeyEvent key(QEvent::KeyPress, letter.toUpper()[0].unicode(), modifiers, scanCode, 0, 0, letter);
            QApplication::sendEvent(QApplication::focusWidget(), &key);
        };
        User::keys("Esc");
        press("з", 33);
        QCOMPARE(user.session().diagram().processes.size(), 2);
        press("я", 52, Qt::ControlModifier);
        QCOMPARE(user.text(), "P: a\n"s);
        user.doubleClick(user.at("a"));
        press("з", 33);
        User::keys("Return");
        QCOMPARE(user.text(), "P: з\n"s);
    }

    void aFigureIsTouchedUp() {
        User user("P: a@1 b@4\nQ: c@3\na -> c\ndivider @3.5\n");
        user.drag({user.at(1.5, 3.5), user.at(1.5, 4), user.at(1.5, 4.5)});
        const QPoint middle = user.at(MessageId(0));
        user.drag({middle, middle + QPoint(10, -10), middle + QPoint(20, -20)});
        const QPoint label = user.at("b") - QPoint(0, 24);
        user.drag({label, label + QPoint(0, 20), label + QPoint(0, 48)});
        user.click(user.at("c"));
        User::keys("Ctrl+7");
        user.find("shape")->setFocus();
        User::keys("Down, Down");
        for (const char* words :
             {"divider @4.5", "style a -> c {bend=", "style b {label=below", "style c {shape=ring}"})
            VERIFY_HAS(qs(user.text()), words);
    }

    void gesturesWorkOnLinesBetweenProcesses() {
        User user("P -> Q: hello\nQ -> P: bye\n");
        user.drag({user.at("P.2"), user.at(1, 5), user.at(1, 6)});
        QCOMPARE(user.text(), "P -> Q: hello\nQ: Q.2\nP: P.2@6\nQ.2 -> P.2 \"bye\"\n"s);
        User::keys("Ctrl+Z");
        QCOMPARE(user.text(), "P -> Q: hello\nQ -> P: bye\n"s);
    }

    void aNewUserDrawsReadsCutsSnapshotsAndExports() {
        User user;
        VERIFY_HAS(user.banners(), "Click an event to see its past and future.");
        QCOMPARE(user.session().diagram().events.size(), 8);
        User::keys("Ctrl+N");
        user.drag({user.at(1, 1), user.at(2, 2)});
        user.click(user.at(1, 2.5));
        user.drag({user.at(2, 3), user.at(1, 4.5)});
        user.drag({user.at(3, 1), user.at(2, 4)});
        user.click(user.at(3, 5));
        QCOMPARE(
            user.text(),
            "spacetime 1\nview {clocks=lamport}\n\nP1: a c@2.5 e@4.5\nP2: b d g\nP3: f h@5\n\na -> b \"m1\"\nd -> e \"m2\"\nf -> g \"m3\"\n"s);
        VERIFY_HAS(user.figure(), "\ne\n4\n");
        user.press("vector");
        VERIFY_HAS(user.figure(), "\ne\n(3, 2, 0)\n");

        user.click(user.at("d"));
        VERIFY_HAS(user.figure(), "before d: a, b\nafter d: e, g\nconcurrent with d: c, f, h");
        user.click(user.at("f"), Qt::ShiftModifier);
        VERIFY_HAS(user.panel(), "d and f are concurrent.");

        user.press("cut");
        user.drag({user.at(0.7, 3.25), user.at(1, 3.25), user.at(2, 2.5), user.at(3.3, 2.5)});
        VERIFY_HAS(user.panel(), "C1 is consistent.\nm3 is in transit.");
        user.hold({user.at(1, 3.25), user.at(1, 5)});
        VERIFY_HAS(user.panel(),
                   "C1 is inconsistent.\nm2 is received at e, inside the cut, but sent at d, outside it.");
        user.release();
        user.click(user.at(user.find("grow")));
        VERIFY_HAS(qs(user.text()), "cut C1: e d f\n");

        user.press("snapshot");
        user.click(user.at(1, 1.3));
        const auto* sentence = user.find<QLabel>("sentence");
        QCOMPARE(sentence->text(), "P1 starts the snapshot. P1 records its state and sends a marker to P2 and P3.");
        user.click(user.at(user.find("forward")));
        QTRY_VERIFY(sentence->text().startsWith("The marker from P1 is the first to reach P2"));
        User::keys("PgUp");
        QCOMPARE(user.session().player().position(), 0);
        User::keys("End");
        VERIFY_HAS(sentence->text(), "S1 is complete and valid");
        VERIFY_HAS(user.panel(), "P3 → P2: m3");

        user.press("export");
        User::answerFileDialog(user.home().path("slide"));
        User::keys("Return");
        const QImage image(user.home().path("slide.png"));
        QVERIFY(image.width() > 1000 && !image.allGray());
    }

    void theFirstEventStaysUnderThePointer() {
        for (const double time : {0.5, 1.0, 4.0})
            for (const double process : {1, 3}) {
                const User user;
                User::keys("C, Ctrl+G, Return");
                QCOMPARE(&user.canvas().tool(), &drawTool());
                User::keys("Ctrl+N");
                const QPoint place = user.at(process, time);
                user.click(place);
                QCOMPARE(user.at("a"), place);
            }
    }

    void oneToolDrawsEveryKindOfMessage() {
        User user("P: a\nQ:\nR:\n");
        user.drag({user.at("a"), user.at(2, 2)});
        user.drag({user.at("a"), user.at(3, 2)});
        user.drag({user.at("b"), user.at(2.5, 3)});
        user.drag({user.at("b"), user.at(1.5, 3), user.at(2, 3.5)});
        const QPoint end = user.at(user.session().layout().point(user.canvas().lines().to, 0));
        user.drag({user.at("c"), end});
        QCOMPARE(
            user.text(),
            "P: a\nQ: b d@3.5\nR: c\n\na -> b \"m1\"\na -> c \"m2\"\nb -> R lost @3 \"m3\"\nb -> d \"m4\"\nc -> P pending \"m5\"\n"s);
        User::keys("Ctrl+Z, Ctrl+Z, Ctrl+Z, Ctrl+Z, Ctrl+Z");
        QCOMPARE(user.text(), "P: a\nQ:\nR:\n"s);
        User::keys("Ctrl+Shift+Z");
        QCOMPARE(user.session().diagram().messages.size(), 1);
    }

    void stampsFollowADragAndEscapeCancelsIt() {
        const std::string text = "view {clocks=lamport}\nP: a b@3\nQ: c@5\nb -> c\n";
        User user(text);
        user.hold({user.at("a"), user.at(1, 4)});
        VERIFY_HAS(user.figure(), "\nb\n1\na\n2\nc\n2\n");
        User::keys("Esc");
        user.release();
        QCOMPARE(user.text(), text);
        QVERIFY(!user.window().isWindowModified());
        user.drag({user.at("a"), user.at(1, 2), user.at(1, 4)});
        QCOMPARE(user.session().history().undoable(), 1);
        QVERIFY(user.window().isWindowModified());
    }

    void whatCannotBeDoneSaysWhyInPlace() {
        User user("P: a@3\nQ:\n");
        user.drag({user.at("a"), user.at(2, 1)});
        QCOMPARE(qs(user.canvas().notice()), "A message cannot go back in time.");
        QCOMPARE(user.text(), "P: a@3\nQ:\n"s);
    }

    void namesLabelsAndValuesAreTypedInPlace() {
        User user("P: a\nQ: b\na -> b\ncut C: a b\n");
        user.doubleClick(user.at("a"));
        User::type("b\n");
        QCOMPARE(user.canvasWidget().findChild<QLabel*>("error")->text(), "The name 'b' is taken.");
        User::keys("Ctrl+A");
        User::type("pay");
        User::keys("Tab");
        User::type("Pay \"now\"\n");
        user.doubleClick(user.at(Subject(MessageId(0))));
        User::keys("Tab");
        User::type("money=5\n");
        user.doubleClick(user.at(Subject(ProcessId(1))));
        User::type("Bank");
        User::keys("Tab, Tab");
        User::type("money=1\n");
        QCOMPARE(user.text(), "P: pay \"Pay \\\"now\\\"\"\nBank {money=1}: b\npay -> b {money=5}\ncut C: pay b\n"s);
    }

    void processesAreAddedReorderedAndDeleted() {
        User user("P1: a\nP2: b\na -> b\n");
        user.press("process");
        user.drag({user.at(Subject(ProcessId(2))), user.at(Subject(ProcessId(0)))});
        QCOMPARE(user.text(), "P3:\nP1: a\nP2: b\na -> b\n"s);
        user.click(user.at(Subject(ProcessId(1))));
        User::keys("Del");
        QCOMPARE(user.text(), "P3:\nP2: b@2\n"s);
    }

    void rightClickOffersWhatApplies() {
        User user("P: a\nQ: b\na -> b\n");
        user.choose(user.at(Subject(MessageId(0))), {"Lose It"});
        user.choose(user.at(2, 3), {"Crash"});
        user.choose(user.at("a"), {"Style", "Red"});
        QCOMPARE(user.text(), "P: a\nQ:\na -> Q lost @2\n\ncrash Q @3\n\nstyle a {color=red}\n"s);
        user.click(user.at(2, 1.5));
        user.drag({user.at(2, 3), user.at(2, 1)});
        VERIFY_HAS(qs(user.canvas().notice()), "b cannot happen");
    }

    void severalAreSelectedMovedCopiedAndDeleted() {
        User user("P: a\nQ: b\nR: c@3\na -> b\n");
        user.press("select");
        user.drag({user.at(0.6, 0.6), user.at(2.4, 2.5)});
        user.drag({user.at("a"), user.at(1, 1.5)});
        User::keys("Ctrl+C, Ctrl+V");
        QCOMPARE(user.text(), "P: a@1.5 d@2.5\nQ: b e@3.5\nR: c@3\na -> b\nd -> e\n"s);
        user.click(user.at("c"), Qt::ShiftModifier);
        User::keys("Del");
        QCOMPARE(user.text(), "P: a@1.5\nQ: b\nR:\na -> b\n"s);
    }

    void aDraggedStartKeepsFifoUnlessOvertakingIsOn() {
        User user(examples()[6].text);
        const Subject start{Subject::Kind::Recording, 0, 0};
        User::keys("End");
        user.drag({user.at(start), user.at(1, 0.5)});
        VERIFY_HAS(qs(user.text()), "P1 @0.5");
        VERIFY_HAS(user.panel(), "= 300, as at the start");

        User::keys("Ctrl+Z, Shift+O, End");
        user.drag({user.at(start), user.at(1, 0.5)});
        VERIFY_HAS(user.panel(), "285 + 25 = 310");
    }

    void aDraggedMarkerKeepsFifoUnlessOvertakingIsOn() {
        User user("P {m=5}: a\nQ {m=5}: b@3\na -> b {m=1}\nsnapshot S: P after a\n");
        User::keys("End");
        const Subject square{Subject::Kind::Recording, 0, 1};
        user.hold({user.at(square), user.at(2, 2)});
        VERIFY_HAS(qs(user.canvas().notice()), "FIFO holds the marker");
        user.release();
        VERIFY_HAS(user.panel(), "m: 10 + 0 = 10, as at the start");
        user.click(user.at(user.find("overtaking"), QPoint(8, 10)));
        user.drag({user.at(square), user.at(2, 2)});
        VERIFY_HAS(user.panel(), "m: 9 + 0 = 9, but there was 10 at the start\nThe channel from P to Q is not FIFO");
    }

    void thePlayerPlaysPausesScrubsAndChangesSpeed() {
        User user(bank);
        const Player& player = user.session().player();
        user.find("speed")->setFocus();
        User::keys("End");
        QCOMPARE(player.speed(), 4);
        user.click(user.at(user.find("play")));
        QTRY_VERIFY(player.position() > 1.1);
        user.click(user.at(user.find("play")));
        QVERIFY(!player.moving());
        user.click(user.at(user.find("scrubber")));
        QCOMPARE(player.position(), 4);
        VERIFY_HAS(user.panel(), "money so far:");
    }

    void channelsAreEditedInThePanel() {
        User user("P: a\nQ:\nR:\nsnapshot S: P after a\n");
        const auto* graph = user.find<app::BoardView>("channels");
        const Point middle = graph->figure().shapes.front().path.front().at(0.5);
        user.click(user.at(graph, QPoint(qRound(middle.x), qRound(middle.y))));
        VERIFY_HAS(qs(user.text()), "channels P <-> R, Q -> P, Q <-> R\n");
        user.click(user.at(graph, QPoint(qRound(middle.x), qRound(middle.y))));
        QVERIFY(!user.session().diagram().channels);
    }

    void pairsAreListedFilteredAndPointedAt() {
        User user(bank);
        User::keys("Ctrl+2");
        const auto* table = user.find<QTableView>("pairs");
        QCOMPARE(table->model()->rowCount(), 15);
        user.click(user.at(user.find("pairFilter")));
        User::type("a");
        QCOMPARE(table->model()->rowCount(), 2);
        const QPoint row = user.at(table->viewport(), table->visualRect(table->model()->index(1, 0)).center());
        user.hover(row);
        QVERIFY(user.session().lit() == std::vector<Subject>({EventId(0), EventId(7)}));
        user.click(row);
        VERIFY_HAS(user.figure(), "a and h are concurrent.");
        auto* mode = user.find<QTabBar>("pairMode");
        user.click(user.at(mode, mode->tabRect(1).center()));
        QString signs;
        for (int column = 0; column < table->model()->columnCount(); ++column)
            signs += table->model()->index(0, column).data().toString();
        QCOMPARE(signs, "→→→→→∥∥");
    }

    void scrollingPansAndWithControlZoomsAtThePointer() {
        User user(bank);
        const QPoint fitted = user.at("e");
        const auto scroll = [&](Qt::KeyboardModifiers modifiers) {
            const QPoint place = user.canvasWidget().mapFrom(&user.window(), user.at("e"));
            QWheelEvent wheel(place, user.canvasWidget().mapToGlobal(place), {}, {0, 120}, Qt::NoButton, modifiers,
                              Qt::NoScrollPhase, false);
            QCoreApplication::sendEvent(&user.canvasWidget(), &wheel);
        };
        const double scale = user.canvas().scale();
        scroll(Qt::ControlModifier);
        QVERIFY(user.canvas().scale() > 1.1 * scale && (user.at("e") - fitted).manhattanLength() <= 2);
        scroll({});
        QVERIFY(user.at("e").y() > fitted.y() + 50);
        User::keys("F");
        QCOMPARE(user.at("e"), fitted);
    }

    void theLastToolsStandAtTheRightAndAllFitASmallWindow() {
        const User user(bank);
        const QWidget* last = user.window().findChild<QToolBar*>()->widgetForAction(user.find<QAction>("present"));
        QVERIFY(user.at(last).x() > user.window().width() - 80);
        User::keys("F7");
        user.window().resize(860, 600);
        QTRY_VERIFY(user.window().width() == 860 && last->isVisible() && user.at(last).x() < 860);
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
