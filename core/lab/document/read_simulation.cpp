#include "core/lab/document/read_simulation.h"

#include "core/lab/document/checks.h"
#include "core/lab/document/read_scenario.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/simulator/simulator.h"
#include "core/model/unicode.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Gives what was written its new ids, and what was made no place.
void remap(Resolver& in, const Table<EventId, EventId>& moved) {
    const Diagram& diagram = in.diagram;
    SourceMap& sources = in.sources;
    Table<EventId, Place> places(diagram.events.size());
    for (const EventId e : moved.ids()) places[moved[e]] = sources.events[e];
    sources.events = std::move(places);
    for (Mention& mention : sources.mentions)
        if (mention.subject.event()) mention.subject = moved[mention.subject.event()];
    while (sources.messages.size() < diagram.messages.size()) sources.messages.add({});
    while (sources.cuts.size() < diagram.cuts.size()) sources.cuts.add({});
    while (sources.operations.size() < diagram.operations.size()) sources.operations.add({});
    sources.bands.resize(diagram.bands.size());
    in.events = {};
    for (const EventId e : diagram.events.ids()) in.events.declare(diagram.events[e].name, e.value);
}

/// Statements about a message or a timer that the run does not have.
void reportUnused(Resolver& in) {
    const Diagram& diagram = in.diagram;
    const Simulation& run = *diagram.simulation;
    const Scenario& scenario = run.scenario;
    if (scenario.overrides.empty() && scenario.copies.empty() && scenario.alarms.empty()) return;
    std::map<Channel, int> sent;
    for (const MessageId m : diagram.messages.ids()) sent[diagram.channelOf(m)] = run.sendings[m].number;
    const auto check = [&](const auto& lines, const std::vector<Place>& places) {
        for (std::size_t index = 0; index < lines.size(); ++index)
            if (lines[index].number > sent[lines[index].channel])
                in.warn(in.document.statementAt(places[index]).code,
                        say("this run has no message %1 of %2", lines[index].number,
                            channelName(diagram, lines[index].channel)));
    };
    check(scenario.overrides, in.sources.overrides);
    check(scenario.copies, in.sources.copies);
    std::map<std::pair<ProcessId, int>, double> set;
    for (const Simulation::Timer& timer : run.timers) set[{timer.process, timer.number}] = timer.set;
    for (int index = 0; const auto& [process, number, time] : scenario.alarms) {
        const Span line = in.document.statementAt(in.sources.alarms[index++]).code;
        const auto found = set.find({process, number});
        if (found == set.end())
            in.warn(line, say("this run has no timer %1 of %2", number, diagram.processes[process].name));
        else if (found->second > time)
            in.warn(line, say("this timer is only set at %1, so it fires then", formatTime(found->second)));
    }
}

void reportOnRun(Resolver& in, Span protocol) {
    Diagram& diagram = in.diagram;
    const Simulation& run = *diagram.simulation;
    for (const std::string& warning : run.warnings) in.warn(protocol, warning);
    reportUnused(in);
    std::vector<std::string_view> checks(run.checks.size());
    std::ranges::transform(run.checks, checks.begin(), &Simulation::Check::name);
    in.forEach({Keyword::Challenge},
               [&](Place, const Statement& statement) { in.choice(statement.head.name, checks); });
    std::set<Channel> missing;
    for (const MessageId m : diagram.messages.ids())
        if (const Channel channel = diagram.channelOf(m); channel.from != channel.to && !hasChannel(diagram, channel))
            missing.insert(channel);
    if (missing.empty()) return;
    if (run.scenario.protocol != "monitor")
        return in.error(protocol, say("the protocol sends on %1, which is not among the channels",
                                      channelName(diagram, *missing.begin())));
    diagram.channels->insert(diagram.channels->end(), missing.begin(), missing.end());
    std::sort(diagram.channels->begin(), diagram.channels->end());
}

} // namespace

void declareMonitor(Resolver& in) {
    const Place line = in.document.lastStatement(Keyword::Protocol);
    if (line.statement < 0 || in.option(in.document.partAt(line).name) != "monitor") return;
    std::string name = "P0";
    for (const auto& [key, value] : entriesOf(in.document.text, in.document.partAt(line).values))
        if (in.option(key) == "name") name = isLabel(in.word(value)) ? in.label(value) : in.name(value);
    if (in.processes.declare(name, in.diagram.processes.size()) < in.diagram.processes.size()) return;
    in.diagram.processes.add({name});
    in.sources.processes.add({Place()});
}

void readSimulation(Resolver& in, Document& document) {
    const Place line = in.document.lastStatement(Keyword::Protocol);
    in.eventsMissing = line.statement >= 0 || in.document.syntax.broken.contains(Keyword::Protocol);
    in.forEach({Keyword::Protocol, Keyword::Challenge, Keyword::Network, Keyword::Link, Keyword::Command,
                Keyword::Override, Keyword::Timer},
               [&](Place place, const Statement& statement) {
                   if (!in.eventsMissing)
                       in.error(statement.code, say("'%1' needs a protocol statement, such as 'protocol bully'",
                                                    wordOf(statement.keyword)));
                   else if (statement.keyword == Keyword::Protocol && place != line)
                       in.error(statement.code, say("a diagram has only one protocol"));
               });
    if (line.statement < 0) return;
    std::vector<std::string_view> names;
    for (const Protocol& protocol : protocols()) names.emplace_back(protocol.name);
    const int index = in.choice(in.document.partAt(line).name, names);
    if (index < 0) return;
    Scenario scenario = readScenario(in, protocols()[index], line);
    for (const Decoration& decoration : in.diagram.decorations)
        if (decoration.kind == Decoration::Kind::Partition) scenario.partitions.push_back(decoration);
    if (!in.document.ok()) return;
    orderEvents(document);
    if (!document.ordered || !withinLimits(document)) return;
    remap(in, simulate(in.diagram, protocols()[index], scenario));
    in.eventsMissing = false;
    reportOnRun(in, in.document.partAt(line).name);
}

} // namespace lightcone
