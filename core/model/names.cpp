#include "core/model/names.h"

#include "core/model/simulation.h"
#include "core/model/unicode.h"

namespace lightcone {
namespace {

/// "m1 to P2 and P3" for each label, or "a message from P1".
std::vector<std::string> trafficOf(const Diagram& diagram, std::span<const MessageId> messages, bool sends) {
    std::vector<std::string> parts;
    std::vector<std::string> ends;
    for (std::size_t index = 0; index < messages.size(); ++index) {
        const Message& message = diagram.messages[messages[index]];
        const std::string& end = diagram.processes[sends ? message.receiver : diagram.senderOf(messages[index])].name;
        if (message.fate == Fate::Received) ends.push_back(end);
        else
            ends.push_back(message.fate == Fate::Lost ? say("%1 (lost on the way)", end)
                                                      : say("%1 (still on its way)", end));
        if (index + 1 < messages.size() && diagram.messages[messages[index + 1]].label == message.label) continue;
        // A label such as m1 is a name, and any other is quoted.
        std::string title = message.label.empty() ? say("a message") : say("“%1”", message.label);
        if (message.label.find_first_of("0123456789") != std::string::npos && isName(message.label))
            title = message.label;
        const std::string list = listOf(std::exchange(ends, {}), 4);
        parts.push_back(sends ? say("%1 to %2", title, list) : say("%1 from %2", title, list));
    }
    return parts;
}

} // namespace

std::string messageTitle(const Diagram& diagram, MessageId message) {
    if (!diagram.messages[message].label.empty()) return diagram.messages[message].label;
    std::string name = messageName(diagram, message);
    return name.replace(name.find(" -> "), 4, " → ");
}

std::string messageCaption(const Diagram& diagram, MessageId message) {
    const Message& m = diagram.messages[message];
    if (const auto& run = diagram.simulation; run && run->sendings[message].type >= 0) {
        // In a busy run, the legend says what the types are.
        constexpr int mostNamed = 9;
        const bool typed = m.label == run->sent[run->sendings[message].type].first;
        std::string detail = m.amounts.empty() ? "" : valueText(m.amounts[0].value);
        if (typed && (diagram.messages.size() > mostNamed || run->isHeartbeat(message))) return detail;
        return m.label + (detail.empty() ? "" : ' ' + detail);
    }
    // Behind a label, a lone amount needs no name where it is the sender's only variable.
    const Values& variables = diagram.processes[diagram.senderOf(message)].variables;
    const bool obvious =
        !m.label.empty() && m.amounts.size() == 1 && variables.size() == 1 && variables[0].name == m.amounts[0].name;
    const std::string amounts = obvious ? valueText(m.amounts[0].value) : valuesText(m.amounts, " = ");
    return m.label.empty() || amounts.empty() ? m.label + amounts : m.label + " (" + amounts + ')';
}

std::string channelTitle(const Diagram& diagram, Channel channel) {
    return diagram.processes[channel.from].name + " → " + diagram.processes[channel.to].name;
}

std::string vectorText(std::span<const int> vector) {
    return '(' + join(wordsFor(vector, toWord<int>), ", ") + ')';
}

std::string frontierText(const Frontier& frontier) {
    return vectorText({frontier.begin(), frontier.end()});
}

std::string valuesText(const Values& values, std::string_view between) {
    return join(
        wordsFor(values, [&](const NamedValue& v) { return v.name + std::string(between) + valueText(v.value); }),
        ", ");
}

std::vector<std::string> eventNames(const Diagram& diagram, const std::vector<EventId>& events) {
    return wordsFor(events, [&](EventId e) { return diagram.events[e].name; });
}

std::vector<std::string> messageTitles(const Diagram& diagram, const std::vector<MessageId>& messages) {
    return wordsFor(messages, [&](MessageId m) { return messageTitle(diagram, m); });
}

std::string subjectTitle(const Diagram& diagram, Subject subject) {
    using Kind = Subject::Kind;
    const auto process = [&](ProcessId p) { return diagram.processes[p].name; };
    switch (subject.kind) {
    case Kind::None: return {};
    case Kind::Title: return say("Title");
    case Kind::State: return say("Global state");
    case Kind::Process: return say("Process %1", process(subject.process()));
    case Kind::Event:
        return say("Event %1 on %2", diagram.events[subject.event()].name, process(diagram.processOf(subject.event())));
    case Kind::Message: return say("Message %1", messageTitle(diagram, subject.message()));
    case Kind::Mark: return say("Fault mark on %1", process(diagram.marks[subject.index].process));
    case Kind::Note: return say("Note on %1", diagram.events[diagram.notes[subject.index].event].name);
    case Kind::Band: return say("Span from %1", diagram.events[diagram.bands[subject.index].first].name);
    case Kind::Decoration: {
        constexpr const char* kinds[] = {"Divider", "Region", "Group", "Partition", "Arrow", "Input", "Output", "Text"};
        const Decoration& made = diagram.decorations[subject.index];
        return say(kinds[static_cast<int>(made.kind)]) + (made.text.empty() ? "" : ' ' + shortened(made.text, 60));
    }
    case Kind::Operation:
        return say("Operation %1, %2", operationName(diagram, subject.operation()),
                   shortened(diagram.operations[subject.operation()].text, 80));
    case Kind::Cut: return say("Cut %1", diagram.cuts[subject.cut()].name);
    case Kind::Snapshot: return say("Snapshot %1", diagram.snapshots[subject.snapshot()].name);
    case Kind::Recording: return say("Recorded state of %1", process(ProcessId(subject.part)));
    case Kind::Marker: return say("Marker of %1", diagram.snapshots[SnapshotId(subject.index)].name);
    }
    return {};
}

Sentence describeEvent(const Diagram& diagram, EventId event) {
    Sentence sentence{{}, Tone::Plain, {event}};
    const auto titles = [&](std::span<const MessageId> messages, bool sends) {
        sentence.subjects.insert(sentence.subjects.end(), messages.begin(), messages.end());
        return listOf(trafficOf(diagram, messages, sends), 4);
    };
    const std::string received = titles(diagram.receivedAt[event], false);
    const std::string sent = titles(diagram.sentAt[event], true);
    const std::string& name = diagram.events[event].name;
    const std::string& process = diagram.processes[diagram.processOf(event)].name;
    if (const EventId partner = diagram.partnerOf(event))
        sentence.text = say(sent.empty() ? "At %1, %2 receives %3 in a rendezvous with %4."
                                         : "At %1, %2 sends %3 in a rendezvous with %4.",
                            name, process, sent + received, diagram.events[partner].name);
    else if (received.empty() && sent.empty()) sentence.text = say("%1 is a local event on %2.", name, process);
    else if (received.empty()) sentence.text = say("At %1, %2 sends %3.", name, process, sent);
    else if (sent.empty()) sentence.text = say("At %1, %2 receives %3.", name, process, received);
    else sentence.text = say("At %1, %2 receives %3, and sends %4.", name, process, received, sent);
    // A protocol tells of its own.
    for (const Act& act : diagram.simulation ? std::span<const Act>() : diagram.actsAt(event))
        sentence.text +=
            ' ' + say(act.delivers ? "It delivers %1." : "It broadcasts %1.", diagram.broadcasts[act.message].name);
    return sentence;
}

std::string orderText(const Diagram& diagram, const std::vector<EventId>& order, std::size_t most) {
    const std::vector<EventId> first(order.begin(),
                                     order.begin() + static_cast<std::ptrdiff_t>(std::min(most, order.size())));
    return join(eventNames(diagram, first), ", ") + (order.size() > most ? ", …" : "");
}

} // namespace lightcone
