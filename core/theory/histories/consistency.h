#pragma once

#include "core/theory/histories/culprits.h"

#include <array>

namespace lightcone {

using ValueList = std::vector<std::string>;

/// All that one model says of a history.
struct ModelVerdict : Ruling {
    bool judged = false; ///< it applies, and was asked for
    Culprits culprits;
    /// For each read of `?`, the values that keep the model true, sorted, with "nil". None if the budget has run out.
    std::vector<std::optional<ValueList>> possible;
    /// Lists of a value for each of them.
    std::optional<std::vector<ValueList>> together;
};

struct Consistency {
    std::array<ModelVerdict, 4> verdicts;
    std::vector<OperationId> asked; ///< the reads of `?`

    const ModelVerdict& operator[](Model model) const { return verdicts[static_cast<std::size_t>(model)]; }
    /// A legal order: a linearization, or else a sequential one. Null if there is neither.
    const std::vector<OperationId>* order() const;
};

struct ConsistencyOptions {
    HistorySettings settings;
    double effort = 1; ///< 1 is a few seconds for each model
    bool explains = true;
    std::vector<OperationId> askedOrder; ///< of the reads of `?`, if not that of their ids
    double forCulprits = 0.25;           ///< as a share of the effort
};

Consistency judgeHistory(const Diagram& diagram, const ConsistencyOptions& options);

/// The state after each operation of an order, in words, for as long as it is legal.
std::vector<std::string> statesAlong(const Diagram& diagram, std::span<const OperationId> order);

} // namespace lightcone
