#pragma once

#include "core/model/diagram.h"

namespace lightcone {

/// The options in a statement's braces, with their defaults filled in.
struct Options {
    std::map<std::string, double, std::less<>> numbers;
    std::map<std::string, std::string, std::less<>> words;

    bool has(std::string_view key) const { return numbers.contains(key) || words.contains(key); }
    double number(std::string_view key, double otherwise = 0) const {
        const auto found = numbers.find(key);
        return found == numbers.end() ? otherwise : found->second;
    }
    std::string_view word(std::string_view key) const {
        const auto found = words.find(key);
        return found == words.end() ? std::string_view() : found->second;
    }
};

/// What a user gives to a protocol, or gets from it: nothing, a number or a word.
using Datum = std::variant<std::monostate, double, std::string>;

/// What the text says about a simulated run. Its faults are the diagram's marks.
struct Scenario {
    /// A `network` statement, or with a channel, a `link`. It has no defaults.
    struct Conditions {
        std::optional<Channel> channel;
        std::optional<double> from;
        Options given;
    };
    /// A `message` statement.
    struct Override {
        Channel channel;
        int number = 1;
        std::optional<double> delay; ///< none if it is lost
    };
    /// A `message … duplicated` statement.
    struct Copy {
        Channel channel;
        int number = 1;
        std::optional<double> delay; ///< none if it is left to the network
    };
    /// A `timer` statement.
    struct Alarm {
        ProcessId process;
        int number = 1;
        double time = 0;
    };
    /// A `challenge` statement: a check that is to be broken, and the faults that may be used for it.
    struct Challenge {
        std::string check;
        std::string text;
        int losses = 0;
        int copies = 0;
        int crashes = 0;
    };
    /// A `do` statement.
    struct Command {
        int index = 0;
        ProcessId process;
        double time = 0;
        ProcessId target;
        std::string label;
        Options values;
        std::string_view action;
        Datum value;
    };

    std::string protocol;
    Options options;
    std::vector<Conditions> conditions;
    std::vector<Override> overrides;
    std::vector<Command> commands;
    std::vector<Decoration> partitions;
    std::vector<Copy> copies;
    std::vector<Alarm> alarms;
    std::optional<Challenge> challenge;
};

} // namespace lightcone
