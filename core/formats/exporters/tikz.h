#pragma once

#include "core/formats/exporters/tables.h"
#include "core/picture/figure/figure.h"

namespace lightcone {

struct TikzOptions {
    Theme theme = Theme::Light;
    bool transparent = false;
    bool fragment = false; ///< only the picture, or the frame, for `\input`
    Face face = Face::Sans;
    bool inheritsFont = false; ///< the typeface is that of the document around it
    bool bare = false;         ///< the picture alone, for a frame that the caller writes
};

/// A picture for people to edit: each event is a named node, arrows and labels hang on those nodes, and every look is a
/// named style. Several figures, which must have the same bounds, become the overlays of one Beamer frame.
std::string writeTikz(const Diagram& diagram, std::span<const Figure> figures, const TikzOptions& options,
                      Warnings& warnings);

} // namespace lightcone
