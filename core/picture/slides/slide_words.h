#pragma once

#include "core/picture/slides/shot.h"
#include "core/teaching/explain/rows.h"

namespace lightcone {

// The parts of a slide that are text. Each has its top left corner at the origin, and its bounds are what it takes.

Figure setHeadline(const std::string& title, double width);
/// What is said in a beat, its rule or its poll, and the diagram's captions.
Figure setBand(const Shot& shot, const Beat& beat, std::vector<Caption> captions, double width);
/// A list in large type.
Figure setPoints(const Strings& points, double width);
/// A panel. If it is longer than the room, its last rows give way to "…".
Figure setRows(const Rows& rows, Point room);

/// "A", "B", …
inline std::string letterOf(std::size_t option) {
    return {static_cast<char>('A' + option)};
}

} // namespace lightcone
