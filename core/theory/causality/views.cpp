#include "core/theory/causality/views.h"

#include <algorithm>
#include <set>

namespace lightcone {

namespace {

using SeenValues = std::set<std::tuple<std::string, bool, std::string>>;

SeenValues seenOf(const Values& values) {
    SeenValues seen;
    for (const auto& [name, value] : values) {
        const auto* number = std::get_if<Decimal>(&value);
        seen.emplace(name, number != nullptr, number ? number->digits() : std::get<std::string>(value));
    }
    return seen;
}

/// A sender does not see that the network has copied its message.
auto seenAt(const Diagram& diagram, EventId event) {
    using Traffic = std::tuple<std::string, SeenValues, std::string>;
    std::set<Traffic> sent;
    std::multiset<Traffic> received;
    for (const MessageId m : diagram.sentAt[event])
        sent.emplace(diagram.messages[m].label, seenOf(diagram.messages[m].amounts),
                     diagram.processes[diagram.messages[m].receiver].name);
    for (const MessageId m : diagram.receivedAt[event])
        received.emplace(diagram.messages[m].label, seenOf(diagram.messages[m].amounts),
                         diagram.processes[diagram.senderOf(m)].name);
    return std::tuple(diagram.events[event].label, seenOf(diagram.events[event].assignments), std::move(sent),
                      std::move(received));
}

std::optional<int> firstDifference(const Diagram& first, ProcessId p, const Diagram& second, ProcessId q) {
    if (!p || !q || seenOf(first.processes[p].variables) != seenOf(second.processes[q].variables)) return 0;
    for (int index = 1;; ++index) {
        const EventId a = first.eventAt(p, index);
        const EventId b = second.eventAt(q, index);
        if (!a && !b) return std::nullopt;
        if (!a || !b || seenAt(first, a) != seenAt(second, b)) return index;
    }
}

auto jointsOf(const Diagram& diagram) {
    std::vector<std::tuple<std::string_view, int, std::string_view, int, bool>> joints;
    for (const MessageId m : diagram.messages.ids())
        if (const Message& message = diagram.messages[m]; message.receive)
            joints.emplace_back(diagram.processes[diagram.senderOf(m)].name, diagram.indexOf(message.send),
                                diagram.processes[message.receiver].name, diagram.indexOf(message.receive),
                                message.rendezvous);
    std::ranges::sort(joints);
    return joints;
}

} // namespace

ViewComparison compareViews(const Diagram& first, const Diagram& second) {
    ViewComparison comparison;
    for (const ProcessId p : first.processes.ids()) {
        const ProcessId q = findNamed(second.processes, first.processes[p].name);
        comparison.processes.push_back({first.processes[p].name, p, q, firstDifference(first, p, second, q)});
    }
    for (const ProcessId q : second.processes.ids())
        if (!findNamed(first.processes, second.processes[q].name))
            comparison.processes.push_back({second.processes[q].name, {}, q, 0});
    comparison.sameComputation =
        std::ranges::none_of(comparison.processes, [](const auto& each) { return each.difference.has_value(); }) &&
        jointsOf(first) == jointsOf(second);
    return comparison;
}

} // namespace lightcone
