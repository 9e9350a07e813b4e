#include "core/text/resolver.h"

#include <algorithm>

namespace lightcone {
namespace {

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

void readComputation(Resolver& in) {
    readChannels(in);
    readMessages(in);
    readBroadcasts(in);
    readMarks(in);
    readDivisions(in);
}

} // namespace lightcone
