#include "core/editor/canvas/context_menu.h"

#include "core/editor/actions/actions.h"
#include "core/editor/edits/describing.h"
#include "core/editor/edits/drawing.h"
#include "core/editor/edits/operating.h"
#include "core/editor/edits/removing.h"
#include "core/editor/edits/simulating.h"
#include "core/editor/edits/styling.h"
#include "core/lab/protocols/member.h"
#include "core/lab/protocols/protocols.h"

namespace lightcone {
namespace {

using Kind = Subject::Kind;

class MenuBuilder {
public:
    MenuBuilder(Menu& menu, Viewport& viewport, Session& session)
        : menu_(menu), viewport_(viewport), session_(session) {}

    void build(const Pointer& pointer) {
        const Subject subject = pointer.hit.subject.whole();
        if (!subject || subject.kind == Kind::State) return onPaper(pointer);
        if (pointer.line()) return onLine(pointer);
        const std::vector<Subject>& selection = session_.viewing().selection;
        if (selection.size() > 1 && std::find(selection.begin(), selection.end(), subject) != selection.end())
            return onSeveral();

        if (detailsOf(session_.document(), subject) != Details())
            add(say("&Edit…"), [subject](Session& session) { session.detailsWanted(subject); });
        if (subject.event()) onEvent(subject.event());
        if (subject.message()) onMessage(subject.message());
        if (subject.process()) onProcess(subject.process());
        if (subject.event() || subject.message() || subject.process()) addStyles(subject);
        if (subject.cut()) onCut(subject.cut());
        if (subject.kind == Kind::Marker || subject.kind == Kind::Recording) onSnapshotPart(subject);
        else addRemoval(say("&Delete"), subject.cut() ? subject.cut() : subject);
    }

private:
    void add(const std::string& text, const std::function<void(Session&)>& command) {
        menu_.push_back({text, [&session = session_, command] { command(session); }});
    }

    void addEdit(Menu& menu, const std::string& text, const Edit& edit) {
        menu.push_back(
            {text, [&session = session_, name = withoutMnemonic(text), edit] { session.apply(name, edit); }});
    }

    Menu& addSubmenu(const std::string& text) { return menu_.emplace_back(MenuItem{text}).submenu; }

    void addRemoval(const std::string& text, Subject subject) {
        menu_.emplace_back();
        addEdit(menu_, text, [=](const Document& d) { return remove(d, {subject}); });
    }

    void addDecorations(const std::vector<Subject>& about, std::optional<double> time = std::nullopt) {
        if (Menu offered = actions::decorationMenu(session_, about, time); !offered.empty())
            addSubmenu(say("Add Mar&k")) = std::move(offered);
    }

    void onPaper(const Pointer& pointer) {
        add(say("Add &Process"), actions::addProcess);
        addDecorations({}, pointer.time(session_.layout()));
        add(say("Edit &Title…"), [](Session& session) { session.detailsWanted({Kind::Title, 0}); });
        add(say("P&aste"), actions::paste);
        menu_.push_back({say("&Fit"), [&viewport = viewport_] { viewport.fit(); }});
        if (!session_.viewing().hidden.empty())
            add(say("&Show All Processes"),
                [](Session& session) { session.look([](Viewing& viewing) { viewing.hidden.clear(); }); });
    }

    void onSeveral() {
        if (session_.viewing().selection.size() == 2) add(say("Add &Message"), actions::addMessage);
        add(say("Add &Span"), actions::addSpan);
        addDecorations(session_.viewing().selection);
        add(say("&Copy"), actions::copy);
        add(say("&Delete"), actions::removeSelected);
    }

    void addMarks(Menu& menu, ProcessId process, const Moment& moment) {
        for (const auto& [kind, text] : {std::pair(Mark::Kind::Crash, say("&Crash")),
                                         {Mark::Kind::Recover, say("&Recover")},
                                         {Mark::Kind::Byzantine, say("Turn &Byzantine")}})
            addEdit(menu, text, [mark = Mark{kind, process, moment}](const Document& d) { return addMark(d, mark); });
        menu.emplace_back();
        menu.push_back({say("Start a &Snapshot"),
                        [&session = session_, process, moment] { actions::startSnapshot(session, process, moment); }});
        if (const SnapshotId snapshot = session_.layout().snapshot)
            addEdit(menu, say("Add an &Initiator to %1", session_.diagram().snapshots[snapshot].name),
                    placeAt(session_, {Subject::Kind::Recording, snapshot.value, process.value}, moment));
    }

    void addCommands(ProcessId process, double time) {
        const Diagram& diagram = session_.diagram();
        const Scenario& scenario = diagram.simulation->scenario;
        for (const Action& action : protocolNamed(scenario.protocol)->actions) {
            if (action.name == std::string_view("remove") && scenario.options.word("merge") != "set") continue;
            const std::string word = capitalised(action.name);
            const auto command = [process, time, &action](ProcessId target) {
                return [=, &action](const Document& d) { return addCommand(d, process, time, target, &action); };
            };
            if (action.target != Action::Target::Required) addEdit(menu_, word, command({}));
            for (const ProcessId other : allBut(diagram, "client"))
                if (action.target != Action::Target::None && other != process && other.value < 20)
                    addEdit(menu_, word + ' ' + diagram.processes[other].name, command(other));
        }
    }

    void onLine(const Pointer& pointer) {
        const ProcessId process = pointer.line();
        const Layout& layout = session_.layout();
        if (drawable(session_.document(), process))
            addEdit(menu_, say("Add &Event"),
                    [process, time = pointer.time(layout)](const Document& d) { return addEvent(d, process, time); });
        else addCommands(process, pointer.time(layout));
        addDecorations({process}, pointer.time(layout));
        addMarks(menu_, process, momentAt(session_.diagram(), layout, process, layout.alongOf(pointer.at)));
    }

    void addBroadcasts(EventId event) {
        const Diagram& diagram = session_.diagram();
        addEdit(menu_, say("&Broadcast Here"), [event](const Document& d) { return addBroadcast(d, event); });
        if (diagram.broadcasts.empty()) return;
        Menu& names = addSubmenu(say("Deli&ver Here"));
        for (BroadcastId m(std::max(0, diagram.broadcasts.size() - 20)); m.value < diagram.broadcasts.size(); m = m + 1)
            addEdit(names, diagram.broadcasts[m].name, [=](const Document& d) { return addDelivery(d, event, m); });
    }

    void onEvent(EventId event) {
        addSubmenu(say("Send a &Message To")) = actions::sendMenu(session_, event);
        add(say("Add &Note…"), [event](Session& session) { actions::addNote(session, event); });
        if (!session_.diagram().simulation) addBroadcasts(event);
        addDecorations({event});
        addMarks(addSubmenu(say("&After This Event")), session_.diagram().processOf(event), Moment::after(event));
        add(say("&Cut Around Its History"), [event](Session& session) {
            session.focusOn(event);
            actions::cutAtSelection(session, true);
        });
        add(say("&Local View from Here"), [event](Session& session) {
            session.focusOn(event);
            actions::toggleLocalView(session, event);
        });
    }

    void onMessage(MessageId message) {
        const Document& document = session_.document();
        if (const Message& held = document.diagram.messages[message]; held.receive && isWritten(document, message)) {
            const Statement& line = document.statementAt(document.sources.messages[message]);
            // A broadcast's own arrow has no line on which to say more.
            if (line.keyword == Keyword::Deliver) return;
            if (line.itemCount == 1 &&
                std::ranges::count(document.sources.shorthands, document.sources.messages[message].statement) == 0)
                addEdit(menu_, held.rendezvous ? say("Make It an &Ordinary Message") : say("Make It a &Rendezvous"),
                        [message](const Document& d) { return toggleRendezvous(d, message); });
            if (held.rendezvous) return;
        }
        if (simulatedMessage(session_.diagram(), message))
            addEdit(menu_, say("Leave It to the &Network"),
                    [message](const Document& d) { return clearArrival(d, message); });
        for (const auto& [fate, text] : {std::pair(Fate::Received, say("Let It &Arrive")),
                                         {Fate::Lost, say("&Lose It")},
                                         {Fate::Pending, say("Leave It &Pending")}})
            if (fate != session_.diagram().messages[message].fate)
                addEdit(menu_, text,
                        [message, wanted = fate](const Document& d) { return setFate(d, message, wanted); });
    }

    void onProcess(ProcessId process) {
        if (process.value > 0)
            addEdit(menu_, say("Move &Up"),
                    [=](const Document& d) { return moveProcess(d, process, process.value - 1); });
        if (process.value + 1 < session_.diagram().processes.size())
            addEdit(menu_, say("Move Do&wn"),
                    [=](const Document& d) { return moveProcess(d, process, process.value + 1); });
        add(say("&Local View"), [process](Session& session) { actions::toggleLocalView(session, process); });
        add(say("&Hide"),
            [process](Session& session) { session.look([&](Viewing& viewing) { viewing.hidden.insert(process); }); });
    }

    void onCut(CutId cut) {
        if (session_.analysis().cuts[cut].consistent()) return;
        for (const bool growing : {false, true}) {
            add(growing ? say("&Grow Until Consistent") : say("&Shrink Until Consistent"), [=](Session& session) {
                session.focusOn(cut);
                actions::mendCut(session, growing);
            });
        }
    }

    void onSnapshotPart(Subject part) {
        if (lightcone::placeOf(session_.document(), part).statement >= 0)
            addRemoval(part.kind == Kind::Marker ? say("&Unpin Marker") : say("&Remove Start"), part);
        addRemoval(say("&Delete Snapshot"), SnapshotId(part.index));
    }

    void addStyles(Subject subject) {
        Menu& styles = addSubmenu(say("St&yle"));
        const auto setting = [=](const char* key, const char* value) {
            return [=](const Document& d) { return setStyle(d, {subject}, {{key, value}}); };
        };
        for (const auto& [colour, text] : {std::pair("red", say("Red")),
                                           {"orange", say("Orange")},
                                           {"green", say("Green")},
                                           {"teal", say("Teal")},
                                           {"blue", say("Blue")},
                                           {"violet", say("Violet")},
                                           {"grey", say("Grey")}}) {
            addEdit(styles, text, setting("color", colour));
            styles.back().swatch = rgbOf({Ink::Text, 1, parseColour(colour)}, session_.theme());
        }
        styles.emplace_back();
        if (!subject.event())
            for (const auto& [dash, text] :
                 {std::pair("solid", say("Solid")), {"dashed", say("Dashed")}, {"dotted", say("Dotted")}})
                addEdit(styles, text, setting("line", dash));
        addEdit(styles, say("No Style"), [=](const Document& d) { return clearStyle(d, {subject}); });
        styles.push_back({say("&More…"), [&session = session_, subject] {
                              session.look([&](Viewing& viewing) {
                                  viewing.overlay = Overlay::Style;
                                  viewing.selection = {subject};
                              });
                          }});
    }

    Menu& menu_;
    Viewport& viewport_;
    Session& session_;
};

} // namespace

Menu contextMenu(Viewport& viewport, Session& session, const Pointer& pointer) {
    Menu menu;
    MenuBuilder(menu, viewport, session).build(pointer);
    return menu;
}

} // namespace lightcone
