#include "core/teaching/explain/snapshot_story.h"

#include "core/model/names.h"
#include "core/theory/states/variables.h"

#include <algorithm>
#include <set>

namespace lightcone {
namespace {

enum MarkerRule { Initiate, FirstMarker, RecordMessage, LaterMarker };

class Narrator {
public:
    Narrator(const Diagram& diagram, const Snapshot& snapshot, SnapshotId id)
        : diagram_(diagram), snapshot_(snapshot), id_(id), recorded_(diagram.processes.size()),
          targets_(diagram.processes.size()), orphans_(snapshot.orphans.begin(), snapshot.orphans.end()),
          missed_(snapshot.missed.begin(), snapshot.missed.end()) {
        for (const Marker& marker : snapshot.run.markers)
            targets_[marker.channel.from].push_back(name(marker.channel.to));
        for (const auto& [channel, messages] : snapshot.recording.channels)
            if (channel.from != channel.to) inChannels_.insert(messages.begin(), messages.end());
    }

    std::vector<Step> tell() {
        for (const Happening& now : snapshot_.run.history) {
            ++progress_;
            if (now.kind == Happening::Kind::Start) tellStart(now);
            else if (now.kind == Happening::Kind::Marker) tellMarker(now);
            else
                for (const MessageId m : diagram_.receivedAt[EventId(now.index)]) tellMessage(m);
            if (now.records) recorded_[now.process] = true;
        }
        return std::move(steps_);
    }

private:
    const std::string& name(ProcessId p) const { return diagram_.processes[p].name; }
    Subject recordingOf(ProcessId p) const { return {Subject::Kind::Recording, id_.value, p.value}; }
    void add(std::string text, Tone tone, std::vector<Subject> stressed, int rule = -1) {
        steps_.push_back({std::move(text), tone, std::move(stressed), rule, progress_});
    }

    std::string stateOf(Channel channel) const {
        const auto found = snapshot_.recording.channels.find(channel);
        return found == snapshot_.recording.channels.end() ? "" : listOf(messageTitles(diagram_, found->second));
    }

    std::string records(ProcessId p) const {
        const auto& local = snapshot_.recording.locals[p];
        const std::string state = local && !local->variables.empty() ? valuesText(local->variables) : say("its state");
        const std::string text =
            targets_[p].empty()
                ? say("%1 records %2. It has no channel to send a marker on.", name(p), state)
                : say("%1 records %2 and sends a marker to %3.", name(p), state, listOf(targets_[p], 6));
        const std::string own = stateOf({p, p});
        return own.empty() ? text : text + ' ' + say("It also records %1, in flight to itself.", own);
    }

    void tellStart(const Happening& now) {
        if (now.records)
            add(say("%1 starts the snapshot.", name(now.process)) + ' ' + records(now.process), Tone::Plain,
                {recordingOf(now.process)}, Initiate);
        else if (recorded_[now.process])
            add(say("%1 was to start here, but has recorded already.", name(now.process)), Tone::Plain,
                {recordingOf(now.process)});
        else add(say("%1 was to start here, but has crashed.", name(now.process)), Tone::Wrong, {now.process});
    }

    void tellMarker(const Happening& now) {
        const Marker& marker = snapshot_.run.markers[now.index];
        const Subject subject{Subject::Kind::Marker, id_.value, now.index};
        const std::string& from = name(marker.channel.from);
        const std::string& to = name(marker.channel.to);
        const std::string state = stateOf(marker.channel);
        if (marker.fate == Marker::Fate::Dropped)
            add(say("The marker from %1 finds %2 crashed, and is lost.", from, to), Tone::Wrong, {subject});
        else if (now.records)
            add(say("The marker from %1 is the first to reach %2, so that channel counts as empty.", from, to) + ' ' +
                    records(now.process),
                Tone::Plain, {subject, recordingOf(now.process)}, FirstMarker);
        else if (state.empty())
            add(say("The marker from %1 reaches %2, which has recorded already. Nothing has come on that channel "
                    "since, so it is empty.",
                    from, to),
                Tone::Plain, {subject}, LaterMarker);
        else
            add(say("The marker from %1 reaches %2, which has recorded already. What has come on that channel since is "
                    "its state: %3.",
                    from, to, state),
                Tone::Plain, {subject}, LaterMarker);
    }

    void tellMessage(MessageId m) {
        const bool kept = inChannels_.contains(m);
        if (!kept && !orphans_.contains(m) && !missed_.contains(m)) return;
        const std::string title = diagram_.messages[m].label.empty() ? say("The message %1", messageTitle(diagram_, m))
                                                                     : messageTitle(diagram_, m);
        const std::string& from = name(diagram_.senderOf(m));
        const std::string& to = name(diagram_.messages[m].receiver);
        if (kept)
            add(say("%1 reaches %3 after %3 recorded and before the marker from %2. %3 adds it to that channel's "
                    "state.",
                    title, from, to),
                Tone::Plain, {m}, RecordMessage);
        else if (diagram_.messages[m].rendezvous)
            add(say("%1 is a rendezvous, and only one of %2 and %3 has recorded.", title, from, to), Tone::Wrong, {m});
        else if (orphans_.contains(m))
            add(say("%1 was sent after %2 recorded, but overtakes the marker. %3 will record a receive without its "
                    "send.",
                    title, from, to),
                Tone::Wrong, {m});
        else
            add(say("%1 was sent before %2 recorded, but arrives after the marker. %3 has stopped recording that "
                    "channel, and misses it.",
                    title, from, to),
                Tone::Wrong, {m});
    }

    const Diagram& diagram_;
    const Snapshot& snapshot_;
    SnapshotId id_;
    Table<ProcessId, bool> recorded_;
    Table<ProcessId, std::vector<std::string>> targets_;
    std::set<MessageId> orphans_;
    std::set<MessageId> missed_;
    std::set<MessageId> inChannels_;
    std::vector<Step> steps_;
    std::size_t progress_ = 0;
};

std::string whyIncomplete(const Diagram& diagram, const Snapshot& snapshot) {
    std::vector<std::string> names;
    for (const ProcessId p : diagram.processes.ids())
        if (!snapshot.recording.locals[p]) names.push_back(diagram.processes[p].name);
    if (!names.empty())
        return names.size() == 1 ? say("%1 never records", names[0]) : say("%1 never record", listOf(names));
    for (const Marker& marker : snapshot.run.markers)
        if (marker.fate != Marker::Fate::Arrived) names.push_back(channelTitle(diagram, marker.channel));
    return say("no marker arrives on %1", listOf(names, 4));
}

} // namespace

Story snapshotStory(const Diagram& diagram, const Analysis& analysis, SnapshotId snapshot) {
    Story story{Story::Kind::Snapshot,
                snapshot,
                {},
                {say("To start: record, and send a marker on each channel."),
                 say("First marker: do the same; its channel is empty."),
                 say("Then keep what arrives ahead of a channel's marker."),
                 say("Later marker: what was kept is that channel's state.")},
                Narrator(diagram, analysis.snapshots[snapshot], snapshot).tell()};
    Sentence outcome = describeOutcome(diagram, analysis, snapshot);
    story.steps.push_back(
        {std::move(outcome.text), outcome.tone, {}, -1, analysis.snapshots[snapshot].run.history.size()});
    return story;
}

Sentence describeOutcome(const Diagram& diagram, const Analysis& analysis, SnapshotId snapshot) {
    const Snapshot& result = analysis.snapshots[snapshot];
    const std::string& name = diagram.snapshots[snapshot].name;
    if (result.valid() && !result.surplus.empty())
        return {say("%1 is complete and its cut is consistent, but its channels hold %2, sent only after the sender "
                    "recorded.",
                    name, listOf(messageTitles(diagram, result.surplus), 4)),
                Tone::Wrong,
                {result.surplus.begin(), result.surplus.end()}};
    if (result.valid())
        return {say("%1 is complete and valid: it records a consistent cut and every message in transit.", name),
                Tone::Marker,
                {snapshot}};

    std::vector<std::string> reasons;
    if (!result.complete) reasons.push_back(whyIncomplete(diagram, result));
    if (!result.orphans.empty())
        reasons.push_back(say(diagram.messages[result.orphans[0]].rendezvous
                                  ? "it records only one end of %1, as markers know nothing of a rendezvous"
                                  : "it records %1 as received but not as sent",
                              listOf(messageTitles(diagram, result.orphans), 4)));
    if (!result.missed.empty())
        reasons.push_back(say("it misses %1", listOf(messageTitles(diagram, result.missed), 4)));
    Sentence sentence{result.complete ? say("%1 is complete but not valid: %2.", name, join(reasons, "; "))
                                      : say("%1 is not complete: %2.", name, join(reasons, "; ")),
                      Tone::Wrong,
                      {result.orphans.begin(), result.orphans.end()}};
    sentence.subjects.insert(sentence.subjects.end(), result.missed.begin(), result.missed.end());
    return sentence;
}

Sentences describeTotals(const Diagram& diagram, const Recording& recording, bool finished) {
    const Totals totals = totalsOf(diagram, recording);
    Sentences sentences;
    for (const NamedValue& initial : conservedTotals(diagram)) {
        const auto part = [&](const Values& values) {
            const Value* value = findValue(values, initial.name);
            return value ? *value : Value();
        };
        const std::string sum = valueText(part(totals.inProcesses)) + " + " + valueText(part(totals.inChannels)) +
                                " = " + valueText(part(totals.overall));
        if (!finished) sentences.push_back({say("%1 so far: %2", initial.name, sum), Tone::Plain, {}});
        else if (part(totals.overall) == initial.value)
            sentences.push_back({say("%1: %2, as at the start", initial.name, sum), Tone::Good, {}});
        else
            sentences.push_back(
                {say("%1: %2, but there was %3 at the start", initial.name, sum, valueText(initial.value)),
                 Tone::Wrong,
                 {}});
    }
    return sentences;
}

} // namespace lightcone
