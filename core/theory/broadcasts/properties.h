#pragma once

#include "core/theory/causality/clocks.h"

#include <array>
#include <functional>

namespace lightcone {

/// What a broadcast can promise. Those on order that do not say so are the uniform forms.
enum class Property {
    Validity,
    BestEffort,
    NoDuplication,
    NoCreation,
    Agreement,
    UniformAgreement,
    Fifo,
    Causal,
    Total,
    UniformTotal,
    GapFreeTotal
};

struct PropertyVerdict {
    std::optional<bool> holds = true; ///< none while a pending message could still settle it
    std::string text;                 ///< on the first thing against it
    std::vector<EventId> culprits;
};

struct BroadcastVerdicts {
    std::array<PropertyVerdict, 11> properties;

    PropertyVerdict& operator[](Property property) { return properties[static_cast<std::size_t>(property)]; }
    const PropertyVerdict& operator[](Property property) const {
        return properties[static_cast<std::size_t>(property)];
    }
};

/// Of several faults, the one whose event is first by `rank` is named; by default that is its time.
BroadcastVerdicts judgeBroadcasts(const Diagram& diagram, const VectorClocks& vectors,
                                  std::function<double(EventId)> rank = {});

/// It never crashes, and is never Byzantine.
Table<ProcessId, bool> correctProcesses(const Diagram& diagram);

/// What a process broadcasts and delivers, in its order.
std::span<const Act> actsOf(const Diagram& diagram, ProcessId process);

/// The orders in which a process can go on to deliver all that it lacks, and keep FIFO or causal order. They are sorted
/// by the names, and at most 1,000. The list is empty if it has broken that order already, and there is none if it
/// lacks more than 200.
std::optional<std::vector<std::vector<BroadcastId>>> deliveryOrdersOf(const Diagram& diagram, ProcessId process,
                                                                      bool causal);

} // namespace lightcone
