#pragma once

#include "core/lab/rewriting/change.h"
#include "core/lab/rewriting/freezing.h"
#include "core/lab/simulator/protocol.h"

// Gestures on a simulated diagram. Each is one line of the scenario, after which the run is simulated again.

namespace lightcone {

/// Whether events can be drawn and moved on a process's line, as no protocol makes any there.
bool drawable(const Document& document, ProcessId process);
/// For a gesture that only a drawn diagram allows.
Change refuseSimulated();

/// The simulated message that a subject is, or that it receives. None for anything else.
MessageId simulatedMessage(const Diagram& diagram, Subject subject);
/// Makes a message arrive at a time, or with none, drops it.
Change setArrival(const Document& document, MessageId message, std::optional<double> time);
/// Leaves it to the network again.
Change clearArrival(const Document& document, MessageId message);

/// A `do` line. With no action, it has the protocol's first that fits.
Change addCommand(const Document& document, ProcessId process, double time, ProcessId target = {},
                  const Action* action = nullptr);
/// An event that a message, a timer or a `do` line causes moves with its cause.
Change moveSimulated(const Document& document, EventId event, double shift);
/// The event of the `do` line that starts a protocol's operation. None if that had to wait its turn.
EventId callOf(const Diagram& diagram, OperationId id);
/// Drops a message, or removes a `do` line.
Change removeSimulated(const Document& document, Subject subject);
/// A fault in a simulation needs a time.
Moment timedMoment(const Diagram& diagram, const Moment& moment);

/// Sets a key of the `protocol` statement, or of the `network` that holds from the start. An empty value removes it.
Change setOption(const Document& document, Keyword statement, std::string_view key, const std::string& value);
/// As written, or empty.
std::string optionText(const Document& document, Keyword statement, std::string_view key);

/// Searches seeds, with more jitter if need be, for a run that breaks a check which this one keeps.
Change breakACheck(const Document& document);

} // namespace lightcone
