#include "core/teaching/exercises/excerpts.h"

#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/teaching/exercises/topics.h"
#include "core/text/cursor.h"

#include <algorithm>

namespace lightcone {
namespace {

/// As `readOne`, and also a word that has a remark after its comma, as in "7, not 9".
std::optional<int> readWord(std::string_view answer, const Vocabulary& vocabulary) {
    const std::size_t comma = std::min(answer.find(','), answer.size());
    std::string first = folded(trimmed(answer.substr(0, comma)));
    if (first.ends_with('.')) first.pop_back();
    const Phrase remark(answer.substr(comma), vocabulary);
    const bool explains = remark.size() == 0 || ((remark[1].among("not") || remark.count(Token::Kind::Word) > 2) &&
                                                 !remark.has("or maybe perhaps but actually ?"));
    const auto word = std::ranges::find_if(vocabulary, [&](const auto& entry) { return folded(entry.first) == first; });
    if (word != vocabulary.end() && explains) return word->second;
    // The number of a ballot is no value.
    const Phrase phrase(answer, vocabulary);
    if (phrase.count(Token::Kind::Name) == 1 && phrase[phrase.find("ballot") + 1].isName()) return std::nullopt;
    return readOne(answer, vocabulary);
}

} // namespace

const Simulation* runOf(const Problem& problem, std::string_view protocol) {
    const Diagram& diagram = problem.truth->diagram;
    const bool honest = std::ranges::count(diagram.marks, Mark::Kind::Byzantine, &Mark::kind) == 0;
    return diagram.simulation && diagram.simulation->scenario.protocol == protocol && honest ? diagram.simulation.get()
                                                                                             : nullptr;
}

DocumentPtr excerptOf(const Diagram& diagram, const std::map<MessageId, std::string>& messages,
                      const std::map<EventId, std::string>& events) {
    std::map<EventId, std::string> labels = events;
    for (const auto& [m, label] : messages)
        for (const EventId end : {diagram.messages[m].send, diagram.messages[m].receive})
            if (end) labels.try_emplace(end);
    Diagram bare{.view = diagram.view};
    Table<EventId, EventId> kept(diagram.events.size());
    for (const ProcessId p : diagram.processes.ids()) {
        bare.processes.add({diagram.processes[p].name});
        for (const EventId e : diagram.processes[p].events)
            if (labels.contains(e))
                bare.events[kept[e] = appendEvent(bare, p, labels[e])].time = diagram.events[e].time;
    }
    for (const auto& [m, label] : messages) {
        const Message& whole = diagram.messages[m];
        bare.messages.add({kept[whole.send], whole.receive ? kept[whole.receive] : EventId(), whole.receiver,
                           whole.fate, 1, whole.lostAt, label});
    }
    for (const Simulation::Step& step : diagram.simulation->steps)
        if (step.mark >= 0) bare.marks.push_back({diagram.marks[step.mark].kind, step.process, Moment::at(step.time)});
    return redrawn(std::move(bare));
}

std::optional<Strings> valuesOf(const Simulation& run) {
    Strings values;
    for (const Scenario::Command& command : run.scenario.commands) {
        if (command.value.index() == 0) continue;
        const std::string text = datumText(command.value);
        if (!isName(text) || folded(text) == "none") return std::nullopt;
        if (std::ranges::count(values, text) == 0) values.push_back(text);
    }
    return values;
}

Blank wordBlank(std::string prompt, const Strings& choices, const std::string& key, const std::vector<Lure>& lures,
                const std::string& advice, Vocabulary others) {
    const auto judge = [=](int chosen) {
        if (choices[chosen] == key) return right();
        const auto lure = std::ranges::find(lures, choices[chosen], &Lure::choice);
        return lure == lures.end() ? wrong(advice) : wrong(lure->text, lure->slip);
    };
    std::ranges::copy(vocabularyOf(choices), std::back_inserter(others));
    const auto read = [=](const std::string& answer) {
        const std::optional<int> chosen = readWord(answer, others);
        return chosen ? judge(*chosen) : unreadable(say("Write one of these: %1.", join(choices, ", ")));
    };
    return choiceBlank(std::move(prompt), choices, static_cast<int>(std::ranges::find(choices, key) - choices.begin()),
                       judge, read);
}

} // namespace lightcone
