#pragma once

#include "core/editor/session/session.h"

namespace lightcone {

/// The pointer, in the figure's units.
struct Pointer {
    Point at;
    Hit hit;
    bool shift = false;
    bool fine = false; ///< times do not snap
    double tolerance = 0;
    Interval lines; ///< how far the process lines run on the screen

    std::optional<Box> label; ///< of an event or a message, if it is on one

    /// The process whose line it is on.
    ProcessId line() const { return hit.role == Role::ProcessLine ? hit.subject.process() : ProcessId(); }
    double time(const Layout& layout) const { return layout.axis.snapped(layout.axis.time(layout.alongOf(at)), fine); }
};

enum class PointerShape { Arrow, Cross, Pointing, OpenHand, ClosedHand };

/// What a tool shows over the figure, for as long as the pointer stays where it is.
struct Feedback {
    std::optional<Point> ghost; ///< where an event would be
    std::optional<Box> band;
    std::vector<Point> stroke;
    bool arrow = false; ///< the stroke ends in an arrowhead
    std::string tip;
    std::string refusal;
    PointerShape cursor = PointerShape::Arrow;
};

/// One drag. What it previews in the session becomes one undo step when it ends.
class Gesture {
public:
    virtual ~Gesture() = default;
    /// For the Undo menu. Empty if it changes nothing in the text.
    virtual std::string name() const = 0;
    virtual Feedback move(Session& session, const Pointer& pointer) = 0;
    /// Called last, unless the drag is cancelled.
    virtual void finish(Session& /*session*/, const Pointer& /*pointer*/) {}
};

/// What the pointer does on the canvas.
class Tool {
public:
    virtual ~Tool() = default;
    /// One line on how to use it.
    virtual std::string hint() const = 0;
    virtual Feedback hover(const Session& session, const Pointer& pointer) const;
    /// By default it selects.
    virtual void click(Session& session, const Pointer& pointer) const;
    /// By default it moves what is under the pointer. With no gesture, the canvas pans.
    virtual std::unique_ptr<Gesture> drag(const Session& session, const Pointer& start) const;
};

const Tool& selectTool();
const Tool& drawTool();
const Tool& cutTool();
const Tool& snapshotTool();
const Tool& operationTool();
const Tool& penTool();

// Gestures that several tools offer.

/// Moves the event, and the selected ones with it if it is among them.
std::unique_ptr<Gesture> moveEventsGesture(const Session& session, EventId event, const Pointer& start);
std::unique_ptr<Gesture> bandGesture(const Session& session, const Pointer& start);
std::unique_ptr<Gesture> cutHandleGesture(const Session& session, const Pointer& start);
/// Moves a process, a mark, a loss, a start, or the arrival of a marker or a simulated message. Null for anything else.
std::unique_ptr<Gesture> moveSubjectGesture(const Session& session, const Pointer& start);

/// Moves an operation, one of its ends, or the point at which it takes effect.
std::unique_ptr<Gesture> operationGesture(const Session& session, const Pointer& start);
/// Moves a label or a decoration, or bends a drawn arrow. Null for anything else.
std::unique_ptr<Gesture> touchUpGesture(const Session& session, const Pointer& start);

/// The edit that puts a mark, a start or a marker's arrival at a place on its line.
Edit placeAt(const Session& session, Subject subject, const Moment& moment);
/// The line on which such a thing lies, and where. None for any other subject.
std::optional<std::pair<ProcessId, double>> placeOnLine(const Session& session, Subject subject);

} // namespace lightcone
