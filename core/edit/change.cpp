#include "core/edit/change.h"

#include "core/causality/order.h"
#include "core/text/scanner.h"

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

} // namespace

Change commit(const Patch& patch, Subject subject) {
    return checked(resolveDocument(patch.result()), subject);
}

Patch Draft::keepTimes() {
    std::unordered_map<std::string_view, double> oldTimes;
    oldTimes.reserve(original_.diagram.events.size());
    for (const Event& event : original_.diagram.events) oldTimes.emplace(event.name, event.time);

    // The diagram's times become the wanted ones as the walk goes, so `defaultTime` tells what no `@` would give.
    Diagram& diagram = current_->diagram;
    Table<EventId, std::optional<double>> was(diagram.events.size());
    Patch patch(*current_);
    for (const EventId e : diagram.order) {
        if (!isWritten(*current_, e)) continue;
        Event& event = diagram.events[e];
        if (const auto old = oldTimes.find(event.name); old != oldTimes.end()) was[e] = old->second;
        const double unwritten = defaultTime(diagram, e);
        const auto placed = placed_.find(event.name);
        double time = placed != placed_.end() ? placed->second : was[e].value_or(unwritten);

        const auto stayBehind = [&](EventId cause, bool strictly) {
            const double earliest = diagram.events[cause].time;
            const bool pushes =
                placed == placed_.end() && was[e] && was[cause] && earliest > *was[cause] && *was[e] > *was[cause];
            if (pushes)
                time = std::max(time, addTimes(earliest, std::min(pushDistance, addTimes(*was[e], -*was[cause]))));
            else if (time < earliest || (strictly && time == earliest))
                time = addTimes(earliest, strictly ? pushDistance : 0);
        };
        for (const MessageId m : diagram.receivedAt[e]) stayBehind(diagram.messages[m].send, false);
        if (const EventId previous = diagram.previous(e); previous && time <= diagram.events[previous].time)
            stayBehind(previous, true);
        event.time = time;

        const Place place = current_->sources.events[e];
        const Span written = current_->partAt(place).time;
        const auto given = written ? timeOf(written.in(current_->text)) : std::nullopt;
        if (time != (given ? given->toDouble() : unwritten)) patch.setTime(place, time);
    }
    return patch;
}

Change Draft::finish() {
    if (!current_) current_ = resolveDocument(original_.text);
    if (!current_->ordered) return checked(std::move(*current_), {});
    const Patch patch = keepTimes();
    return patch.empty() ? checked(std::move(*current_), {}) : commit(patch);
}

} // namespace lightcone
