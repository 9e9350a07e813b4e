#pragma once

#include "core/lab/document/document.h"
#include "core/teaching/explain/rows.h"
#include "core/teaching/explain/story.h"

namespace lightcone {

// What a panel says of one moment, in the window and on a slide. Each adds its rows.

/// Rows for each process stop after these.
IdRange<ProcessId> listedProcesses(const Diagram& diagram);

/// The arithmetic of an event's stamps.
void addStampWorking(Rows& rows, const Document& document, EventId event);
void addCut(Rows& rows, const Document& document, CutId cut);
/// The predicates in a state, and what is in transit. Returns that state.
GlobalState addState(Rows& rows, const Document& document, const Frontier& cut);
/// What a snapshot has recorded so far.
void addRecording(Rows& rows, const Document& document, SnapshotId id, const Recording& recording, bool finished);
/// The global state that a Story of clocks or of the run has reached.
void addProgress(Rows& rows, const Document& document, const Story& story, int step, Stamps stamps);

// Of a simulation, after `told` steps of its Story. Nothing later is given away.
void addStates(Rows& rows, const Diagram& diagram, int told);
void addWorking(Rows& rows, const Diagram& diagram, int told);
/// Its checks and results.
void addOutcome(Rows& rows, const Diagram& diagram);

} // namespace lightcone
