#include "core/editor/session/keeping_view.h"

#include "core/editor/edits/following.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

namespace {

/// A state keeps its counts, and a run as much of its start as is still one.
void followState(Viewing& viewing, const Document& before, const Document& after) {
    const Diagram& diagram = after.diagram;
    Frontier state = emptyCut(diagram);
    for (const ProcessId p : viewing.state.ids())
        if (const ProcessId now = viewing.state[p] > 0 ? follow(before, after, p).process() : ProcessId())
            state[now] = std::min(viewing.state[p], diagram.processes[now].events.size());
    viewing.state = shrink(diagram, after.analysis.vectors, state);
    EventOrder run;
    if (before.diagram.events.size() == diagram.events.size() || viewing.run.size() < 1000)
        for (const Subject same : follow(before, after, std::vector<Subject>(viewing.run.begin(), viewing.run.end())))
            run.push_back(same.event());
    if (const auto fault = checkOrder(diagram, run)) run.resize(fault->position);
    viewing.run = std::move(run);
    if (!diagram.predicates.ids().contains(viewing.predicate))
        viewing.predicate = PredicateId(diagram.predicates.size() - 1);
    else if (const PredicateId same = findNamed(diagram.predicates, before.diagram.predicates[viewing.predicate].name))
        viewing.predicate = same;
}

} // namespace

void followViewing(Viewing& viewing, const Document& before, const Document& after) {
    const auto same = [&](Subject subject) { return follow(before, after, subject); };
    viewing.selection = follow(before, after, viewing.selection);
    viewing.cut = same(viewing.cut).cut();
    viewing.snapshot = same(viewing.snapshot).snapshot();
    viewing.localView = same(viewing.localView).process();

    std::set<ProcessId> stillHidden;
    for (const ProcessId p : viewing.hidden)
        if (const Subject found = same(p)) stillHidden.insert(found.process());
    viewing.hidden = std::move(stillHidden);
    if (viewing.revealed) {
        const std::vector<Subject> events =
            follow(before, after, std::vector<Subject>(viewing.revealed->begin(), viewing.revealed->end()));
        viewing.revealed->clear();
        for (const Subject event : events) viewing.revealed->insert(event.event());
    }
    followState(viewing, before, after);
    if (after.diagram.operations.size() != before.diagram.operations.size() ||
        (!viewing.points.empty() && !applies(Model::Linearizable, after.diagram)))
        viewing.points.clear();
    if (after.diagram.simulation && !before.diagram.simulation) viewing.overlay = Overlay::Protocol;
    if (!after.diagram.simulation && viewing.overlay == Overlay::Protocol) viewing.overlay = Overlay::Relations;
    // What is typed into the `view` line shows at once.
    if (before.diagram.view.stamps != after.diagram.view.stamps) viewing.view.stamps = after.diagram.view.stamps;
    if (before.diagram.view.orientation != after.diagram.view.orientation)
        viewing.view.orientation = after.diagram.view.orientation;
}

} // namespace lightcone
