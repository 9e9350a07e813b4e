#pragma once

#include "core/picture/figure/figure.h"

namespace lightcone {

/// Adds a figure to another, with each of its points p at p · scale + offset.
void addPlaced(Figure& whole, Figure part, double scale, Point offset);

/// Takes away what lies outside a box. Lines are cut at its edge, and a text or a symbol goes unless it is all inside.
void crop(Figure& figure, const Box& box);

/// The size of its smallest line of text.
double smallestText(const Figure& figure);

} // namespace lightcone
