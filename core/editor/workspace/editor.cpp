#include "core/editor/workspace/editor.h"

#include "core/formats/files/examples.h"

namespace lightcone {
namespace {

int firstTabOf(Overlay overlay) {
    return static_cast<int>(std::ranges::find(panelTabs, overlay, &PanelTab::overlay) - std::begin(panelTabs));
}

} // namespace

Editor::Editor(Shell& shell)
    : session_(shell), wantsSource_(shell.setting("window/source") != "false"),
      wantsSide_(shell.setting("window/side") != "false") {
    session_.setTheme(static_cast<Theme>(std::clamp(shell.number("window/theme"), 0.0, 2.0)));
    listeners_.on(session_.changed, [this] { follow(); });
    listeners_.on(session_.opened, [this] {
        setTool(drawTool());
        if (session_.stale()) showPanes(true, wantsSide_);
    });
    listeners_.on(presenter_.changed, [this] { arranged(); });
    listeners_.on(canvas_.toolUsed, [this] {
        if (presenting()) setTool(drawTool());
    });
    listeners_.on(canvas_.escaped, [this] {
        if (&canvas_.tool() == &penTool()) setTool(drawTool());
        else if (presenting()) setPresenting(false);
        else session_.look([](Viewing& viewing) { viewing.walk.reset(); });
    });
}

bool Editor::tick(double seconds) {
    const bool noticing = canvas_.tick(seconds);
    return session_.tick(seconds) || noticing;
}

void Editor::follow() {
    if (panelTabs[tab_].overlay != session_.viewing().overlay) tab_ = firstTabOf(session_.viewing().overlay);
    if (const bool lattice = session_.viewing().lattice || session_.viewing().firstRun;
        std::exchange(lattice_, lattice) != lattice)
        sourceAside_ = lattice && !wide_;
    arranged();
}

void Editor::setTool(const Tool& tool) {
    canvas_.setTool(tool);
    // A slide stays as it is until the tool is used.
    if (presenting()) return arranged();
    if (&tool == &cutTool()) showTab(Overlay::Cuts);
    if (&tool == &snapshotTool()) showTab(Overlay::Snapshot);
    if (&tool == &operationTool()) showTab(Overlay::Verdicts);
    arranged();
}

std::string Editor::hint() const {
    if (!session_.diagram().simulation || &canvas_.tool() != &drawTool()) return canvas_.tool().hint();
    return say("Drag an arrow's head along its line to delay it, or off the line to drop it. "
               "Right-click a line to crash its process, or to start something there.");
}

std::string Editor::advice() const {
    if (presenting() || binder_.deck()) return {};
    if (!session_.diagram().events.empty() || !session_.diagram().operations.empty() ||
        &canvas_.tool() == &operationTool() || session_.stale())
        return adviceIn(session_.source().text);
    return say("Click a line to add an event, and drag from line to line for a message.");
}

std::string Editor::staleness() const {
    if (!session_.stale() || presenting()) return {};
    const Diagnostic* error = session_.source().firstError();
    if (!error) return say("Reading the text…");
    const int line = Locator(session_.source().text).locate(error->span.begin).line;
    return session_.document().text.empty()
               ? say("The text has an error in line %1.", line)
               : say("This is the last diagram without errors. The text has one in line %1.", line);
}

void Editor::showTab(Overlay overlay) {
    showTab(firstTabOf(overlay));
}

bool Editor::hasTab(int tab) const {
    const Diagram& diagram = session_.diagram();
    const Overlay overlay = panelTabs[tab].overlay;
    if (overlay == Overlay::Protocol) return diagram.simulation != nullptr;
    // A history without events has no cuts or states.
    if (overlay != Overlay::Verdicts)
        return overlay == Overlay::Relations || overlay == Overlay::Style || overlay == session_.viewing().overlay ||
               !diagram.events.empty() || diagram.operations.empty();
    // It takes room among the others only where it is likely to be wanted.
    return session_.viewing().overlay == Overlay::Verdicts || session_.viewing().firstRun ||
           !diagram.operations.empty() || (!diagram.acts.empty() && !diagram.simulation);
}

void Editor::showTab(int tab) {
    if (tab == tab_ || (panelTabs[tab].overlay == Overlay::Protocol && !hasTab(tab))) return;
    tab_ = tab;
    if (panelTabs[tab].overlay == session_.viewing().overlay) return arranged();
    session_.look([&](Viewing& viewing) {
        viewing.overlay = panelTabs[tab].overlay;
        viewing.lattice = viewing.lattice || viewing.overlay == Overlay::States;
        if (viewing.overlay != Overlay::Style) viewing.selection.clear();
    });
}

void Editor::setPresenting(bool presenting) {
    if (presenting == presenter_.active()) return;
    const bool tried = binder_.tried();
    canvas_.setOverview(false);
    canvas_.setTool(drawTool());
    presenter_.setActive(presenting);
    arranged();
    canvas_.showAnew();
    if (tried) canvas_.notify(say("The what-if is put aside. F5 brings it back, and Y then keeps it."));
}

void Editor::setSpeaking(bool speaking) {
    speaking_ = speaking;
    if (speaking) setPresenting(true);
    arranged();
}

void Editor::showPanes(bool source, bool side) {
    if (source != wantsSource()) std::tie(wantsSource_, sourceAside_) = std::pair(source, false);
    wantsSide_ = side;
    arranged();
}

void Editor::rememberLooks() {
    Shell& shell = session_.shell();
    shell.remember("window/source", {wantsSource_ ? "true" : "false"});
    shell.remember("window/side", {wantsSide_ ? "true" : "false"});
    shell.remember("window/theme", {toWord(static_cast<int>(session_.theme()))});
}

} // namespace lightcone
