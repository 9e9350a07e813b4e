#include "core/lab/document/checks.h"

#include "core/model/limits.h"
#include "core/model/names.h"
#include "core/theory/analysis/broken_assumptions.h"
#include "core/theory/causality/order.h"

#include <algorithm>

namespace lightcone {
namespace {

void add(Document& document, Severity severity, Span span, std::string message) {
    document.diagnostics.push_back({severity, span, std::move(message)});
}

std::string chainText(const Diagram& diagram, const std::vector<EventId>& events) {
    constexpr std::ptrdiff_t most = 200;
    if (std::ssize(events) <= most) return join(eventNames(diagram, events), " → ");
    return say("%1 → (%2 more)", join(eventNames(diagram, {events.begin(), events.begin() + most}), " → "),
               std::ssize(events) - most);
}

/// The error goes to the message that is written last, as the one most likely to have closed the cycle.
void reportCycle(Document& document, const Cycle& cycle) {
    const Diagram& diagram = document.diagram;
    MessageId last;
    for (std::size_t i = 0; i < cycle.size(); ++i)
        last = std::max(last, hopBetween(diagram, cycle[i], cycle[(i + 1) % cycle.size()]));
    const std::string& first = diagram.events[cycle.front()].name;
    std::vector<MessageId> stuck;
    for (const EventId e : cycle)
        if (const EventId partner = diagram.partnerOf(e))
            if (const MessageId m = hopBetween(diagram, e, partner);
                stuck.size() < 200 && std::ranges::count(stuck, m) == 0)
                stuck.push_back(m);
    if (!stuck.empty())
        return add(document, Severity::Error, spanOf(document, std::ranges::max(stuck)),
                   stuck.size() > 1
                       ? say("deadlock: the rendezvous %1 wait for each other, in the cycle %2 → %3",
                             listOf(wordsFor(stuck, [&](MessageId m) { return messageName(diagram, m); })),
                             chainText(diagram, cycle), first)
                       : say("deadlock: the rendezvous %1 waits for what must follow it, in the cycle %2 → %3",
                             messageName(diagram, stuck[0]), chainText(diagram, cycle), first));
    add(document, Severity::Error, spanOf(document, last),
        say("causal cycle: %1 → %2, so %2 would happen before itself", chainText(diagram, cycle), first));
}

void reportConflict(Document& document, const TimeConflict& conflict) {
    const Diagram& diagram = document.diagram;
    const auto time = [&](double t) { return formatTime(t, diagram.timesAreReadings); };
    const Event& event = diagram.events[conflict.event];
    const Event& cause = diagram.events[conflict.cause];
    add(document, Severity::Warning, document.partAt(document.sources.events[conflict.event]).time,
        say(diagram.partnerOf(conflict.event) == conflict.cause
                ? "%1 cannot have the time %2, as it meets %3 at %4; it gets the time %5"
                : "%1 cannot have the time %2, as it follows %3 at %4; it gets the time %5",
            event.name, time(conflict.given), cause.name, time(cause.time), time(event.time)));
}

void reportPinCycle(Document& document, SnapshotId id, const PinCycle& cycle) {
    const Diagram& diagram = document.diagram;
    const Subject marker{Subject::Kind::Marker, id.value,
                         markerOn(document.analysis.snapshots[id].run.markers, cycle.channel)};
    const Span pin = spanOf(document, marker);
    std::string message = say("causal cycle: pinned here, the marker on %1 would arrive before it is sent",
                              channelName(diagram, cycle.channel));
    if (!cycle.events.empty()) message = say("%1, by way of %2", message, chainText(diagram, cycle.events));
    add(document, Severity::Error, pin ? pin : spanOf(document, id), std::move(message));
}

/// False if an event of a rendezvous takes part in another message.
bool checkRendezvous(Document& document) {
    Diagram& diagram = document.diagram;
    if (std::ranges::none_of(diagram.messages, &Message::rendezvous)) return true;
    Table<EventId, int> uses(diagram.events.size());
    for (const Message& message : diagram.messages)
        for (const EventId e : {message.send, message.receive})
            if (e) ++uses[e];
    bool sound = true;
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        if (!message.rendezvous || (uses[message.send] == 1 && uses[message.receive] == 1)) continue;
        add(document, Severity::Error, spanOf(document, m),
            say("%1 takes part in another message too, but the events of a rendezvous take part in no other",
                diagram.events[uses[message.send] > 1 ? message.send : message.receive].name));
        sound = false;
    }
    return sound;
}

} // namespace

void orderEvents(Document& document) {
    Diagram& diagram = document.diagram;
    if (!checkRendezvous(document)) return;
    const std::vector<Cycle> cycles = connect(diagram);
    for (const Cycle& cycle : cycles) reportCycle(document, cycle);
    document.ordered = cycles.empty();
    if (!document.ordered) return;
    for (const TimeConflict& conflict : settleTimes(diagram)) reportConflict(document, conflict);
    for (const MessageId m : diagram.messages.ids()) {
        Message& message = diagram.messages[m];
        if (!message.lostAt || *message.lostAt >= diagram.events[message.send].time) continue;
        add(document, Severity::Warning, document.partAt(document.sources.messages[m]).time,
            say("a message cannot be lost before it is sent; this time is ignored"));
        message.lostAt.reset();
    }
}

bool observationsWithinLimit(Document& document) {
    int count = 0;
    for (const Statement& statement : document.syntax.statements) {
        const bool observes = statement.keyword >= Keyword::Cut && statement.keyword != Keyword::Marker;
        if (!observes || ++count <= limits::observations) continue;
        add(document, Severity::Error, statement.head.name,
            say("there are more cuts, snapshots and predicates than the limit of %1", limits::observations));
        return false;
    }
    return true;
}

bool withinLimits(Document& document) {
    const Diagram& diagram = document.diagram;
    const std::int64_t processes = diagram.processes.size();
    if (processes * diagram.events.size() > limits::vectorEntries) {
        add(document, Severity::Error, spanOf(document, ProcessId(0)),
            say("%1 events on %2 processes are past the limit of %3 for events times processes", diagram.events.size(),
                processes, limits::vectorEntries));
        return false;
    }
    const std::int64_t channels = diagram.channels ? std::ssize(*diagram.channels) : processes * (processes - 1);
    if (channels * diagram.snapshots.size() > limits::snapshotChannels) {
        add(document, Severity::Error, spanOf(document, SnapshotId(0)),
            say("snapshots over %1 channels in all are past the limit of %2; list fewer with 'channels'",
                channels * diagram.snapshots.size(), limits::snapshotChannels));
        return false;
    }
    const std::int64_t observations = diagram.cuts.size() + diagram.snapshots.size();
    if (observations * std::max(diagram.events.size(), diagram.messages.size()) > limits::observedEvents) {
        add(document, Severity::Error,
            spanOf(document, diagram.cuts.empty() ? Subject(SnapshotId(0)) : Subject(CutId(0))),
            say("%1 cuts and snapshots, each over all events and messages, are past the limit of %2 for their product",
                observations, limits::observedEvents));
        return false;
    }
    return true;
}

void checkOutages(Document& document) {
    const Diagram& diagram = document.diagram;
    const auto& broken = document.syntax.broken;
    if (diagram.marks.empty() || broken.contains(Keyword::Recover)) return;
    const auto outages = outagesOf(diagram);
    for (const ProcessId p : diagram.processes.ids()) {
        for (const Outage& outage : outages[p]) {
            const int last = outage.until ? outage.until->gap : diagram.processes[p].events.size();
            for (int index = outage.from.gap + 1; index <= last; ++index) {
                const EventId e = diagram.eventAt(p, index);
                add(document, Severity::Error,
                    isWritten(document, e) ? document.partAt(document.sources.events[e]).name
                                           : spanOf(document, {Subject::Kind::Mark, outage.mark}),
                    say("%1 cannot happen, because %2 has crashed by then", diagram.events[e].name,
                        diagram.processes[p].name));
            }
        }
    }
    for (int index = 0; const Mark& mark : diagram.marks) {
        const Position position = positionOf(diagram, mark.process, mark.moment);
        const std::vector<Outage>& own = outages[mark.process];
        const auto ended = std::partition_point(own.begin(), own.end(),
                                                [&](const Outage& o) { return o.until && *o.until < position; });
        if (mark.kind == Mark::Kind::Recover && !broken.contains(Keyword::Crash) &&
            (ended == own.end() || ended->until != position))
            add(document, Severity::Warning, spanOf(document, {Subject::Kind::Mark, index}),
                say("%1 recovers here without having crashed", diagram.processes[mark.process].name));
        ++index;
    }
}

void checkPartitions(Document& document) {
    const Diagram& diagram = document.diagram;
    if (diagram.decorations.empty()) return;
    for (const MessageId m : diagram.messages.ids())
        if (const Message& message = diagram.messages[m];
            message.receive && partitionOn(diagram, diagram.channelOf(m), diagram.events[message.send].time))
            add(document, Severity::Warning, spanOf(document, m),
                say("%1 is sent across a partition, and yet it is received", messageName(diagram, m)));
}

void checkSnapshots(Document& document) {
    const auto& broken = document.syntax.broken;
    if (broken.contains(Keyword::Snapshot) || broken.contains(Keyword::Channels)) return;
    const bool sound = document.ok();
    for (const SnapshotId id : document.diagram.snapshots.ids()) {
        if (const auto& cycle = document.analysis.snapshots[id].run.cycle) {
            reportPinCycle(document, id, *cycle);
        } else if (sound) {
            for (const Sentence& sentence : describeAssumptions(document.diagram, document.analysis, id))
                add(document, Severity::Warning, document.partAt(placeOf(document, id)).name,
                    say("snapshot %1: %2", document.diagram.snapshots[id].name, sentence.text));
        }
    }
}

} // namespace lightcone
