#include "tests/support/check.h"
#include "tests/support/user.h"

#include <QLabel>
#include <QListWidget>
#include <QTextBlock>
#include <QTextBrowser>

using namespace lightcone;
using namespace lightcone::test;

class HelpTest : public QObject {
    Q_OBJECT

private slots:
    void everyPageOfTheManualOpensAndCanBeSearched() {
        const User user;
        User::keys("Shift+F1");
        auto* contents = user.find<QListWidget>("manualContents");
        const auto* page = user.find<QTextBrowser>("manualPage");
        QCOMPARE(contents->count(), QDir(LIGHTCONE_SOURCE "/docs").entryList({"*.md"}).size());
        for (int row = 0; row < contents->count(); ++row) {
            QTest::mouseClick(contents->viewport(), Qt::LeftButton, {},
                              contents->visualItemRect(contents->item(row)).center());
            QCOMPARE(page->document()->firstBlock().text(), contents->item(row)->text());
        }
        QTest::keyClicks(user.find("manualSearch"), "splitmix");
        QCOMPARE(page->textCursor().selectedText(), "SplitMix");
        QCOMPARE(contents->currentItem()->text(), "Protocols");
    }

    void theTutorialGivesWhatItSays() {
        User user(std::nullopt);
        User::keys("Ctrl+N");
        user.click(user.at(1, 1));
        user.drag({user.at(1, 2), user.at(2, 3)});
        user.drag({user.at(2, 4), user.at(3, 5)});
        user.click(user.at(3, 1));
        User::keys("3");
        user.click(user.at("e"));
        VERIFY_HAS(user.panel(), "max(1, 4) + 1 = 5");
        VERIFY_HAS(user.figure(), "(2, 2, 2)");
    }
};

QTEST_MAIN(HelpTest)
#include "help_test.moc"
