#pragma once

#include "app/canvas/canvas.h"

class QMenu;

// Commands on the selection, for the menu bar, the context menu and the keyboard. Each says why if it cannot be done.

namespace lightcone::app::commands {

void addProcess(Session& session);
/// After the selected event, or at the end of the selected process.
void addEvent(Session& session);
/// Between two selected events. With one, a menu asks where to.
void addMessage(Canvas& canvas, Session& session);
void fillSendMenu(QMenu& menu, Session& session, EventId send);
void addNote(Canvas& canvas, Session& session, EventId event);
void addSpan(Canvas& canvas, Session& session);
void editSelected(Canvas& canvas, Session& session);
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

} // namespace lightcone::app::commands
