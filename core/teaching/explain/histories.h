#pragma once

#include "core/teaching/explain/verdicts.h"

// Verdicts on histories in words.

namespace lightcone {

/// "B.1, R(x)a"
std::string operationTitle(const Diagram& diagram, OperationId operation);

/// Says that nobody writes what an operation finds, and how to make that the start.
std::string blameUnwritten(const Diagram& diagram, OperationId operation);

Verdict describeModel(const Diagram& diagram, const Consistency& consistency, Model model);

/// A sentence for each operation of an order, with what its object then holds, up to the first that is not legal.
Sentences describeOrder(const Diagram& diagram, std::span<const OperationId> order);

/// What each read of `?` could return under a model that applies.
Sentences describeAskedReads(const Diagram& diagram, const Consistency& consistency, Model model);

} // namespace lightcone
