#include "core/model/limits.h"
#include "tests/support/big_diagram.h"
#include "tests/support/check.h"
#include "tests/support/program.h"

#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

namespace {

Outcome inShell(const Workplace& here, const QString& script) {
    return here.runProgram("/bin/bash", {"-c", "lightcone() { \"$0\" \"$@\"; }; " + script, LIGHTCONE_PROGRAM});
}

/// With 2 GB of memory, a stack of 512 kB and a minute of processor time. Work that grew with the square of these
/// inputs would need far more.
Outcome underCaps(const QByteArray& text, const QString& arguments) {
    const Workplace here;
    here.write("in", text);
    return inShell(here, "ulimit -v 2000000 -s 512 -t 60; lightcone " + arguments + " >/dev/null");
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void pastALimitTheRefusalNamesIt() {
        const QByteArray events = "P:" + each(30'000, " e%1") + '\n';
        const QByteArray labelled = events + each(29'999, "e%1 -> P lost \"m\"\n");
        const std::tuple<QByteArray, const char*, std::int64_t> cases[] = {
            {"", "analyze /dev/zero", limits::fileBytes >> 20},
            {"P:" + QByteArray(" a").repeated(limits::items + 1), "analyze in", limits::items},
            {"P:" + QByteArray(" a").repeated(limits::events + 1), "analyze in", limits::events},
            {QByteArray("P: a\n").repeated(10'000) + QByteArray("!\n").repeated(2 * limits::errors), "analyze in",
             limits::errors},
            {each(limits::processes + 1, "P%1:\n"), "analyze in", limits::processes},
            {events + each(9000, "Q%1:\n"), "analyze in", limits::vectorEntries},
            {each(1001, "P%1:\n") + "snapshot S: P0 @1", "analyze in", limits::snapshotChannels},
            {"P:\n" + each(limits::observations + 1, "cut C%1:\n"), "analyze in", limits::observations},
            {events + each(limits::observations, "cut C%1:\n"), "analyze in", limits::observedEvents},
            {"P:" + each(limits::variables + 1, " e%1 {x%1=1}"), "analyze in", limits::variables},
            {labelled + QByteArray("style \"m\" {color=red}\n").repeated(400), "analyze in", limits::styleSearches},
            {events + "e0 -> " + each(29'999, "P lost, ") + "P lost \"" + QByteArray(10'000, 'x') + '"', "analyze in",
             limits::fileBytes >> 20},
            {"P {x=1}: a\npredicate p: " + QByteArray(100'000, '('), "analyze in", limits::nesting},
            {"protocol bully\n" + each(limits::simulatedProcesses + 1, "P%1:\n"), "analyze in",
             limits::simulatedProcesses},
            {"P:" + each(600'000, " e%1"), "export in -o out.svg", limits::exportedThings},
            {events, "export in -o out.pdf --steps run", limits::exportedSteps},
            {events + each(100, "Q%1:\n"), "export in -o out.html", limits::pageEntries},
        };
        for (const auto& [text, arguments, limit] : cases) {
            const Outcome outcome = underCaps(text, arguments);
            QVERIFY2(outcome.status == 1 &&
                         outcome.err.contains(QRegularExpression(QString("limit of %1\\b").arg(limit))),
                     qPrintable(QString::number(limit) + outcome.err.left(500)));
        }
    }

    void aPictureThatIsTooLargeSaysWhatWouldFit() {
        for (const int events : {400, 3000}) {
            const QByteArray text = "P:" + each(events, " e%1");
            const Outcome refusal = underCaps(text, "export in -o out.png");
            const QString scale = QRegularExpression("a scale of (\\S+) would fit").match(refusal.err).captured(1);
            QCOMPARE(refusal.status, 1);
            QCOMPARE(underCaps(text, "export in -o out.png --scale " + scale).status, 0);
        }
    }

    void belowTheLimitsWorkGrowsWithTheInput() {
        const QByteArray two = "P:" + each(20'000, " a%1") + "\nQ:" + each(20'000, " b%1") + '\n';
        const QByteArray fanIn = "Q: b\nP:" + each(200'000, " a%1") + '\n' + each(200'000, "a%1 -> b\n");
        const std::tuple<QByteArray, const char*, int> cases[] = {
            {"P:" + each(1'000'000, " e%1"), "analyze in --json", 0},
            {"P: a \"" + QByteArray("word ").repeated(2'000'000) + '"', "export in -o out.svg", 0},
            {"P: " + QByteArray(10'000'000, 'a'), "export in -o out.svg", 0},
            {each(1000, "P%1: a%1 b%1\nchannels P%1 -> P%2\na%1 -> b%2\n") + "snapshot S: P0 @1",
             "export in -o out.svg", 0},
            {each(100'000, "P: a ! %1\n"), "analyze in", 1},
            {two + each(100'000, "x%1 -> y%1\n"), "analyze in", 1},
            {"P:" + each(300'000, " e%1") + "\ne299999 -> e0", "analyze in", 1},
            {fanIn, "export in -o out.log", 0},
            {fanIn, "lattice in", 0},
            {fanIn + "snapshot S: P @1", "analyze in --summary", 0},
            {two + each(20'000, "a0 -> b%1 \"m\"\n"), "export in -o out.svg", 0},
            {"P: a\nQ: b\n" + QByteArray("a -> b \"m\"\na -> Q lost\nnote a \"n\"\n").repeated(20'000),
             "export in -o out.svg", 0},
            {"sequenceDiagram\n" + QByteArray("loop x\n").repeated(100'000) + "A->>B: m\n" +
                 QByteArray("end\n").repeated(100'000),
             "analyze in", 0},
            {"protocol link {kind=stubborn, until=1e9}\nprocesses A B\ndo A @1 send B \"m\"", "analyze in --summary",
             0},
            {"(?<host>(a+)+b) (?<clock>{.*})\\n(?<event>.*)\n\n" + (QByteArray(50, 'a') + "cb {}\n").repeated(1000),
             "analyze in", 1},
        };
        for (const auto& [text, arguments, status] : cases) {
            const Outcome outcome = underCaps(text, arguments);
            QVERIFY2(outcome.status == status && !outcome.err.contains("memory"),
                     qPrintable(text.left(60) + outcome.err.left(500)));
        }
    }

    void aClosedPipeAndAFullDiskEndTheCommand() {
        const Workplace here;
        // These have ten thousand million concurrent pairs.
        here.write("in", "P:" + each(100'000, " a%1") + "\nQ:" + each(100'000, " b%1"));
        here.write("small", bank);
        const Outcome piped =
            inShell(here, "ulimit -t 60; lightcone analyze in --pairs --json | head -c 1; exit ${PIPESTATUS[0]}");
        QVERIFY(piped.status == 1 && piped.err.isEmpty());
        const Outcome full = inShell(here, "ulimit -t 60; lightcone analyze in --pairs --json >/dev/full");
        QCOMPARE(full.status, 1);
        VERIFY_HAS(full.err, "cannot write to standard output");
        here.write("old.png", "old");
        QCOMPARE(inShell(here, "ulimit -f 1; lightcone export small -o old.png").status, 1);
        QCOMPARE(here.bytes("old.png"), "old");
        QCOMPARE(here.files().size(), 3);
    }

    void theLocaleAndTheFolderChangeNothing() {
        const Workplace here;
        QDir(here.path("")).mkdir("Übung 1 é");
        here.write("Übung 1 é/ı.spacetime",
                   "TITLE \"İş\"\nP {x=1234.5}: a@0.5 b@1500\nQ: c\na -> c {x=0.25}\nSNAPSHOT S: P @1\n");
        // A locale of commas and dotless i, compiled here, so that it need not be installed.
        QCOMPARE(inShell(here, "localedef -i tr_TR -f UTF-8 ./tr_TR.UTF-8 && localedef -i de_DE -f ISO-8859-1 ./de_DE")
                     .status,
                 0);
        QCOMPARE(inShell(here, "LOCPATH=$PWD LC_ALL=tr_TR.UTF-8 env printf %.1f 1").out, "1,0");
        const auto in = [&](const QString& locale) {
            return inShell(here, "set -e; export LOCPATH=$PWD LC_ALL=" + locale +
                                     "; cd Ü*; lightcone analyze *.spacetime --json; "
                                     "for e in svg tex csv html png dot; do lightcone export *.spacetime -o \"ç "
                                     "o.$e\"; cksum <\"ç o.$e\"; done");
        };
        const Outcome plain = in("C");
        VERIFY_HAS(plain.out, "1234.25");
        for (const char* locale : {"C", "tr_TR.UTF-8", "de_DE"}) {
            const Outcome other = in(locale);
            QCOMPARE(other.status, 0);
            QCOMPARE(other.out, plain.out);
        }
    }
};

QTEST_GUILESS_MAIN(LimitsTest)
#include "limits_test.moc"
