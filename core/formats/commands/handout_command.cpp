#include "core/formats/commands/commands.h"
#include "core/formats/exporters/handout.h"
#include "core/formats/reports/text_table.h"
#include "core/model/unicode.h"
#include "core/text/spelling.h"

namespace lightcone {

int runHandout(const Host& host, const Arguments& arguments) {
    const Format* format = formatOf(arguments.output);
    if (!format || !holdsDeck(*format))
        throw WrongUsage(say("with --all, the name '%1' must end in pdf, tex or html", arguments.output));
    const std::string story = folded(arguments.steps);
    const Renderer* renderer = format->needsRenderer(false) ? &host.renderer() : nullptr;
    const Deck deck = readDeck(host.files, arguments.files, arguments.encoding);
    refuseToReplace(host.files, wordsFor(deck.files, std::mem_fn(&Source::path)), {arguments.output});
    for (const Source& file : deck.files) {
        if (file.content.encoding.guessed)
            host.err << "lightcone: note: " << oneLine(remarkOnEncoding(file.name(), file.content.encoding)) << '\n';
        host.err << report(file.name(), file.content.text, file.content.strays);
    }

    std::vector<DocumentPtr> documents;
    bool ok = true;
    bool known = story.empty() || story == "clocks" || story == "run" || story == "all";
    for (int index = 0; const Slide& slide : deck.slides) {
        const Document& document = *documents.emplace_back(std::make_shared<const Document>(readDocument(slide.text)));
        host.err << deck.report(index++, document.diagnostics);
        ok = ok && document.ok() && slide.report.empty();
        known = known || findNamed(document.diagram.snapshots, arguments.steps);
    }
    if (!ok) return BadInput;
    if (!known)
        throw WrongUsage(say("with --all, --steps stands alone or takes clocks or run, and not '%1'", arguments.steps));

    HandoutOptions options{.steps = arguments.stepsAsked,
                           .stamps = chosen<Stamps>(stampsWords, arguments.clocks),
                           .orientation = chosen<Orientation>(orientationWords, arguments.orientation),
                           .notes = arguments.notes,
                           .theme = chosen<Theme>(themeWords, arguments.theme).value_or(Theme::Light),
                           .black = arguments.black};
    if (story == "clocks" || story == "run") options.story = story == "run" ? Story::Kind::Run : Story::Kind::Clocks;
    Warnings warnings;
    host.files.write(arguments.output, writeHandout(deck, documents, options, *format, renderer, warnings));
    for (const std::string& warning : warnings) host.err << "lightcone: warning: " << oneLine(warning) << '\n';
    return Done;
}

} // namespace lightcone
