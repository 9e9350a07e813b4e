#include "core/model/progress.h"
#include "core/picture/drawing/sketch.h"
#include "core/picture/layout/routes.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr double dimmed = 0.22;

/// Its relation to the event whose cones are shown gives it another colour, and a dot another shape.
void drawDot(Sketch& sketch, EventId e, Colour colour) {
    const Point centre = sketch.pointOf(e);
    const Relation toApex = sketch.apex && sketch.diagram.partnerOf(e) != sketch.apex
                                ? relation(sketch.diagram, sketch.analysis.vectors, e, sketch.apex)
                                : Relation::Same;
    constexpr std::array inks{Ink::Past, Ink::Future, Ink::Quiet};
    if (toApex != Relation::Same) colour = {inks[static_cast<std::size_t>(toApex)], colour.opacity};
    const EventShape shape = shapeOf(sketch.diagram, e);
    if (shape == EventShape::Box) {
        const Block words = boxedBlock(sketch.typeface, sketch.diagram, e, colour);
        const Point size = boxAround(words);
        Shape& box = sketch.addRoundedBox(Role::Event, e, Box::around(centre, size.x, size.y), 3);
        box.centre = centre;
        box.fill = Colour{Ink::Paper};
        box.stroke = Stroke{colour, 1.3};
        const std::size_t first = sketch.figure.texts.size();
        if (sketch.scene.labels)
            sketch.addBlock(words, Box::around(centre, words.width, words.height), Align::Centre, e);
        for (Text& text : std::span(sketch.figure.texts).subspan(first))
            std::tie(text.halo, text.role) = std::pair(false, Role::Event);
    } else if (toApex != Relation::Same) {
        sketch.addSymbol(Role::Event, e, toApex == Relation::After ? Symbol::Triangle : Symbol::Dot, centre,
                         eventRadius, colour, toApex == Relation::Concurrent);
    } else if (shape == EventShape::Tick) {
        const Point half = sketch.layout.point(0, 6.5);
        Shape& tick = sketch.addLine(Role::Event, e, {Curve::line(centre - half, centre + half)}, {colour, 1.8});
        std::tie(tick.centre, tick.radius) = std::pair(centre, eventRadius);
    } else {
        const Symbol symbol = shape == EventShape::Square    ? Symbol::Square
                              : shape == EventShape::Diamond ? Symbol::Diamond
                                                             : Symbol::Dot;
        const double radius =
            shape == EventShape::Square || shape == EventShape::Ring ? eventRadius - 0.6 : eventRadius;
        Shape& drawn = sketch.addSymbol(Role::Event, e, symbol, centre, radius, colour, shape == EventShape::Ring);
        // What cannot be seen can still be pointed at.
        if (shape == EventShape::None) drawn.fill.reset();
    }
}

/// A stamp that is not shown keeps its room. One that is to be asked for shows a question mark.
void withholdStamps(const Sketch& sketch, EventId e, Block& block) {
    const bool walking = sketch.playback.is(Story::Kind::Clocks);
    const bool due = !walking || sketch.playback.reached(e);
    // A Story of clocks tells each stamp in its turn, and so reveals it.
    const bool asked = sketch.scene.revealed && !sketch.scene.revealed->contains(e) && !(walking && due);
    const bool fresh = sketch.playback.is(Story::Kind::Clocks) && !sketch.playback.step().stressed.empty() &&
                       sketch.playback.step().stressed[0] == e;
    bool first = true;
    for (Block::Row& row : block.rows) {
        if (row.role != Role::Stamp) continue;
        row.visible = asked ? first : due;
        if (asked) row.line = setPlain(sketch.typeface, "?", {fonts::stamp.size, Weight::Bold});
        if (asked || fresh) row.colour.ink = Ink::Accent;
        first = false;
    }
}

bool appeared(const Sketch& sketch, EventId e) {
    return !sketch.playback.is(Story::Kind::Run) || sketch.playback.reached(e);
}

} // namespace

void drawEvents(Sketch& sketch) {
    const Diagram& diagram = sketch.diagram;
    const Scene& scene = sketch.scene;
    const Stamps stamps =
        scene.stamps == Stamps::None && sketch.playback.is(Story::Kind::Clocks) ? Stamps::Lamport : scene.stamps;
    Stage stage("Drawing events", diagram.events.size());
    for (const ProcessId p : sketch.lanes) {
        for (const EventId e : eventsWithin(diagram, sketch.layout, p, scene.window)) {
            stage.step();
            if (sketch.hides(e)) continue;
            const Colour colour =
                sketch.colourOf(e).faded(sketch.known && !inside(diagram, *sketch.known, e) ? dimmed : 1);
            if (appeared(sketch, e)) drawDot(sketch, e, colour);
            if (!scene.labels) continue;
            const Point centre = sketch.pointOf(e);
            const Point size = sketch.sizeOf(e);
            sketch.reserve(Box::around(centre, size.x + 4, size.y + 4));
            Block block = eventBlock(sketch.typeface, diagram, sketch.analysis, e, stamps, colour);
            if (scene.named && (block.rows.empty() || block.rows[0].role != Role::Name)) {
                block.add(setName(sketch.typeface, diagram.events[e].name, fonts::name), Role::Name, colour);
                std::rotate(block.rows.begin(), block.rows.end() - 1, block.rows.end());
            }
            if (block.rows.empty()) continue;
            withholdStamps(sketch, e, block);
            sketch.labels.push_back({Label::Kind::Event, std::move(block), e, Curve::line(centre, centre),
                                     sketch.quietSide(e), appeared(sketch, e)});
        }
    }
    for (const EventId e : scene.ringed)
        sketch.addSymbol(Role::Symbol, e, Symbol::Dot, sketch.pointOf(e), eventRadius + 4, {Ink::Accent}, true);
    for (int index = -1; const Note& note : diagram.notes) {
        ++index;
        const ProcessId p = diagram.processOf(note.event);
        if (sketch.layout.hidden[p] || !sketch.inWindow(note.event) || !sketch.hasRoomForAnnotation()) continue;
        const Point centre = sketch.pointOf(note.event);
        sketch.labels.push_back({Label::Kind::Note,
                                 plainBlock(sketch.typeface, note.text, fonts::label, {}),
                                 {Subject::Kind::Note, index},
                                 Curve::line(centre, centre),
                                 sketch.outerSide(p),
                                 appeared(sketch, note.event)});
    }
}

} // namespace lightcone
