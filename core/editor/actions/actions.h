#pragma once

#include "core/editor/edits/describing.h"
#include "core/editor/session/session.h"

// What is done to the selection, for the menu bar, the context menu and the keyboard. Each says why if it cannot be
// done.

namespace lightcone::actions {

void addProcess(Session& session);
/// After the selected event, or at the end of the selected process.
void addEvent(Session& session);
/// Between two selected events. With one, a menu asks where to.
void addMessage(Session& session);
Menu sendMenu(Session& session, EventId send);
void addNote(Session& session, EventId event);
void addSpan(Session& session);
/// The decorations that can be made from those subjects, or at that time. If `all`, the others too, which say what they
/// need.
Menu decorationMenu(Session& session, const std::vector<Subject>& about, std::optional<double> time, bool all = false);
void editSelected(Session& session);
/// Returns why the details cannot be taken, or nothing if they have been.
std::string setDetails(Session& session, Subject subject, const Details& details);
void removeSelected(Session& session);

void selectAll(Session& session);
/// False if there was nothing to copy.
bool copy(Session& session);
void paste(Session& session);

/// Moves the current cut to just after the selected event. If `fresh` or there is none, makes one through it.
void cutAtSelection(Session& session, bool fresh);
/// To the nearest consistent cut.
void mendCut(Session& session, bool growing);
void startSnapshot(Session& session, ProcessId process, const Moment& moment);
void snapshotAtSelection(Session& session);
void toggleLocalView(Session& session, Subject subject);
void startWalk(Session& session, Story::Kind kind);
void tryOtherTimings(Session& session);
/// Becomes the network, from the player's step or else from the start, or stops being it.
void toggleSteering(Session& session);

/// Selects the next event with these words in its name or label, the one before, or with 0 the likeliest. Returns
/// "2 of 5", or that there is none.
std::string findEvent(Session& session, std::string_view words, int direction);

} // namespace lightcone::actions
