#include "core/lab/simulator/simulator.h"

#include "core/model/names.h"
#include "core/model/progress.h"
#include "core/theory/lattice/runs.h"

#include <algorithm>

namespace lightcone {

std::span<const Option> networkOptions() {
    static const Option all[] = {{"delay", "Delay", Option::Kind::Number, 1},
                                 {"jitter", "Jitter", Option::Kind::Number, 0},
                                 {"loss", "Chance of loss", Option::Kind::Number, 0, 0, 1},
                                 {"duplicate", "Chance of a copy", Option::Kind::Number, 0, 0, 1},
                                 Option::choice("fifo", "FIFO", {"yes", "no"}),
                                 {"seed", "Seed", Option::Kind::Whole, 1}};
    return all;
}

Table<EventId, EventId> simulate(Diagram& diagram, const Protocol& protocol, const Scenario& scenario) {
    return assemble(diagram, Simulator(diagram, protocol, scenario).run(), protocol);
}

Simulator::Simulator(const Diagram& diagram, const Protocol& protocol, const Scenario& scenario, bool probing)
    : diagram_(diagram), protocol_(protocol), scenario_(scenario), network_(scenario),
      drawnStamps_(lamportClocks(diagram)), drawnVectors_(diagram), probing_(probing) {
    Simulation& run = trace_.run;
    run.scenario = scenario;
    run.readings = diagram.timesAreReadings;
    for (const std::string& type : protocol.types) run.sent.emplace_back(type, 0);
    run.firstHeartbeat = static_cast<int>(protocol.types.size()) - protocol.heartbeatTypes;
    for (const Scenario::Alarm& alarm : scenario.alarms) alarms_[{alarm.process, alarm.number}] = alarm.time;
    for (const ProcessId p : diagram.processes.ids()) {
        const ClockSettings& settings = diagram.processes[p].clock;
        run.readings = run.readings || settings.offset.isReading();
        run.results.add({});
        run.down.add(false);
        run.byzantine.add(false);
        hosts_.add({nullptr, PhysicalClock(settings), settings.start});
    }
    for (const ProcessId p : diagram.processes.ids()) hosts_[p].agent = protocol.make({*this, p});
    for (const EventId e : inTimeOrder(diagram))
        plan(diagram.events[e].time, Cause::Drawn, diagram.processOf(e), e.value);
    for (int index = 0; const Mark& mark : diagram.marks)
        plan(positionOf(diagram, mark.process, mark.moment).time, Cause::Fault, mark.process, index++);
    for (const Scenario::Command& command : scenario.commands)
        plan(command.time, Cause::Command, command.process, command.index);
    for (const ProcessId p : diagram.processes.ids()) {
        hosts_[p].agent->onStart();
        noteCard(p);
    }
}

Simulator::Item Simulator::plan(double time, Cause cause, ProcessId process, int index) {
    return *agenda_.insert({tidied(time), cause, serial_++, process, index}).first;
}

/// A protocol with a period repeats itself for ever, so it gets an end of its own.
double Simulator::horizon() const {
    constexpr int periods = 100;
    const Options& options = scenario_.options;
    const std::optional<double> period = protocol_.period ? protocol_.period(options) : std::nullopt;
    if (options.has("until") || !period || agenda_.empty()) return options.number("until", limits::time);
    double last = agenda_.rbegin()->time;
    for (const Scenario::Conditions& conditions : scenario_.conditions)
        last = std::max(last, conditions.from.value_or(last));
    return std::min(last + periods * *period, limits::time);
}

Trace Simulator::run() {
    const double until = horizon();
    bool full = false;
    bool heavy = false;
    Stage stage("Simulating", limits::simulated);
    while (!agenda_.empty()) {
        stage.step();
        const Item item = agenda_.extract(agenda_.begin()).value();
        full =
            full || std::max(trace_.events.size(), trace_.messages.size()) >= limits::simulated + diagram_.order.size();
        heavy = heavy || (protocol_.family >= Protocol::Family::Replication && numbers_ > limits::simulatedNumbers);
        // What is drawn happens in any case.
        if ((item.time <= until && !full && !heavy) || item.cause == Cause::Drawn) handle(item);
        else if (item.cause != Cause::Fault) trace_.run.cutShort = true;
        // Raft has an end that the file need not mention.
        if (item.cause == Cause::Command && item.time > until && protocol_.options.back().usual)
            warn(say("the run stops at %1, before a 'do' line; a later 'until' lets it go on", formatTime(until)));
    }
    if (trace_.run.cutShort && heavy)
        warn(say("the run stops at the limit of %1 numbers in its messages; 'until' ends it sooner",
                 limits::simulatedNumbers));
    else if (trace_.run.cutShort && full)
        warn(say("the run stops at the limit of %1 events or messages; 'until' ends it sooner", limits::simulated));
    else if (trace_.run.cutShort && !scenario_.options.has("until"))
        warn(say("the run would never end, so it stops at the limit of time %1; 'until' sets another",
                 formatTime(until)));
    if (protocol_.family == Protocol::Family::Clocks) plotClocks();
    return std::move(trace_);
}

void Simulator::handle(const Item& item) {
    now_ = item.time;
    active_ = item.process;
    stepsBefore_ = trace_.run.steps.size();
    Agent& agent = *hosts_[active_].agent;
    switch (item.cause) {
    case Cause::Fault: handleFault(item.index); break;
    case Cause::Arrival: handleArrival(item.index); break;
    case Cause::Timer: handleTimer(item.index); break;
    case Cause::Drawn: {
        const EventId e(item.index);
        const int step = event();
        trace_.events[step].drawn = e;
        tell(describeEvent(diagram_, e).text);
        if (now_ <= scenario_.options.number("until", now_))
            agent.onDrawnEvent({probing_ ? e.value : step, diagram_.events[e].name, drawnStamps_[e], drawnVectors_[e]});
        break;
    }
    case Cause::Command:
        if (trace_.run.down[active_])
            return warn(say("%1 has crashed by time %2, so it does not %3", name(active_), formatTime(now_),
                            scenario_.commands[item.index].action));
        event();
        trace_.run.steps.back().command = item.index;
        agent.onCommand(scenario_.commands[item.index]);
    }
    closeEvent();
}

void Simulator::handleFault(int index) {
    Simulation& run = trace_.run;
    Host& host = hosts_[active_];
    const Mark::Kind kind = diagram_.marks[index].kind;
    const bool recovers = kind == Mark::Kind::Recover && run.down[active_];
    std::string text = say("%1 turns Byzantine: from now on its values may be wrong.", name(active_));
    if (kind == Mark::Kind::Byzantine) run.byzantine[active_] = true;
    else run.down[active_] = kind == Mark::Kind::Crash;
    if (kind == Mark::Kind::Recover) text = say("%1 recovers.", name(active_));
    if (kind == Mark::Kind::Crash) {
        text = say("%1 crashes.", name(active_));
        for (const auto& entry : std::exchange(host.timers, {})) endTimer(entry.second, 1);
    }
    run.steps.push_back({.process = active_,
                         .time = now_,
                         .mark = index,
                         .text = text,
                         .state = run.down[active_] ? say("crashed") : host.agent->state()});
    trace_.events.emplace_back();
    if (recovers) host.agent->onRecovery();
    if (!recovers || open_ >= 0) return;
    run.steps.back().state = host.agent->state();
    noteCard(active_);
}

void Simulator::handleArrival(int index) {
    Agent& agent = *hosts_[active_].agent;
    if (index < 0) {
        const auto [from, packet] = acknowledgements_[-index - 1];
        if (!trace_.run.down[active_]) agent.onMessage(from, packet);
        return;
    }
    Trace::Message& message = trace_.messages[index];
    if (trace_.run.down[active_]) {
        message.fate = Fate::Lost;
        message.lostAt = now_;
        trace_.run.steps[message.send].text += ' ' + say("What it sends to %1 will find %1 crashed.", name(active_));
        return;
    }
    const ProcessId from = message.channel.from;
    int& highest = highestArrived_[message.channel];
    if (message.sending.number < highest && protocol_.assumesFifo && protocol_.assumesFifo(scenario_.options))
        warn(say("this protocol assumes FIFO channels, but message %1 of %2 is overtaken", message.sending.number,
                 channelName(diagram_, message.channel)));
    highest = std::max(highest, message.sending.number);
    message.fate = Fate::Received;
    message.receive = event(trace_.events[message.send].lamport);
    // The handler may add messages, and so move this one.
    const Packet packet = message.packet;
    tell(say(message.sending.copy && !scenario_.copies.empty() ? "%1 receives a copy of %2 from %3."
                                                               : "%1 receives %2 from %3.",
             name(active_), packet.label.empty() ? packet.type : say("“%1”", packet.label), name(from)));
    agent.onMessage(from, packet);
}

void Simulator::handleTimer(int tag) {
    const Timer timer = hosts_[active_].timers.extract(tag).mapped();
    endTimer(timer, 1);
    trace_.run.timers[timer.record].fired = true;
    if (const std::string& purpose = trace_.run.timers[timer.record].purpose; !purpose.empty()) {
        event();
        trace_.run.steps.back().timerFrom = timer.setAt;
        trace_.events.back().label = purpose;
    }
    hosts_[active_].agent->onTimer(tag);
}

void Simulator::startTimer(ProcessId process, int tag, double delay, const std::string& purpose) {
    Host& host = hosts_[process];
    const auto alarm = alarms_.find({process, ++host.timersSet});
    const Item item =
        plan(alarm == alarms_.end() ? now_ + delay : std::max(now_, alarm->second), Cause::Timer, process, tag);
    host.timers[tag] = {item, open_, static_cast<int>(trace_.run.timers.size())};
    trace_.run.timers.push_back({.process = process,
                                 .number = host.timersSet,
                                 .purpose = purpose,
                                 .set = now_,
                                 .due = item.time,
                                 .fromStep = static_cast<int>(trace_.run.steps.size())});
}

void Simulator::endTimer(const Timer& timer, int stepsAhead) {
    agenda_.erase(timer.item);
    trace_.run.timers[timer.record].ended = now_;
    trace_.run.timers[timer.record].untilStep = static_cast<int>(trace_.run.steps.size()) + stepsAhead;
}

void Simulator::noteCard(ProcessId process) {
    std::optional<Simulation::Card> card = probing_ ? std::nullopt : hosts_[process].agent->card();
    if (!card) return;
    while (trace_.run.cards.size() < hosts_.size()) trace_.run.cards.add({});
    if (auto& cards = trace_.run.cards[process]; cards.empty() || cards.back().second != *card)
        cards.emplace_back(static_cast<int>(trace_.run.steps.size()), std::move(*card));
}

int Simulator::event(std::optional<std::int64_t> received) {
    if (open_ >= 0) return open_;
    std::int64_t& clock = hosts_[active_].lamport;
    const std::int64_t step = diagram_.processes[active_].clock.step;
    const bool tickFirst = diagram_.convention.receive == Convention::Receive::TickThenMax;
    clock = std::max(clock + step, received ? *received + (tickFirst ? 1 : step) : clock);
    trace_.run.steps.push_back({.process = active_, .time = now_, .follows = trace_.run.steps.size() > stepsBefore_});
    trace_.events.push_back({.lamport = clock});
    return open_ = static_cast<int>(trace_.events.size()) - 1;
}

void Simulator::closeEvent() {
    if (open_ < 0) return;
    const Host& host = hosts_[active_];
    std::string state = probing_ ? "" : host.agent->state();
    for (int shown = 0; const auto& [tag, timer] : host.timers) {
        if (++shown > 3 || probing_) break;
        if (const std::string& purpose = trace_.run.timers[timer.record].purpose; !purpose.empty())
            state += (state.empty() ? "" : "; ") + say("%1 at %2", purpose, formatTime(timer.item.time));
    }
    noteCard(active_);
    trace_.run.steps[std::exchange(open_, -1)].state = std::move(state);
    addressed_.clear();
}

void Simulator::tell(const std::string& sentence) {
    const int step = event();
    std::string& text = trace_.run.steps[step].text;
    text += text.empty() ? sentence : ' ' + sentence;
}

void Simulator::warn(const std::string& text) {
    constexpr std::size_t most = 8;
    std::vector<std::string>& given = trace_.run.warnings;
    if ((given.size() < most || agenda_.empty()) && std::find(given.begin(), given.end(), text) == given.end())
        given.push_back(text);
}

void Simulator::send(ProcessId to, const Packet& packet) {
    // Two messages from one event to one process would be copies.
    if (addressed_.contains(to)) {
        closeEvent();
        tell(say("%1 sends %2 to %3.", name(active_), packet.type, name(to)));
    }
    addressed_.insert(to);
    numbers_ += std::ssize(packet.numbers);
    const Channel channel{active_, to};
    const Network::Journey journey = network_.carry(channel, now_);
    if (journey.lost) tell(say("The network will lose what it sends to %1.", name(to)));
    const auto type = std::find(protocol_.types.begin(), protocol_.types.end(), packet.type) - protocol_.types.begin();
    ++trace_.run.sent.at(type).second;
    for (bool copy = false; const std::optional<double> due : {std::optional(journey.due), journey.copyDue}) {
        if (!due) break;
        Trace::Message message{
            event(), -1,
            channel, journey.lost ? Fate::Lost : Fate::Pending,
            packet,  {static_cast<int>(type), journey.number, now_, *due, journey.lost, std::exchange(copy, true)}};
        if (journey.lost) message.lostAt = std::min(tidied(now_ + 0.6 * (*due - now_)), limits::time);
        else plan(*due, Cause::Arrival, to, static_cast<int>(trace_.messages.size()));
        trace_.messages.push_back(std::move(message));
    }
}

void Simulator::adjust(double amount, std::optional<double> bound, ProcessId reference, int round) {
    const bool slews = scenario_.options.word("adjust") == "slew";
    const auto shown = [&](double time) { return readingText(trace_.run, time); };
    PhysicalClock& clock = hosts_[active_].clock;
    const double before = clock.read(now_);
    clock.adjust(now_, amount, slews ? scenario_.options.number("slew") : 0);
    if (slews)
        tell(amount < 0 ? say("%1's clock runs slow until it has lost %2.", name(active_), shown(-amount))
                        : say("%1's clock runs fast until it has gained %2.", name(active_), shown(amount)));
    else tell(say("%1's clock goes from %2 to %3.", name(active_), shown(before), shown(clock.read(now_))));
    if (!slews && amount < 0)
        warn(say("%1 sets its clock back by %2, so time runs backwards there; adjust=slew avoids that", name(active_),
                 shown(-amount)));

    const auto aim = [&](ProcessId p) { return hosts_[p].clock.read(now_) + hosts_[p].clock.owed(now_); };
    hosts_[active_].round = round;
    for (const bool farthest = !reference; const ProcessId p : hosts_.ids())
        if (farthest && hosts_[p].round == round &&
            (!reference || std::abs(aim(p) - aim(active_)) > std::abs(aim(reference) - aim(active_))))
            reference = p;
    trace_.run.adjustments.push_back({event(), amount, bound, reference, tidied(aim(active_) - aim(reference))});
}

void Simulator::plotClocks() {
    const std::vector<Simulation::Step>& steps = trace_.run.steps;
    const double from = steps.empty() ? 0 : std::min(0.0, steps.front().time);
    double to = steps.empty() ? 1 : steps.back().time;
    for (const Host& host : hosts_) to = std::max(to, host.clock.settled());
    to = scenario_.options.number("until", tidied(to + std::ceil((to - from) / 3)));
    for (const Host& host : hosts_) trace_.run.offsets.add(host.clock.plot(from, to > from ? to : from + 1));
}

} // namespace lightcone
