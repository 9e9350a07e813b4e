#include "core/editor/workspace/command_table.h"

#include "core/editor/actions/actions.h"
#include "core/editor/edits/retiming.h"
#include "core/editor/forms/forms.h"
#include "core/editor/workspace/linking.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/rewriting/freezing.h"
#include "core/text/cursor.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

class CommandTable {
public:
    explicit CommandTable(Editor& editor) : editor_(editor), session_(editor.session()), canvas_(editor.canvas()) {
        fileMenu();
        editMenu();
        drawMenu();
        viewMenu();
        analyseMenu();
        simulateMenu();
        exercisesMenu();
        presentMenu();
        helpMenu();
    }

    std::vector<CommandMenu> menus;

private:
    using Act = std::function<void()>;

    void begin(const char* title) { menus.push_back({say(title)}); }
    void separate() { separated_ = true; }

    Command& add(const char* id, const char* text, const std::string& keys, Act act) {
        Command& command = menus.back().commands.emplace_back(Command{id, say(text), keys, std::move(act)});
        command.separated = std::exchange(separated_, false);
        return command;
    }

    Command& addCheck(const char* id, const char* text, const std::string& keys, std::function<bool()> checked,
                      const Act& act) {
        Command& command = add(id, text, keys, [&editor = editor_, act] {
            act();
            editor.arranged();
        });
        command.checked = std::move(checked);
        return command;
    }

    Act asking(Request request) const {
        return [&shell = session_.shell(), request] { shell.carryOut(request); };
    }
    template <class Make, class... Arguments> Act showing(Make make, Arguments... arguments) const {
        return [&session = session_, make, arguments...] { session.shell().show(make(session, arguments...)); };
    }
    template <class Action, class... Arguments> Act doing(Action action, Arguments... arguments) const {
        return [&session = session_, action, arguments...] { action(session, arguments...); };
    }
    template <class Adjust> Act looking(Adjust adjust) const {
        return [&session = session_, adjust] { session.look(adjust); };
    }
    template <class Holds> std::function<bool()> when(Holds holds) const {
        return [&session = session_, holds] { return static_cast<bool>(holds(session.viewing())); };
    }
    /// For a command that the source text and the canvas each do in their own way.
    Act either(Request inText, const Act& onCanvas) const {
        return [&shell = session_.shell(), inText, onCanvas] { shell.typing() ? shell.carryOut(inText) : onCanvas(); };
    }

    void fileMenu() {
        begin("&File");
        add("new", "&New", "Ctrl+N", asking(Request::New));
        add("open", "&Open…", "Ctrl+O", asking(Request::Open));
        add("openDeck", "Open as &Deck…", {}, asking(Request::OpenDeck));
        add("openFolder", "Open &Folder as Deck…", {}, asking(Request::OpenFolder));
        add("recent", "Open &Recent", {}, {}).list = [&shell = session_.shell()] {
            Menu menu;
            for (const std::string& path : shell.recall("recent"))
                menu.push_back(
                    {replaced(path, "&", "&&"), [&shell, path] { shell.carryOut(Request::OpenRecent, path); }});
            return menu;
        };
        add("openLink", "Open &Link…", {},
            [&editor = editor_] { editor.session().shell().show(openLinkForm(editor)); });
        add("encoding", "Reopen with En&coding…", {}, asking(Request::ChooseEncoding));
        add("import", "&Import Logs…", "Ctrl+I", asking(Request::ImportLogs));
        add("gallery", "E&xamples…", "Ctrl+G", asking(Request::Examples));
        separate();
        add("save", "&Save", "Ctrl+S", asking(Request::Save));
        add("saveAs", "Save &As…", "Ctrl+Shift+S", asking(Request::SaveAs));
        add("export", "&Export…", "Ctrl+E", showing(exportForm));
        add("handout", "Export &Handout…", {},
            [&editor = editor_] { editor.session().shell().show(handoutForm(editor.session(), editor.binder())); });
        separate();
        add("quit", "&Quit", "Ctrl+Q", asking(Request::Quit));
    }

    void editMenu() {
        History& history = session_.history();
        begin("&Edit");
        Command& undo = add("undo", "&Undo", "Ctrl+Z", [&history] { history.undo(); });
        undo.currentText = [&history] { return say("&Undo %1", history.undoName()); };
        undo.enabled = [&history] { return history.undoable() > 0; };
        Command& redo = add("redo", "&Redo", "Ctrl+Shift+Z; Ctrl+Y", [&history] { history.redo(); });
        redo.currentText = [&history] { return say("&Redo %1", history.redoName()); };
        redo.enabled = [&history] { return history.redoable() > 0; };
        separate();
        add("cutOut", "Cu&t", "Ctrl+X", either(Request::CutText, doing([](Session& session) {
                                                   if (actions::copy(session)) actions::removeSelected(session);
                                               })));
        add("copy", "&Copy", "Ctrl+C", either(Request::CopyText, doing(actions::copy)));
        add("copyImage", "Copy as I&mage", "Ctrl+Shift+C",
            [&editor = editor_] { editor.canvas().notify(copyAsImage(editor.session())); });
        add("copyLink", "Copy &Link", "Ctrl+Shift+L", [&editor = editor_] { copyLink(editor); });
        add("paste", "&Paste", "Ctrl+V", either(Request::PasteText, doing(actions::paste)));
        add("delete", "&Delete", "Del; Backspace", doing(actions::removeSelected));
        add("selectAll", "Select &All", "Ctrl+A", either(Request::SelectText, doing(actions::selectAll)));
        separate();
        add("details", "&Name, Label and Values…", "F2; Return; Enter", [&editor = editor_] {
            editor.canvas().overview() ? editor.canvas().leaveOverview() : actions::editSelected(editor.session());
        }).onCanvas = true;
        add("title", "T&itle…", "T", doing([](Session& session) { session.detailsWanted({Subject::Kind::Title, 0}); }));
        add("find", "&Find…", "Ctrl+F", asking(Request::Find));
    }

    void addTool(const char* id, const char* text, const char* keys, const Tool& tool) {
        const auto held = [&canvas = canvas_, &tool] { return &canvas.tool() == &tool; };
        const auto take = [&editor = editor_, &tool, held] {
            editor.setTool(&tool == &penTool() && held() ? drawTool() : tool);
        };
        addCheck(id, text, keys, held, take).tip = tool.hint();
    }

    void drawMenu() {
        begin("&Draw");
        addTool("select", "Se&lect", "V", selectTool());
        addTool("draw", "&Draw", "D", drawTool());
        addTool("cut", "&Cut", "C", cutTool());
        addTool("snapshot", "&Snapshot", "S", snapshotTool());
        addTool("operation", "&Operation", "Shift+D", operationTool());
        separate();
        add("process", "Add &Process", "P", doing(actions::addProcess));
        add("addEvent", "Add &Event", "E", doing(actions::addEvent));
        add("addMessage", "Add &Message", "M", doing(actions::addMessage));
        add("addNote", "Add &Note…", "N",
            doing([](Session& session) { actions::addNote(session, session.viewing().selected().event()); }));
        add("addSpan", "Add Sp&an…", "Shift+N", doing(actions::addSpan));
        add("addMark", "Add Mar&k", {}, {}).list = [&session = session_] {
            return actions::decorationMenu(session, session.viewing().selection, std::nullopt, true);
        };
        separate();
        add("tidy", "&Tidy Up", "Ctrl+T", doing([](Session& session) { session.applyGliding(say("Tidy Up"), tidy); }));
        // The seeds are counted, so that a lecture shuffles as its rehearsal did.
        add("shuffle", "Sh&uffle Timings", "U", [&session = session_, shuffles = 0U]() mutable {
            session.applyGliding(say("Shuffle"), [seed = ++shuffles](const Document& d) { return shuffle(d, seed); });
        });
    }

    void addStamps(const char* text, const char* brief, Stamps stamps) {
        addCheck(stampsWords[static_cast<int>(stamps)].data(), text, toWord(static_cast<int>(stamps)),
                 when([stamps](const Viewing& viewing) { return viewing.view.stamps == stamps; }),
                 looking([stamps](Viewing& viewing) { viewing.view.stamps = stamps; }))
            .brief = say(brief);
    }

    void addOrientation(const char* id, const char* text, const char* keys, Orientation way) {
        const auto taken = [way](const Viewing& viewing) { return viewing.view.orientation == way; };
        addCheck(id, text, keys, when(taken), looking([=](Viewing& viewing) {
                     viewing.view.orientation = taken(viewing) ? Orientation::Horizontal : way;
                 }));
    }

    static Menu processMenu(Session& session) {
        Menu menu;
        for (const ProcessId p : session.diagram().processes.ids()) {
            const auto toggle = [p](Viewing& viewing) {
                if (viewing.hidden.erase(p) == 0) viewing.hidden.insert(p);
            };
            menu.push_back({session.diagram().processes[p].name,
                            [&session, toggle] { session.look(toggle); },
                            {},
                            !session.viewing().hidden.contains(p)});
        }
        return menu;
    }

    void viewMenu() {
        Editor& editor = editor_;
        begin("&View");
        addStamps("&No Stamps", "None", Stamps::None);
        addStamps("&Lamport Stamps", "Lamport", Stamps::Lamport);
        addStamps("&Vector Stamps", "Vector", Stamps::Vector);
        addStamps("&Both Stamps", "Both", Stamps::Both);
        separate();
        addOrientation("vertical", "Time Runs &Down", "R", Orientation::Vertical);
        addOrientation("up", "Time Runs &Up", "Shift+R", Orientation::Up);
        add("processes", "&Processes", {}, {}).list = [&editor] { return processMenu(editor.session()); };
        add("fit", "&Fit", "F; Ctrl+0", [&editor] { editor.canvas().fit(); });
        add("zoomIn", "Zoom &In", "Ctrl++; Ctrl+=", either(Request::LargerText, [&editor] {
                editor.presenting() ? editor.presenter().scaleText(1.1) : editor.canvas().zoom(1.25);
            }));
        add("zoomOut", "Zoom &Out", "Ctrl+-", either(Request::SmallerText, [&editor] {
                editor.presenting() ? editor.presenter().scaleText(1 / 1.1) : editor.canvas().zoom(0.8);
            }));
        separate();
        addCheck(
            "showSource", "&Source", "F7", [&editor] { return editor.wantsSource(); },
            [&editor] { editor.showPanes(!editor.wantsSource(), editor.wantsSide()); });
        addCheck(
            "showSide", "Side P&anel", "F8", [&editor] { return editor.wantsSide(); },
            [&editor] {
                editor.presenting() ? editor.presenter().toggleBeside(Beside::Panel)
                                    : editor.showPanes(editor.wantsSource(), !editor.wantsSide());
            });
        addCheck("showLattice", "Latti&ce", "F9", when(std::mem_fn(&Viewing::lattice)), [&editor] {
            if (editor.presenting()) editor.presenter().toggleBeside(Beside::Lattice);
            else editor.session().look([](Viewing& viewing) { viewing.lattice = !viewing.lattice; });
        });
        add("switch", "S&witch Source and Canvas", "F6", [&editor] {
            editor.showPanes(true, editor.wantsSide());
            editor.session().shell().carryOut(Request::SwitchFocus);
        });
        for (const auto& [theme, text] :
             {std::pair(Theme::Light, "&Light"), {Theme::Dark, "&Dark"}, {Theme::Print, "&Print"}})
            addCheck(
                themeWords[static_cast<int>(theme)].data(), text, {},
                [&editor, which = theme] { return editor.session().theme() == which; },
                doing(std::mem_fn(&Session::setTheme), theme))
                .submenu = say("&Theme");
    }

    void analyseMenu() {
        begin("&Analyse");
        for (int tab = 0; tab < std::ssize(panelTabs); ++tab) {
            add("tab", panelTabs[tab].title, "Ctrl+" + toWord(tab + 1), [&editor = editor_, tab] {
                editor.showPanes(editor.wantsSource(), true);
                editor.showTab(tab);
            });
        }
        separate();
        add("walkClocks", "Step Through &Clocks", "W", doing(actions::startWalk, Story::Kind::Clocks));
        add("walkRun", "&Replay the Run", "Shift+W", doing(actions::startWalk, Story::Kind::Run));
        addCheck("localView", "&Local View", "L", when(std::mem_fn(&Viewing::localView)),
                 doing([](Session& session) { actions::toggleLocalView(session, session.viewing().selected()); }));
        add("clockSettings", "Clock Se&ttings…", "Ctrl+K", showing(clockForm));
        separate();
        add("newCut", "&New Cut After Selection", "Shift+K", doing(actions::cutAtSelection, true));
        add("moveCut", "&Move Cut to Selection", "K", doing(actions::cutAtSelection, false));
        add("shrinkCut", "S&hrink Cut", "Shift+G", doing(actions::mendCut, false));
        add("growCut", "&Grow Cut", "G", doing(actions::mendCut, true));
        separate();
        add("startSnapshot", "&Start Snapshot After Selection", "Shift+S", doing(actions::snapshotAtSelection));
        addCheck("overtake", "Allow &Overtaking", "Shift+O", when(std::mem_fn(&Viewing::overtaking)),
                 looking([](Viewing& viewing) { viewing.overtaking = !viewing.overtaking; }));
    }

    void simulateMenu() {
        begin("&Simulate");
        for (auto family = protocols().front().family; const Protocol& protocol : protocols()) {
            if (std::exchange(family, protocol.family) != protocol.family) separate();
            add(protocol.name, protocol.title, {}, showing(simulationForm, protocol.name)).text += "…";
        }
        separate();
        const auto simulated = [&session = session_] { return session.diagram().simulation != nullptr; };
        add("protocolOptions", "&Options…", "Ctrl+J", showing(optionsForm)).enabled = simulated;
        add("steer", "&You Are the Network", "Shift+Y", doing(actions::toggleSteering)).enabled = simulated;
        add("search", "&Search for a Break…", "Ctrl+Shift+J", showing(searchForm)).enabled = simulated;
        add("otherTimings", "&Try Other Timings", "Shift+U", doing(actions::tryOtherTimings)).enabled = simulated;
        add("freeze", "&Freeze", "Ctrl+Shift+F", doing([](Session& session) { session.apply(say("Freeze"), freeze); }))
            .enabled = simulated;
    }

    void exercisesMenu() {
        begin("E&xercises");
        add("practise", "&Practise", "Ctrl+P", asking(Request::Practise));
        add("practiseHere", "Practise on This &Diagram", "Ctrl+Shift+P", asking(Request::PractiseHere));
        separate();
        add("worksheets", "Make &Worksheets…", {}, showing(worksheetForm));
        add("mark", "&Mark Answers…", {}, showing(markingForm));
    }

    /// Without a Story, the player's keys start the likeliest one, and this is false.
    static bool hasStory(Editor& editor) {
        Session& session = editor.session();
        if (session.story()) return true;
        if (session.viewing().overlay == Overlay::Verdicts) actions::startWalk(session, Story::Kind::Verdict);
        else if (session.diagram().simulation) editor.showTab(Overlay::Protocol);
        else if (session.diagram().snapshots.empty()) actions::startWalk(session, Story::Kind::Clocks);
        else editor.showTab(Overlay::Snapshot);
        return false;
    }

    void presentMenu() {
        Editor& editor = editor_;
        Player& player = session_.player();
        const auto turn = [&editor, &player](int by) {
            Binder& binder = editor.binder();
            if (editor.canvas().overview()) editor.canvas().key(by > 0 ? Key::Right : Key::Left);
            else if (editor.presenting()) by > 0 ? editor.presenter().next() : editor.presenter().previous();
            else if (binder.deck() && (by > 0 ? player.aim() + 1 >= player.count() : player.aim() == 0))
                binder.turnTo(binder.current() + by);
            else if (by < 0 || hasStory(editor)) player.stepBy(by);
        };
        const auto next = [turn] { turn(1); };
        const auto play = [&editor, &player] {
            hasStory(editor);
            player.togglePlaying();
        };
        begin("&Present");
        addCheck(
            "present", "&Present", "F5; Shift+F5", [&editor] { return editor.presenting(); },
            [&editor] { editor.setPresenting(!editor.presenting()); });
        separate();
        add("space", "P&lay, or Step When Presenting", "Space", [&editor, next, play] {
            editor.presenting() ? next() : play();
        }).onCanvas = true;
        add("playPause", "Pla&y or Pause", "Shift+Space", play).onCanvas = true;
        add("next", "&Next Step", "PgDown", next).onCanvas = true;
        add("previous", "Pre&vious Step", "PgUp", [turn] { turn(-1); }).onCanvas = true;
        add("first", "&First Step", "Home", [&player] { player.seek(0); }).onCanvas = true;
        add("last", "L&ast Step", "End", [&player] { player.seek(player.count()); }).onCanvas = true;
        slideCommands();
        separate();
        addCheck("hideStamps", "&Hide Stamps Until Clicked", "H", when(std::mem_fn(&Viewing::revealed)),
                 looking([](Viewing& viewing) {
                     viewing.revealed = viewing.revealed ? std::nullopt : std::optional(std::set<EventId>());
                     if (viewing.view.stamps == Stamps::None) viewing.view.stamps = Stamps::Lamport;
                 }));
        add("reveal", "&Reveal Selected Stamps", "Shift+H", looking([](Viewing& viewing) {
                for (const Subject subject : viewing.selection)
                    if (viewing.revealed && subject.event()) viewing.revealed->insert(subject.event());
            }));
        addCheck(
            "spot", "Pointer &Spot", "O", [&canvas = canvas_] { return canvas.spot(); },
            [&canvas = canvas_] { canvas.setSpot(!canvas.spot()); });
        addTool("pen", "P&en", "I", penTool());
        add("wipe", "&Wipe Pen Marks", "X", looking([](Viewing& viewing) { viewing.penMarks.clear(); }));
    }

    void slideCommands() {
        Editor& editor = editor_;
        Binder& binder = editor.binder();
        Presenter& presenter = editor.presenter();
        const auto inDeck = [&binder] { return binder.deck() != nullptr; };
        const auto presenting = [&presenter] { return presenter.active(); };
        separate();
        for (const auto& [id, text, keys, by] : {std::tuple("nextSlide", "Ne&xt Slide", "Shift+PgDown", 1),
                                                 {"previousSlide", "Previous Sl&ide", "Shift+PgUp", -1}}) {
            Command& command =
                add(id, text, keys, [&binder, &presenter, step = by] { presenter.goTo(binder.current() + step); });
            std::tie(command.onCanvas, command.enabled) = std::pair(true, inDeck);
        }
        add("slides", "&Overview of Slides", "J", [&editor] {
            editor.canvas().setOverview(!editor.canvas().overview());
        }).enabled = inDeck;
        addCheck(
            "speaker", "Second S&creen", "Shift+P", [&editor] { return editor.speaking(); },
            [&editor] { editor.setSpeaking(!editor.speaking()); });
        addCheck(
            "blank", "&Blank Screen", "B; .", [&presenter] { return presenter.blank(); },
            [&presenter] { presenter.setBlank(!presenter.blank()); })
            .enabled = presenting;
        addCheck(
            "ask", "As&k the Class", "A", [&presenter] { return presenter.asking(); },
            [&presenter] { presenter.setAsking(!presenter.asking()); });
        add("resetSlide", "Rese&t Slide", "Z", [&presenter] { presenter.reset(); }).enabled = presenting;
        add("keepWhatIf", "Keep What-If Chan&ges", "Y", [&binder] { binder.keepWhatIf(); }).enabled = presenting;
    }

    void helpMenu() {
        begin("&Help");
        add("manual", "&Manual", "Shift+F1", asking(Request::Manual));
        add("shortcuts", "&Shortcuts", "F1; ?", asking(Request::Shortcuts));
        add("about", "&About Lightcone", {}, asking(Request::About));
    }

    Editor& editor_;
    Session& session_;
    Canvas& canvas_;
    bool separated_ = false;
};

} // namespace

std::vector<CommandMenu> commandsOf(Editor& editor) {
    return CommandTable(editor).menus;
}

std::vector<ToolGroup> toolGroups() {
    return {{{}, {"select", "draw", "cut", "snapshot", "operation"}},
            {{}, {"process"}},
            {say("Clocks"), {"none", "lamport", "vector", "both"}},
            {{}, {"gallery", "export", "present"}, true}};
}

std::vector<std::pair<std::string, std::vector<std::pair<std::string, std::string>>>> otherKeys() {
    return {{say("On the canvas"),
             {{say("Go from event to event"), say("Arrows")},
              {say("Choose a second event"), say("Shift+Arrows")},
              {say("Move what is selected"), say("Ctrl+Arrows")},
              {say("Visit messages, marks and markers"), "[  ]"},
              {say("Step, with nothing selected"), "←  →"},
              {say("Offer what applies"), say("Menu")},
              {say("Cancel, or select nothing"), say("Esc")},
              {say("Drag without snapping"), say("Ctrl or Alt")},
              {say("Zoom at the pointer"), say("Ctrl+Scroll")}}},
            {say("In the source"),
             {{say("Complete a name"), say("Ctrl+Space, Tab")}, {say("The same on a Mac"), say("Option+Esc")}}}};
}

} // namespace lightcone
