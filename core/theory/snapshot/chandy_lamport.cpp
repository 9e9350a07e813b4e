#include "core/theory/snapshot/chandy_lamport.h"

#include "core/theory/states/variables.h"

#include <algorithm>

namespace lightcone {
namespace {

/// A message to oneself needs no marker: the process knows which of them are in flight.
void recordOwnMessages(const Diagram& diagram, ProcessId p, int gap, Recording& recording) {
    std::vector<std::pair<int, MessageId>> byArrival;
    for (int index = 1; index <= gap; ++index) {
        for (const MessageId m : diagram.sentAt[diagram.eventAt(p, index)]) {
            const Message& message = diagram.messages[m];
            if (message.receiver != p || message.fate == Fate::Lost) continue;
            const int arrival = message.receive ? diagram.indexOf(message.receive) : diagram.events.size() + 1;
            if (arrival > gap) byArrival.emplace_back(arrival, m);
        }
    }
    std::sort(byArrival.begin(), byArrival.end());
    for (const auto& entry : byArrival) recording.channels[{p, p}].push_back(entry.second);
}

/// For a process that never records, every event counts as coming before.
bool beforeRecording(const Diagram& diagram, const Recording& recording, EventId event) {
    const auto& local = recording.locals[diagram.processOf(event)];
    return !local || diagram.indexOf(event) <= local->position.gap;
}

} // namespace

Recording record(const Diagram& diagram, const MarkerRun& run, std::size_t count) {
    Recording recording{
        decltype(Recording::locals)(diagram.processes.size()), {}, std::vector<bool>(run.markers.size())};
    // After the last start or marker, only a channel whose marker never arrives can still change.
    const auto arrived = [](const Marker& marker) { return marker.fate == Marker::Fate::Arrived; };
    if (std::all_of(run.markers.begin(), run.markers.end(), arrived))
        count = std::min<std::size_t>(
            count, run.history.rend() - std::find_if(run.history.rbegin(), run.history.rend(), [](const Happening& h) {
                       return h.kind != Happening::Kind::Event;
                   }));
    for (const Happening& now : std::span(run.history).first(count)) {
        // At its start or its first marker, a process records its variables.
        if (now.records) {
            recording.locals[now.process] = {now.position, variablesAfter(diagram, now.process, now.position.gap)};
            recordOwnMessages(diagram, now.process, now.position.gap, recording);
        }
        // A marker ends the recording of its channel.
        if (now.kind == Happening::Kind::Marker)
            recording.closed[now.index] = run.markers[now.index].fate == Marker::Fate::Arrived;
        // A message that arrives between the two belongs to the channel's state.
        if (now.kind == Happening::Kind::Event) {
            for (const MessageId m : diagram.receivedAt[EventId(now.index)]) {
                const int marker = markerOn(run.markers, diagram.channelOf(m));
                if (marker >= 0 && recording.isRecording(run.markers[marker], marker))
                    recording.channels[diagram.channelOf(m)].push_back(m);
            }
        }
    }
    return recording;
}

Totals totalsOf(const Diagram& diagram, const Recording& recording) {
    Totals totals;
    for (const auto& local : recording.locals)
        if (local) addNumbers(totals.inProcesses, local->variables);
    for (const auto& entry : recording.channels)
        for (const MessageId m : entry.second) addNumbers(totals.inChannels, diagram.messages[m].amounts);
    totals.overall = totals.inProcesses;
    addNumbers(totals.overall, totals.inChannels);
    return totals;
}

Snapshot takeSnapshot(const Diagram& diagram, const SnapshotPlan& plan) {
    Snapshot snapshot;
    snapshot.run = runMarkers(diagram, plan);
    snapshot.recording = record(diagram, snapshot.run, snapshot.run.history.size());
    const Recording& recording = snapshot.recording;
    const auto all = [](const auto& items) {
        return std::all_of(items.begin(), items.end(), [](const auto& item) { return static_cast<bool>(item); });
    };
    snapshot.complete = all(recording.locals) && all(recording.closed);

    Table<MessageId, bool> inChannel(diagram.messages.size());
    for (const auto& entry : recording.channels)
        for (const MessageId m : entry.second) inChannel[m] = true;
    for (const MessageId m : diagram.messages.ids()) {
        const Message& message = diagram.messages[m];
        if (!recording.locals[diagram.senderOf(m)]) continue;
        const bool sent = beforeRecording(diagram, recording, message.send);
        const bool received = message.receive && beforeRecording(diagram, recording, message.receive);
        if ((message.rendezvous ? received != sent : received && !sent) && recording.locals[message.receiver])
            snapshot.orphans.push_back(m);
        else if (sent && !received && !inChannel[m]) snapshot.missed.push_back(m);
        else if (!sent && inChannel[m]) snapshot.surplus.push_back(m);
    }
    return snapshot;
}

} // namespace lightcone
