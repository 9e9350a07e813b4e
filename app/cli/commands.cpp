#include "app/cli/commands.h"

#include "app/files/loading.h"
#include "app/render/formats.h"
#include "core/model/wording.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"
#include "core/text/unicode.h"

#include <QFile>
#include <QFileInfo>
#include <QGuiApplication>

#include <iostream>

namespace lightcone::app {
namespace {

QString pathOf(const std::string& argument) {
    return QFile::decodeName(argument.c_str());
}

/// Prints the diagnostics. Null if there are errors among them.
DocumentPtr load(const Arguments& arguments) {
    auto document = std::make_shared<const Document>(readDocument(loadText(pathOf(arguments.file)).text));
    std::cerr << report(arguments.file == "-" ? "<stdin>" : arguments.file, document->text, document->diagnostics);
    return document->ok() ? document : nullptr;
}

/// Finds a name from the command line as the reader would find it in the text. `unknown` is the complaint.
template <class I, class T> I named(const Table<I, T>& table, const std::string& argument, const std::string& unknown) {
    const std::string name = canonicalName(argument);
    if (const I id = findNamed(table, name)) return id;
    Names names;
    for (const I id : table.ids()) names.declare(table[id].name, id.value);
    if (const std::string* meant = names.inOtherCase(name)) {
        std::cerr << "lightcone: warning: " << say("'%1' is read as '%2', which differs in letter case", name, *meant)
                  << '\n';
        return I(names.find(*meant));
    }
    const auto nearest = names.nearest(name);
    throw Failure(QString::fromStdString(nearest ? say("%1; did you mean '%2'?", unknown, *nearest) : unknown));
}

EventId eventNamed(const Arguments& arguments, const Diagram& diagram, const std::string& name) {
    return named(diagram.events, name, say("%1 has no event '%2'", arguments.file, name));
}

template <class Enum> Enum chosen(std::span<const std::string_view> words, const std::string& word, Enum otherwise) {
    const auto found = std::find(words.begin(), words.end(), word);
    return found == words.end() ? otherwise : static_cast<Enum>(found - words.begin());
}

Showing showingOf(const Arguments& arguments, const Diagram& diagram) {
    Showing showing{{chosen(stampsWords, arguments.clocks, diagram.view.stamps),
                     chosen(orientationWords, arguments.orientation, diagram.view.orientation)}};
    if (!arguments.snapshot.empty())
        showing.snapshot = named(diagram.snapshots, arguments.snapshot,
                                 say("%1 has no snapshot '%2'", arguments.file, arguments.snapshot));
    if (!arguments.cut.empty())
        showing.cut = named(diagram.cuts, arguments.cut, say("%1 has no cut '%2'", arguments.file, arguments.cut));
    for (const std::string& name : arguments.select)
        showing.selection.emplace_back(eventNamed(arguments, diagram, name));
    showing.plain = arguments.plain;
    return showing;
}

} // namespace

int runAnalyze(const Arguments& arguments) {
    const DocumentPtr document = load(arguments);
    if (!document) return BadInput;
    (arguments.json ? analysisAsJson : analysisAsTables)(std::cout, *document, arguments.analyze);
    return Done;
}

int runRelate(const Arguments& arguments) {
    const DocumentPtr document = load(arguments);
    if (!document) return BadInput;
    const EventId a = eventNamed(arguments, document->diagram, arguments.first);
    const EventId b = eventNamed(arguments, document->diagram, arguments.second);
    (arguments.json ? relationAsJson : relationAsText)(std::cout, *document, a, b);
    return Done;
}

int runExport(const Arguments& arguments) {
    const QString path = pathOf(arguments.output);
    const Format* format = formatOf(path);
    if (!format)
        throw WrongUsage(say("the name '%1' must end in one of these formats: %2", arguments.output,
                             join(wordsFor(formats(), [](const Format& f) { return std::string(f.ending); }), ", ")));
    const DocumentPtr document = load(arguments);
    if (!document) return BadInput;

    // Fonts need an application, but no display, and none of the desktop's plug-ins.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    int argc = 1;
    std::string name = "lightcone";
    char* argv = name.data();
    const QGuiApplication application(argc, &argv);

    Picture picture = pictureOf(document, showingOf(arguments, document->diagram));
    picture.scene.captions = !arguments.noCaptions;
    picture.theme = chosen(themeWords, arguments.theme, Theme::Light);
    picture.scale = arguments.scale;
    picture.transparent = arguments.transparent;
    exportPicture(picture, *format, path);
    return Done;
}

} // namespace lightcone::app
