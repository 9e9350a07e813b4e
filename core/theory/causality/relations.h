#pragma once

#include "core/theory/causality/clocks.h"

#include <functional>

// Happened-before, read from vector clocks. All functions here need every-event vectors.

namespace lightcone {

/// The two events of a rendezvous are joint.
enum class Relation { Before, After, Concurrent, Same, Joint };

bool happenedBefore(const Diagram& diagram, const VectorClocks& vectors, EventId a, EventId b);
/// How `a` stands to `b`.
Relation relation(const Diagram& diagram, const VectorClocks& vectors, EventId a, EventId b);

/// An event splits each process line into three stretches. On its own line it lies between past and future.
struct Stretches {
    IdRange<EventId> past;
    IdRange<EventId> concurrent;
    IdRange<EventId> future;
};
Stretches stretchesOn(const Diagram& diagram, const VectorClocks& vectors, EventId event, ProcessId process);

/// The events that stand in `wanted` to `event`: with `Before`, its causal past.
std::vector<EventId> eventsRelated(const Diagram& diagram, const VectorClocks& vectors, EventId event, Relation wanted);

/// The causal history of an event, its past and itself, as a cut.
Frontier causalHistory(const VectorClocks& vectors, EventId event);

struct PairCounts {
    std::int64_t ordered = 0;
    std::int64_t concurrent = 0;
};
/// Counts unordered pairs of events without visiting any.
PairCounts countPairs(const Diagram& diagram, const VectorClocks& vectors);

/// A list of concurrent pairs that holds none of them. It must not outlive its arguments.
class ConcurrentPairs {
public:
    /// Every pair once, with the event of the earlier process first.
    ConcurrentPairs(const Diagram& diagram, const VectorClocks& vectors);
    /// The pairs that hold at least one event that is `wanted`, each once, with a wanted event first.
    ConcurrentPairs(const Diagram& diagram, const VectorClocks& vectors, const std::function<bool(EventId)>& wanted);

    std::int64_t size() const { return pairsBefore_.back(); }
    std::pair<EventId, EventId> operator[](std::int64_t row) const;
    void forEach(const std::function<void(EventId, EventId)>& visit) const;

private:
    /// How many of the events in `range` are listed as partners of the wanted event `first`.
    int partnersIn(IdRange<EventId> range, EventId first) const;

    const Diagram* diagram_;
    const VectorClocks* vectors_;
    std::vector<int> wantedBefore_{0};
    std::vector<std::int64_t> pairsBefore_{0};
};

} // namespace lightcone
