#include "tests/support/operator.h"

#include "tests/support/facts.h"
#include "tests/support/histories.h"
#include "tests/support/random_diagram.h"

namespace lightcone::test {

Operator::Operator(const std::string& text) {
    for (const PanelTab& tab : panelTabs) panels_.push_back(tab.make(session()));
    canvas().resize({780, 620}, 13);
    shell.opening = [this](const std::string& opened) {
        session().open(std::make_shared<const Document>(readDocument(opened)));
    };
    shell.opening(text);
}

Point Operator::at(double process, double time) {
    const Layout& layout = session().layout();
    return canvas().toScreen(layout.point(layout.axis.along(time), (process - 1) * layout.laneGap));
}

Point Operator::at(Subject subject) {
    return canvas().toScreen(locate(canvas().figure(), subject).value());
}

void Operator::click(Point place, Modifiers modifiers) {
    canvas().move(place, false, modifiers);
    canvas().press(place, Button::Left, modifiers);
    canvas().release(place, Button::Left, modifiers);
}

void Operator::hold(const std::vector<Point>& places, Modifiers modifiers) {
    canvas().move(places.front(), false, modifiers);
    canvas().press(places.front(), Button::Left, modifiers);
    for (std::size_t i = 1; i < places.size(); ++i)
        for (const double part : {0.5, 1.0})
            canvas().move(places[i - 1] + (places[i] - places[i - 1]) * part, true, modifiers);
    pointer_ = places.back();
}

void Operator::release() {
    canvas().release(pointer_, Button::Left);
}

void Operator::drag(const std::vector<Point>& places, Modifiers modifiers) {
    hold(places, modifiers);
    release();
}

void Operator::choose(Point place, const Strings& entries) {
    MenuItem item{.submenu = canvas().menuAt(place)};
    for (const std::string& entry : entries) {
        const auto found = std::ranges::find_if(
            item.submenu, [&](const MenuItem& each) { return withoutMnemonic(each.text).starts_with(entry); });
        if (found == item.submenu.end()) qFatal("no menu entry %s", entry.c_str());
        item = MenuItem(*found);
    }
    item.act();
}

void Operator::key(std::string_view name) {
    for (const CommandMenu& menu : menus_)
        for (const Command& command : menu.commands)
            if (command.keys.substr(0, command.keys.find("; ")) == name)
                return !command.enabled || command.enabled() ? command.act() : void();
    qFatal("no command has the key %s", std::string(name).c_str());
}

void Operator::settle() {
    if (session().player().playing()) session().player().togglePlaying();
    while (editor_.tick(10)) continue;
}

Control Operator::panel() {
    return shell.form ? shell.form->describe() : panels_[editor_.tab()]->describe();
}

Control Operator::control(const std::string& id) {
    const Control all = panel();
    for (const Control* each : shownIn(all))
        if (each->id == id) return *each;
    qFatal("no control %s", id.c_str());
}

QString Operator::rows() {
    const Control all = panel();
    QString lines;
    for (const Control* each : shownIn(all))
        for (const Row& row : each->rows) lines += qs(row.text + (row.value.empty() ? "" : ": " + row.value) + '\n');
    return lines;
}

QString Operator::figure() {
    return "\n" +
           qs(join(wordsFor(canvas().figure().texts, [](const Text& each) { return each.line.plain(); }), "\n")) + '\n';
}

std::vector<const Control*> shownIn(const Control& control) {
    std::vector<const Control*> all{&control};
    for (std::size_t done = 0; done < all.size(); ++done)
        for (const Control& child : all[done]->children)
            if (child.shown) all.push_back(&child);
    return all;
}

std::string disagreement(Session& session, const Figure& figure) {
    const Document fresh = readDocument(session.source().text);
    const auto fault = [&](const char* what) { return what + (":\n" + fresh.text); };
    if (session.inGesture()) return fault("a gesture is left over");
    if (session.stale() == fresh.ok()) return fault("it is stale without errors, or has errors and is not stale");
    if (!fresh.ok()) return {};
    if (factsOf(session.diagram()) != factsOf(fresh.diagram)) return fault("the diagram is not that of the text");
    const Layout& layout = session.settledLayout();
    for (const Shape& shape : figure.shapes)
        if (shape.role == Role::Event &&
            layout.acrossOf(shape.centre) != layout.across[fresh.diagram.processOf(shape.subject.event())])
            return fault("an event is off its line");
    for (const EventId e : fresh.diagram.events.ids())
        if (fresh.diagram.next(e) && layout.along[e] >= layout.along[e + 1]) return fault("events are out of order");
    return {};
}

std::string playground(unsigned seed) {
    if (seed % 10 == 3) return seed % 20 == 3 ? randomHistory(seed) : examples()[36 + seed / 20 % 6].text;
    if (seed % 10 == 9) return examples()[42 + seed / 10 % 26].text;
    if (seed % 5 == 4) return examples()[16 + seed / 10 * 3 % 16].text;
    return randomDiagram(
        seed, {.mostProcesses = 4, .mostEvents = 10, .observed = true, .decorated = seed % 2 == 0, .untidy = true});
}

} // namespace lightcone::test
