#include "tests/support/check.h"
#include "tests/support/program.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace lightcone::test;

/// tests/released/N holds files as the release of format N wrote them, and the JSON that it gave for them.
class ReleasedTest : public QObject {
    Q_OBJECT
    const Workplace samples_{LIGHTCONE_SOURCE "/tests/released/1"};

private slots:
    void diagramsAndPicturesOpenWhole() {
        for (const QString name : {"drawn.spacetime", "drawn.png", "drawn.svg", "frozen.spacetime"}) {
            QJsonObject then = QJsonDocument::fromJson(samples_.bytes(name.section('.', 0, 0) + ".json")).object();
            QJsonObject now = samples_.run("analyze --json " + name).json();
            QVERIFY(then.size() > 10);
            // Sentences may get better, and keys may be added.
            for (QJsonObject* json : {&then, &now}) {
                QJsonObject snapshot = json->take("snapshots").toArray().at(0).toObject();
                snapshot.remove("steps");
                json->insert("snapshots", snapshot);
            }
            QJsonObject summary = now["summary"].toObject();
            QCOMPARE(summary.take("operations").toInt(-1), 0);
            now["summary"] = summary;
            for (const QString& key : then.keys()) QVERIFY2(now[key] == then[key], qPrintable(name + ' ' + key));
        }
    }

    void formsAreMarked() {
        const Outcome saved = samples_.run("exercise mark saved-answers.txt");
        VERIFY_HAS(saved.out, "cristian-2-41: 2 of 3");
        const Outcome empty = samples_.run("exercise mark form.txt");
        QCOMPARE(empty.out.count(": 0 of "), 15);
        QCOMPARE(saved.err + empty.err, "");
    }
};

QTEST_GUILESS_MAIN(ReleasedTest)
#include "released_test.moc"
