#include "core/editor/lecture/binder.h"

#include "core/editor/edits/styling.h"
#include "core/formats/loading/loading.h"
#include "core/model/failure.h"

namespace lightcone {

Binder::Binder(Session& session) : session_(session) {
    listeners_.on(session.opening, [this] {
        if (turning_) return;
        deck_.reset();
        current_ = 0;
        leaves_.assign(1, {session_.history().record()});
        if (trying_) shownOf(0);
    });
}

void Binder::open(Deck deck, int slide) {
    deck_ = std::move(deck);
    leaves_.assign(deck_->slides.size(), {});
    written_ = wordsFor(deck_->files, [](const Source& file) { return file.content.text; });
    current_ = std::clamp(slide, 0, count() - 1);
    takeUp();
}

History::Record& Binder::ownOf(int slide) {
    History::Record& own = leaves_[slide].own;
    if (!own.current) own.current = std::make_shared<const Document>(readDocument(deck_->slides[slide].text));
    return own;
}

History::Record& Binder::shownOf(int slide) {
    Leaf& leaf = leaves_[slide];
    const DocumentPtr& own = ownOf(slide).current;
    if (!trying_) return leaf.own;
    // A what-if lasts for as long as the slide that it was tried on.
    if (!leaf.whatIf || leaf.triedOn->text != own->text)
        std::tie(leaf.whatIf, leaf.triedOn) = std::pair(History::Record{own}, own);
    return *leaf.whatIf;
}

void Binder::putAside() {
    session_.cancelGesture();
    (trying_ ? leaves_[current_].whatIf.emplace() : leaves_[current_].own) = session_.history().record();
}

void Binder::takeUp() {
    const History::Record record = shownOf(current_);
    turning_ = true;
    session_.open(record.current);
    turning_ = false;
    session_.history().resume(record);
}

void Binder::turnTo(int slide) {
    if (slide == current_ || slide < 0 || slide >= count()) return;
    putAside();
    current_ = slide;
    takeUp();
}

DocumentPtr Binder::documentOf(int slide) {
    return slide == current_ ? session_.history().current() : shownOf(slide).current;
}

std::string Binder::titleOf(int slide) {
    const Diagram& diagram = slide == current_ ? session_.diagram() : shownOf(slide).current->diagram;
    return deck_ ? deck_->titleOf(slide, diagram) : diagram.title;
}

void Binder::setTrying(bool trying) {
    if (trying == trying_) return;
    putAside();
    trying_ = trying;
    session_.history().resume(shownOf(current_));
}

bool Binder::tried() const {
    return trying_ && session_.history().current()->text != leaves_[current_].own.current->text;
}

void Binder::dropWhatIf() {
    if (tried()) session_.history().change(leaves_[current_].own.current, say("Reset Slide"));
}

void Binder::onOwn(const std::function<void()>& work) {
    const bool trying = trying_;
    setTrying(false);
    work();
    setTrying(trying);
}

void Binder::keepWhatIf() {
    if (!tried()) return;
    // The session shows the same text throughout, so the view stays as it is.
    History history(session_.shell());
    history.resume(leaves_[current_].own);
    history.change(session_.history().current(), say("Keep What-If"));
    leaves_[current_] = {history.record()};
    session_.history().resume(shownOf(current_));
    session_.history().changed();
}

Strings Binder::texts() const {
    Strings all;
    for (int slide = 0; slide < count(); ++slide) {
        const DocumentPtr& own =
            slide == current_ && !trying_ ? session_.history().current() : leaves_[slide].own.current;
        all.push_back(own ? own->text : deck_->slides[slide].text);
    }
    return all;
}

std::string Binder::text() const {
    return deck_ ? deck_->asMarkdown(texts()) : std::move(texts().front());
}

bool Binder::modified() const {
    for (int slide = 0; slide < count(); ++slide)
        if (slide == current_ && !trying_ ? session_.history().modified() : leaves_[slide].own.modified()) return true;
    return false;
}

void Binder::setSaved(bool saved) {
    for (Leaf& leaf : leaves_) leaf.own.saved = saved ? std::optional(leaf.own.done) : std::nullopt;
    if (trying_) session_.history().stepsChanged();
    else session_.history().setSaved(saved);
}

void Binder::replace(const std::string& text, const std::string& what) {
    if (!deck_) return onOwn([&] { session_.history().change(text, what); });
    Source file = deck_->files.front();
    std::tie(file.kind, file.content.text) = std::pair(Source::Kind::Deck, text);
    open(deckOf({std::move(file)}), current_);
    setSaved(false);
}

void Binder::keepView() {
    keepWhatIf();
    // A slide's cues have views of their own, and a deck is saved for its other slides' sake too.
    if (trying_ || deck_ || session_.stale() || session_.viewing().view == session_.diagram().view) return;
    session_.apply(say("Keep View"), [&](const Document& d) { return setView(d, session_.viewing().view); });
}

bool Binder::saveFiles() {
    Shell& shell = session_.shell();
    const Strings slides = texts();
    Strings wanted;
    for (int file = 0; file < std::ssize(written_); ++file) wanted.push_back(deck_->rewritten(file, slides));
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        const Source& file = deck_->files[index];
        if (wanted[index] == written_[index]) continue;
        const Encoding& encoding = file.content.encoding;
        if (shell.files().exists(file.path) &&
            loadText(shell.files(), file.path, encoding.guessed ? encoding.name : "").text != written_[index] &&
            !shell.confirm(
                say("Another program has changed %1. Replace its changes with yours?", fileNameOf(file.path))))
            return false;
        const std::optional<std::string> bytes = encode(wanted[index], encoding);
        if (!bytes && encoding.guessed &&
            !shell.confirm(say("%1 was read as %2, which cannot hold all of the text. Save it as UTF-8?",
                               fileNameOf(file.path), encoding.name)))
            return false;
        shell.files().write(file.path, bytes.value_or(wanted[index]));
        written_[index] = wanted[index];
    }
    setSaved(true);
    return true;
}

} // namespace lightcone
