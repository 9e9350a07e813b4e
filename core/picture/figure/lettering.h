#pragma once

#include "core/picture/figure/figure.h"

#include <functional>

// The type sizes of a figure, and the texts that stand beside its parts.

namespace lightcone {

namespace fonts {
inline constexpr Font title{20, Weight::Bold};
inline constexpr Font process{16, Weight::Bold};
inline constexpr Font name{15.5, Weight::Bold};
inline constexpr Font label{13.5, Weight::Regular};
inline constexpr Font stamp{13.5, Weight::Regular};
inline constexpr Font message{14, Weight::Medium};
inline constexpr Font state{13.5, Weight::Bold};
inline constexpr Font caption{14, Weight::Regular};
inline constexpr Font sentence{16, Weight::Medium};
} // namespace fonts

/// Lines of text that are placed together.
struct Block {
    struct Row {
        TextLine line;
        Role role = Role::Label;
        Colour colour;
        bool visible = true; ///< an invisible row still takes its room
    };
    std::vector<Row> rows;
    double width = 0;
    double height = 0;

    void add(TextLine line, Role role, const Colour& colour);
    void add(std::vector<TextLine> lines, Role role, const Colour& colour);
};

/// Labels are broken at this width. A long word or a long text gets up to the second.
inline constexpr double labelWidth = 160;
inline constexpr double widestLabel = 320;
/// A title and captions are as wide as their figure, and at least this.
inline constexpr double narrowestCaptions = 440;

/// An event's name, label and stamps. One that was named by a program shows only its label.
Block eventBlock(const Typeface& typeface, const Diagram& diagram, const Analysis& analysis, EventId event,
                 Stamps stamps, const Colour& colour = {});
/// What stands inside an event that is a box: its label, or else its name. Empty for any other.
Block boxedBlock(const Typeface& typeface, const Diagram& diagram, EventId event, const Colour& colour = {});
/// The width and the height of that box.
Point boxAround(const Block& boxed);
Block operationBlock(const Typeface& typeface, const Diagram& diagram, OperationId operation,
                     const Colour& colour = {});
/// Its style's, or else a square for a broadcast and a diamond for a delivery.
EventShape shapeOf(const Diagram& diagram, EventId event);
/// Each broadcast keeps one colour, on its events and on its arrows.
std::optional<Rgb> broadcastColour(const Diagram& diagram, Subject subject);
/// A process's label, or else its name.
Block processBlock(const Typeface& typeface, const Process& process, const Colour& colour);
Block plainBlock(const Typeface& typeface, std::string_view text, const Font& font, const Colour& colour,
                 Role role = Role::Label);

/// A warning if figures cut some text short, and with `hasGlyph`, one if the machine lacks some character.
std::vector<std::string> checkLettering(const Diagram& diagram, const Typeface& typeface,
                                        const std::function<bool(char32_t)>& hasGlyph = {});

} // namespace lightcone
