#include "core/picture/figure/lettering.h"

#include "core/model/names.h"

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

Block eventBlock(const Typeface& typeface, const Diagram& diagram, const Analysis& analysis, EventId event,
                 Stamps stamps, const Colour& colour) {
    const Event& e = diagram.events[event];
    const Colour quiet{Ink::Quiet, colour.opacity};
    Block block;
    const bool boxed = diagram.styleOf(event).shape == EventShape::Box;
    if (showsName(diagram, event) && !(boxed && e.label.empty()))
        block.add(setName(typeface, e.name, fonts::name), Role::Name, colour);
    if (!boxed) block.add(setLabel(typeface, e.label, fonts::label, labelWidth, widestLabel, 6), Role::Label, colour);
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
    block.add(setParagraph(typeface, valuesText(process.variables, " = "), fonts::label, labelWidth * 0.7, 3),
              Role::ProcessName, {Ink::Quiet, colour.opacity});
    return block;
}

Block plainBlock(const Typeface& typeface, std::string_view text, const Font& font, const Colour& colour, Role role) {
    Block block;
    block.add(setLabel(typeface, text, font, labelWidth, widestLabel), role, colour);
    return block;
}

} // namespace lightcone
