#pragma once

#include "app/canvas/canvas.h"

#include <QMenu>

namespace lightcone::app {

/// What applies to the thing under the pointer. The menu deletes itself when it closes.
QMenu* contextMenu(Canvas& canvas, Session& session, const Pointer& pointer);

} // namespace lightcone::app
