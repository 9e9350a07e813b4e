#include "core/editor/canvas/navigator.h"

#include "core/editor/canvas/tool.h"
#include "core/editor/edits/copying.h"
#include "core/editor/edits/decorating.h"
#include "core/editor/edits/drawing.h"

namespace lightcone {
namespace {

using Kind = Subject::Kind;

} // namespace

bool Navigator::handle(Key key, Modifiers modifiers) {
    if (key == Key::OpeningBracket || key == Key::ClosingBracket) {
        visitOthers(key == Key::ClosingBracket ? 1 : -1);
        return true;
    }
    if (key < Key::Left || key > Key::Down || session_.layout().lanes.empty()) return false;
    const double sign = key == Key::Left || key == Key::Up ? -1 : 1;
    const Point direction =
        session_.layout().inLines(key == Key::Left || key == Key::Right ? Point{sign, 0} : Point{0, sign});
    const int along = static_cast<int>(direction.x);
    const int across = static_cast<int>(direction.y);

    const std::vector<Subject>& selection = session_.viewing().selection;
    Subject from = selection.empty() ? Subject() : selection.back();
    if (from.message()) from = session_.diagram().messages[from.message()].send;
    if (modifiers.control) nudge(along, across);
    else if (!from && session_.story() && (key == Key::Left || key == Key::Right))
        session_.player().stepBy(static_cast<int>(sign));
    else if (!from.event() && !from.process()) go(alongFrom(session_.layout().lanes.front(), 1), false);
    else go(along != 0 ? alongFrom(from, along) : acrossFrom(from, across), modifiers.shift);
    return true;
}

/// A process's name stands before its first event.
Subject Navigator::alongFrom(Subject from, int direction) const {
    const Diagram& diagram = session_.diagram();
    const ProcessId process = from.event() ? diagram.processOf(from.event()) : from.process();
    const int index = std::clamp((from.event() ? diagram.indexOf(from.event()) : 0) + direction, 0,
                                 diagram.processes[process].events.size());
    return index == 0 ? Subject(process) : Subject(diagram.eventAt(process, index));
}

Subject Navigator::acrossFrom(Subject from, int direction) const {
    const Diagram& diagram = session_.diagram();
    const Layout& layout = session_.layout();
    const ProcessId own = from.event() ? diagram.processOf(from.event()) : from.process();
    const ProcessId next = layout.nearestLane(layout.point(0, layout.across[own] + direction * layout.laneGap));
    if (!from.event() || diagram.processes[next].events.empty()) return next;
    const double along = layout.along[from.event()];
    const int gap = gapAt(diagram, layout, next, along);
    const Interval stretch = gapOf(diagram, layout, next, gap, 0);
    return diagram.eventAt(next, along - stretch.from <= stretch.to - along ? gap : gap + 1);
}

void Navigator::go(Subject to, bool second) {
    session_.look([&](Viewing& viewing) {
        viewing.selection.resize(second && viewing.selection.front() != to ? 1 : 0);
        viewing.selection.push_back(to);
    });
}

void Navigator::nudge(int along, int across) {
    const Subject subject = session_.viewing().selected();
    const TimeAxis axis = session_.layout().axis;
    if (across != 0) {
        if (subject.process())
            session_.apply(say("Reorder Processes"), [&](const Document& d) {
                return moveProcess(d, subject.process(), subject.index + across);
            });
    } else if (subject.kind == Subject::Kind::Decoration) {
        session_.apply(say("Move"),
                       [&](const Document& d) { return moveDecoration(d, subject, along * axis.grain()); });
    } else if (const auto place = placeOnLine(session_, subject)) {
        const Moment moment = Moment::at(axis.snapped(axis.time(place->second) + 2 * along * axis.grain()));
        session_.apply(say("Move"), placeAt(session_, subject, moment));
    } else if (const std::vector<EventId> events = eventsAmong(session_.diagram(), session_.viewing().selection);
               !events.empty()) {
        // A neighbour that is in the way is jumped over.
        session_.apply(say("Move Events"), [&](const Document& d) {
            Change change = moveEvents(d, events, along * axis.grain(), axis.grain());
            for (int grains = 2; grains < 6 && change && change.document->text == d.text; ++grains)
                change = moveEvents(d, events, along * grains * axis.grain(), axis.grain());
            return change;
        });
    }
}

void Navigator::visitOthers(int direction) {
    const Diagram& diagram = session_.diagram();
    std::vector<Subject> others;
    const auto add = [&](Kind kind, auto count) {
        for (int i = 0; i < static_cast<int>(count); ++i) others.emplace_back(kind, i);
    };
    if (const SnapshotId snapshot = session_.layout().snapshot) {
        for (const SnapshotPlan::Start& start : diagram.snapshots[snapshot].starts)
            others.emplace_back(Kind::Recording, snapshot.value, start.process.value);
        for (int i = 0; i < std::ssize(session_.layout().arrivals); ++i)
            others.emplace_back(Kind::Marker, snapshot.value, i);
    }
    add(Kind::Message, diagram.messages.size());
    add(Kind::Operation, diagram.operations.size());
    add(Kind::Mark, diagram.marks.size());
    add(Kind::Note, diagram.notes.size());
    add(Kind::Band, diagram.bands.size());
    add(Kind::Decoration, diagram.decorations.size());
    if (others.empty()) return;
    const std::ptrdiff_t count = std::ssize(others);
    const std::ptrdiff_t now = std::find(others.begin(), others.end(), session_.viewing().selected()) - others.begin();
    go(others[now == count && direction > 0 ? 0 : (now + count + direction) % count], false);
}

} // namespace lightcone
