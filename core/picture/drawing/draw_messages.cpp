#include "core/model/names.h"
#include "core/model/progress.h"
#include "core/picture/drawing/sketch.h"
#include "core/picture/layout/routes.h"

namespace lightcone {
namespace {

constexpr double arrowLength = 11.5;

Stroke strokeOf(const Sketch& sketch, MessageId m) {
    const Message& message = sketch.diagram.messages[m];
    const Style& style = sketch.diagram.styleOf(m);
    Stroke stroke{sketch.colourOf(m), style.width.value_or(1.6), style.dash.value_or(Dash::Solid)};
    if (const auto tone = sketch.messageTones.find(m); tone != sketch.messageTones.end())
        stroke = {{inkOf(tone->second)}, stroke.width + 0.7, tone->second == Tone::Wrong ? Dash::Dashed : stroke.dash};
    // A process knows of a message once it knows of its send.
    if (sketch.known && !inside(sketch.diagram, *sketch.known, message.send)) stroke.colour = stroke.colour.faded(0.22);
    if (sketch.layout.hidden[message.receiver] || sketch.layout.hidden[sketch.diagram.senderOf(m)])
        stroke.colour = stroke.colour.faded(0.5);
    return stroke;
}

/// The stamp that a message carries, on its way.
void drawToken(Sketch& sketch, MessageId m, Point centre) {
    const EventId send = sketch.diagram.messages[m].send;
    const Stamps stamps = sketch.scene.stamps;
    std::string text = stamps == Stamps::Vector ? "" : toWord(sketch.analysis.lamport[send]);
    if (showsVector(stamps)) text += (text.empty() ? "" : ", ") + vectorText(sketch.analysis.shownVectors()[send]);
    const Block block = plainBlock(sketch.typeface, text, fonts::state, {Ink::Accent}, Role::Stamp);
    const Box box = Box::around(centre, block.width + 14, block.height + 4);
    Shape& pill = sketch.addRoundedBox(Role::Token, {}, box, 9);
    pill.fill = Colour{Ink::Paper};
    pill.stroke = Stroke{{Ink::Accent}, 1.4};
    const std::size_t first = sketch.figure.texts.size();
    sketch.addBlock(block, Box::around(centre, block.width, block.height), Align::Centre, {});
    for (std::size_t i = first; i < sketch.figure.texts.size(); ++i) sketch.figure.texts[i].halo = false;
    sketch.tokens.push_back(box);
}

void drawArrow(Sketch& sketch, MessageId m, const Curve& way, const Stroke& stroke, double part) {
    const Fate fate = sketch.diagram.messages[m].fate;
    if (fate == Fate::Pending) sketch.addFading(Role::Message, m, way, stroke, part);
    else if (part < 1) sketch.addLine(Role::Message, m, {way.part(0, part)}, stroke);
    else
        sketch.addLine(Role::Message, m, {way}, stroke,
                       fate == Fate::Received ? std::max(arrowLength, 4 + 3.2 * stroke.width) : 0);
}

void drawMessage(Sketch& sketch, MessageId m) {
    const Message& message = sketch.diagram.messages[m];
    const Curve route = routeMessage(sketch.diagram, sketch.layout, m);
    const auto clear = [&](EventId e, double t) {
        return e && !sketch.diagram.styles.empty() ? sketch.clearOf(e, route.direction(t)) : eventRadius;
    };
    const Curve way =
        route.trimmed(clear(message.send, 0) + 1.5, message.fate == Fate::Pending ? 0 : clear(message.receive, 1) + 2);
    const Stroke stroke = strokeOf(sketch, m);
    sketch.reserve(way, 9);
    if (message.fate == Fate::Lost) sketch.reserve(Box::around(route.to, 14, 14));

    const double travelled = sketch.playback.travelled(message);
    const double part = sketch.playback.is(Story::Kind::Run) ? travelled : 1;
    if (part > 0) drawArrow(sketch, m, way, stroke, part);
    if (part == 1 && message.fate == Fate::Lost)
        sketch.addSymbol(Role::Symbol, m, Symbol::Cross, route.to, 5, {Ink::Wrong, stroke.colour.opacity});
    if (travelled > 0 && travelled < 1) {
        if (part < 1) sketch.addSymbol(Role::Token, m, Symbol::Envelope, way.at(travelled), 8, stroke.colour, true);
        else drawToken(sketch, m, way.at(travelled * 0.85));
    }
    if (stroke.colour.ink == Ink::Good && part == 1) sketch.inTransit.emplace_back(m, way);

    const std::string caption = sketch.scene.labels ? messageCaption(sketch.diagram, m) : "";
    if (!caption.empty())
        sketch.labels.push_back({Label::Kind::Message,
                                 plainBlock(sketch.typeface, caption, fonts::message, stroke.colour), m, way, 1,
                                 part > 0});
}

} // namespace

void drawEnvelopes(Sketch& sketch) {
    for (const auto& [message, way] : sketch.inTransit) {
        std::vector<Placer::Candidate> places;
        for (const double t : {0.68, 0.32, 0.56, 0.44, 0.8, 0.2})
            places.push_back({Box::around(way.at(t), 13, 10), 0, way.at(t)});
        if (const auto place = sketch.placer.take(places))
            sketch.addSymbol(Role::Message, message, Symbol::Envelope, place->anchor, 6.5, {Ink::Good}, true);
    }
}

void drawMessages(Sketch& sketch) {
    const Layout& layout = sketch.layout;
    Stage stage("Drawing messages", std::ssize(sketch.messages));
    for (const MessageId m : sketch.messages) {
        stage.step();
        if (sketch.hides(m)) continue;
        const Message& message = sketch.diagram.messages[m];
        if (!layout.hidden[sketch.diagram.senderOf(m)] || (message.receive && !layout.hidden[message.receiver]))
            drawMessage(sketch, m);
    }
}

} // namespace lightcone
