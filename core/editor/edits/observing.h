#pragma once

#include "core/lab/rewriting/change.h"

// Gestures on cuts, snapshots and channels.

namespace lightcone {

Change addCut(const Document& document, const Frontier& frontier);
Change setFrontier(const Document& document, CutId cut, const Frontier& frontier);
/// Makes each given event the cut's last on its process. With no event, the process contributes none.
void nameInCut(Patch& patch, const Document& document, CutId cut, const std::map<ProcessId, EventId>& lasts);

Change addSnapshot(const Document& document, ProcessId initiator, const Moment& moment);
/// Moves a process's start, or makes it a further initiator.
Change setStart(const Document& document, SnapshotId snapshot, ProcessId process, const Moment& moment);
Change setDelay(const Document& document, SnapshotId snapshot, double delay);
/// Whether some delays make the snapshot record a consistent cut, and pins that do so, in place of its others.
bool couldRecord(const Diagram& diagram, SnapshotId snapshot, const Frontier& cut);
Change pinToRecord(const Document& document, SnapshotId snapshot, const Frontier& cut);

/// Pins where a marker arrives.
Change pinMarker(const Document& document, SnapshotId snapshot, Channel channel, const Moment& moment);
/// The same, at the nearest moment at which no marker overtakes a message or is overtaken.
Change pinMarkerKeepingFifo(const Document& document, SnapshotId snapshot, Channel channel, const Moment& wanted);
/// Completes a change to a snapshot's starts or delay, by removing the pins that it has put out of FIFO order.
Change unpinToKeepFifo(const Document& document, SnapshotId snapshot, Change change);

/// Replaces the channel graph, which must keep a channel for every message. Pins on channels that go are removed.
Change setChannels(const Document& document, std::vector<Channel> channels);
Change toggleChannel(const Document& document, Channel channel);

} // namespace lightcone
