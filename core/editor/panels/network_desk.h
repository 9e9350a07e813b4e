#pragma once

#include "core/editor/controls/control.h"
#include "core/editor/session/session.h"

namespace lightcone {

/// "You are the network": all that can happen after the player's step, each with its buttons.
Control networkDesk(Session& session);

} // namespace lightcone
