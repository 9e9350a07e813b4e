#include "app/source/source_pane.h"

#include "app/render/painting.h"
#include "app/source/highlighter.h"
#include "app/source/text_view.h"
#include "app/strings.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QScopedValueRollback>
#include <QTextBlock>
#include <QToolTip>

namespace lightcone::app {
namespace {

constexpr std::size_t mostMarked = 100;

} // namespace

SourcePane::SourcePane(Session& session)
    : session_(session), editor_(new CodeEditor), highlighter_(new Highlighter(editor_->document())),
      problems_(new QListWidget) {
    setObjectName("source");
    setMinimumWidth(180);
    editor_->setObjectName("editor");
    editor_->setAccessibleName(tr("Source text"));
    editor_->completions = [this](const QString& prefix, bool first) { return completions(prefix, first); };
    editor_->viewport()->installEventFilter(this);
    problems_->setObjectName("problems");
    problems_->setAccessibleName(tr("Errors and warnings"));
    problems_->setWordWrap(true);
    problems_->setTextElideMode(Qt::ElideNone);
    problems_->setResizeMode(QListView::Adjust);
    problems_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    problems_->setMaximumHeight(fontMetrics().height() * 8);
    auto* heading = new QLabel(tr("Source"));
    heading->setObjectName("heading");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(heading);
    column->addWidget(editor_, 1);
    column->addWidget(problems_);

    connect(editor_, &QPlainTextEdit::textChanged, this, &SourcePane::takeTyping);
    connect(editor_, &QPlainTextEdit::cursorPositionChanged, this, &SourcePane::takeCursor);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(problems_, signal, this,
                [this](const QListWidgetItem* item) { goTo(item->data(Qt::UserRole).toInt()); });
    connect(&session, &Session::sourceChanged, this, &SourcePane::showText);
    connect(&session, &Session::changed, this, &SourcePane::showSelection);
    connect(&session, &Session::litChanged, this, &SourcePane::showSelection);
    connect(&session, &Session::opened, this, [this] {
        const QScopedValueRollback guard(busy_, true);
        editor_->moveCursor(QTextCursor::Start);
    });
}

void SourcePane::showEvent(QShowEvent* /*event*/) {
    showText();
    showSelection();
}

void SourcePane::takeTyping() {
    if (busy_) return;
    const QString typed = editor_->contents();
    if (typed == shown_) return;
    const Difference difference = differenceOf(std::exchange(shown_, typed), typed);
    session_.cancelGesture();
    session_.history().change(
        std::make_shared<const Document>(readDocument(edited(session_.source().text, difference))), tr("Typing"), true);
}

void SourcePane::takeCursor() {
    // A cursor that moves because of typing selects nothing.
    if (busy_ || !editor_->hasFocus() || session_.stale() || editor_->document()->characterCount() - 1 != shown_.size())
        return;
    const Subject subject =
        subjectAt(session_.document(), offsetOf(session_.source().text, editor_->textCursor().position()));
    if (subject == session_.viewing().selected()) return;
    const QScopedValueRollback guard(busy_, true);
    session_.focusOn(subject);
}

void SourcePane::showText() {
    if (!isVisible()) return;
    const QScopedValueRollback guard(busy_, true);
    const QString text = displayed(session_.source().text);
    if (text != shown_) {
        const Difference difference = differenceOf(editor_->contents(), text);
        QTextCursor cursor(editor_->document());
        cursor.setPosition(difference.position);
        cursor.setPosition(difference.position + difference.removed, QTextCursor::KeepAnchor);
        cursor.insertText(difference.inserted);
        if (editor_->hasFocus()) editor_->setTextCursor(cursor);
        shown_ = text;
    }
    showDiagnostics();
}

QTextCursor SourcePane::cursorOver(Span span) const {
    QTextCursor cursor(editor_->document());
    cursor.setPosition(positionOf(session_.source().text, span.begin));
    cursor.setPosition(positionOf(session_.source().text, span.end), QTextCursor::KeepAnchor);
    return cursor;
}

void SourcePane::showDiagnostics() {
    // Errors come first, so that warnings cannot crowd them out.
    Diagnostics diagnostics = session_.source().diagnostics;
    std::stable_partition(diagnostics.begin(), diagnostics.end(),
                          [](const Diagnostic& d) { return d.severity == Severity::Error; });
    QSet<int> lines;
    underlines_.clear();
    problems_->clear();
    for (const auto& [severity, span, message] :
         std::span(diagnostics).first(std::min(diagnostics.size(), mostMarked))) {
        const QColor colour = toQt({severity == Severity::Error ? Ink::Wrong : Ink::Future}, session_.theme());
        QTextEdit::ExtraSelection underline{cursorOver(span), {}};
        if (!span) underline.cursor.movePosition(QTextCursor::PreviousCharacter, QTextCursor::KeepAnchor);
        underline.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        underline.format.setUnderlineColor(colour);
        underline.format.setToolTip(qs(message));
        underlines_ << underline;
        const int line = underline.cursor.blockNumber();
        if (severity == Severity::Error) lines << line;
        auto* item = new QListWidgetItem(tr("Line %1: %2").arg(line + 1).arg(qs(message).left(1000)), problems_);
        item->setForeground(colour);
        item->setData(Qt::UserRole, span.begin);
    }
    if (diagnostics.size() > mostMarked) problems_->addItem(tr("There are %1 in all.").arg(diagnostics.size()));
    problems_->setVisible(!diagnostics.empty());
    editor_->setErrorLines(lines);
}

void SourcePane::showSelection() {
    if (!isVisible()) return;
    const bool byCursor = std::exchange(busy_, true);
    highlighter_->setTheme(session_.theme());
    QList<QTextEdit::ExtraSelection> marks = underlines_;
    const std::vector<Subject>& selection = session_.viewing().selection;
    for (const auto& [subjects, opacity] : {std::pair(&session_.lit(), 0.1), {&selection, 0.22}}) {
        for (const Subject subject :
             std::span(*subjects).first(session_.stale() ? 0 : std::min(subjects->size(), mostMarked))) {
            marks.append({cursorOver(spanOf(session_.document(), subject)), {}});
            marks.back().format.setBackground(toQt({Ink::Accent, opacity}, session_.theme()));
        }
    }
    editor_->setExtraSelections(marks);
    if (selection != selection_ && !selection.empty() && !byCursor && !editor_->hasFocus() && !session_.stale())
        if (const Span span = spanOf(session_.document(), selection.back()))
            editor_->setTextCursor(cursorOver({span.end, span.end}));
    selection_ = selection;
    busy_ = byCursor;
}

void SourcePane::goTo(int offset) {
    editor_->setFocus();
    editor_->setTextCursor(cursorOver({offset, offset}));
}

void SourcePane::goToFirstError() {
    if (const Diagnostic* error = session_.source().firstError()) goTo(error->span.begin);
}

bool SourcePane::find(const QString& words, bool backwards, bool fromSelectionStart) {
    QTextCursor from = editor_->textCursor();
    if (fromSelectionStart) from.setPosition(from.selectionStart());
    const auto flags = backwards ? QTextDocument::FindBackward : QTextDocument::FindFlags();
    QTextCursor found = editor_->document()->find(words, from, flags);
    if (found.isNull())
        found = editor_->document()->find(words, backwards ? editor_->document()->characterCount() - 1 : 0, flags);
    if (!found.isNull()) editor_->setTextCursor(found);
    return !found.isNull();
}

QStringList SourcePane::completions(const QString& prefix, bool first) const {
    QStringList words;
    const auto offer = [&](std::string_view name) {
        if (words.size() >= 50 || (!prefix.isEmpty() && name.size() <= static_cast<std::size_t>(prefix.size()))) return;
        if (const QString word = qs(name);
            word.startsWith(prefix, Qt::CaseInsensitive) && word != prefix && !words.contains(word))
            words << word;
    };
    const Diagram& diagram = session_.diagram();
    for (const Process& process : diagram.processes) offer(process.name);
    for (const Event& event : diagram.events) offer(event.name);
    for (const SnapshotPlan& snapshot : diagram.snapshots) offer(snapshot.name);
    if (prefix.size() < 2) return words;
    for (int keyword = 0; first && keyword <= static_cast<int>(Keyword::Predicate); ++keyword)
        offer(wordOf(static_cast<Keyword>(keyword)));
    for (const char* word : {"after", "before", "lost", "pending"})
        if (!first) offer(word);
    return words;
}

bool SourcePane::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ToolTip) return false;
    const auto* help = static_cast<QHelpEvent*>(event);
    const int position = editor_->cursorForPosition(help->pos()).position();
    QStringList messages;
    for (const auto& [cursor, format] : std::as_const(underlines_))
        if (cursor.selectionStart() <= position && position <= cursor.selectionEnd())
            messages << "<p>" + format.toolTip().toHtmlEscaped() + "</p>";
    QToolTip::showText(help->globalPos(), messages.join(""), editor_);
    return true;
}

} // namespace lightcone::app
