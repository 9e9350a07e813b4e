#pragma once

#include "app/files/failure.h"

#include <QByteArray>

// Every file is read and written here. Both functions throw Failure.

namespace lightcone::app {

/// `-` is standard input.
QByteArray readFile(const QString& path);

/// Replaces the file in one step, or leaves the old one whole.
void writeFile(const QString& path, const QByteArray& bytes);

} // namespace lightcone::app
