#include "core/lab/simulator/simulator.h"
#include "core/model/fresh_names.h"
#include "core/theory/causality/order.h"

#include <algorithm>

// From a trace to an ordinary diagram.

namespace lightcone {
namespace {

/// By how much an event follows another of its process at the same time: far less than any two times differ.
double hairOf(const std::vector<Simulation::Step>& steps) {
    double hair = 1e-4;
    for (std::size_t i = 1; i < steps.size(); ++i)
        while (steps[i].time > steps[i - 1].time && hair > 1e-9 && 1000 * hair > steps[i].time - steps[i - 1].time)
            hair /= 10;
    return hair;
}

class Assembly {
public:
    Assembly(Diagram& diagram, Trace& trace)
        : diagram_(diagram), trace_(trace), run_(trace.run), moved_(diagram.events.size()) {}

    Table<EventId, EventId> run() {
        placeEvents();
        placeMessages();
        timeEvents();
        placeMarks();
        return std::move(moved_);
    }

private:
    void placeEvents() {
        Table<ProcessId, std::vector<int>> lines(diagram_.processes.size());
        for (int step = 0; step < std::ssize(run_.steps); ++step)
            if (run_.steps[step].mark < 0) lines[run_.steps[step].process].push_back(step);
        FreshNames names(diagram_.events);
        Table<EventId, Event> drawn = std::exchange(diagram_.events, {});
        for (const ProcessId p : lines.ids()) {
            Process& process = diagram_.processes[p];
            const bool mixed = !process.events.empty() && process.events.size() < std::ssize(lines[p]);
            process.events = {EventId(diagram_.events.size()),
                              EventId(diagram_.events.size() + static_cast<int>(lines[p].size()))};
            for (int index = 0; const int step : lines[p]) {
                Trace::Event& made = trace_.events[step];
                const std::string name = process.name + '.' + toWord(++index);
                Event event = made.drawn ? std::move(drawn[made.drawn])
                                         : Event{drawn.empty() || names.take(name) ? name : names.numbered(name + '_'),
                                                 std::move(made.label),
                                                 std::move(made.assignments),
                                                 run_.steps[step].time,
                                                 p,
                                                 true};
                event.timed = event.timed || mixed;
                run_.steps[step].event = diagram_.events.add(std::move(event));
                run_.stepOf.add(step);
                if (made.drawn) moved_[made.drawn] = run_.steps[step].event;
            }
        }
    }

    void placeMessages() {
        for (Message& message : diagram_.messages) {
            message.send = moved_[message.send];
            if (message.receive) message.receive = moved_[message.receive];
            run_.sendings.add({});
        }
        for (const Trace::Message& made : trace_.messages) {
            const Packet& packet = made.packet;
            Message message{run_.steps[made.send].event,
                            made.receive < 0 ? EventId() : run_.steps[made.receive].event,
                            made.channel.to,
                            made.fate,
                            1,
                            made.lostAt,
                            packet.label.empty() ? packet.type : packet.label};
            if (!packet.detail.empty()) message.amounts = {{"with", packet.detail}};
            // A copy follows its original, and the two share a name if neither arrives.
            if (const MessageId last(diagram_.messages.size() - 1); last && run_.sendings[last].type >= 0) {
                const Message& original = diagram_.messages[last];
                if (!message.receive && original.send == message.send && original.receiver == message.receiver &&
                    original.fate == message.fate)
                    message.repeat = 2;
            }
            const MessageId m = diagram_.messages.add(std::move(message));
            run_.sendings.add(made.sending);
            if (const Style style = styleOfType(run_, made.sending.type); style != Style()) diagram_.styles[m] = style;
        }
    }

    void timeEvents() {
        const double hair = hairOf(run_.steps);
        const Groups<EventId, MessageId> received(diagram_.events.size(), diagram_.messages.ids(),
                                                  [&](MessageId m) { return diagram_.messages[m].receive; });
        for (const Simulation::Step& step : run_.steps) {
            if (!step.event) continue;
            double& time = diagram_.events[step.event].time;
            if (const EventId previous = diagram_.previous(step.event);
                previous && time <= diagram_.events[previous].time) {
                const double last = diagram_.events[previous].time;
                time = std::max(addTimes(last, hair), std::nextafter(last, std::numeric_limits<double>::infinity()));
            }
            for (const MessageId m : received[step.event])
                time = std::max(time, diagram_.events[diagram_.messages[m].send].time);
        }
        for (Message& message : diagram_.messages)
            if (message.lostAt) message.lostAt = std::max(*message.lostAt, diagram_.events[message.send].time);
    }

    /// A fault comes before the events of its own time, where `@` would put it after them.
    void placeMarks() {
        for (Mark& mark : diagram_.marks)
            if (mark.moment.event) mark.moment.event = moved_[mark.moment.event];
        Frontier happened(diagram_.processes.size());
        for (const Simulation::Step& step : run_.steps) {
            if (step.event) ++happened[step.process];
            if (step.mark < 0 || diagram_.marks[step.mark].moment.event) continue;
            Moment& moment = diagram_.marks[step.mark].moment;
            const int gap = happened[step.process];
            const int drawnGap = positionOf(diagram_, step.process, moment).gap;
            if (drawnGap > gap) moment = Moment::before(diagram_.eventAt(step.process, gap + 1));
            if (drawnGap < gap) moment = Moment::after(diagram_.eventAt(step.process, gap));
        }
    }

    Diagram& diagram_;
    Trace& trace_;
    Simulation& run_;
    Table<EventId, EventId> moved_;
};

} // namespace

Table<EventId, EventId> assemble(Diagram& diagram, Trace trace, const Protocol& protocol) {
    Table<EventId, EventId> moved = Assembly(diagram, trace).run();
    connect(diagram);
    protocol.judge(diagram, trace.run);
    diagram.simulation = std::make_shared<const Simulation>(std::move(trace.run));
    return moved;
}

} // namespace lightcone
