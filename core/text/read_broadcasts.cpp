#include "core/model/limits.h"
#include "core/model/wording.h"
#include "core/text/resolver.h"

namespace lightcone {

namespace {

/// A broadcast whose event sends no drawn message sends one to each delivery on another process.
void implyMessages(Resolver& in, const std::vector<Place>& places) {
    Diagram& diagram = in.diagram;
    Table<EventId, bool> sends(diagram.events.size());
    for (const Message& message : diagram.messages) sends[message.send] = true;
    std::map<std::pair<EventId, EventId>, int> repeats;
    for (std::size_t index = 0; index < diagram.acts.size(); ++index) {
        const Act& act = diagram.acts[index];
        const auto& [name, send] = diagram.broadcasts[act.message];
        if (!send || sends[send] || diagram.processOf(send) == diagram.processOf(act.event)) continue;
        const Channel channel{diagram.processOf(send), diagram.processOf(act.event)};
        if (!hasChannel(diagram, channel))
            in.error(in.document.nameAt(places[index]),
                     say("there is no channel %1 for this message to travel on", channelName(diagram, channel)));
        diagram.messages.add({send, act.event, channel.to, Fate::Received, ++repeats[{send, act.event}], {}, name});
        in.sources.messages.add(places[index]);
    }
}

} // namespace

void readBroadcasts(Resolver& in) {
    Diagram& diagram = in.diagram;
    Names names;
    std::vector<Place> places;
    const bool simulated = in.document.lastStatement(Keyword::Protocol).statement >= 0;
    for (const Keyword keyword : {Keyword::Broadcast, Keyword::Deliver})
        in.forEach({keyword}, [&](Place line, const Statement& statement) {
            const Span word = statement.head.name;
            if (simulated)
                return in.error(statement.code,
                                say("a protocol makes its own broadcasts and deliveries; start one with 'do'"));
            const BroadcastId id(names.declare(in.name(word), diagram.broadcasts.size()));
            if (id.value == diagram.broadcasts.size()) diagram.broadcasts.add({in.name(word)});
            else if (keyword == Keyword::Broadcast)
                return in.error(word,
                                say("%1 is broadcast already; each broadcast needs a name of its own", in.name(word)));
            if (std::int64_t{diagram.broadcasts.size()} * diagram.processes.size() > limits::deliveries) {
                if (std::int64_t{id.value} * diagram.processes.size() <= limits::deliveries)
                    in.error(word, say("broadcasts times processes are past the limit of %1", limits::deliveries));
                return;
            }
            in.forItems(line, [&](Place place, const Part& item) {
                const EventId event = in.event(item.name, place);
                if (!event) return;
                if (keyword == Keyword::Broadcast) diagram.broadcasts[id].event = event;
                diagram.acts.push_back({event, id, keyword == Keyword::Deliver});
                places.push_back(place);
            });
        });
    if (!diagram.acts.empty()) implyMessages(in, places);
    sortActs(diagram);
}

} // namespace lightcone
