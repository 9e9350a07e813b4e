#pragma once

#include "core/model/ids.h"

#include <limits>
#include <optional>
#include <string>

namespace lightcone {

/// The promises that a history of operations can keep.
enum class Model { Linearizable, Sequential, Causal, Regular };
inline constexpr Model allModels[] = {Model::Linearizable, Model::Sequential, Model::Causal, Model::Regular};

/// A call on a shared object, and what it returned.
struct Operation {
    enum class Kind { Write, Read, Swap, Append, Enqueue, Dequeue };
    static constexpr double never = std::numeric_limits<double>::infinity();

    Kind kind = Kind::Write;
    std::string key;      ///< empty for the one unnamed object
    std::string value;    ///< that it gives or gets; empty for nil
    std::string expected; ///< by a compare-and-swap
    bool swapped = true;
    bool asked = false; ///< a read of `?`

    std::string text;
    ProcessId process;
    int index = 0; ///< on its process, from 1
    /// Without times of its own, these only place it in the figure.
    bool timed = true;
    double from = 0;
    double until = never;
    EventId call; ///< and its return, if it runs between two events
    EventId answer;

    bool returns() const { return until != never; }
    bool onQueue() const { return kind == Kind::Enqueue || kind == Kind::Dequeue; }
    bool readsOrWrites() const { return kind == Kind::Read || kind == Kind::Write; }
};

/// A `history` statement.
struct HistorySettings {
    std::string start;          ///< what every key holds at first
    std::optional<Model> model; ///< the only one to be judged
};

} // namespace lightcone
