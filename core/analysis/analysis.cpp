#include "core/analysis/analysis.h"

namespace lightcone {

Analysis analyse(const Diagram& diagram) {
    Analysis analysis;
    analysis.lamport = lamportClocks(diagram);
    analysis.vectors = VectorClocks(diagram);
    if (diagram.convention.vector != Convention::Vector::EveryEvent)
        analysis.otherVectors.emplace(diagram, diagram.convention.vector);
    analysis.pairs = countPairs(diagram, analysis.vectors);
    analysis.delivery = checkDelivery(diagram, analysis.vectors);
    for (const Cut& cut : diagram.cuts) analysis.cuts.add(globalState(diagram, cut.frontier));
    for (const SnapshotPlan& plan : diagram.snapshots) analysis.snapshots.add(takeSnapshot(diagram, plan));
    return analysis;
}

} // namespace lightcone
