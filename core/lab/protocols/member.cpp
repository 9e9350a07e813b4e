#include "core/lab/protocols/member.h"

#include "core/model/unicode.h"

#include <algorithm>

namespace lightcone {

Datum valueNamed(std::span<const Scenario::Command> commands, int value) {
    if (value == forgedValue) return "forged";
    return value == noValue ? Datum() : commands[value].value;
}

bool holdsWord(const Value* variable, std::string_view word) {
    return variable && folded(valueText(*variable)) == word;
}

std::vector<ProcessId> allBut(const Diagram& diagram, std::string_view role) {
    std::vector<ProcessId> group;
    for (const ProcessId p : diagram.processes.ids())
        if (!holdsWord(findValue(diagram.processes[p].variables, "role"), role)) group.push_back(p);
    return group;
}

std::optional<Objection> vetWords(const Diagram& diagram, const char* key, const Strings& words) {
    for (const ProcessId p : diagram.processes.ids())
        if (const Value* given = findValue(diagram.processes[p].variables, key);
            given && std::ranges::count(words, folded(valueText(*given))) == 0)
            return Objection{say("the %1 of %2 must be %3", key, diagram.processes[p].name, join(words, say(" or "))),
                             p};
    return {};
}

std::vector<ProcessId> Member::allBut(std::string_view role) const {
    std::vector<ProcessId> group;
    for (ProcessId p(0); p.value < groupSize(); p = p + 1)
        if (!holdsWord(variable(p, "role"), role)) group.push_back(p);
    return group;
}

Datum Member::datumOf(int value) const {
    return value < 0 ? valueNamed({}, value) : commandAt(value).value;
}

void Member::show(const std::string& key, int value) {
    if (std::holds_alternative<double>(datumOf(value))) assign(key, *Decimal::parse(textOf(value)));
    else assign(key, textOf(value));
}

std::string Member::namesOf(const std::set<ProcessId>& group) const {
    return listOf(wordsFor(group, [&](ProcessId p) { return name(p); }), 5);
}

void Member::post(const std::vector<ProcessId>& group, const Packet& packet) {
    for (const ProcessId p : group)
        if (p != self) send(p, packet);
    if (std::ranges::count(group, self) > 0) onMessage(self, packet);
}

} // namespace lightcone
