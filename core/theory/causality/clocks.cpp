#include "core/theory/causality/clocks.h"

#include "core/model/progress.h"

#include <algorithm>

namespace lightcone {

LamportClocks lamportClocks(const Diagram& diagram) {
    const bool tickFirst = diagram.convention.receive == Convention::Receive::TickThenMax;
    LamportClocks stamps(diagram.events.size());
    for (const EventId e : diagram.order) {
        const ClockSettings& clock = diagram.processes[diagram.processOf(e)].clock;
        const EventId previous = diagram.previous(e);
        const std::int64_t own = previous ? stamps[previous] : clock.start;

        if (const EventId partner = diagram.partnerOf(e)) {
            const ClockSettings& other = diagram.processes[diagram.processOf(partner)].clock;
            stamps[e] = std::max(own, diagram.previous(partner) ? stamps[diagram.previous(partner)] : other.start) +
                        std::max(clock.step, other.step);
            continue;
        }
        // max(own, received) + step is the same as max(own + step, received + step).
        stamps[e] = own + clock.step;
        for (const MessageId m : diagram.receivedAt[e])
            stamps[e] = std::max(stamps[e], stamps[diagram.messages[m].send] + (tickFirst ? 1 : clock.step));
    }
    return stamps;
}

std::vector<EventId> totalOrder(const Diagram& diagram, const LamportClocks& stamps) {
    std::vector<EventId> order = diagram.order;
    // Events are numbered by process, so their ids break a tie.
    std::sort(order.begin(), order.end(),
              [&](EventId a, EventId b) { return std::pair(stamps[a], a) < std::pair(stamps[b], b); });
    return order;
}

bool ticks(const Diagram& diagram, EventId event, Convention::Vector rule) {
    if (rule == Convention::Vector::EveryEvent || !diagram.sentAt[event].empty() || diagram.partnerOf(event))
        return true;
    return rule == Convention::Vector::SkipReceives && diagram.receivedAt[event].empty();
}

VectorClocks::VectorClocks(const Diagram& diagram, Convention::Vector rule)
    : width_(diagram.processes.size()), entries_(width_ * diagram.events.size(), 0) {
    Stage stage("Working out the clocks", diagram.events.size());
    for (const EventId e : diagram.order) {
        stage.step();
        int* own = entries_.data() + offset(e);
        const auto merge = [&](EventId known) {
            const std::span<const int> other = (*this)[known];
            std::transform(other.begin(), other.end(), own, own, [](int a, int b) { return std::max(a, b); });
        };
        if (const EventId previous = diagram.previous(e)) std::copy_n((*this)[previous].begin(), width_, own);
        if (const EventId partner = diagram.partnerOf(e)) {
            if (diagram.previous(partner)) merge(diagram.previous(partner));
            ++own[diagram.processOf(partner).value];
        } else {
            for (const MessageId m : diagram.receivedAt[e]) merge(diagram.messages[m].send);
        }
        if (ticks(diagram, e, rule)) ++own[diagram.processOf(e).value];
    }
}

} // namespace lightcone
