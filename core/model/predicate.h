#pragma once

#include "core/model/ids.h"
#include "core/model/values.h"

namespace lightcone {

/// One node of a predicate's expression.
struct Term {
    enum class Kind {
        Constant,
        Variable,  ///< of `process`, or with none, of each process in turn
        InTransit, ///< the amounts called `name`, or with no name, the messages
        Add,
        Subtract,
        Multiply,
        Divide,
        Sum,
        Min,
        Max,
        Count,
        // From here on a term is true or false.
        Equal,
        Unequal,
        Less,
        AtMost,
        Greater,
        AtLeast,
        Not,
        And,
        Or,
        All,
        Any,
        Cycle,
    };
    Kind kind = Kind::Constant;
    int left = -1; ///< the index of the first operand, or of the only one
    int right = -1;
    ProcessId process;
    std::string name;
    Value constant;

    bool isCondition() const { return kind >= Kind::Equal; }
    /// Whether it ranges over the processes.
    bool isAggregate() const { return (kind >= Kind::Sum && kind <= Kind::Count) || kind >= Kind::All; }
};

/// A condition on global states.
struct Predicate {
    std::string name;
    std::string text;        ///< as written
    std::vector<Term> terms; ///< operands come before their operator, so the last is the whole

    int root() const { return static_cast<int>(terms.size()) - 1; }
};

/// How many terms one evaluation visits at most.
double costOf(const Predicate& predicate, int processes);

} // namespace lightcone
