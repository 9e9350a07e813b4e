#include "tests/support/user.h"

#include <QApplication>
#include <QClipboard>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QProcess>
#include <QPushButton>

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// Clicks a button of the next message box, and notes what the box said.
void answer(QMessageBox::StandardButton button, QString* said = nullptr) {
    User::whenAsked("QMessageBox", [=](QWidget& dialog) {
        const auto& box = dynamic_cast<QMessageBox&>(dialog);
        if (said) *said = box.text();
        QTest::mouseClick(box.button(button), Qt::LeftButton);
    });
}

int recoveryFiles(const Workplace& home) {
    return static_cast<int>(QDir(home.path("data/lightcone/lightcone/recovery")).entryList({"*.json"}).size());
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void savingKeepsEncodingAndLineEndsAndTheView() {
        User user("Zo\xe9: a # \x80\r\n");
        user.click(user.at(1, 2));
        User::keys("2, Ctrl+S");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "view {clocks=vector}\r\nZo\xe9: a b # \x80\r\n");
        QVERIFY(!user.window().isWindowModified());
    }

    void aGuessedEncodingIsSaidAndCanBeChanged() {
        const User user("title \xa3\xf3"
                        "d\xbc\nP: a\n");
        VERIFY_HAS(user.banners(), "guessed to be Windows-1252");
        User::whenAsked("QDialog", [](QWidget&) { User::type("ISO\n"); });
        user.answerBanner("Choose Another…");
        QCOMPARE(user.session().diagram().title, "Łódź"s);
        user.click(user.at(1, 2));
        User::keys("Ctrl+S");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "title \xa3\xf3"
                                                         "d\xbc\nP: a b\n");
    }

    void aGuessIsNotSavedAsUtf8Unasked() {
        const User user("P: a # \xe9\n");
        user.session().history().change("P: a # é Ж\n", "Type");
        answer(QMessageBox::Cancel);
        User::keys("Ctrl+S");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "P: a # \xe9\n");
        answer(QMessageBox::Save);
        User::keys("Ctrl+S");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "P: a # é Ж\n");
    }

    void aDeletedFileIsUnsavedWork() {
        const User user("P: a\n");
        for (const bool putBack : {true, false}) {
            QVERIFY(QFile::remove(user.home().path("diagram.spacetime")));
            QTRY_VERIFY(user.banners().contains("deleted or moved") && user.window().isWindowModified());
            if (putBack) user.home().write("diagram.spacetime", "P: a\n");
            else user.answerBanner("Save It Again");
            QTRY_VERIFY(!user.banners().contains("deleted") && !user.window().isWindowModified());
        }
        QCOMPARE(user.home().bytes("diagram.spacetime"), "P: a\n");
    }

    void aFrozenRunIsNotExportedOverItsScenario() {
        const std::string scenario = "protocol bully\nprocesses A B\ndo A @0 elect\n";
        const User user(scenario);
        QVERIFY(QFile::link("diagram.spacetime", user.home().path("link.spacetime")));
        User::keys("Ctrl+E");
        User::whenAsked("QFileDialog", [&](QWidget&) {
            answer(QMessageBox::Yes);
            User::keys("Ctrl+A");
            User::type(user.home().path("link.spacetime") + '\n');
        });
        User::keys("Return");
        QTRY_VERIFY(
            QApplication::activeModalWidget()->findChild<QLabel*>("error")->text().contains("its own scenario"));
        QCOMPARE(user.home().bytes("diagram.spacetime").toStdString(), scenario);
    }

    void unsavedWorkIsDroppedOnlyOnRequest() {
        User user("P:\n");
        user.click(user.at(1, 1));
        for (const char* keys : {"Ctrl+N", "Ctrl+Q"}) {
            answer(QMessageBox::Cancel);
            User::keys(keys);
            QVERIFY(user.text() == "P: a\n" && user.window().isVisible());
        }
        answer(QMessageBox::Save);
        User::keys("Ctrl+N");
        QCOMPARE(user.home().bytes("diagram.spacetime"), "P: a\n");
        QCOMPARE(user.session().diagram().processes.size(), 3);
    }

    void aDeckIsGivenEditedAndSavedInItsFences() {
        User user;
        const QByteArray deck =
            "# D\r\n\r\n## One\r\nNote.\r\n```spacetime\r\nP: a\r\n```\r\n## Two\r\n```spacetime\r\nQ: b\r\n```\r\nEnd";
        user.window().file().open(user.home().write("deck.md", deck));
        QCOMPARE(user.find<QLabel>("slideNotes")->text(), "Note.");
        User::keys("F5, PgDown, P, Shift+P");
        QVERIFY(user.window().speaker().isVisible() && !user.window().isWindowModified());
        user.window().speaker().activateWindow();
        QTRY_VERIFY(user.window().speaker().isActiveWindow());
        User::keys("PgUp");
        QCOMPARE(user.text(), "P: a\n"s);
        User::keys("Esc");
        QVERIFY(!user.window().speaker().isVisible() && !user.window().isFullScreen());
        user.window().activateWindow();
        QTRY_VERIFY(user.window().isActiveWindow());
        User::keys("PgDown");
        user.click(user.at(1, 3));
        User::keys("PgUp, Ctrl+S");
        QCOMPARE(user.home().bytes("deck.md"), QByteArray(deck).replace("Q: b", "Q: b a@3"));
        user.home().write("deck.md", QByteArray(deck).replace("P: a", "P: z"));
        QTRY_COMPARE(user.text(), "P: z\n"s);
    }

    void aFolderIsADeckAndUnsavedWorkOutlastsALecture() {
        const Workplace home;
        QDir(home.path("")).mkdir("talk");
        home.write("talk/10.spacetime", "R: c\n");
        home.write("talk/2.spacetime", "P: a\n");
        {
            User user(std::nullopt, &home);
            user.window().file().open(home.path("talk"));
            User::keys("Shift+PgDown");
            user.click(user.at(1, 3));
            User::keys("Ctrl+S");
            QCOMPARE(home.bytes("talk/10.spacetime"), "R: c a@3\n");
            user.click(user.at(1, 4));
            User::keys("F5, Ctrl+N");
            VERIFY_HAS(qs(user.canvas().notice()), "unsaved work");
            QVERIFY(user.window().close());
        }
        User user(std::nullopt, &home);
        user.answerBanner("Recover");
        QCOMPARE(join(user.window().editor().binder().texts(), "|"), "P: a\n|R: c a@3 b\n"s);
    }

    void saveAsOpenRecentAndTheGallery() {
        User user;
        User::answerFileDialog(user.home().path("mine"));
        User::keys("Ctrl+S");
        VERIFY_HAS(QString(user.home().bytes("mine.spacetime")), "First steps");
        User::keys("Ctrl+G, Shift+Tab, Down, Tab, Right, Return");
        QCOMPARE(user.session().diagram().title, "A smaller stamp is no cause"s);
        User::keys("Alt+F, R, Return");
        QCOMPARE(user.window().file().title(), "mine.spacetime");
        User::answerFileDialog(user.home().write("other.spacetime", "Q: x"));
        User::keys("Ctrl+O");
        QCOMPARE(user.text(), "Q: x"s);
    }

    void aFailedSaveSaysSoAndKeepsTheWork() {
        User user("P:\n");
        QDir().mkdir(user.home().path("folder"));
        user.window().file().open(user.home().write("folder/a.spacetime", "P:\n"));
        user.click(user.at(1, 1));
        QDir(user.home().path("folder")).removeRecursively();
        QString said;
        answer(QMessageBox::Ok, &said);
        User::keys("Ctrl+S");
        QVERIFY2(said.startsWith("Cannot write") && said.contains("its folder does not exist"), qPrintable(said));
        QVERIFY(user.window().isWindowModified());
    }

    void aDroppedFileOpens() {
        User user;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(user.home().write("dropped.spacetime", "Q: x"))});
        // Newer versions of Qt prefer a QPointF, which older ones do not take.
        QT_WARNING_PUSH QT_WARNING_DISABLE_DEPRECATED;
        QDragEnterEvent enter(user.at(1, 1), Qt::CopyAction, &data, Qt::LeftButton, {});
        QT_WARNING_POP;
        QCoreApplication::sendEvent(user.window().windowHandle(), &enter);
        QDropEvent drop(user.at(1, 1), Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(user.window().windowHandle(), &drop);
        QTRY_COMPARE(user.text(), "Q: x"s);
    }

    void aFileThatTheSystemNamesOpens() {
        User user;
        QFileOpenEvent event(user.home().write("named.spacetime", "Q: x"));
        QCoreApplication::sendEvent(qApp, &event);
        QTRY_COMPARE(user.text(), "Q: x"s);
    }

    void anImportIsSavedBesideItsOriginal() {
        User user;
        const QByteArray chart = "sequenceDiagram\nloop\nA->>B: m\nend";
        User::answerFileDialog(user.home().write("chart.mmd", chart));
        User::keys("Ctrl+O");
        VERIFY_HAS(user.banners(), "'loop' is only drawn");
        User::whenAsked("QFileDialog", [](QWidget&) { User::keys("Return"); });
        User::keys("Ctrl+S");
        VERIFY_HAS(QString(user.home().bytes("chart.spacetime")), "A.1 -> B.1");
        QCOMPARE(user.home().bytes("chart.mmd"), chart);
    }

    void theImportDialogPreviewsMatchesAsOneTypes() {
        User user;
        const QString path = user.home().write("own.log", "{\"A\":1} on A: go\n{\"A\":2} on A: stop\n");
        User::whenAsked("QDialog", [](QWidget& dialog) {
            const auto* preview = dialog.findChild<QPlainTextEdit*>("matches");
            QVERIFY(preview->extraSelections().isEmpty());
            User::type("(?<clock>{.*}) on (?<host>.): (?<event>.*)");
            QTRY_COMPARE(preview->extraSelections().size(), 6);
            User::keys("Return");
        });
        user.window().file().open(path);
        VERIFY_HAS(user.figure(), "stop");
    }

    void theExportDialogWritesStepsAndCopies() {
        const User user(bank);
        User::keys("Ctrl+E, Alt+W, End");
        User::answerFileDialog(user.home().path("slides.pdf"));
        User::keys("Alt+E");
        QTRY_VERIFY(!QApplication::activeModalWidget());
        VERIFY_HAS(QString::fromLatin1(user.home().bytes("slides.pdf")),
                   QString("/Count %1").arg(user.session().story()->steps.size()));
        QGuiApplication::clipboard()->clear();
        User::keys("Ctrl+Shift+C");
        QCOMPARE(QGuiApplication::clipboard()->image().width(),
                 qRound(user.session().picture().figure().bounds.width() * 2));
    }

    void layoutAndThemeAreRemembered() {
        const Workplace home;
        {
            const User first(std::nullopt, &home);
            User::keys("F7, Alt+V, T, D, Ctrl+Q");
        }
        const User second(std::nullopt, &home);
        QVERIFY(!second.window().source().isVisible() && second.session().theme() == Theme::Dark);
        QVERIFY(second.session().diagram().events.empty() && second.session().picture().theme == Theme::Light);
    }

    void anotherEditorsChangeReloadsAsOneStep() {
        User user("P: a\n");
        for (const char* text : {"P: a b\n", "P: a b c\n"}) {
            user.home().write("diagram.spacetime", text);
            QTRY_COMPARE(user.text(), std::string(text));
        }
        QVERIFY(!user.window().isWindowModified());
        User::keys("Ctrl+Z");
        QCOMPARE(user.text(), "P: a b\n"s);
    }

    void withUnsavedChangesItAsksFirst() {
        User user("P: a\n");
        user.click(user.at(1, 2));
        user.home().write("diagram.spacetime", "Q: x\n");
        QTRY_VERIFY(user.banners().contains("Another program has changed"));
        answer(QMessageBox::Cancel);
        User::keys("Ctrl+S");
        QVERIFY(user.text() == "P: a b\n" && user.home().bytes("diagram.spacetime") == "Q: x\n");
        user.answerBanner("Reload");
        QCOMPARE(user.text(), "Q: x\n"s);
        User::keys("Ctrl+Z");
        QCOMPARE(user.text(), "P: a b\n"s);
    }

    void aKilledProgramsWorkIsOfferedButNotWhileItRuns() {
        const Workplace home;
        QProcess doomed;
        doomed.start(QCoreApplication::applicationFilePath(), {"--work-in", home.path("")});
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFiles(home), 1, 60'000);
        QVERIFY(!User(std::nullopt, &home).banners().contains("ended with unsaved work"));
        doomed.kill();
        doomed.waitForFinished();

        const User user(std::nullopt, &home);
        VERIFY_HAS(user.banners(), "It kept your work on diagram.spacetime");
        QVERIFY(!app::RecoveryFile::adoptAbandoned());
        user.answerBanner("Recover");
        QVERIFY(user.text() == "P: a b\n" && user.window().isWindowModified() &&
                home.bytes("diagram.spacetime") == "P: a\n");
        QCOMPARE(recoveryFiles(home), 1);
        User::keys("Ctrl+S");
        QVERIFY(home.bytes("diagram.spacetime") == "P: a b\n" && recoveryFiles(home) == 0);
    }
};

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    if (QCoreApplication::arguments().value(1) == "--work-in") {
        // The program that is to be killed: it draws an event, and does not save.
        const Workplace home(QCoreApplication::arguments().value(2));
        const User user("P: a\n", &home);
        user.click(user.at(1, 2));
        return QApplication::exec();
    }
    FilesTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "files_test.moc"
