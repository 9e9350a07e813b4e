#pragma once

#include "app/desktop/canvas/canvas_widget.h"
#include "app/desktop/panels/player_bar.h"
#include "app/desktop/panels/side_panel.h"
#include "app/desktop/window/appearance.h"
#include "app/desktop/window/document_file.h"
#include "app/desktop/window/find_bar.h"
#include "app/desktop/window/qt_shell.h"
#include "app/desktop/window/speaker_window.h"
#include "core/editor/workspace/editor.h"

#include <QMainWindow>

class QSplitter;

namespace lightcone::app {

/// The source at the left, the canvas with its player in the middle, and the panels at the right.
class MainWindow : public QMainWindow, public QtShell {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Editor& editor() { return editor_; }
    Session& session() { return editor_.session(); }
    DocumentFile& file() { return file_; }
    CanvasWidget& canvas() { return *canvas_; }
    SourcePane& source() { return *source_; }
    SidePanel& side() { return *side_; }
    SpeakerWindow& speaker() { return *speaker_; }

    /// For a start without a file: an example the first time, and an empty diagram later.
    void openWelcome();

    bool typing() const override;
    std::vector<Original> originals() const override { return file_.originals(); }
    std::string suggestedPath(const std::string& ending) const override;
    using QMainWindow::show;
    void show(std::unique_ptr<Form> form) override;
    void open(const Example& example) override { file_.openExample(example); }
    void carryOut(Request request, const std::string& argument) override;

protected:
    bool tick(double seconds) override { return editor_.tick(seconds); }
    QWidget& asker() override;
    bool eventFilter(QObject* receiver, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void arrange();
    void present(bool presenting);
    /// Puts everything else away, menus and their keys too, so that nothing gives an answer away.
    void practise(bool aboutDiagram, const std::string& code = {});
    void showBars(bool shown);
    void showErrors();
    void showImport(const Strings& summary, const std::string& details);
    void showTitle();

    Editor editor_{*this};
    /// Before any widget, because each keeps the typeface that it was made with.
    Theme theme_ = (applyAppearance(session().theme()), session().theme());
    Banner* fileBanner_ = new Banner(true);
    Banner* recoveryBanner_ = new Banner(true);
    Banner* adviceBanner_ = new Banner(false);
    Banner* errorBanner_ = new Banner(true);
    DocumentFile file_;
    CanvasWidget* canvas_;
    SourcePane* source_;
    SidePanel* side_;
    QWidget* lattice_;
    PlayerBar* player_;
    FindBar* findBar_;
    QSplitter* splitter_;
    QLabel* hint_;
    QWidget* banners_ = new QWidget;
    QWidget* deckBar_;
    std::unique_ptr<SpeakerWindow> speaker_;
    bool presenting_ = false;
    QByteArray splitterBeforePresenting_;
    QByteArray geometryBeforePresenting_; ///< if it has gone to another screen
    Listeners listeners_;
};

/// Gives the window its menus, their shortcuts, and the tool bar.
void addMenus(MainWindow& window);

} // namespace lightcone::app
