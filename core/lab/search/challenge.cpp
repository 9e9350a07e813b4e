#include "core/lab/search/challenge.h"

#include "core/lab/search/choices.h"
#include "core/model/names.h"

#include <algorithm>

namespace lightcone {
namespace {

/// "1 loss", "2 crashes": those above 0.
Strings faultWords(const FaultCounts& counts) {
    Strings words;
    if (counts.losses > 0) words.push_back(say(counts.losses == 1 ? "%1 loss" : "%1 losses", counts.losses));
    if (counts.copies > 0) words.push_back(say(counts.copies == 1 ? "%1 copy" : "%1 copies", counts.copies));
    if (counts.crashes > 0) words.push_back(say(counts.crashes == 1 ? "%1 crash" : "%1 crashes", counts.crashes));
    return words;
}

const Simulation::Check& checkOf(const Diagram& diagram) {
    return *diagram.simulation->checkNamed(diagram.simulation->scenario.challenge->check);
}

} // namespace

FaultCounts faultsIn(const Diagram& diagram) {
    const auto& sendings = diagram.simulation->sendings;
    return {static_cast<int>(std::ranges::count(sendings, true, &Simulation::Sending::dropped)),
            static_cast<int>(std::ranges::count(sendings, true, &Simulation::Sending::copy)),
            static_cast<int>(std::ranges::count(diagram.marks, Mark::Kind::Crash, &Mark::kind))};
}

std::string breachOfRules(const Diagram& diagram) {
    const Scenario::Challenge& challenge = *diagram.simulation->scenario.challenge;
    const FaultCounts used = faultsIn(diagram);
    const Strings excess =
        faultWords({used.losses - challenge.losses, used.copies - challenge.copies, used.crashes - challenge.crashes});
    if (!excess.empty()) return say("This run has %1 too many.", listOf(excess));
    if (std::ranges::count(diagram.marks, Mark::Kind::Byzantine, &Mark::kind) > 0)
        return say("No process may be Byzantine.");
    if (const std::vector<Overtake> all = overtakingsIn(diagram); !all.empty())
        return say("The channels are FIFO, but on %1 message %2 overtakes message %3.",
                   channelTitle(diagram, diagram.channelOf(all[0].first)),
                   diagram.simulation->sendings[all[0].second].number,
                   diagram.simulation->sendings[all[0].first].number);
    return {};
}

bool isWon(const Diagram& diagram) {
    return checkOf(diagram).holds == false && breachOfRules(diagram).empty();
}

std::string challengeText(const Diagram& diagram) {
    const Scenario::Challenge& challenge = *diagram.simulation->scenario.challenge;
    const Strings allowed = faultWords({challenge.losses, challenge.copies, challenge.crashes});
    return (challenge.text.empty() ? say("Break the check “%1”.", checkOf(diagram).title) : challenge.text) + ' ' +
           (allowed.empty() ? say("You may change only the timing.")
                            : say("Besides the timing, you may use %1.", listOf(allowed)));
}

Sentence challengeStanding(const Diagram& diagram) {
    const Simulation::Check& check = checkOf(diagram);
    const std::string breach = breachOfRules(diagram);
    if (check.holds != false)
        return {say(check.holds ? "Not won yet: “%1” still holds." : "Not won yet: “%1” is undecided.", check.title) +
                    (breach.empty() ? "" : ' ' + breach),
                Tone::Quiet};
    if (!breach.empty()) return {say("“%1” is broken, but not within the rules. %2", check.title, breach), Tone::Wrong};
    return {say("Won: you have broken “%1”.", check.title), Tone::Good};
}

} // namespace lightcone
