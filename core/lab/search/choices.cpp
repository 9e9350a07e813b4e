#include "core/lab/search/choices.h"

#include "core/lab/protocols/protocols.h"
#include "core/lab/simulator/simulator.h"
#include "core/text/scanner.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

std::string spellAction(const Diagram& diagram, const Scenario::Command& command) {
    std::string words(command.action);
    if (command.target) words += ' ' + diagram.processes[command.target].name;
    const std::string value = datumText(command.value);
    return command.value.index() == 0
               ? words
               : words + " {value=" + (std::holds_alternative<double>(command.value) ? value : spellLabel(value)) + '}';
}

} // namespace

Place placeOfChoice(const Document& document, const Choice& choice) {
    const Scenario& scenario = document.diagram.simulation->scenario;
    Place last;
    const auto look = [&](const auto& lines, const std::vector<Place>& places, auto same) {
        for (std::size_t index = 0; index < lines.size(); ++index)
            if (lines[index].number == choice.number && same(lines[index])) last = places[index];
    };
    const auto onChannel = [&](const auto& line) { return line.channel == choice.channel(); };
    if (choice.kind == Choice::Kind::Timer)
        look(scenario.alarms, document.sources.alarms,
             [&](const auto& line) { return line.process == choice.process; });
    else if (choice.kind == Choice::Kind::Copy) look(scenario.copies, document.sources.copies, onChannel);
    else look(scenario.overrides, document.sources.overrides, onChannel);
    return last;
}

Diagram simulateWith(Diagram setting, Scenario scenario, const Choices& choices) {
    for (const auto& [kind, process, sender, number, time] : choices) {
        switch (kind) {
        case Choice::Kind::Arrival: scenario.overrides.push_back({{sender, process}, number, time}); break;
        case Choice::Kind::Loss: scenario.overrides.push_back({{sender, process}, number}); break;
        case Choice::Kind::Copy: scenario.copies.push_back({{sender, process}, number, time}); break;
        case Choice::Kind::Timer: scenario.alarms.push_back({process, number, time}); break;
        case Choice::Kind::Command: scenario.commands[number].time = time; break;
        case Choice::Kind::Fault: setting.marks[number].moment = Moment::at(time); break;
        case Choice::Kind::Crash: setting.marks.push_back({Mark::Kind::Crash, process, Moment::at(time)}); break;
        case Choice::Kind::Recovery: setting.marks.push_back({Mark::Kind::Recover, process, Moment::at(time)});
        }
    }
    simulate(setting, *protocolNamed(scenario.protocol), scenario);
    return setting;
}

std::string spellChoice(const Diagram& diagram, const Choice& choice) {
    const std::string& name = diagram.processes[choice.process].name;
    const std::string at = ' ' + spellTime(diagram, choice.time);
    const std::string delay = " {delay=" + formatTime(choice.time) + '}';
    const auto message = [&] {
        return "message " + toWord(choice.number) + " of " + channelName(diagram, choice.channel());
    };
    switch (choice.kind) {
    case Choice::Kind::Arrival: return message() + delay;
    case Choice::Kind::Loss: return message() + " lost";
    case Choice::Kind::Copy: return message() + " duplicated" + delay;
    case Choice::Kind::Timer: return "timer " + toWord(choice.number) + " of " + name + at;
    case Choice::Kind::Command:
        return "do " + name + at + ' ' + spellAction(diagram, diagram.simulation->scenario.commands[choice.number]);
    case Choice::Kind::Fault: return spell(markWords, diagram.marks[choice.number].kind) + ' ' + name + at;
    case Choice::Kind::Crash: return "crash " + name + at;
    default: return "recover " + name + at;
    }
}

void writeChoices(Patch& patch, const Choices& choices) {
    const Document& document = patch.document();
    const auto isAboutTwo = [&](Place place) {
        const Span arrow = document.partAt({place.statement, 0}).word;
        return arrow && Scanner(document.text, arrow).doubleArrow();
    };
    for (const Choice& choice : choices) {
        const std::string line = spellChoice(document.diagram, choice);
        if (choice.kind == Choice::Kind::Command) patch.setTime(document.sources.commands[choice.number], choice.time);
        else if (choice.kind == Choice::Kind::Fault)
            setMoment(patch, document, document.sources.marks[choice.number], Moment::at(choice.time));
        else if (choice.kind >= Choice::Kind::Crash) patch.addStatement(Keyword::Crash, line);
        else if (const Place place = placeOfChoice(document, choice); place.statement >= 0 && !isAboutTwo(place))
            patch.replace(document.statementAt(place).code, line);
        else patch.addStatement(choice.kind == Choice::Kind::Timer ? Keyword::Timer : Keyword::Override, line);
    }
}

std::vector<Overtake> overtakingsIn(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const Network network(run.scenario);
    std::map<Channel, MessageId> latest;
    std::vector<Overtake> found;
    for (const MessageId m : diagram.messages.ids()) {
        const Simulation::Sending& sending = run.sendings[m];
        if (sending.type < 0 || sending.dropped || sending.copy) continue;
        MessageId& before = latest.try_emplace(diagram.channelOf(m), m).first->second;
        if (run.sendings[before].due <= sending.due) before = m;
        else if (network.settings(diagram.channelOf(m), sending.sent).fifo) found.push_back({before, m});
    }
    return found;
}

} // namespace lightcone
