#include "core/editor/canvas/tool.h"
#include "core/editor/edits/copying.h"
#include "core/editor/edits/drawing.h"
#include "core/editor/edits/simulating.h"

namespace lightcone {
namespace {

class MoveEvents : public Gesture {
public:
    MoveEvents(const Session& session, EventId event, const Pointer& start)
        : events_{event}, time_(session.diagram().events[event].time),
          grip_(session.layout().alongOf(start.at) - session.layout().along[event]) {
        const std::vector<Subject>& selection = session.viewing().selection;
        if (std::find(selection.begin(), selection.end(), Subject(event)) == selection.end()) return;
        for (const EventId other : eventsAmong(session.diagram(), selection))
            if (other != event) events_.push_back(other);
    }

    std::string name() const override { return events_.size() == 1 ? say("Move Event") : say("Move Events"); }

    Feedback move(Session& session, const Pointer& pointer) override {
        const TimeAxis axis = session.layout().axis;
        const double wanted = axis.snapped(axis.time(session.layout().alongOf(pointer.at) - grip_), pointer.fine);
        const Change change = session.preview([&](const Document& d) {
            return moveEvents(d, events_, addTimes(wanted, -time_), axis.grain(pointer.fine));
        });
        Feedback feedback{.refusal = asSentence(change.refusal), .cursor = PointerShape::ClosedHand};
        if (change && change.subject.event() &&
            change.document->diagram.events[change.subject.event()].time > wanted + 2 * axis.grain())
            feedback.tip = say("A receive cannot come before its send.");
        return feedback;
    }

private:
    std::vector<EventId> events_;
    double time_;
    double grip_;
};

class RubberBand : public Gesture {
public:
    RubberBand(const Session& session, const Pointer& start)
        : corner_(start.at), kept_(start.shift ? session.viewing().selection : std::vector<Subject>()) {}

    std::string name() const override { return {}; }

    Feedback move(Session& session, const Pointer& pointer) override {
        const Layout& layout = session.layout();
        Box box;
        box.include(corner_);
        box.include(pointer.at);
        const Box band = layout.inLines(box);
        std::vector<Subject> selection = kept_;
        for (const ProcessId p : layout.lanes) {
            if (!Interval{band.top, band.bottom}.contains(layout.across[p])) continue;
            for (const EventId e : eventsWithin(session.diagram(), layout, p, {band.left, band.right}))
                if (std::find(kept_.begin(), kept_.end(), Subject(e)) == kept_.end()) selection.emplace_back(e);
        }
        if (selection != session.viewing().selection)
            session.look([&](Viewing& viewing) { viewing.selection = selection; });
        return {.band = box};
    }

private:
    Point corner_;
    std::vector<Subject> kept_;
};

class SelectTool : public Tool {
public:
    std::string hint() const override {
        return say("Click an event for its past and future; Shift+click a second for their relation. Drag a band round "
                   "several to move, copy or delete them.");
    }

    std::unique_ptr<Gesture> drag(const Session& session, const Pointer& start) const override {
        auto gesture = Tool::drag(session, start);
        return gesture ? std::move(gesture) : bandGesture(session, start);
    }
};

} // namespace

Feedback Tool::hover(const Session& session, const Pointer& pointer) const {
    if (pointer.hit.role == Role::Handle || pointer.hit.role == Role::ProcessName || pointer.label ||
        simulatedMessage(session.diagram(), pointer.hit.subject))
        return {.cursor = PointerShape::OpenHand};
    return {.cursor = pointer.hit && !pointer.line() ? PointerShape::Pointing : PointerShape::Arrow};
}

void Tool::click(Session& session, const Pointer& pointer) const {
    const Subject subject = pointer.hit.subject;
    session.look([&](Viewing& viewing) {
        if (viewing.revealed && subject.event() && viewing.revealed->insert(subject.event()).second) return;
        if (subject.kind == Subject::Kind::State) return;
        if (viewing.overlay == Overlay::States && subject.event()) {
            // The event happens, with all that it needs, or is undone with all that needs it.
            const Diagram& diagram = session.diagram();
            Frontier state = viewing.state;
            const bool undone = inside(diagram, state, subject.event());
            state[diagram.processOf(subject.event())] = diagram.indexOf(subject.event()) - (undone ? 1 : 0);
            viewing.goTo(diagram, (undone ? shrink : grow)(diagram, session.analysis().vectors, state));
        } else if (!pointer.shift) viewing.focusOn(subject);
        else if (subject && std::erase(viewing.selection, subject.whole()) == 0)
            viewing.selection.push_back(subject.whole());
    });
}

std::unique_ptr<Gesture> Tool::drag(const Session& session, const Pointer& start) const {
    if (start.hit.subject.operation()) return operationGesture(session, start);
    if (auto gesture = touchUpGesture(session, start)) return gesture;
    if (simulatedMessage(session.diagram(), start.hit.subject)) return moveSubjectGesture(session, start);
    if (const EventId event = start.hit.subject.event()) return moveEventsGesture(session, event, start);
    if (start.hit.subject.cut() || start.hit.subject.kind == Subject::Kind::State)
        return cutHandleGesture(session, start);
    if (!start.hit && start.shift) return bandGesture(session, start);
    return moveSubjectGesture(session, start);
}

std::unique_ptr<Gesture> moveEventsGesture(const Session& session, EventId event, const Pointer& start) {
    return std::make_unique<MoveEvents>(session, event, start);
}

std::unique_ptr<Gesture> bandGesture(const Session& session, const Pointer& start) {
    return std::make_unique<RubberBand>(session, start);
}

const Tool& selectTool() {
    static const SelectTool tool;
    return tool;
}

} // namespace lightcone
