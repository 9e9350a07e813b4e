#include "core/theory/lattice/width.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>
#include <boost/range/iterator_range.hpp>

// By Dilworth's theorem the width is the least number of chains that cover the events. Chains are a matching of events
// to later events, found here as a flow, so that the pairs of happened-before are never listed: a unit leaves one
// event's exit, passes through any events between, and ends at a later event's entry. The process lines are a matching
// already, which leaves fewer augmenting paths to find than there are processes.

namespace lightcone {
namespace {

struct Pipe {
    int number = 0; ///< its reverse has the lowest bit flipped
    int capacity = 0;
};

using Network = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Pipe, boost::no_property,
                                                   unsigned, unsigned>;

unsigned entryOf(EventId e) {
    return 2 * e.value + 2;
}
unsigned exitOf(EventId e) {
    return 2 * e.value + 3;
}
constexpr unsigned flowSource = 0;
constexpr unsigned flowSink = 1;

/// What can still flow, given one unit along each local step.
Network residualNetwork(const Diagram& diagram) {
    constexpr int unlimited = 1 << 30;
    std::vector<std::pair<unsigned, unsigned>> ends;
    std::vector<Pipe> pipes;
    const auto link = [&](unsigned from, unsigned to, int capacity, int back = 0) {
        ends.insert(ends.end(), {{from, to}, {to, from}});
        const int number = static_cast<int>(pipes.size());
        pipes.insert(pipes.end(), {{number, capacity}, {number + 1, back}});
    };
    for (const EventId e : diagram.events.ids()) {
        link(entryOf(e), exitOf(e), unlimited);
        if (diagram.next(e)) link(exitOf(e), entryOf(diagram.next(e)), unlimited, 1);
        else link(flowSource, exitOf(e), 1);
        if (!diagram.previous(e)) link(entryOf(e), flowSink, 1);
    }
    for (const Message& message : diagram.messages) {
        if (message.receive) link(exitOf(message.send), entryOf(message.receive), unlimited);
        if (!message.rendezvous) continue;
        if (const EventId before = diagram.previous(message.receive))
            link(exitOf(before), entryOf(message.send), unlimited);
        if (const EventId after = diagram.next(message.send)) link(exitOf(message.receive), entryOf(after), unlimited);
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), pipes.begin(),
            entryOf(EventId(diagram.events.size()))};
}

} // namespace

std::vector<EventId> widestAntichain(const Diagram& diagram) {
    Network network = residualNetwork(diagram);
    using Edge = Network::edge_descriptor;
    std::vector<Edge> numbered(num_edges(network));
    std::vector<Edge> reverses;
    std::vector<int> capacities;
    for (const Edge edge : boost::make_iterator_range(edges(network))) numbered[network[edge].number] = edge;
    for (const Edge edge : boost::make_iterator_range(edges(network))) {
        reverses.push_back(numbered[network[edge].number ^ 1]);
        capacities.push_back(network[edge].capacity);
    }
    std::vector<int> residuals(capacities.size());
    std::vector<boost::default_color_type> colours(num_vertices(network));
    std::vector<Edge> parents(num_vertices(network));
    const auto byEdge = [&](auto& table) {
        return boost::make_iterator_property_map(table.begin(), get(boost::edge_index, network));
    };
    const auto byVertex = [&](auto& table) {
        return boost::make_iterator_property_map(table.begin(), get(boost::vertex_index, network));
    };
    boost::edmonds_karp_max_flow(network, flowSource, flowSink, byEdge(capacities), byEdge(residuals), byEdge(reverses),
                                 byVertex(colours), byVertex(parents));
    // König's theorem: the last search has reached the exits of the wanted events, but not their entries.
    std::vector<EventId> widest;
    for (const EventId e : diagram.events.ids())
        if (colours[exitOf(e)] != boost::white_color && colours[entryOf(e)] == boost::white_color) widest.push_back(e);
    return widest;
}

} // namespace lightcone
