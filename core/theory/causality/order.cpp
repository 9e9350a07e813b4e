#include "core/theory/causality/order.h"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/graph/topological_sort.hpp>

#include <algorithm>
#include <utility>

namespace lightcone {
namespace {

using Vertex = unsigned;
using Edges = std::vector<std::pair<Vertex, Vertex>>;
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                 boost::no_property, Vertex, Vertex>;

constexpr Vertex unreached = ~Vertex{0};

Graph graphOf(const Edges& edges, int vertices) {
    return {boost::edges_are_sorted, edges.begin(), edges.end(), static_cast<Vertex>(vertices),
            static_cast<Vertex>(edges.size())};
}

void addJointEdges(const Diagram& diagram, EventId e, bool ordering, Edges& edges) {
    const EventId partner = diagram.receivedAt[e].empty() ? EventId() : diagram.partnerOf(e);
    const EventId onward = ordering && partner ? diagram.next(partner) : partner;
    if (onward) edges.emplace_back(e.value, onward.value);
    if (const EventId next = diagram.next(e); ordering && diagram.partnerOf(next) && !diagram.receivedAt[next].empty())
        edges.emplace_back(e.value, diagram.partnerOf(next).value);
}

/// With `ordering`, the send of a rendezvous comes before its receive, and both lie between all their neighbours.
/// Without it, each leads to the other.
Edges causalEdges(const Diagram& diagram, bool ordering) {
    Edges edges;
    edges.reserve(diagram.events.size() + diagram.messages.size());
    for (const EventId e : diagram.events.ids()) {
        if (const EventId next = diagram.next(e)) edges.emplace_back(e.value, next.value);
        if (!diagram.partners.empty()) addJointEdges(diagram, e, ordering, edges);
        for (const MessageId m : diagram.sentAt[e])
            if (const EventId receive = diagram.messages[m].receive) edges.emplace_back(e.value, receive.value);
    }
    return edges;
}

template <class T> auto byVertex(std::vector<T>& items, const Graph& graph) {
    return boost::make_iterator_property_map(items.begin(), get(boost::vertex_index, graph));
}

/// Breadth-first search from all `sources`: for each vertex, the one it was reached from.
std::vector<Vertex> searchFrom(const Graph& graph, const std::vector<Vertex>& sources) {
    std::vector<Vertex> parents(num_vertices(graph), unreached);
    std::vector<boost::default_color_type> colours(parents.size(), boost::white_color);
    for (const Vertex source : sources) parents[source] = source;
    boost::queue<Vertex> queue;
    const auto visitor = boost::make_bfs_visitor(boost::record_predecessors(parents.data(), boost::on_tree_edge()));
    boost::breadth_first_visit(graph, sources.begin(), sources.end(), queue, visitor, byVertex(colours, graph));
    return parents;
}

std::vector<EventId> pathTo(Vertex end, const std::vector<Vertex>& parents) {
    if (parents[end] == unreached) return {};
    std::vector<EventId> path{EventId(static_cast<int>(end))};
    for (Vertex v = end; parents[v] != v; v = parents[v]) path.emplace_back(static_cast<int>(parents[v]));
    std::reverse(path.begin(), path.end());
    return path;
}

std::vector<int> strongComponents(const Graph& graph) {
    std::vector<int> component(num_vertices(graph));
    boost::strong_components(graph, byVertex(component, graph));
    return component;
}

/// One cycle from each strong component that has an edge inside it.
std::vector<Cycle> findCycles(Edges edges, int vertices) {
    const std::vector<int> component = strongComponents(graphOf(edges, vertices));
    std::erase_if(edges, [&](const auto& edge) { return component[edge.first] != component[edge.second]; });

    // An edge into the component's first event closes a path that starts there.
    std::map<int, std::pair<Vertex, Vertex>> closing;
    for (const auto& edge : edges) {
        auto& best = closing.try_emplace(component[edge.first], edge).first->second;
        if (edge.second < best.second) best = edge;
    }
    std::vector<Vertex> starts;
    starts.reserve(closing.size());
    for (const auto& entry : closing) starts.push_back(entry.second.second);
    const std::vector<Vertex> parents = searchFrom(graphOf(edges, vertices), starts);

    std::vector<Cycle> cycles;
    cycles.reserve(closing.size());
    for (const auto& entry : closing) cycles.push_back(pathTo(entry.second.first, parents));
    return cycles;
}

Groups<EventId, MessageId> lastFromEachSender(const Diagram& diagram) {
    Table<MessageId, bool> outdone(diagram.messages.size());
    for (const EventId e : diagram.events.ids()) {
        if (diagram.receivedAt[e].size() < 2) continue;
        std::map<ProcessId, MessageId> last;
        for (const MessageId m : diagram.receivedAt[e]) {
            const auto [known, first] = last.try_emplace(diagram.senderOf(m), m);
            if (!first)
                outdone[diagram.messages[m].send > diagram.messages[known->second].send
                            ? std::exchange(known->second, m)
                            : m] = true;
        }
    }
    return {diagram.events.size(), diagram.messages.ids(),
            [&](MessageId m) { return outdone[m] ? EventId() : diagram.messages[m].receive; }};
}

/// The latest of the event's senders, or none.
template <class TimeOf> EventId latestSender(const Diagram& diagram, EventId event, TimeOf timeOf) {
    EventId latest;
    for (const MessageId m : diagram.receivedAt[event]) {
        const EventId send = diagram.messages[m].send;
        if (!latest || timeOf(send) > timeOf(latest)) latest = send;
    }
    return latest;
}

template <class TimeOf> double timeAfterCauses(const Diagram& diagram, EventId event, TimeOf timeOf) {
    const EventId partner = diagram.partnerOf(event);
    EventId latest = partner ? diagram.previous(partner) : latestSender(diagram, event, timeOf);
    const EventId previous = diagram.previous(event);
    if (previous && (!latest || timeOf(previous) > timeOf(latest))) latest = previous;
    return latest ? addTimes(timeOf(latest), 1) : 1;
}

/// Both of its events get the first of their given times that is possible.
void settleRendezvous(Diagram& diagram, EventId send, std::vector<TimeConflict>& conflicts) {
    const std::array ends{send, diagram.partnerOf(send)};
    EventId settled;
    for (const EventId e : ends) {
        Event& event = diagram.events[e];
        EventId cause = settled && diagram.events[settled].time != event.time ? settled : EventId();
        for (const EventId end : ends)
            if (const EventId previous = diagram.previous(end); previous && event.time <= diagram.events[previous].time)
                cause = previous;
        if (event.timed && cause) conflicts.push_back({e, cause, event.time});
        event.timed = event.timed && !cause;
        if (event.timed) settled = e;
    }
    const double time = settled ? diagram.events[settled].time : defaultTime(diagram, send);
    for (const EventId e : ends) diagram.events[e].time = time;
}

} // namespace

std::vector<Cycle> connect(Diagram& diagram) {
    const auto& messages = diagram.messages;
    const int count = diagram.events.size();
    diagram.sentAt = {count, messages.ids(), [&](MessageId m) { return messages[m].send; }};
    diagram.receivedAt = {count, messages.ids(), [&](MessageId m) { return messages[m].receive; }};
    diagram.awaitedAt = lastFromEachSender(diagram);
    diagram.order.clear();

    diagram.partners = {};
    for (const Message& message : messages) {
        if (!message.rendezvous) continue;
        if (diagram.partners.empty()) diagram.partners = Table<EventId, EventId>(count);
        std::tie(diagram.partners[message.send], diagram.partners[message.receive]) =
            std::pair(message.receive, message.send);
    }
    Edges edges = causalEdges(diagram, true);
    std::vector<Vertex> latestFirst;
    latestFirst.reserve(count);
    try {
        const Graph graph = graphOf(edges, count);
        boost::topological_sort(graph, std::back_inserter(latestFirst));
    } catch (const boost::not_a_dag&) {
        return findCycles(std::move(edges), count);
    }
    diagram.order.reserve(count);
    std::for_each(latestFirst.rbegin(), latestFirst.rend(),
                  [&](Vertex v) { diagram.order.emplace_back(static_cast<int>(v)); });
    return {};
}

double defaultTime(const Diagram& diagram, EventId event) {
    return timeAfterCauses(diagram, event, [&](EventId e) { return diagram.events[e].time; });
}

double defaultTime(const Diagram& diagram, EventId event, const Table<EventId, double>& times) {
    return timeAfterCauses(diagram, event, [&](EventId e) { return times[e]; });
}

std::vector<TimeConflict> settleTimes(Diagram& diagram) {
    std::vector<TimeConflict> conflicts;
    for (const EventId e : diagram.order) {
        Event& event = diagram.events[e];
        if (diagram.partnerOf(e)) {
            if (diagram.receivedAt[e].empty()) settleRendezvous(diagram, e, conflicts);
            continue;
        }
        if (event.timed) {
            const EventId previous = diagram.previous(e);
            const EventId sender = latestSender(diagram, e, [&](EventId send) { return diagram.events[send].time; });
            if (previous && event.time <= diagram.events[previous].time) conflicts.push_back({e, previous, event.time});
            else if (sender && event.time < diagram.events[sender].time) conflicts.push_back({e, sender, event.time});
            else continue;
            event.timed = false;
        }
        event.time = defaultTime(diagram, e);
    }
    return conflicts;
}

std::vector<EventId> shortestPath(const Diagram& diagram, EventId from, EventId to) {
    const Graph graph = graphOf(causalEdges(diagram, false), diagram.events.size());
    return pathTo(to.value, searchFrom(graph, {static_cast<Vertex>(from.value)}));
}

std::optional<Channel> missingRoute(const Diagram& diagram) {
    if (!diagram.channels || diagram.processes.empty()) return std::nullopt;
    Edges edges;
    for (const Channel& channel : *diagram.channels) edges.emplace_back(channel.from.value, channel.to.value);
    // Tarjan's algorithm numbers components so that no edge leaves component 0.
    const std::vector<int> component = strongComponents(graphOf(edges, diagram.processes.size()));
    const auto [trapped, outside] = std::minmax_element(component.begin(), component.end());
    if (*trapped == *outside) return std::nullopt;
    return Channel{ProcessId(static_cast<int>(trapped - component.begin())),
                   ProcessId(static_cast<int>(outside - component.begin()))};
}

MessageId hopBetween(const Diagram& diagram, EventId from, EventId to) {
    if (diagram.next(from) == to) return {};
    if (diagram.partnerOf(from) == to && !diagram.receivedAt[from].empty()) return diagram.receivedAt[from][0];
    for (const MessageId m : diagram.sentAt[from])
        if (diagram.messages[m].receive == to) return m;
    return {};
}

} // namespace lightcone
