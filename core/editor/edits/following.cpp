#include "core/editor/edits/following.h"

#include "core/text/name_table.h"

namespace lightcone {
namespace {

using Kind = Subject::Kind;

/// What is still at its index needs no search. One that has merely been renamed is still at its index, too.
template <class I, class T, class Name>
I sameIn(const Table<I, T>& before, const Table<I, T>& after, I id, Name oldName, auto newName) {
    const std::string name = oldName(id);
    if (after.ids().contains(id) && newName(id) == name) return id;
    for (const I candidate : after.ids())
        if (newName(candidate) == name) return candidate;
    return before.size() == after.size() ? id : I();
}

template <class I, class T> I sameIn(const Table<I, T>& before, const Table<I, T>& after, I id) {
    return sameIn(
        before, after, id, [&](I i) { return before[i].name; },
        [&](I i) -> const std::string& { return after[i].name; });
}

} // namespace

Subject follow(const Document& before, const Document& after, Subject subject) {
    const Diagram& old = before.diagram;
    const Diagram& now = after.diagram;
    const auto keptIf = [&](bool unchanged) { return unchanged ? subject : Subject(); };
    if (!subject || subject.index < 0) return {};
    Subject found;
    switch (subject.kind) {
    case Kind::Process: found = sameIn(old.processes, now.processes, subject.process()); break;
    case Kind::Event: found = sameIn(old.events, now.events, subject.event()); break;
    case Kind::Cut: found = sameIn(old.cuts, now.cuts, subject.cut()); break;
    case Kind::Snapshot: found = sameIn(old.snapshots, now.snapshots, subject.snapshot()); break;
    case Kind::Message:
        found = sameIn(
            old.messages, now.messages, subject.message(), [&](MessageId m) { return messageName(old, m); },
            [&](MessageId m) { return messageName(now, m); });
        break;
    case Kind::Operation: return keptIf(old.operations.size() == now.operations.size());
    case Kind::Mark: return keptIf(old.marks.size() == now.marks.size());
    case Kind::Note: return keptIf(old.notes.size() == now.notes.size());
    case Kind::Band: return keptIf(old.bands.size() == now.bands.size());
    case Kind::Decoration: return keptIf(old.decorations.size() == now.decorations.size());
    case Kind::Recording:
    case Kind::Marker:
        return keptIf(old.snapshots.size() == now.snapshots.size() && old.processes.size() == now.processes.size() &&
                      old.channels == now.channels);
    default: return subject;
    }
    return found.index >= 0 ? found : Subject();
}

std::vector<Subject> follow(const Document& before, const Document& after, const std::vector<Subject>& subjects) {
    // Searching for each of many would take their number times the diagram's size.
    const bool many = subjects.size() > 16;
    Names names;
    if (many) {
        for (const EventId e : after.diagram.events.ids()) names.declare(after.diagram.events[e].name, e.value);
        for (const MessageId m : after.diagram.messages.ids()) names.declare(messageName(after.diagram, m), m.value);
    }
    const auto lookUp = [&]<class I>(I id, const std::string& name, bool sameCount) {
        const I found(names.find(name));
        if (found) return Subject(found);
        return sameCount ? Subject(id) : Subject();
    };
    std::vector<Subject> result;
    for (const Subject subject : subjects) {
        Subject same;
        if (const EventId e = subject.event(); e && many)
            same =
                lookUp(e, before.diagram.events[e].name, before.diagram.events.size() == after.diagram.events.size());
        else if (const MessageId m = subject.message(); m && many)
            same = lookUp(m, messageName(before.diagram, m),
                          before.diagram.messages.size() == after.diagram.messages.size());
        else same = follow(before, after, subject);
        if (same) result.push_back(same);
    }
    return result;
}

} // namespace lightcone
