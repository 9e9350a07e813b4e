#pragma once

#include "core/model/sentence.h"
#include "core/theory/snapshot/chandy_lamport.h"
#include "core/theory/states/evaluator.h"

// The consistent cuts form a lattice. An edge adds one event, and a run is a path from the empty cut to the full one.

namespace lightcone {

/// Events in the order in which they happen. It may stop early.
using EventOrder = std::vector<EventId>;

Frontier emptyCut(const Diagram& diagram);
Frontier fullCut(const Diagram& diagram);
Frontier cutAfter(const Diagram& diagram, std::span<const EventId> events);
/// The number of events in a cut.
int levelOf(CutView cut);

/// A process's next event, if all that it receives has been sent in the cut. Otherwise none. A rendezvous is
/// enabled at its send, once both processes have reached it.
EventId enabledOn(const Diagram& diagram, CutView cut, ProcessId process);
std::vector<EventId> enabledIn(const Diagram& diagram, const Frontier& cut);

/// Adds an event to a cut, or with -1 takes it out, and with it the other event of its rendezvous.
inline void takeStep(const Diagram& diagram, int* cut, EventId event, int by = 1) {
    cut[diagram.processOf(event).value] += by;
    if (const EventId partner = diagram.partnerOf(event)) cut[diagram.processOf(partner).value] += by;
}
inline void takeStep(const Diagram& diagram, Frontier& cut, EventId event, int by = 1) {
    takeStep(diagram, &*cut.begin(), event, by);
}
/// The same for a run, in which those two stand side by side.
void extendRun(const Diagram& diagram, EventOrder& run, EventId event);
/// Whether a rendezvous is half done after so many events of a run.
bool stopsHalfway(const Diagram& diagram, std::span<const EventId> run);

/// By time, and at equal times a send before its receive: the run that is drawn.
EventOrder inTimeOrder(const Diagram& diagram);
/// A whole run through consistent cuts, each of which contains the one before. It is as near to the drawn one as can
/// be.
EventOrder runThrough(const Diagram& diagram, const std::vector<Frontier>& cuts);
/// Each step is drawn evenly from the enabled events. The same seed gives the same run everywhere.
EventOrder randomRun(const Diagram& diagram, std::uint32_t seed);

/// The first event of an order that cannot stand where it does.
struct OrderFault {
    enum class Kind { Repeated, LocalOrder, Causality, Rendezvous };
    Kind kind = Kind::Repeated;
    int position = 0;
    EventId missing; ///< the predecessor or the send that should have come first
};
std::optional<OrderFault> checkOrder(const Diagram& diagram, const EventOrder& order);

/// The global states in which a snapshot starts, that it records, and in which it ends. Each contains the one before.
struct SnapshotStates {
    Frontier started;
    Frontier recorded;
    Frontier ended;
};
/// None unless all processes record, and what they record is a consistent cut.
std::optional<SnapshotStates> statesOf(const Diagram& diagram, const Snapshot& snapshot);

Sentence describeFault(const Diagram& diagram, const EventOrder& order, const OrderFault& fault);

} // namespace lightcone
