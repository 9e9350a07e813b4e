#include "app/desktop/panels/board_view.h"
#include "app/desktop/panels/panel_view.h"
#include "core/editor/forms/practice.h"
#include "core/teaching/exercises/answers.h"
#include "tests/support/check.h"
#include "tests/support/user.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QXmlStreamReader>

using namespace lightcone;
using namespace lightcone::app;
using namespace lightcone::test;

namespace {

class Student : public User {
public:
    explicit Student(const QString& code) {
        keys("Ctrl+P");
        click(at(find("code")));
        keys("Ctrl+A");
        type(code + '\n');
    }

    const Problem& problem() const { return *dynamic_cast<Practice&>(find<PanelView>("practice")->panel()).problem(); }
    const Diagram& diagram() const { return problem().shown->diagram; }
    QString said(const char* label = "feedback") const { return find<QLabel>(label)->text(); }
    QString checked() const {
        click(at(find("check")));
        return said();
    }

    QPoint on(Subject subject, QPoint aside = {}) const {
        const auto* sheet = find<BoardView>("answerSheet");
        return at(sheet, sheet->toScreen(*locate(sheet->figure(), subject)).toPoint() + aside);
    }
    QPoint on(const std::string& event) const { return on(findNamed(diagram().events, event)); }
    QPoint onLabel(const std::string& words) const {
        const auto* sheet = find<BoardView>("answerSheet");
        for (const Text& text : sheet->figure().texts)
            if (text.line.plain() == words) return at(sheet, sheet->toScreen(text.box.centre()).toPoint());
        qFatal("no label %s", words.c_str());
    }
};

} // namespace

class PracticeTest : public QObject {
    Q_OBJECT

private slots:
    void stampsAreTypedOnTheDiagramWithTab() {
        const Student student("vector-2-5");
        for (const Blank& blank : student.problem().blanks) {
            QCOMPARE(QApplication::focusWidget()->parentWidget(), student.find("answerSheet"));
            User::type(qs(blank.key).remove(' '));
            User::keys("Tab");
        }
        User::keys("Return");
        VERIFY_HAS(student.said(), "All right.");
        VERIFY_HAS(student.find<QComboBox>("topic")->currentText(), "1 of 1 right at once");
    }

    void unfinishedAnswersAreThereOnComingBack() {
        const Student student("vector-3-5");
        User::type("1,0,0");
        student.click(student.at(student.find("leave")));
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        User::keys("Ctrl+P");
        QCOMPARE(student.problem().code, "vector-3-5"s);
        QCOMPARE(student.find<QLineEdit>("blank0")->text(), "1,0,0");
    }

    void practiceThatFormat1SavedGoesOn() {
        const Workplace home;
        QDir().mkpath(home.path("settings/lightcone"));
        QVERIFY(QFile::copy(LIGHTCONE_SOURCE "/tests/released/1/practice.ini",
                            home.path("settings/lightcone/lightcone.ini")));
        const User user(std::nullopt, &home);
        User::keys("Ctrl+P");
        QCOMPARE(user.find<QLineEdit>("code")->text(), "cristian-2-41");
        QCOMPARE(user.find<QLineEdit>("blank1")->text(), "568");
        VERIFY_HAS(user.find<QComboBox>("topic")->currentText(), "0 of 1 right at once");
    }

    void choicesAreMadeWithKeysOrOnTheDiagram() {
        const Student student("cuts-2-5");
        for (const Blank& blank : student.problem().blanks) {
            if (blank.key == "consistent") User::type("c");
            else student.click(student.onLabel(blank.key));
            User::keys("Tab");
        }
        VERIFY_HAS(student.checked(), "All right.");
    }

    void eventsAreClicked() {
        const Student student("concurrent-2-5");
        for (const std::string& name : readWords(student.problem().blanks[0].key)) {
            VERIFY_HAS(student.checked(), "0 of 1");
            student.click(student.on(name));
        }
        VERIFY_HAS(student.checked(), "All right.");
    }

    void aCutIsDragged() {
        Student student("cut-through-2-5");
        const Frontier wanted = *readFrontier(student.diagram(), student.problem().blanks[0].key);
        for (const ProcessId p : wanted.ids())
            if (wanted[p] > 0)
                student.drag({student.on(Subject(Subject::Kind::State, 0, p.value)),
                              student.on(student.diagram().eventAt(p, wanted[p]), {25, 0})});
        VERIFY_HAS(student.checked(), "All right.");
    }

    void messagesAreDrawn() {
        Student student("messages-2-5");
        for (const std::string& arrow : readWords(student.problem().blanks[0].key))
            student.drag({student.on(arrow.substr(0, 1)), student.on(arrow.substr(arrow.size() - 1))});
        VERIFY_HAS(student.checked(), "All right.");
    }

    void anOrderIsClicked() {
        const Student student("delivery-1-5");
        for (const Blank& blank : student.problem().blanks) {
            for (const std::string& label : readWords(blank.key)) student.click(student.onLabel(label));
            User::keys("Tab");
        }
        VERIFY_HAS(student.checked(), "All right.");
    }

    void hintsEndInTheSolutionAndNothingElseGivesItAway() {
        const Student student("lamport-1-5");
        User::keys("Ctrl+1, F7, Ctrl+E");
        QVERIFY(!student.canvasWidget().isVisible() && !student.window().menuBar()->isVisible() &&
                !QApplication::activeModalWidget());
        for (const Text& text : student.find<BoardView>("answerSheet")->figure().texts)
            QVERIFY(text.role != Role::Stamp);
        for (int stage = 0; stage < 3; ++stage) student.click(student.at(student.find("hint")));
        User::keys("Return");
        VERIFY_HAS(student.said("solution"), "Lamport: 0 + 1 = 1.");
        student.click(student.at(student.find("leave")));
        User::keys("Ctrl+E");
        QVERIFY(QApplication::activeModalWidget());
    }

    void theWindowWritesWorksheetsWithAKey() {
        const User user;
        User::keys("Alt+X, W");
        User::answerFileDialog(user.home().path("sheet.pdf"));
        User::keys("Return");
        QTRY_VERIFY(user.home().bytes("sheet-key.pdf").startsWith("%PDF"));
    }

    void theWindowMarksAClassWithASecret() {
        const User user;
        QDir().mkdir(user.home().path("in"));
        QCOMPARE(user.home().run("exercise make cuts -o in/ann.txt --secret plum").status, 0);
        user.home().write("in/bob.txt", "name: Bob\nproblem cuts-2-41\n1: consistent\n");
        User::keys("Alt+X, M");
        User::type(user.home().path("in") + '\n');
        VERIFY_HAS(user.find<QPlainTextEdit>("report")->toPlainText(), "was made with a secret");
        User::keys("Alt+R");
        User::type("plum\n");
        VERIFY_HAS(user.find<QPlainTextEdit>("report")->toPlainText(), "in full: 0");
        User::answerFileDialog(user.home().path("s.csv"));
        User::keys("Alt+S");
        QTRY_VERIFY(user.home().files().contains("s-totals.csv"));
        VERIFY_HAS(QString(user.home().bytes("s.csv")), "Bob,cuts-2-41,1,2,,not handed out");
        VERIFY_HAS(QString(user.home().bytes("s-totals.csv")), "\n,0,2,");
    }

    void aMoodleBankHasAnAnswerInEveryBlankAndNoSource() {
        const Workplace here;
        QCOMPARE(here.run("exercise make all -o bank.xml --variants 2").status, 0);
        int questions = 0;
        for (QXmlStreamReader xml(here.bytes("bank.xml")); !xml.atEnd();) {
            if (xml.readNext() != QXmlStreamReader::StartElement) continue;
            if (xml.name() == u"file")
                QVERIFY(
                    QImage::fromData(QByteArray::fromBase64(xml.readElementText().toLatin1())).textKeys().isEmpty());
            if (xml.name() != u"questiontext" || !xml.readNextStartElement()) continue;
            const QString text = xml.readElementText();
            ++questions;
            QCOMPARE(text.count(QRegularExpression(
                         R"(\{1:(NUMERICAL|SHORTANSWER|MULTICHOICE_S|MULTIRESPONSE_HS):([^}]*~)?=[^}]+\})")),
                     text.count('{'));
        }
        QCOMPARE(questions, 46);
    }

    void oneUnreadableSubmissionLeavesTheRestMarked() {
        const Workplace here;
        QDir().mkdir(here.path("in"));
        here.write("in/ann.txt", "Name: =Ann\r\nProblem LAMPORT-1-5\r\na = 1\r\n");
        here.write("in/bob.txt", "problem lamport-9\n");
        here.write("in/cy.doc", QByteArray("\x7f\x01\0\0\0\0\x02", 7));
        const Outcome outcome = here.run("exercise mark in -o scores.csv");
        QCOMPARE(outcome.status, 1);
        VERIFY_HAS(outcome.err, "bob.txt:1:1: error");
        VERIFY_HAS(QString(here.bytes("scores.csv")), "in/ann.txt,'=Ann,lamport-1-5,1,");
        QCOMPARE(here.bytes("scores.csv").count('\n'), 4);
    }
};

QTEST_MAIN(PracticeTest)
#include "practice_test.moc"
