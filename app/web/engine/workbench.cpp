#include "app/web/engine/workbench.h"

#include "app/web/engine/input.h"
#include "app/web/engine/parts.h"
#include "app/web/engine/small_forms.h"
#include "core/editor/forms/practice.h"
#include "core/editor/source/assistance.h"
#include "core/formats/exporters/svg.h"
#include "core/model/unicode.h"
#include "core/text/cursor.h"

namespace lightcone::web {

Workbench::Workbench(const Json& start) : WebShell(start), followsSystem_(recall("web/theme").empty()) {
    for (const PanelTab& tab : panelTabs)
        tabs_.push_back(std::make_unique<RemotePanel>(session(), tab.make(session())));
    addCommands();
    session().setTheme(static_cast<Theme>(std::clamp(number("web/theme"), 0.0, 2.0)));
    listeners_.on(editor_.canvas().damaged, [this] { damaged_ = true; });
    listeners_.on({&session().changed, &session().sourceChanged, &session().litChanged},
                  [this] { sourceOutdated_ = true; });
    listeners_.on(editor_.speakerView().changed, [this] { speakerOutdated_ = true; });
    listeners_.on(session().history().stepsChanged, [this] { keptOutdated_ = true; });
    listeners_.on(session().sourceChanged, [this] { offered_.clear(); });
    listeners_.on(session().detailsWanted, [this](Subject subject) { show(detailsForm(session(), subject)); });
    listeners_.on(session().menuWanted,
                  [this](const Menu& menu, Subject beside) { offer(menu, editor_.canvas().placeOf(beside)); });
}

/// The table of the editor, without what only the desktop does, and with other keys for those that a browser keeps.
void Workbench::addCommands() {
    menus_ = commandsOf(editor_);
    const Strings absent{"encoding", "openFolder", "saveAs", "quit", "worksheets", "mark", "manual"};
    for (auto& [title, commands] : menus_) {
        std::erase_if(commands, [&](const Command& command) { return std::ranges::count(absent, command.id) > 0; });
        for (Command& command : commands) {
            if (command.keys == "Ctrl+N" || command.keys == "Ctrl+T") command.keys.replace(0, 4, "Alt");
            if (command.id == "practise") command.keys = "Alt+P";
            if (std::ranges::count(themeWords, command.id) > 0)
                command.act = [this, choose = command.act] {
                    choose();
                    followsSystem_ = false;
                    remember("web/theme", {toWord(static_cast<int>(session().theme()))});
                };
        }
    }
    menus_.front().commands.push_back({"print", say("&Print…"), "Ctrl+P", [this] {
                                           dispatch("print", {{"now", true}});
                                       }});
}

void Workbench::take(const Json& message) {
    const std::string what = message.at("to");
    if (what != "tick" && what != "print" && what != "speaker") idleSeconds_ = 0;
    try {
        dispatch(what, message);
    } catch (const Failure& failure) {
        warn(capitalised(asSentence(failure.what())));
    } catch (const std::bad_alloc&) {
        warn(say("The browser has no memory for this. The desktop program takes larger diagrams."));
    }
    closed_.clear();
}

void Workbench::dispatch(const std::string& what, const Json& message) {
    if (what == "canvas") return takeCanvas(message);
    if (what == "panel") return takePanel(message);
    if (what == "command") return takeCommand(message);
    if (what == "source") return takeSource(message);
    if (what == "player") return takePlayer(message);
    if (what == "pick") return pick(message.at("path"));
    if (what == "tab") return editor_.showTab(message.at("tab").get<int>());
    if (what == "panes") return editor_.showPanes(message.at("source"), message.at("side"));
    if (what == "width") {
        narrow_ = message.at("narrow");
        return editor_.setWide(message.at("wide"));
    }
    if (what == "stopPresenting") return editor_.setPresenting(false);
    if (what == "stopSpeaking") return editor_.setSpeaking(false);
    if (what == "speaker") {
        std::tie(speakerScreen_, speakerOutdated_) = std::pair(message, true);
    } else if (what == "system") {
        if (followsSystem_) session().setTheme(message.at("dark") ? Theme::Dark : Theme::Light);
    } else if (what == "close") {
        if (form_) static_cast<Form&>(form_->panel()).closed(false);
    } else if (what == "tick") {
        idleSeconds_ += message.at("seconds").get<double>();
        awake_ = false;
        if (editor_.tick(message.at("seconds"))) awake_ = true;
    } else if (what == "print") {
        // The browser's own command cannot wait, so the page keeps the figure of a small diagram ready.
        Picture picture = session().picture();
        std::tie(picture.theme, picture.withSource, picture.transparent) =
            std::tuple(session().theme() == Theme::Print ? Theme::Print : Theme::Light, false, true);
        const bool now = message.value("now", false);
        effect("print",
               {{"now", now},
                {"svg",
                 now || session().diagram().events.size() <= 300 ? svgOf(picture, picture.figure(), nullptr) : ""}});
    } else {
        takeOpening(what, message);
    }
}

void Workbench::takeCommand(const Json& message) {
    const Command& command = menus_.at(message.at("menu")).commands.at(message.at("index"));
    if (editor_.canvas().dragging() || form_ || practice_ || (command.enabled && !command.enabled())) return;
    typing_ = message.value("typing", false);
    command.list ? offer(command.list()) : command.act();
}

void Workbench::takeCanvas(const Json& message) {
    Canvas& canvas = editor_.canvas();
    const Json& what = message.at("what");
    const Modifiers modifiers = modifiersIn(message);
    if (message.contains("touch")) canvas.setTouching(message.at("touch"));
    if (what == "resize") canvas.resize(placeIn(message), message.at("textSize"));
    if (what == "press") canvas.press(placeIn(message), buttonIn(message), modifiers);
    if (what == "double") canvas.doubleClick(placeIn(message), buttonIn(message), modifiers);
    if (what == "move") canvas.move(placeIn(message), message.at("held"), modifiers);
    if (what == "release") canvas.release(placeIn(message), buttonIn(message), modifiers);
    if (what == "leave") canvas.leave();
    if (what == "pan") canvas.pan(placeIn(message));
    if (what == "zoom") canvas.zoom(message.at("factor"), placeIn(message));
    if (what == "key") canvas.key(keyIn(message), modifiers);
    if (what != "menu") return;
    const auto place = message.contains("x") ? std::optional(placeIn(message)) : std::nullopt;
    if (Menu menu = canvas.menuAt(place, modifiers); !menu.empty())
        offer(std::move(menu), place.value_or(canvas.placeOf(session().viewing().selected())));
}

void Workbench::takePanel(const Json& message) {
    for (RemotePanel* panel : {form_.get(), practice_.get(), &lattice_, &deckBar_, tabs_[editor_.tab()].get()}) {
        if (!panel || panel->serial() != message.at("serial")) continue;
        if (std::optional<Menu> menu = panel->take(message)) offer(std::move(*menu));
        return;
    }
}

void Workbench::takePlayer(const Json& message) {
    Player& player = session().player();
    const Json& what = message.at("what");
    if (what == "step") player.stepBy(message.at("value"));
    if (what == "seek") player.seek(message.at("value"));
    if (what == "speed") player.setSpeed(message.at("value"));
    if (what == "play") player.togglePlaying();
    if (what == "close")
        session().look([](Viewing& viewing) {
            viewing.overlay = Overlay::Relations;
            viewing.walk.reset();
        });
}

/// `before` is the text up to the caret, and `after`, which comes only with a change, is the rest.
void Workbench::takeSource(const Json& message) {
    const std::string before = message.at("before");
    if (message.contains("after")) {
        session().cancelGesture();
        session().history().change(pageText_ = before + message.at("after").get<std::string>(), say("Typing"), true);
    } else if (!session().stale()) {
        if (const Subject subject = subjectAt(session().document(), static_cast<int>(before.size()));
            subject != session().viewing().selected())
            session().focusOn(subject);
    }
    std::size_t start = before.size();
    while (start > 0 && isNameCharacter(characterAt(before, characterBefore(before, start)).code))
        start = characterBefore(before, start);
    const std::string prefix = before.substr(start);
    const std::size_t line = before.rfind('\n') + 1;
    const bool wanted = message.value("asked", false) || (message.contains("after") && countCharacters(prefix) > 1);
    effect("complete", {{"prefix", prefix},
                        {"words", wanted ? completionsOf(session().diagram(), before.substr(line, start - line), prefix)
                                         : Strings()}});
}

void Workbench::offer(Menu menu, std::optional<Point> place) {
    offered_ = std::move(menu);
    effect("menu", {{"items", menuOf(offered_)}, {"place", place ? Json{place->x, place->y} : Json()}});
}

void Workbench::pick(const Json& path) {
    MenuItem item{.submenu = std::exchange(offered_, {})};
    for (const std::size_t index : path)
        item = index < item.submenu.size() ? MenuItem(item.submenu[index]) : MenuItem();
    if (item.act) item.act();
}

void Workbench::host(std::unique_ptr<RemotePanel>& place, std::unique_ptr<Form> form) {
    if (!form) return;
    Signal<bool>& closed = form->closed;
    closed_.push_back(std::exchange(place, std::make_unique<RemotePanel>(session(), std::move(form))));
    listeners_.on(closed, [this, &place, serial = place->serial()](bool) {
        if (place && place->serial() == serial) closed_.push_back(std::move(place));
    });
}

void Workbench::show(std::unique_ptr<Form> form) {
    host(form_, std::move(form));
}

void Workbench::carryOut(Request request, const std::string& argument) {
    switch (request) {
    case Request::New: return open({say("Untitled"), blankDiagram()});
    case Request::Examples: return effect("gallery", galleryOf());
    case Request::Save: return save();
    case Request::CutText: return effect("edit", "cut");
    case Request::CopyText: return effect("edit", "copy");
    case Request::SelectText: return effect("edit", "selectAll");
    case Request::LargerText: return effect("textSize", 1);
    case Request::SmallerText: return effect("textSize", -1);
    case Request::Find: return show(findForm(editor_));
    case Request::SwitchFocus: return effect("switch");
    case Request::Practise:
    case Request::PractiseHere:
        editor_.setPresenting(false);
        return host(practice_, std::make_unique<Practice>(session(), request == Request::PractiseHere, argument));
    case Request::Shortcuts: return show(shortcutsForm(menus_));
    case Request::About:
        return effect(
            "about",
            say("Lightcone %1\nSpace-time diagrams of distributed systems.\nFree software under the MIT licence.",
                LIGHTCONE_VERSION));
    default: return;
    }
}

Json Workbench::frame() {
    Json parts{{"layout", layoutPart(editor_)},
               {"commands", commandsPart(menus_)},
               {"player", editor_.showsPlayer() ? playerPart(session()) : Json()},
               {"deck", nullptr},
               {"form", nullptr},
               {"practice", nullptr},
               {"title", name_ + (editor_.binder().modified() ? "*" : "")}};
    if (std::exchange(damaged_, false)) parts["surface canvas"] = canvasPart(editor_);
    if (editor_.showsSide()) tabs_[editor_.tab()]->addTo(parts, "side");
    if (editor_.showsLattice()) lattice_.addTo(parts, "lattice");
    if (editor_.showsDeck()) deckBar_.addTo(parts, "deck");
    if (editor_.speaking() && !speakerScreen_.is_null() && std::exchange(speakerOutdated_, false)) {
        DrawList list(session().theme());
        list.add(editor_.speakerView().draw(placeIn(speakerScreen_), speakerScreen_.at("seconds"),
                                            speakerScreen_.at("time")));
        effect("speaker", {{"list", std::move(list.items)}, {"paper", cssOf({Ink::Paper}, session().theme())}});
    }
    if (form_) form_->addTo(parts, "form");
    if (practice_) practice_->addTo(parts, "practice");

    // A long text waits for the end of a drag, which needs all of each frame.
    const std::string& text = session().source().text;
    if ((!session().inGesture() || text.size() < 5000) && editor_.showsSource() &&
        std::exchange(sourceOutdated_, false)) {
        parts["source"] = sourcePart(session());
        if (text != pageText_) effect("text", pageText_ = text);
    }
    if (std::exchange(keptOutdated_, false))
        if (std::string work = editor_.binder().text(); work != keptText_)
            effect("keep",
                   {{"name", name_}, {"text", keptText_ = std::move(work)}, {"modified", editor_.binder().modified()}});

    Json changed = Json::object();
    for (const auto& [name, part] : parts.items()) {
        if (name == "surface canvas") changed[name] = std::move(part);
        else if (!sent_.contains(name) || sent_[name] != part) changed[name] = sent_[name] = std::move(part);
    }
    return {{"parts", std::move(changed)}, {"effects", takeEffects()}, {"awake", awake_}};
}

} // namespace lightcone::web
