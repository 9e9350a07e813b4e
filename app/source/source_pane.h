#pragma once

#include "app/session/session.h"
#include "app/source/code_editor.h"

#include <QFrame>

class QListWidget;

namespace lightcone::app {

class Highlighter;

/// The text beside the canvas, with its errors and warnings. Each follows the other, in content and in selection.
class SourcePane : public QFrame {
    Q_OBJECT

public:
    explicit SourcePane(Session& session);

    CodeEditor& editor() { return *editor_; }
    void goToFirstError();
    /// Selects the next place where the words stand, wrapping round. False if there is none.
    bool find(const QString& words, bool backwards, bool fromSelectionStart);

protected:
    void showEvent(QShowEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void takeTyping();
    void takeCursor();
    void showText();
    void showDiagnostics();
    void showSelection();
    void goTo(int offset);
    QTextCursor cursorOver(Span span) const;
    QStringList completions(const QString& prefix, bool first) const;

    Session& session_;
    CodeEditor* editor_;
    Highlighter* highlighter_;
    QListWidget* problems_;
    QString shown_; ///< the editor's contents when it last agreed with the session
    bool busy_ = false;
    std::vector<Subject> selection_;
    QList<QTextEdit::ExtraSelection> underlines_;
};

} // namespace lightcone::app
