#pragma once

#include "core/model/budget.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

/// What a snapshot's initiators can lead to as the delays vary under FIFO. Pins are ignored.
class SnapshotOutcomes {
public:
    SnapshotOutcomes(const Diagram& diagram, const SnapshotPlan& plan);

    enum class Reach {
        Never,
        Possible,
        InTime, ///< also while every event keeps its time, and each marker takes some
    };

    /// The cut must be consistent.
    Reach reach(CutView cut) const;
    /// Arrivals that give a cut that can be reached.
    std::vector<SnapshotPlan::Pin> pinsFor(CutView cut) const;

private:
    /// The gaps of its receiver in which a marker can arrive, if it is sent after so many events.
    struct Window {
        int first = 0;
        int last = 0;
        bool arrives = true; ///< not behind a pending message
    };

    const Window& windowOf(std::size_t channel, CutView cut) const {
        return windows_[channel][cut[channels_[channel].from.value]];
    }
    /// Whether markers can make every process record, each at its place in the cut.
    bool spreads(CutView cut, bool inTime) const;

    const Diagram& diagram_;
    std::vector<Channel> channels_;
    std::vector<std::vector<Window>> windows_;
    Table<ProcessId, std::optional<Position>> starts_;
};

struct OutcomeLists {
    std::vector<Frontier> possible; ///< in lexicographic order
    std::vector<Frontier> inTime;
};

/// None if the lattice is too large for the budget.
std::optional<OutcomeLists> listOutcomes(const Diagram& diagram, const VectorClocks& vectors, const SnapshotPlan& plan,
                                         Budget& budget);

/// Whether a diagram is small enough for the tables of this.
bool canJudgeOutcomes(const Diagram& diagram);

} // namespace lightcone
