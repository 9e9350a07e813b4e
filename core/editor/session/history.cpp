#include "core/editor/session/history.h"

#include <algorithm>

namespace lightcone {

/// Typing on, up to the end of a line, or deleting on.
bool History::Splice::absorb(const Splice& later) {
    if (!typed || !later.typed) return false;
    if (!inserted.empty() && later.removed.empty() && later.offset == offset + inserted.size() &&
        inserted.find_first_of("\r\n") == std::string::npos) {
        inserted += later.inserted;
        return true;
    }
    if (!inserted.empty() || !later.inserted.empty() ||
        (later.offset != offset && later.offset + later.removed.size() != offset))
        return false;
    removed = later.offset == offset ? removed + later.removed : later.removed + removed;
    offset = later.offset;
    return true;
}

History::History(Shell& shell) : shell_(shell), current_(std::make_shared<const Document>(readDocument(""))) {}

void History::reset(DocumentPtr document) {
    steps_.clear();
    saved_ = done_ = 0;
    current_ = std::move(document);
    large_ = isLarge(*current_);
    stepsChanged();
}

void History::resume(Record record) {
    std::tie(steps_, done_, saved_) = std::tuple(std::move(record.steps), record.done, record.saved);
    if (record.current != current_) set(std::move(record.current));
    else stepsChanged();
}

void History::change(DocumentPtr next, const std::string& what, bool typed) {
    std::string_view before = current_->text;
    std::string_view after = next->text;
    if (before == after) return;
    const std::size_t offset = std::ranges::mismatch(before, after).in1 - before.begin();
    before.remove_prefix(offset);
    after.remove_prefix(offset);
    const std::size_t tail =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
    Splice splice{what, typed, offset, std::string(before.substr(0, before.size() - tail)),
                  std::string(after.substr(0, after.size() - tail))};

    steps_.resize(done_);
    if (saved_ > done_) saved_.reset();
    if (done_ == 0 || !modified() || !steps_.back().absorb(splice)) steps_.push_back(std::move(splice));
    done_ = steps_.size();
    set(std::move(next));
}

void History::undo() {
    if (undoable() == 0) return;
    const Splice& step = steps_[--done_];
    exchange(step.offset, step.inserted, step.removed);
}

void History::redo() {
    if (redoable() == 0) return;
    const Splice& step = steps_[done_++];
    exchange(step.offset, step.removed, step.inserted);
}

void History::setSaved(bool saved) {
    saved_ = saved ? std::optional(done_) : std::nullopt;
    stepsChanged();
}

void History::exchange(std::size_t offset, const std::string& out, const std::string& in) {
    std::string text = current_->text;
    text.replace(offset, out.size(), in);
    set(documentOf(std::move(text)));
}

DocumentPtr History::documentOf(std::string text) const {
    const bool later = isLarge(text) || (large_ && !text.empty());
    return std::make_shared<const Document>(later ? Document(std::move(text)) : readDocument(std::move(text)));
}

void History::set(DocumentPtr document) {
    current_ = std::move(document);
    if (drawable()) large_ = isLarge(*current_);
    if (reading_) reading_->watch.cancelled = true;
    pause_ = 0.2;
    if (unread()) shell_.wake();
    changed();
    stepsChanged();
}

bool History::tick(double seconds) {
    pause_ -= seconds;
    if (reading_ && !reading_->done()) return true;
    reading_.reset();
    if (const DocumentPtr read = std::exchange(read_, nullptr); std::exchange(beingRead_, nullptr) == current_ && read)
        set(read);
    if (!unread() || pause_ > 0) return unread();
    beingRead_ = current_;
    reading_ = shell_.start([this, document = current_](Watch&) {
        try {
            read_ = std::make_shared<const Document>(readDocument(document->text));
        } catch (const std::bad_alloc&) {
            Document failed(document->text);
            failed.diagnostics = {{Severity::Error, {}, say("there is not enough memory for this diagram")}};
            read_ = std::make_shared<const Document>(std::move(failed));
        }
    });
    return true;
}

} // namespace lightcone
