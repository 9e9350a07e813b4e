#pragma once

#include "core/lab/rewriting/change.h"
#include "core/model/simulation.h"

namespace lightcone {

/// One thing that the network, a timer or a fault does, as one statement says it.
struct Choice {
    enum class Kind {
        Arrival, ///< of message `number` on the channel, with `time` as its delay
        Loss,
        Copy,    ///< arrives with that delay
        Timer,   ///< `number` of the process fires at `time`
        Command, ///< the `do` line of that index moves
        Fault,   ///< the mark of that index moves
        Crash,
        Recovery,
    };
    Kind kind = Kind::Arrival;
    ProcessId process; ///< of a message, its receiver
    ProcessId sender;
    int number = 0;
    double time = 0;

    Channel channel() const { return {sender, process}; }
};
using Choices = std::vector<Choice>;

/// The run of a scenario under those choices, without the way through its text.
Diagram simulateWith(Diagram setting, Scenario scenario, const Choices& choices);

/// The statement that counts for the same message, copy or timer, or a place of -1.
Place placeOfChoice(const Document& document, const Choice& choice);
/// Each rewrites the statement that is about the same thing, or else adds one.
void writeChoices(Patch& patch, const Choices& choices);
/// As its statement.
std::string spellChoice(const Diagram& diagram, const Choice& choice);

/// A message that is due before an earlier one, on a channel that is meant to be FIFO.
struct Overtake {
    MessageId first;
    MessageId second;
};
/// In the order of sending.
std::vector<Overtake> overtakingsIn(const Diagram& diagram);

} // namespace lightcone
