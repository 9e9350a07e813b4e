#include "core/lab/document/read_scenario.h"

#include "core/model/unicode.h"
#include "core/text/operation_text.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

void readNumberOption(Resolver& in, const Option& option, Span word, Options& options) {
    const Value given = valueOf(in.word(word));
    const auto* number = std::get_if<Decimal>(&given);
    if (!number && !option.usual && in.option(word) == "none") return;
    const double value = number ? number->toDouble() : 0;
    const std::string least = formatTime(option.least);
    const std::string most = formatTime(option.most);
    const bool fits = number && value >= option.least && value <= option.most;
    if (option.kind == Option::Kind::Whole && (!fits || !number->isInteger()))
        in.error(word, say("%1 must be a whole number from %2 to %3", option.key, least, most));
    else if (option.kind == Option::Kind::Positive && (!fits || value < 1e-9))
        in.error(word, say("%1 must be a number above 0, and at most %2", option.key, most));
    else if (!fits) in.error(word, say("%1 must be a number from %2 to %3", option.key, least, most));
    else options.numbers[option.key] = value;
}

Options readOptions(Resolver& in, Span values, std::span<const Option> known) {
    Options options;
    std::vector<std::string_view> keys;
    for (const Option& option : known) keys.emplace_back(option.key);
    for (const auto& [key, value] : entriesOf(in.document.text, values)) {
        const int index = in.choice(key, keys);
        if (index < 0) continue;
        const Option& option = known[index];
        if (option.kind == Option::Kind::Name) {
            options.words[option.key] = isLabel(in.word(value)) ? in.label(value) : in.name(value);
            if (!isName(options.words[option.key])) in.error(value, say("this must be a name"));
        } else if (option.kind == Option::Kind::Content && !std::holds_alternative<Decimal>(valueOf(in.word(value)))) {
            const std::string& word = options.words[option.key] = valueText(valueOf(in.word(value)));
            if (plainValue(word).empty())
                in.error(value, say("nil stands for no value at all; give a number or a word"));
        } else if (option.kind != Option::Kind::Choice) {
            readNumberOption(in, option, value, options);
        } else if (const int chosen = in.choice(value, option.choices); chosen >= 0) {
            options.words[option.key] = option.choices[chosen];
        }
    }
    return options;
}

class ScenarioReader {
public:
    ScenarioReader(Resolver& in, const Protocol& protocol, Place line)
        : in_(in), protocol_(protocol), head_(in.document.partAt(line)) {
        scenario = {protocol.name, readOptions(in, head_.values, protocol.options)};
        for (const Option& option : protocol.options) {
            if (option.usual) scenario.options.numbers.try_emplace(option.key, *option.usual);
            if (!option.choices.empty()) scenario.options.words.try_emplace(option.key, option.choices.front());
        }
        checkSetting();
        in.forEach({Keyword::Network, Keyword::Link},
                   [&](Place place, const Statement& statement) { readConditions(place, statement); });
        in.forEach({Keyword::Override},
                   [&](Place place, const Statement& statement) { readOverride(place, statement.head); });
        in.forEach({Keyword::Command},
                   [&](Place place, const Statement& statement) { readCommand(place, statement.head); });
        in.forEach({Keyword::Timer},
                   [&](Place place, const Statement& statement) { readAlarm(place, statement.head); });
        in.forEach({Keyword::Challenge}, [&](Place, const Statement& statement) { readChallenge(statement); });
        if (const auto objection = protocol.vet && in.document.ok() ? protocol.vet(in.diagram, scenario) : std::nullopt)
            in.error(spanOf(*objection), objection->text);
    }

    Scenario scenario;

private:
    bool is(std::string_view name) const { return protocol_.name == name; }

    Span spanOf(const Objection& objection) const {
        if (objection.command >= 0) return in_.document.statementAt(in_.sources.commands[objection.command]).code;
        if (objection.process) return in_.document.nameAt(in_.sources.processes[objection.process].front());
        return head_.values ? head_.values : head_.name;
    }

    void checkSetting() {
        const Diagram& diagram = in_.diagram;
        const Options& options = scenario.options;
        if (is("bounded") && options.number("max", -1) < options.number("min"))
            in_.error(head_.values ? head_.values : head_.name,
                      say("this protocol needs a max that is at least its min, as in {min=2, max=6}"));
        if (diagram.processes.size() > limits::simulatedProcesses)
            in_.error(head_.name,
                      say("a simulation has more processes than the limit of %1", limits::simulatedProcesses));
        for (const ProcessId p : diagram.processes.ids()) {
            const Process& process = diagram.processes[p];
            const Span place = in_.document.nameAt(process.events.empty() ? in_.sources.processes[p].front()
                                                                          : in_.sources.events[process.events.first]);
            if (!process.events.empty() && is("monitor") && process.name == options.word("name"))
                in_.error(
                    place,
                    say("%1 is the monitor, and has no events of its own; {name=…} gives the monitor another name",
                        process.name));
            if (!process.events.empty() && !is("monitor"))
                in_.error(place, say("the protocol makes the events, so none can be written; 'do' lines start things"));
            if (process.clock.drift.toDouble() <= -1 || process.clock.drift.toDouble() > 1000 ||
                std::abs(process.clock.offset.toDouble()) > limits::time)
                in_.error(place,
                          say("the clock of %1 needs a drift above -1 and at most 1000, and an offset within ±%2",
                              process.name, formatTime(limits::time)));
            if (const Value* id = findValue(process.variables, "id");
                id && protocol_.family == Protocol::Family::Election && !std::holds_alternative<Decimal>(*id))
                in_.error(place, say("the id of %1 must be a number", process.name));
        }
    }

    /// One, or with `<->` two. None if a process is unknown.
    std::vector<Channel> channelsAt(Place line) {
        const Place place{line.statement, 0};
        const Part& part = in_.document.partAt(place);
        const Channel channel{in_.process(part.name, place), in_.process(part.other, place)};
        if (!channel.from || !channel.to) return {};
        if (!Scanner(in_.document.text, part.word).doubleArrow()) return {channel};
        return {channel, {channel.to, channel.from}};
    }

    void readConditions(Place line, const Statement& statement) {
        Scenario::Conditions conditions{
            {}, in_.time(statement.head.time), readOptions(in_, statement.head.values, networkOptions())};
        if (statement.keyword == Keyword::Network) return scenario.conditions.push_back(conditions);
        for (const Channel channel : channelsAt(line)) {
            conditions.channel = channel;
            scenario.conditions.push_back(conditions);
        }
    }

    void readOverride(Place line, const Part& head) {
        Options given = readOptions(in_, head.values, networkOptions().first(1));
        readNumberOption(in_, {"a message's number", "", Option::Kind::Whole, 1, 1, 1e9}, head.name, given);
        if (head.values && entriesOf(in_.document.text, head.values).empty())
            in_.error(head.values, say("expected a delay, as in {delay=4.5}"));
        const int number = static_cast<int>(given.number("a message's number"));
        const std::optional<double> delay = head.values ? std::optional(given.number("delay")) : std::nullopt;
        const bool copied = head.word && in_.option(head.word) == "duplicated";
        for (const Channel channel : channelsAt(line)) {
            if (copied) scenario.copies.push_back({channel, number, delay});
            else scenario.overrides.push_back({channel, number, delay});
            (copied ? in_.sources.copies : in_.sources.overrides).push_back(line);
        }
    }

    void readAlarm(Place line, const Part& head) {
        Options given;
        readNumberOption(in_, {"a timer's number", "", Option::Kind::Whole, 1, 1, 1e9}, head.name, given);
        const Place item{line.statement, 0};
        scenario.alarms.push_back({in_.process(in_.document.nameAt(item), item),
                                   static_cast<int>(given.number("a timer's number")),
                                   in_.time(head.time).value_or(0)});
        in_.sources.alarms.push_back(line);
    }

    void readChallenge(const Statement& statement) {
        if (scenario.challenge) return in_.error(statement.code, say("a diagram has only one challenge"));
        const Option keys[] = {{"losses", "", Option::Kind::Whole, 0, 0, 100},
                               {"copies", "", Option::Kind::Whole, 0, 0, 100},
                               {"crashes", "", Option::Kind::Whole, 0, 0, 100}};
        const Options given = readOptions(in_, statement.head.values, keys);
        const auto most = [&](const char* key) { return static_cast<int>(given.number(key)); };
        scenario.challenge = {in_.option(statement.head.name), in_.label(statement.head.label), most("losses"),
                              most("copies"), most("crashes")};
    }

    /// False after an error.
    bool fits(const Action& action, const Part& head) {
        const bool broadcasts = scenario.options.word("mode") == "broadcast";
        if (head.other && action.target == Action::Target::None)
            in_.error(head.other, action.labelled ? say("'%1' takes no process; a label needs its quotes", action.name)
                                  : action.needsValue() ? say("'%1' takes its value in braces, as in {value=%2}",
                                                              action.name, in_.word(head.other))
                                                        : say("'%1' takes no process here", action.name));
        else if (!head.other && action.target == Action::Target::Required && !broadcasts)
            in_.error(head.word, say("'%1' needs the other process, as in '%1 Q'", action.name));
        else if (head.values && action.values.empty()) in_.error(head.values, say("'%1' takes no values", action.name));
        else return true;
        return false;
    }

    void readValues(const Action& action, const Part& head, Scenario::Command& command) {
        const std::size_t errors = in_.document.diagnostics.size();
        const Options& given = command.values = readOptions(in_, head.values, action.values);
        if (given.words.contains("value")) command.value = std::string(given.word("value"));
        else if (given.has("value")) command.value = given.number("value");
        else if (action.needsValue() && errors == in_.document.diagnostics.size())
            in_.error(head.word, say("'%1' needs a value, as in '%1 {value=1}'", action.name));
    }

    void readCommand(Place line, const Part& head) {
        Scenario::Command command{static_cast<int>(scenario.commands.size()), in_.process(head.name, line),
                                  in_.time(head.time).value_or(0)};
        std::vector<std::string_view> names(protocol_.actions.size());
        std::ranges::transform(protocol_.actions, names.begin(), &Action::name);
        const int chosen = in_.choice(head.word, names);
        if (chosen < 0 || !fits(protocol_.actions[chosen], head)) return;
        const Action& action = protocol_.actions[chosen];
        command.action = action.name;
        if (head.other) command.target = in_.process(head.other, line);
        if (command.target && command.target == command.process && !is("link") && command.action != "read")
            in_.error(head.other, say("a process cannot %1 with itself", action.name));
        if (head.label && !action.labelled) in_.warn(head.label, say("'%1' has no use for a label", action.name));
        if (is("monitor") && command.process &&
            (scenario.options.word("rule") != "poll" ||
             in_.diagram.processes[command.process].name != scenario.options.word("name")))
            in_.error(head.word,
                      say("only the monitor %1 polls, and only with rule=poll", scenario.options.word("name")));
        // The one who is synchronised comes first in every mode, but a broadcast starts at the server.
        if (scenario.options.word("mode") == "broadcast" && command.target) std::swap(command.process, command.target);
        command.label = in_.label(head.label).empty() ? 'm' + toWord(command.index + 1) : in_.label(head.label);
        readValues(action, head, command);
        scenario.commands.push_back(std::move(command));
        in_.sources.commands.push_back(line);
    }

    Resolver& in_;
    const Protocol& protocol_;
    Part head_;
};

} // namespace

Scenario readScenario(Resolver& in, const Protocol& protocol, Place line) {
    return ScenarioReader(in, protocol, line).scenario;
}

} // namespace lightcone
