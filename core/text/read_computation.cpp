#include "core/model/limits.h"
#include "core/text/resolver.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <tuple>

namespace lightcone {
namespace {

void declareProcess(Resolver& in, Place place, const Part& part) {
    const std::string name = in.name(part.name);
    const ProcessId p(in.processes.declare(name, in.diagram.processes.size()));
    if (p.value == in.diagram.processes.size()) {
        in.diagram.processes.add({.name = name});
        in.sources.processes.add({});
    }
    Process& process = in.diagram.processes[p];
    if (part.label) process.label = in.label(part.label);
    for (auto& [variable, value] : in.values(part.values)) setValue(process.variables, variable, std::move(value));
    in.sources.processes[p].push_back(place);
    in.mention(part.name, p, place);
}

void declareEvent(Resolver& in, ProcessId process, Place place, const Part& part) {
    Event event{.name = in.name(part.name),
                .label = in.label(part.label),
                .assignments = in.values(part.values),
                .process = process};
    if (const auto time = in.time(part.time)) {
        event.time = *time;
        event.timed = true;
    }
    const EventId id(in.events.declare(event.name, in.diagram.events.size()));
    if (id.value != in.diagram.events.size()) {
        // The error belongs to whichever stands later in the text.
        const Span other = in.document.partAt(in.sources.events[id]).name;
        const bool later = part.name.begin > other.begin;
        in.error(later ? part.name : other,
                 say("there is an event '%1' on %2 already; each event needs a name of its own", event.name,
                     in.diagram.processes[later ? in.diagram.processOf(id) : process].name));
        return;
    }
    in.diagram.events.add(std::move(event));
    in.sources.events.add(place);
    in.mention(part.name, id, place);
}

void readChannels(Resolver& in) {
    auto& channels = in.diagram.channels;
    in.forEach({Keyword::Channels}, [&](Place statement, const Statement&) {
        if (!channels) channels.emplace();
        in.forItems(statement, [&](Place place, const Part& item) {
            const Channel channel{in.process(item.name, place), in.process(item.other, place)};
            if (!channel.from || !channel.to) in.drop(Keyword::Channels);
            if (!channel.from || !channel.to || channel.from == channel.to) return;
            channels->push_back(channel);
            if (Scanner(in.document.text, item.word).doubleArrow()) channels->push_back({channel.to, channel.from});
        });
    });
    // Against half a graph, every message would seem off it.
    if (in.document.syntax.broken.contains(Keyword::Channels)) channels.reset();
    if (!channels) return;
    std::sort(channels->begin(), channels->end());
    channels->erase(std::unique(channels->begin(), channels->end()), channels->end());
}

/// Fills in the message's far end. False if that is unknown.
bool readTarget(Resolver& in, Place place, const Part& target, Message& message) {
    if (target.word) {
        message.fate = in.option(target.word) == "lost" ? Fate::Lost : Fate::Pending;
        message.receiver = in.process(target.name, place);
        message.lostAt = in.time(target.time);
    } else {
        message.receive = in.event(target.name, place);
        if (message.receive) message.receiver = in.diagram.processOf(message.receive);
    }
    return static_cast<bool>(message.receiver);
}

void numberRepeats(Diagram& diagram) {
    const Groups<EventId, MessageId> bySend(diagram.events.size(), diagram.messages.ids(),
                                            [&](MessageId m) { return diagram.messages[m].send; });
    for (const EventId e : diagram.events.ids()) {
        if (bySend[e].size() < 2) continue;
        std::map<std::tuple<EventId, ProcessId, Fate>, int> seen;
        for (const MessageId m : bySend[e]) {
            Message& message = diagram.messages[m];
            message.repeat = ++seen[{message.receive, message.receiver, message.fate}];
        }
    }
}

void readMessages(Resolver& in) {
    Diagram& diagram = in.diagram;
    int count = 0;
    in.forEach({Keyword::Message}, [&](Place, const Statement& statement) { count += statement.itemCount; });
    diagram.messages.reserve(count);
    in.sources.messages.reserve(count);
    std::int64_t copied = 0;
    in.forEach({Keyword::Message}, [&](Place line, const Statement& statement) {
        // Each message of a multicast gets its own copy of the label and the amounts.
        const std::int64_t copies =
            std::int64_t{statement.itemCount - 1} * (statement.head.label.size() + 16 * statement.head.values.size());
        if (copied + copies > limits::fileBytes)
            return in.error(statement.head.name,
                            say("written out for each receiver, the labels and amounts are past the limit of %1 MiB",
                                limits::fileBytes >> 20));
        copied += copies;
        const Message common{.send = in.event(statement.head.name, line),
                             .label = in.label(statement.head.label),
                             .amounts = in.values(statement.head.values)};
        in.forItems(line, [&](Place place, const Part& target) {
            Message message = common;
            if (!readTarget(in, place, target, message) || !message.send) return;
            const Channel channel{diagram.processOf(message.send), message.receiver};
            if (channel.from != channel.to && !hasChannel(diagram, channel))
                in.error(target.name,
                         say("there is no channel %1 for this message to travel on", channelName(diagram, channel)));
            diagram.messages.add(std::move(message));
            in.sources.messages.add(place);
        });
    });
    numberRepeats(diagram);
}

void readMarks(Resolver& in) {
    in.forEach({Keyword::Crash, Keyword::Recover, Keyword::Byzantine}, [&](Place line, const Statement& statement) {
        const Place place{line.statement, 0};
        const Part& part = in.document.partAt(place);
        const ProcessId process = in.process(part.name, place);
        if (process && !part.time && in.diagram.processes[process].events.empty() &&
            in.document.lastStatement(Keyword::Protocol).statement >= 0)
            return in.error(part.whole,
                            say("a fault changes the events that a protocol makes, so it needs a time, such as @3"));
        const auto moment = in.moment(process, place);
        if (!moment) return in.drop(statement.keyword);
        const auto kind =
            static_cast<Mark::Kind>(static_cast<int>(statement.keyword) - static_cast<int>(Keyword::Crash));
        in.diagram.marks.push_back({kind, process, *moment});
        in.sources.marks.push_back(place);
    });
}

} // namespace

bool readDeclarations(Resolver& in) {
    Diagram& diagram = in.diagram;
    int events = 0;
    if (in.editing) in.sources.mentions.reserve(in.document.syntax.items.size() + in.document.syntax.statements.size());
    in.forEach({Keyword::Process, Keyword::Processes}, [&](Place line, const Statement& statement) {
        if (statement.keyword == Keyword::Processes)
            return in.forItems(line, [&](Place place, const Part& item) { declareProcess(in, place, item); });
        declareProcess(in, line, statement.head);
        events += statement.itemCount;
    });
    declareMonitor(in);
    if (diagram.processes.size() > limits::processes) {
        in.error(spanOf(in.document, ProcessId(limits::processes)),
                 say("there are more processes than the limit of %1", limits::processes));
        return false;
    }

    if (events > limits::events) {
        in.error(spanOf(in.document, ProcessId(0)), say("%1 events are past the limit of %2", events, limits::events));
        return false;
    }
    diagram.events.reserve(events);
    in.sources.events.reserve(events);
    in.events.reserve(events);
    for (const ProcessId p : diagram.processes.ids()) {
        const EventId first(diagram.events.size());
        for (const Place line : in.sources.processes[p])
            if (line.item < 0 && line.statement >= 0)
                in.forItems(line, [&](Place place, const Part& item) { declareEvent(in, p, place, item); });
        diagram.processes[p].events = {first, EventId(diagram.events.size())};
    }
    return true;
}

void readComputation(Resolver& in) {
    readChannels(in);
    readMessages(in);
    readMarks(in);
}

} // namespace lightcone
