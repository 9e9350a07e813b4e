#pragma once

#include "core/editor/workspace/editor.h"

namespace lightcone {

/// Stands above the canvas while a deck is edited: the slide, the way to the others, and the start of its notes.
std::unique_ptr<Panel> deckBar(Editor& editor);

} // namespace lightcone
