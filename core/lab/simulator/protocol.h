#pragma once

#include "core/lab/simulator/agent.h"
#include "core/model/limits.h"

namespace lightcone {

/// One key that a statement's braces may hold. The reader and the forms both follow it.
struct Option {
    enum class Kind { Number, Positive, Whole, Choice, Name, Content };
    const char* key;
    const char* title;
    Kind kind = Kind::Number;
    std::optional<double> usual;
    double least = 0;
    double most = limits::time;
    std::vector<std::string_view> choices; ///< the first is the default

    static Option choice(const char* key, const char* title, std::vector<std::string_view> choices) {
        return {key, title, Kind::Choice, {}, 0, 0, std::move(choices)};
    }
};

/// One line of an algorithm, as it stands beside the Story.
struct RuleCard {
    int rule; ///< as an agent gives it to `explain`
    const char* text;
    std::vector<std::string_view>
        only; ///< the choices under which it applies, as `total` or `retry=yes`; with none, all
};

/// What a `do` line can start.
struct Action {
    enum class Target { None, Optional, Required };
    const char* name;
    Target target = Target::None;
    std::vector<Option> values; ///< one called `value` must be given
    bool labelled = false;

    bool needsValue() const { return !values.empty() && values[0].kind == Option::Kind::Content; }
};

/// Why a protocol cannot run a scenario. It is about a `do` line, or a process, or else the options.
struct Objection {
    std::string text;
    ProcessId process;
    int command = -1;
};

/// All that the reader, the simulator and the window need to know of a protocol.
struct Protocol {
    enum class Family { Clocks, Election, Ordering, Replication, Consensus };

    const char* name;
    const char* title;
    Family family;
    std::vector<Option> options;
    std::vector<Action> actions;
    std::vector<std::string> types; ///< of its messages
    std::vector<RuleCard> rules;
    std::unique_ptr<Agent> (*make)(const Agent::Seat&) = nullptr;
    /// With a view of the whole run, adds the checks, and any spans and cuts that show them.
    void (*judge)(Diagram&, Simulation&) = nullptr;
    bool (*assumesFifo)(const Options&) = nullptr;
    std::optional<Objection> (*vet)(const Diagram&, const Scenario&) = nullptr;
    /// The time after which it repeats itself, if it can do so for ever.
    std::optional<double> (*period)(const Options&) = nullptr;
    bool readsLamport = false;
    int heartbeatTypes = 0; ///< the last of its types, which are drawn faintly
};

template <class Kind> std::unique_ptr<Agent> makeAgent(const Agent::Seat& seat) {
    return std::make_unique<Kind>(seat);
}

/// Those of `network` and `link`.
std::span<const Option> networkOptions();

} // namespace lightcone
