#include "core/formats/exporters/formats.h"

#include "core/formats/exporters/html.h"
#include "core/formats/exporters/svg.h"
#include "core/formats/exporters/tikz.h"
#include "core/formats/files/embedding.h"
#include "core/lab/rewriting/freezing.h"
#include "core/model/failure.h"
#include "core/model/progress.h"
#include "core/model/wording.h"
#include "core/picture/figure/lettering.h"

namespace lightcone {
namespace {

std::string pngOf(const Picture& picture, const Figure& figure, const Renderer& renderer, Warnings& warnings) {
    std::string png = renderer.png(figure, picture.theme, picture.scale, picture.transparent);
    if (!picture.withSource) return png;
    if (fitsInPng(picture.document->text)) return withSource(std::move(png), picture.document->text);
    warnings.push_back(say("the source is too long for a PNG file, so this one will not reopen as a diagram"));
    return png;
}

std::string writePng(const Picture& picture, const Renderer* renderer, Warnings& warnings) {
    return pngOf(picture, picture.figure(), *renderer, warnings);
}

std::string writeSvg(const Picture& picture, const Renderer* renderer, Warnings& /*warnings*/) {
    return svgOf(picture, picture.figure(), renderer);
}

std::string writePdf(const Picture& picture, const Renderer* renderer, Warnings& /*warnings*/) {
    return renderer->pdf(picture.figures(), picture.theme, picture.transparent);
}

std::string writeGif(const Picture& picture, const Renderer* renderer, Warnings& warnings) {
    return renderer->gif(picture, warnings);
}

std::string writeTex(const Picture& picture, const Renderer* /*renderer*/, Warnings& warnings) {
    return writeTikz(picture.document->diagram, picture.figures(),
                     {picture.theme, picture.transparent, picture.fragment, picture.layout.face, picture.inheritsFont},
                     warnings);
}

std::string writeSource(const Picture& picture, const Renderer* /*renderer*/, Warnings& /*warnings*/) {
    if (!picture.document->diagram.simulation) return picture.document->text;
    const Change frozen = freeze(*picture.document);
    if (!frozen) throw Failure(frozen.refusal);
    return frozen.document->text;
}

template <auto Write> std::string writeTable(const Picture& picture, const Renderer* /*renderer*/, Warnings& warnings) {
    return Write(picture.document->diagram, picture.document->analysis, warnings);
}

std::string writeGraph(const Picture& picture, const Renderer* /*renderer*/, Warnings& warnings) {
    const Document& document = *picture.document;
    return writeDot(document.diagram, document.analysis, picture.scene.stamps, warnings);
}

} // namespace

std::span<const Format> formats() {
    using enum Format::Trait;
    static constexpr Format all[] = {
        {"png", "PNG image", Drawn | Pixels | Clear | CarriesSource | Painted, writePng},
        {"svg", "SVG drawing", Drawn | Clear | CarriesSource, writeSvg},
        {"pdf", "PDF", Drawn | Clear | Painted, writePdf},
        {"tex", "TikZ or Beamer", Drawn | Clear, writeTex},
        {"gif", "GIF animation", Drawn | Pixels | Moving | Painted, writeGif},
        {"html", "HTML player", Drawn | Moving, writeHtml},
        {"spacetime", "Lightcone diagram", 0, writeSource},
        {"log", "ShiViz log", 0, writeTable<writeShiViz>},
        {"csv", "CSV event table", 0, writeTable<writeCsv>},
        {"dot", "DOT graph", 0, writeGraph},
    };
    return all;
}

const Format* formatOf(const std::string& path) {
    for (const Format& format : formats())
        if (endingOf(path) == format.ending) return &format;
    return nullptr;
}

Strings filesOf(const Picture& picture, const Format& format, const std::string& path) {
    if (!picture.steps || !format.is(Format::CarriesSource)) return {path};
    const std::size_t digits = std::max<std::size_t>(2, toWord(picture.story->steps.size()).size());
    Strings files;
    for (std::size_t step = 1; step <= picture.story->steps.size(); ++step)
        files.push_back(besideName(path, std::string(digits - toWord(step).size(), '0') + toWord(step)));
    return files;
}

std::vector<Original> originalsOf(const std::vector<Source>& sources) {
    std::vector<Original> originals;
    originals.reserve(sources.size());
    for (const Source& source : sources)
        originals.push_back(
            {source.path, source.kind, !source.content.encoding.guessed && source.content.strays.empty()});
    return originals;
}

void protectOriginals(const Files& files, const std::vector<Original>& originals, const Picture& picture,
                      const Format& format, const std::string& path) {
    const Document& document = *picture.document;
    const bool asText = format.write == writeSource;
    const bool carries = format.is(Format::CarriesSource) && picture.withSource &&
                         (!format.is(Format::Pixels) || fitsInPng(document.text));
    for (const Original& original : originals) {
        const bool own = original.kind == Source::Kind::Spacetime;
        if (own && asText && document.diagram.simulation && files.isSame(original.path, path))
            throw Failure(
                say("cannot write %1: the frozen run would replace its own scenario; choose another name", path));
        const bool keepsAll = (own && asText && original.exact) || (original.kind == Source::Kind::Picture && carries);
        if (!keepsAll) refuseToReplace(files, {original.path}, filesOf(picture, format, path));
    }
}

Warnings letteringWarnings(const Renderer* renderer, const Picture& picture, const Format& format) {
    if (!format.is(Format::Drawn)) return {};
    // Other formats leave it to their readers to find the glyphs.
    if (!format.needsRenderer(picture.outlines))
        return checkLettering(picture.document->diagram, typeface(picture.layout.face));
    return checkLettering(picture.document->diagram, typeface(picture.layout.face),
                          [renderer](char32_t code) { return renderer->hasGlyph(code); });
}

Warnings exportPicture(const Files& files, const Renderer* renderer, const Picture& picture, const Format& format,
                       const std::string& path) {
    Warnings warnings = letteringWarnings(renderer, picture, format);
    if (format.is(Format::Pixels)) requireImageFits(picture);
    if (picture.steps && format.is(Format::CarriesSource)) {
        const Strings paths = filesOf(picture, format, path);
        const std::size_t before = warnings.size();
        Stage stage("Writing the steps", std::ssize(paths));
        for (int step = 0; const Figure& figure : picture.figures()) {
            stage.step();
            warnings.resize(before);
            files.write(paths[step++], format.is(Format::Pixels) ? pngOf(picture, figure, *renderer, warnings)
                                                                 : svgOf(picture, figure, renderer));
        }
        return warnings;
    }
    if (picture.steps && !format.is(Format::Drawn))
        warnings.push_back(say("a .%1 file cannot hold steps", format.ending));
    files.write(path, format.write(picture, renderer, warnings));
    return warnings;
}

} // namespace lightcone
