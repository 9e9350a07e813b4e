#include "core/explain/protocol_story.h"

#include "core/protocols/protocols.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

Step closingStep(const Simulation& run, std::size_t events) {
    Step step{
        run.cutShort ? say("The run stops here.") : say("Nothing is left to happen."), Tone::Plain, {}, -1, events};
    for (const Simulation::Check& check : run.checks) {
        if (check.holds != false || step.tone == Tone::Wrong) continue;
        step.text += ' ' + check.text;
        step.tone = Tone::Wrong;
    }
    if (step.tone != Tone::Wrong) step.text += ' ' + run.checks.front().text;
    return step;
}

} // namespace

Story protocolStory(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const Protocol& protocol = *protocolNamed(run.scenario.protocol);
    Story story{Story::Kind::Run,
                {},
                {},
                wordsFor(protocol.rules, [](const char* rule) { return say(rule); }),
                {{say("%1. Nothing has happened yet.", say(protocol.title))}}};
    for (const Simulation::Step& step : run.steps) {
        if (step.event) story.events.push_back(step.event);
        story.steps.push_back({say("At %1: %2", formatTime(step.time, diagram.timesAreReadings), step.text),
                               Tone::Plain,
                               {step.event ? Subject(step.event) : Subject(Subject::Kind::Mark, step.mark)},
                               step.rule,
                               story.events.size()});
    }
    story.steps.push_back(closingStep(run, story.events.size()));
    return story;
}

Table<ProcessId, std::string> statesAfter(const Diagram& diagram, std::size_t steps) {
    const std::vector<Simulation::Step>& all = diagram.simulation->steps;
    Table<ProcessId, std::string> states(diagram.processes.size());
    for (const Simulation::Step& step : std::span(all).first(std::min(steps, all.size())))
        states[step.process] = step.state;
    return states;
}

Sentence describeCheck(const Simulation::Check& check) {
    std::vector<Subject> subjects(check.culprits.begin(), check.culprits.end());
    if (!check.holds) return {say("%1 is open. %2", check.name, check.text), Tone::Quiet, subjects};
    if (*check.holds) return {say("%1 holds. %2", check.name, check.text), Tone::Good};
    return {say("%1 fails. %2", check.name, check.text), Tone::Wrong, subjects};
}

Sentence describeError(const Diagram& diagram, const Simulation::Adjustment& adjustment) {
    const Simulation& run = *diagram.simulation;
    const Simulation::Step& step = run.steps[adjustment.step];
    if (adjustment.reference == step.process) return {};
    const std::string error = say("%1's true error against %2 is %3", diagram.processes[step.process].name,
                                  diagram.processes[adjustment.reference].name, readingText(run, adjustment.error));
    return {adjustment.bound ? say("%1; its bound is ±%2.", error, readingText(run, *adjustment.bound))
                             : say("%1, with no bound.", error),
            Tone::Past,
            {step.event}};
}

std::string resultText(const Simulation& run, const std::string& key, const Simulation::Result& result) {
    if (const auto* flag = std::get_if<bool>(&result)) return *flag ? say("yes") : say("no");
    if (const auto* number = std::get_if<double>(&result))
        return key == "stratum" || key == "value" ? formatTime(*number) : readingText(run, *number);
    std::string text;
    if (const auto* word = std::get_if<std::string>(&result)) text = *word;
    if (const auto* words = std::get_if<std::vector<std::string>>(&result)) text = join(*words, ", ");
    if (const auto* times = std::get_if<std::vector<double>>(&result))
        text = join(wordsFor(*times, [](double time) { return formatTime(time); }), ", ");
    return text.empty() ? say("none") : text;
}

Skew skewOf(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    Skew skew;
    std::vector<double> offsets;
    for (const ProcessId p : run.offsets.ids()) {
        if (run.down[p]) continue;
        offsets.push_back(run.offsets[p].back().offset);
        skew.drift = std::max(skew.drift, std::abs(diagram.processes[p].clock.drift.toDouble()));
    }
    if (offsets.empty()) return skew;
    const auto [least, most] = std::minmax_element(offsets.begin(), offsets.end());
    skew = {tidied(*most - *least), tidied(std::max(-*least, *most)), run.scenario.options.number("rho", skew.drift)};
    if (!run.scenario.options.has("within") || skew.drift < 1e-15) return skew;
    const double bound = run.scenario.options.number("within");
    skew.internalFor = tidied(std::max(0.0, bound - skew.internal) / (2 * skew.drift));
    skew.externalFor = tidied(std::max(0.0, bound - skew.external) / skew.drift);
    return skew;
}

Sentences describeSkew(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const Skew skew = skewOf(diagram);
    const auto shown = [&](double time) { return readingText(run, time); };
    Sentences sentences{{say("At the end, the internal skew is %1 and the external skew is %2.", shown(skew.internal),
                             shown(skew.external))}};
    if (!skew.internalFor) return sentences;
    const std::string bound = shown(run.scenario.options.number("within"));
    const std::string rho = formatTime(skew.drift);
    sentences.push_back({*skew.internalFor > 0 ? say("Two clocks could be %1 apart after (%1 − %2)/(2 · %3) = %4.",
                                                     bound, shown(skew.internal), rho, shown(*skew.internalFor))
                                               : say("Two clocks are %1 apart already.", bound)});
    sentences.push_back({*skew.externalFor > 0 ? say("One could be %1 from real time after (%1 − %2)/%3 = %4.", bound,
                                                     shown(skew.external), rho, shown(*skew.externalFor))
                                               : say("One is %1 from real time already.", bound)});
    return sentences;
}

} // namespace lightcone
