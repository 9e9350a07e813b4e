#pragma once

#include "core/lab/search/automata.h"

#include <functional>

namespace lightcone {

/// The faults that a search may add.
struct FaultBounds {
    int losses = 0;
    int crashes = 0;
};

/// Walks the graph of a protocol's global states. Orders that differ only in concurrent steps meet in one state, which
/// is left only once.
class Explorer {
public:
    enum class Finding { Sound, Broken, Enough };
    /// `complete` if nothing is left to happen. What is broken is not followed further.
    using Judge = std::function<Finding(const Schedule&, bool complete, Budget&)>;

    /// The judge is asked whenever the processes have said something new together, and if `judgesEnds`, about each
    /// state in which a run can end.
    Explorer(const Playbook& playbook, FaultBounds bounds, bool judgesEnds, Judge judge);

    enum class Reach { All, AllButTimers, Part };
    /// Depth first, with so many timers firing in one run at most.
    Reach explore(int mostTimers, Budget& budget);
    /// One random schedule, in which some channels are slow for a while.
    void wander(int seed, Budget& budget);

    std::int64_t schedules() const { return schedules_; }
    std::int64_t states() const { return states_; }
    /// Once the judge has had enough, or the memory is full.
    bool isOver() const { return enough_ || automata_.bytes() > Budget::memory; }

private:
    struct Flight {
        ProcessId sender;
        ProcessId receiver;
        int letter = 0;
    };
    struct State {
        std::vector<int> locals;
        std::vector<int> scripted;      ///< how much of its script each process has done
        std::vector<Flight> flights;    ///< in the order of sending
        std::vector<ProcessId> crashed; ///< by the search, which may let them recover
        std::uint64_t faulty = 0; ///< a digest of all that it has ever crashed, which only checks of the end ask about
        int fixtures = 0;
        FaultBounds left;
        int timers = 0; ///< that have fired
        int ticks = 0;
        std::uint64_t precedence = 0; ///< a digest of what had returned before each call
    };
    struct Frame {
        State state;
        Schedule moves;
        std::size_t next = 0;
    };

    State start(Budget& budget);
    /// Returns whether a run can end here. Those that the simulator would take come first, and faults last.
    bool listMoves(const State& state, Schedule& moves, Budget& budget);
    bool listArrivals(const State& state, Schedule& moves, Budget& budget);
    void apply(State& state, Move& move, Budget& budget);
    void react(State& state, ProcessId process, const Automata::Input& input, Move& move, Budget& budget);
    /// For each message, how many are before it on its channel.
    const std::vector<int>& placesOf(const State& state);
    std::uint64_t digestOf(const State& state);
    /// False if it is broken.
    bool passes(const State& state, bool complete, Budget& budget);
    bool isNew(std::uint64_t digest);
    std::size_t channelOf(const Flight& flight) const { return flight.sender.value * size_ + flight.receiver.value; }

    const Playbook& playbook_;
    const FaultBounds bounds_;
    const bool judgesEnds_;
    const Judge judge_;
    const std::size_t size_;
    Automata automata_;
    std::vector<bool> fifo_; ///< by channel
    std::vector<int> counts_;
    std::vector<int> places_;
    Schedule path_;
    std::vector<std::uint64_t> visited_; ///< a hash table with linear probing
    std::size_t filled_ = 0;
    std::unordered_map<std::uint64_t, bool> verdicts_;
    std::int64_t schedules_ = 0;
    std::int64_t states_ = 0;
    bool enough_ = false;
};

} // namespace lightcone
