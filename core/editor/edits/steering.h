#pragma once

#include "core/lab/rewriting/change.h"

// You are the network: time stands still after some steps of a run, and the user chooses what happens next.

namespace lightcone {

/// Something that is still to happen.
struct Prospect {
    enum class Kind { Message, Timer, Command, Fault };
    Kind kind = Kind::Message;
    int index = 0; ///< of the message, the run's timer, the `do` line or the mark
    ProcessId process;
    double due = 0;
    bool free = true; ///< nothing on its FIFO channel, or in its process's `do` lines, must come first
};

/// A moment of a simulated run.
struct Standstill {
    /// If that is in the middle of what one cause brings about, the moment is at the end of it.
    Standstill(const Diagram& diagram, int steps);

    int told = 0; ///< so many steps have happened
    double now = 0;
    std::vector<Prospect> prospects; ///< in the order in which they are due
    Table<ProcessId, bool> down;
};

/// "PREPARE from P1 to P2", "P1's timeout"
std::string prospectText(const Diagram& diagram, const Prospect& prospect);

// Each writes statements that leave the steps so far as they are, and keep FIFO channels in order.

Change takeNext(const Document& document, const Standstill& moment, const Prospect& prospect);
/// Until after all else that the run has.
Change holdBack(const Document& document, const Standstill& moment, const Prospect& prospect);
Change dropMessage(const Document& document, const Standstill& moment, const Prospect& message);
Change duplicateMessage(const Document& document, const Standstill& moment, const Prospect& message);
/// It recovers if it is down.
Change crashOrRecover(const Document& document, const Standstill& moment, ProcessId process);

} // namespace lightcone
