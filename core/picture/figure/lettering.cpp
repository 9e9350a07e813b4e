#include "core/picture/figure/lettering.h"

#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/text/cursor.h"

#include <algorithm>

namespace lightcone {
namespace {

bool showsName(const Diagram& diagram, EventId event) {
    const Event& e = diagram.events[event];
    return diagram.look.names && e.name != diagram.processes[e.process].name + '.' + toWord(diagram.indexOf(event));
}

} // namespace

void Block::add(TextLine line, Role role, const Colour& colour) {
    width = std::max(width, line.width);
    height += line.height();
    rows.push_back({std::move(line), role, colour});
}

void Block::add(std::vector<TextLine> lines, Role role, const Colour& colour) {
    for (TextLine& line : lines) add(std::move(line), role, colour);
}

namespace {

/// Neither red nor green, which are for verdicts.
std::optional<Rgb> colourOfBroadcast(BroadcastId message) {
    constexpr const char* names[] = {"blue", "orange", "violet", "teal", "grey"};
    return parseColour(names[message.value % std::ssize(names)]);
}

} // namespace

std::optional<Rgb> broadcastColour(const Diagram& diagram, Subject subject) {
    if (diagram.acts.empty()) return std::nullopt;
    // A simulation colours its arrows by their kinds.
    const bool arrow = subject.message() && !diagram.simulation;
    const EventId event = arrow ? diagram.messages[subject.message()].send : subject.event();
    const std::span<const Act> acts = event ? diagram.actsAt(event) : std::span<const Act>();
    if (const auto sent = std::ranges::find(acts, false, &Act::delivers); sent != acts.end())
        return colourOfBroadcast(sent->message);
    return acts.empty() ? std::nullopt : colourOfBroadcast(acts.front().message);
}

EventShape shapeOf(const Diagram& diagram, EventId event) {
    if (const auto shape = diagram.styleOf(event).shape) return *shape;
    const std::span<const Act> acts = diagram.actsAt(event);
    if (acts.empty()) return EventShape::Dot;
    return std::ranges::all_of(acts, &Act::delivers) ? EventShape::Diamond : EventShape::Square;
}

Block operationBlock(const Typeface& typeface, const Diagram& diagram, OperationId operation, const Colour& colour) {
    Block block;
    block.add(setLabel(typeface, replaced(diagram.operations[operation].text, "->", "→"), fonts::message, labelWidth,
                       labelWidth, 2),
              Role::Label, colour);
    return block;
}

Block eventBlock(const Typeface& typeface, const Diagram& diagram, const Analysis& analysis, EventId event,
                 Stamps stamps, const Colour& colour) {
    const Event& e = diagram.events[event];
    const Colour quiet{Ink::Quiet, colour.opacity};
    Block block;
    const bool boxed = diagram.styleOf(event).shape == EventShape::Box;
    if (showsName(diagram, event) && !(boxed && e.label.empty()))
        block.add(setName(typeface, e.name, fonts::name), Role::Name, colour);
    if (!boxed) block.add(setLabel(typeface, e.label, fonts::label, labelWidth, widestLabel, 6), Role::Label, colour);
    if (!diagram.simulation && e.label.empty()) {
        const std::span<const Act> acts = diagram.actsAt(event);
        for (const Act& act : acts.first(std::min<std::size_t>(acts.size(), 6)))
            block.add(setName(typeface,
                              say(act.delivers ? "deliver %1" : "broadcast %1", diagram.broadcasts[act.message].name),
                              fonts::label),
                      Role::Label, {Ink::Text, colour.opacity, colourOfBroadcast(act.message)});
    }
    if (diagram.valuesShown)
        block.add(setParagraph(typeface, valuesText(e.assignments, " = "), fonts::label, labelWidth, 4), Role::Label,
                  colour);
    if (showsLamport(stamps))
        block.add(setPlain(typeface, toWord(analysis.lamport[event]), fonts::stamp), Role::Stamp, quiet);
    if (showsVector(stamps))
        block.add(setParagraph(typeface, vectorText(analysis.shownVectors()[event]), fonts::stamp, labelWidth, 6),
                  Role::Stamp, quiet);
    return block;
}

Block boxedBlock(const Typeface& typeface, const Diagram& diagram, EventId event, const Colour& colour) {
    const Event& e = diagram.events[event];
    Block block;
    if (diagram.styleOf(event).shape != EventShape::Box) return block;
    if (e.label.empty())
        block.add(setName(typeface, showsName(diagram, event) ? e.name : " ", fonts::name), Role::Name, colour);
    else block.add(setLabel(typeface, e.label, fonts::label, labelWidth, widestLabel, 6), Role::Label, colour);
    return block;
}

Point boxAround(const Block& boxed) {
    return boxed.rows.empty() ? Point() : Point{boxed.width + 14, boxed.height + 7};
}

Block processBlock(const Typeface& typeface, const Process& process, const Colour& colour) {
    Block block;
    if (process.label.empty()) block.add(setName(typeface, process.name, fonts::process), Role::ProcessName, colour);
    else
        block.add(setLabel(typeface, process.label, fonts::process, labelWidth, widestLabel, 4), Role::ProcessName,
                  colour);
    const auto set = [&](const std::string& text) {
        return setParagraph(typeface, text, fonts::label, labelWidth * 0.7, 3);
    };
    std::vector<TextLine> lines = set(valuesText(process.variables, " = "));
    // A few that need several lines anyway get one each.
    if (lines.size() > 1 && process.variables.size() <= 3) {
        std::vector<TextLine> apart = set(
            join(wordsFor(process.variables, [](const NamedValue& each) { return valuesText({each}, " = "); }), "\n"));
        if (apart.size() == process.variables.size()) lines = std::move(apart);
    }
    block.add(std::move(lines), Role::ProcessName, {Ink::Quiet, colour.opacity});
    return block;
}

Block plainBlock(const Typeface& typeface, std::string_view text, const Font& font, const Colour& colour, Role role) {
    Block block;
    block.add(setLabel(typeface, text, font, labelWidth, widestLabel), role, colour);
    return block;
}

} // namespace lightcone
