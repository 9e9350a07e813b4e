#include "core/model/limits.h"
#include "core/text/resolver.h"

#include <set>

namespace lightcone {
namespace {

void readCut(Resolver& in, Names& names, Place line, const Statement& statement) {
    Diagram& diagram = in.diagram;
    Cut cut{in.name(statement.head.name), Frontier(diagram.processes.size())};
    const CutId id(names.declare(cut.name, diagram.cuts.size()));
    const bool fresh = id.value == diagram.cuts.size();
    if (fresh) in.mention(statement.head.name, id, line);
    else in.error(statement.head.name, say("there is a cut '%1' already", cut.name));

    in.forItems(line, [&](Place place, const Part& item) {
        const EventId e = in.event(item.name, place);
        if (!e) return;
        const ProcessId p = diagram.processOf(e);
        if (const EventId named = diagram.eventAt(p, cut.frontier[p]))
            in.error(item.name,
                     say("cut %1 names '%2' on %3 already; name only the last included event of each process", cut.name,
                         diagram.events[named].name, diagram.processes[p].name));
        cut.frontier[p] = diagram.indexOf(e);
    });
    if (!fresh) return;
    diagram.cuts.add(std::move(cut));
    in.sources.cuts.add(line);
}

double readDelay(Resolver& in, Span values) {
    double delay = SnapshotPlan().delay;
    constexpr std::string_view keys[] = {"delay"};
    for (const auto& [key, value] : entriesOf(in.document.text, values)) {
        if (in.choice(key, keys) < 0) continue;
        const Value given = valueOf(in.word(value));
        const auto* number = std::get_if<Decimal>(&given);
        if (number && number->toDouble() >= 0 && number->toDouble() <= limits::time) delay = number->toDouble();
        else in.error(value, say("a marker's delay must be a number from 0 to %1", formatTime(limits::time)));
    }
    return delay;
}

void readSnapshot(Resolver& in, Place line, const Statement& statement) {
    SnapshotPlan plan{.name = in.name(statement.head.name), .delay = readDelay(in, statement.head.values)};
    SourceMap::SnapshotPlaces places{line};
    const SnapshotId id(in.snapshots.declare(plan.name, in.diagram.snapshots.size()));
    const bool fresh = id.value == in.diagram.snapshots.size();
    if (fresh) in.mention(statement.head.name, id, line);
    else
        in.error(statement.head.name,
                 say("there is a snapshot '%1' already; for several initiators, list them on one line", plan.name));

    in.forItems(line, [&](Place place, const Part& item) {
        const ProcessId process = in.process(item.name, place);
        const auto moment = in.moment(process, place);
        if (!moment) return in.drop(Keyword::Snapshot);
        plan.starts.push_back({process, *moment});
        places.starts.push_back(place);
    });
    if (!fresh) return;
    in.diagram.snapshots.add(std::move(plan));
    in.sources.snapshots.add(std::move(places));
}

void readPins(Resolver& in) {
    std::set<std::pair<SnapshotId, Channel>> pinned;
    in.forEach({Keyword::Marker}, [&](Place line, const Statement& statement) {
        const Place from{line.statement, 0};
        const Place to{line.statement, 1};
        const SnapshotId snapshot = in.snapshot(statement.head.name, line);
        const Channel channel{in.process(in.document.partAt(from).name, from),
                              in.process(in.document.partAt(to).name, to)};
        const auto moment = in.moment(channel.to, to);
        if (!snapshot || !channel.from || !moment) return;

        const Span words{in.document.partAt(from).name.begin, in.document.partAt(to).name.end};
        if (channel.from == channel.to) return in.error(words, say("a process sends no marker to itself"));
        if (!hasChannel(in.diagram, channel))
            return in.error(words,
                            say("there is no channel %1 for a marker to travel on", channelName(in.diagram, channel)));
        if (!pinned.emplace(snapshot, channel).second)
            return in.error(words, say("the marker on %1 is pinned already", channelName(in.diagram, channel)));
        in.diagram.snapshots[snapshot].pins.push_back({channel, *moment});
        in.sources.snapshots[snapshot].pins.push_back(to);
    });
}

} // namespace

void readObservations(Resolver& in) {
    Names cuts;
    for (const CutId made : in.diagram.cuts.ids()) cuts.declare(in.diagram.cuts[made].name, made.value);
    in.forEach({Keyword::Cut}, [&](Place line, const Statement& statement) { readCut(in, cuts, line, statement); });
    in.forEach({Keyword::Snapshot}, [&](Place line, const Statement& statement) { readSnapshot(in, line, statement); });
    readPins(in);
}

} // namespace lightcone
