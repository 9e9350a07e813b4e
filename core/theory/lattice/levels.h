#pragma once

#include "core/model/budget.h"
#include "core/theory/lattice/cut_set.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

/// Goes up the lattice a level at a time, as Cooper and Marzullo do, and holds two levels at most.
class Levels {
public:
    /// Only `members` take steps. They must exchange no messages with the others.
    Levels(const Diagram& diagram, std::vector<ProcessId> members)
        : diagram_(diagram), members_(std::move(members)), level_(diagram.processes.size()),
          cut_(diagram.processes.size()) {
        level_.add(cut_);
    }

    /// Empty past the top.
    const CutSet& level() const { return level_; }

    /// Moves up, and calls `edge(from, to)` for each edge on the way, with the numbers of its ends in their
    /// levels. A cut's first edge comes before any edge to a higher number. False if the budget does not reach.
    template <class Edge> bool climb(Budget& budget, Edge edge) {
        CutSet next(diagram_.processes.size());
        for (int from = 0; from < level_.size(); ++from) {
            std::copy(level_[from].begin(), level_[from].end(), cut_.begin());
            std::int64_t steps = 6 * std::ssize(members_) + 20;
            for (const ProcessId p : members_) {
                const EventId event = enabledOn(diagram_, cut_, p);
                if (!event) continue;
                takeStep(diagram_, cut_.data(), event);
                edge(from, next.add(cut_).first);
                takeStep(diagram_, cut_.data(), event, -1);
                steps += next.cost();
            }
            if (!budget.spend(steps) || next.bytes() > Budget::memory / 2) return false;
        }
        level_ = std::move(next);
        return true;
    }

private:
    const Diagram& diagram_;
    std::vector<ProcessId> members_;
    CutSet level_;
    std::vector<int> cut_;
};

} // namespace lightcone
