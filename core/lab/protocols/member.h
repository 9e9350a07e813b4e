#pragma once

#include "core/lab/simulator/protocol.h"

#include <set>

namespace lightcone {

/// Messages name a value by the `do` line that gave it, or by one of these.
inline constexpr int noValue = -1;
inline constexpr int forgedValue = -2;

Datum valueNamed(std::span<const Scenario::Command> commands, int value);

/// The option `value` of a `do` line.
inline Option valueOption() {
    return {"value", "Value", Option::Kind::Content, {}, -limits::time};
}

/// Whether a variable holds that word, in any letter case.
bool holdsWord(const Value* variable, std::string_view word);
/// The processes whose variable `role` is not that word.
std::vector<ProcessId> allBut(const Diagram& diagram, std::string_view role);
/// An objection to a process whose variable is none of those words.
std::optional<Objection> vetWords(const Diagram& diagram, const char* key, const Strings& words);

/// A process of a group that keeps or decides values.
class Member : public Agent {
public:
    using Agent::Agent;

protected:
    /// Whole numbers in a message.
    template <class... Numbers> static std::vector<double> fields(Numbers... numbers) {
        return {static_cast<double>(numbers)...};
    }
    static int whole(const Packet& packet, std::size_t index) { return static_cast<int>(packet.numbers[index]); }
    template <class Group> static int countOf(const Group& group) { return static_cast<int>(group.size()); }

    /// The processes whose variable `role` is not that word.
    std::vector<ProcessId> allBut(std::string_view role) const;
    bool says(std::string_view key, std::string_view word) const { return holdsWord(variable(self, key), word); }
    bool chosen(std::string_view option) const { return options().word(option) == "yes"; }

    Datum datumOf(int value) const;
    std::string textOf(int value) const { return datumText(datumOf(value)); }
    /// Assigns it to a variable, which the figure shows and predicates can use.
    void show(const std::string& key, int value);
    std::string namesOf(const std::set<ProcessId>& group) const;

    /// What it sends to itself it handles at once, and with no message.
    void post(ProcessId to, const Packet& packet) { to == self ? onMessage(self, packet) : send(to, packet); }
    void post(const std::vector<ProcessId>& group, const Packet& packet);
};

} // namespace lightcone
