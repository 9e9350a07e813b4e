#include "core/editor/edits/drawing.h"
#include "core/editor/edits/observing.h"
#include "core/editor/edits/simulating.h"

#include <algorithm>

namespace lightcone {
namespace {

using Times = std::map<EventId, double>;

/// Shortens a move back in time so that no receive passes a send that stays.
double stopAtSends(const Diagram& diagram, const std::set<EventId>& moved, double shift) {
    for (const EventId e : moved)
        for (const MessageId m : diagram.receivedAt[e])
            if (const EventId send = diagram.messages[m].send; !moved.contains(send))
                shift = std::max(shift, addTimes(diagram.events[send].time, -diagram.events[e].time));
    return shift;
}

double stopShortOfOthers(const Diagram& diagram, const std::set<EventId>& moved, double shift, double grain) {
    const auto lands = [&](EventId e) {
        const EventId there = eventAtTime(diagram, diagram.processOf(e), addTimes(diagram.events[e].time, shift));
        return there && !moved.contains(there);
    };
    while (shift != 0 && std::any_of(moved.begin(), moved.end(), lands))
        shift = shift > 0 ? std::max(0.0, addTimes(shift, -grain)) : std::min(0.0, addTimes(shift, grain));
    return shift;
}

/// Whether `later` learns of `event` through a message, and so must stay behind it.
bool dependsOn(const Document& document, EventId later, EventId event) {
    const auto& sent = document.diagram.sentAt[event];
    return std::any_of(sent.begin(), sent.end(), [&](MessageId m) {
        const EventId receive = document.diagram.messages[m].receive;
        return receive &&
               (receive == later || happenedBefore(document.diagram, document.analysis.vectors, receive, later));
    });
}

/// A process's events in their order after the move.
std::vector<EventId> newOrder(const Document& document, ProcessId process, const Times& times) {
    const Diagram& diagram = document.diagram;
    std::vector<std::pair<double, EventId>> keyed;
    std::vector<EventId> passing;
    for (const EventId e : diagram.processes[process].events) {
        const auto moved = times.find(e);
        double key = moved == times.end() ? diagram.events[e].time : moved->second;
        std::erase_if(passing, [&](EventId mover) { return times.at(mover) < key; });
        if (moved != times.end()) passing.push_back(e);
        else
            for (const EventId mover : passing)
                if (dependsOn(document, e, mover)) key = std::max(key, times.at(mover));
        keyed.emplace_back(key, e);
    }
    std::sort(keyed.begin(), keyed.end());
    std::vector<EventId> order;
    order.reserve(keyed.size());
    for (const auto& entry : keyed) order.push_back(entry.second);
    return order;
}

/// A cut stays between the events that stay. A moved event keeps its side while it is next to the cut.
EventId lastInside(const Diagram& diagram, const std::vector<EventId>& order, int count, const Times& times) {
    EventId last;
    bool adjacent = true;
    for (const EventId e : order) {
        const bool was = diagram.indexOf(e) <= count;
        if (times.contains(e)) adjacent = adjacent && was;
        else if (was) adjacent = true;
        else break;
        if (adjacent) last = e;
    }
    return last;
}

Patch reorder(const Document& document, const Times& times) {
    const Diagram& diagram = document.diagram;
    const auto words = [&](EventId e) { return document.partAt(document.sources.events[e]).whole; };
    Patch patch(document);
    std::set<ProcessId> touched;
    for (const auto& entry : times) touched.insert(diagram.processOf(entry.first));
    Table<CutId, std::map<ProcessId, EventId>> lasts(diagram.cuts.size());
    for (const ProcessId p : touched) {
        const std::vector<EventId> order = newOrder(document, p, times);
        if (std::is_sorted(order.begin(), order.end())) continue;
        for (int index = 1; const EventId e : order)
            patch.replace(words(diagram.eventAt(p, index++)), std::string(words(e).in(document.text)));
        for (const CutId cut : diagram.cuts.ids())
            lasts[cut][p] = lastInside(diagram, order, diagram.cuts[cut].frontier[p], times);
    }
    for (const CutId cut : diagram.cuts.ids()) nameInCut(patch, document, cut, lasts[cut]);
    return patch;
}

} // namespace

Change moveEvents(const Document& document, const std::vector<EventId>& events, double shift, double grain) {
    const Diagram& diagram = document.diagram;
    std::set<EventId> moved(events.begin(), events.end());
    for (const EventId e : events)
        if (diagram.partnerOf(e)) moved.insert(diagram.partnerOf(e));
    if (!std::all_of(events.begin(), events.end(), [&](EventId e) { return drawable(document, diagram.processOf(e)); }))
        return events.size() == 1 ? moveSimulated(document, events[0], shift) : refuseSimulated();
    shift = stopShortOfOthers(diagram, moved, stopAtSends(diagram, moved, shift), grain);
    if (shift == 0 || events.empty()) return commit(Patch(document), events.empty() ? Subject() : events.front());

    Times times;
    for (const EventId e : moved) times[e] = addTimes(diagram.events[e].time, shift);
    const auto attempt = [&](const Patch& patch) {
        Draft draft(document);
        for (const auto& [e, time] : times) draft.place(diagram.events[e].name, time);
        if (!patch.empty()) draft.apply(patch);
        return draft.current().ordered ? std::optional(draft.finish()) : std::nullopt;
    };
    // Where changing places would close a causal cycle, the events keep their order and push instead.
    std::optional<Change> result = attempt(reorder(document, times));
    Change change = result ? std::move(*result) : attempt(Patch(document)).value_or(Change());
    if (change) change.subject = findNamed(change.document->diagram.events, diagram.events[events.front()].name);
    return change;
}

} // namespace lightcone
