#include "app/desktop/window/appearance.h"
#include "tests/support/user.h"

#include <QAccessible>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QMenuBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTranslator>

using namespace lightcone;
using namespace lightcone::test;

namespace {

constexpr const char* plain =
    "view {clocks=lamport}\nP1: a b c\nP2: d e f\nP3: g h\na -> d \"m1\"\ne -> c \"m2\"\ng -> f \"m3\"\n";

class Bracketing : public QTranslator {
    bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*comment*/, int /*count*/) const override {
        return *context == 'Q' && qstrcmp(context, "QObject") != 0 ? QString() : QString("«%1»").arg(text);
    }
};

} // namespace

class LectureTest : public QObject {
    Q_OBJECT

private slots:
    void typingRedrawsAndSharesOneHistoryWithGestures() {
        User user("P: a  # note\u00a0this\r\nQ:\r\n");
        user.click(user.at(2, 2));
        User::keys("F6, Ctrl+End");
        User::type("a -> b");
        QCOMPARE(user.text(), "P: a  # note\u00a0this\r\nQ: b@2\r\na -> b"s);
        QCOMPARE(user.session().diagram().messages.size(), 1);
        User::keys("Ctrl+Z");
        QCOMPARE(user.window().source().editor().contents(), "P: a  # note\u00a0this\nQ: b@2\n");
        User::keys("Ctrl+Z");
        QCOMPARE(user.text(), "P: a  # note\u00a0this\r\nQ:\r\n"s);
    }

    void errorsAreUnderlinedAndTheLastGoodDiagramStays() {
        User user("P: a\n");
        User::keys("F6, Ctrl+End");
        User::type("a -> zz");
        const auto underlines = user.window().source().editor().extraSelections();
        QVERIFY(underlines.size() == 1 && underlines[0].cursor.selectedText() == "zz" &&
                underlines[0].format.underlineStyle() == QTextCharFormat::WaveUnderline);
        QCOMPARE(user.find<QListWidget>("problems")->item(0)->text(), "Line 2: unknown event 'zz'");
        VERIFY_HAS(user.banners(), "last diagram without errors");
        user.click(user.at(1, 3));
        VERIFY_HAS(qs(user.canvas().notice()), "error in line 2");
        User::keys("Ctrl+S");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "P: a\na -> zz");
    }

    void theSourceHighlightsCompletesFindsAndResizes() {
        User user("P: request \"x\"\nQ: reply\n");
        app::CodeEditor& editor = user.window().source().editor();
        QCOMPARE(editor.document()->firstBlock().layout()->formats().size(), 2);
        User::keys("F6, Ctrl+End");
        User::type("req");
        User::keys("Tab");
        User::type(" -> reply\n");
        VERIFY_HAS(qs(user.text()), "\nrequest -> reply\n");
        const int size = editor.font().pointSize();
        User::keys("Ctrl++");
        QCOMPARE(editor.font().pointSize(), size + 1);
        User::keys("Ctrl+F");
        User::type("reply\n");
        QCOMPARE(editor.textCursor().blockNumber(), 2);
        QCOMPARE(editor.textCursor().selectedText(), "reply");
    }

    void eitherKeyOffersCompletions() {
        for (const char* keys : {"Ctrl+Space", "Alt+Esc"}) {
            User user("P: request\nQ: reply\n");
            User::keys("F6, Ctrl+End");
            User::type("req");
            User::keys("Esc");
            User::keys(keys);
            User::keys("Tab");
            QTRY_COMPARE(user.window().source().editor().toPlainText(), "P: request\nQ: reply\nrequest");
        }
    }

    void onlyQuitAndAboutGoToTheMenuOfAMac() {
        User user;
        QStringList moved;
        for (const QAction* action : user.window().actions() + user.canvasWidget().actions())
            if (action->menuRole() != QAction::NoRole) moved << action->objectName();
        QCOMPARE(moved, QStringList({"quit", "about"}));
    }

    void selectingInOneShowsThePlaceInTheOther() {
        User user(plain);
        app::CodeEditor& editor = user.window().source().editor();
        user.click(user.at(Subject(MessageId(1))));
        QCOMPARE(editor.extraSelections().last().cursor.selectedText(), "e -> c \"m2\"");
        user.click(user.at(editor.viewport(), editor.cursorRect(editor.document()->find("g h")).center()));
        QCOMPARE(user.canvasWidget().accessibleDescription(), "Event h on P3");
    }

    void everyNumberIsExplained() {
        User user(plain);
        user.click(user.at("c"));
        VERIFY_HAS(user.panel(), "max(2, 3) + 1 = 4\nVector stamp (3, 2, 0)\nP1: max(2, 1) + 1 = 3\nP2: max(0, 2) = "
                                 "2\nP3: max(0, 0) = 0\nCausal history\n{a, b, c, d, e}");
        user.click(user.at("g"), Qt::ShiftModifier);
        VERIFY_HAS(user.panel(), "g has the smaller Lamport stamp (1 < 4), yet it did not happen before c");
        VERIFY_HAS(user.panel(), "P1: ▸ 3 > 0\nP2: ▸ 2 > 0\nP3: ▸ 0 < 1");
        auto* sheet = user.window().side().currentWidget()->findChild<app::Sheet*>();
        user.hover(user.at(sheet, QPoint(30, 10)));
        QVERIFY(user.session().lit() == user.session().viewing().selection);
    }

    void storiesShowStampsAndTheRunOneStepAtATime() {
        User user(plain);
        user.click(user.at(user.find("walkClocks")));
        QVERIFY(!user.figure().contains("\n1\n"));
        User::keys("Right");
        QTRY_COMPARE(user.find<QLabel>("sentence")->text(), "At a, P1 sends m1 to P2. Lamport: 0 + 1 = 1.");
        QVERIFY(user.find<QLabel>("rules")->text().contains("▸</td><td>To send"));
        QCOMPARE(user.figure().count("\n1\n"), 2); // at a, and on m1
        User::keys("Shift+W");
        QVERIFY(!user.figure().contains("\na\n"));
        User::keys("End");
        VERIFY_HAS(user.figure(), "\nf\n");
    }

    void conventionsAndClocksAreSetInTheWindow() {
        User user("P: a\n");
        User::keys("Ctrl+K");
        user.find("vectorRule")->setFocus();
        User::keys("End, Tab, Up, Tab, Up, Esc");
        QCOMPARE(user.text(), "convention {vector=sends-only}\nP: a\nclock P {start=1, step=2}\n"s);
    }

    void shuffleGlidesAndKeepsTheClocksAndTidyUndoesTheTimes() {
        User user(plain);
        const LamportClocks stamps = user.session().analysis().lamport;
        const Table<EventId, double> places = user.session().layout().along;
        User::keys("U");
        QVERIFY(user.session().settledLayout().along != places &&
                user.session().layout().along != user.session().settledLayout().along);
        QTRY_VERIFY(user.session().layout().along == user.session().settledLayout().along);
        QVERIFY(user.session().analysis().lamport == stamps);
        User::keys("Ctrl+T");
        QCOMPARE(user.text(), std::string(plain));
    }

    void aLocalViewDimsTheUnknown() {
        User user(plain);
        user.choose(user.at(Subject(ProcessId(0))), {"Local View"});
        std::string dimmed;
        for (const Shape& shape : user.canvas().figure().shapes)
            if (shape.role == Role::Event && shape.fill->opacity < 1)
                dimmed += user.session().diagram().events[shape.subject.event()].name;
        QCOMPARE(dimmed, "fgh"s);
    }

    void presentingStepsRevealsAndScribbles() {
        User user(bank);
        User::keys("F5");
        QVERIFY(user.window().isFullScreen() && !user.window().menuBar()->isVisible() &&
                !user.window().source().isVisible() && !user.window().side().isVisible());
        User::keys("Space, Right, PgDown");
        QTRY_COMPARE(user.session().player().position(), 3);
        User::keys("Left, PgUp");
        QCOMPARE(user.session().player().position(), 1);

        User::keys("H");
        QCOMPARE(user.figure().count("?"), 8);
        user.click(user.at("c"));
        VERIFY_HAS(user.figure(), "\nc\n4\n");
        user.hover(user.at(1.5, 3));
        const QImage clean = user.canvasWidget().grab().toImage();
        User::keys("I");
        user.drag({user.at(1.5, 1), user.at(1.5, 3)});
        QVERIFY(user.canvasWidget().grab().toImage() != clean && user.text() == bank);
        User::keys("X, Esc");
        QCOMPARE(user.canvasWidget().grab().toImage(), clean);
        User::keys("O");
        QVERIFY(user.canvasWidget().grab().toImage() != clean);

        user.drag({user.at("h"), user.at(3, 1.5)});
        VERIFY_HAS(qs(user.text()), "g h@1.5");
        QVERIFY(!user.window().isWindowModified());
        User::keys("Esc");
        QVERIFY(!user.window().isFullScreen() && user.window().source().isVisible());
    }

    void aWholeDiagramIsBuiltFromTheKeyboard() {
        User user("");
        User::keys("P, P, Up, E, M, Return, E, Up, E, Ctrl+Right, Shift+Down, M, F2");
        User::type("reply\n");
        User::keys("Esc, Right, Shift+K, Shift+S, ], Ctrl+Right");
        QCOMPARE(user.text(),
                 "P1: a d@2.25\nP2: b c\n\na -> b \"m1\"\nb -> d \"reply\"\n\ncut C1: a\nsnapshot S1: P1 @1.75\n"s);
    }

    void eventsAreFoundInALongDiagramWithAnOverview() {
        std::string text = "Q: x\nP:";
        for (int i = 1; i <= 400; ++i) text += " e" + std::to_string(i) + (i == 300 ? " \"Needle\"" : "");
        User user(text);
        QTRY_VERIFY(user.find("overview")->isVisible());
        User::keys("Ctrl+F");
        User::type("needle");
        User::keys("Esc");
        QVERIFY(user.canvasWidget().rect().contains(user.canvasWidget().mapFrom(&user.window(), user.at("e300"))));
        user.click(user.at(user.find("overview")));
        QVERIFY(user.canvas().visibleStretch().contains(user.session().layout().along[EventId(200)]));
    }

    void processesCanBeHidden() {
        User user(plain);
        user.choose(user.at(Subject(ProcessId(2))), {"Hide"});
        QVERIFY(user.figure().contains("Hidden: P3.") && !user.figure().contains("\ng\n") && user.text() == plain);
        user.choose(user.at(1.5, 2.3), {"Show All"});
        VERIFY_HAS(user.figure(), "\ng\n");
    }

    void everyControlHasANameAndEveryKeyIsOnTheSheet() {
        User user(bank);
        for (QWidget* widget : user.window().findChildren<QWidget*>()) {
            const bool part = widget->parent()->inherits("QAbstractSpinBox") || widget->parent()->inherits("QTabBar") ||
                              widget->window() != &user.window();
            if ((widget->focusPolicy() & Qt::TabFocus) != 0 && !part && !widget->objectName().startsWith("qt_"))
                QVERIFY2(!QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty(),
                         widget->metaObject()->className());
        }
        User::keys("F1");
        const QString sheet = user.window().findChild<QTextBrowser*>()->toPlainText();
        QSet<QKeySequence> taken;
        for (const QAction* action : user.window().actions() + user.canvasWidget().actions()) {
            VERIFY_HAS(sheet, action->shortcut().toString(QKeySequence::NativeText));
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                taken << keys;
            }
        }
    }

    void menusPanelsAndSentencesAreTranslated() {
        Bracketing translator;
        app::installTranslations();
        QCoreApplication::installTranslator(&translator);
        User user(bank);
        for (const QAction* action : user.window().actions()) VERIFY_HAS(action->text(), "«");
        VERIFY_HAS(user.panel(), "«Recorded state»");
        QVERIFY(user.find<QLabel>("sentence")->text().startsWith("«P1 starts"));
    }
};

QTEST_MAIN(LectureTest)
#include "lecture_test.moc"
