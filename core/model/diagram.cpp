#include "core/model/diagram.h"

#include "core/model/wording.h"

#include <algorithm>

namespace lightcone {

const Style& Diagram::styleOf(Subject subject) const {
    static const Style none;
    const auto found = styles.find(subject);
    return found == styles.end() ? none : found->second;
}

const Decoration* partitionOn(const Diagram& diagram, Channel channel, double time) {
    for (const Decoration& each : diagram.decorations) {
        if (each.kind != Decoration::Kind::Group && each.kind != Decoration::Kind::Partition) break;
        if (each.separates(channel.from, channel.to, time)) return &each;
    }
    return nullptr;
}

Position positionOf(const Diagram& diagram, ProcessId process, const Moment& moment) {
    if (moment.kind != Moment::Kind::At) {
        const int index = diagram.indexOf(moment.event);
        return {moment.kind == Moment::Kind::After ? index : index - 1, diagram.events[moment.event].time};
    }
    const IdRange<EventId> events = diagram.processes[process].events;
    const auto first = diagram.events.begin() + events.first.value;
    const auto later =
        std::partition_point(first, first + events.size(), [&](const Event& e) { return e.time <= moment.time; });
    return {static_cast<int>(later - first), moment.time};
}

std::vector<Channel> channelsOf(const Diagram& diagram) {
    if (diagram.channels) return *diagram.channels;
    std::vector<Channel> channels;
    for (const ProcessId from : diagram.processes.ids())
        for (const ProcessId to : diagram.processes.ids())
            if (from != to) channels.push_back({from, to});
    return channels;
}

bool hasChannel(const Diagram& diagram, Channel channel) {
    if (channel.from == channel.to) return false;
    return !diagram.channels || std::binary_search(diagram.channels->begin(), diagram.channels->end(), channel);
}

Table<ProcessId, std::vector<Outage>> outagesOf(const Diagram& diagram) {
    std::vector<std::pair<Position, int>> marks;
    marks.reserve(diagram.marks.size());
    for (int i = 0; const Mark& mark : diagram.marks)
        marks.emplace_back(positionOf(diagram, mark.process, mark.moment), i++);
    std::sort(marks.begin(), marks.end());

    Table<ProcessId, std::vector<Outage>> outages(diagram.processes.size());
    for (const auto& [position, index] : marks) {
        const Mark& mark = diagram.marks[index];
        std::vector<Outage>& own = outages[mark.process];
        const bool down = !own.empty() && !own.back().until;
        if (mark.kind == Mark::Kind::Crash && !down) own.push_back({index, position, std::nullopt});
        else if (mark.kind == Mark::Kind::Recover && down) own.back().until = position;
    }
    return outages;
}

bool isDown(const Diagram& diagram, ProcessId process, Position position) {
    return !diagram.marks.empty() && std::ranges::any_of(outagesOf(diagram)[process], [&](const Outage& outage) {
        return outage.contains(position);
    });
}

std::string messageName(const Diagram& diagram, MessageId message) {
    const Message& m = diagram.messages[message];
    std::string name = diagram.events[m.send].name + " -> ";
    if (m.fate == Fate::Received) name += diagram.events[m.receive].name;
    else name += diagram.processes[m.receiver].name + (m.fate == Fate::Lost ? " lost" : " pending");
    return m.repeat > 1 ? name + " #" + std::to_string(m.repeat) : name;
}

std::span<const Act> Diagram::actsAt(EventId e) const {
    const auto found = std::ranges::equal_range(acts, e, {}, &Act::event);
    return {found.begin(), found.end()};
}

IdRange<OperationId> Diagram::operationsOf(ProcessId process) const {
    const auto before = [&](ProcessId p) {
        const auto found = std::partition_point(operations.begin(), operations.end(),
                                                [&](const Operation& each) { return each.process < p; });
        return OperationId(static_cast<int>(found - operations.begin()));
    };
    return {before(process), before(process + 1)};
}

std::string operationName(const Diagram& diagram, OperationId operation) {
    const Operation& named = diagram.operations[operation];
    return diagram.processes[named.process].name + '.' + std::to_string(named.index);
}

void sortActs(Diagram& diagram) {
    const auto turn = [&](const Act& act) {
        return std::pair(act.event, !act.delivers ? 1 : diagram.broadcasts[act.message].event == act.event ? 2 : 0);
    };
    std::stable_sort(diagram.acts.begin(), diagram.acts.end(),
                     [&](const Act& a, const Act& b) { return turn(a) < turn(b); });
}

std::string channelName(const Diagram& diagram, Channel channel) {
    return diagram.processes[channel.from].name + " -> " + diagram.processes[channel.to].name;
}

EventId appendEvent(Diagram& diagram, ProcessId process, std::string label) {
    IdRange<EventId>& events = diagram.processes[process].events;
    if (events.empty()) events.first = EventId(diagram.events.size());
    events.last = EventId(diagram.events.size() + 1);
    return diagram.events.add({.name = diagram.processes[process].name + '.' + toWord(events.size()),
                               .label = std::move(label),
                               .process = process});
}

} // namespace lightcone
