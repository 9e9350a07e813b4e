#include "core/editor/edits/retiming.h"

#include "core/editor/edits/drawing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/wording.h"
#include "core/theory/lattice/runs.h"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <algorithm>

namespace lightcone {
namespace {

/// Ties the moments that are written as times to their neighbouring events.
Patch anchorMoments(const Document& document) {
    const Diagram& diagram = document.diagram;
    Patch patch(document);
    const auto anchor = [&](Place place, ProcessId process, const Moment& moment, bool toNext = false) {
        if (moment.kind != Moment::Kind::At) return;
        const int gap = positionOf(diagram, process, moment).gap;
        const EventId before = diagram.eventAt(process, gap);
        const EventId after = diagram.eventAt(process, gap + 1);
        if (after && (toNext || !before)) setMoment(patch, document, place, Moment::before(after));
        else if (before) setMoment(patch, document, place, Moment::after(before));
    };
    for (int i = 0; const Mark& mark : diagram.marks)
        anchor(document.sources.marks[i++], mark.process, mark.moment, mark.kind == Mark::Kind::Recover);
    for (const SnapshotId s : diagram.snapshots.ids()) {
        for (int i = 0; const auto& start : diagram.snapshots[s].starts)
            anchor(document.sources.snapshots[s].starts[i++], start.process, start.moment);
        for (int i = 0; const auto& pin : diagram.snapshots[s].pins)
            anchor(document.sources.snapshots[s].pins[i++], pin.channel.to, pin.moment);
    }
    for (const Place message : document.sources.messages) patch.setTime(message, std::nullopt);
    return patch;
}

} // namespace

Change tidy(const Document& document) {
    if (document.diagram.simulation) return refuseSimulated();
    Patch patch = anchorMoments(document);
    for (const Place event : document.sources.events) patch.setTime(event, std::nullopt);
    return commit(patch);
}

Change retime(const Document& document, const std::vector<EventId>& run) {
    if (document.diagram.simulation) return refuseSimulated();
    const Diagram& diagram = document.diagram;
    if (std::ssize(run) != diagram.events.size() || checkOrder(diagram, run))
        return refuse(say("only a whole run can give the times"));
    Table<ProcessId, double> last(diagram.processes.size());
    Patch patch = anchorMoments(document);
    EventId met;
    for (double time = 0; const EventId e : run) {
        const EventId partner = diagram.partnerOf(e);
        if (!partner || std::exchange(met, e) != partner)
            time = std::max(
                {time + 0.5, last[diagram.processOf(e)] + 1, partner ? last[diagram.processOf(partner)] + 1 : 0});
        last[diagram.processOf(e)] = time;
        patch.setTime(document.sources.events[e], time);
    }
    return commit(patch);
}

Change shuffle(const Document& document, std::uint32_t seed) {
    if (document.diagram.simulation) return refuseSimulated();
    const Diagram& diagram = document.diagram;
    boost::random::mt19937 random(seed);
    const auto quarters = [&](int least, int most) {
        return boost::random::uniform_int_distribution<>(least, most)(random) / 4.0;
    };

    // Some processes are slow throughout, or concurrent events would seldom change places.
    Table<ProcessId, int> slowest;
    while (slowest.size() < diagram.processes.size()) slowest.add(static_cast<int>(quarters(3, 9) * 4));
    Table<EventId, double> times(diagram.events.size());
    Patch patch = anchorMoments(document);
    for (const EventId e : diagram.order) {
        const EventId previous = diagram.previous(e);
        times[e] = previous ? times[previous] + quarters(3, slowest[diagram.processOf(e)]) : quarters(3, 10);
        for (const MessageId m : diagram.receivedAt[e])
            times[e] = std::max(times[e], times[diagram.messages[m].send] + quarters(2, 6));
        if (const EventId partner = diagram.partnerOf(e); partner && !diagram.receivedAt[e].empty())
            times[e] = times[partner];
        else if (partner && diagram.previous(partner))
            times[e] = std::max(times[e], times[diagram.previous(partner)] + 0.75);
        patch.setTime(document.sources.events[e], times[e]);
    }
    return commit(patch);
}

} // namespace lightcone
