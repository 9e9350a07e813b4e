#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/text/guesses.h"
#include "core/text/resolver.h"

#include <algorithm>
#include <tuple>

namespace lightcone {
namespace {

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

/// Reads the messages of one line.
class MessageLine {
public:
    MessageLine(Resolver& in, Place line) : in_(in), line_(line), statement_(in.document.statementAt(line)) {
        if (const auto found = in.betweenProcesses.find(line.statement); found != in.betweenProcesses.end())
            implied_ = found->second;
    }

    void read() {
        const Part& head = statement_.head;
        const auto targets = in_.document.syntax.itemsOf(statement_);
        if (implied_ >= 0 || head.word || targets.back().other) in_.sources.shorthands.push_back(line_.statement);
        if (implied_ < 0 && isMisdirected(targets.front())) return;
        Message common{.send = end(head.name, line_),
                       .label = head.other ? typedLabel(in_.word(head.other)) : in_.label(head.label),
                       .amounts = in_.values(head.values),
                       .rendezvous = statement_.isRendezvous()};
        Span sender;
        EventId reached;
        in_.forItems(line_, [&](Place place, const Part& target) {
            // In a chain, the event that received sends on. A process gets a send of its own for that.
            if (std::exchange(sender, target.other) != target.other)
                common.send = implied_ >= 0 ? in_.impliedEvents[implied_++] : reached;
            Message message = common;
            if (target.label) message.label = in_.label(target.label);
            if (target.values) message.amounts = in_.values(target.values);
            readTarget(place, target, message);
            reached = message.receive;
            if (message.send && message.receiver) add(std::move(message), place);
        });
    }

private:
    EventId end(Span word, Place place) {
        return implied_ < 0 ? in_.event(word, place) : in_.impliedEvents[implied_++];
    }

    void readTarget(Place place, const Part& target, Message& message) {
        if (target.word) {
            message.fate = in_.option(target.word) == "lost" ? Fate::Lost : Fate::Pending;
            message.receiver = in_.process(target.name, place);
            message.lostAt = in_.time(target.time);
        } else {
            message.receive = end(target.name, place);
            if (message.receive) message.receiver = in_.diagram.processOf(message.receive);
        }
    }

    void add(Message message, Place place) {
        Diagram& diagram = in_.diagram;
        const Channel channel{diagram.processOf(message.send), message.receiver};
        if (channel.from != channel.to && !hasChannel(diagram, channel))
            in_.error(in_.document.partAt(place).name,
                      say("there is no channel %1 for this message to travel on", channelName(diagram, channel)));
        if (message.rendezvous && in_.document.lastStatement(Keyword::Protocol).statement >= 0)
            return in_.error(statement_.code, say("a simulated network has no rendezvous"));
        if (message.rendezvous && channel.from == channel.to)
            return in_.error(statement_.code,
                             say("a rendezvous joins two processes, but both of these events are on %1",
                                 diagram.processes[channel.to].name));
        diagram.messages.add(std::move(message));
        in_.sources.messages.add(place);
    }

    /// Reports the common wrong guesses at a message's ends, with the right form. True if this is one.
    bool isMisdirected(const Part& target) {
        const Diagram& diagram = in_.diagram;
        if (statement_.itemCount > 1 || target.word || in_.events.find(in_.word(target.name)) >= 0) return false;
        const std::string from = in_.name(statement_.head.name);
        const std::string to = in_.name(target.name);
        const auto mayBeEvent = [&](const std::string& name) {
            return in_.events.find(name) >= 0 || in_.events.inOtherCase(name) != nullptr ||
                   in_.document.syntax.doubtful.contains(folded(name));
        };
        const bool process = in_.processes.find(to) >= 0;
        if (mayBeEvent(to)) return false;
        const EventId send(in_.events.find(from));
        const auto fail = [&](Span span, const std::string& message, const std::string& form) {
            in_.error(span, withForm(message, form));
            return true;
        };
        if (const std::string fate = folded(to); send && !process && (fate == "lost" || fate == "pending")) {
            const ProcessId next((diagram.processOf(send).value + 1) % diagram.processes.size());
            return fail(target.name, say("'%1' follows the process that the message was sent to", fate),
                        from + " -> " + diagram.processes[next].name + ' ' + fate);
        }
        if (send && process)
            return fail(target.name,
                        say("'%1' is a process, but an event is needed here, unless the message never arrives", to),
                        from + " -> " + to + " lost");
        const auto unqualified = [](const std::string& name) { return name.substr(name.find('.') + 1); };
        if (in_.events.find(unqualified(from)) >= 0 && in_.events.find(unqualified(to)) >= 0)
            return fail(statement_.code, say("an event's name stands alone, without its process"),
                        unqualified(from) + " -> " + unqualified(to));
        const bool betweenProcesses = process && in_.processes.find(from) >= 0;
        if (mayBeEvent(from) || (!diagram.events.empty() && !betweenProcesses)) return false;
        const std::string label = in_.label(statement_.head.label);
        return fail(statement_.head.name,
                    say("unknown event '%1'; a message between two processes needs a colon", from),
                    from + " -> " + to + ": " + (label.empty() ? "m1" : label));
    }

    Resolver& in_;
    Place line_;
    const Statement& statement_;
    int implied_ = -1; ///< the next of the line's implied events, if it runs between processes
};

} // namespace

void readMessages(Resolver& in) {
    int count = 0;
    in.forEach({Keyword::Message}, [&](Place, const Statement& statement) { count += statement.itemCount; });
    in.diagram.messages.reserve(count);
    in.sources.messages.reserve(count);
    std::int64_t copied = 0;
    in.forEach({Keyword::Message}, [&](Place line, const Statement& statement) {
        // Each message of a multicast gets its own copy of the label and the amounts.
        const Part& head = statement.head;
        const std::int64_t copies =
            std::int64_t{statement.itemCount - 1} * (head.label.size() + head.other.size() + 16 * head.values.size());
        if (copied + copies > limits::fileBytes)
            return in.error(head.name,
                            say("written out for each receiver, the labels and amounts are past the limit of %1 MiB",
                                limits::fileBytes >> 20));
        copied += copies;
        MessageLine(in, line).read();
    });
    numberRepeats(in.diagram);
}

} // namespace lightcone
