#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lightcone {

struct Rgb {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    static constexpr Rgb fromHex(std::uint32_t hex) {
        return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8),
                static_cast<std::uint8_t>(hex)};
    }
    bool operator==(const Rgb&) const = default;
};

/// Reads a colour's name in lower case, `#f00` or `#ff0000`.
std::optional<Rgb> parseColour(std::string_view text);
/// "ff0000"
std::string hexOf(Rgb colour);

enum class Dash { Solid, Dashed, Dotted };

enum class EventShape { Dot, Ring, Square, Diamond, Tick, Box, None };
/// As the reader sees it, whichever way time runs.
enum class Side { Above, Below, Left, Right };

/// What a `style` statement sets.
struct Style {
    std::optional<Rgb> colour;
    std::optional<Dash> dash;
    std::optional<double> width;
    std::optional<EventShape> shape;
    std::optional<double> bend; ///< how far an arrow's middle lies to the left of its way

    // Where the label goes.
    std::optional<Side> side;
    std::optional<double> at; ///< from 0 at the start of an arrow to 1 at its end
    std::optional<double> dx;
    std::optional<double> dy;
    bool operator==(const Style&) const = default;
};

enum class Face { Sans, Serif };

enum class Stamps { None, Lamport, Vector, Both };
enum class Orientation { Horizontal, Vertical, Up };

inline bool showsLamport(Stamps stamps) {
    return stamps == Stamps::Lamport || stamps == Stamps::Both;
}
inline bool showsVector(Stamps stamps) {
    return stamps == Stamps::Vector || stamps == Stamps::Both;
}

/// How the figure opens and exports.
struct View {
    Stamps stamps = Stamps::None;
    Orientation orientation = Orientation::Horizontal;
    bool operator==(const View&) const = default;
};

enum class Axis { None, Arrow, Ticks, Grid };

/// The rest of a `view` statement, which only the text changes.
struct Look {
    bool names = true;
    Axis axis = Axis::None;
    bool tickLines = false;
    double spacing = 1; ///< between the lines, as a factor
    double stretch = 1; ///< the same for a unit of time
    Face face = Face::Sans;
    bool black = false;
    bool heartbeats = true;
    bool operator==(const Look&) const = default;
};

} // namespace lightcone
