#include "core/formats/exporters/handout.h"

#include "core/formats/exporters/svg.h"
#include "core/formats/exporters/svg_fonts.h"
#include "core/formats/exporters/tex_text.h"
#include "core/formats/exporters/tikz.h"
#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/model/progress.h"
#include "core/model/resources.h"
#include "core/picture/figure/framing.h"
#include "core/picture/slides/slide_figure.h"
#include "core/picture/slides/slide_words.h"
#include "core/text/labels.h"
#include "core/text/readable.h"

namespace lightcone {

namespace {

struct DrawnPages {
    std::string title;
    std::string notes;
    const Diagram* diagram = nullptr;
    std::vector<Figure> figures;
};

std::vector<Shot> shotsFor(const DocumentPtr& document, const HandoutOptions& options) {
    const Diagram& diagram = document->diagram;
    std::vector<Shot> shots;
    // The last cue of a list holds all of it.
    for (int cue = diagram.processes.empty() && !options.steps ? countCues(diagram) - 1 : 0; cue < countCues(diagram);
         ++cue) {
        Viewing viewing = viewingOfCue(diagram, cue);
        viewing.view = {options.stamps.value_or(viewing.view.stamps),
                        options.orientation.value_or(viewing.view.orientation)};
        if (options.story && diagram.cues.empty() && viewing.overlay == Overlay::Relations)
            viewing.walk = options.story;
        if (viewing.walk == Story::Kind::Clocks && viewing.view.stamps == Stamps::None)
            viewing.view.stamps = Stamps::Lamport;
        if (!options.steps) viewing.revealed.reset();
        Shot& shot = shots.emplace_back(shotOf(document, cue, false, viewing, storyOf(*document, viewing)));
        if (options.steps) continue;
        // One page says what the cue says, and what has come of it.
        Beat last = shot.beats.back();
        if (last.finding) {
            last.said.clear();
            for (const Beat& beat : shot.beats)
                if (!beat.asking()) last.said.insert(last.said.end(), beat.said.begin(), beat.said.end());
        } else if (cue < std::ssize(diagram.cues) && shot.story && shot.beats.size() > 1) {
            if (shot.viewing.walk && shot.viewing.walk != Story::Kind::Verdict) last.said.clear();
            last.said.insert(last.said.begin(), {diagram.cues[cue].text});
        }
        if (shot.story) last.poll = nullptr;
        if (last.poll) last.said.push_back({last.poll->question});
        last.rule = -1;
        shot.viewing = shot.viewingAt(shot.beats.size() - 1);
        shot.beats = {last};
    }
    return shots;
}

/// In Beamer the frame has the title and the number.
DrawnPages drawPages(const Deck& deck, int index, const DocumentPtr& document, const HandoutOptions& options,
                     bool titled, int& room) {
    const Diagram& diagram = document->diagram;
    DrawnPages pages{deck.titleOf(index, diagram), options.notes ? deck.slides[index].notes : "", &diagram};
    if (diagram.events.size() + diagram.messages.size() > limits::exportedThings / 10)
        throw Failure(say("slide %1 has more events and messages than the limit of %2 for a handout", index + 1,
                          limits::exportedThings / 10));
    const std::vector<Shot> shots = shotsFor(document, options);
    const SlidePlan plan =
        planSlide(shots, titled ? pages.title : "", titled ? wideSlide : wideSlide - Point{0, 70}, !options.steps);
    Framing framing = plan.framing;
    for (const Shot& shot : shots) {
        if (options.steps && std::ssize(shot.beats) > limits::exportedSteps)
            throw Failure(say("the %1 steps of slide %2 are past the limit of %3 for an export", shot.beats.size(),
                              index + 1, limits::exportedSteps));
        const Layout layout = layOut(diagram, document->analysis, shot.viewing.layoutOptions(plan.fit));
        for (std::size_t beat = options.steps ? 0 : shot.beats.size() - 1; beat < shot.beats.size(); ++beat) {
            if (--room < 0) throw Failure(say("the handout has more pages than the limit of %1", limits::handoutPages));
            pages.figures.push_back(drawBeat(plan, shot, beat, layout, framing,
                                             titled ? say("%1 / %2", index + 1, deck.slides.size()) : ""));
            if (options.black) blacken(pages.figures.back());
        }
    }
    return pages;
}

/// Notes get a page of their own after their slide.
std::string asPdf(const Deck& deck, std::vector<DrawnPages> slides, Theme theme, const Renderer& renderer) {
    std::vector<Figure> pages;
    for (DrawnPages& slide : slides) {
        std::ranges::move(slide.figures, std::back_inserter(pages));
        const std::vector<TextLine> lines =
            setParagraph(typeface(), typedLabel(slide.notes), fonts::sentence, wideSlide.x - 2 * slideMargin, 500);
        for (double top = wideSlide.y; const TextLine& line : lines) {
            if (top + line.height() > wideSlide.y - slideMargin) {
                addPlaced(pages.emplace_back(Figure{.bounds = pages.front().bounds}),
                          setHeadline(say("Notes: %1", slide.title), headlineWidth(wideSlide)), 1, headlineCorner);
                top = 80;
            }
            pages.back().texts.push_back({line, {slideMargin, top, slideMargin + line.width, top + line.height()}});
            top += line.height() + 3;
        }
    }
    pages.front().title = readable(deck.title);
    return renderer.pdf(pages, theme, false);
}

std::string asBeamer(const Deck& deck, const std::vector<DrawnPages>& slides, Theme theme, Warnings& warnings) {
    TexText tex;
    std::string text =
        "\\documentclass[aspectratio=169]{beamer}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\\usepackage{"
        "amssymb}\n"
        "\\usepackage{tikz}\n\\usetikzlibrary{arrows.meta}\n\\setbeamertemplate{navigation symbols}{}\n"
        "\\setbeamertemplate{footline}[frame number]\n\\setbeamersize{text margin left=4mm, text margin right=4mm}\n";
    for (const auto& [name, ink] : {std::pair("paper", Ink::Paper), {"text", Ink::Text}})
        text += std::string("\\definecolor{lc-") + name + "}{HTML}{" + hexOf(rgbOf({ink}, theme)) + "}\n";
    text += "\\setbeamercolor{background canvas}{bg=lc-paper}\n\\setbeamercolor{frametitle}{fg=lc-text}\n\\title{" +
            tex.sentence(deck.title) + "}\n\\begin{document}\n";
    for (const DrawnPages& slide : slides) {
        text += "\n\\begin{frame}<1-" + toWord(slide.figures.size()) + ">\n";
        if (!slide.title.empty()) text += "\\frametitle{" + tex.sentence(slide.title) + "}\n";
        text +=
            "\\centering\\resizebox{0.94\\linewidth}{!}{%\n" +
            writeTikz(*slide.diagram, slide.figures,
                      {.theme = theme, .transparent = true, .face = slide.diagram->look.face, .bare = true}, warnings) +
            "}\n";
        if (!slide.notes.empty()) text += "\\note{" + tex.sentence(typedLabel(slide.notes)) + "}\n";
        text += "\\end{frame}\n";
    }
    if (!tex.warning().empty()) warnings.push_back(tex.warning());
    return text + "\n\\end{document}\n";
}

/// Each part of a slide is written once, with the steps that have it. The last step shows until the script runs.
std::string svgOfSteps(const std::vector<Figure>& figures, Theme theme, EmbeddedFonts& fonts) {
    struct Part {
        int layer = 0;
        std::string markup;
        std::set<std::size_t> steps;
    };
    std::vector<Part> parts;
    std::map<std::string, std::size_t> known;
    for (std::size_t step = 0; step < figures.size(); ++step) {
        const auto add = [&](const auto& part, int layer) {
            std::string markup;
            SvgWriter(markup, theme).write(part);
            const auto [entry, fresh] = known.try_emplace(markup, parts.size());
            if (fresh) parts.push_back({layer, std::move(markup)});
            parts[entry->second].steps.insert(step);
        };
        for (const Shape& shape : figures[step].shapes) add(shape, static_cast<int>(shape.role));
        for (const Text& text : figures[step].texts) {
            add(text, static_cast<int>(Role::Caption));
            fonts.add(text);
        }
    }
    std::ranges::stable_sort(parts, {}, &Part::layer);
    std::string svg;
    SvgWriter(svg, theme).beginFigure(figures.front());
    for (const Part& part : parts) {
        if (part.steps.size() == figures.size()) svg += part.markup;
        else
            svg += "\n<g data-steps=\"" + join(wordsFor(part.steps, toWord<std::size_t>), " ") +
                   (part.steps.contains(figures.size() - 1) ? "\">" : R"(" display="none">)") + part.markup.substr(1) +
                   "</g>";
    }
    return svg + "\n</svg>\n";
}

/// Without steps, each page of a slide stands by itself.
std::string asPage(const Deck& deck, const std::vector<DrawnPages>& slides, const HandoutOptions& options) {
    EmbeddedFonts fonts;
    std::string body;
    for (int number = 0; const DrawnPages& slide : slides) {
        body += "<section id=\"slide-" + toWord(++number) + "\" data-count=\"" +
                toWord(options.steps ? slide.figures.size() : 1) + "\">\n<h2>" + xmlText(readable(slide.title)) +
                "</h2>";
        if (options.steps) body += svgOfSteps(slide.figures, options.theme, fonts);
        for (const Figure& figure : options.steps ? std::span<const Figure>() : slide.figures)
            body += svgOfSteps({figure}, options.theme, fonts);
        if (!slide.notes.empty()) body += "<p>" + xmlText(readable(typedLabel(slide.notes))) + "</p>\n";
        body += "</section>\n";
    }
    std::string colours;
    for (const auto& [name, ink] : {std::pair("paper", Ink::Paper), {"text", Ink::Text}, {"line", Ink::Line}})
        colours += std::string("--") + name + ":#" + hexOf(rgbOf({ink}, options.theme)) + ';';
    const std::string title = xmlText(readable(deck.title));
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
           "content=\"width=device-width, initial-scale=1\">\n<title>" +
           title + "</title>\n<style>\n:root{" + colours + "}\n" +
           std::string(resource("resources/player/handout.css")) + fonts.css() +
           "</style>\n</head>\n<body data-back=\"" + xmlText(say("Previous step")) + "\" data-on=\"" +
           xmlText(say("Next step")) + "\">\n<h1>" + title + "</h1>\n" + body +
           (options.steps ? "<script>\n" + std::string(resource("resources/player/handout.js")) + "</script>\n" : "") +
           "</body>\n</html>\n";
}

} // namespace

bool holdsDeck(const Format& format) {
    return std::ranges::count(Strings{"pdf", "tex", "html"}, format.ending) > 0;
}

std::string writeHandout(const Deck& deck, std::span<const DocumentPtr> documents, const HandoutOptions& options,
                         const Format& format, const Renderer* renderer, Warnings& warnings) {
    const std::string_view ending = format.ending;
    std::vector<DrawnPages> slides;
    int room = limits::handoutPages;
    Stage stage("Drawing the slides", std::ssize(documents));
    for (int index = 0; const DocumentPtr& document : documents) {
        stage.step();
        slides.push_back(drawPages(deck, index++, document, options, ending == "pdf", room));
        Picture picture{document};
        picture.layout.face = document->diagram.look.face;
        for (const std::string& warning : letteringWarnings(renderer, picture, format))
            warnings.push_back(say("slide %1: %2", index, warning));
    }
    if (ending == "pdf") return asPdf(deck, std::move(slides), options.theme, *renderer);
    return ending == "tex" ? asBeamer(deck, slides, options.theme, warnings) : asPage(deck, slides, options);
}

} // namespace lightcone
