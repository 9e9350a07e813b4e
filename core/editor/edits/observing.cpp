#include "core/editor/edits/observing.h"

#include "core/editor/edits/drawing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/fresh_names.h"
#include "core/model/names.h"
#include "core/text/scanner.h"
#include "core/text/spelling.h"
#include "core/theory/lattice/outcomes.h"

#include <algorithm>

namespace lightcone {
namespace {

std::string startWords(const Diagram& diagram, ProcessId process, const Moment& moment) {
    return diagram.processes[process].name + ' ' + spellMoment(diagram, moment);
}

std::string channelWords(const Diagram& diagram, const std::set<Channel>& channels) {
    std::vector<std::string> words;
    for (const Channel& channel : channels) {
        if (!channels.contains({channel.to, channel.from})) words.push_back(channelName(diagram, channel));
        else if (channel.from < channel.to)
            words.push_back(diagram.processes[channel.from].name + " <-> " + diagram.processes[channel.to].name);
    }
    return join(words, ", ");
}

/// Takes the channels that are not wanted out of the lists, and returns those that are wanted but not listed.
std::set<Channel> pruneChannels(Patch& patch, const Document& document, const std::set<Channel>& wanted) {
    std::map<Place, Channel> listed;
    for (const Mention& mention : document.sources.mentions) {
        if (document.statementAt(mention.place).keyword != Keyword::Channels) continue;
        Channel& channel = listed[mention.place];
        (mention.span == document.partAt(mention.place).name ? channel.from : channel.to) = mention.subject.process();
    }
    std::set<Channel> missing = wanted;
    for (const auto& [place, channel] : listed) {
        const Part& part = document.partAt(place);
        const Channel back{channel.to, channel.from};
        const bool both = static_cast<bool>(Scanner(document.text, part.word).doubleArrow());
        const bool keepsBack = both && wanted.contains(back);
        if (wanted.contains(channel)) missing.erase(channel);
        if (keepsBack) missing.erase(back);

        if (!wanted.contains(channel) && !keepsBack)
            patch.removeItem(place, place.statement != document.lastStatement(Keyword::Channels).statement);
        else if (!wanted.contains(channel)) patch.replace(part.whole, channelName(document.diagram, back));
        else if (both && !keepsBack) patch.replace(part.word, "->");
    }
    return missing;
}

Moment fifoMoment(const Document& document, SnapshotId snapshot, Channel channel, const Moment& wanted) {
    const Diagram& diagram = document.diagram;
    const auto& sender = document.analysis.snapshots[snapshot].recording.locals[channel.from];
    if (!sender) return wanted;
    const Position asked = positionOf(diagram, channel.to, wanted);
    const Position allowed =
        keepFifo(diagram, neighboursOf(diagram, channel.from, sender->position.gap)[channel.to], asked);
    if (allowed == asked) return wanted;
    return allowed < asked ? Moment::before(diagram.eventAt(channel.to, allowed.gap + 1))
                           : Moment::after(diagram.eventAt(channel.to, std::max(allowed.gap, 1)));
}

/// A channel stands here once for each message that overtakes its marker, or is overtaken by it.
std::multiset<Channel> markersOutOfOrder(const Document& document, SnapshotId snapshot) {
    std::multiset<Channel> channels;
    for (const BrokenAssumption& broken :
         brokenAssumptions(document.diagram, document.analysis.delivery, document.analysis.snapshots[snapshot]))
        if (broken.kind <= BrokenAssumption::Kind::MarkerOvertaken) channels.insert(broken.channel);
    return channels;
}

std::string spellPin(const Diagram& diagram, SnapshotId snapshot, Channel channel, const Moment& moment) {
    return "marker " + diagram.snapshots[snapshot].name + ": " + channelName(diagram, channel) + ' ' +
           spellMoment(diagram, moment);
}

} // namespace

Change addCut(const Document& document, const Frontier& frontier) {
    const Diagram& diagram = document.diagram;
    Patch patch(document);
    patch.addStatement(Keyword::Cut, spellCut(diagram, FreshNames(diagram.cuts).numbered("C"), frontier));
    return commit(patch, CutId(diagram.cuts.size()));
}

void nameInCut(Patch& patch, const Document& document, CutId cut, const std::map<ProcessId, EventId>& lasts) {
    const Diagram& diagram = document.diagram;
    const int statement = document.sources.cuts[cut].statement;
    if (lasts.empty()) return;
    std::map<ProcessId, Mention> named;
    for (const Mention& mention : document.sources.mentions)
        if (mention.place.statement == statement && mention.subject.event())
            named.emplace(diagram.processOf(mention.subject.event()), mention);

    std::vector<std::pair<ProcessId, EventId>> added;
    std::vector<Mention> removed;
    for (const auto& [p, last] : lasts) {
        const auto old = named.find(p);
        if (old == named.end()) {
            if (last) added.emplace_back(p, last);
        } else if (!last) {
            removed.push_back(old->second);
        } else if (old->second.subject != last) {
            patch.replace(old->second.span, diagram.events[last].name);
        }
    }
    for (; !added.empty() && !removed.empty(); added.pop_back(), removed.pop_back())
        patch.replace(removed.back().span, diagram.events[added.back().second].name);
    for (const Mention& mention : removed) patch.removeItem(mention.place);
    for (const auto& [p, last] : added) {
        const auto following = named.upper_bound(p);
        patch.insertItem(
            {statement, following == named.end() ? static_cast<int>(named.size()) : following->second.place.item},
            diagram.events[last].name);
    }
}

Change setFrontier(const Document& document, CutId cut, const Frontier& frontier) {
    if (!isWritten(document, cut)) return refuseSimulated();
    std::map<ProcessId, EventId> lasts;
    for (const ProcessId p : frontier.ids()) lasts[p] = document.diagram.eventAt(p, frontier[p]);
    Patch patch(document);
    nameInCut(patch, document, cut, lasts);
    return commit(patch, cut);
}

Change addSnapshot(const Document& document, ProcessId initiator, const Moment& moment) {
    const Diagram& diagram = document.diagram;
    const std::string line =
        "snapshot " + FreshNames(diagram.snapshots).numbered("S") + ": " + startWords(diagram, initiator, moment);
    Patch patch(document);
    const int last =
        std::max(document.lastStatement(Keyword::Snapshot), document.lastStatement(Keyword::Marker)).statement;
    if (last >= 0) patch.addStatementAfter(last, line);
    else patch.addStatement(Keyword::Snapshot, line);
    return commit(patch, SnapshotId(diagram.snapshots.size()));
}

Change setStart(const Document& document, SnapshotId snapshot, ProcessId process, const Moment& moment) {
    const Subject recording{Subject::Kind::Recording, snapshot.value, process.value};
    const Place line = placeOf(document, snapshot);
    Patch patch(document);
    if (const Place start = placeOf(document, recording); start.statement >= 0)
        setMoment(patch, document, start, moment);
    else
        patch.insertItem({line.statement, document.statementAt(line).itemCount},
                         startWords(document.diagram, process, moment), ", ");
    return commit(patch, recording);
}

Change setDelay(const Document& document, SnapshotId snapshot, double delay) {
    Patch patch(document);
    patch.setEntry(placeOf(document, snapshot), "delay", formatTime(delay));
    return commit(patch, snapshot);
}

bool couldRecord(const Diagram& diagram, SnapshotId snapshot, const Frontier& cut) {
    return canJudgeOutcomes(diagram) &&
           SnapshotOutcomes(diagram, diagram.snapshots[snapshot]).reach(viewOf(cut)) != SnapshotOutcomes::Reach::Never;
}

Change pinToRecord(const Document& document, SnapshotId snapshot, const Frontier& cut) {
    const Diagram& diagram = document.diagram;
    const auto& places = document.sources.snapshots[snapshot];
    Patch patch(document);
    for (const Place pin : places.pins) patch.removeLine(pin.statement);
    for (const auto& [channel, moment] : SnapshotOutcomes(diagram, diagram.snapshots[snapshot]).pinsFor(viewOf(cut)))
        patch.addStatementAfter(places.declaration.statement, spellPin(diagram, snapshot, channel, moment));
    return commit(patch, snapshot);
}

Change pinMarker(const Document& document, SnapshotId snapshot, Channel channel, const Moment& moment) {
    const Diagram& diagram = document.diagram;
    const Subject marker{Subject::Kind::Marker, snapshot.value,
                         markerOn(document.analysis.snapshots[snapshot].run.markers, channel)};
    if (marker.part < 0)
        return refuse(say("there is no channel %1 for a marker to travel on", channelName(diagram, channel)));
    Patch patch(document);
    if (const Place pin = placeOf(document, marker); pin.statement >= 0) {
        setMoment(patch, document, pin, moment);
    } else {
        const auto& places = document.sources.snapshots[snapshot];
        patch.addStatementAfter(places.pins.empty() ? places.declaration.statement : places.pins.back().statement,
                                spellPin(diagram, snapshot, channel, moment));
    }
    return commit(patch, marker);
}

Change pinMarkerKeepingFifo(const Document& document, SnapshotId snapshot, Channel channel, const Moment& wanted) {
    Change change = pinMarker(document, snapshot, channel, fifoMoment(document, snapshot, channel, wanted));
    // The pin can move where processes record, and so which messages the markers must stay between.
    const std::size_t broken = change ? markersOutOfOrder(*change.document, snapshot).size() : 0;
    if (broken > 0 && broken > markersOutOfOrder(document, snapshot).size())
        return refuse(say("there a marker would break FIFO; switch on overtaking to allow that"));
    return change;
}

Change unpinToKeepFifo(const Document& document, SnapshotId snapshot, Change change) {
    if (document.diagram.snapshots[snapshot].pins.empty()) return change;
    const std::multiset<Channel> brokenBefore = markersOutOfOrder(document, snapshot);
    // A freed marker moves its receiver's recording, which can put further pins out of order.
    while (change) {
        const Document& changed = *change.document;
        const std::multiset<Channel> broken = markersOutOfOrder(changed, snapshot);
        const auto& pins = changed.diagram.snapshots[snapshot].pins;
        Patch offending(changed);
        Patch all(changed);
        for (std::size_t i = 0; i < pins.size(); ++i) {
            if (brokenBefore.contains(pins[i].channel)) continue;
            const int statement = changed.sources.snapshots[snapshot].pins[i].statement;
            all.removeStatement(statement);
            if (broken.contains(pins[i].channel)) offending.removeStatement(statement);
        }
        if (offending.empty()) break;
        // The pins that are left may have their markers arrive before they are sent. Then they go too.
        const Change freed = commit(offending, change.subject);
        change = freed ? freed : commit(all, change.subject);
    }
    return change;
}

Change setChannels(const Document& document, std::vector<Channel> channels) {
    const Diagram& diagram = document.diagram;
    std::erase_if(channels, [](Channel channel) { return channel.from == channel.to; });
    const std::set<Channel> wanted(channels.begin(), channels.end());
    for (const MessageId m : diagram.messages.ids())
        if (const Channel channel = diagram.channelOf(m); channel.from != channel.to && !wanted.contains(channel))
            return refuse(say("%1 needs the channel %2", messageTitle(diagram, m), channelTitle(diagram, channel)));

    Patch patch(document);
    for (const SnapshotId s : diagram.snapshots.ids())
        for (std::size_t i = 0; i < diagram.snapshots[s].pins.size(); ++i)
            if (!wanted.contains(diagram.snapshots[s].pins[i].channel))
                patch.removeStatement(document.sources.snapshots[s].pins[i].statement);

    const std::int64_t count = diagram.processes.size();
    if (std::ssize(wanted) == count * (count - 1)) {
        // That is the default, which also connects processes added later.
        for (int i = 0; i < std::ssize(document.syntax.statements); ++i)
            if (document.syntax.statements[i].keyword == Keyword::Channels) patch.removeStatement(i);
        return commit(patch);
    }
    const std::string missing = channelWords(diagram, pruneChannels(patch, document, wanted));
    if (!diagram.channels) {
        patch.addStatement(Keyword::Channels, missing.empty() ? "channels" : "channels " + missing);
        return commit(patch);
    }
    const Document pruned = resolveDocument(patch.result());
    Patch addition(pruned);
    const Place last = pruned.lastStatement(Keyword::Channels);
    if (!missing.empty()) addition.insertItem({last.statement, pruned.statementAt(last).itemCount}, missing, ", ");
    return commit(addition);
}

Change toggleChannel(const Document& document, Channel channel) {
    std::vector<Channel> channels = channelsOf(document.diagram);
    if (std::erase(channels, channel) == 0) channels.push_back(channel);
    return setChannels(document, std::move(channels));
}

} // namespace lightcone
