#pragma once

#include "core/editor/session/session.h"
#include "core/formats/decks/deck.h"

namespace lightcone {

/// What is open: one diagram, or a deck of which the session has one slide at a time. Each slide keeps its own
/// history, and a second one for what-ifs, which are never saved.
class Binder {
public:
    explicit Binder(Session& session);

    /// The session's own `open` puts a deck away.
    void open(Deck deck, int slide = 0);

    /// Null for one diagram, which counts as one slide.
    const Deck* deck() const { return deck_ ? &*deck_ : nullptr; }
    int count() const { return static_cast<int>(leaves_.size()); }
    int current() const { return current_; }
    void turnTo(int slide);
    /// As it would show now. It may have errors.
    DocumentPtr documentOf(int slide);
    std::string titleOf(int slide);

    /// While this is on, every change is a what-if.
    void setTrying(bool trying);
    bool tried() const;
    void dropWhatIf();
    /// Makes it a change like any other.
    void keepWhatIf();

    // The work, without what-ifs.
    /// The diagram, or the deck as Markdown.
    std::string text() const;
    /// The text of each slide.
    Strings texts() const;
    bool modified() const;
    /// With false, it counts as modified whatever is undone.
    void setSaved(bool saved);
    /// Takes another text for the whole. Throws Failure if a deck would be left without slides.
    void replace(const std::string& text, const std::string& what);
    /// Writes the view on show into the text, so that it opens as it looks now.
    void keepView();
    /// Writes each file of the deck that has changes, and asks before it replaces another program's. False if the user
    /// declines. Throws Failure.
    bool saveFiles();

private:
    struct Leaf {
        History::Record own; ///< with no document until it is first needed
        std::optional<History::Record> whatIf;
        DocumentPtr triedOn;
    };

    History::Record& ownOf(int slide);
    /// The history that is to be in the session.
    History::Record& shownOf(int slide);
    void putAside();
    void takeUp();
    /// Does something to the slide's own history, also while that is put aside.
    void onOwn(const std::function<void()>& work);

    Session& session_;
    std::optional<Deck> deck_;
    std::vector<Leaf> leaves_ = std::vector<Leaf>(1);
    Strings written_; ///< what each file holds
    int current_ = 0;
    bool trying_ = false;
    bool turning_ = false;
    Listeners listeners_;
};

} // namespace lightcone
