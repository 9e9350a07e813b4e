#include "app/session/viewing.h"

#include "core/edit/following.h"

namespace lightcone::app {

void Viewing::focusOn(Subject subject) {
    using Kind = Subject::Kind;
    selection.clear();
    if (subject.cut()) {
        if (cut != subject.cut()) handles.clear();
        cut = subject.cut();
        overlay = Overlay::Cuts;
        subject = cut;
    } else if (subject.kind == Kind::Snapshot || subject.kind == Kind::Recording || subject.kind == Kind::Marker) {
        snapshot = SnapshotId(subject.index);
        overlay = Overlay::Snapshot;
    } else if (subject.event()) {
        overlay = Overlay::Relations;
    }
    if (subject) selection = {subject};
}

void Viewing::follow(const Document& before, const Document& after) {
    const auto same = [&](Subject subject) { return lightcone::follow(before, after, subject); };
    selection = lightcone::follow(before, after, selection);
    cut = same(cut).cut();
    snapshot = same(snapshot).snapshot();
    localView = same(localView).process();

    std::set<ProcessId> stillHidden;
    for (const ProcessId p : hidden)
        if (const Subject found = same(p)) stillHidden.insert(found.process());
    hidden = std::move(stillHidden);
    if (revealed) {
        const std::vector<Subject> events =
            lightcone::follow(before, after, std::vector<Subject>(revealed->begin(), revealed->end()));
        revealed->clear();
        for (const Subject event : events) revealed->insert(event.event());
    }
    // What is typed into the `view` line shows at once.
    if (before.diagram.view.stamps != after.diagram.view.stamps) view.stamps = after.diagram.view.stamps;
    if (before.diagram.view.orientation != after.diagram.view.orientation)
        view.orientation = after.diagram.view.orientation;
}

Viewing initialViewing(const Diagram& diagram) {
    Viewing viewing{diagram.view};
    if (!diagram.snapshots.empty()) viewing.overlay = Overlay::Snapshot;
    else if (!diagram.cuts.empty()) viewing.overlay = Overlay::Cuts;
    return viewing;
}

} // namespace lightcone::app
