#pragma once

#include <cstdint>

/// Sizes past which a diagram is refused by name, rather than left to exhaust the machine.
namespace lightcone::limits {

inline constexpr std::int64_t fileBytes = 256 << 20;
/// Statements and the items of their lists, together.
inline constexpr int items = 12'000'000;
/// Lines that cannot be read. The reading stops there.
inline constexpr int errors = 250'000;
inline constexpr int events = 5'000'000;
inline constexpr int processes = 10'000;
/// Events times processes: the size of the table of vector clocks.
inline constexpr std::int64_t vectorEntries = 250'000'000;
/// Cuts, snapshots and predicates together; and the first two times the events, as each is a pass over all of them.
inline constexpr int observations = 2000;
inline constexpr std::int64_t observedEvents = 50'000'000;
/// Styles of messages, times the messages that each is looked for among.
inline constexpr std::int64_t styleSearches = 10'000'000;
/// The different variables in one diagram.
inline constexpr int variables = 2000;
/// Channels that snapshots send markers on, counted once for each snapshot.
inline constexpr std::int64_t snapshotChannels = 1'000'000;
/// Messages in an imported sequence diagram, where one short line can broadcast to everyone.
inline constexpr std::int64_t importedMessages = 2'000'000;
/// Events put in the place of those that a log lacks, where one large number asks for any amount.
inline constexpr std::int64_t filledEvents = 1'000'000;
/// Events times the variables that predicates name.
inline constexpr std::int64_t predicateCells = 50'000'000;
/// The terms that one evaluation of a predicate visits, which multiply where sum, all and their like are nested.
inline constexpr double predicateCost = 1e7;
/// The parts of one predicate, and its brackets within brackets.
inline constexpr int terms = 4000;
inline constexpr int nesting = 100;
/// The numbers in a list of consistent cuts: a million cuts, or fewer with more than ten processes.
inline constexpr std::int64_t listedEntries = 10'000'000;
/// A simulation stops after so many events, or so many messages.
inline constexpr int simulated = 100'000;
inline constexpr int simulatedProcesses = 500;
/// The numbers in all of its messages and outputs, which may each carry a whole log.
inline constexpr std::int64_t simulatedNumbers = 20'000'000;
/// A scenario whose schedules are searched: its processes, and its `do` lines, faults and drawn events.
inline constexpr int searchedProcesses = 30;
inline constexpr int searchedSteps = 200;
/// Writes to a simulated counter or set, which keeps each of them.
inline constexpr int additions = 500;
/// The term with which a Raft server starts.
inline constexpr int term = 1'000'000'000;
/// A diagram that an exercise asks about, and the problems in one set of worksheets.
inline constexpr int askedEvents = 60;
inline constexpr int askedProcesses = 12;
inline constexpr int problems = 20'000;
/// Steps of a Story that one export writes, each as a whole figure.
inline constexpr int exportedSteps = 500;
/// Events, messages, markers, marks, notes and spans in an exported figure, counted once for each step.
inline constexpr std::int64_t exportedThings = 500'000;
/// Events times processes in an HTML page, which carries every vector.
inline constexpr std::int64_t pageEntries = 2'000'000;
/// Operations in a history, and broadcasts times processes.
inline constexpr int operations = 2'000'000;
inline constexpr std::int64_t deliveries = 20'000'000;
/// Lists of orders, or of values that reads could return together.
inline constexpr int alternatives = 1000;
/// The `show` lines of one slide, and the slides of a deck.
inline constexpr int cues = 100;
inline constexpr int slides = 1000;
/// The pages of a handout.
inline constexpr int handoutPages = 5000;
/// Groups and partitions together.
inline constexpr int divisions = 200;
/// A view's `spacing` and `stretch`.
inline constexpr double leastFactor = 0.1;
inline constexpr double mostFactor = 20;
/// In pixels: how far a style moves a label or bends an arrow, and how thick it makes a line.
inline constexpr double shift = 1000;
inline constexpr double lineWidth = 12;
/// One formula, and the braces and arguments around any part of it.
inline constexpr int formulaBytes = 1000;
inline constexpr int formulaDepth = 20;
/// Up to here a double still tells t from t + 0.01.
inline constexpr double time = 1e13;
/// With these, no Lamport stamp outgrows 64 bits.
inline constexpr double clockStart = 1e15;
inline constexpr double clockStep = 1e9;
/// The fragment of a link, and the text that it unpacks to.
inline constexpr std::size_t linkCharacters = 200'000;
inline constexpr std::size_t linkedBytes = 1'000'000;

} // namespace lightcone::limits
