#include "core/picture/drawing/ring_figure.h"

#include "core/model/simulation.h"
#include "core/picture/drawing/easel.h"
#include "core/theory/states/evaluator.h"

#include <numbers>

namespace lightcone {

Figure buildRingFigure(const Diagram& diagram, const Ring& ring, const Typeface& typeface) {
    Easel easel(typeface);
    const int count = diagram.processes.size();
    double radius = 17;
    for (const Process& process : diagram.processes)
        radius = std::max(radius, setName(typeface, process.name, fonts::state).width / 2 + 6);
    const auto centreOf = [&](ProcessId p) {
        const double angle = 2 * std::numbers::pi * (p.value - (count == 2 ? 0.5 : 0)) / count;
        return Point{std::sin(angle), -std::cos(angle)} * (radius * std::max(3.2, count * 0.62));
    };
    for (const ProcessId p : diagram.processes.ids()) {
        const Ring::Member& member = ring.members[p];
        Shape& circle = easel.addSymbol(Role::Event, p, Symbol::Dot, centreOf(p), radius,
                                        member.colour.faded(member.colour.ink == Ink::Line ? 0 : 0.15));
        circle.stroke = Stroke{member.colour, 1.8, member.crashed ? Dash::Dashed : Dash::Solid};
        if (member.crashed)
            easel.addSymbol(Role::Handle, p, Symbol::Star, centreOf(p) + Point{0.8, -0.8} * radius, 8, {Ink::Wrong});
        Block name;
        name.add(setName(typeface, diagram.processes[p].name, fonts::state), Role::ProcessName,
                 {Ink::Text, member.crashed ? 0.45 : 1});
        easel.addBlock(name, Box::around(centreOf(p), name.width, name.height), Align::Centre, p);
        easel.reserve(Box::around(centreOf(p), 2 * radius + 8, 2 * radius + 8));
    }
    for (const Ring::Arrow& arrow : ring.arrows) {
        const Point from = centreOf(arrow.channel.from);
        const Point to = centreOf(arrow.channel.to);
        const Point out = from.unit() * radius;
        const Curve way = from == to
                              ? Curve{from + out * 0.9 + out.normal() * 0.6, from + out * 2.6 + out.normal(),
                                      from + out * 2.6 - out.normal(), from + out * 0.9 - out.normal() * 0.6}
                              : Curve::bent(from, to, (to - from).unit().normal() * 8).trimmed(radius + 3, radius + 3);
        easel.addLine(Role::Message, arrow.subject, {way}, arrow.stroke, 9);
        easel.reserve(way, 0);
        if (arrow.travelled)
            easel.addSymbol(Role::Token, arrow.subject, Symbol::Envelope, way.at(*arrow.travelled * 0.85), 7,
                            arrow.stroke.colour, true);
    }
    if (count == 0) easel.figure.body.include(Point());
    return easel.finish();
}

Ring electionAt(const Diagram& diagram, const Playback& playback, std::size_t steps) {
    const Simulation& run = *diagram.simulation;
    const int count = diagram.processes.size();
    Ring ring{Table<ProcessId, Ring::Member>(count)};
    for (const Simulation::Step& step : std::span(run.steps).first(std::min(steps, run.steps.size())))
        if (step.mark >= 0 && diagram.marks[step.mark].kind != Mark::Kind::Byzantine)
            ring.members[step.process].crashed = diagram.marks[step.mark].kind == Mark::Kind::Crash;
    for (const Simulation::Output& said : run.outputs)
        if (said.step < static_cast<int>(steps))
            ring.members[said.process].colour = {said.item == said.process.value ? Ink::Good : Ink::Line};
    for (const ProcessId p : diagram.processes.ids())
        if (run.scenario.protocol == "ring")
            ring.arrows.push_back({{p, ProcessId((p.value + 1) % count)}, {{Ink::Line, 0.6}, 1.2}});
    for (const MessageId m : diagram.messages.ids()) {
        const Style style = styleOfType(run, run.sendings[m].type);
        if (const double part = playback.travelled(diagram.messages[m]); part > 0 && part < 1)
            ring.arrows.push_back(
                {diagram.channelOf(m), {{Ink::Text, 1, style.colour}, 1.5, style.dash.value_or(Dash::Solid)}, m, part});
    }
    return ring;
}

Ring waitForGraph(const Diagram& diagram, const Table<ProcessId, Values>& variables, std::string_view name) {
    const Table<ProcessId, ProcessId> awaited = waitsFor(diagram, variables, name);
    Ring ring;
    for (const ProcessId p : awaited.ids()) {
        ProcessId at = awaited[p];
        for (int steps = 0; at && at != p && steps < awaited.size(); ++steps) at = awaited[at];
        ring.members.add({{at == p ? Ink::Wrong : Ink::Line}});
        if (awaited[p])
            ring.arrows.push_back({{p, awaited[p]}, at == p ? Stroke{{Ink::Wrong}, 2, Dash::Dashed} : Stroke()});
    }
    return ring;
}

} // namespace lightcone
