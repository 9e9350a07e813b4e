#include "core/model/limits.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

/// A style changes no result, so what is wrong with one is only a warning.
Style readStyle(Resolver& in, Span values) {
    Style style;
    constexpr std::string_view keys[] = {"color", "colour", "line"};
    for (const auto& [key, value] : entriesOf(in.document.text, values)) {
        const int which = in.choice(key, keys, Severity::Warning);
        if (which == 2) {
            if (const int dash = in.choice(value, dashWords, Severity::Warning); dash >= 0)
                style.dash = static_cast<Dash>(dash);
        } else if (which >= 0) {
            style.colour = parseColour(in.option(value));
            if (!style.colour)
                in.warn(value, say("unknown colour '%1'; try red, green, blue, amber, violet, grey or \"#0072b2\"",
                                   in.option(value)));
        }
    }
    return style;
}

std::vector<Subject> messagesLabelled(Resolver& in, Span label) {
    const std::string text = in.label(label);
    std::vector<Subject> found;
    for (const MessageId m : in.diagram.messages.ids())
        if (in.diagram.messages[m].label == text) found.emplace_back(m);
    if (found.empty()) in.warn(label, say("no message carries this label"));
    return found;
}

std::vector<Subject> messagesNamed(Resolver& in, Place line, const Groups<EventId, MessageId>& bySend) {
    const Place place{line.statement, 0};
    const Part& target = in.document.partAt(place);
    const EventId send = in.event(in.document.partAt(line).name, line);
    const EventId receive = target.word ? EventId() : in.event(target.name, place);
    const ProcessId receiver = target.word ? in.process(target.name, place) : ProcessId();
    if (!send || (!receive && !receiver)) return {};

    const Fate fate = in.option(target.word) == "lost" ? Fate::Lost : Fate::Pending;
    std::vector<Subject> found;
    for (const MessageId m : bySend[send]) {
        const Message& message = in.diagram.messages[m];
        if (receive ? message.receive == receive : message.receiver == receiver && message.fate == fate)
            found.emplace_back(m);
    }
    const Span words{in.document.partAt(line).name.begin, target.whole.end};
    if (found.empty() && !in.document.syntax.broken.contains(Keyword::Message))
        in.error(words, say("there is no message %1 to style", in.word(words)));
    for (const Subject message : found) in.mention(words, message, line);
    return found;
}

void readStyles(Resolver& in) {
    if (in.document.lastStatement(Keyword::Style).statement < 0) return;
    Diagram& diagram = in.diagram;
    const Groups<EventId, MessageId> bySend(diagram.events.size(), diagram.messages.ids(),
                                            [&](MessageId m) { return diagram.messages[m].send; });
    std::int64_t searched = 0;
    in.forEach({Keyword::Style}, [&](Place line, const Statement& statement) {
        const Part& head = statement.head;
        if (searched > limits::styleSearches) return;
        // A label is looked for among all messages, and a name among those of its event.
        const EventId send(statement.itemCount > 0 ? in.events.find(in.name(head.name)) : -1);
        searched += head.label ? diagram.messages.size() : 0;
        searched += send ? std::ssize(bySend[send]) : 0;
        if (searched > limits::styleSearches)
            return in.error(
                head.whole,
                say("the styles, times the messages that each is looked for among, are past the limit of %1",
                    limits::styleSearches));
        std::vector<Subject> targets;
        if (head.label) targets = messagesLabelled(in, head.label);
        else if (statement.itemCount > 0) targets = messagesNamed(in, line, bySend);
        else targets = {head.word ? Subject(in.process(head.name, line)) : Subject(in.event(head.name, line))};

        const Style style = readStyle(in, head.values);
        for (const Subject target : targets) {
            if (target.index < 0) continue;
            if (style.colour) diagram.styles[target].colour = style.colour;
            if (style.dash) diagram.styles[target].dash = style.dash;
        }
    });
}

} // namespace

void readAnnotations(Resolver& in) {
    Diagram& diagram = in.diagram;
    in.forEach({Keyword::Note}, [&](Place line, const Statement& statement) {
        const EventId e = in.event(statement.head.name, line);
        if (!e) return;
        diagram.notes.push_back({e, in.label(statement.head.label)});
        in.sources.notes.push_back(line);
    });
    in.forEach({Keyword::Band}, [&](Place line, const Statement& statement) {
        const EventId a = in.event(statement.head.name, line);
        const EventId b = in.event(statement.head.other, line);
        if (!a || !b) return;
        if (diagram.processOf(a) != diagram.processOf(b))
            return in.error(statement.head.other,
                            say("a span runs along one process, but '%1' is on %2 and '%3' on %4",
                                diagram.events[a].name, diagram.processes[diagram.processOf(a)].name,
                                diagram.events[b].name, diagram.processes[diagram.processOf(b)].name));
        diagram.bands.push_back({std::min(a, b), std::max(a, b), in.label(statement.head.label)});
        in.sources.bands.push_back(line);
    });
    readStyles(in);
}

} // namespace lightcone
