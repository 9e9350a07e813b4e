#include "core/model/names.h"
#include "core/picture/drawing/sketch.h"
#include "core/picture/layout/routes.h"

namespace lightcone {
namespace {

constexpr double coneWidth = 15;

/// One shape for all the pieces, so that they do not darken where they meet.
void addCone(Sketch& sketch, std::vector<Curve> pieces, Ink ink) {
    if (!pieces.empty())
        sketch.addLine(Role::Cone, {}, std::move(pieces), {{ink, ink == Ink::Future ? 0.18 : 0.15}, coneWidth});
}

void drawCones(Sketch& sketch, EventId apex) {
    const Diagram& diagram = sketch.diagram;
    const Layout& layout = sketch.layout;
    const VectorClocks& vectors = sketch.analysis.vectors;
    std::vector<Curve> past;
    std::vector<Curve> future;
    for (const ProcessId p : layout.lanes) {
        const Stretches stretches = stretchesOn(diagram, vectors, apex, p);
        const bool own = p == diagram.processOf(apex);
        if (own || !stretches.past.empty())
            if (const auto line =
                    sketch.stretch(p, sketch.lines.from + 3, layout.along[own ? apex : stretches.past.last - 1]))
                past.push_back(*line);
        if (own || !stretches.future.empty())
            if (const auto line =
                    sketch.stretch(p, layout.along[own ? apex : stretches.future.first], sketch.lines.to - 24))
                future.push_back(*line);
    }
    for (const MessageId m : sketch.messages) {
        const Message& message = diagram.messages[m];
        if (!message.receive) continue;
        if (layout.hidden[message.receiver] || layout.hidden[diagram.senderOf(m)]) continue;
        if (message.receive == apex || happenedBefore(diagram, vectors, message.receive, apex))
            past.push_back(routeMessage(diagram, layout, m));
        else if (message.send == apex || happenedBefore(diagram, vectors, apex, message.send))
            future.push_back(routeMessage(diagram, layout, m));
    }
    addCone(sketch, std::move(past), Ink::Past);
    addCone(sketch, std::move(future), Ink::Future);
    sketch.apex = apex;
    for (Sentence& sentence : describeCones(diagram, sketch.analysis, apex, 8))
        sketch.captions.push_back({std::move(sentence), true});
}

void drawRelation(Sketch& sketch, EventId a, EventId b) {
    const Diagram& diagram = sketch.diagram;
    RelationReport report = describeRelation(diagram, sketch.analysis, a, b);
    std::vector<Curve> pieces;
    for (std::size_t i = 1; i < report.path.size(); ++i) {
        const EventId from = report.path[i - 1];
        const EventId to = report.path[i];
        if (!sketch.scene.window.meets(sketch.layout.along[from], sketch.layout.along[to])) continue;
        const MessageId m = hopBetween(diagram, from, to);
        const auto piece =
            m ? routeMessage(diagram, sketch.layout, m)
              : sketch.stretch(diagram.processOf(to), sketch.layout.along[from], sketch.layout.along[to]);
        if (piece && !(sketch.layout.hidden[diagram.processOf(from)] && sketch.layout.hidden[diagram.processOf(to)]))
            pieces.push_back(*piece);
    }
    addCone(sketch, std::move(pieces), Ink::Past);
    if (report.relation == Relation::Concurrent) report.verdict.tone = Tone::Plain;
    sketch.captions.push_back({std::move(report.verdict)});
    if (report.path.size() > 2 && report.path.size() <= 12)
        sketch.captions.push_back({{join(eventNames(diagram, report.path), " → "), Tone::Quiet}});
}

void dimTheUnknown(Sketch& sketch, ProcessId viewer, const std::vector<EventId>& selected) {
    const Diagram& diagram = sketch.diagram;
    const bool chosen = selected.size() == 1 && diagram.processOf(selected[0]) == viewer;
    const EventId now = chosen ? selected[0] : diagram.eventAt(viewer, diagram.processes[viewer].events.size());
    const std::string& name = diagram.processes[viewer].name;
    sketch.known = now ? causalHistory(sketch.analysis.vectors, now) : Frontier(diagram.processes.size());
    sketch.captions.push_back(
        {{now ? say("At %2, %1 cannot know of anything that is dimmed.", name, diagram.events[now].name)
              : say("%1 has no event, and so knows of none.", name)}});
}

} // namespace

void drawSelection(Sketch& sketch) {
    std::vector<EventId> events;
    for (const Subject subject : sketch.scene.selection)
        if (subject.event()) events.push_back(subject.event());
    for (const EventId e : events)
        if (sketch.inWindow(e) && !sketch.layout.hidden[sketch.diagram.processOf(e)])
            sketch.addSymbol(Role::Symbol, {}, Symbol::Dot, sketch.pointOf(e), eventRadius + 4.5, {}, true).stroke =
                Stroke{{}, 1.3};

    if (sketch.scene.localView) dimTheUnknown(sketch, sketch.scene.localView, events);
    else if (sketch.scene.story || sketch.scene.cut || sketch.scene.asking || sketch.scene.verdict ||
             events.size() != sketch.scene.selection.size())
        return;
    else if (events.size() == 1) drawCones(sketch, events[0]);
    else if (events.size() == 2) drawRelation(sketch, events[0], events[1]);
}

} // namespace lightcone
