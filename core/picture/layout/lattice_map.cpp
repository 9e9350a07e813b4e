#include "core/picture/layout/lattice_map.h"

#include "core/theory/lattice/runs.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr int mostWhole = 200;
constexpr int mostNear = 64;

/// Calls `visit(cut, event, later)` for each consistent cut with one event more or one less.
template <class Visit> void forNeighbours(const Diagram& diagram, CutView view, Visit visit) {
    std::vector<int> cut(view.begin(), view.end());
    const auto received = [&](MessageId m) {
        const Message& message = diagram.messages[m];
        return message.receive && diagram.indexOf(message.receive) <= cut[message.receiver.value];
    };
    for (const ProcessId p : diagram.processes.ids()) {
        const auto step = [&](EventId event, int by) {
            takeStep(diagram, cut.data(), event, by);
            visit(CutView(cut), event, by > 0);
            takeStep(diagram, cut.data(), event, -by);
        };
        if (const EventId next = enabledOn(diagram, cut, p)) step(next, 1);
        const EventId last = diagram.eventAt(p, cut[p.value]);
        const EventId partner = diagram.partnerOf(last);
        if (partner
                ? diagram.receivedAt[last].empty() && cut[diagram.processOf(partner).value] == diagram.indexOf(partner)
                : last && std::none_of(diagram.sentAt[last].begin(), diagram.sentAt[last].end(), received))
            step(last, -1);
    }
}

/// Breadth first. Of a large lattice it keeps whole rings round the centre, where those are not too few.
CutSet nearest(const Diagram& diagram, const Frontier& centre) {
    CutSet found(centre.size());
    found.add(viewOf(centre));
    int kept = mostNear;
    for (int index = 0, ringEnd = 1; index < found.size() && found.size() <= mostWhole; ++index) {
        if (index == ringEnd) {
            ringEnd = found.size();
            if (ringEnd <= mostNear) kept = ringEnd;
        }
        forNeighbours(diagram, found[index], [&](CutView cut, EventId, bool) {
            if (found.size() <= mostWhole) found.add(cut);
        });
    }
    if (found.size() <= mostWhole) return found;
    CutSet nearby(centre.size());
    for (int index = 0; index < kept; ++index) nearby.add(found[index]);
    return nearby;
}

/// Puts each level in the order of its columns, evenly spaced about the middle.
void spread(LatticeMap& map, std::vector<int>& level) {
    std::stable_sort(level.begin(), level.end(),
                     [&](int a, int b) { return map.nodes[a].column < map.nodes[b].column; });
    for (double column = (1 - static_cast<double>(level.size())) / 2; const int node : level)
        map.nodes[node].column = column++;
}

/// Sugiyama's sweeps: each node goes to the mean of its neighbours in the level before. The best round is kept.
void untangle(LatticeMap& map) {
    std::map<int, std::vector<int>> byLevel;
    for (int node = 0; node < map.cuts.size(); ++node) byLevel[map.nodes[node].level].push_back(node);
    std::vector<std::vector<int>> levels;
    for (auto& entry : byLevel) {
        // The order in which the search found them depends on the centre, and must not show.
        std::sort(entry.second.begin(), entry.second.end(),
                  [&](int a, int b) { return std::ranges::lexicographical_compare(map.cuts[b], map.cuts[a]); });
        spread(map, levels.emplace_back(std::move(entry.second)));
    }
    std::vector<std::vector<int>> neighbours[2] = {std::vector<std::vector<int>>(map.nodes.size()),
                                                   std::vector<std::vector<int>>(map.nodes.size())};
    for (const LatticeMap::Edge& edge : map.edges) {
        neighbours[0][edge.to].push_back(edge.from);
        neighbours[1][edge.from].push_back(edge.to);
    }
    std::vector<LatticeMap::Node> best = map.nodes;
    for (int round = 0, fewest = crossingsOf(map); round < 8 && fewest > 0; ++round) {
        for (std::vector<int>& level : levels) {
            for (const int node : level) {
                const std::vector<int>& pulling = neighbours[round % 2][node];
                double sum = 0;
                for (const int other : pulling) sum += map.nodes[other].column;
                if (!pulling.empty()) map.nodes[node].column = sum / static_cast<double>(pulling.size());
            }
            spread(map, level);
        }
        std::reverse(levels.begin(), levels.end());
        if (const int crossings = crossingsOf(map); crossings < fewest)
            std::tie(fewest, best) = std::tie(crossings, map.nodes);
    }
    map.nodes = std::move(best);
}

} // namespace

int crossingsOf(const LatticeMap& map) {
    int crossings = 0;
    for (const LatticeMap::Edge& a : map.edges)
        for (const LatticeMap::Edge& b : map.edges)
            if (map.nodes[a.from].level == map.nodes[b.from].level &&
                map.nodes[a.from].column < map.nodes[b.from].column && map.nodes[a.to].column > map.nodes[b.to].column)
                ++crossings;
    return crossings;
}

LatticeMap mapLattice(const Diagram& diagram, const Frontier& centre) {
    LatticeMap map{nearest(diagram, centre)};
    std::vector<int> active;
    for (const ProcessId p : diagram.processes.ids())
        if (!diagram.processes[p].events.empty()) active.push_back(p.value);
    // With many processes, most neighbours are ruled out by the one entry in which they differ.
    Table<ProcessId, std::set<int>> entries(diagram.processes.size());
    for (int index = 0; index < map.cuts.size(); ++index)
        for (const ProcessId p : entries.ids()) entries[p].insert(map.cuts[index][p.value]);

    for (int index = 0; index < map.cuts.size(); ++index) {
        LatticeMap::Node node{levelOf(map.cuts[index])};
        // Each process pulls in a direction of its own, the first to the left. For two, that gives the grid.
        for (double pull = (1 - static_cast<double>(active.size())) / 2; const int p : active)
            node.column += pull++ * map.cuts[index][p];
        forNeighbours(diagram, map.cuts[index], [&](CutView cut, EventId event, bool later) {
            const ProcessId moved = diagram.processOf(event);
            const int other = entries[moved].contains(cut[moved.value]) ? map.cuts.find(cut) : -1;
            if (other < 0) (later ? node.goesDown : node.goesUp) = true;
            else if (later) map.edges.push_back({index, other, event});
        });
        map.whole = map.whole && !node.goesUp && !node.goesDown;
        map.nodes.push_back(node);
    }
    if (active.size() > 2) untangle(map);
    return map;
}

} // namespace lightcone
