#include "app/web/engine/parts.h"

#include "core/editor/source/assistance.h"
#include "core/editor/workspace/gallery.h"
#include "core/model/unicode.h"
#include "core/text/readable.h"

namespace lightcone::web {
namespace {

struct Ornament {
    std::optional<Ink> ink;
    std::optional<Colour> ground;
    std::optional<Severity> underline;
    bool operator==(const Ornament&) const = default;
};

std::vector<Ornament> ornamentsOf(const Session& session, const Diagnostics& problems) {
    const std::string& text = session.source().text;
    std::vector<Ornament> ornaments(text.size());
    const auto set = [&](Span span, auto Ornament::*what, const auto& value) {
        for (int at = std::max(span.begin, 0); at < std::min<int>(span.end, std::ssize(text)); ++at)
            ornaments[at].*what = value;
    };
    for (Span line = lineFrom(text, 0); line.begin < std::ssize(text); line = lineFrom(text, nextLine(text, line)))
        for (const auto& [span, ink] : highlightsOf(line.in(text)))
            set({line.begin + span.begin, line.begin + span.end}, &Ornament::ink, ink);
    for (const auto& [span, colour] : tintsOf(session)) set(span, &Ornament::ground, colour);
    for (const auto& [severity, span, message] : problems)
        set(span ? span : Span{static_cast<int>(characterBefore(text, span.begin)), span.end}, &Ornament::underline,
            severity);
    return ornaments;
}

Json linesOf(const Session& session, const Diagnostics& problems) {
    const std::string& text = session.source().text;
    const std::vector<Ornament> ornaments = ornamentsOf(session, problems);
    Json lines = Json::array();
    for (Span line = lineFrom(text, 0);; line = lineFrom(text, nextLine(text, line))) {
        Json& pieces = lines.emplace_back(Json::array());
        for (int begin = line.begin, end = begin; begin < line.end; begin = end) {
            const Ornament& ornament = ornaments[begin];
            while (end < line.end && ornaments[end] == ornament) end += characterAt(text, end).bytes;
            const Ink underline = ornament.underline == Severity::Error ? Ink::Wrong : Ink::Future;
            pieces.push_back({Span{begin, end}.in(text), ornament.ink ? cssOf({*ornament.ink}, session.theme()) : "",
                              ornament.ground ? cssOf(*ornament.ground, session.theme()) : "",
                              ornament.underline ? cssOf({underline}, session.theme()) : "",
                              ornament.ink == Ink::Text});
        }
        if (line.end == std::ssize(text)) return lines;
    }
}

} // namespace

Json canvasPart(Editor& editor) {
    constexpr std::array cursors{"default", "crosshair", "pointer", "grab", "grabbing"};
    Canvas& canvas = editor.canvas();
    const Theme theme = editor.session().theme();
    DrawList list(theme);
    if (!canvas.covered()) {
        if (canvas.far()) list.add(canvas.distant());
        list.transform(canvas.scales(), canvas.toScreen({}));
        list.add(canvas.figure(), canvas.visibleBox());
        list.add(canvas.namesOutOfView());
        list.add(canvas.overlay());
    }
    list.transform({1, 1}, {});
    list.add(canvas.foreground());
    return {{"list", std::move(list.items)},
            {"paper", cssOf({Ink::Paper}, theme)},
            {"cursor", cursors[static_cast<int>(canvas.pointerShape())]}};
}

Json layoutPart(Editor& editor) {
    constexpr std::array inks{"paper", "text", "quiet", "line", "past", "future", "good", "wrong", "marker", "accent"};
    const Session& session = editor.session();
    Json part{{"presenting", editor.presenting()},
              {"speaking", editor.speaking()},
              {"source", editor.showsSource()},
              {"lattice", editor.showsLattice()},
              {"side", editor.showsSide()},
              {"tab", editor.tab()},
              {"hint", editor.hint()},
              {"staleness", editor.staleness()},
              {"dark", session.theme() == Theme::Dark},
              {"spoken", editor.canvas().notice().empty() ? editor.canvas().description() : editor.canvas().notice()}};
    for (int ink = 0; const char* name : inks)
        part["colours"][name] = cssOf({static_cast<Ink>(ink++)}, session.theme());
    for (int tab = 0; tab < std::ssize(panelTabs); ++tab)
        part["tabs"].push_back(editor.hasTab(tab) ? say(panelTabs[tab].title) : "");
    return part;
}

Json commandsPart(const std::vector<CommandMenu>& menus) {
    Json part;
    for (const auto& [title, commands] : menus) {
        Json& menu = part["menus"].emplace_back(Json{{"title", title}});
        for (const Command& command : commands) {
            Json& item =
                menu["commands"].emplace_back(Json{{"id", command.id},
                                                   {"text", command.currentText ? command.currentText() : command.text},
                                                   {"keys", command.keys},
                                                   {"tip", command.tip},
                                                   {"brief", command.brief},
                                                   {"group", command.submenu},
                                                   {"separated", command.separated},
                                                   {"onCanvas", command.onCanvas},
                                                   {"lists", command.list != nullptr},
                                                   {"disabled", command.enabled && !command.enabled()}});
            if (command.checked) item["checked"] = command.checked();
        }
    }
    for (const auto& [title, commands, atEnd] : toolGroups())
        part["tools"].push_back({{"title", title}, {"commands", commands}, {"atEnd", atEnd}});
    return part;
}

Json playerPart(const Session& session) {
    const Story* story = session.story();
    if (!story) return nullptr;
    const Player& player = session.player();
    const Step& step = story->steps[player.step()];
    const auto longest = std::ranges::max_element(story->steps, {}, [](const Step& each) { return each.text.size(); });
    return {{"sentence", readable(shortened(step.text, 1000))},
            {"longest", readable(shortened(longest->text, 400))},
            {"wrong", step.tone == Tone::Wrong},
            {"rules", story->rules},
            {"rule", step.rule},
            {"position", player.position()},
            {"count", player.count()},
            {"playing", player.playing()},
            {"speed", player.speed()},
            {"markers", story->kind == Story::Kind::Snapshot},
            {"step", say("Step %1 of %2", player.step() + 1, player.count())}};
}

Json sourcePart(const Session& session) {
    constexpr std::size_t longestColoured = 20'000;
    const Diagnostics problems = problemsOf(session.source());
    Json part{{"problems", Json::array()}};
    if (session.source().text.size() <= longestColoured) part["lines"] = linesOf(session, problems);
    Locator locator(session.source().text);
    for (const auto& [severity, span, message] : problems) {
        const auto [line, column] = locator.locate(span.begin);
        part["problems"].push_back({{"line", line},
                                    {"column", column},
                                    {"error", severity == Severity::Error},
                                    {"text", say("Line %1: %2", line, shortened(message, 1000))}});
    }
    return part;
}

Json menuOf(const Menu& menu) {
    Json items = Json::array();
    for (const MenuItem& item : menu) {
        Json& json = items.emplace_back(Json{{"text", item.text}});
        if (item.checked) json["checked"] = *item.checked;
        if (item.swatch) json["swatch"] = '#' + hexOf(*item.swatch);
        if (!item.act && !item.text.empty()) json["submenu"] = menuOf(item.submenu);
    }
    return items;
}

Json galleryOf() {
    constexpr Point size{236, 138};
    Json gallery;
    for (const auto& [title, items] : galleryShelves(size)) {
        Json& shelf = gallery.emplace_back(Json{{"title", title}});
        for (const GalleryItem& item : items)
            shelf["items"].push_back(
                {{"title", item.title},
                 {"advice", item.advice},
                 {"name", item.example.name},
                 {"list", drawListOf(item.picture, Theme::Light, size.x / item.picture.bounds.width())}});
    }
    return gallery;
}

} // namespace lightcone::web
