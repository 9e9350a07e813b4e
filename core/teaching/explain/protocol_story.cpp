#include "core/teaching/explain/protocol_story.h"

#include "core/lab/protocols/protocols.h"
#include "core/lab/search/challenge.h"
#include "core/model/names.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

bool isNothing(const Simulation::Result& result) {
    return std::visit(
        []<class T>(const T& value) {
            if constexpr (std::is_same_v<T, double>) return false;
            else return value == T();
        },
        result);
}

bool applies(const RuleCard& card, const Options& options) {
    return card.only.empty() || std::ranges::any_of(card.only, [&](std::string_view choice) {
               // `key=` asks only that the key is given.
               if (const std::size_t sign = choice.find('='); sign != std::string_view::npos)
                   return options.has(choice.substr(0, sign)) &&
                          options.word(choice.substr(0, sign)) == choice.substr(sign + 1);
               return std::ranges::any_of(options.words, [&](const auto& option) {
                   return option.first != "name" && option.second == choice;
               });
           });
}

Step closingStep(const Simulation& run, std::size_t events) {
    Step step{
        run.cutShort ? say("The run stops here.") : say("Nothing is left to happen."), Tone::Plain, {}, -1, events};
    for (const Simulation::Check& check : run.checks) {
        if (check.holds != false) continue;
        step.text += ' ' + describeCheck(check).text;
        step.tone = Tone::Wrong;
    }
    for (const Simulation::Check& check : run.checks)
        if (step.tone != Tone::Wrong && (check.promised || run.checks.size() == 1)) step.text += ' ' + check.text;
    return step;
}

} // namespace

Story protocolStory(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const Protocol& protocol = *protocolNamed(run.scenario.protocol);
    Story story{Story::Kind::Run, {}, {}, {}, {{say("%1. Nothing has happened yet.", say(protocol.title))}}};
    std::map<int, int> cards;
    for (const RuleCard& card : protocol.rules) {
        if (!applies(card, run.scenario.options)) continue;
        cards[card.rule] = static_cast<int>(story.rules.size());
        story.rules.push_back(say(card.text));
    }
    for (const Simulation::Step& step : run.steps) {
        if (step.event) story.events.push_back(step.event);
        story.steps.push_back({say("Time %1: %2", formatTime(step.time, diagram.timesAreReadings), step.text),
                               Tone::Plain,
                               {step.event ? Subject(step.event) : Subject(Subject::Kind::Mark, step.mark)},
                               cards.contains(step.rule) ? cards[step.rule] : -1,
                               story.events.size()});
    }
    story.steps.push_back(closingStep(run, story.events.size()));
    if (Step& last = story.steps.back(); run.scenario.challenge) {
        const Sentence standing = challengeStanding(diagram);
        last.text = standing.text + ' ' + run.checkNamed(run.scenario.challenge->check)->text;
        last.tone = standing.tone == Tone::Quiet ? Tone::Plain : standing.tone;
    }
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
    if (!check.holds) return {say("%1 is undecided. %2", check.title, check.text), Tone::Quiet, subjects};
    if (*check.holds) return {say("%1 holds. %2", check.title, check.text), Tone::Good};
    return {check.promised ? say("%1 fails. %2", check.title, check.text)
                           : say("%1 fails, and these options do not promise it. %2", check.title, check.text),
            Tone::Wrong, subjects};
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
        return key == "stratum" || key == "value" || key.ends_with("decided") || key == "term" || key == "committed"
                   ? formatTime(*number)
                   : readingText(run, *number);
    std::string text;
    if (const auto* word = std::get_if<std::string>(&result)) text = *word;
    if (const auto* words = std::get_if<std::vector<std::string>>(&result)) text = join(*words, ", ");
    if (const auto* times = std::get_if<std::vector<double>>(&result))
        text = join(wordsFor(*times, [](double time) { return formatTime(time); }), ", ");
    if (const auto* vectors = std::get_if<Simulation::Vectors>(&result))
        text = join(wordsFor(*vectors, vectorText), ", ");
    if (const auto* data = std::get_if<std::vector<Datum>>(&result))
        text =
            join(wordsFor(*data,
                          [&](const Datum& each) { return key == "log" && each.index() == 0 ? "_" : datumText(each); }),
                 ", ");
    return text.empty() ? say("none") : text;
}

std::vector<std::string> describeResults(const Simulation& run, ProcessId process) {
    // Each key has a pattern for its value, and one for having none. An empty pattern says nothing.
    struct Patterns {
        const char* some;
        const char* none = "";
    };
    static const std::map<std::string_view, Patterns> patterns = {{"round_trip", {"round trip %1"}},
                                                                  {"accuracy", {"accuracy ±%1"}},
                                                                  {"bound", {"bound ±%1"}},
                                                                  {"adjustment", {"adjusted by %1"}},
                                                                  {"average", {"average difference %1"}},
                                                                  {"difference", {"difference from the master %1"}},
                                                                  {"ignored", {"left out of the average"}},
                                                                  {"leader", {"leader %1", "knows no leader"}},
                                                                  {"delivered", {"delivered %1", "delivered nothing"}},
                                                                  {"entered", {"entered at time %1", "never entered"}},
                                                                  {"stamps", {"V after each delivery: %1"}},
                                                                  {"server", {"from the server %1"}},
                                                                  {"master", {"master %1"}},
                                                                  {"value", {"value %1", "value nil"}},
                                                                  {"read", {"read %1"}},
                                                                  {"values", {"holds %1", "holds nothing"}},
                                                                  {"version", {"version [%1]"}},
                                                                  {"decision", {"decided to %1", "undecided"}},
                                                                  {"decided", {"decided %1", "undecided"}},
                                                                  {"then_decided", {"and then %1"}},
                                                                  {"role", {"%1"}},
                                                                  {"log", {"log %1", "empty log"}},
                                                                  {"committed", {"%1 committed"}}};
    const bool counts =
        run.scenario.protocol != "broadcast" ||
        std::ranges::any_of(run.scenario.commands, [](const auto& c) { return !c.values.numbers.empty(); });
    std::vector<std::string> words;
    for (const auto& [key, result] : run.results[process]) {
        if ((key == "stamps" && run.scenario.options.word("order") != "causal") || (key == "value" && !counts))
            continue;
        // Where there is no choice, the scenario says who that is.
        if ((key == "master" && !run.scenario.options.has("every")) || (key == "server" && run.results.size() == 2))
            continue;
        const std::string text = resultText(run, key, result);
        const auto known = patterns.find(key);
        if (known == patterns.end()) words.push_back(key + ' ' + text);
        else if (const char* pattern = isNothing(result) ? known->second.none : known->second.some; *pattern != 0)
            words.push_back(say(pattern, text));
    }
    return words;
}

} // namespace lightcone
