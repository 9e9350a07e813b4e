#include "core/exercises/answers.h"

#include "core/importers/cursor.h"
#include "core/lattice/runs.h"
#include "core/model/wording.h"
#include "core/text/scanner.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <cmath>

namespace lightcone {

std::optional<double> readNumber(std::string_view answer) {
    std::string word = replaced(replaced(trimmed(answer), " ", ""), "+/-", "");
    word = replaced(word, "±", "");
    const std::optional<Decimal> number = timeOf(word);
    return number ? std::optional(number->toDouble()) : std::nullopt;
}

std::optional<std::vector<std::int64_t>> readVector(std::string_view answer, int size) {
    std::vector<std::int64_t> entries;
    if (answer.find('-') != std::string_view::npos) return std::nullopt;
    for (const std::string& word : readWords(answer)) {
        const std::optional<Decimal> number = Decimal::parse(word);
        if (!number || !number->isInteger() || number->toDouble() > 1e9) return std::nullopt;
        entries.push_back(std::llround(number->toDouble()));
    }
    return std::ssize(entries) == size ? std::optional(entries) : std::nullopt;
}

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

std::optional<Frontier> readFrontier(const Diagram& diagram, const std::string& answer) {
    Frontier cut = emptyCut(diagram);
    if (const auto counts = readVector(answer, cut.size())) {
        std::copy(counts->begin(), counts->end(), cut.begin());
        return std::equal(cut.begin(), cut.end(), fullCut(diagram).begin(), std::less_equal<>()) ? std::optional(cut)
                                                                                                 : std::nullopt;
    }
    for (const std::string& word : readWords(answer)) {
        const EventId e = findNamed(diagram.events, word);
        if (!e) return std::nullopt;
        cut[diagram.processOf(e)] = std::max(cut[diagram.processOf(e)], diagram.indexOf(e));
    }
    return cut;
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

MessageId findMessage(const Diagram& diagram, const std::string& word) {
    std::vector<std::string> words;
    for (const MessageId m : diagram.messages.ids()) {
        if (replaced(messageName(diagram, m), " -> ", "→") == word || messageWord(diagram, m) == word) return m;
        words.push_back(messageWord(diagram, m));
    }
    return MessageId(findChoice(words, word));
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

Blank choiceBlank(std::string prompt, std::vector<std::string> choices, int key, std::function<Marking(int)> judge) {
    Blank blank{std::move(prompt), Blank::Form::Choice, choices[key]};
    blank.judge = [choices, judge = std::move(judge)](const std::string& answer, const Answers&) {
        const int chosen = findChoice(choices, join(readWords(answer), " "));
        return chosen < 0 ? unreadable(say("Choose among: %1.", join(choices, ", "))) : judge(chosen);
    };
    blank.choices = std::move(choices);
    return blank;
}

Blank numberBlank(std::string prompt, std::string key, std::string working, std::vector<Trap> traps,
                  std::function<std::optional<double>(const Answers&)> derive) {
    const double value = readNumber(key).value_or(0);
    Blank blank{std::move(prompt), Blank::Form::Number, std::move(key), std::move(working)};
    blank.judge = [value, traps = std::move(traps), derive = std::move(derive)](const std::string& answer,
                                                                                const Answers& all) {
        const std::optional<double> given = readNumber(answer);
        if (!given) return unreadable(say("A number is needed here."));
        const auto is = [&](std::optional<double> wanted) {
            return wanted && std::abs(*given - *wanted) <= std::min(0.0051, 0.05 * std::abs(*wanted) + 1e-9);
        };
        if (is(value)) return right();
        if (derive && is(derive(all))) return follows();
        for (const Trap& trap : traps)
            if (is(trap.value)) return wrong(trap.text, trap.slip);
        return wrong(say("That is not it."));
    };
    return blank;
}

} // namespace lightcone
