#include "app/desktop/window/main_window.h"

#include "app/desktop/canvas/overview.h"
#include "app/desktop/panels/panel_view.h"
#include "app/desktop/render/strings.h"
#include "app/desktop/window/appearance.h"
#include "app/desktop/window/asking.h"
#include "app/desktop/window/dialogs.h"
#include "app/desktop/window/keyboard.h"
#include "core/editor/forms/practice.h"
#include "core/editor/workspace/deck_bar.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

namespace lightcone::app {
namespace {

/// In pixels, for four panes.
constexpr int wideEnough = 1600;

QStringList droppedFiles(const QDropEvent& event) {
    QStringList paths;
    for (const QUrl& url : event.mimeData()->urls())
        if (url.isLocalFile()) paths << url.toLocalFile();
    return paths;
}

} // namespace

MainWindow::MainWindow()
    : file_(editor_, *this, *fileBanner_, *recoveryBanner_), canvas_(new CanvasWidget(session(), editor_.canvas())),
      source_(new SourcePane(session())), side_(new SidePanel(editor_)),
      lattice_(new PanelView(session(), latticePanel(session()), true)), player_(new PlayerBar(session())),
      findBar_(new FindBar(session(), *canvas_, *source_)), splitter_(new QSplitter), hint_(new QLabel),
      deckBar_(new PanelView(session(), deckBar(editor_), true)) {
    auto* middle = new QWidget;
    auto* column = new QVBoxLayout(middle);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    auto* notices = new QVBoxLayout(banners_);
    notices->setContentsMargins(0, 0, 0, 0);
    notices->setSpacing(0);
    for (QWidget* bar : std::initializer_list<QWidget*>{recoveryBanner_, fileBanner_, adviceBanner_, deckBar_})
        notices->addWidget(bar);
    column->addWidget(banners_);
    column->addWidget(canvas_, 1);
    for (QWidget* bar : std::initializer_list<QWidget*>{new Overview(editor_), findBar_, player_})
        column->addWidget(bar);
    // This one comes and goes with every few keystrokes, so it lies over the canvas and does not resize it.
    auto* over = new QVBoxLayout(canvas_);
    over->setContentsMargins(0, 0, 0, 0);
    over->addStretch();
    over->addWidget(errorBanner_);

    for (QWidget* pane : std::initializer_list<QWidget*>{source_, middle, lattice_, side_}) splitter_->addWidget(pane);
    splitter_->setHandleWidth(1);
    splitter_->setChildrenCollapsible(false);
    splitter_->setStretchFactor(1, 1);
    splitter_->setSizes({280, 770, 380, 310});
    lattice_->hide();
    auto* pages = new QStackedWidget;
    pages->addWidget(splitter_);
    setCentralWidget(pages);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->addWidget(hint_, 1);
    statusBar()->setSizeGripEnabled(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    addMenus(*this);
    readShortcutsByPlace(*this);
    qApp->installEventFilter(this);

    connect(&file_, &DocumentFile::titleChanged, this, &MainWindow::showTitle);
    connect(&file_, &DocumentFile::imported, this, &MainWindow::showImport);
    listeners_.on(session().sourceChanged, [this] { showErrors(); });
    listeners_.on(editor_.arranged, [this] { arrange(); });
    listeners_.on(session().opened, [this] {
        adviceBanner_->say(qs(editor_.advice()));
        canvas_->setFocus();
    });

    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(QSize(1440, 860).boundedTo(screen()->availableSize() - QSize(0, 40)));
    splitter_->restoreState(settings.value("window/splitter").toByteArray());
    editor_.setWide(width() >= wideEnough);
    speaker_ = std::make_unique<SpeakerWindow>(editor_, *this, *canvas_);
    arrange();
}

MainWindow::~MainWindow() {
    qApp->removeEventFilter(this);
    // The widgets refer to the editor, so they must go before it does.
    listeners_.clear();
    speaker_.reset();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

void MainWindow::openWelcome() {
    QSettings settings;
    if (settings.value("welcomed").toBool()) file_.openBlank();
    else file_.openExample(examples().front());
    settings.setValue("welcomed", true);
}

void MainWindow::showTitle() {
    setWindowTitle(file_.title() + "[*] – Lightcone");
    setWindowModified(editor_.binder().modified());
}

void MainWindow::showImport(const Strings& summary, const std::string& details) {
    const auto first = [&](std::ptrdiff_t count, const char* separator) {
        return qs(join({summary.begin(), summary.begin() + std::min(count, std::ssize(summary))}, separator));
    };
    const auto showAll = [this, text = first(12, "\n\n"), details] {
        ask(*this, QMessageBox::Information, text, QMessageBox::Ok, qs(details));
    };
    adviceBanner_->say(first(3, "\n"), {{tr("Details…"), showAll}, {tr("Close"), [] {}}});
}

void MainWindow::showErrors() {
    const auto goThere = [this] {
        editor_.setPresenting(false);
        editor_.showPanes(true, editor_.wantsSide());
        source_->goToFirstError();
        errorBanner_->show();
    };
    std::vector<Banner::Answer> answers;
    if (session().source().firstError()) answers.push_back({tr("Go There"), goThere});
    errorBanner_->say(qs(editor_.staleness()), answers);
}

void MainWindow::arrange() {
    if (const Theme theme = session().theme(); std::exchange(theme_, theme) != theme) applyAppearance(theme);
    const bool turns = std::exchange(presenting_, editor_.presenting()) != editor_.presenting();
    if (turns && presenting_) splitterBeforePresenting_ = splitter_->saveState();
    if (!session().inGesture()) {
        source_->setVisible(editor_.showsSource());
        lattice_->setVisible(editor_.showsLattice());
        side_->setVisible(editor_.showsSide());
        player_->setVisible(editor_.showsPlayer());
        deckBar_->setVisible(editor_.showsDeck());
    }
    if (turns) present(presenting_);
    if (presenting_) canvas_->setAccessibleDescription(qs(editor_.canvas().description()));
    // The advice on a blank diagram is about drawing.
    if (const QString hint = qs(editor_.hint()); hint != hint_->text()) {
        if (&editor_.canvas().tool() != &drawTool() && adviceIn(session().source().text).empty()) adviceBanner_->hide();
        hint_->setText(hint);
    }
}

void MainWindow::present(bool presenting) {
    showBars(!presenting);
    adviceBanner_->hide();
    banners_->setVisible(!presenting);
    showErrors();
    if (!presenting) splitter_->restoreState(splitterBeforePresenting_);
    // The slides go to the projector, and the speaker keeps the main screen.
    QList<QScreen*> projectors = QGuiApplication::screens();
    projectors.removeAll(QGuiApplication::primaryScreen());
    const bool twoScreens = presenting && !projectors.isEmpty() && editor_.binder().deck();
    if (twoScreens && !projectors.contains(screen())) {
        geometryBeforePresenting_ = saveGeometry();
        setScreen(projectors.front());
        setGeometry(projectors.front()->geometry());
    }
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    if (!presenting && !geometryBeforePresenting_.isEmpty())
        restoreGeometry(std::exchange(geometryBeforePresenting_, {}));
    if (twoScreens) editor_.setSpeaking(true);
    canvas_->setFocus();
}

bool MainWindow::typing() const {
    return source_->editor().hasFocus();
}

std::string MainWindow::suggestedPath(const std::string& ending) const {
    return file_.suggestedPath(qs(ending)).toStdString();
}

QWidget& MainWindow::asker() {
    return QApplication::activeModalWidget() ? *QApplication::activeModalWidget() : *this;
}

void MainWindow::show(std::unique_ptr<Form> form) {
    QDialog* dialog = dialogFor(*this, session(), std::move(form));
    // It goes only once the reply that closes it is over, which may itself ask questions.
    connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
    dialog->open();
}

void MainWindow::carryOut(Request request, const std::string& argument) {
    CodeEditor& text = source_->editor();
    switch (request) {
    case Request::New: return file_.openBlank();
    case Request::Open: return file_.askAndOpen();
    case Request::OpenDeck: return file_.askForDeck(false);
    case Request::OpenFolder: return file_.askForDeck(true);
    case Request::OpenRecent: return file_.open(qs(argument));
    case Request::ChooseEncoding: return file_.askForEncoding();
    case Request::ImportLogs: return file_.askAndOpen(true);
    case Request::Examples: return showGallery(*this, file_);
    case Request::Save: file_.save(); break;
    case Request::SaveAs: file_.saveAs(); break;
    case Request::Quit: close(); break;
    case Request::CutText: return text.cut();
    case Request::CopyText: return text.copy();
    case Request::PasteText: return text.paste();
    case Request::SelectText: return text.selectAll();
    case Request::LargerText: return text.changeTypeSize(1);
    case Request::SmallerText: return text.changeTypeSize(-1);
    case Request::Find: return findBar_->open(typing());
    case Request::SwitchFocus: return canvas_->hasFocus() ? text.setFocus() : canvas_->setFocus();
    case Request::Practise: return practise(false, argument);
    case Request::PractiseHere: return practise(true);
    case Request::Manual: return showManual(*this);
    case Request::Shortcuts: return showShortcuts(*this, *menuBar());
    case Request::About:
        return QMessageBox::about(
            this, tr("About Lightcone"),
            tr("Lightcone %1\nSpace-time diagrams of distributed systems.\nFree software under the MIT licence.")
                .arg(LIGHTCONE_VERSION));
    }
}

/// macOS names a file in an event, and not in an argument.
bool MainWindow::eventFilter(QObject* /*receiver*/, QEvent* event) {
    if (event->type() != QEvent::FileOpen) return false;
    // Under a dialog or a problem, as with a drop, the document stays.
    if (acceptDrops() && !QApplication::activeModalWidget())
        QTimer::singleShot(0, this, [this, path = static_cast<QFileOpenEvent*>(event)->file()] { file_.open(path); });
    return true;
}

void MainWindow::resizeEvent(QResizeEvent* /*event*/) {
    editor_.setWide(width() >= wideEnough);
    // Without their words the tools fit a small window.
    auto* tools = findChild<QToolBar*>();
    tools->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    if (tools->sizeHint().width() > width()) tools->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

void MainWindow::showBars(bool shown) {
    for (QWidget* bar : std::initializer_list<QWidget*>{menuBar(), findChild<QToolBar*>(), statusBar()})
        bar->setVisible(shown);
}

void MainWindow::practise(bool aboutDiagram, const std::string& code) {
    editor_.setPresenting(false);
    auto* pages = static_cast<QStackedWidget*>(centralWidget());
    auto form = std::make_unique<Practice>(session(), aboutDiagram, code);
    Signal<bool>& closed = form->closed;
    auto* practice = new PanelView(session(), std::move(form), false);
    practice->setObjectName("practice");
    QList<QAction*> commands = actions();
    commands.removeIf([](const QAction* action) { return action->objectName() == "quit"; });
    for (QAction* command : std::as_const(commands)) removeAction(command);
    showBars(false);
    setAcceptDrops(false);
    pages->setCurrentIndex(pages->addWidget(practice));
    listeners_.on(closed, [this, pages, practice, commands](bool) {
        pages->removeWidget(practice);
        practice->deleteLater();
        addActions(commands);
        showBars(true);
        setAcceptDrops(true);
        canvas_->setFocus();
    });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!file_.close()) return event->ignore();
    editor_.setSpeaking(false);
    QSettings settings;
    if (!presenting_) settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/splitter", presenting_ ? splitterBeforePresenting_ : splitter_->saveState());
    editor_.rememberLooks();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFiles(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that dragged it is not kept waiting while a question is open.
    QTimer::singleShot(0, this, [this, paths = droppedFiles(*event)] { file_.open(paths); });
}

} // namespace lightcone::app
