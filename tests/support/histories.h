#pragma once

#include "core/model/diagram.h"

namespace lightcone::test {

/// A few operations of any kind, as text. Some never return, some touch, and some have no times.
std::string randomHistory(unsigned seed);

/// Straight from the definition, by trying every order. Reads of `?` are left out.
bool bruteModel(const Diagram& diagram, Model model);
/// Whether the operations, run one by one, give their results.
bool isLegal(const Diagram& diagram, const std::vector<OperationId>& order);
bool comesBefore(const Operation& a, const Operation& b, bool realTime);

enum class Workload { Register, Appends };
/// A linearizable history in Jepsen's EDN. Of the calls on a register, one in twenty never returns.
std::string recordedHistory(unsigned seed, Workload workload, int clients, int calls);

} // namespace lightcone::test
