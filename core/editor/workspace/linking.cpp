#include "core/editor/workspace/linking.h"

#include "core/editor/actions/actions.h"
#include "core/model/unicode.h"
#include "core/teaching/exercises/topics.h"
#include "core/teaching/explain/verdicts.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

constexpr std::array<std::string_view, 7> panelWords{"explain",  "cuts",  "snapshot", "states",
                                                     "protocol", "style", "verdicts"};
constexpr std::array<std::string_view, 4> storyWords{"snapshot", "clocks", "run", "verdict"};

/// A number from 1 to `most` as an index, or none.
std::optional<int> indexIn(const Link& link, const std::string& key, std::int64_t most) {
    const std::optional<Decimal> number = Decimal::parse(link.field(key));
    if (!number || number->toDouble() < 1 || number->toDouble() > static_cast<double>(most)) return std::nullopt;
    return static_cast<int>(number->toDouble()) - 1;
}

/// A word that is unknown, as from a later version, changes nothing.
template <class Choice>
bool take(const Link& link, const std::string& key, std::span<const std::string_view> words, Choice& choice) {
    const auto found = std::ranges::find(words, link.field(key));
    if (found != words.end()) choice = static_cast<Choice>(found - words.begin());
    return found != words.end();
}

void showView(Session& session, const Link& link) {
    const Diagram& diagram = session.diagram();
    session.look([&](Viewing& viewing) {
        take(link, "clocks", stampsWords, viewing.view.stamps);
        take(link, "orientation", orientationWords, viewing.view.orientation);
        if (take(link, "panel", panelWords, viewing.overlay)) viewing.lattice = link.fields.contains("lattice");
        if (viewing.overlay == Overlay::Protocol && !diagram.simulation) viewing.overlay = Overlay::Relations;
        if (const auto verdict = indexIn(link, "verdict", synchronousVerdict().value + 1))
            viewing.verdict = VerdictId(*verdict);
        if (const auto cut = indexIn(link, "cut", diagram.cuts.size())) viewing.cut = CutId(*cut);
        if (const auto snapshot = indexIn(link, "snapshot", diagram.snapshots.size()))
            viewing.snapshot = SnapshotId(*snapshot);
    });
    if (Story::Kind kind{}; take(link, "story", storyWords, kind) && kind != Story::Kind::Snapshot)
        actions::startWalk(session, kind);
    if (const auto step = indexIn(link, "step", session.player().count())) session.player().seek(*step);
    std::vector<Subject> selection;
    for (const char* key : {"event", "other"})
        if (const auto event = indexIn(link, key, diagram.events.size())) selection.emplace_back(EventId(*event));
    if (!selection.empty()) session.look([&](Viewing& viewing) { viewing.selection = selection; });
}

/// One line of text to type, and what to do with it. That may throw Failure.
class AddressForm : public Form {
public:
    AddressForm(const std::string& heading, std::string question, std::string verb, std::string text,
                std::function<void(const std::string&)> use)
        : question_(std::move(question)), verb_(std::move(verb)), text_(std::move(text)), use_(std::move(use)) {
        title = heading;
    }

private:
    Control describe() override {
        const auto accept = [this] {
            try {
                use_(std::string(trimmed(text_)));
                closed(true);
            } catch (const Failure& failure) {
                error_ = capitalised(asSentence(failure.what()));
            }
        };
        return ui::column({ui::label("question", question_),
                           ui::named(say("Address"), ui::sized({.leastWidth = 520}, ui::field("address", {}, text_))),
                           ui::error(error_), buttons({accepting(verb_, accept, !text_.empty())})});
    }

    std::string question_;
    std::string verb_;
    std::string text_;
    std::function<void(const std::string&)> use_;
    std::string error_;
};

void copyLinkAt(Editor& editor, const std::string& address) {
    editor.session().shell().copy(address.substr(0, address.find('#')) + spellLink(linkTo(editor)));
    editor.canvas().notify(say("The link is on the clipboard."));
}

} // namespace

Link linkTo(Editor& editor) {
    Session& session = editor.session();
    const Viewing& viewing = session.viewing();
    Link link{session.source().text, {{"panel", spell(panelWords, viewing.overlay)}}};
    if (session.stale()) return {session.source().text};
    const auto count = [&](const char* key, int index) { link.fields[key] = toWord(index + 1); };
    const View& written = session.diagram().view;
    if (viewing.view.stamps != written.stamps) link.fields["clocks"] = spell(stampsWords, viewing.view.stamps);
    if (viewing.view.orientation != written.orientation)
        link.fields["orientation"] = spell(orientationWords, viewing.view.orientation);
    if (viewing.lattice) link.fields["lattice"];
    if (viewing.cut.value > 0) count("cut", viewing.cut.value);
    if (viewing.snapshot.value > 0) count("snapshot", viewing.snapshot.value);
    if (viewing.verdict) count("verdict", viewing.verdict.value);
    if (viewing.walk) link.fields["story"] = spell(storyWords, *viewing.walk);
    if (session.story()) count("step", session.player().step());
    for (std::size_t i = 0; i < viewing.selection.size() && viewing.selection.size() <= 2; ++i)
        if (const EventId event = viewing.selection[i].event()) count(i == 0 ? "event" : "other", event.value);
    return link;
}

void follow(Editor& editor, const Link& link) {
    Session& session = editor.session();
    if (link.fields.contains("problem") && !Assignment::parse(link.field("problem")))
        throw Failure(say("this link has no problem's code; one looks like vector-2-17"));
    std::optional<Example> diagram;
    if (link.source) {
        const std::optional<Decoded> decoded = decode(*link.source, "UTF-8");
        if (!decoded) throw Failure(say("what this link holds is not text"));
        diagram = {say("Untitled"), decoded->text};
    } else if (link.fields.contains("example")) {
        const std::vector<Example> all = examples();
        const auto index = indexIn(link, "example", std::ssize(all));
        if (!index) throw Failure(say("this link names no example; they are numbered from 1 to %1", all.size()));
        diagram = all[*index];
    } else if (link.fields.contains("deck")) {
        const std::vector<Chapter> all = chapters();
        const auto decks = std::ranges::count_if(all, [](const Chapter& chapter) { return chapter.deck.has_value(); });
        const auto index = indexIn(link, "deck", decks);
        if (!index) throw Failure(say("this link names no deck; they are numbered from 1 to %1", decks));
        diagram = all[*index].deck;
    }
    if (diagram) {
        const DocumentPtr before = session.history().current();
        session.shell().open(*diagram);
        // The user may have kept unsaved work instead.
        if (session.history().current() == before) return;
        editor.binder().turnTo(indexIn(link, "slide", editor.binder().count()).value_or(0));
        if (!session.stale()) showView(session, link);
    }
    if (link.fields.contains("problem")) session.shell().carryOut(Request::Practise, link.field("problem"));
}

void copyLink(Editor& editor) {
    Shell& shell = editor.session().shell();
    if (shell.address().empty()) {
        const auto use = [&editor, &shell](const std::string& address) {
            if (address.find("://") == std::string::npos)
                throw Failure(say("give the whole address, which starts with https://"));
            copyLinkAt(editor, address);
            shell.remember("link/address", {address});
        };
        return shell.show(std::make_unique<AddressForm>(
            say("Copy Link"), say("At which address does your course keep lightcone.html, the browser edition?"),
            say("Copy"), shell.setting("link/address"), use));
    }
    try {
        copyLinkAt(editor, shell.address());
    } catch (const Failure& failure) {
        editor.canvas().notify(capitalised(asSentence(failure.what())));
    }
}

std::unique_ptr<Form> openLinkForm(Editor& editor) {
    const auto use = [&editor](const std::string& address) {
        if (!isLink(address)) throw Failure(say("this address has no diagram, example or problem after its #"));
        follow(editor, readLink(address));
    };
    const std::string copied = editor.session().shell().clipboard();
    return std::make_unique<AddressForm>(
        say("Open Link"), say("Paste a link to a diagram or a problem. Nothing is fetched: it is all in the link."),
        say("Open"), isLink(copied) ? copied : "", use);
}

} // namespace lightcone
