#include "core/formats/files/examples.h"
#include "core/formats/importers/encoding.h"
#include "tests/support/check.h"
#include "tests/support/program.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QXmlStreamReader>

using namespace lightcone;
using namespace lightcone::app;
using namespace lightcone::test;

namespace {

QString compact(const QJsonValue& value) {
    return QString(QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact)).chopped(1).mid(1);
}

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT
    Workplace here_;

private slots:
    void initTestCase() { here_.write("bank.spacetime", bank); }

    void analyzeGivesTheDocumentedJson() {
        const QJsonObject json = here_.run("analyze bank.spacetime --json --pairs").json();
        QCOMPARE(
            compact(json["summary"]),
            R"({"causal_order":true,"concurrent_pairs":15,"events":8,"fifo":true,"messages":3,"operations":0,"ordered_pairs":13,"processes":3})");
        QCOMPARE(compact(json["events"][2]),
                 R"({"index":3,"label":null,"lamport":4,"name":"c","process":"P1","time":4,"vector":[3,2,0]})");
        QCOMPARE(compact(json["messages"][0]),
                 R"({"fate":"received","label":"m1","name":"a -> d","receiver":"P2","sender":"P1"})");
        QCOMPARE(json["concurrent"].toArray().size(), 15);
        QCOMPARE(compact(json["cuts"][0]["in_transit"]), R"(["e -> c","g -> f"])");
        QCOMPARE(compact(json["snapshots"][0]["channels"]), R"({"P3 -> P2":["g -> f"]})");
        QCOMPARE(compact(json["snapshots"][0]["totals"]), R"({"money":300})");
        QCOMPARE(here_.run("analyze bank.spacetime --json --summary").json().keys(),
                 QStringList({"format", "summary"}));
    }

    void tablesAreAligned() {
        const QString out = here_.run("analyze -", "Zoé: a \"x\\ny\"\n进程: long-name").out;
        QVERIFY2(
            out.contains("Zoé      a          1     1        (1, 0)  x y\n进程     long-name  1     1        (0, 1)\n"),
            qPrintable(out));
    }

    void relateSaysWhy() {
        QCOMPARE(compact(here_.run("relate bank.spacetime c a --json").json()),
                 R"({"path":["a","b","c"],"relation":"after"})");
        QCOMPARE(compact(here_.run("relate bank.spacetime a a --json").json()), R"({"path":[],"relation":"same"})");
        QVERIFY(here_.run("relate bank.spacetime g b")
                    .out.contains("g has the smaller Lamport stamp (1 < 2), yet it did not happen before b"));
    }

    void exitStatuses_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("said");
        here_.write("bad.spacetime", "P: a\na -> b");
        here_.write("binary", QByteArray("\x7f\x01\0\0\0\0\x02", 7));
        const std::tuple<const char*, int, const char*> cases[] = {
            {"--version", 0, "lightcone " LIGHTCONE_VERSION},
            {"--help", 0, "Example:"},
            {"analyze --help", 0, "Example:"},
            {"relate --help", 0, "Example:"},
            {"export --help", 0, "Example:"},
            {"analyze bad.spacetime", 1, "bad.spacetime:2:6: error: unknown event 'b'"},
            {"analyze missing", 1, "cannot read missing"},
            {"analyze .", 1, "it is a folder"},
            {"analyze binary", 1, "it is not a .spacetime diagram"},
            {"relate bank.spacetime a zz", 1, "has no event 'zz'"},
            {"bank.spacetime", 1, "needs a display"},
            {"export bank.spacetime -o no/a.png", 1, "its folder does not exist"},
            {"export bank.spacetime -o a.png --scale 500", 1, "would fit"},
            {"export bank.spacetime -o a.png --cut C9", 1, "did you mean 'C1'?"},
            {"analyze", 2, "FILE is required"},
            {"analize bank.spacetime", 2, "no command or file 'analize'"},
            {"analyze bank.spacetime --colour", 2, "--colour"},
            {"export bank.spacetime -o a.doc", 2, "png, svg, pdf"},
            {"export bank.spacetime -o a.png --scale 0", 2, "above 0"},
            {"export bank.spacetime -o a.png --clocks some", 2, "lamport"}};
        for (const auto& [arguments, status, said] : cases) QTest::newRow(arguments) << arguments << status << said;
    }
    void exitStatuses() {
        QFETCH(const QString, arguments);
        QFETCH(const int, status);
        QFETCH(const QString, said);
        const Outcome outcome = here_.run(arguments);
        QCOMPARE(outcome.status, status);
        QVERIFY2((status == 0 ? outcome.out : outcome.err).contains(said), qPrintable(outcome.out + outcome.err));
        QVERIFY((status == 0 ? outcome.err : outcome.out).isEmpty());
    }

    void everyEncodingIsReadAndWrittenBack() {
        const std::string text = "Zoé: a “€”\r\n";
        for (const Encoding& encoding : {Encoding{},
                                         {"UTF-8", true},
                                         {"UTF-16LE", true},
                                         {"UTF-16BE", true},
                                         {"UTF-16LE", false, true},
                                         {"UTF-16BE", false, true},
                                         {"Windows-1252", false, true}}) {
            const std::string bytes = *encode(text, encoding);
            QVERIFY(decode(bytes)->encoding == encoding && decode(bytes)->text == text);
            const Outcome outcome = here_.run("analyze - --json", QByteArray::fromStdString(bytes));
            QCOMPARE(outcome.json().value("events")[0]["label"], "€");
            QCOMPARE(outcome.err.contains("guessed"), encoding.guessed);
        }
        const Encoding western{"Windows-1252", false, true};
        QCOMPARE(*encode("é €\u0081", western), "\xe9 \x80\x81"s);
        QVERIFY(!encode("Ж", western) && !encode("Ã©", western));
    }

    void pngTakesAnyScaleAndMayBeTransparent() {
        QCOMPARE(here_.run("export bank.spacetime -o one.png --scale 1 --theme dark").status, 0);
        QCOMPARE(here_.run("export bank.spacetime -o three.PNG --scale 3 --transparent").err, "");
        const QImage one(here_.path("one.png"));
        const QImage three(here_.path("three.PNG"));
        QCOMPARE(three.size(), one.size() * 3);
        QVERIFY(one.pixelColor(0, 0).lightness() < 50 && one.pixelColor(0, 0).alpha() == 255);
        QCOMPARE(three.pixelColor(0, 0).alpha(), 0);
    }

    void svgKeepsMarkupAsText() {
        QCOMPARE(
            here_.run("export - -o a.svg --clocks vector", "title \"a<b & \x01\"\nP \"</text><script>\": a \"]]>\"")
                .status,
            0);
        QXmlStreamReader xml(here_.bytes("a.svg"));
        QStringList texts;
        while (!xml.atEnd())
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text")
                texts << xml.readElementText();
        QVERIFY(!xml.hasError());
        QCOMPARE(texts, QStringList({"</text><script>", "a", "]]>", "(1)", "a<b &  "}));
    }

    void pdfIsOneCroppedPageWithFonts() {
        QCOMPARE(here_.run("export bank.spacetime -o a.pdf").status, 0);
        here_.run("export bank.spacetime -o a.png --scale 0.75");
        const QString pdf = QString::fromLatin1(here_.bytes("a.pdf"));
        const auto box = QRegularExpression(R"(/MediaBox \[0 0 ([\d.]+) ([\d.]+)\])").match(pdf);
        const QImage image(here_.path("a.png"));
        QVERIFY(std::abs(box.captured(1).toDouble() - image.width()) <= 1 &&
                std::abs(box.captured(2).toDouble() - image.height()) <= 1);
        QVERIFY(box.hasMatch() && pdf.contains("/Count 1") && pdf.contains("/ToUnicode") &&
                !pdf.contains("/Subtype /Image"));
    }

#ifdef Q_OS_UNIX
    void aFullDiskLeavesTheOldFileWhole() {
        for (const QString name : {"old.png", "old.svg", "old.pdf"}) {
            const Workplace small;
            small.write(name, "precious");
            // Past this limit on a file's size, a write falls short just as on a full disk.
            const Outcome outcome = small.runProgram(
                "sh", {"-c", R"(trap '' XFSZ; ulimit -f 2; exec "$0" export - -o "$1")", LIGHTCONE_PROGRAM, name},
                bank);
            QCOMPARE(outcome.status, 1);
            QVERIFY(outcome.err.contains("cannot write " + name));
            QCOMPARE(small.bytes(name), "precious");
            QCOMPARE(small.files(), {name});
        }
    }
#endif

    void theSearchWritesOnlyWhatItFinds() {
        const Workplace place;
        const QByteArray text =
            "protocol broadcast {order=fifo}\nprocesses A B C\ndo A @0 broadcast # first\ndo B @2 broadcast\n";
        place.write("chat.spacetime", text);
        VERIFY_HAS(place.run("search chat.spacetime -o none.spacetime").out,
                   "No schedule with no loss and no crash breaks “FIFO order”.");
        QCOMPARE(place.run("search chat.spacetime --check causal -o found.spacetime").status, 0);
        QCOMPARE(place.bytes("found.spacetime"), text + "message 1 of A -> C {delay=3.5}\n");
        QCOMPARE(place.run("search chat.spacetime --check causal -o chat.spacetime").status, 1);
        QCOMPARE(place.run("search chat.spacetime -o found.png").status, 2);
        VERIFY_HAS(place.run("search chat.spacetime --check casual").err, "no check 'casual'; it has fifo, causal");
        VERIFY_HAS(place.run("search -", "P: a").err, "has no protocol statement");
        VERIFY_HAS(place.run("search -", text + QByteArray("do C @9 broadcast\n").repeated(199)).err,
                   "a search has a limit of");
        QCOMPARE(place.files(), (QStringList{"chat.spacetime", "found.spacetime"}));
    }

    void everyExampleReadsAndSaysWhatToTry() {
        QVERIFY(examples().size() >= 10);
        for (const Example& example : examples()) {
            const Document d = test::read(example.text);
            QVERIFY(!d.diagram.title.empty() && !adviceIn(example.text).empty());
            QCOMPARE(d.diagnostics.size(),
                     example.name == "marker-overtaken" || example.name == "clock-set-back" ? 1 : 0);
        }
    }
};

QTEST_GUILESS_MAIN(CommandsTest)
#include "commands_test.moc"
