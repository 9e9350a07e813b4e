#include "core/theory/analysis/analysis.h"

#include "core/model/progress.h"

namespace lightcone {

Analysis analyse(const Diagram& diagram) {
    Analysis analysis;
    analysis.lamport = lamportClocks(diagram);
    analysis.vectors = VectorClocks(diagram);
    if (diagram.convention.vector != Convention::Vector::EveryEvent)
        analysis.otherVectors.emplace(diagram, diagram.convention.vector);
    analysis.pairs = countPairs(diagram, analysis.vectors);
    analysis.delivery = checkDelivery(diagram, analysis.vectors);
    if (!diagram.acts.empty()) analysis.broadcasts = judgeBroadcasts(diagram, analysis.vectors);
    // A drawn history follows a drag, and a recorded one is worth a wait.
    const ConsistencyOptions options =
        diagram.operations.size() > 100
            ? ConsistencyOptions{diagram.history, 0.5}
            : ConsistencyOptions{.settings = diagram.history, .effort = 0.004, .forCulprits = 0.1};
    if (!diagram.operations.empty())
        analysis.history = std::make_shared<const Consistency>(judgeHistory(diagram, options));
    observe(diagram, analysis);
    return analysis;
}

void observe(const Diagram& diagram, Analysis& analysis) {
    analysis.cuts = {};
    analysis.snapshots = {};
    Stage stage("Taking cuts and snapshots", diagram.cuts.size() + diagram.snapshots.size());
    for (const Cut& cut : diagram.cuts) {
        stage.step();
        analysis.cuts.add(globalState(diagram, cut.frontier));
    }
    for (const SnapshotPlan& plan : diagram.snapshots) {
        stage.step();
        analysis.snapshots.add(takeSnapshot(diagram, plan));
    }
    analysis.predicates = Evaluator(diagram);
}

bool holdsIn(const Diagram& diagram, const Analysis& analysis, PredicateId predicate, CutId cut) {
    return analysis.predicates.holds(diagram, predicate, viewOf(diagram.cuts[cut].frontier),
                                     analysis.cuts[cut].inTransit);
}

std::optional<bool> holdsIn(const Diagram& diagram, const Analysis& analysis, PredicateId predicate,
                            SnapshotId snapshot) {
    const Recording& recording = analysis.snapshots[snapshot].recording;
    std::vector<int> cut;
    for (const auto& local : recording.locals) {
        if (!local) return std::nullopt;
        cut.push_back(local->position.gap);
    }
    std::vector<MessageId> held;
    for (const auto& entry : recording.channels) held.insert(held.end(), entry.second.begin(), entry.second.end());
    return analysis.predicates.holds(diagram, predicate, cut, held);
}

} // namespace lightcone
