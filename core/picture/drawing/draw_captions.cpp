#include "core/model/names.h"
#include "core/picture/drawing/sketch.h"
#include "core/picture/layout/routes.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Leaves room for the Story's longest sentence, so that every step has the same size.
double drawSentence(Sketch& sketch, Point corner, double width) {
    // A program that lacks the typeface and cannot fit text to a length, as librsvg, may set a line a tenth longer.
    constexpr double filled = 0.92;
    double height = 0;
    for (const Step& step : sketch.scene.story->steps) {
        const Block block = sketch.paragraph(step.text, fonts::sentence, width * filled,
                                             {step.tone == Tone::Wrong ? Ink::Wrong : Ink::Text}, Role::Caption);
        height = std::max(height, block.height);
        if (&step == &sketch.playback.step()) sketch.put(block, corner);
    }
    sketch.figure.bounds.include(corner + Point{width, height});
    return height + 10;
}

} // namespace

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

void drawCaptions(Sketch& sketch) {
    Box& body = sketch.figure.body;
    if (body.empty()) body = {0, 0, 200, 60};
    // Clear of the tallest labels that stamps could bring, so that it stays put when they are switched.
    const bool steady = sketch.scene.reach && sketch.layout.orientation == Orientation::Horizontal;
    sketch.addTitle(sketch.diagram.title, steady ? std::min(body.top, -78.0) : body.top);
    addFootnotes(sketch);
    const bool told = sketch.scene.story && sketch.scene.sentence;
    const Box whole = body;
    sketch.figure.bounds.include(whole);
    body.left = Interval{whole.left, whole.right}.clamp(sketch.scene.captionsFrom.value_or(whole.left));
    sketch.figure =
        sketch.finish(told ? drawSentence(sketch, {body.left, body.bottom + 20}, sketch.captionWidth()) : 0);
    sketch.figure.body = whole;
}

} // namespace lightcone
