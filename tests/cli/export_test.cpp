#include "core/picture/figure/lettering.h"
#include "tests/support/check.h"
#include "tests/support/program.h"

#include <QImageReader>
#include <QJsonArray>
#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

// What other programs make of these files is checked in tests/consumers.
class ExportTest : public QObject {
    Q_OBJECT
    Workplace here_;
    int steps_ = 0;

    QString exported(const QString& file, const QByteArray& text) {
        here_.run("export - -o " + file, text);
        return here_.bytes(file.section(' ', 0, 0));
    }

private slots:
    void initTestCase() {
        steps_ = static_cast<int>(
            here_.run("analyze - --json", bank).json().value("snapshots")[0]["steps"].toArray().size());
        QVERIFY(steps_ > 5);
    }

    void aDeckBecomesAHandoutOrGivesOneSlide() {
        here_.write("deck.md", "# T\n\n## 50% <b> & \\x\nA secret.\n```spacetime\nP: a b\nshow {story=clocks}\n```\n## "
                               "Two\n```spacetime\nP: a b c\n```\n");
        const auto handout = [&](const QString& name, const QString& options) {
            here_.run("export deck.md --all -o " + name + options);
            return QString::fromLatin1(here_.bytes(name));
        };
        const auto pages = [&](const QString& options) { return handout("a.pdf", options).count("/Type /Page\n"); };
        QCOMPARE(QList({pages(""), pages(" --steps"), pages(" --steps run"), pages(" --notes")}),
                 QList<qsizetype>({2, 4, 7, 3}));
        VERIFY_HAS(handout("a.html", ""), "<h2>50% &lt;b&gt; &amp; \\x</h2>");
        VERIFY_HAS(handout("a.tex", " --steps"), "\\begin{frame}<1-3>\n\\frametitle{50\\% ");
        QVERIFY(!handout("a.html", "").contains("secret") &&
                handout("a.tex", " --notes").contains("\\note{A secret.}"));
        QCOMPARE(here_.run("analyze deck.md --execution 2 --json").json().value("summary")["events"].toInt(), 3);
        VERIFY_HAS(here_.run("analyze deck.md --execution 3").err, "no slide 3, but only 2");
        QCOMPARE(here_.run("export deck.md --all -o a.png").status, 2);
        QCOMPARE(here_.run("export deck.md --steps -o a.pdf").status, 2);

        here_.write("bad.md", "Prose\n> ```spacetime\n> P: a\n> a -> zz\n> ```\n");
        for (const char* command : {"analyze bad.md", "export deck.md bad.md --all -o b.html"})
            VERIFY_HAS(here_.run(command).err, "bad.md:4:8: error: unknown event 'zz'");
        QVERIFY(!here_.files().contains("b.html"));
        here_.write("one.md", "```spacetime\nP: a\n```\n```spacetime\nQ: b c\n```\n");
        QCOMPARE(here_.run("analyze one.md --json").json().value("summary")["events"].toInt(), 3);
        QCOMPARE(here_.run("analyze one.md --deck --execution 2 --json").json().value("summary")["events"].toInt(), 2);
    }

    void picturesReopenUnlessToldNotTo() {
        const QByteArray text = "# ]]> -- é\r\nP: a \"<b>\"\t\r\n";
        for (const QString name : {"a.png", "a.svg"}) {
            exported(name, text);
            QCOMPARE(here_.run("export " + name + " -o back.spacetime").status, 0);
            QCOMPARE(here_.bytes("back.spacetime"), text);
            exported(name + " --no-source", text);
            VERIFY_HAS(here_.run("analyze " + name).err, "carries no diagram's source");
        }
    }

    void aFigureTakesTheWidthAndTheTypeOfADocument() {
        const auto number = [](const QString& text, const char* pattern) {
            return QRegularExpression(pattern).match(text).captured(1).toDouble();
        };
        for (const QString way : {"horizontal", "up"}) {
            const QString svg = exported(
                "w.svg --width 300pt --text-size 8 --typeface serif --black --plain --orientation " + way, bank);
            QCOMPARE(number(svg, "width=\"([\\d.]+)pt"), 300);
            const double unit = 300 / number(svg, "viewBox=\"\\S+ \\S+ (\\S+)");
            QVERIFY(std::abs(unit * fonts::label.size - 8) < 0.05);
            VERIFY_HAS(svg, "font-family:");
            for (const auto& colour : QRegularExpression("=\"#(..)(..)(..)").globalMatch(svg))
                QVERIFY(colour.captured(1) == colour.captured(2) && colour.captured(2) == colour.captured(3));
        }
        QCOMPARE(number(exported("w.pdf --width 4in --plain", bank), "MediaBox \\[0 0 ([\\d.]+)"), 288);
        VERIFY_HAS(here_.run("export - -o w.svg --width 3cm", bank).err, "its text has a size of");
        QCOMPARE(here_.run("export - -o w.svg --width 12", bank).status, 2);
        QVERIFY(!exported("w.tex --inherit-font", bank).contains(QRegularExpression("family|documentclass")));
    }

    void everyStepHasTheSameSizeAndItsSentence() {
        const Workplace folder;
        QCOMPARE(folder.run("export - -o s.png --steps S1 --scale 0.5", bank).status, 0);
        QCOMPARE(folder.files().size(), steps_);
        const QImage first(folder.path("s-01.png"));
        for (const QString& file : folder.files().mid(1)) {
            const QImage step(folder.path(file));
            QVERIFY(step.size() == first.size() && step != first);
        }
        folder.run("export - -o s.svg --steps clocks", bank);
        VERIFY_HAS(QString(folder.bytes("s-02.svg")), "0 + 1 = 1");
        VERIFY_HAS(exported("s.pdf --steps S1", bank), QString("/Count %1").arg(steps_));
        VERIFY_HAS(exported("s.tex --steps S1", bank), QString("\\begin{frame}<1-%1>").arg(steps_));
    }

    void theGifLoopsAndMovesBetweenSteps() {
        exported("s.gif --scale 0.5", bank);
        QImageReader gif(here_.path("s.gif"));
        QCOMPARE(gif.imageCount(), 12 * (steps_ - 1) + 1);
        QCOMPARE(gif.loopCount(), -1);
        int changes = 0;
        for (QImage last = gif.read(), next; gif.read(&next); last = next.copy()) changes += next != last;
        QVERIFY(changes > 3 * steps_);
    }

    void tikzHasNamesAndWarnsOfWhatItCannotSet() {
        const QString tex = exported("a.tex --fragment --plain", bank);
        VERIFY_HAS(tex, "\\path[message] (a) -- (d);");
        QVERIFY(!tex.contains("\\documentclass"));
        VERIFY_HAS(here_.run("export - -o a.tex", "P: a \"é 进\"").err, "进 (U+8FDB)");
    }

    void outlinesLeaveNoText() {
        QVERIFY(exported("a.svg", bank).contains("<text"));
        const QString svg = exported("a.svg --outlines", bank);
        QVERIFY(!svg.contains("<text") && svg.contains("aria-label=\"P1\""));
    }

    void aLabelIsNeverAFormula() {
        QCOMPARE(exported("a.csv", "P: a \"=1+1\" b \" @x;-y\""),
                 "event,label,process,index,time,lamport,vector P,sends,receives,values\r\n"
                 "a,'=1+1,P,1,1,1,1,,,\r\nb,\" '@x;'-y\",P,2,2,2,2,,,\r\n");
    }

    void dataFormatsSayWhatTheyLeaveOut() {
        const QByteArray text = "P: a b\nQ: c d\na -> d\nb -> c, Q lost\ncut C: a";
        const QString log = here_.run("export - -o a.log", text).err;
        QVERIFY2(log.contains("overtaken one: a -> d") && log.contains("lost or pending messages and cuts"),
                 qPrintable(log));
        QCOMPARE(exported("a.dot", text).count("->"), 4);
        QCOMPARE(here_.run("export - -o a.log", "P: a\nQ: b\na -> b").err, "");
    }
};

QTEST_GUILESS_MAIN(ExportTest)
#include "export_test.moc"
