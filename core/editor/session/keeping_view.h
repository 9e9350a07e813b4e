#pragma once

#include "core/picture/drawing/viewing.h"

namespace lightcone {

/// Keeps pointing at the same things in a new version of the document.
void followViewing(Viewing& viewing, const Document& before, const Document& after);

} // namespace lightcone
