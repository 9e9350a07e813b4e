#pragma once

#include "core/model/broadcast.h"
#include "core/model/cue.h"
#include "core/model/decoration.h"
#include "core/model/ids.h"
#include "core/model/operation.h"
#include "core/model/predicate.h"
#include "core/model/style.h"
#include "core/model/subject.h"
#include "core/model/values.h"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lightcone {

/// A process's clocks. The physical one reads offset + (1 + drift)·t.
struct ClockSettings {
    std::int64_t start = 0;
    std::int64_t step = 1;
    Decimal offset;
    Decimal drift;
    bool operator==(const ClockSettings&) const = default;
};

struct Process {
    std::string name;
    std::string label;
    Values variables;
    ClockSettings clock;
    IdRange<EventId> events; ///< in local order
};

struct Event {
    std::string name;
    std::string label;
    Values assignments;
    double time = 0;
    ProcessId process;
    bool timed = false; ///< the time was given, not derived
};

enum class Fate { Received, Lost, Pending };

struct Message {
    EventId send;
    EventId receive; ///< none unless it is received
    ProcessId receiver;
    Fate fate = Fate::Received;
    int repeat = 1; ///< 2 for the second message with the same ends, and so on
    std::optional<double> lostAt;
    std::string label;
    Values amounts;
    bool rendezvous = false; ///< its two events are one step
};

/// A place on a process line as it is written: `after e`, `before e` or `@time`.
struct Moment {
    enum class Kind { After, Before, At };
    Kind kind = Kind::At;
    EventId event;
    double time = 0;

    static Moment after(EventId e) { return {Kind::After, e, 0}; }
    static Moment before(EventId e) { return {Kind::Before, e, 0}; }
    static Moment at(double t) { return {Kind::At, {}, t}; }
};

/// A place on a process line as it is compared: first by the number of events before it, then by time.
struct Position {
    int gap = 0;
    double time = 0;
    auto operator<=>(const Position&) const = default;
};

struct Mark {
    enum class Kind { Crash, Recover, Byzantine };
    Kind kind = Kind::Crash;
    ProcessId process;
    Moment moment;
};

/// The number of included events per process.
using Frontier = Table<ProcessId, int>;

struct Cut {
    std::string name;
    Frontier frontier;
};

struct Channel {
    ProcessId from;
    ProcessId to;
    auto operator<=>(const Channel&) const = default;
};

/// What the text says about one Chandy-Lamport run.
struct SnapshotPlan {
    struct Start {
        ProcessId process;
        Moment moment;
    };
    struct Pin {
        Channel channel;
        Moment moment;
    };
    std::string name;
    double delay = 1.5;
    std::vector<Start> starts;
    std::vector<Pin> pins;
};

struct Note {
    EventId event;
    std::string text;
};

/// A `span` statement: a stretch of one process, such as a critical section.
struct Band {
    EventId first;
    EventId last;
    std::string text;
};

struct Convention {
    enum class Receive { MaxThenTick, TickThenMax };
    enum class Vector { EveryEvent, SkipReceives, SendsOnly };
    Receive receive = Receive::MaxThenTick;
    Vector vector = Vector::EveryEvent;
    bool operator==(const Convention&) const = default;
};

struct Simulation;

/// A computation and what is drawn on it. A plain value: all results are pure functions of it.
struct Diagram {
    std::string title;
    Table<ProcessId, Process> processes;
    Table<EventId, Event> events; ///< by process, then in local order
    Table<MessageId, Message> messages;
    std::vector<Mark> marks;
    std::optional<std::vector<Channel>> channels; ///< sorted; without it every two processes are connected
    Table<CutId, Cut> cuts;
    Table<SnapshotId, SnapshotPlan> snapshots;
    Table<PredicateId, Predicate> predicates;
    std::vector<Note> notes;
    std::vector<Band> bands;
    std::vector<Decoration> decorations; ///< groups and partitions first
    std::map<Subject, Style> styles;
    std::vector<Cue> cues;
    Table<OperationId, Operation> operations; ///< by process, then in program order
    HistorySettings history;
    Table<BroadcastId, Broadcast> broadcasts;
    std::vector<Act> acts;                        ///< by event, and then in the order in which they count
    std::shared_ptr<const Simulation> simulation; ///< if a protocol has made the events
    Convention convention;
    View view;
    Look look;
    bool valuesShown = true;       ///< the figure shows what each event assigns
    bool timesAreReadings = false; ///< some time is written like 3:05

    // Derived from the above by `connect` in causality/order.h.
    Groups<EventId, MessageId> sentAt;
    Groups<EventId, MessageId> receivedAt;
    Groups<EventId, MessageId> awaitedAt; ///< of those, only the last that each process sent
    std::vector<EventId> order;           ///< every event after all that happened before it

    Table<EventId, EventId> partners; ///< empty if there is no rendezvous

    /// The other event of its rendezvous, or none.
    EventId partnerOf(EventId e) const { return partners.empty() || !e ? EventId() : partners[e]; }
    std::span<const Act> actsAt(EventId e) const;
    IdRange<OperationId> operationsOf(ProcessId process) const;
    ProcessId processOf(EventId e) const { return events[e].process; }
    const Style& styleOf(Subject subject) const;
    ProcessId senderOf(MessageId m) const { return processOf(messages[m].send); }
    Channel channelOf(MessageId m) const { return {senderOf(m), messages[m].receiver}; }
    /// The event's place in its process, from 1.
    int indexOf(EventId e) const { return e.value - processes[processOf(e)].events.first.value + 1; }
    /// The process's event with that index, or none.
    EventId eventAt(ProcessId p, int index) const {
        return index >= 1 && index <= processes[p].events.size() ? processes[p].events.first + (index - 1) : EventId();
    }
    EventId previous(EventId e) const { return eventAt(processOf(e), indexOf(e) - 1); }
    EventId next(EventId e) const { return eventAt(processOf(e), indexOf(e) + 1); }
};

/// The id of the item called `name`, or none.
template <class I, class T> I findNamed(const Table<I, T>& table, std::string_view name) {
    for (const I id : table.ids())
        if (table[id].name == name) return id;
    return {};
}

Position positionOf(const Diagram& diagram, ProcessId process, const Moment& moment);

/// Every channel between two different processes, sorted.
std::vector<Channel> channelsOf(const Diagram& diagram);
bool hasChannel(const Diagram& diagram, Channel channel);

/// The one that a message on a channel meets if it is sent at that time, or null.
const Decoration* partitionOn(const Diagram& diagram, Channel channel, double time);

/// A stretch on which a process is down: from a crash up to its recovery, if there is one.
struct Outage {
    int mark = 0; ///< the crash, as an index into `marks`
    Position from;
    std::optional<Position> until;
    bool contains(const Position& position) const { return from <= position && (!until || position < *until); }
};
Table<ProcessId, std::vector<Outage>> outagesOf(const Diagram& diagram);
bool isDown(const Diagram& diagram, ProcessId process, Position position);

/// As written: "a -> d", "a -> P2 lost", "a -> d #2".
std::string messageName(const Diagram& diagram, MessageId message);
/// "A.2"
std::string operationName(const Diagram& diagram, OperationId operation);
/// Puts the acts in their order: at one event the deliveries of other messages, the broadcast, and its own delivery.
void sortActs(Diagram& diagram);
/// As written: "P1 -> P2".
std::string channelName(const Diagram& diagram, Channel channel);

/// Appends the next event of a process, named `PROCESS.N`. Processes must get their events one after the other.
EventId appendEvent(Diagram& diagram, ProcessId process, std::string label = {});

} // namespace lightcone
