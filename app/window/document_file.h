#pragma once

#include "app/files/examples.h"
#include "app/files/loading.h"
#include "app/files/recovery.h"
#include "app/session/session.h"
#include "app/window/banner.h"

#include <QFileSystemWatcher>

namespace lightcone::app {

/// Ties the session to its file: opening, saving, changes by other programs, and recovery. No path drops unsaved work
/// without asking.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    /// Questions that need not stop the user go to the banners.
    DocumentFile(Session& session, QWidget& window, Banner& fileBanner, Banner& recoveryBanner);

    const QString& path() const { return path_; }
    /// The file's name, or that of the example.
    QString title() const;
    /// Where dialogs for other files start, and the name they suggest.
    QString suggestedPath(const QString& ending) const;
    static QStringList recentFiles();

    void openBlank();
    void openExample(const Example& example);
    void open(const QString& path);
    /// With a text that has been read already.
    void open(const QString& path, Decoded content);
    void askAndOpen();
    bool save();
    bool saveAs();
    /// Offers to save. False if the user wants to go on with this document.
    bool mayDrop();
    /// For a window that closes in good order.
    void close();

    /// Offers the work that a program left behind when it ended unexpectedly, if there is any.
    void offerRecovery();

signals:
    void titleChanged();

private:
    void start(const QString& path, const QString& name, Decoded content);
    bool saveTo(const QString& path);
    void watch();
    void checkFile();
    void reload(const Decoded& content);
    void protectWork();
    void recover(const RecoveryFile::Work& work);
    void complain(const Failure& failure);

    Session& session_;
    QWidget& window_;
    Banner& fileBanner_;
    Banner& recoveryBanner_;
    QString path_;
    QString name_;
    Decoded onDisk_;        ///< as the file was when it was last read or written here
    bool conflict_ = false; ///< another program has changed it, and the user has not said which version counts
    QFileSystemWatcher watcher_;
    QTimer settle_;
    RecoveryFile recovery_;
    QTimer protect_;
    bool recoveryFailed_ = false;
    std::unique_ptr<RecoveryFile> abandoned_;
};

/// Lets the user name a file to write, with `ending` unless another is typed. Empty if cancelled.
QString askWhereToWrite(QWidget* parent, const QString& title, const QString& suggestion, const QString& kind,
                        const QString& ending);

} // namespace lightcone::app
