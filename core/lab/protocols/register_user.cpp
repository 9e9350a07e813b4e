#include "core/lab/protocols/register_user.h"

#include <algorithm>

namespace lightcone {

std::optional<Objection> vetRegister(const Diagram& diagram, const Scenario& scenario) {
    if (auto objection = vetWords(diagram, "role", {"client", "replica"})) return objection;
    const std::vector<ProcessId> replicas = allBut(diagram, "client");
    if (replicas.empty() && !scenario.commands.empty())
        return Objection{say("every process is a client, so there is no replica")};
    for (const Scenario::Command& command : scenario.commands)
        if (command.target && std::ranges::count(replicas, command.target) == 0)
            return Objection{say("%1 is a client, and has no copy to read", diagram.processes[command.target].name),
                             {},
                             command.index};
    return {};
}

RegisterUser::RegisterUser(const Seat& seat) : Member(seat) {
    if (isClient()) result("read") = std::vector<Datum>();
    else result("value") = std::monostate();
}

void RegisterUser::onCommand(const Command& command) {
    waiting_.push_back(command.index);
    if (waiting_.size() == 1) return begin();
    explain(-1, say("%1 does one thing at a time, so this %2 waits its turn.", name(), command.action));
}

void RegisterUser::begin() {
    output(Output::Call, current());
    call(commandAt(current()));
}

void RegisterUser::finish(int value) {
    // A call and its return are two events, even with no message between them.
    if (hasOutput(Output::Call)) nextEvent();
    explain(lastRule(), reading() ? say("The read returns %1.", textOf(value)) : say("The write returns."));
    output(Output::Return, current(), {value});
    if (Simulation::Result* reads = reading() ? &result("read") : nullptr) {
        if (reads->index() == 0) *reads = std::vector<Datum>();
        std::get<std::vector<Datum>>(*reads).push_back(datumOf(value));
    }
    waiting_.pop_front();
    // One that needs no message ends within `begin`, so a loop starts the next, and the stack stays flat.
    if (std::exchange(starting_, true)) return;
    for (std::size_t before = 0; !waiting_.empty() && std::exchange(before, waiting_.size()) != waiting_.size();) {
        nextEvent();
        begin();
    }
    starting_ = false;
}

std::string RegisterUser::doing() const {
    if (current() < 0) return say("idle");
    return reading() ? say("reads") : say("writes %1", textOf(current()));
}

} // namespace lightcone
