#include "core/lab/simulator/agent.h"

#include "core/lab/simulator/simulator.h"

namespace lightcone {

const Options& Agent::options() const {
    return world_.scenario_.options;
}

int Agent::groupSize() const {
    return world_.diagram_.processes.size();
}

std::vector<ProcessId> Agent::others() const {
    std::vector<ProcessId> all;
    for (const ProcessId p : world_.diagram_.processes.ids())
        if (p != self) all.push_back(p);
    return all;
}

const std::string& Agent::name(ProcessId process) const {
    return world_.name(process);
}

double Agent::priority(ProcessId process) const {
    return priorityOf(world_.diagram_, process);
}

const Value* Agent::variable(ProcessId process, std::string_view key) const {
    return findValue(world_.diagram_.processes[process].variables, key);
}

const Agent::Command& Agent::commandAt(int index) const {
    return world_.scenario_.commands[index];
}

int Agent::commandCount() const {
    return static_cast<int>(world_.scenario_.commands.size());
}

double Agent::usualDelay(ProcessId from) const {
    return world_.network_.settings({from, from}, world_.now_).delay;
}

double Agent::initial(std::string_view key) const {
    const auto* number = std::get_if<Decimal>(variable(self, key));
    return number ? number->toDouble() : 0;
}

double Agent::clock() const {
    return world_.hosts_[self].clock.read(world_.now_);
}

double Agent::timestamp() {
    world_.stamped_ = true;
    return world_.hosts_[self].clock.read(world_.stampTime_.value_or(world_.now_));
}

double Agent::stillToSlew() const {
    return world_.hosts_[self].clock.owed(world_.now_);
}

std::int64_t Agent::lamport() {
    const int step = world_.event();
    return world_.trace_.events[step].lamport;
}

std::optional<double> Agent::lie() {
    if (!world_.trace_.run.byzantine[self]) return std::nullopt;
    return draw({world_.network_.settings({self, self}, world_.now_).seed, self.value, ++world_.hosts_[self].lies});
}

double Agent::chance() {
    if (world_.probing_) return 0;
    return draw({world_.network_.settings({self, self}, world_.now_).seed, self.value, ++world_.hosts_[self].draws});
}

void Agent::send(ProcessId to, const Packet& packet) {
    world_.send(to, packet);
}

void Agent::sendToOthers(const Packet& packet) {
    for (const ProcessId p : others()) send(p, packet);
}

void Agent::acknowledge(ProcessId to, const Packet& packet) {
    world_.acknowledgements_.emplace_back(self, packet);
    world_.plan(world_.now_ + world_.network_.settings({self, to}, world_.now_).delay, Simulator::Cause::Arrival, to,
                -static_cast<int>(world_.acknowledgements_.size()));
}

void Agent::setTimer(int tag, double delay, const std::string& purpose) {
    cancelTimer(tag);
    world_.startTimer(self, tag, delay, purpose);
}

void Agent::cancelTimer(int tag) {
    if (const auto timer = world_.hosts_[self].timers.extract(tag)) world_.endTimer(timer.mapped(), 0);
}

void Agent::adjustClock(const Correction& correction) {
    const double amount = tidied(correction.amount);
    result("adjustment") = amount;
    world_.adjust(amount, correction.bound, correction.reference, correction.round);
    label(options().word("adjust") == "slew" ? say("slew by %1", shown(amount)) : say("set to %1", shown(clock())));
}

void Agent::explain(int rule, const std::string& sentence) {
    world_.tell(sentence);
    world_.trace_.run.steps[world_.open_].rule = rule_ = rule;
}

void Agent::disregard(const std::string& sentence) {
    world_.tell(sentence);
    world_.disregarded_ = true;
}

void Agent::work(int rule, const std::string& sentence) {
    explain(rule, sentence);
    world_.trace_.run.working.push_back(name() + ": " + sentence);
    world_.trace_.run.workedAt.push_back(static_cast<int>(world_.trace_.run.steps.size()) - 1);
}

void Agent::warn(const std::string& text) {
    world_.warn(text);
}

void Agent::label(const std::string& text) {
    const int step = world_.event();
    std::string& lines = world_.trace_.events[step].label;
    lines += lines.empty() ? text : '\n' + text;
}

void Agent::assign(const std::string& key, Value value) {
    const int step = world_.event();
    setValue(world_.trace_.events[step].assignments, key, std::move(value));
}

void Agent::nextEvent() {
    world_.closeEvent();
}

void Agent::output(Output kind, int item, std::vector<int> numbers) {
    world_.numbers_ += std::ssize(numbers);
    world_.trace_.run.outputs.push_back({kind, world_.event(), self, item, std::move(numbers)});
}

bool Agent::hasOutput(Output kind) const {
    const std::vector<Simulation::Output>& outputs = world_.trace_.run.outputs;
    return !outputs.empty() && outputs.back().step == world_.open_ && outputs.back().kind == kind;
}

void Agent::report(const std::string& key, const Datum& value) {
    std::visit([&](const auto& held) { result(key) = held; }, value);
}

Simulation::Result& Agent::result(ProcessId about, const std::string& key) {
    return world_.trace_.run.results[about][key];
}

void Agent::deliver(int item, const std::string& text) {
    std::get<std::vector<std::string>>(result("delivered")).push_back(text);
    output(Output::Deliver, item);
    label(say("deliver %1", text));
}

std::string Agent::shown(double time) const {
    return readingText(world_.trace_.run, time);
}

} // namespace lightcone
