#pragma once

#include "core/teaching/explain/sentences.h"

#include <array>

namespace lightcone {

/// A colour by its meaning. Dark is a screen with no light on it, in any theme.
enum class Ink { Paper, Text, Quiet, Line, Past, Future, Good, Wrong, Marker, Accent, Black, Dark };

struct Colour {
    Ink ink = Ink::Text;
    double opacity = 1;
    std::optional<Rgb> own; ///< from a `style` statement, in place of the ink

    Colour faded(double factor) const { return {ink, opacity * factor, own}; }
    bool operator==(const Colour&) const = default;
};

Ink inkOf(Tone tone);

enum class Theme { Light, Dark, Print };
inline constexpr std::array<std::string_view, 3> themeWords{"light", "dark", "print"};

/// The colour without its opacity. An author's own is lightened in the dark theme, and grey in print.
Rgb rgbOf(const Colour& colour, Theme theme);

} // namespace lightcone
