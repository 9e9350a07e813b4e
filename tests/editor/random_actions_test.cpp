#include "core/editor/actions/actions.h"
#include "tests/support/operator.h"
#include "tests/support/random_diagram.h"

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// Does anything that a user could, with the pointer, the keys, the menus, the panels and the source.
class Monkey : public Operator {
public:
    explicit Monkey(unsigned seed) : Operator(playground(seed)), dice_(seed) {
        listeners_.on(session().menuWanted, [this](const Menu& menu, Subject) { offered_ = menu; });
        listeners_.on(session().detailsWanted, [this](Subject subject) { detailed_ = subject; });
    }

    void act() {
        const int roll = dice_.below(100);
        const Point place = somewhere();
        if (session().stale() && roll < 70) key("Ctrl+Z");
        else if (roll < 13) click(place, {.shift = dice_.oneIn(4)});
        else if (roll < 36) dragFrom(place);
        else if (roll < 42) pick(canvas().menuAt(place));
        else if (roll < 50) type();
        else if (roll < 66) key(dice_.oneIn(4) ? "Ctrl+Shift+Z" : "Ctrl+Z");
        else if (roll < 74) workPanel();
        else if (roll < 80) canvas().key(static_cast<Key>(dice_.between(1, 7)), {dice_.oneIn(4), dice_.oneIn(2)});
        else command();
        pick(std::exchange(offered_, {}));
        if (const Subject subject = std::exchange(detailed_, {})) describe(subject);
        while (shell.form && !dice_.oneIn(4)) workPanel();
        shell.form.reset();
        settle();
    }

private:
    std::string word() { return dice_.pick(std::array{"x", "a", "P1", "2", "m=3", "é \"#", "", "P1.x > 0"}); }

    /// Mostly on something, as a hand would aim.
    Point somewhere() {
        const Figure& figure = canvas().figure();
        if (figure.shapes.empty() || dice_.oneIn(5)) return {1.0 * dice_.below(780), 1.0 * dice_.below(620)};
        const Shape& shape = figure.shapes[dice_.below(figure.shapes.size())];
        return canvas().toScreen(shape.radius > 0 ? shape.centre : shape.path.front().at(dice_.below(20) / 20.0));
    }

    void dragFrom(Point place) {
        const Point end = dice_.oneIn(2) ? somewhere() : place + Point{1.0 * dice_.between(-150, 150), 0};
        hold({place, end}, {.alt = dice_.oneIn(8)});
        if (dice_.oneIn(6)) canvas().key(Key::Escape);
        release();
    }

    void pick(const Menu& menu) {
        if (menu.empty()) return;
        const MenuItem& item = menu[dice_.below(menu.size())];
        item.act ? item.act() : pick(item.submenu);
    }

    void describe(Subject subject) {
        Details details = detailsOf(session().document(), subject);
        for (std::optional<std::string>* field : {&details.name, &details.label, &details.values})
            *field = *field && dice_.oneIn(2) ? std::optional(word()) : std::nullopt;
        actions::setDetails(session(), subject, details);
    }

    void type() {
        std::string typed = text();
        std::size_t place = dice_.below(typed.size() + 1);
        while (place < typed.size() && static_cast<unsigned char>(typed[place]) >= 0x80) ++place;
        if (dice_.oneIn(3)) typed.erase(place, 1);
        else typed.insert(place, dice_.pick(std::array{" x", "\n", "@2", " # é", "\"", "Q:\n", "a"}));
        session().history().change(typed, "Typing", true);
    }

    void command() {
        key(dice_.pick(std::array{
            "D",      "D",       "D",       "V",       "C",       "S",       "I",      "P",       "E",      "M",
            "N",      "Shift+N", "Del",     "Del",     "F2",      "T",       "Ctrl+A", "Ctrl+C",  "Ctrl+X", "Ctrl+V",
            "K",      "Shift+K", "G",       "Shift+G", "Shift+S", "Shift+O", "W",      "Shift+W", "PgDown", "PgUp",
            "End",    "U",       "Shift+U", "Ctrl+T",  "R",       "3",       "0",      "L",       "H",      "F",
            "Ctrl++", "Ctrl+-",  "Ctrl+1",  "Ctrl+2",  "Ctrl+3",  "Ctrl+4",  "Ctrl+5", "Ctrl+6",  "Ctrl+K", "Ctrl+J",
            "F5",     "Ctrl+7",  "Shift+R", "Shift+D", "Shift+D", "Ctrl+8",  "Shift+Y"}));
    }

    void workPanel() {
        const Control all = panel();
        std::vector<const Control*> controls = shownIn(all);
        // A search may take seconds.
        std::erase_if(controls, [](const Control* each) {
            return !each->enabled || (!each->act && !each->menu) || each->text == "Search";
        });
        if (controls.empty()) return;
        const Control& chosen = *controls[dice_.below(controls.size())];
        if (chosen.menu) return pick(chosen.menu());
        double number = std::clamp(chosen.number + dice_.between(-3, 3), chosen.least, chosen.most);
        if (chosen.kind == Control::Kind::Check) number = 1 - chosen.number;
        if (!chosen.choices.empty()) number = dice_.below(chosen.choices.size());
        else if (chosen.kind == Control::Kind::Choice) return;
        if (chosen.kind == Control::Kind::Sheet)
            number = chosen.rows.empty() ? -1 : chosen.rows[dice_.below(chosen.rows.size())].action;
        if (chosen.kind == Control::Kind::Sheet && number < 0) return;
        chosen.act({word(), number});
        if (chosen.entered && dice_.oneIn(2)) control(chosen.id).entered();
    }

    Dice dice_;
    Menu offered_;
    Subject detailed_;
    Listeners listeners_;
};

} // namespace

class RandomActionsTest : public QObject {
    Q_OBJECT

private slots:
    void halfAMillionKeepCanvasAndTextInAgreement() {
        const unsigned first = qEnvironmentVariableIntValue("LIGHTCONE_FIRST_SEED");
        const unsigned seeds = trials(trials(trials(2500)));
        unsigned changes = 0;
        for (unsigned seed = first; seed < first + seeds; ++seed) {
            Monkey monkey(seed);
            for (int turn = 0; turn < 200; ++turn) {
                const std::string before = monkey.text();
                monkey.act();
                changes += monkey.text() == before ? 0 : 1;
                const std::string fault = disagreement(monkey.session(), monkey.canvas().figure());
                QVERIFY2(fault.empty(), say("seed %1, turn %2: %3", seed, turn, fault).c_str());
            }
            if (monkey.editor().presenting()) monkey.key("F5");
            while (monkey.session().history().undoable() > 0) monkey.key("Ctrl+Z");
            QCOMPARE(monkey.text(), playground(seed));
        }
        qInfo("%u actions changed the text", changes);
        QVERIFY(changes > 60 * seeds);
    }
};

QTEST_APPLESS_MAIN(RandomActionsTest)
#include "random_actions_test.moc"
