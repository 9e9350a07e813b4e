// How diagrams come into the page, and leave it.
#include "app/web/engine/workbench.h"
#include "core/editor/actions/actions.h"
#include "core/editor/edits/styling.h"
#include "core/editor/workspace/linking.h"
#include "core/formats/files/packing.h"
#include "core/text/cursor.h"

namespace lightcone::web {

/// The page keeps unsaved work of its own accord, so nothing is asked.
void Workbench::open(const Example& example) {
    if (isDeck(example.text))
        return openDeck(deckOf({{example.name + ".md", Source::Kind::Deck, {example.text}}}), example.name);
    // A browser's text field knows only one kind of line end.
    session().open(
        std::make_shared<const Document>(readDocument(replaced(replaced(example.text, "\r\n", "\n"), "\r", "\n"))));
    announce(example.name);
}

void Workbench::openDeck(Deck deck, const std::string& name) {
    editor_.binder().open(std::move(deck));
    announce(name);
}

void Workbench::announce(const std::string& name) {
    name_ = name;
    keptText_ = editor_.binder().text();
    effect("opened", {{"name", name_}, {"text", keptText_}, {"advice", editor_.advice()}});
}

void Workbench::takeOpening(const std::string& what, const Json& message) {
    if (what == "link") follow(editor_, readLink(message.at("address").get<std::string>()));
    if (what == "paste") paste(message.at("text"));
    if (what == "example") open(examples().at(message.at("index")));
    if (what == "shelved")
        for (const Example& example : examplesAndDecks())
            if (example.name == message.at("name").get<std::string>()) return open(example);
    if (what == "new") carryOut(Request::New, {});
    if (what == "work") {
        open({message.at("name"), message.at("text")});
        editor_.binder().setSaved(!message.at("modified"));
        effect("resumed", message);
    }
    if (what != "files") return;
    files_.given.clear();
    Strings names;
    for (const Json& file : message.at("files"))
        files_.given[names.emplace_back(file.at("name"))] = fromBase64(file.at("bytes").get<std::string>());
    const bool asLogs = message.at("asLogs");
    if (asLogs || !namesDeck(files_, names, {.deck = message.value("asDeck", false)})) return openFiles(names, asLogs);
    Deck deck = readDeck(files_, names);
    const std::string name = names.size() == 1 ? names[0].substr(0, names[0].rfind('.')) : say("Deck");
    openDeck(std::move(deck), name);
}

void Workbench::openFiles(const Strings& names, bool asLogs) {
    if (form_) closed_.push_back(std::move(form_));
    Import& import = import_.emplace(Import{.loaded = {.ok = false}});
    if (!asLogs) import.sources = readSources(files_, names);
    for (const std::string& name : asLogs ? names : Strings()) import.sources.push_back(readSource(files_, name, true));
    if (const Source& first = import.sources.front();
        !asLogs &&
        (first.kind == Source::Kind::Deck || (first.kind == Source::Kind::Chart && isDeck(first.content.text))))
        return openDeck(deckOf({first}), first.path.substr(0, first.path.rfind('.')));
    const bool isLog = import.sources.front().kind == Source::Kind::Log;
    try {
        if (!asLogs) import.loaded = load(import.sources);
    } catch (const Failure&) {
        if (!isLog) throw;
    }
    if ((import.loaded.ok || !isLog) && import.loaded.executions.size() <= 1) return finishImport();
    std::unique_ptr<Form> form = importForm(*this, import);
    listeners_.on(form->closed, [this](bool accepted) {
        if (accepted) finishImport();
    });
    show(std::move(form));
}

void Workbench::finishImport() {
    Strings summary = summaryOf(import_->loaded);
    summary.resize(std::min<std::size_t>(summary.size(), 5));
    if (!import_->loaded.ok) return warn(join(summary, "\n"));
    const std::string& name = import_->sources.front().path;
    open({name.substr(0, name.rfind('.')), import_->loaded.content.text});
    if (!summary.empty()) effect("advise", join(summary, "\n"));
}

/// A link, a log, a chart or a whole file opens. Anything else joins the diagram.
void Workbench::paste(const std::string& text) {
    if (isLink(text)) return follow(editor_, readLink(text));
    const std::string name = say("Pasted");
    files_.given = {{name, clipboard_ = text}};
    const bool whole = readSource(files_, name).kind != Source::Kind::Spacetime || text.starts_with("spacetime ");
    whole ? openFiles({name}, false) : actions::paste(session());
}

void Workbench::save() {
    Binder& binder = editor_.binder();
    binder.keepView();
    if (binder.deck() && !binder.deck()->single() && binder.modified()) return static_cast<void>(binder.saveFiles());
    const Encoding encoding = binder.deck() ? binder.deck()->files.front().content.encoding : Encoding();
    files_.write(suggestedPath(binder.deck() ? "md" : "spacetime"),
                 encode(binder.text(), encoding).value_or(binder.text()));
    binder.setSaved(true);
}

} // namespace lightcone::web
