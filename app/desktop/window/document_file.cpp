#include "app/desktop/window/document_file.h"

#include "app/cli/disk.h"
#include "app/desktop/jobs/waiting.h"
#include "app/desktop/render/fonts.h"
#include "app/desktop/render/strings.h"
#include "app/desktop/window/asking.h"
#include "app/desktop/window/dialogs.h"
#include "core/editor/edits/styling.h"
#include "core/picture/figure/lettering.h"
#include "core/text/readable.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace lightcone::app {
namespace {

constexpr int mostRecent = 10;

void remember(const QString& path) {
    QStringList recent = DocumentFile::recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue("recent", recent.mid(0, mostRecent));
}

} // namespace

DocumentFile::DocumentFile(Editor& editor, QWidget& window, Banner& fileBanner, Banner& recoveryBanner)
    : editor_(editor), window_(window), fileBanner_(fileBanner), recoveryBanner_(recoveryBanner) {
    // Editors write in several steps, so the file is read once it has been quiet for a moment.
    settle_.setSingleShot(true);
    settle_.setInterval(200);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!settle_.isActive()) settle_.start();
    });
    connect(&settle_, &QTimer::timeout, this, &DocumentFile::checkFile);

    protect_.setSingleShot(true);
    protect_.setInterval(1000);
    connect(&protect_, &QTimer::timeout, this, [this] { protectWork(false); });
    listeners_.on(session_.history().changed, [this] {
        if (!protect_.isActive()) protect_.start();
    });
    listeners_.on(session_.history().stepsChanged, [this] { emit titleChanged(); });
}

QString DocumentFile::title() const {
    return path_.isEmpty() ? name_ : QFileInfo(path_).fileName();
}

QStringList DocumentFile::recentFiles() {
    return QSettings().value("recent").toStringList();
}

QString DocumentFile::suggestedPath(const QString& ending) const {
    const QString beside =
        originals().empty() ? recentFiles().value(0, QDir::current().filePath("x")) : qs(originals().front().path);
    return QFileInfo(beside).dir().filePath(QFileInfo(title()).completeBaseName() + '.' + ending);
}

void DocumentFile::complain(const Failure& failure) {
    ask(window_, QMessageBox::Warning, qs(capitalised(asSentence(failure.what()))), QMessageBox::Ok);
}

bool DocumentFile::start(const QString& path, const QString& name, Decoded content, std::optional<Deck> deck,
                         int slide) {
    DocumentPtr document;
    const auto read = [&] {
        if (!deck && !path.endsWith(".spacetime") && isDeck(content.text))
            deck = deckOf({{(path.isEmpty() ? name : path).toStdString(), Source::Kind::Deck, content}});
        if (!deck) document = std::make_shared<const Document>(readDocument(content.text));
    };
    if (!patiently(tr("Opening…"), read)) return false;
    path_ = path;
    name_ = name;
    originals_.clear();
    options_ = {};
    onDisk_ = std::move(content);
    fileBanner_.hide();
    recovery_.discard();
    deck ? binder_.open(std::move(*deck), slide) : session_.open(std::move(document));
    watch();
    emit titleChanged();
    return true;
}

void DocumentFile::openBlank() {
    if (mayDrop()) start({}, tr("Untitled"), {blankDiagram()});
}

void DocumentFile::openExample(const Example& example) {
    if (mayDrop()) start({}, qs(example.name), {example.text});
}

void DocumentFile::open(const QStringList& paths) {
    try {
        if (namesDeck(disk(), stringsOf(paths))) return openDeck(readDeck(disk(), stringsOf(paths)));
        std::vector<Source> sources;
        if (patiently(tr("Opening…"), [&] { sources = readSources(disk(), stringsOf(paths)); }))
            open(std::move(sources));
    } catch (const Failure& failure) {
        complain(failure);
    }
}

void DocumentFile::open(std::vector<Source> sources, const ReadOptions& options, bool ask) {
    const Source::Kind kind = sources.front().kind;
    // Markdown with charts may have slides too.
    if (options.deck || kind == Source::Kind::Deck ||
        (kind == Source::Kind::Chart && options.execution == 0 && isDeck(sources.front().content.text)))
        return openDeck(deckOf(std::move(sources)), options.execution - 1);
    if (const QString path = qs(sources.front().path); kind == Source::Kind::Spacetime && path != "-") {
        const bool modified = binder_.modified();
        if (!mayDrop()) return;
        // The answer may have been to save to this very file.
        if (!start(QFileInfo(path).absoluteFilePath(), {},
                   modified ? loadText(disk(), path.toStdString(), options.encoding)
                            : std::move(sources.front().content)))
            return;
        options_ = options;
        remember(path_);
        return remarkOnReading(title(), onDisk_);
    }
    Import import{std::move(sources), options, {.ok = false}};
    try {
        if (!ask && !patiently(tr("Importing…"), [&] { import.loaded = load(import.sources, options); })) return;
    } catch (const Failure&) {
        if (kind != Source::Kind::Log) throw;
    }
    const bool doubtful = (kind == Source::Kind::Log && !import.loaded.ok) ||
                          (import.loaded.executions.size() > 1 && options.execution == 0);
    if (doubtful && !runForm(window_, session_, importForm(session_.shell(), import))) return;
    if (import.loaded.ok) {
        if (mayDrop()) startImported(import);
        return;
    }
    Strings summary = summaryOf(import.loaded);
    summary.resize(std::min<std::size_t>(summary.size(), 5));
    app::ask(window_, QMessageBox::Warning, qs(join(summary, "\n")), QMessageBox::Ok, qs(import.loaded.report));
}

void DocumentFile::openDeck(Deck deck, int slide) {
    const bool modified = binder_.modified();
    if (!mayDrop()) return;
    Strings paths;
    for (Source& file : deck.files)
        if (file.path != "-") file.path = paths.emplace_back(QFileInfo(qs(file.path)).absoluteFilePath().toStdString());
    // The answer may have been to save to one of these very files.
    if (modified && paths.size() == deck.files.size()) deck = readDeck(disk(), paths);
    const QString path = deck.single() && !paths.empty() ? qs(paths.front()) : QString();
    const QString name = qs(readable(deck.title));
    const Source first = deck.files.front();
    if (!start(path, name, deck.single() ? first.content : Decoded(), deck, slide)) return;
    if (path.isEmpty() && !paths.empty()) originals_ = originalsOf(deck.files);
    if (!path.isEmpty()) remember(path);
    remarkOnReading(qs(fileNameOf(first.path)), first.content);
}

void DocumentFile::askForDeck(bool folder) {
    const QString place = QFileInfo(suggestedPath("")).path();
    QStringList paths =
        folder ? QStringList{QFileDialog::getExistingDirectory(&window_, tr("Open Folder as Deck"), place)}
               : QFileDialog::getOpenFileNames(&window_, tr("Open as Deck"), place,
                                               tr("Markdown and diagrams") + " (*.md *.markdown *.spacetime);;" +
                                                   tr("All files (*)"));
    paths.removeAll(QString());
    try {
        if (!paths.isEmpty()) openDeck(readDeck(disk(), stringsOf(paths)));
    } catch (const Failure& failure) {
        complain(failure);
    }
}

void DocumentFile::startImported(const Import& import) {
    const QFileInfo first(qs(import.sources.front().path));
    const bool piped = import.sources.front().path == "-";
    if (!start({}, piped ? tr("Untitled") : first.fileName(), import.loaded.content)) return;
    if (!piped) {
        originals_ = originalsOf(import.sources);
        for (Original& original : originals_)
            original.path = QFileInfo(qs(original.path)).absoluteFilePath().toStdString();
        if (originals_.size() == 1) remember(qs(originals_.front().path));
        options_ = import.options;
    }
    remarkOnReading(title(), import.sources.front().content);
    if (const Strings summary = summaryOf(import.loaded); !summary.empty())
        emit imported(summary, import.loaded.report + join(import.loaded.remarks, "\n"));
}

void DocumentFile::askAndOpen(bool asLogs) {
    const QString readable =
        tr("Diagrams, logs and exported pictures") +
        " (*.spacetime *.log *.txt *.mmd *.mermaid *.md *.puml *.plantuml *.pu *.msc *.png *.svg);;";
    const QStringList paths = QFileDialog::getOpenFileNames(&window_, asLogs ? tr("Import Logs") : tr("Open"),
                                                            QFileInfo(suggestedPath("")).path(),
                                                            (asLogs ? "" : readable) + tr("All files (*)"));
    if (paths.isEmpty()) return;
    if (!asLogs) return open(paths);
    try {
        std::vector<Source> sources;
        patiently(tr("Opening…"), [&] {
            for (const QString& path : paths) sources.push_back(readSource(disk(), path.toStdString(), true));
        });
        open(std::move(sources), {}, true);
    } catch (const Failure& failure) {
        complain(failure);
    }
}

void DocumentFile::remarkOnReading(const QString& name, const Decoded& content) {
    QStringList lines;
    if (content.encoding.guessed) lines << qs(remarkOnEncoding(name.toStdString(), content.encoding)) + '.';
    if (!content.strays.empty())
        lines << tr("In line %1, %2.")
                     .arg(Locator(content.text).locate(content.strays[0].span.begin).line)
                     .arg(qs(content.strays[0].message));
    std::vector<Banner::Answer> answers;
    if (!lines.isEmpty() && !originals().empty())
        answers = {{tr("Choose Another…"), [this] { askForEncoding(); }}, {tr("Close"), [] {}}};
    if (!isLarge(session_.document()))
        for (const std::string& warning : checkLettering(session_.diagram(), typeface(), hasGlyph))
            lines << qs(capitalised(asSentence(warning)));
    if (!lines.isEmpty()) fileBanner_.say(lines.join('\n'), answers);
}

void DocumentFile::askForEncoding() {
    const Strings paths = wordsFor(originals(), std::mem_fn(&Original::path));
    if (paths.empty()) return complain(Failure(say("this diagram has not been read from a file")));
    try {
        ReadOptions options = options_;
        if (!path_.isEmpty()) options.encoding = onDisk_.encoding.name;
        if (runForm(window_, session_, encodingForm(disk().read(paths.front()), options.encoding)))
            open(readSources(disk(), paths, options), options);
    } catch (const Failure& failure) {
        complain(failure);
    }
}

std::vector<Original> DocumentFile::originals() const {
    std::vector<Original> all = originals_;
    if (!path_.isEmpty())
        all.insert(all.begin(),
                   {path_.toStdString(), Source::Kind::Spacetime, !onDisk_.encoding.guessed && onDisk_.strays.empty()});
    return all;
}

bool DocumentFile::save() {
    if (path_.isEmpty()) return binder_.deck() && !originals_.empty() ? saveDeckFiles() : saveAs();
    // The question about another program's change may still be open.
    checkFile();
    const QString question = tr("Another program has changed %1. Replace its changes with yours?").arg(title());
    if (conflict_ &&
        ask(window_, QMessageBox::Warning, question, QMessageBox::Save | QMessageBox::Cancel) != QMessageBox::Save)
        return false;
    return saveTo(path_);
}

bool DocumentFile::saveDeckFiles() {
    binder_.keepView();
    try {
        if (!binder_.saveFiles()) return false;
    } catch (const Failure& failure) {
        complain(failure);
        return false;
    }
    recovery_.discard();
    return true;
}

bool DocumentFile::saveAs() {
    const QString ending = binder_.deck() ? "md" : "spacetime";
    const QString path = askWhereToWrite(&window_, tr("Save As"), suggestedPath(ending),
                                         binder_.deck() ? tr("Decks") : tr("Diagrams"), ending);
    return !path.isEmpty() && saveTo(path);
}

/// In the file's own encoding if that can hold it. A wrong guess does no harm while the bytes stay as they are, but
/// would be fixed for good in UTF-8, so the user is asked. Nothing, if the answer is no.
std::optional<std::string> DocumentFile::encodedText() {
    std::string text = binder_.text();
    std::optional<std::string> bytes;
    patientlyIfLarge(*session_.history().current(), tr("Saving…"), [&] { bytes = encode(text, onDisk_.encoding); });
    if (bytes) return bytes;
    const QString question =
        tr("%1 was read as %2, which cannot hold all of the text. If its letters look right, it can be saved as UTF-8.")
            .arg(title(), qs(onDisk_.encoding.name));
    if (onDisk_.encoding.guessed &&
        ask(window_, QMessageBox::Question, question, QMessageBox::Save | QMessageBox::Cancel) != QMessageBox::Save)
        return std::nullopt;
    options_.encoding.clear();
    return text;
}

bool DocumentFile::saveTo(const QString& path) {
    binder_.keepView();
    Decoded written;
    try {
        for (const Original& original : originals_) refuseToReplace(disk(), {original.path}, {path.toStdString()});
        const std::optional<std::string> bytes = encodedText();
        if (!bytes) return false;
        patientlyIfLarge(*session_.history().current(), tr("Saving…"), [&] {
            disk().write(path.toStdString(), *bytes);
            written = decode(*bytes, options_.encoding).value_or(Decoded());
        });
    } catch (const Failure& failure) {
        complain(failure);
        return false;
    }
    path_ = QFileInfo(path).absoluteFilePath();
    onDisk_ = std::move(written);
    binder_.setSaved(true);
    recovery_.discard();
    fileBanner_.hide();
    remember(path_);
    watch();
    emit titleChanged();
    return true;
}

bool DocumentFile::mayDrop() {
    if (!binder_.modified()) return true;
    if (editor_.presenting()) {
        editor_.canvas().notify(say("There is unsaved work from before the lecture. Press Ctrl+S first."));
        return false;
    }
    const int answer = ask(window_, QMessageBox::Question, tr("Save the changes to %1?").arg(title()),
                           QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Save ? save() : answer == QMessageBox::Discard;
}

bool DocumentFile::close() {
    if (editor_.presenting() && binder_.modified()) {
        protectWork(true);
        if (!recoveryFailed_) return true;
        editor_.setPresenting(false);
    }
    if (!mayDrop()) return false;
    protect_.stop();
    recovery_.discard();
    return true;
}

/// The folder is watched too, because a file that is replaced by a rename drops out of the watcher.
void DocumentFile::watch() {
    conflict_ = gone_ = false;
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
        watcher_.removePaths(watched);
    if (!path_.isEmpty()) watcher_.addPaths({path_, QFileInfo(path_).path()});
}

void DocumentFile::checkFile() {
    if (path_.isEmpty()) return;
    if (session_.inGesture() || isWaiting()) return settle_.start();
    if (!QFileInfo::exists(path_)) return noticeDeletion();
    if (!QFileInfo(path_).isFile()) return;
    if (!watcher_.files().contains(path_)) watcher_.addPath(path_);
    Decoded content;
    try {
        patientlyIfLarge(*session_.history().current(), tr("Opening…"),
                         [&] { content = loadText(disk(), path_.toStdString(), options_.encoding); });
    } catch (const Failure&) {
        return;
    }
    // A file that is back, as after a change of branch, makes an unchanged text safe again.
    if (std::exchange(gone_, false)) {
        fileBanner_.hide();
        if (binder_.text() == onDisk_.text) binder_.setSaved(true);
    }
    if (content.text == onDisk_.text) return;
    onDisk_ = content;
    if (!binder_.modified() || content.text == binder_.text()) return reload(content);
    conflict_ = true;
    // Undoing no longer leads back to what is on the disk.
    binder_.setSaved(false);
    fileBanner_.say(tr("Another program has changed %1, and you have unsaved changes.").arg(title()),
                    {{tr("Reload"), [this] { reload(onDisk_); }}, {tr("Keep Mine"), [this] { conflict_ = false; }}});
}

/// The window now holds the only copy, which counts as unsaved work.
void DocumentFile::noticeDeletion() {
    if (std::exchange(gone_, true)) return;
    conflict_ = false;
    binder_.setSaved(false);
    protectWork(false);
    const auto saveAgain = [this] { QFileInfo(path_).dir().exists() ? save() : saveAs(); };
    fileBanner_.say(tr("%1 has been deleted or moved. This window has the only copy.").arg(title()),
                    {{tr("Save It Again"), saveAgain}, {tr("Close"), [] {}}});
}

void DocumentFile::reload(const Decoded& content) {
    conflict_ = false;
    fileBanner_.hide();
    try {
        binder_.replace(content.text, say("Reload"));
        binder_.setSaved(true);
    } catch (const Failure& failure) {
        conflict_ = true;
        binder_.setSaved(false);
        fileBanner_.say(
            tr("Another program has changed the file, and this window keeps the slides: %1").arg(qs(failure.what())));
    }
}

void DocumentFile::protectWork(bool atOnce) {
    if (!binder_.modified()) return recovery_.discard();
    try {
        if (recovery_.busy() && !atOnce) return protect_.start();
        recovery_.store(path_, binder_.text());
        // A long text is written in the background, and a failure then shows at the next change.
        if (atOnce || !isLarge(binder_.text())) recovery_.finish();
        recoveryFailed_ = false;
    } catch (const Failure& failure) {
        if (!std::exchange(recoveryFailed_, true))
            fileBanner_.say(tr("Unsaved work is not safe from a crash: %1").arg(qs(failure.what())));
    }
}

void DocumentFile::offerRecovery() {
    abandoned_ = RecoveryFile::adoptAbandoned();
    const std::optional<RecoveryFile::Work> work = abandoned_ ? abandoned_->load() : std::nullopt;
    if (!work) return;
    const auto discard = [this] {
        abandoned_->discard();
        offerRecovery();
    };
    const QString name = work->path.isEmpty() ? tr("a new diagram") : QFileInfo(work->path).fileName();
    recoveryBanner_.say(tr("Lightcone ended with unsaved work. It kept your work on %1 from %2.")
                            .arg(name, QLocale().toString(work->written, QLocale::ShortFormat)),
                        {{tr("Recover"), [this, found = *work] { recover(found); }}, {tr("Discard"), discard}});
}

/// The work comes back as one step on top of the saved file, so undo shows what was saved.
void DocumentFile::recover(const RecoveryFile::Work& work) {
    if (!mayDrop()) return recoveryBanner_.show();
    bool started = false;
    try {
        started = start(work.path, tr("Untitled"),
                        work.path.isEmpty() ? Decoded{work.text} : loadText(disk(), work.path.toStdString()));
    } catch (const Failure&) {
        started = start({}, QFileInfo(work.path).completeBaseName(), {work.text});
    }
    if (!started) return recoveryBanner_.show();
    try {
        binder_.replace(work.text, say("Recover"));
    } catch (const Failure&) {
        start({}, tr("Untitled"), {work.text});
    }
    if (path_.isEmpty()) binder_.setSaved(false);
    protectWork(true);
    if (recoveryFailed_) return;
    abandoned_->discard();
    offerRecovery();
}

} // namespace lightcone::app
