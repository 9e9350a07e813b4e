#pragma once

#include "core/lab/simulator/network.h"
#include "core/lab/simulator/physical_clock.h"
#include "core/lab/simulator/protocol.h"
#include "core/theory/causality/clocks.h"

#include <set>

namespace lightcone {

/// Runs a protocol on a diagram's processes, and adds the events and messages that come of it. Events that are drawn
/// already stay, and must have their order and times. Returns their new ids.
Table<EventId, EventId> simulate(Diagram& diagram, const Protocol& protocol, const Scenario& scenario);

/// A run before it becomes a diagram. Events are known by the numbers of their steps.
struct Trace {
    struct Event {
        std::string label;
        Values assignments;
        EventId drawn;
        std::int64_t lamport = 0;
    };
    struct Message {
        int send = 0;
        int receive = -1;
        Channel channel;
        Fate fate = Fate::Pending;
        Packet packet;
        Simulation::Sending sending;
        std::optional<double> lostAt;
    };
    Simulation run;
    std::vector<Event> events; ///< beside the steps
    std::vector<Message> messages;
};

Table<EventId, EventId> assemble(Diagram& diagram, Trace trace, const Protocol& protocol);

/// A discrete-event simulation: one agenda, from which the earliest item is taken until none is left.
class Simulator {
public:
    Simulator(const Diagram& diagram, const Protocol& protocol, const Scenario& scenario, bool probing = false);
    Trace run();

    /// At equal times in this order, and then in the order in which they were planned.
    enum class Cause { Drawn, Fault, Arrival, Timer, Command };

protected:
    friend class Agent;

    struct Item {
        double time = 0;
        Cause cause = Cause::Drawn;
        std::int64_t serial = 0;
        ProcessId process;
        int index = 0; ///< an event, a mark, a message (below 0 an acknowledgement), a timer's tag or a command
        bool operator<(const Item& other) const {
            return std::tie(time, cause, serial) < std::tie(other.time, other.cause, other.serial);
        }
    };
    struct Timer {
        Item item;
        int setAt = -1;
        int record = 0; ///< among the run's timers
    };
    struct Host {
        std::unique_ptr<Agent> agent;
        PhysicalClock clock;
        std::int64_t lamport = 0;
        std::map<int, Timer> timers;
        int timersSet = 0;
        int lies = 0;
        int draws = 0;
        int round = -1; ///< of its last adjustment
    };

    Item plan(double time, Cause cause, ProcessId process, int index);
    void handle(const Item& item);
    void handleFault(int index);
    void handleArrival(int index);
    void handleTimer(int tag);
    void startTimer(ProcessId process, int tag, double delay, const std::string& purpose);
    /// By a step that has begun, or with 1, by the next.
    void endTimer(const Timer& timer, int stepsAhead);
    void noteCard(ProcessId process);
    /// The step of the event that the handler is at. It makes one if there is none.
    int event(std::optional<std::int64_t> received = std::nullopt);
    void closeEvent();
    void tell(const std::string& sentence);
    void warn(const std::string& text);
    void send(ProcessId to, const Packet& packet);
    void adjust(double amount, std::optional<double> bound, ProcessId reference, int round);
    double horizon() const;
    void plotClocks();
    const std::string& name(ProcessId process) const { return diagram_.processes[process].name; }

    const Diagram& diagram_;
    const Protocol& protocol_;
    const Scenario& scenario_;
    Network network_;
    Table<ProcessId, Host> hosts_;
    std::set<Item> agenda_;
    std::int64_t serial_ = 0;
    std::int64_t numbers_ = 0;
    std::vector<std::pair<ProcessId, Packet>> acknowledgements_;
    std::map<Channel, int> highestArrived_;
    std::map<std::pair<ProcessId, int>, double> alarms_;
    LamportClocks drawnStamps_;
    VectorClocks drawnVectors_;
    Trace trace_;

    // Of the handler that is running.
    double now_ = 0;
    ProcessId active_;
    int open_ = -1;
    std::set<ProcessId> addressed_; ///< by the open event
    std::size_t stepsBefore_ = 0;
    bool disregarded_ = false;
    bool stamped_ = false;

    // The search runs one process at a time, and outside real time.
    bool probing_ = false;
    std::optional<double> stampTime_;
};

} // namespace lightcone
