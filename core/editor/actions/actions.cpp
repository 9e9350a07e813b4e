#include "core/editor/actions/actions.h"

#include "core/editor/edits/copying.h"
#include "core/editor/edits/describing.h"
#include "core/editor/edits/drawing.h"
#include "core/editor/edits/observing.h"
#include "core/editor/edits/removing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/unicode.h"

namespace lightcone::actions {
namespace {

/// Applies an edit, and selects what it made.
Subject make(Session& session, const std::string& what, const Edit& edit) {
    const Change change = session.apply(what, edit);
    if (change && change.subject && change.subject.index >= 0)
        session.look([&](Viewing& viewing) { viewing.selection = {change.subject}; });
    return change ? change.subject : Subject();
}

ProcessId processOf(const Diagram& diagram, Subject subject) {
    return subject.event() ? diagram.processOf(subject.event()) : subject.process();
}

/// The first free time on a line from `time` on.
double freeTime(const Session& session, ProcessId process, double time) {
    while (eventAtTime(session.diagram(), process, time)) time = addTimes(time, 2 * session.layout().axis.grain());
    return time;
}

End endAt(const Diagram& diagram, EventId event) {
    return {diagram.processOf(event), event};
}

std::optional<std::pair<EventId, EventId>> selectedPair(const Session& session) {
    const std::vector<Subject>& selection = session.viewing().selection;
    if (selection.size() != 2 || !selection[0].event() || !selection[1].event()) return std::nullopt;
    return std::pair(selection[0].event(), selection[1].event());
}

} // namespace

void addProcess(Session& session) {
    make(session, say("Add Process"), lightcone::addProcess);
}

void addEvent(Session& session) {
    const Diagram& diagram = session.diagram();
    const Subject selected = session.viewing().selected();
    if (session.layout().lanes.empty()) return session.refused(say("Add a process first."));
    const ProcessId process =
        processOf(diagram, selected) ? processOf(diagram, selected) : session.layout().lanes.front();
    const EventId before =
        selected.event() ? selected.event() : diagram.eventAt(process, diagram.processes[process].events.size());
    const double start = before ? diagram.events[before].time : 0;
    double time = addTimes(start, session.layout().axis.step());
    if (const EventId after = before ? diagram.next(before) : EventId(); after && diagram.events[after].time <= time)
        time = addTimes(start / 2, diagram.events[after].time / 2);
    make(session, say("Add Event"), [&](const Document& d) { return lightcone::addEvent(d, process, time); });
}

Menu sendMenu(Session& session, EventId send) {
    Menu menu;
    const Diagram& diagram = session.diagram();
    const End from = endAt(diagram, send);
    const double time = addTimes(diagram.events[send].time, session.layout().axis.step());
    std::vector<ProcessId> receivers = session.layout().lanes;
    std::stable_partition(receivers.begin(), receivers.end(), [&](ProcessId p) { return p != from.process; });
    for (const ProcessId p : receivers) {
        const End to{p, {}, freeTime(session, p, time)};
        const auto sendIt = [&session, from, to] {
            const Change change = session.apply(say("Add Message"),
                                                [&](const Document& d) { return lightcone::addMessage(d, from, to); });
            // In a simulation, what is added is the event that starts an action.
            const MessageId message = change ? change.subject.message() : MessageId();
            if (!message) return;
            const EventId receive = session.diagram().messages[message].receive;
            session.look([&](Viewing& viewing) { viewing.selection = {receive ? Subject(receive) : message}; });
        };
        menu.push_back({diagram.processes[p].name, sendIt});
    }
    return menu;
}

void addMessage(Session& session) {
    const Diagram& diagram = session.diagram();
    if (auto pair = selectedPair(session)) {
        if (diagram.events[pair->second].time < diagram.events[pair->first].time) std::swap(pair->first, pair->second);
        make(session, say("Add Message"), [&](const Document& d) {
            return lightcone::addMessage(d, endAt(diagram, pair->first), endAt(diagram, pair->second));
        });
    } else if (const EventId send = session.viewing().selected().event()) {
        session.menuWanted(sendMenu(session, send), send);
    } else {
        session.refused(say("Select the event that sends, or both ends of the message."));
    }
}

void addNote(Session& session, EventId event) {
    if (!event) return session.refused(say("Select the event that the note is about."));
    session.detailsWanted(
        make(session, say("Add Note"), [&](const Document& d) { return lightcone::addNote(d, event, say("Note")); }));
}

void addSpan(Session& session) {
    const std::vector<EventId> events = eventsAmong(session.diagram(), session.viewing().selection);
    if (events.size() < 2) return session.refused(say("Select the first and the last event of the span."));
    session.detailsWanted(make(session, say("Add Span"),
                               [&](const Document& d) { return addBand(d, events.front(), events.back(), ""); }));
}

void editSelected(Session& session) {
    const Subject subject = session.viewing().selected();
    if (detailsOf(session.document(), subject) == Details())
        session.refused(say("Select one thing that has a name or a label."));
    else session.detailsWanted(subject);
}

std::string setDetails(Session& session, Subject subject, const Details& details) {
    Change change = refuse(say("Cancelled."));
    session.shell().waitIfLarge(session.document(), say("Edit Details…"), [&] {
        change = perform(session.document(), [&](const Document& d) { return describe(d, subject, details); });
    });
    if (change) session.apply(say("Edit Details"), [&](const Document&) { return change; });
    return asSentence(change.refusal);
}

void removeSelected(Session& session) {
    const std::vector<Subject> selection = session.viewing().selection;
    if (selection.empty()) session.refused(say("Select what is to be deleted."));
    else if (session.apply(say("Delete"), [&](const Document& d) { return remove(d, selection); })) session.focusOn({});
}

void selectAll(Session& session) {
    session.look([&](Viewing& viewing) {
        viewing.selection.clear();
        for (const ProcessId p : session.layout().lanes)
            for (const EventId e : session.diagram().processes[p].events) viewing.selection.emplace_back(e);
    });
}

bool copy(Session& session) {
    const std::vector<EventId> events = eventsAmong(session.diagram(), session.viewing().selection);
    if (events.empty()) session.refused(say("Select the events that are to be copied."));
    else session.shell().copy(excerpt(session.diagram(), events));
    return !events.empty();
}

void paste(Session& session) {
    Pasted pasted;
    const std::string words = session.shell().clipboard();
    const Change change = session.apply(say("Paste"), [&](const Document& d) {
        pasted = lightcone::paste(d, words);
        return pasted.change;
    });
    if (change) session.look([&](Viewing& viewing) { viewing.selection = pasted.events; });
}

void cutAtSelection(Session& session, bool fresh) {
    const Diagram& diagram = session.diagram();
    const Subject selected = session.viewing().selected();
    const ProcessId process = processOf(diagram, selected);
    if (!process) return session.refused(say("Select the event that the cut is to follow."));
    const CutId cut = fresh ? CutId() : session.viewing().cut;
    Frontier frontier(diagram.processes.size());
    if (cut) frontier = diagram.cuts[cut].frontier;
    else if (selected.event()) frontier = causalHistory(session.analysis().vectors, selected.event());
    frontier[process] = selected.event() ? diagram.indexOf(selected.event()) : 0;
    const Change change = session.apply(cut ? say("Move Cut") : say("Add Cut"), [&](const Document& d) {
        return cut ? setFrontier(d, cut, frontier) : addCut(d, frontier);
    });
    if (!change) return;
    session.look([&](Viewing& viewing) {
        viewing.focusOn(change.subject);
        viewing.selection = {selected};
    });
}

void mendCut(Session& session, bool growing) {
    const CutId cut = session.viewing().cut;
    if (!cut) return session.refused(say("There is no cut yet. Sweep one with the Cut tool."));
    if (session.analysis().cuts[cut].consistent()) return session.refused(say("This cut is consistent already."));
    session.look([](Viewing& viewing) { viewing.overlay = Overlay::Cuts; });
    session.apply(growing ? say("Grow Cut") : say("Shrink Cut"), [&](const Document& d) {
        return setFrontier(d, cut,
                           (growing ? grow : shrink)(d.diagram, d.analysis.vectors, d.diagram.cuts[cut].frontier));
    });
}

void startSnapshot(Session& session, ProcessId process, const Moment& moment) {
    const Change change =
        session.apply(say("Start Snapshot"), [&](const Document& d) { return addSnapshot(d, process, moment); });
    if (!change) return;
    session.look([&](Viewing& viewing) {
        viewing.focusOn(change.subject);
        viewing.selection.clear();
    });
}

void snapshotAtSelection(Session& session) {
    const Subject selected = session.viewing().selected();
    const ProcessId process = processOf(session.diagram(), selected);
    if (!process) return session.refused(say("Select the event after which the snapshot is to start."));
    const EventId first = session.diagram().eventAt(process, 1);
    const Moment atStart = first ? Moment::before(first) : Moment::at(1);
    startSnapshot(session, process, selected.event() ? Moment::after(selected.event()) : atStart);
}

void toggleLocalView(Session& session, Subject subject) {
    const ProcessId process = processOf(session.diagram(), subject);
    if (!process && !session.viewing().localView)
        return session.refused(say("Select a process, or one of its events."));
    session.look([&](Viewing& viewing) {
        viewing.localView = viewing.localView == process ? ProcessId() : process;
        viewing.overlay = Overlay::Relations;
    });
}

void startWalk(Session& session, Story::Kind kind) {
    session.look([&](Viewing& viewing) {
        viewing.overlay = kind == Story::Kind::Verdict ? Overlay::Verdicts : Overlay::Relations;
        viewing.points.clear();
        viewing.walk = kind;
        viewing.selection.clear();
        if (kind == Story::Kind::Clocks && viewing.view.stamps == Stamps::None) viewing.view.stamps = Stamps::Lamport;
    });
    session.player().seek(0);
}

void tryOtherTimings(Session& session) {
    Change found;
    if (session.shell().wait(say("Trying other timings…"), [&] { found = breakACheck(session.document()); }))
        session.apply(say("Try Other Timings"), [&](const Document&) { return found; });
}

void toggleSteering(Session& session) {
    session.look([](Viewing& viewing) {
        viewing.steering = !viewing.steering || viewing.overlay != Overlay::Protocol;
        viewing.overlay = Overlay::Protocol;
        viewing.walk.reset();
    });
    if (session.viewing().steering && session.player().atEnd()) session.player().seek(0);
}

std::string findEvent(Session& session, std::string_view words, int direction) {
    const Diagram& diagram = session.diagram();
    const std::string wanted = folded(words);
    std::vector<EventId> found;
    for (const EventId e : diagram.events.ids())
        if (folded(diagram.events[e].name + '\n' + diagram.events[e].label).find(wanted) != std::string::npos)
            found.push_back(e);
    if (found.empty()) return say("Not found");
    std::stable_partition(found.begin(), found.end(),
                          [&](EventId e) { return folded(diagram.events[e].name) == wanted; });

    const std::ptrdiff_t count = std::ssize(found);
    const std::ptrdiff_t now =
        std::find(found.begin(), found.end(), session.viewing().selected().event()) - found.begin();
    const std::ptrdiff_t next = direction == 0 || now == count ? 0 : (now + count + direction) % count;
    session.look([&](Viewing& viewing) {
        viewing.hidden.erase(diagram.processOf(found[next]));
        viewing.focusOn(found[next]);
    });
    return say("%1 of %2", next + 1, count);
}

} // namespace lightcone::actions
