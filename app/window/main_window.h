#pragma once

#include "app/canvas/canvas.h"
#include "app/panels/panels.h"
#include "app/panels/player_bar.h"
#include "app/window/document_file.h"
#include "app/window/find_bar.h"

#include <QMainWindow>

class QSplitter;

namespace lightcone::app {

/// The source at the left, the canvas with its player in the middle, and the panels at the right.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return session_; }
    DocumentFile& file() { return file_; }
    Canvas& canvas() { return *canvas_; }
    SourcePane& source() { return *source_; }
    SidePanel& side() { return *side_; }
    FindBar& findBar() { return *findBar_; }

    /// For a start without a file: an example the first time, and an empty diagram later.
    void openWelcome();

    bool presenting() const { return presenting_; }
    void setPresenting(bool presenting);
    /// Puts everything else away, menus and their keys too, so that nothing gives an answer away.
    void practise(bool aboutDiagram);
    /// Whether the user wants these panes. Presenting puts them aside for a while.
    bool wantsSource() const { return wantsSource_ && !sourceAside_; }
    bool wantsSide() const { return wantsSide_; }
    void showPanes(bool source, bool side);
    void setTool(const Tool& tool);
    void setTheme(Theme theme);

signals:
    /// Something has changed that the menus show.
    void stateChanged();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void arrange();
    void showBars(bool shown);
    void showErrors();
    void showImport(const QStringList& summary, const QString& details);
    void showTitle();

    static Theme restoreAppearance();

    /// First, because a widget keeps the typeface that it was made with.
    Theme firstTheme_ = restoreAppearance();
    Session session_;
    Banner* fileBanner_ = new Banner(true);
    Banner* recoveryBanner_ = new Banner(true);
    Banner* adviceBanner_ = new Banner(false);
    Banner* errorBanner_ = new Banner(true);
    DocumentFile file_;
    Canvas* canvas_;
    SourcePane* source_;
    SidePanel* side_;
    Panel* lattice_;
    PlayerBar* player_;
    FindBar* findBar_;
    QSplitter* splitter_;
    QLabel* hint_;
    bool wantsSource_ = true;
    bool wantsSide_ = true;
    bool sourceAside_ = false; ///< it has made room for the lattice
    bool presenting_ = false;
    QByteArray splitterBeforePresenting_;
};

/// Gives the window its menus, their shortcuts, and the tool bar.
void addMenus(MainWindow& window);
/// Buttons for the commonest commands of the menus.
void addToolBar(MainWindow& window);

} // namespace lightcone::app
