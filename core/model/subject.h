#pragma once

#include "core/model/ids.h"

namespace lightcone {

/// One thing in a diagram: what a shape stands for, a word of the text names, or a sentence is about.
struct Subject {
    enum class Kind {
        None,
        Title,
        Process,
        Event,
        Message,
        Mark,
        Note,
        Band,
        Decoration, ///< `part` is 0 for its start in time and 1 for its end
        Operation,  ///< the same for its call and its return, and 2 for the point at which it takes effect
        Cut,        ///< `part` is a process for the handle on its line
        Snapshot,
        Recording, ///< `index` is the snapshot, `part` the process
        Marker,    ///< `index` is the snapshot, `part` the index among its markers
        State,     ///< a node of the lattice; on the canvas, the one on show, and `part` is a process for its handle
    };

    Kind kind = Kind::None;
    int index = -1;
    int part = -1;

    Subject() = default;
    Subject(Kind what, int which, int detail = -1) : kind(what), index(which), part(detail) {}
    Subject(ProcessId id) : Subject(Kind::Process, id.value) {}
    Subject(EventId id) : Subject(Kind::Event, id.value) {}
    Subject(MessageId id) : Subject(Kind::Message, id.value) {}
    Subject(OperationId id) : Subject(Kind::Operation, id.value) {}
    Subject(CutId id) : Subject(Kind::Cut, id.value) {}
    Subject(SnapshotId id) : Subject(Kind::Snapshot, id.value) {}

    /// Each of these is "no id" for a subject of another kind.
    ProcessId process() const { return ProcessId(indexIf(Kind::Process)); }
    EventId event() const { return EventId(indexIf(Kind::Event)); }
    MessageId message() const { return MessageId(indexIf(Kind::Message)); }
    OperationId operation() const { return OperationId(indexIf(Kind::Operation)); }
    CutId cut() const { return CutId(indexIf(Kind::Cut)); }
    SnapshotId snapshot() const { return SnapshotId(indexIf(Kind::Snapshot)); }

    /// A decoration or an operation, whichever of its handles this is.
    Subject whole() const { return kind == Kind::Decoration || kind == Kind::Operation ? Subject(kind, index) : *this; }

    explicit operator bool() const { return kind != Kind::None; }
    auto operator<=>(const Subject&) const = default;

private:
    int indexIf(Kind wanted) const { return kind == wanted ? index : -1; }
};

} // namespace lightcone
