#pragma once

#include "core/model/scenario.h"

namespace lightcone {

/// What a protocol's run was, beyond the events and messages that it left in the diagram.
struct Simulation {
    /// An event, or a crash or another fault.
    struct Step {
        ProcessId process;
        double time = 0; ///< an event's own may be a hair later, as no two of one process share a time
        EventId event;
        int mark = -1;
        int command = -1;
        int timerFrom = -1; ///< for a timeout, the step that set the timer
        int rule = -1;
        std::string text;
        std::string state;    ///< of its process, afterwards
        bool follows = false; ///< it has the same cause as the step before it, and nothing can come between them
    };
    struct Sending {
        int type = -1;  ///< -1 for a message that was drawn
        int number = 0; ///< on its channel, from 1; copies share it
        double sent = 0;
        double due = 0;
        bool dropped = false; ///< by the network, and not by a crash of its receiver
        bool copy = false;
    };
    struct Timer {
        ProcessId process;
        int number = 0; ///< on its process, from 1
        std::string purpose;
        double set = 0;
        double due = 0;
        std::optional<double> ended; ///< when it fired, or was stopped
        bool fired = false;
        /// It runs after so many steps, and no longer after so many.
        int fromStep = 0;
        int untilStep = std::numeric_limits<int>::max();
    };
    /// The state that stands beside a process's line.
    struct Card {
        struct Entry {
            int term = 0;
            std::string value;
            bool committed = false;
            bool operator==(const Entry&) const = default;
        };
        std::string text;
        std::vector<Entry> log; ///< its last few entries
        int earlier = 0;        ///< the number of those before them
        bool operator==(const Card&) const = default;
    };
    /// What a process hands to its user. The checks are made on these.
    struct Output {
        enum class Kind {
            Send,
            Deliver,
            Request,
            Enter,
            Leave,
            Leader,
            Answer,
            Call,
            Return,
            Lose,
            Vote,
            Decide,
            Store,
            Commit,
            Accept, ///< no check reads this one or the next
            Propose,
        };
        Kind kind = Kind::Send;
        int step = 0;
        ProcessId process;
        int item = 0; ///< a command, a leader, a term, or the step of a drawn event
        std::vector<int> numbers;
    };
    struct Adjustment {
        int step = 0;
        double amount = 0;
        std::optional<double> bound;
        ProcessId reference; ///< the clock that it is compared with
        double error = 0;    ///< the true one, which no process knows
    };
    /// A corner of the plot of a clock's offset from real time.
    struct Offset {
        double time = 0;
        double offset = 0;
    };
    struct Check {
        std::string name;
        std::string title;         ///< for people
        bool promised = true;      ///< by the options that were chosen
        std::optional<bool> holds; ///< none if the end of the run leaves it open
        std::string text;
        std::vector<EventId> culprits;
        bool safety = true; ///< once it is broken, nothing that follows can mend it
    };
    using Vectors = std::vector<std::vector<int>>;
    using Result = std::variant<std::monostate, bool, double, std::string, std::vector<std::string>,
                                std::vector<double>, Vectors, std::vector<Datum>>;

    Scenario scenario;
    std::vector<Step> steps;
    Table<EventId, int> stepOf;
    Table<MessageId, Sending> sendings;
    std::vector<std::pair<std::string, int>> sent; ///< by type
    int firstHeartbeat = 100;                      ///< the types from this one on only keep a leader in office
    std::vector<Timer> timers;
    /// Each with the number of steps after which it stands. Empty for a protocol that has none.
    Table<ProcessId, std::vector<std::pair<int, Card>>> cards;
    std::vector<Output> outputs;
    Table<ProcessId, std::map<std::string, Result>> results;
    Table<ProcessId, bool> down; ///< at the end
    Table<ProcessId, bool> byzantine;
    std::vector<Adjustment> adjustments;
    Table<ProcessId, std::vector<Offset>> offsets;
    std::vector<std::string> working; ///< formulas with their numbers
    std::vector<int> workedAt;        ///< the step of each
    std::vector<Check> checks;
    std::vector<std::string> warnings;
    std::string legend;    ///< for the figure, on what its events show
    bool cutShort = false; ///< something was still to happen
    bool readings = false; ///< clocks are shown like 3:05

    bool isHeartbeat(MessageId message) const { return sendings[message].type >= firstHeartbeat; }
    /// Null if there is none of that name.
    const Check* checkNamed(std::string_view name) const;
};

/// Types differ in their dashes too, for grey print. The first has the plain look.
Style styleOfType(const Simulation& run, int type);

/// "nil" for nothing.
std::string datumText(const Datum& datum);

/// A process's variable `id`, or else its place. The higher wins an election.
double priorityOf(const Diagram& diagram, ProcessId process);

/// A time or a clock's reading for people: to 4 decimal places unless it is small, and in the shape that the file uses.
std::string readingText(const Simulation& run, double time);

} // namespace lightcone
