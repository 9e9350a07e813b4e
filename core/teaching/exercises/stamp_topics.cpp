#include "core/model/names.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/scattering.h"
#include "core/teaching/exercises/topics.h"
#include "core/teaching/explain/arithmetic.h"
#include "core/teaching/explain/event_stories.h"
#include "core/theory/causality/order.h"

#include <algorithm>
#include <cmath>

// Lamport stamps, vector stamps, and the messages that vectors imply.

namespace lightcone {
namespace {

using Stamp = std::vector<std::int64_t>;

/// Marks one stamp by the rule, applied to what the student has written before it. A Lamport stamp is a vector of one.
class StampJudge {
public:
    StampJudge(DocumentPtr truth, bool vectors) : truth_(std::move(truth)), vectors_(vectors) {}

    Marking operator()(EventId e, const Answers& answers) const {
        const std::optional<Stamp> given = read(answers[e.value]);
        if (!given)
            return unreadable(vectors_ ? say("A vector of %1 numbers is needed here.", diagram().processes.size())
                                       : say("A whole number is needed here."));
        if (*given == correct(e)) return right();
        const auto [own, heard] = sourcesOf(e, answers);
        if (*given == applied(e, own, heard, diagram().convention))
            return onlyCounts(answers) ? wrong(say("Your stamps count along each line, as if there were no messages."))
                                       : follows();
        if (usesOtherConvention(answers))
            return wrong(say("These stamps follow another convention than the one in the question."),
                         Slip::OtherConvention);
        return diagnose(e, *given, own, heard);
    }

    /// What the usual slips at a receive make of right stamps before it.
    Strings lures(EventId e) const {
        const auto [own, heard] = sourcesOf(e, Answers(diagram().events.size()));
        if (heard.empty()) return {};
        const auto ticked = [&](const Stamp& stamp) { return raised(stamp, entryOf(e), stepOf(e)); };
        Stamp sum = own;
        std::transform(sum.begin(), sum.end(), heard.begin(), sum.begin(), std::plus<>());
        return wordsFor(
            std::array{merged(own, heard), ticked(own), ticked(heard), ticked(sum)}, [&](const Stamp& stamp) {
                return vectors_ ? vectorText(std::vector<int>(stamp.begin(), stamp.end())) : toWord(stamp[0]);
            });
    }

private:
    const Diagram& diagram() const { return truth_->diagram; }
    std::size_t entryOf(EventId e) const { return vectors_ ? diagram().processOf(e).value : 0; }
    std::int64_t stepOf(EventId e) const {
        return vectors_ ? 1 : diagram().processes[diagram().processOf(e)].clock.step;
    }
    Stamp start(EventId e) const {
        return vectors_ ? Stamp(diagram().processes.size())
                        : Stamp{diagram().processes[diagram().processOf(e)].clock.start};
    }

    Stamp correct(EventId e) const {
        const std::span<const int> vector = truth_->analysis.shownVectors()[e];
        return vectors_ ? Stamp(vector.begin(), vector.end()) : Stamp{truth_->analysis.lamport[e]};
    }

    std::optional<Stamp> read(const std::string& answer) const {
        if (vectors_) return readVector(diagram(), answer);
        const std::optional<double> number = readNumber(answer);
        return number && std::abs(*number) < 1e16 && *number == std::floor(*number)
                   ? std::optional(Stamp{std::llround(*number)})
                   : std::nullopt;
    }

    static Stamp merged(Stamp a, const Stamp& b) {
        for (std::size_t i = 0; i < b.size(); ++i) a[i] = std::max(a[i], b[i]);
        return a;
    }

    static Stamp raised(Stamp stamp, std::size_t entry, std::int64_t by) {
        stamp[entry] += by;
        return stamp;
    }

    Stamp applied(EventId e, const Stamp& own, const Stamp& heard, const Convention& rule) const {
        if (vectors_) return raised(merged(own, heard), entryOf(e), ticks(diagram(), e, rule.vector) ? 1 : 0);
        if (rule.receive == Convention::Receive::MaxThenTick || heard.empty())
            return raised(merged(own, heard), 0, stepOf(e));
        return merged(raised(own, 0, stepOf(e)), raised(heard, 0, 1));
    }

    /// The stamp before an event and what its messages bring, as the student has them.
    std::pair<Stamp, Stamp> sourcesOf(EventId e, const Answers& answers) const {
        const auto known = [&](EventId earlier) { return read(answers[earlier.value]).value_or(correct(earlier)); };
        Stamp heard;
        for (const MessageId m : diagram().receivedAt[e]) heard = merged(known(diagram().messages[m].send), heard);
        return {diagram().previous(e) ? known(diagram().previous(e)) : start(e), heard};
    }

    /// Every stamp is a step more than the one before it, which takes no look at the diagram. With one message that
    /// matters, and lines that start where they should, that may still be a single slip.
    bool onlyCounts(const Answers& answers) const {
        int overlooked = 0;
        for (const EventId e : diagram().events.ids()) {
            const EventId previous = diagram().previous(e);
            const auto [own, heard] = sourcesOf(e, answers);
            const std::optional<Stamp> given = read(answers[e.value]);
            if (!given) return false;
            const bool counted = *given == raised(own, entryOf(e), stepOf(e));
            const bool runsOn =
                !previous && e.value > 0 && read(answers[e.value - 1]) == raised(*given, entryOf(e), -1);
            if (!counted && !runsOn) return false;
            if (!counted) overlooked += 2;
            else if (*given != applied(e, own, heard, diagram().convention)) ++overlooked;
        }
        return overlooked > 1;
    }

    /// All the answers fit another convention, and it differs at two events or more: one alone may be a slip.
    bool usesOtherConvention(const Answers& answers) const {
        for (int index = 0; index < (vectors_ ? 3 : 2); ++index) {
            const Convention other{static_cast<Convention::Receive>(vectors_ ? 0 : index),
                                   static_cast<Convention::Vector>(index)};
            Table<EventId, Stamp> stamps(diagram().events.size());
            int differences = 0;
            bool fits = true;
            for (const EventId e : diagram().order) {
                Stamp heard;
                for (const MessageId m : diagram().receivedAt[e])
                    heard = merged(stamps[diagram().messages[m].send], heard);
                const Stamp own = diagram().previous(e) ? stamps[diagram().previous(e)] : start(e);
                stamps[e] = applied(e, own, heard, other);
                differences += stamps[e] != applied(e, own, heard, diagram().convention) ? 1 : 0;
                fits = fits && read(answers[e.value]).value_or(stamps[e]) == stamps[e];
            }
            if (fits && differences >= (vectors_ ? 2 : 1)) return true;
        }
        return false;
    }

    Marking diagnose(EventId e, const Stamp& given, const Stamp& own, const Stamp& heard) const {
        const auto ticked = [&](const Stamp& stamp) { return raised(stamp, entryOf(e), stepOf(e)); };
        const Stamp most = merged(own, heard);
        if (given == most)
            return wrong(heard.empty() ? say("You forgot to add %1.", stepOf(e))
                                       : say("You forgot to add %1 after the maximum.", stepOf(e)),
                         Slip::ForgotTick);
        if (vectors_ && given == ticked(most))
            return wrong(say("Under this convention, this event adds nothing."), Slip::OtherConvention);
        for (std::size_t entry = 0; vectors_ && entry < most.size(); ++entry)
            if (given == raised(most, entry, 1))
                return wrong(say("You ticked the wrong entry: a process adds only to its own."), Slip::WrongEntry);
        if (heard.empty()) return wrong(say("Start from the stamp before it on its process."));
        Stamp taken = heard;
        taken[entryOf(e)] = own[entryOf(e)];
        if (given == ticked(heard) || given == heard || (vectors_ && given == ticked(taken)))
            return wrong(say("You took the message's stamp without the maximum: the process's own clock counts too."),
                         Slip::NoMaximum);
        if (given == ticked(own))
            return wrong(say("You left out the stamp that the message brings."), Slip::IgnoredMessage);
        Stamp sum = own;
        std::transform(sum.begin(), sum.end(), heard.begin(), sum.begin(), std::plus<>());
        if (given == sum || given == ticked(sum))
            return wrong(say("You added the two stamps instead of merging them by the maximum."), Slip::Added);
        return wrong(say("A receive depends on the stamp before it, and on that of the send."));
    }

    DocumentPtr truth_;
    bool vectors_;
};

std::string stampRules(const Diagram& diagram, bool vectors) {
    const Story story = clocksStory(diagram, analyse(diagram), vectors ? Stamps::Vector : Stamps::Lamport);
    std::string steps = say("The step is 1.");
    if (std::any_of(diagram.processes.begin(), diagram.processes.end(),
                    [](const Process& p) { return p.clock.step != 1; }))
        steps = say("The step is %1.", listOf(wordsFor(diagram.processes, [](const Process& p) {
                        return say("%1 on %2", p.clock.step, p.name);
                    })));
    if (vectors)
        steps = say("The entries are in the order %1.",
                    join(wordsFor(diagram.processes, [](const Process& p) { return p.name; }), ", "));
    return story.steps.front().text + ' ' + steps + ' ' + join(story.rules, " ");
}

/// A receive whose own clock is ahead in some way, and one whose message is.
bool testsTheMaximum(const Document& document, bool vectors) {
    const Diagram& diagram = document.diagram;
    bool ownAhead = false;
    bool messageAhead = false;
    for (const Message& message : diagram.messages) {
        const EventId own = message.receive ? diagram.previous(message.receive) : EventId();
        if (!own) continue;
        const std::int64_t lead = document.analysis.lamport[own] - document.analysis.lamport[message.send];
        const ProcessId p = message.receiver;
        ownAhead = ownAhead || (vectors ? document.analysis.shownVectors().entry(own, p) >
                                              document.analysis.shownVectors().entry(message.send, p) + 1
                                        : lead >= 2);
        messageAhead = messageAhead || vectors || lead < 0;
    }
    return ownAhead && messageAhead;
}

template <bool Vectors> std::string poseStamps(Problem& problem, Chance& chance, int /*level*/) {
    problem.pointed = testsTheMaximum(*problem.truth, Vectors);
    problem.truth = scattered(problem.truth, chance.aside());
    const Diagram& diagram = problem.truth->diagram;
    const Analysis& analysis = problem.truth->analysis;
    problem.question =
        (Vectors ? say("Give each event its vector stamp.") : say("Give each event its Lamport stamp.")) + ' ' +
        stampRules(diagram, Vectors);
    problem.hints = {say("Go from the start of time onwards. A receive can only be done once its send has a stamp."),
                     say("At a receive, write down two things first: the stamp before it on its own line, and the "
                         "stamp at the arrow's tail.")};
    Diagram blanked = diagram;
    const StampJudge judge(problem.truth, Vectors);
    for (const EventId e : diagram.events.ids()) {
        std::string& label = blanked.events[e].label;
        label += (label.empty() ? "" : "\n") +
                 std::string(Vectors ? std::min(3 + 3 * diagram.processes.size(), 22) : 6, '_');
        problem.blanks.push_back(
            {diagram.events[e].name,
             Vectors ? Blank::Form::Vector : Blank::Form::Number,
             Vectors ? vectorText(analysis.shownVectors()[e]) : toWord(analysis.lamport[e]),
             Vectors ? vectorArithmetic(diagram, analysis, e) : lamportArithmetic(diagram, analysis, e),
             {e},
             [judge, e](const std::string&, const Answers& all) { return judge(e, all); },
             {},
             e});
        problem.blanks.back().lures = judge.lures(e);
        std::vector<int>& needs = problem.blanks.back().needs;
        if (diagram.previous(e)) needs.push_back(diagram.previous(e).value);
        for (const MessageId m : diagram.receivedAt[e]) needs.push_back(diagram.messages[m].send.value);
    }
    problem.shown = redrawn(std::move(blanked));
    problem.solvedStamps = Vectors ? Stamps::Vector : Stamps::Lamport;
    problem.solution = clocksStory(diagram, analysis, problem.solvedStamps);
    return {};
}

template <bool Vectors> std::string generateStamps(Chance& chance, int level) {
    std::string text = generateComputation(chance, level);
    if (level < 3 || chance.below(2) == 0) return text;
    if (Vectors) return text + "convention {vector=skip-receives}\n";
    for (const char* process : {"P1", "P2", "P3"}) text += say("clock %1 {step=%2}\n", process, chance.between(2, 6));
    return text + "convention {receive=tick-then-max}\n";
}

/// Any arrows that give the same vectors are right.
Marking judgeArrows(const Document& truth, const std::string& answer) {
    Diagram drawn = truth.diagram;
    drawn.messages = {};
    const std::vector<std::string> names = wordsFor(drawn.events, [](const Event& event) { return event.name; });
    const auto arrows = readArrows(answer, vocabularyOf(names));
    if (!arrows) return unreadable(say("Write each message like a -> d, with events of the diagram."));
    for (const auto& [tail, head] : *arrows) {
        const EventId from(tail);
        const EventId to(head);
        if (!happenedBefore(truth.diagram, truth.analysis.vectors, from, to))
            return wrong(
                say("%1 cannot send to %2: its vector is not the smaller.", names[from.value], names[to.value]));
        drawn.messages.add({from, to, drawn.processOf(to)});
    }
    connect(drawn);
    const VectorClocks vectors(drawn);
    for (const EventId e : truth.diagram.order)
        if (!std::equal(vectors[e].begin(), vectors[e].end(), truth.analysis.vectors[e].begin()))
            return wrong(say("A message is missing: yours would give %1 the vector %2.", names[e.value],
                             vectorText(vectors[e])));
    return right();
}

std::string poseMessages(Problem& problem, Chance& chance, int level) {
    Chance aside = chance.aside();
    problem.truth = scattered(problem.truth, aside.aside());
    const Diagram& diagram = problem.truth->diagram;
    const VectorClocks& vectors = problem.truth->analysis.vectors;
    problem.question = say("The messages have been rubbed out. Draw arrows that give the events these vector stamps. "
                           "Every event adds 1 to its own entry.");
    problem.hints = {say("An event receives a message if an entry other than its own has risen."),
                     say("The value that an entry has risen to counts the events of that process. If two entries rise, "
                         "one sender knew of the other.")};
    Blank blank{say("Messages"), Blank::Form::Arrows};
    std::vector<std::string> needed;
    std::set<std::string> offered;
    for (const Message& message : diagram.messages) {
        const EventId before = message.receive ? diagram.previous(message.receive) : EventId();
        if (!message.receive ||
            (before && (before == message.send || happenedBefore(diagram, vectors, message.send, before))))
            continue;
        const auto word = [&](EventId send) {
            return diagram.events[send].name + "→" + diagram.events[message.receive].name;
        };
        needed.push_back(word(message.send));
        // Three neighbours are offered as the sender, and the right one may be any of them.
        const ProcessId sender = diagram.processOf(message.send);
        const int first = std::clamp(diagram.indexOf(message.send) - aside.below(3), 1,
                                     std::max(1, diagram.processes[sender].events.size() - 2));
        for (int index = first; index < first + 3; ++index)
            if (const EventId other = diagram.eventAt(sender, index)) offered.insert(word(other));
        blank.working += say("At %1 the entry of %2 rises to %3, which is %4. ", diagram.events[message.receive].name,
                             diagram.processes[diagram.processOf(message.send)].name, diagram.indexOf(message.send),
                             diagram.events[message.send].name);
        int risen = 0;
        for (const ProcessId p : diagram.processes.ids())
            risen += vectors.entry(message.receive, p) > (before ? vectors.entry(before, p) : 0) ? 1 : 0;
        problem.pointed = problem.pointed || risen > 2 || level == 1;
    }
    problem.pointed = problem.pointed && std::ssize(needed) == diagram.messages.size();
    blank.key = wordsText(needed);
    blank.choices = {offered.begin(), offered.end()};
    blank.judge = [truth = problem.truth](const std::string& answer, const Answers&) {
        return judgeArrows(*truth, answer);
    };
    if (!needed.empty()) problem.blanks.push_back(std::move(blank));

    Diagram bare = diagram;
    bare.messages = {};
    bare.styles.clear();
    for (const EventId e : bare.events.ids())
        bare.events[e] = {
            diagram.events[e].name, vectorText(vectors[e]), {}, diagram.events[e].time, diagram.processOf(e)};
    problem.shown = redrawn(std::move(bare));
    problem.solvedStamps = diagram.convention.vector == Convention::Vector::EveryEvent ? Stamps::Vector : Stamps::None;
    return {};
}

} // namespace

Topic lamportTopic() {
    return {"lamport", "Lamport stamps", generateStamps<false>, poseStamps<false>};
}

Topic vectorTopic() {
    return {"vector", "Vector stamps", generateStamps<true>, poseStamps<true>};
}

Topic messagesTopic() {
    return {"messages", "Messages from vectors", generatePlain, poseMessages};
}

} // namespace lightcone
