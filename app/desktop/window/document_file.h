#pragma once

#include "app/desktop/window/banner.h"
#include "app/desktop/window/recovery.h"
#include "core/editor/forms/forms.h"
#include "core/editor/workspace/editor.h"
#include "core/formats/exporters/formats.h"
#include "core/formats/files/examples.h"
#include "core/formats/loading/loading.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace lightcone::app {

/// Ties the session to its file: opening, saving, changes by other programs, and recovery. No path drops unsaved work
/// without asking.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    /// Questions that need not stop the user go to the banners.
    DocumentFile(Editor& editor, QWidget& window, Banner& fileBanner, Banner& recoveryBanner);

    const QString& path() const { return path_; }
    /// The file's name, or that of the example.
    QString title() const;
    /// Where dialogs for other files start, and the name they suggest.
    QString suggestedPath(const QString& ending) const;
    static QStringList recentFiles();

    void openBlank();
    void openExample(const Example& example);
    /// A diagram, a deck, or a file to import. Several are logs or a deck.
    void open(const QStringList& paths);
    void open(const QString& path) { open(QStringList{path}); }
    /// With files that have been read already. It asks how to import them if that is in doubt, or if `ask`.
    void open(std::vector<Source> sources, const ReadOptions& options = {}, bool ask = false);
    /// At that slide, counted from 0.
    void openDeck(Deck deck, int slide = 0);
    void askForDeck(bool folder);
    /// With `asLogs`, any text file will do, and the user is asked for its expression.
    void askAndOpen(bool asLogs = false);
    /// Its own file, or those that it was imported from. Nothing else may be written over them.
    std::vector<Original> originals() const;
    /// Reads those files again, in an encoding that the user is asked for.
    void askForEncoding();
    bool save();
    bool saveAs();
    /// Offers to save. False if the user wants to go on with this document.
    bool mayDrop();
    /// For a window that closes. False if it is to stay. In front of a class, unsaved work is kept for the next start.
    bool close();

    /// Offers the work that a program left behind when it ended unexpectedly, if there is any.
    void offerRecovery();

signals:
    void titleChanged();
    /// The document has come from another format. There are lines to say about that, with the details.
    void imported(const Strings& summary, const std::string& details);

private:
    /// False if the user cancels the reading, which leaves the open document as it is.
    bool start(const QString& path, const QString& name, Decoded content, std::optional<Deck> deck = std::nullopt,
               int slide = 0);
    void startImported(const Import& import);
    bool saveTo(const QString& path);
    bool saveDeckFiles();
    void watch();
    void checkFile();
    void noticeDeletion();
    void remarkOnReading(const QString& name, const Decoded& content);
    std::optional<std::string> encodedText();
    void reload(const Decoded& content);
    void protectWork(bool atOnce);
    void recover(const RecoveryFile::Work& work);
    void complain(const Failure& failure);

    Editor& editor_;
    Session& session_ = editor_.session();
    Binder& binder_ = editor_.binder();
    QWidget& window_;
    Banner& fileBanner_;
    Banner& recoveryBanner_;
    QString path_;
    QString name_;
    std::vector<Original> originals_; ///< the files that it was imported from
    ReadOptions options_;             ///< with which it was read
    Decoded onDisk_;                  ///< as the file was when it was last read or written here
    bool conflict_ = false; ///< another program has changed it, and the user has not said which version counts
    bool gone_ = false;     ///< the file has been deleted, and the user has been told
    QFileSystemWatcher watcher_;
    QTimer settle_;
    RecoveryFile recovery_;
    QTimer protect_;
    bool recoveryFailed_ = false;
    std::unique_ptr<RecoveryFile> abandoned_;
    Listeners listeners_;
};

} // namespace lightcone::app
