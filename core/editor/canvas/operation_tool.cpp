#include "core/editor/canvas/tool.h"
#include "core/editor/edits/operating.h"

namespace lightcone {
namespace {

class DrawOperation : public Gesture {
public:
    DrawOperation(const Session& session, const Pointer& start)
        : process_(start.line()), from_(std::max(0.0, start.time(session.layout()))) {}
    std::string name() const override { return say("Add Operation"); }

    Feedback move(Session& session, const Pointer& pointer) override {
        const double until = std::max(0.0, pointer.time(session.layout()));
        const Change change =
            session.preview([&](const Document& d) { return addOperation(d, process_, from_, until); });
        made_ = change.subject;
        return {.refusal = asSentence(change.refusal), .cursor = PointerShape::Cross};
    }

    void finish(Session& session, const Pointer& /*pointer*/) override {
        if (made_) session.focusOn(made_);
    }

private:
    ProcessId process_;
    double from_;
    Subject made_;
};

class MoveOperation : public Gesture {
public:
    MoveOperation(const Session& session, const Pointer& start) : subject_(start.hit.subject) {
        const Operation& operation = session.diagram().operations[subject_.operation()];
        time_ = subject_.part == 1 ? operation.until : operation.from;
        grip_ = session.layout().alongOf(start.at) - session.layout().axis.along(time_);
    }
    std::string name() const override { return say("Move Operation"); }

    Feedback move(Session& session, const Pointer& pointer) override {
        const TimeAxis& axis = session.layout().axis;
        const double wanted = axis.snapped(axis.time(session.layout().alongOf(pointer.at) - grip_), pointer.fine);
        const Change change =
            session.preview([&](const Document& d) { return moveOperation(d, subject_, addTimes(wanted, -time_)); });
        return {.refusal = asSentence(change.refusal), .cursor = PointerShape::ClosedHand};
    }

private:
    Subject subject_;
    double time_ = 0;
    double grip_ = 0;
};

/// An order that is being tried is no part of the text.
class MoveEffectPoint : public Gesture {
public:
    explicit MoveEffectPoint(OperationId operation) : operation_(operation) {}
    std::string name() const override { return {}; }

    Feedback move(Session& session, const Pointer& pointer) override {
        const double time = session.layout().axis.time(session.layout().alongOf(pointer.at));
        session.look([&](Viewing& viewing) { viewing.points[operation_] = time; });
        return {.cursor = PointerShape::ClosedHand};
    }

private:
    OperationId operation_;
};

class OperationTool : public Tool {
public:
    std::string hint() const override {
        return say("Drag along a line for an operation, and double-click it to say what it does. Drag a bar or its "
                   "ends to move them.");
    }

    Feedback hover(const Session& session, const Pointer& pointer) const override {
        return pointer.line() ? Feedback{.cursor = PointerShape::Cross} : Tool::hover(session, pointer);
    }

    std::unique_ptr<Gesture> drag(const Session& session, const Pointer& start) const override {
        if (start.line()) return std::make_unique<DrawOperation>(session, start);
        return Tool::drag(session, start);
    }
};

} // namespace

std::unique_ptr<Gesture> operationGesture(const Session& session, const Pointer& start) {
    if (start.hit.subject.part == 2) return std::make_unique<MoveEffectPoint>(start.hit.subject.operation());
    return std::make_unique<MoveOperation>(session, start);
}

const Tool& operationTool() {
    static const OperationTool tool;
    return tool;
}

} // namespace lightcone
