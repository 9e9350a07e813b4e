#include "core/teaching/explain/search_words.h"

#include "core/teaching/explain/protocol_story.h"

namespace lightcone {

Strings describeSearch(const Diagram& diagram, const SearchOptions& options, const SearchResult& result) {
    if (options.checks.empty())
        return {
            say("These options promise no safety check, so none was tried. Name one of these as the check: %1.",
                join(wordsFor(diagram.simulation->checks, [](const Simulation::Check& check) { return check.name; }),
                     ", "))};
    if (result.found) {
        Strings lines{describeCheck(*result.found->diagram.simulation->checkNamed(result.broken)).text};
        if (result.choices.empty())
            lines.push_back(result.states == 0 ? say("The run breaks it as it stands, and no shorter way was found.")
                                               : say("The run breaks it with no override at all."));
        else
            lines.push_back(
                result.choices.size() == 1
                    ? say("One change to the scenario is enough:")
                    : say("The shortest way that was found takes %1 changes to the scenario:", result.choices.size()));
        for (const Choice& choice : result.choices) lines.push_back("  " + spellChoice(diagram, choice));
        return lines;
    }
    const std::string checks = join(
        wordsFor(options.checks,
                 [&](const std::string& name) { return say("“%1”", diagram.simulation->checkNamed(name)->title); }),
        say(" or "));
    const auto [losses, crashes] = options.bounds;
    const std::string faults =
        say("%1 and %2", losses == 0 ? say("no loss") : say(losses == 1 ? "up to %1 loss" : "up to %1 losses", losses),
            crashes == 0 ? say("no crash") : say(crashes == 1 ? "up to %1 crash" : "up to %1 crashes", crashes));
    if (result.exhausted)
        return {say("No schedule with %1 breaks %2.", faults, checks),
                say("All were tried: %1 schedules, through %2 states.", result.schedules, result.states)};
    return {say("None of %1 schedules with %2 breaks %3.", result.schedules, faults, checks),
            say("Not all were tried, so that is no proof. More effort tries more.")};
}

} // namespace lightcone
