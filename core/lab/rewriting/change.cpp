#include "core/lab/rewriting/change.h"

#include "core/lab/document/revision.h"
#include "core/text/name_table.h"
#include "core/text/scanner.h"
#include "core/theory/causality/order.h"

#include <algorithm>
#include <unordered_map>

namespace lightcone {
namespace {

/// An event that is pushed stays this far ahead of the one that pushes it, or as far as it was if that is less.
constexpr double pushDistance = 0.5;

Change checked(Document document, Subject subject) {
    completeDocument(document);
    if (const Diagnostic* error = document.firstError()) return refuse(error->message);
    return {std::make_shared<const Document>(std::move(document)), {}, subject};
}

/// What the text gives an event before any conflict is settled. `unwritten` is its time without an `@`.
double timeAsWritten(const Document& document, EventId e, double unwritten) {
    const Event& event = document.diagram.events[e];
    if (const Span overruled = event.timed ? Span() : document.partAt(document.sources.events[e]).time)
        if (const auto given = timeOf(overruled.in(document.text))) return given->toDouble();
    const EventId partner = document.diagram.partnerOf(e);
    return event.timed || (partner && document.diagram.events[partner].timed) ? event.time : unwritten;
}

} // namespace

Change commit(const Patch& patch, Subject subject) {
    std::string text = patch.result();
    if (auto revised = reviseObservations(patch.document(), text))
        return {std::make_shared<const Document>(std::move(*revised)), {}, subject};
    return checked(resolveDocument(std::move(text)), subject);
}

Table<EventId, std::optional<double>> Draft::oldTimes() const {
    const auto& before = original_.diagram.events;
    const auto& now = current().diagram.events;
    Table<EventId, std::optional<double>> was(now.size());
    const auto stayed = [&](EventId e) {
        return before.ids().contains(e) && now.ids().contains(e) && before[e].name == now[e].name;
    };
    Names shifted;
    for (const EventId e : before.ids())
        if (stayed(e)) was[e] = before[e].time;
        else shifted.declare(before[e].name, e.value);
    for (const EventId e : now.ids())
        if (const EventId old(was[e] ? -1 : shifted.find(now[e].name)); old) was[e] = before[old].time;
    return was;
}

Patch Draft::keepTimes() const {
    const Document& document = current();
    const Diagram& diagram = document.diagram;
    const auto was = oldTimes();
    // These become the wanted ones as the walk goes, so `defaultTime` tells what no `@` would give.
    Table<EventId, double> times;
    times.reserve(diagram.events.size());
    for (const Event& event : diagram.events) times.add(event.time);
    Patch patch(document);
    for (const EventId e : diagram.order) {
        const Place place = document.sources.events[e];
        if (place.statement < 0) continue;
        const Event& event = diagram.events[e];
        const double unwritten = defaultTime(diagram, e, times);
        const auto placed = placed_.find(event.name);
        double time = placed != placed_.end() ? placed->second : was[e].value_or(unwritten);

        const auto stayBehind = [&](EventId cause, bool strictly) {
            const double earliest = times[cause];
            const bool pushes =
                placed == placed_.end() && was[e] && was[cause] && earliest > *was[cause] && *was[e] > *was[cause];
            if (pushes)
                time = std::max(time, addTimes(earliest, std::min(pushDistance, addTimes(*was[e], -*was[cause]))));
            else if (time < earliest || (strictly && time == earliest))
                time = addTimes(earliest, strictly ? pushDistance : 0);
        };
        const EventId partner = diagram.partnerOf(e);
        if (const EventId before = partner ? diagram.previous(partner) : EventId(); before && time <= times[before])
            stayBehind(before, true);
        for (const MessageId m : diagram.receivedAt[e]) stayBehind(diagram.messages[m].send, false);
        if (const EventId previous = diagram.previous(e); previous && time <= times[previous])
            stayBehind(previous, true);
        if (partner && !diagram.receivedAt[e].empty()) time = times[partner];
        times[e] = time;
        if (time != timeAsWritten(document, e, unwritten)) patch.setTime(place, time);
    }
    return patch;
}

Change Draft::finish() {
    if (!current_) return commit(keepTimes());
    if (!current_->ordered) return checked(std::move(*current_), {});
    const Patch patch = keepTimes();
    return patch.empty() ? checked(std::move(*current_), {}) : commit(patch);
}

} // namespace lightcone
