#include "app/session/history.h"

namespace lightcone::app {

class History::Splice : public QUndoCommand {
public:
    Splice(History& history, DocumentPtr next, const QString& what, bool typed)
        : QUndoCommand(what), history_(history), next_(std::move(next)), typed_(typed) {
        std::string_view before = history.current()->text;
        std::string_view after = next_->text;
        offset_ = std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
        before.remove_prefix(offset_);
        after.remove_prefix(offset_);
        const std::size_t tail =
            std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
        removed_ = before.substr(0, before.size() - tail);
        inserted_ = after.substr(0, after.size() - tail);
    }

    void undo() override { exchange(inserted_, removed_); }
    void redo() override {
        if (next_) history_.set(std::move(next_));
        else exchange(removed_, inserted_);
    }

    int id() const override { return typed_ ? 1 : -1; }
    /// Typing on, up to the end of a line, or deleting on.
    bool mergeWith(const QUndoCommand* command) override {
        const auto& later = dynamic_cast<const Splice&>(*command);
        if (!inserted_.empty() && later.removed_.empty() && later.offset_ == offset_ + inserted_.size() &&
            inserted_.find_first_of("\r\n") == std::string::npos) {
            inserted_ += later.inserted_;
            return true;
        }
        if (!inserted_.empty() || !later.inserted_.empty() ||
            (later.offset_ != offset_ && later.offset_ + later.removed_.size() != offset_))
            return false;
        removed_ = later.offset_ == offset_ ? removed_ + later.removed_ : later.removed_ + removed_;
        offset_ = later.offset_;
        return true;
    }

private:
    void exchange(const std::string& out, const std::string& in) {
        std::string text = history_.current()->text;
        text.replace(offset_, out.size(), in);
        history_.set(std::make_shared<const Document>(readDocument(std::move(text))));
    }

    History& history_;
    DocumentPtr next_; ///< already read, for the first redo
    bool typed_;
    std::size_t offset_ = 0;
    std::string removed_;
    std::string inserted_;
};

History::History() : current_(std::make_shared<const Document>(readDocument(""))) {}

void History::reset(std::string text) {
    stack_.clear();
    current_ = std::make_shared<const Document>(readDocument(std::move(text)));
}

void History::change(DocumentPtr next, const QString& what, bool typed) {
    if (next->text != current_->text) stack_.push(new Splice(*this, std::move(next), what, typed));
}

void History::set(DocumentPtr document) {
    current_ = std::move(document);
    emit changed();
}

} // namespace lightcone::app
