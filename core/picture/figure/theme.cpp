#include "core/picture/figure/theme.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

// In the order of Theme, then of Ink. The hues are Okabe and Ito's, which colour-blind readers can tell apart.
constexpr std::uint32_t palettes[3][11] = {
    {0xffffff, 0x1c2430, 0x606b7a, 0xa9b3c1, 0x0072b2, 0xc47a00, 0x00875a, 0xd0361b, 0x8a4bbf, 0x0072b2, 0x000000},
    {0x171b22, 0xe9edf2, 0xa3adba, 0x596473, 0x56b4e9, 0xf0b13c, 0x38c995, 0xff7a63, 0xc39af0, 0x56b4e9, 0xffffff},
    {0xffffff, 0x000000, 0x404040, 0x909090, 0x000000, 0x606060, 0x000000, 0x000000, 0x303030, 0x606060, 0x000000},
};

double lightness(Rgb rgb) {
    return (0.299 * rgb.red + 0.587 * rgb.green + 0.114 * rgb.blue) / 255;
}

} // namespace

Ink inkOf(Tone tone) {
    switch (tone) {
    case Tone::Quiet:
    case Tone::Concurrent: return Ink::Quiet;
    case Tone::Past: return Ink::Past;
    case Tone::Future: return Ink::Future;
    case Tone::Good: return Ink::Good;
    case Tone::Wrong: return Ink::Wrong;
    case Tone::Marker: return Ink::Marker;
    default: return Ink::Text;
    }
}

Rgb rgbOf(const Colour& colour, Theme theme) {
    if (colour.ink == Ink::Dark) return {};
    if (!colour.own) return Rgb::fromHex(palettes[static_cast<int>(theme)][static_cast<int>(colour.ink)]);
    const Rgb own = *colour.own;
    if (theme == Theme::Print) {
        const auto grey = static_cast<std::uint8_t>(std::lround(255 * std::min(lightness(own), 0.5)));
        return {grey, grey, grey};
    }
    constexpr double readable = 0.62;
    if (theme == Theme::Light || lightness(own) >= readable) return own;
    const double white = (readable - lightness(own)) / (1 - lightness(own));
    const auto mix = [&](std::uint8_t part) {
        return static_cast<std::uint8_t>(std::lround(part + (255 - part) * white));
    };
    return {mix(own.red), mix(own.green), mix(own.blue)};
}

} // namespace lightcone
