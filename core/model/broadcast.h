#pragma once

#include "core/model/ids.h"

#include <string>

namespace lightcone {

/// A message for everyone, as the application sees it.
struct Broadcast {
    std::string name;
    EventId event; ///< none if it is delivered and never broadcast
};

/// A process broadcasts or delivers.
struct Act {
    EventId event;
    BroadcastId message;
    bool delivers = true;
};

} // namespace lightcone
