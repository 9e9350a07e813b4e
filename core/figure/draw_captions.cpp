#include "core/explain/names.h"
#include "core/figure/routes.h"
#include "core/figure/sketch.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr double margin = 18;
constexpr double narrowest = 440;
constexpr double widest = 1100;

Block paragraph(const Sketch& sketch, std::string_view text, const Font& font, double width, const Colour& colour,
                Role role) {
    Block block;
    block.add(setParagraph(sketch.typeface, text, font, width), role, colour);
    return block;
}

void put(Sketch& sketch, const Block& block, Point corner, Subject subject = {}) {
    const Box box{corner.x, corner.y, corner.x + block.width, corner.y + block.height};
    sketch.addBlock(block, box, Align::Left, subject);
    sketch.figure.bounds.include(box);
}

/// Leaves room for the Story's longest sentence, so that every step has the same size.
double drawSentence(Sketch& sketch, Point corner, double width) {
    double height = 0;
    for (const Step& step : sketch.scene.story->steps) {
        const Block block = paragraph(sketch, step.text, fonts::sentence, width,
                                      {step.tone == Tone::Wrong ? Ink::Wrong : Ink::Text}, Role::Caption);
        height = std::max(height, block.height);
        if (&step == &sketch.playback.step()) put(sketch, block, corner);
    }
    sketch.figure.bounds.include(corner + Point{width, height});
    return height + 10;
}

/// Side by side while they fit.
void drawFlow(Sketch& sketch, Point corner, double width) {
    Point at = corner;
    double rowHeight = 0;
    for (const auto& [sentence, legend] : sketch.captions) {
        const double indent = legend ? 19 : 0;
        const Colour colour{inkOf(sentence.tone)};
        const Block block =
            paragraph(sketch, sentence.text, fonts::caption, width - indent, legend ? Colour() : colour, Role::Caption);
        if (at.x > corner.x && at.x + indent + block.width > corner.x + width) {
            at = {corner.x, at.y + rowHeight + 5};
            rowHeight = 0;
        }
        const Point centre = at + Point{7, fonts::caption.lineHeight() / 2};
        if (legend)
            sketch.addSymbol(Role::Symbol, {}, sentence.tone == Tone::Future ? Symbol::Triangle : Symbol::Dot, centre,
                             5, colour, sentence.tone == Tone::Concurrent);
        put(sketch, block, at + Point{indent, 0});
        at.x += indent + block.width + 22;
        rowHeight = std::max(rowHeight, block.height);
    }
}

void addFootnotes(Sketch& sketch) {
    const Diagram& diagram = sketch.diagram;
    if (!sketch.scene.captions) sketch.captions.clear();
    const Stamps stamps = sketch.scene.stamps == Stamps::None && sketch.playback.is(Story::Kind::Clocks)
                              ? Stamps::Lamport
                              : sketch.scene.stamps;
    if (std::string note = describeConvention(diagram, stamps); !note.empty())
        sketch.captions.push_back({{std::move(note), Tone::Quiet}});
    std::vector<std::string> hidden;
    for (const ProcessId p : diagram.processes.ids())
        if (sketch.layout.hidden[p]) hidden.push_back(diagram.processes[p].name);
    if (!hidden.empty()) sketch.captions.push_back({{say("Hidden: %1.", listOf(hidden)), Tone::Quiet}});
}

} // namespace

void drawCaptions(Sketch& sketch) {
    Figure& figure = sketch.figure;
    if (figure.body.empty()) figure.body = {0, 0, 200, 60};
    const double width = std::clamp(figure.body.width(), narrowest, widest);
    if (!sketch.diagram.title.empty()) {
        // Clear of the tallest labels that stamps could bring, so that it stays put when they are switched.
        const Block title = paragraph(sketch, sketch.diagram.title, fonts::title, width, {}, Role::Title);
        const double top = sketch.scene.reach && sketch.layout.orientation == Orientation::Horizontal
                               ? std::min(figure.body.top, -78.0)
                               : figure.body.top;
        put(sketch, title, {figure.body.left, top - 16 - title.height}, {Subject::Kind::Title, 0});
        figure.body.include(figure.bounds);
    }
    figure.title = sketch.diagram.title;
    figure.bounds.include(figure.body);

    Point corner{figure.body.left, figure.body.bottom + 20};
    if (sketch.scene.story && sketch.scene.sentence) corner.y += drawSentence(sketch, corner, width);
    addFootnotes(sketch);
    drawFlow(sketch, corner, width);
    const Box padded = figure.bounds.grown(margin);
    figure.bounds = {std::floor(padded.left), std::floor(padded.top), std::ceil(padded.right),
                     std::ceil(padded.bottom)};
}

} // namespace lightcone
