#pragma once

#include "app/web/engine/remote_panel.h"
#include "app/web/engine/web_shell.h"
#include "core/editor/forms/forms.h"
#include "core/editor/workspace/command_table.h"
#include "core/editor/workspace/deck_bar.h"

namespace lightcone::web {

/// The editor as the page sees it: messages go in, and a frame comes out.
class Workbench : public WebShell {
public:
    explicit Workbench(const Json& start);

    /// What goes wrong becomes a warning.
    void take(const Json& message);
    /// The parts that have changed since the last frame, the effects, and whether it wants a tick.
    Json frame();

    void show(std::unique_ptr<Form> form) override;
    void open(const Example& example) override;
    void carryOut(Request request, const std::string& argument) override;

private:
    Session& session() { return editor_.session(); }
    void addCommands();
    void dispatch(const std::string& what, const Json& message);
    void takeCommand(const Json& message);
    void takeCanvas(const Json& message);
    void takePanel(const Json& message);
    void takePlayer(const Json& message);
    void takeSource(const Json& message);
    void offer(Menu menu, std::optional<Point> place = std::nullopt);
    void pick(const Json& path);
    /// Shows a form in that place until it closes.
    void host(std::unique_ptr<RemotePanel>& place, std::unique_ptr<Form> form);

    // Files: see workbench_files.cpp.
    void takeOpening(const std::string& what, const Json& message);
    void openFiles(const Strings& names, bool asLogs);
    void openDeck(Deck deck, const std::string& name);
    void announce(const std::string& name);
    void finishImport();
    void paste(const std::string& text);
    void save();

    Editor editor_{*this};
    std::vector<CommandMenu> menus_;
    std::vector<std::unique_ptr<RemotePanel>> tabs_;
    RemotePanel lattice_{session(), latticePanel(session())};
    RemotePanel deckBar_{session(), deckBar(editor_)};
    Json speakerScreen_; ///< its size and its times, as the page last told them
    bool speakerOutdated_ = false;
    std::optional<Import> import_;
    std::unique_ptr<RemotePanel> form_;
    std::unique_ptr<RemotePanel> practice_;
    std::vector<std::unique_ptr<RemotePanel>> closed_; ///< they go once the reply that has closed them is over
    Menu offered_;

    Json sent_ = Json::object();
    std::string pageText_; ///< what the source pane holds
    std::string keptText_; ///< what the page has been given to keep
    bool keptOutdated_ = false;
    bool damaged_ = true;
    bool sourceOutdated_ = true;
    bool followsSystem_; ///< no theme has been chosen
    Listeners listeners_;
};

} // namespace lightcone::web
