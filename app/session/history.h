#pragma once

#include "core/text/document.h"

#include <QUndoStack>

namespace lightcone::app {

/// The text and its one undo stack, which gestures and typing share. A step holds only the bytes that changed.
class History : public QObject {
    Q_OBJECT

public:
    History();

    /// It may have errors.
    const DocumentPtr& current() const { return current_; }
    QUndoStack& stack() { return stack_; }
    bool modified() const { return !stack_.isClean(); }

    /// Starts afresh, with nothing to undo.
    void reset(std::string text);
    /// One undo step, unless the text is the same. Keystrokes in a row join into one if `typed`.
    void change(DocumentPtr next, const QString& what, bool typed = false);

signals:
    void changed();

private:
    class Splice;
    void set(DocumentPtr document);

    DocumentPtr current_;
    QUndoStack stack_;
};

} // namespace lightcone::app
