#include "core/teaching/exercises/problem.h"

#include "core/lab/simulator/network.h"
#include "core/model/wording.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {

std::string_view slipWord(Slip slip) {
    constexpr std::string_view words[] = {"",
                                          "forgot-tick",
                                          "no-maximum",
                                          "ignored-message",
                                          "added",
                                          "wrong-entry",
                                          "other-convention",
                                          "lamport-order",
                                          "in-transit",
                                          "whole-round-trip",
                                          "wrong-sign",
                                          "kept-outlier",
                                          "uncounted-loss",
                                          "arrival-order",
                                          "missed-in-transit",
                                          "slower-exchange",
                                          "kept-server-time",
                                          "average-clock",
                                          "kept-real-time",
                                          "ignored-real-time",
                                          "one-order",
                                          "across-senders",
                                          "sender-only",
                                          "saw-timing",
                                          "saw-loss",
                                          "own-value",
                                          "largest-value",
                                          "outside-quorum",
                                          "longest-log",
                                          "forgot-own-vote",
                                          "latest-write",
                                          "older-answer",
                                          "decided-alone",
                                          "forgot-peers"};
    return words[static_cast<int>(slip)];
}

std::string blankName(const Problem& problem, std::size_t blank) {
    return problem.blanks[blank].standsAt ? problem.blanks[blank].prompt : toWord(blank + 1);
}

Story solutionStory(const Problem& problem) {
    if (problem.solution) return *problem.solution;
    Story story{Story::Kind::Run, {}, inTimeOrder(problem.truth->diagram)};
    for (const Blank& blank : problem.blanks)
        story.steps.push_back({say("%1: %2. %3", blank.prompt, blank.key, blank.working), Tone::Plain, blank.subjects,
                               -1, story.events.size()});
    return story;
}

int Chance::below(std::ptrdiff_t count) {
    return static_cast<int>(draw({seed_, ++drawn_}) * static_cast<double>(count));
}

} // namespace lightcone
