#pragma once

#include "core/lab/search/schedule.h"
#include "core/model/budget.h"

#include <deque>
#include <unordered_map>

namespace lightcone {

/// Each process as a state machine, found out as far as it is asked for. A handler runs once for each state and input,
/// in however many schedules they meet.
class Automata {
public:
    explicit Automata(const Playbook& playbook);
    Automata(const Automata&) = delete;
    Automata& operator=(const Automata&) = delete;
    ~Automata();

    struct Input {
        Simulator::Cause cause = Simulator::Cause::Arrival;
        /// A message among `letters`, a tag, a `do` line, an event, or a Mark::Kind.
        int index = 0;
        int tick = -1; ///< how many timestamps have been taken so far, if it takes one
    };
    struct Local {
        ProcessId process;
        int parent = -1; ///< with `input`, one way to get here
        Input input;
        std::uint64_t said = 0; ///< a digest of all its outputs
        int returns = 0;        ///< those of them that end an operation or a wait
        bool down = false;
        std::vector<int> timers; ///< the tags of those that can fire before `until`
    };
    struct Sent {
        ProcessId to;
        int letter = 0;
    };
    struct Transition {
        int next = 0;
        std::vector<Sent> messages;
        std::vector<Sent> acknowledgements;
        bool calls = false;      ///< it starts something whose order in real time matters
        bool stamps = false;     ///< it takes a timestamp
        bool disregards = false; ///< it would do nothing at any later time either
    };

    /// A process starts in the state of its own number.
    const Local& operator[](int state) const { return locals_[state]; }
    const Transition& step(int state, Input input, int ticks, Budget& budget);
    std::int64_t bytes() const { return bytes_; }

private:
    class Probe;
    struct Letter {
        ProcessId sender;
        Packet packet;
        std::int64_t stamp = 0;
        bool acknowledges = false;
    };

    Transition learn(int state, const Input& input, Budget& budget);
    Probe& probeAt(int state, Budget& budget);
    int numberOf(Letter letter);

    const Playbook& playbook_;
    Diagram setting_; ///< with one mark of each kind
    std::deque<Local> locals_;
    std::vector<Letter> letters_;
    std::unordered_map<std::uint64_t, int> localNumbers_;
    std::unordered_map<std::uint64_t, int> letterNumbers_;
    std::unordered_map<std::uint64_t, Transition> transitions_;
    Table<ProcessId, std::unique_ptr<Probe>> probes_;
    std::int64_t bytes_ = 0;
};

} // namespace lightcone
