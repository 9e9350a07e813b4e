// `lightcone-desktop`: the same command line as `lightcone`, with the window and with pixels.
#include "app/cli/console.h"
#include "app/cli/disk.h"
#include "app/cli/system.h"
#include "app/desktop/export/qt_renderer.h"
#include "app/desktop/render/fonts.h"
#include "app/desktop/render/strings.h"
#include "app/desktop/window/appearance.h"
#include "app/desktop/window/asking.h"
#include "app/desktop/window/main_window.h"

#include <QApplication>
#include <QDir>

#include <iostream>

namespace {

using namespace lightcone;
using namespace lightcone::app;

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

void choosePlatform() {
#ifdef Q_OS_WIN
    // FreeType sets text as it does on Linux.
    qputenv("QT_QPA_PLATFORM", "windows:fontengine=freetype");
#elif !defined(Q_OS_MACOS)
    // Qt aborts if it cannot load the platform that a Wayland desktop asks for, so X11 stands behind it.
    const QByteArray asked = qgetenv("QT_QPA_PLATFORM");
    if (asked.isEmpty() ? qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") : !asked.startsWith("wayland")) return;
    if (!qEnvironmentVariableIsEmpty("DISPLAY")) {
        if (!asked.isEmpty()) qputenv("QT_QPA_PLATFORM", asked + ";xcb");
        return;
    }
    const QStringList folders = QCoreApplication::libraryPaths();
    const auto hasPlugin = [](const QString& folder) { return !QDir(folder + "/platforms", "*wayland*").isEmpty(); };
    if (std::none_of(folders.begin(), folders.end(), hasPlugin))
        throw Failure(say("on Wayland the window needs Qt's plug-in for it, which Debian calls qt6-wayland"));
    if (asked.isEmpty()) qputenv("QT_QPA_PLATFORM", "wayland");
#endif
}

/// Fonts need an application, but no display, and none of the desktop's plug-ins.
std::unique_ptr<QGuiApplication> headlessApplication() {
#ifdef Q_OS_WIN
    // The offscreen platform would find none of the machine's fonts.
    choosePlatform();
#else
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // On Windows this makes Qt 6.4 crash.
    QGuiApplication::setDesktopSettingsAware(false);
#endif
    qunsetenv("QT_QPA_PLATFORMTHEME");
    static int argc = 1;
    static std::string name = "lightcone";
    static char* argv = name.data();
    return std::make_unique<QGuiApplication>(argc, &argv);
}

int openWindow(const Arguments& arguments) {
    std::vector<Source> sources;
    std::optional<Deck> deck;
    ReadOptions options = readOptionsOf(arguments);
    std::string complaint;
    try {
        options.deck = !arguments.files.empty() && namesDeck(disk(), arguments.files, options);
        if (options.deck) deck = readDeck(disk(), arguments.files, options.encoding);
        else sources = sourcesOf(disk(), arguments);
    } catch (const Failure& failure) {
        if (os::hasErrorStream()) throw;
        complaint = capitalised(asSentence(failure.what()));
    }
    if (!hasDisplay())
        throw Failure(say("the window needs a display, and there is none; the commands work without one"));

    choosePlatform();
    int argc = 1;
    std::string name = "lightcone";
    char* argv = name.data();
    const QApplication application(argc, &argv);
    QApplication::setOrganizationName("lightcone");
    QApplication::setApplicationName("lightcone");
    QApplication::setDesktopFileName("lightcone");
    installTranslations();
    addBundledFonts();

    MainWindow window;
    if (sources.empty() && !deck) window.openWelcome();
    else window.file().openBlank();
    window.file().offerRecovery();
    window.show();
    if (deck) window.file().openDeck(std::move(*deck), options.execution - 1);
    if (!sources.empty()) window.file().open(sources, options);
    window.editor().setPresenting(arguments.present);
    if (!complaint.empty()) ask(window, QMessageBox::Warning, qs(complaint), QMessageBox::Ok);
    return QApplication::exec();
}

/// Qt remarks on a missing runtime folder, which this program never uses, and on a mode of scaling that Wine lacks.
void printMessage(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
    if (!message.startsWith("QStandardPaths:") && !message.startsWith("SetProcessDpiAwareness"))
        std::cerr << message.toStdString() << '\n';
}

} // namespace

int main(int argc, char** argv) {
    qInstallMessageHandler(printMessage);
    std::unique_ptr<QGuiApplication> application;
    const auto renderer = [&]() -> const Renderer& {
        application = headlessApplication();
        addBundledFonts();
        return qtRenderer();
    };
    return runOnConsole(argc, argv, renderer, openWindow);
}
