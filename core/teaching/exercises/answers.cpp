#include "core/teaching/exercises/answers.h"

#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/cursor.h"
#include "core/text/scanner.h"

#include <algorithm>
#include <cmath>

namespace lightcone {

std::vector<std::string> readWords(std::string_view answer) {
    std::vector<std::string> words;
    Scanner in(answer, {0, static_cast<int>(answer.size())});
    for (bool joins = false; in.next() < std::ssize(answer);) {
        if (const Span name = in.name()) {
            if (std::exchange(joins, false)) words.back() += "→" + std::string(name.in(answer));
            else words.emplace_back(name.in(answer));
        } else if (in.arrow()) {
            joins = !words.empty();
        } else {
            in.anything();
        }
    }
    if (words.size() == 1 && (folded(words[0]) == "none" || folded(words[0]) == "empty" || words[0] == say("none")))
        words.clear();
    return words;
}

int findChoice(const std::vector<std::string>& choices, std::string_view word) {
    if (const auto same = std::find(choices.begin(), choices.end(), word); same != choices.end())
        return static_cast<int>(same - choices.begin());
    const std::string lower = folded(word);
    for (const bool whole : {true, false}) {
        const auto fits = [&](const std::string& choice) {
            return whole ? folded(choice) == lower : lower.size() > 2 && folded(choice).starts_with(lower);
        };
        if (std::count_if(choices.begin(), choices.end(), fits) == 1)
            return static_cast<int>(std::find_if(choices.begin(), choices.end(), fits) - choices.begin());
    }
    return -1;
}

std::string wordsText(const std::vector<std::string>& words) {
    return words.empty() ? say("none") : join(words, ", ");
}

std::string messageWord(const Diagram& diagram, MessageId message) {
    const Message& m = diagram.messages[message];
    const auto alike = [&](const Message& other) { return other.label == m.label; };
    if (isName(m.label) && std::count_if(diagram.messages.begin(), diagram.messages.end(), alike) == 1) return m.label;
    return diagram.events[m.send].name + "→" +
           (m.receive ? diagram.events[m.receive].name : diagram.processes[m.receiver].name) +
           (m.fate == Fate::Lost ? ".lost" : "") + (m.repeat > 1 ? '.' + toWord(m.repeat) : "");
}

Vocabulary messageVocabulary(const Diagram& diagram) {
    Vocabulary vocabulary;
    for (const MessageId m : diagram.messages.ids())
        for (const std::string& word : {messageWord(diagram, m), replaced(messageName(diagram, m), " -> ", "→")})
            vocabulary.emplace_back(word, m.value);
    return vocabulary;
}

bool holdsMessage(const std::vector<MessageId>& messages, MessageId m) {
    return std::find(messages.begin(), messages.end(), m) != messages.end();
}

std::vector<std::string> messageWords(const Diagram& diagram, const std::vector<MessageId>& messages) {
    return wordsFor(messages, [&](MessageId m) { return messageWord(diagram, m); });
}

std::string orphanText(const Diagram& diagram, MessageId m) {
    return say("%1 is received inside, but sent outside.", messageWord(diagram, m));
}

Marking right() {
    return {Marking::Verdict::Right, say("Right.")};
}

Marking follows() {
    return {Marking::Verdict::Follows, say("This follows correctly from an earlier slip.")};
}

Marking wrong(std::string text, Slip slip) {
    return {Marking::Verdict::Wrong, std::move(text), slip};
}

Marking unreadable(std::string text) {
    return {Marking::Verdict::Unreadable, std::move(text)};
}

Blank choiceBlank(std::string prompt, std::vector<std::string> choices, int key, std::function<Marking(int)> judge,
                  std::function<Marking(const std::string&)> read) {
    Blank blank{std::move(prompt), Blank::Form::Choice, choices[key]};
    blank.judge = [choices, judge = std::move(judge), read = std::move(read)](const std::string& answer,
                                                                              const Answers&) {
        const int chosen = findChoice(choices, answer);
        return chosen < 0 ? read(answer) : judge(chosen);
    };
    blank.choices = std::move(choices);
    return blank;
}

Blank numberBlank(std::string prompt, std::string key, std::string working, std::vector<Trap> traps,
                  Derivation derivation) {
    const double value = readNumber(key).value_or(0);
    Blank blank{std::move(prompt), Blank::Form::Number, std::move(key), std::move(working)};
    blank.needs = derivation.needs;
    const bool reading = blank.key.find(':') != std::string::npos;
    for (const Trap& trap : traps)
        blank.lures.push_back(formatTime(std::round(trap.value * 1e4) / 1e4, reading && trap.value >= 0));
    blank.judge = [value, traps = std::move(traps), derivation = std::move(derivation)](const std::string& answer,
                                                                                        const Answers& all) {
        const std::optional<double> given = readNumber(answer);
        if (!given) return unreadable(say("One number is needed here."));
        const auto is = [&](std::optional<double> wanted, double within = 0) {
            return wanted && std::abs(*given - *wanted) <= within + std::min(0.0051, 0.05 * std::abs(*wanted) + 1e-9);
        };
        // The comma of 1,250 may set off the thousands.
        const bool thousands = std::abs(value) >= 1000 && answer.find(',') != std::string::npos;
        if (is(value) || (thousands && std::abs(*given * 1000 - value) < 1e-6)) return right();
        std::vector<double> sources;
        for (const int source : derivation.needs)
            if (const auto number = readNumber(all[source])) sources.push_back(*number);
        if (derivation.rule && sources.size() == derivation.needs.size() && is(derivation.rule(sources)))
            return follows();
        for (const Trap& trap : traps)
            if (is(trap.value, trap.within)) return wrong(trap.text, trap.slip);
        return wrong(say("That is not it."));
    };
    return blank;
}

} // namespace lightcone
