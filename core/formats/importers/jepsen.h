#pragma once

#include "core/formats/importers/imported.h"

namespace lightcone {

// Jepsen's histories: maps in EDN or JSON, or lines of a log that end in a process, a type, a function and a value.

bool looksLikeJepsen(std::string_view text);

/// Processes and operations alone, and those without their texts. Time is the number of the entry.
Diagram readJepsen(std::string_view text, Diagnostics& diagnostics);

Imported importJepsen(std::string_view text);

} // namespace lightcone
