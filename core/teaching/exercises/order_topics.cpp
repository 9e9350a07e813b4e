#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/topics.h"
#include "core/teaching/explain/global_states.h"
#include "core/text/cursor.h"

#include <algorithm>

// Happened-before, concurrency and runs.

namespace lightcone {
namespace {

std::string relationWorking(const Document& truth, EventId a, EventId b) {
    const RelationReport report = describeRelation(truth.diagram, truth.analysis, a, b);
    return report.path.empty() ? say("No chain of local steps and messages leads from either to the other.")
                               : say("The chain is %1.", join(eventNames(truth.diagram, report.path), " → "));
}

std::string poseRelation(Problem& problem, Chance& chance, int level) {
    const Document& truth = *problem.truth;
    const Diagram& diagram = truth.diagram;
    problem.question = say("For each pair, did the first event happen before the second, or after it, or are they "
                           "concurrent? The numbers are Lamport stamps.");
    problem.hints = {
        say("One event happened before another if a chain of local steps and messages leads from it to the other."),
        say("Put your finger on the earlier one, and move only forwards: along a line, or along an arrow.")};
    std::vector<std::pair<EventId, EventId>> pairs;
    for (const EventId a : diagram.events.ids())
        for (EventId b = a + 1; b.value < diagram.events.size(); b = b + 1)
            if (diagram.processOf(a) != diagram.processOf(b))
                pairs.push_back(chance.below(2) == 0 ? std::pair(a, b) : std::pair(b, a));
    chance.shuffle(pairs);
    pairs.resize(std::min<std::size_t>(pairs.size(), 3 + level));
    bool misleading = false;
    bool indirect = false;
    for (const auto& [a, b] : pairs) {
        problem.blanks.push_back(relationBlank(truth, a, b));
        const RelationReport report = describeRelation(diagram, truth.analysis, a, b);
        misleading = misleading || (report.relation == Relation::Concurrent &&
                                    truth.analysis.lamport[a] != truth.analysis.lamport[b]);
        indirect = indirect || report.path.size() > 2;
    }
    problem.givenStamps = problem.solvedStamps = Stamps::Lamport;
    problem.pointed = misleading && indirect;
    return {};
}

Marking judgeConcurrent(const Document& truth, EventId asked, const std::vector<std::string>& names,
                        const std::string& answer) {
    // The answer may be a sentence about the event that was asked for.
    std::string list = answer;
    for (const char* link : {" is concurrent", " ||", "||", " ∥", "∥"})
        if (const std::string opening = names[asked.value] + link; list.starts_with(opening))
            list = replaced(list, opening, " ");
    for (const char* link : {"concurrent with ", "concurrent to "})
        for (const std::string& ending : {link + names[asked.value], link + names[asked.value] + '.'})
            if (list.ends_with(ending)) list.resize(list.size() - ending.size());
    const auto named = readList(list, vocabularyOf(names), "concurrent with to other others");
    if (!named) return unreadable(say("Name events of the diagram, or write 'none'."));
    std::set<EventId> given;
    for (const int index : *named) given.emplace(index);
    const std::vector<EventId> wanted =
        eventsRelated(truth.diagram, truth.analysis.vectors, asked, Relation::Concurrent);
    for (const EventId e : given)
        if (!std::binary_search(wanted.begin(), wanted.end(), e))
            return wrong(e == asked ? say("An event is not concurrent with itself.")
                                    : say("%1 does not belong: a chain joins the two.", names[e.value]));
    if (given.size() == wanted.size()) return right();
    const auto level = [&](EventId e) { return truth.analysis.lamport[e] == truth.analysis.lamport[asked]; };
    if (std::all_of(wanted.begin(), wanted.end(), [&](EventId e) { return given.contains(e) == level(e); }))
        return wrong(say("You read causality from the Lamport stamps. Events with other stamps can be concurrent too."),
                     Slip::LamportOrder);
    return wrong(say("These are concurrent with it, but there are more."));
}

std::string poseConcurrent(Problem& problem, Chance& chance, int /*level*/) {
    const Document& truth = *problem.truth;
    const EventId asked(chance.below(truth.diagram.events.size()));
    const std::string& name = truth.diagram.events[asked].name;
    problem.question = say("Which events are concurrent with %1? The numbers are Lamport stamps.", name);
    problem.hints = {say("Cross out all that can reach %1, and all that %1 can reach. The rest is concurrent.", name),
                     say("On each other line, the concurrent events are one unbroken stretch.")};
    const auto related = [&](Relation kind) {
        return eventsRelated(truth.diagram, truth.analysis.vectors, asked, kind);
    };
    const auto listed = [&](Relation kind) { return wordsText(eventNames(truth.diagram, related(kind))); };
    const std::vector<std::string> names =
        wordsFor(truth.diagram.events, [](const Event& event) { return event.name; });
    problem.blanks.push_back({say("Concurrent with %1", name),
                              Blank::Form::Set,
                              listed(Relation::Concurrent),
                              say("Before it: %1. After it: %2.", listed(Relation::Before), listed(Relation::After)),
                              {asked},
                              [document = problem.truth, asked, names](const std::string& answer, const Answers&) {
                                  return judgeConcurrent(*document, asked, names, answer);
                              },
                              names});
    const auto elsewhere = [&](Relation kind) {
        return std::ranges::any_of(related(kind), [&](EventId e) {
            return truth.diagram.processOf(e) != truth.diagram.processOf(asked) &&
                   truth.analysis.lamport[e] != truth.analysis.lamport[asked];
        });
    };
    problem.givenStamps = problem.solvedStamps = Stamps::Lamport;
    problem.pointed = related(Relation::Concurrent).size() >= 2 && elsewhere(Relation::Concurrent) &&
                      elsewhere(Relation::Before) && elsewhere(Relation::After);
    return {};
}

/// `judge` takes 0 for a run, and otherwise the event that comes too early, counted from 1.
Marking judgeRunInWords(const std::string& answer, const Vocabulary& events, const std::function<Marking(int)>& judge) {
    const Judgement said =
        readJudgement(answer, events, "consistent consistant valid ok run", "inconsistent inconsistant invalid");
    const std::vector<int> early = readTooEarly(answer, events);
    const Phrase phrase(answer, events);
    if (early.empty() && !phrase.hedges() &&
        (phrase[0].among("none nothing") || (phrase[0].among("no") && phrase[1].among("event events"))) &&
        (phrase.size() <= 2 || phrase.has("early")))
        return judge(0);
    if (said.hedged || (!said.yes && early.empty()) || (said.yes != true && said.excused && !early.empty()))
        return unreadable(say("Write 'consistent', or name the first event that comes too early."));
    if (said.yes == true) return judge(0);
    if (early.empty()) return unreadable(say("If it is no run, name the first event that comes too early."));
    return early.size() == 1 ? judge(early[0] + 1) : unreadable(say("Name one event: the first that comes too early."));
}

std::string poseRun(Problem& problem, Chance& chance, int level) {
    const Diagram& diagram = problem.truth->diagram;
    problem.question = say("Is each order a consistent run? If it is not, name the first event that comes too early.");
    problem.hints = {say("A run keeps each process's own order, and has each send before its receive."),
                     say("Tick the events off on the diagram as you read the order.")};
    std::vector<std::string> choices = wordsFor(diagram.events, [](const Event& event) { return event.name; });
    choices.insert(choices.begin(), say("consistent"));
    std::set<std::optional<OrderFault::Kind>> kinds;
    std::set<EventOrder> seen;
    for (int number = 0; number < 2 + level; ++number) {
        EventOrder order;
        for (auto enabled = enabledIn(diagram, emptyCut(diagram)); !enabled.empty();
             enabled = enabledIn(diagram, cutAfter(diagram, order)))
            order.push_back(enabled[chance.below(std::ssize(enabled))]);
        if (const auto moved = order.begin() + chance.below(std::ssize(order)); chance.below(4) > 0)
            std::rotate(moved - std::min<std::ptrdiff_t>(chance.between(1, 3), moved - order.begin()), moved,
                        moved + 1);
        if (!seen.insert(order).second) continue;
        const std::optional<OrderFault> fault = checkOrder(diagram, order);
        const int key = fault ? order[fault->position].value + 1 : 0;
        kinds.insert(fault ? std::optional(fault->kind) : std::nullopt);
        const auto judge = [key](int chosen) {
            if (chosen == key) return right();
            return wrong(chosen == 0 ? say("One event comes before something that it needs.")
                                     : say("That is not the first event to come before something that it needs."));
        };
        const auto read = [judge, events = eventVocabulary(diagram)](const std::string& answer) {
            return judgeRunInWords(answer, events, judge);
        };
        Blank& blank = problem.blanks.emplace_back(choiceBlank(orderText(diagram, order), choices, key, judge, read));
        blank.working = judgeOrder(diagram, order).sentence.text;
    }
    problem.pointed =
        kinds.contains(std::nullopt) && kinds.contains(OrderFault::Kind::Causality) && std::ssize(seen) == 2 + level;
    return {};
}

} // namespace

Blank relationBlank(const Document& truth, EventId a, EventId b) {
    const Relation actual = relation(truth.diagram, truth.analysis.vectors, a, b);
    const std::int64_t lead = truth.analysis.lamport[b] - truth.analysis.lamport[a];
    const auto judge = [=](int index) {
        const auto chosen = static_cast<Relation>(index);
        if (chosen == actual) return right();
        if (actual == Relation::Concurrent && lead != 0 && (chosen == Relation::Before) == (lead > 0))
            return wrong(
                say("You read causality from the Lamport stamps. A smaller stamp proves nothing: look for a chain."),
                Slip::LamportOrder);
        return wrong(chosen == Relation::Concurrent
                         ? say("There is a chain between them, perhaps by way of other events.")
                         : say("No chain leads that way."));
    };
    const std::string& first = truth.diagram.events[a].name;
    const std::string& second = truth.diagram.events[b].name;
    const auto read = [=](const std::string& answer) {
        const std::optional<Relation> said = readRelation(answer, first, second);
        return said ? judge(static_cast<int>(*said)) : unreadable(say("Write before, after or concurrent."));
    };
    Blank blank = choiceBlank(say("%1 is … %2", first, second), {say("before"), say("after"), say("concurrent")},
                              static_cast<int>(actual), judge, read);
    blank.working = relationWorking(truth, a, b);
    blank.subjects = {a, b};
    return blank;
}

Topic relationTopic() {
    return {"relation", "Before, after or concurrent", generatePlain, poseRelation};
}

Topic concurrentTopic() {
    return {"concurrent", "All that is concurrent", generatePlain, poseConcurrent};
}

Topic runTopic() {
    return {"run", "Consistent runs", generatePlain, poseRun};
}

} // namespace lightcone
