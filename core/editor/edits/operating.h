#pragma once

#include "core/lab/rewriting/change.h"

// Gestures on operations, broadcasts and rendezvous.

namespace lightcone {

/// A write of a fresh value, or once there is a write on another line, a read of `?`.
Change addOperation(const Document& document, ProcessId process, double from, double until);
/// Shifts a whole operation, or the end that the subject names. It stops at its neighbours.
Change moveOperation(const Document& document, Subject subject, double shift);

Change addBroadcast(const Document& document, EventId event);
Change addDelivery(const Document& document, EventId event, BroadcastId message);
/// Makes a received message a rendezvous, or the reverse.
Change toggleRendezvous(const Document& document, MessageId message);

} // namespace lightcone
