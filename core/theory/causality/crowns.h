#pragma once

#include "core/theory/causality/clocks.h"

namespace lightcone {

/// Messages of which each is sent before the next is received, and the last before the first. By the theorem of
/// Charron-Bost, Mattern and Tel, all received messages could have been rendezvous unless there is such a cycle.
using Crown = std::vector<MessageId>;

/// Empty if there is none, and a shortest one among up to 1,000 messages. None where the question makes no sense:
/// an event takes part in several messages, or a process sends to itself.
std::optional<Crown> findCrown(const Diagram& diagram, const VectorClocks& vectors);

} // namespace lightcone
