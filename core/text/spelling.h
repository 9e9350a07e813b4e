#pragma once

#include "core/model/diagram.h"
#include "core/text/labels.h"

#include <array>

// How the program writes the words of the format. Reading them back gives what was written.

namespace lightcone {

// In the order of their enumerations.
inline constexpr std::array<std::string_view, 4> stampsWords{"none", "lamport", "vector", "both"};
inline constexpr std::array<std::string_view, 3> orientationWords{"horizontal", "vertical", "up"};
inline constexpr std::array<std::string_view, 2> receiveWords{"max-then-tick", "tick-then-max"};
inline constexpr std::array<std::string_view, 3> vectorWords{"every-event", "skip-receives", "sends-only"};
inline constexpr std::array<std::string_view, 3> dashWords{"solid", "dashed", "dotted"};
inline constexpr std::array<std::string_view, 7> shapeWords{"dot", "ring", "square", "diamond", "tick", "box", "none"};
inline constexpr std::array<std::string_view, 4> sideWords{"above", "below", "left", "right"};
inline constexpr std::array<std::string_view, 4> axisWords{"none", "arrow", "ticks", "grid"};
inline constexpr std::array<std::string_view, 2> faceWords{"sans", "serif"};
inline constexpr std::array<std::string_view, 5> tellingWords{"none", "clocks", "run", "snapshot", "verdict"};
inline constexpr std::array<std::string_view, 4> modelWords{"linearizable", "sequential", "causal", "regular"};
inline constexpr std::array<std::string_view, 11> propertyWords{
    "validity", "best_effort", "no_duplication", "no_creation",   "agreement",     "uniform_agreement",
    "fifo",     "causal",      "total",          "uniform_total", "gap_free_total"};
inline constexpr std::array<std::string_view, 4> besideWords{"none", "panel", "lattice", "plot"};
// For false and true.
inline constexpr std::array<std::string_view, 2> yesWords{"no", "yes"};
inline constexpr std::array<std::string_view, 2> showingWords{"hidden", "shown"};
inline constexpr std::array<std::string_view, 2> tickWords{"none", "lamport"};
inline constexpr std::array<std::string_view, 2> blackWords{"colour", "black"};
inline constexpr std::array<std::string_view, 3> markWords{"crash", "recover", "byzantine"};

template <std::size_t Count, class Enum>
std::string spell(const std::array<std::string_view, Count>& words, Enum value) {
    return std::string(words[static_cast<std::size_t>(value)]);
}

/// The models, the properties of broadcasts, and `synchronous`.
std::vector<std::string_view> verdictWords();

/// `x=3, who="Ann Lee"`, without the braces.
std::string spellValues(const Values& values);
/// `@2.5`
std::string spellTime(const Diagram& diagram, double time);
/// `after a`, `before a` or `@2.5`
std::string spellMoment(const Diagram& diagram, const Moment& moment);
/// ` "label" @time {values}`: those that are there, as they follow a name.
std::string spellAttributes(std::string_view label, const std::string& time, const Values& values);
/// `b`, `P2 lost @3` or `P2 pending`
std::string spellTarget(const Diagram& diagram, const Message& message);
/// `style a`, `style process P` or `style a -> b`
std::string spellStyleHead(const Diagram& diagram, Subject subject);
/// Keys with their values as they are written.
using Entries = std::vector<std::pair<std::string, std::string>>;
Entries entriesOf(const Style& style);
Entries entriesOf(const View& view, const Look& look);
/// ` {color="#ff0000", line=dashed}`, or nothing.
std::string spellEntries(const Entries& entries);
/// Its whole line.
std::string spellDecoration(const Diagram& diagram, const Decoration& decoration);
std::string spellMessage(const Diagram& diagram, const Message& message);

/// Its whole line, which is that of one operation.
std::string spellOperation(const Diagram& diagram, const Operation& operation);
/// `cut C1: a c`
std::string spellCut(const Diagram& diagram, const std::string& name, const Frontier& frontier);

} // namespace lightcone
