#pragma once

#include "core/editor/session/shell.h"
#include "core/editor/session/signal.h"

namespace lightcone {

/// The text and its one undo stack, which gestures and typing share. A step holds only the bytes that changed.
class History {
public:
    struct Splice {
        std::string name;
        bool typed = false;
        std::size_t offset = 0;
        std::string removed;
        std::string inserted;

        bool absorb(const Splice& later);
    };

    /// A history that is put aside while another has its turn.
    struct Record {
        DocumentPtr current;
        std::vector<Splice> steps;
        std::size_t done = 0;
        std::optional<std::size_t> saved = 0;

        bool modified() const { return saved != done; }
    };

    explicit History(Shell& shell);

    /// It may have errors, and a large one may be no more than its text while it is read in the background.
    const DocumentPtr& current() const { return current_; }
    bool unread() const { return !current_->ordered && current_->ok(); }
    bool drawable() const { return current_->ordered && current_->ok(); }

    /// Starts afresh, with nothing to undo.
    void reset(DocumentPtr document);
    Record record() const { return {current_, steps_, done_, saved_}; }
    void resume(Record record);
    /// One undo step, unless the text is the same. Keystrokes in a row join into one if `typed`.
    void change(DocumentPtr next, const std::string& what, bool typed = false);
    void change(std::string text, const std::string& what, bool typed = false) {
        change(documentOf(std::move(text)), what, typed);
    }

    std::size_t undoable() const { return done_; }
    std::size_t redoable() const { return steps_.size() - done_; }
    std::string undoName() const { return undoable() > 0 ? steps_[done_ - 1].name : ""; }
    std::string redoName() const { return redoable() > 0 ? steps_[done_].name : ""; }
    void undo();
    void redo();

    bool modified() const { return saved_ != done_; }
    /// With false, no step of the history is what has been saved.
    void setSaved(bool saved);

    /// Reads a large text once the typing pauses. False if there is nothing left to read.
    bool tick(double seconds);

    Signal<> changed;
    /// What can be undone, or whether it is saved.
    Signal<> stepsChanged;

private:
    void set(DocumentPtr document);
    void exchange(std::size_t offset, const std::string& out, const std::string& in);
    DocumentPtr documentOf(std::string text) const;

    Shell& shell_;
    DocumentPtr current_;
    std::vector<Splice> steps_;
    std::size_t done_ = 0;
    std::optional<std::size_t> saved_ = 0;
    bool large_ = false; ///< the last version that was read
    double pause_ = 0;   ///< seconds until the reading starts
    DocumentPtr beingRead_;
    DocumentPtr read_;
    std::unique_ptr<Job> reading_;
};

} // namespace lightcone
