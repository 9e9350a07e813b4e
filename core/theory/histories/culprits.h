#pragma once

#include "core/theory/histories/models.h"

namespace lightcone {

/// A few operations that break a model by themselves, and why they cannot be ordered.
struct Culprits {
    /// Why one operation must come before another.
    struct Link {
        enum class Kind {
            Process,
            Time,
            Source,    ///< the second reads what the first writes
            Overwrite, ///< the first reads what the second overwrites
        };

        Kind kind = Kind::Process;
        OperationId from;
        OperationId to;
    };

    std::vector<OperationId> operations;
    /// It finds a value that nobody writes, or that nobody has begun to write by then.
    OperationId unfed;
    bool neverWritten = false;
    std::vector<Link> cycle;
    /// In place of a cycle: of two values of one key, each must be written before the other. Each link leads from an
    /// operation on the one to an operation on the other.
    std::vector<Link> clash;
};

/// `fault` is that of the model's ruling. If the budget runs out, there are more of them than need be.
Culprits findCulprits(Model model, Objects& objects, const Calls& calls, OperationId fault, Budget& budget);

} // namespace lightcone
