#include "core/editor/canvas/tool.h"
#include "core/editor/edits/drawing.h"
#include "core/editor/edits/observing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/simulation.h"

namespace lightcone {
namespace {

using Kind = Subject::Kind;

Channel channelOf(const Session& session, Subject marker) {
    return session.analysis().snapshots[SnapshotId(marker.index)].run.markers[marker.part].channel;
}

class MoveProcess : public Gesture {
public:
    MoveProcess(const Session& session, ProcessId process) : process_(process), layout_(session.layout()) {}
    std::string name() const override { return say("Reorder Processes"); }

    Feedback move(Session& session, const Pointer& pointer) override {
        session.preview(
            [&](const Document& d) { return moveProcess(d, process_, layout_.nearestLane(pointer.at).value); });
        return {.cursor = PointerShape::ClosedHand};
    }

private:
    ProcessId process_;
    Layout layout_;
};

class MoveLoss : public Gesture {
public:
    explicit MoveLoss(MessageId message) : message_(message) {}
    std::string name() const override { return say("Move Loss"); }

    Feedback move(Session& session, const Pointer& pointer) override {
        const double time = pointer.time(session.layout());
        session.preview([&](const Document& d) { return moveLoss(d, message_, time); });
        return {.cursor = PointerShape::ClosedHand};
    }

private:
    MessageId message_;
};

/// Along its line, the head of a simulated message delays it. Pulled off the line, it drops it.
class PullMessage : public Gesture {
public:
    PullMessage(const Session& session, MessageId message, const Pointer& start)
        : message_(message), layout_(session.layout()) {
        const Diagram& diagram = session.diagram();
        const Message& pulled = diagram.messages[message];
        line_ = layout_.across[pulled.receiver];
        sent_ = diagram.simulation->sendings[message].sent;
        // Held by its shaft, the head keeps its distance from the pointer.
        if (pulled.receive) grip_ = start.at - layout_.point(layout_.along[pulled.receive], pulled.receiver);
    }
    std::string name() const override { return dropped_ ? say("Drop Message") : say("Delay Message"); }
    Feedback move(Session& session, const Pointer& pointer) override {
        if (!session.player().atEnd()) session.player().seek(session.player().count());
        Pointer head = pointer;
        head.at = pointer.at - grip_;
        dropped_ = std::abs(layout_.acrossOf(head.at) - line_) > 0.33 * layout_.laneGap;
        const double time = std::max(sent_, head.time(layout_));
        const Change change = session.preview(
            [&](const Document& d) { return setArrival(d, message_, dropped_ ? std::nullopt : std::optional(time)); });
        return {.tip = dropped_ ? say("Lost") : say("Delay %1", formatTime(tidied(time - sent_))),
                .refusal = asSentence(change.refusal),
                .cursor = PointerShape::ClosedHand};
    }

private:
    MessageId message_;
    Layout layout_;
    double line_ = 0;
    double sent_ = 0;
    Point grip_;
    bool dropped_ = false;
};

/// Slides a mark, a start or a marker's arrival along its line.
class SlideAlong : public Gesture {
public:
    SlideAlong(const Session& session, Subject subject, ProcessId line)
        : subject_(subject), line_(line), origin_(session.sharedDocument()), layout_(session.layout()) {}

    std::string name() const override {
        if (subject_.kind == Kind::Mark) return say("Move Mark");
        return subject_.kind == Kind::Marker ? say("Move Marker") : say("Move Start");
    }

    Feedback move(Session& session, const Pointer& pointer) override {
        // The whole run is shown, so that the consequences can be seen.
        if (subject_.kind != Kind::Mark && !session.player().atEnd()) session.player().seek(session.player().count());
        const Moment wanted = momentAt(origin_->diagram, layout_, line_, layout_.alongOf(pointer.at), pointer.fine);
        const Change change = session.preview(placeAt(session, subject_, wanted));
        Feedback feedback{.refusal = asSentence(change.refusal), .cursor = PointerShape::ClosedHand};
        if (change && subject_.kind == Kind::Marker) {
            const Marker& marker = session.analysis().snapshots[SnapshotId(subject_.index)].run.markers[subject_.part];
            if (marker.arrival.gap != positionOf(session.diagram(), line_, wanted).gap)
                feedback.tip = say("FIFO holds the marker here. Switch on overtaking to break it.");
        }
        return feedback;
    }

private:
    Subject subject_;
    ProcessId line_;
    DocumentPtr origin_; ///< a simulation has other events in each preview
    Layout layout_;
};

} // namespace

std::optional<std::pair<ProcessId, double>> placeOnLine(const Session& session, Subject subject) {
    const Layout& layout = session.layout();
    if (subject.kind == Kind::Mark) {
        const Mark& mark = session.diagram().marks[subject.index];
        return std::pair(mark.process, alongOf(session.diagram(), layout, mark.process,
                                               positionOf(session.diagram(), mark.process, mark.moment)));
    }
    if ((subject.kind != Kind::Recording && subject.kind != Kind::Marker) || layout.snapshot.value != subject.index)
        return std::nullopt;
    const bool marker = subject.kind == Kind::Marker;
    const int happening = marker ? layout.arrivals[subject.part] : layout.recordings[ProcessId(subject.part)];
    return std::pair(marker ? channelOf(session, subject).to : ProcessId(subject.part),
                     happening < 0 ? layout.extent.to : layout.happenings[happening]);
}

Edit placeAt(const Session& session, Subject subject, const Moment& moment) {
    const SnapshotId snapshot(subject.index);
    if (subject.kind == Kind::Mark) return [=](const Document& d) { return moveMark(d, subject.index, moment); };
    const bool free = session.viewing().overtaking;
    if (subject.kind == Kind::Recording)
        return [=](const Document& d) {
            const Change change = setStart(d, snapshot, ProcessId(subject.part), moment);
            return free ? change : unpinToKeepFifo(d, snapshot, change);
        };
    return [=, channel = channelOf(session, subject)](const Document& d) {
        return (free ? pinMarker : pinMarkerKeepingFifo)(d, snapshot, channel, moment);
    };
}

std::unique_ptr<Gesture> moveSubjectGesture(const Session& session, const Pointer& start) {
    Subject subject = start.hit.subject;
    if (const MessageId message = simulatedMessage(session.diagram(), subject))
        return std::make_unique<PullMessage>(session, message, start);
    if (start.hit.role == Role::ProcessName) return std::make_unique<MoveProcess>(session, subject.process());
    if (subject.message() && start.hit.role == Role::Symbol) return std::make_unique<MoveLoss>(subject.message());
    if (subject.kind == Kind::Recording) {
        // A process that records at its first marker moves with that marker.
        const MarkerRun& run = session.analysis().snapshots[SnapshotId(subject.index)].run;
        const Happening& cause = run.history[session.layout().recordings[ProcessId(subject.part)]];
        if (cause.kind == Happening::Kind::Marker) subject = {Kind::Marker, subject.index, cause.index};
    }
    const auto place = placeOnLine(session, subject);
    return place ? std::make_unique<SlideAlong>(session, subject, place->first) : nullptr;
}

} // namespace lightcone
