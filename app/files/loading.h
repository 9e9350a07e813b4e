#pragma once

#include "app/files/encoding.h"
#include "app/files/failure.h"

namespace lightcone::app {

/// The text of a diagram, from a file or from standard input (`-`). Throws Failure.
Decoded loadText(const QString& path);

} // namespace lightcone::app
