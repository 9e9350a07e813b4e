#include "core/editor/actions/actions.h"
#include "core/formats/files/examples.h"
#include "core/picture/figure/framing.h"
#include "core/teaching/exercises/topics.h"
#include "core/text/cursor.h"
#include "tests/support/check.h"
#include "tests/support/operator.h"

#include <QRegularExpression>

using namespace lightcone;
using namespace lightcone::test;

namespace {

Deck deckFrom(const std::string& text) {
    return deckOf({{"deck.md", Source::Kind::Deck, {text}}});
}

/// All that is on the screen, in its pixels.
Figure screenOf(Operator& user) {
    Figure screen;
    if (!user.canvas().covered())
        addPlaced(screen, user.canvas().figure(), user.canvas().scale(), user.canvas().toScreen({}));
    addPlaced(screen, user.canvas().foreground(), 1, {});
    return screen;
}

QString wordsOn(const Figure& figure) {
    return qs(join(wordsFor(figure.texts, [](const Text& text) { return text.line.plain(); }), " "));
}

QString wordsOn(Operator& user) {
    return wordsOn(screenOf(user));
}

/// Empty if the back row can read all of it.
std::string illegible(const Figure& screen, Point size) {
    const Box whole{0, 0, size.x, size.y};
    for (const Text& text : screen.texts) {
        const std::string words = '\'' + text.line.plain() + '\'';
        if (text.line.font.size < size.y * 24 / 1080 - 1e-6) return words + " is too small";
        if (text.line.cut || text.line.plain().find("…") != std::string::npos) return words + " is cut short";
        if (!whole.contains({text.box.left, text.box.top}) || !whole.contains({text.box.right, text.box.bottom}))
            return words + " is cropped";
        for (const Text& other : screen.texts)
            if (&other < &text && text.box.grown(-1).overlaps(other.box.grown(-1)))
                return words + " overlaps '" + other.line.plain() + '\'';
    }
    return {};
}

void present(Operator& user, const std::string& markdown, Point size = {1920, 1080}) {
    user.canvas().resize(size, 14);
    user.binder().open(deckFrom(markdown));
    user.key("F5");
}

void press(Operator& user, std::string_view key, int times = 1) {
    for (; times > 0; --times) {
        user.key(key);
        user.settle();
    }
}

const char* const twoSlides =
    "# Clocks\n\nTo begin with.\n\n## One *two*\n\nA note\nthat goes on.\n\n```spacetime\nP: a b\nQ: c d\n"
    "a -> d \"m\"\nshow \"Plain\"\nshow {story=clocks, ask=yes}\n```\n\nAfterwards.\n\n```python\nprint(1)\n```\n\n"
    "Second\n------\n\n> ~~~ spacetime\n> protocol bully\n> processes A B\n>\n> do A @1 elect\n> ~~~\n\nThe end.";

std::string faultOnSlide(Operator& user, Point size) {
    for (const Diagnostic& each : user.session().source().diagnostics)
        if (each.severity == Severity::Error || each.message.find("to show") != std::string::npos) return each.message;
    if (!user.editor().presenter().plan().whole()) return "the diagram does not fit";
    const Figure all = buildFigure(user.session().diagram(), user.session().analysis(), user.session().layout(),
                                   user.session().scene());
    const QString words = wordsOn(user);
    for (const Text& text : all.texts)
        if ((text.subject.event() || text.subject.operation()) && !words.contains(qs(text.line.plain())))
            return text.line.plain() + " is left out";
    return illegible(screenOf(user), size);
}

} // namespace

class DeckTest : public QObject {
    Q_OBJECT

private slots:
    void everyShippedDeckCanBeReadFromTheBackRow() {
        int decks = 0;
        QStringList faults;
        for (const Chapter& chapter : chapters()) {
            for (const Point size :
                 chapter.deck ? std::vector<Point>{{1920, 1080}, {1024, 768}} : std::vector<Point>()) {
                Operator user("");
                present(user, chapter.deck->text, size);
                ++decks;
                QString before;
                std::pair<double, Point> place;
                for (int slide = -1, presses = 0; wordsOn(user) != before; press(user, "PgDown")) {
                    before = wordsOn(user);
                    const std::pair now(user.canvas().scale(), user.canvas().toScreen({}));
                    const bool turned = std::exchange(slide, user.binder().current()) != user.binder().current();
                    std::string fault = faultOnSlide(user, size);
                    if (std::exchange(place, now) != now && !turned) fault = "the diagram moves";
                    if (!fault.empty())
                        faults << qs(say("%1 at %2, slide %3: %4", chapter.deck->name, static_cast<int>(size.x),
                                         slide + 1, fault));
                    QVERIFY(++presses < 500);
                }
                QCOMPARE(user.binder().current(), user.binder().count() - 1);
                int codes = 0;
                for (const auto& code : QRegularExpression(R"([a-z-]+-\d-\d+)").globalMatch(qs(user.text()))) {
                    QVERIFY2(pose(Assignment::parse(code.captured().toStdString()).value()).problem,
                             qPrintable(code.captured()));
                    ++codes;
                }
                QVERIFY(codes >= 4);
            }
        }
        faults.removeDuplicates();
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
        QCOMPARE(decks, 14);
    }

    void eachKindOfIllegibleTextIsFound() {
        const auto textAt = [](Point corner, double size) {
            const TextLine line = setPlain(typeface(), "text", {size});
            return Text{line, {corner.x, corner.y, corner.x + line.width, corner.y + line.height()}};
        };
        QCOMPARE(illegible({.texts = {textAt({5, 5}, 23)}}, {1920, 1080}), "'text' is too small"s);
        QCOMPARE(illegible({.texts = {textAt({1900, 5}, 24)}}, {1920, 1080}), "'text' is cropped"s);
        QCOMPARE(illegible({.texts = {textAt({5, 5}, 24), textAt({20, 20}, 24)}}, {1920, 1080}),
                 "'text' overlaps 'text'"s);
    }

    void everyExampleIsLegibleAndInOneChapter() {
        std::vector<int> listed;
        for (const Chapter& chapter : chapters())
            listed.insert(listed.end(), chapter.examples.begin(), chapter.examples.end());
        std::ranges::sort(listed);
        QCOMPARE(listed.size(), examples().size());
        for (int index = 0; const Example& example : examples()) {
            QCOMPARE(listed[index], index);
            const Point size = index++ % 2 == 0 ? Point{1920, 1080} : Point{1024, 768};
            Operator user(example.text);
            user.canvas().resize(size, 14);
            user.key("F5");
            QCOMPARE(user.session().player().position(), 0.0);
            for (const char* key : {"Home", "PgDown", "End"}) {
                press(user, key);
                const std::string fault = illegible(screenOf(user), size);
                QVERIFY2(fault.empty() || fault == "'…' is cut short", (example.name + ": " + fault).c_str());
            }
        }
    }

    void markdownGivesTitlesNotesAndSlides() {
        const Deck deck = deckFrom(twoSlides);
        QCOMPARE(deck.title, "Clocks"s);
        QCOMPARE(deck.slides.size(), 2U);
        QCOMPARE(deck.slides[0].heading, "One two"s);
        VERIFY_HAS(qs(deck.slides[0].notes).simplified(), "To begin with. A note that goes on. Afterwards. print(1)");
        QCOMPARE(deck.slides[1].heading, "Second"s);
        QCOMPARE(deck.slides[1].text, "protocol bully\nprocesses A B\n\ndo A @1 elect\n"s);
        QCOMPARE(deck.slides[1].notes, "The end."s);
        QCOMPARE(deckFrom("````md\n```spacetime\nP: quoted\n```\n````\n<!--\n```spacetime\nP: hidden\n```\n-->\n1. "
                          "```\n   P: a\n   ```\n")
                     .slides.size(),
                 1U);
        QCOMPARE(withoutMarkup("**a** `b_c` [d](e) $x_1 * y_2$ e_1 2 * 3 \\* &amp;"),
                 "a b_c d $x_1 * y_2$ e_1 2 * 3 * &"s);
    }

    void fencesThatReadAsOneDiagramStayOne() {
        QVERIFY(!isDeck("# One\n```spacetime\nP: a\n```\n# Two\n```spacetime\nQ: b\na -> b\n```\n"));
        QVERIFY(!isDeck("```spacetime\nP: a\na -> zz\n```\n"));
        QVERIFY(isDeck("```spacetime\nP: a\n```\n```spacetime\nP: a\n```\n"));
        QVERIFY(isDeck("Some prose.\n```spacetime\nP: a\n```\n"));
    }

    void anEditGoesBackIntoItsFenceAndNowhereElse() {
        for (const char* lineEnd : {"\n", "\r\n"}) {
            const std::string text = replaced(twoSlides, "\n", lineEnd);
            Operator user("");
            user.binder().open(deckFrom(text));
            user.key("P");
            user.key("Shift+PgDown");
            user.session().history().change(user.text() + "\n```\ncrash B @0", "Typing");
            user.key("Shift+PgUp");
            user.key("Ctrl+Z");
            QVERIFY(user.binder().modified());
            QCOMPARE(user.binder().text(),
                     replaced(text, "elect", replaced("elect\n>\n> # ```\n> crash B @0", "\n", lineEnd)));
        }
    }

    void aChartThatIsEditedKeepsItsOriginal() {
        const Deck deck =
            deckFrom("## A\n```mermaid\nsequenceDiagram\nA->>B: hi\n```\n## B\n```spacetime\nP: a\n```\n");
        const std::string text = deck.rewritten(0, {deck.slides[0].text + "C:\n", deck.slides[1].text});
        VERIFY_HAS(qs(text), "# A->>B: hi\n```\n## B");
        QCOMPARE(read(deckFrom(text).slides[0].text).diagram.processes.size(), 3);
    }

    void pageDownAsksAndGoesOnAndPageUpRetracesIt() {
        Operator user("");
        present(user, twoSlides);
        QStringList seen;
        for (; !seen.endsWith(wordsOn(user)); press(user, "PgDown")) seen << wordsOn(user);
        VERIFY_HAS(seen[0], "One two 1 / 2 Plain");
        VERIFY_HAS(seen[5], "Which Lamport stamp does d get? A:  1 B:  2 C:  3");
        QVERIFY(!seen[5].contains("max("));
        VERIFY_HAS(seen[6], "max(1, 1) + 1 = 2");
        VERIFY_HAS(seen[6], "A: You forgot to add 1 after the maximum. C: You added the two stamps");
        VERIFY_HAS(seen[7], "Nothing has happened yet");
        for (; !seen.isEmpty(); press(user, "PgUp")) QCOMPARE(wordsOn(user), seen.takeLast());
    }

    void aWhatIfLastsUntilItIsResetAndIsKeptOnlyOnRequest() {
        Operator user("");
        present(user, twoSlides);
        const std::string original = user.text();
        user.click(user.at(2, 1.5));
        user.canvas().doubleClick(user.at("a"), Button::Left);
        QCOMPARE(user.text(), original);
        user.drag({user.at("d"), user.at(2, 2.25), user.at(2, 2.5)});
        const std::string tried = user.text();
        QVERIFY(tried != original && !user.binder().modified() && user.binder().text() == twoSlides);
        for (const char* key : {"Shift+PgDown", "Shift+PgUp", "F5"}) user.key(key);
        QCOMPARE(user.text(), original);
        user.key("F5");
        QCOMPARE(user.text(), tried);
        user.key("Z");
        QCOMPARE(user.text(), original);
        for (const char* key : {"Ctrl+Z", "Y", "Z", "F5"}) user.key(key);
        QVERIFY(user.text() == tried && user.binder().modified());
        user.key("Ctrl+Z");
        QVERIFY(user.binder().text() == twoSlides && !user.binder().modified());
    }

    void nothingMovesWhenAStoryACutOrASnapshotBegins() {
        Operator user(examples()[0].text);
        user.canvas().resize({1024, 768}, 14);
        user.key("F5");
        const Point place = user.at("e");
        user.key("W");
        QVERIFY(user.session().story() && user.at("e") == place);
        user.key("C");
        user.click(user.at(2, 2.5));
        QVERIFY(user.session().diagram().cuts.size() == 1 && user.at("e") == place);
        user.key("S");
        user.click(user.at(1, 1.5));
        user.click(user.at(3, 1.5));
        QVERIFY(user.session().diagram().snapshots.size() == 1 && user.at("e") == place);
    }

    void aLongRunFollowsItsStepAtFullSize() {
        Operator user("protocol link {period=1, until=40, kind=stubborn}\nprocesses P Q\ndo P @1 send Q \"m\"\n");
        user.canvas().resize({1024, 768}, 14);
        user.key("F5");
        int pans = 0;
        for (Point offset = user.canvas().toScreen({}); !user.session().player().atEnd();) {
            press(user, "PgDown");
            pans += std::exchange(offset, user.canvas().toScreen({})) != user.canvas().toScreen({}) ? 1 : 0;
            QCOMPARE(illegible(screenOf(user), {1024, 768}), ""s);
            for (const Subject subject : user.session().story()->steps[user.session().player().step()].stressed)
                QVERIFY(locate(user.canvas().figure(), subject));
        }
        QVERIFY(pans > 1 && pans < user.session().player().count() / 4);
    }

    void thePanelTheLatticeAndThePredicateShow() {
        Operator user(examples()[12].text);
        user.canvas().resize({1920, 1080}, 14);
        user.key("F5");
        VERIFY_HAS(wordsOn(user), "P1.x + P2.y == 5 is false");
        const Figure lattice = user.canvas().foreground();
        user.click(
            std::ranges::find(lattice.texts, "20", [](const Text& text) { return text.line.plain(); })->box.centre());
        VERIFY_HAS(wordsOn(user), "In (2, 0), P1.x + P2.y == 5 is true");
        user.key("F8");
        VERIFY_HAS(wordsOn(user), "In the state (2, 0) five true");
        user.key("F8");
        QVERIFY(!wordsOn(user).contains("In the state"));
        const double small = smallestText(user.canvas().foreground());
        user.key("Ctrl++");
        QCOMPARE(smallestText(user.canvas().foreground()), small * 1.1);
    }

    void blankingAndTheOverviewCostNoStep() {
        Operator user("");
        present(user, twoSlides);
        const QString first = wordsOn(user);
        user.key("B");
        QVERIFY(wordsOn(user).isEmpty() && rgbOf(*screenOf(user).shapes.at(0).fill, Theme::Dark) == Rgb());
        press(user, "PgDown");
        QCOMPARE(wordsOn(user), first);
        user.key("J");
        VERIFY_HAS(wordsOn(user), "1. One two 2. Second");
        QCOMPARE(illegible(screenOf(user), {1920, 1080}), ""s);
        user.click({500, 100});
        VERIFY_HAS(wordsOn(user), "Second 2 / 2");
    }

    void theSecondScreenKnowsWhatTheClassDoesNot() {
        Operator user("");
        present(user, twoSlides);
        press(user, "PgDown", 5);
        const QString speaker = wordsOn(user.editor().speakerView().draw({1366, 768}, 125, "10:15"));
        for (const char* words :
             {"1 of 2: One two", "2:05 so far, at 10:15", "max(1, 1) + 1 = 2", "B is right: 2", "A note that goes on."})
            VERIFY_HAS(speaker, words);
    }

    void cuesFollowTheirEvents() {
        Operator user("P: a b\ncut C: a\nshow a b C \"text\"\n");
        actions::setDetails(user.session(), EventId(0), {"first"});
        user.click(user.at("b"));
        user.key("Del");
        VERIFY_HAS(qs(user.text()), "show first C \"text\"");
        VERIFY_HAS(qs(read("P: a\nshow lattice").diagnostics.at(0).message), "{beside=lattice}");
        VERIFY_HAS(qs(readDocument("P: a\nshow {story=clock}").diagnostics.at(0).message), "did you mean 'clocks'");
    }
};

QTEST_MAIN(DeckTest)
#include "deck_test.moc"
