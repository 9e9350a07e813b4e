#include "core/lab/search/challenge.h"
#include "core/model/simulation.h"
#include "core/model/wording.h"
#include "core/picture/drawing/sketch.h"
#include "core/picture/layout/routes.h"

namespace lightcone {
namespace {

/// A bracket beside the line, from where a timer was set to where it fires.
void drawTimeout(Sketch& sketch, EventId from, EventId to) {
    const Layout& layout = sketch.layout;
    const ProcessId p = sketch.diagram.processOf(to);
    if (layout.hidden[p] || !sketch.scene.window.meets(layout.along[from], layout.along[to])) return;
    const Point aside = layout.point(0, 8 * sketch.outerSide(p));
    const Curve wait = Curve::line(sketch.pointOf(from) + aside, sketch.pointOf(to) + aside);
    sketch.reserve(wait, 1);
    if (sketch.playback.is(Story::Kind::Run) && !sketch.playback.reached(from)) return;
    sketch.addLine(Role::Leader, {},
                   {Curve::line(wait.from - aside, wait.from), wait, Curve::line(wait.to, wait.to - aside)},
                   {{Ink::Quiet, 0.8}, 1});
}

void drawFailure(Sketch& sketch, const Simulation::Check& check) {
    for (const EventId e : check.culprits)
        if (!sketch.layout.hidden[sketch.diagram.processOf(e)])
            sketch.figure.shapes.push_back({.form = Shape::Form::Circle,
                                            .role = Role::Symbol,
                                            .centre = sketch.pointOf(e),
                                            .radius = eventRadius + 3.5,
                                            .stroke = Stroke{{Ink::Wrong}, 1.8}});
    if (!sketch.scene.sentence) sketch.captions.push_back({{check.text, Tone::Wrong}});
}

} // namespace

void drawProtocol(Sketch& sketch) {
    const Diagram& diagram = sketch.diagram;
    if (!diagram.simulation) return;
    const Simulation& run = *diagram.simulation;
    for (const Simulation::Step& step : run.steps)
        if (step.timerFrom >= 0 && run.steps[step.timerFrom].event)
            drawTimeout(sketch, run.steps[step.timerFrom].event, step.event);
    std::set<int> listed;
    for (const MessageId m : diagram.messages.ids())
        if (const int type = run.sendings[m].type;
            type >= 0 && (diagram.look.heartbeats || !run.isHeartbeat(m)) && listed.insert(type).second)
            sketch.captions.push_back({{say("%1 × %2", run.sent[type].first, run.sent[type].second)},
                                       true,
                                       Stroke{sketch.colourOf(m), 1.6, sketch.dashOf(m)}});
    if (!diagram.look.heartbeats && std::ssize(run.sent) > run.firstHeartbeat)
        sketch.captions.push_back({{say("Heartbeats are hidden."), Tone::Quiet}});
    if (!run.legend.empty() && (diagram.valuesShown || !run.cards.empty()))
        sketch.captions.push_back({{run.legend, Tone::Quiet}});
    for (const Simulation::Check& check : run.checks)
        if (check.holds == false && sketch.scene.faults && sketch.playback.finished()) drawFailure(sketch, check);
    if (!run.scenario.challenge || !sketch.scene.faults || sketch.scene.sentence) return;
    sketch.captions.push_back({{say("Challenge: %1", challengeText(diagram))}});
    if (sketch.playback.finished()) sketch.captions.push_back({challengeStanding(diagram)});
}

} // namespace lightcone
