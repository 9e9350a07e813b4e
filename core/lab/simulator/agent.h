#pragma once

#include "core/lab/simulator/digest.h"
#include "core/model/simulation.h"
#include "core/model/wording.h"

namespace lightcone {

class Simulator;

struct Packet {
    std::string type;
    int id = 0;
    std::vector<double> numbers;
    std::string detail; ///< what the figure shows of its content
    std::string label;  ///< the user's own, in place of the type
};

/// A drawn event, as its own process knows it.
struct Observation {
    int id = 0;
    std::string name;
    std::int64_t lamport = 0;
    std::span<const int> vector;
};

/// One process of a protocol: handlers, and all that a process can see and do. Each handler makes an event.
class Agent {
public:
    struct Seat {
        Simulator& world;
        ProcessId process;
    };
    using Command = Scenario::Command;
    using Output = Simulation::Output::Kind;

    explicit Agent(const Seat& seat) : self(seat.process), world_(seat.world) {}
    virtual ~Agent() = default;

    /// At time 0, before anything happens. It may only set timers.
    virtual void onStart() {}
    virtual void onCommand(const Command& command) = 0;
    virtual void onMessage(ProcessId from, const Packet& packet) = 0;
    virtual void onTimer(int /*tag*/) {}
    /// A crash has stopped its timers. Its variables are as they were.
    virtual void onRecovery() {}
    virtual void onDrawnEvent(const Observation& /*event*/) {}
    /// For people.
    virtual std::string state() const = 0;
    /// The same in a few words, to stand beside its line.
    virtual std::optional<Simulation::Card> card() const { return std::nullopt; }
    /// Of all that its future depends on, apart from its timers. The search then knows a state that it has reached
    /// another way. Without it, two states are the same only if their pasts are.
    virtual std::optional<Digest> digest() const { return std::nullopt; }

protected:
    const ProcessId self;

    // What every process knows.
    const Options& options() const;
    int groupSize() const;
    std::vector<ProcessId> others() const;
    const std::string& name(ProcessId process) const;
    const std::string& name() const { return name(self); }
    /// Its variable `id`, or else its place.
    double priority(ProcessId process) const;
    /// Null if it was declared without that variable.
    const Value* variable(ProcessId process, std::string_view key) const;
    /// A `do` line. Messages name a value by the line that gave it.
    const Command& commandAt(int index) const;
    int commandCount() const;
    /// The `delay` that the network is said to have.
    double usualDelay(ProcessId from) const;

    // What it alone knows.
    double initial(std::string_view key) const;
    double clock() const;
    /// The same, for a stamp that is compared with those of others.
    double timestamp();
    double stillToSlew() const;
    /// The Lamport stamp of the current event.
    std::int64_t lamport();
    /// Once it is Byzantine, a random number below 1 to make a wrong value from.
    std::optional<double> lie();
    /// A random number below 1.
    double chance();

    // What it can do.
    void send(ProcessId to, const Packet& packet);
    void sendToOthers(const Packet& packet);
    /// Undrawn, uncounted and never lost.
    void acknowledge(ProcessId to, const Packet& packet);
    /// It replaces a timer with the same tag. One with a purpose is drawn if it fires.
    void setTimer(int tag, double delay, const std::string& purpose = {});
    void cancelTimer(int tag);
    struct Correction {
        double amount = 0;
        std::optional<double> bound; ///< on the distance from `reference` afterwards
        ProcessId reference;         ///< with none, from all that have adjusted in `round`
        int round = 0;
    };
    void adjustClock(const Correction& correction);

    // What it tells the reader.
    void explain(int rule, const std::string& sentence);
    /// The same for a message that changes nothing now, and would change nothing at any later time.
    void disregard(const std::string& sentence);
    /// A sentence that is also a line of the worked answer.
    void work(int rule, const std::string& sentence);
    void label(const std::string& text);
    /// About an assumption that it has found broken. The same one is given once.
    void warn(const std::string& text);
    void assign(const std::string& key, Value value);
    /// What follows is a further event at the same time.
    void nextEvent();
    void output(Output kind, int item, std::vector<int> numbers = {});
    /// Whether the current event has made such an output.
    bool hasOutput(Output kind) const;
    /// The last that it has named.
    int lastRule() const { return rule_; }
    /// Sets a result to a value.
    void report(const std::string& key, const Datum& value);
    Simulation::Result& result(const std::string& key) { return result(self, key); }
    Simulation::Result& result(ProcessId about, const std::string& key);
    /// Adds to the result `delivered`, which must be a list.
    void deliver(int item, const std::string& text);
    /// A time or a reading, in the shape that the file uses.
    std::string shown(double time) const;
    /// The same as an operand: in brackets if it is negative.
    std::string term(double time) const { return time < 0 ? '(' + shown(time) + ')' : shown(time); }

private:
    Simulator& world_;
    int rule_ = -1;
};

} // namespace lightcone
