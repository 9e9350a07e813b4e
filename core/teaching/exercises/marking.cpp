#include "core/teaching/exercises/marking.h"

#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/teaching/exercises/phrase.h"

#include <algorithm>

namespace lightcone {
namespace {

/// The longest key, that of a vector or a list in a lecturer's own diagram, is far shorter.
constexpr std::size_t longestAnswer = 4000;

bool isLetterOrDigit(char32_t code) {
    return isNameCharacter(code) && code != '.' && code != '\'';
}

/// An answer may repeat its prompt, as in "1) C1: consistent".
std::string withoutPrompt(const std::string& answer, const Blank& blank) {
    if (answer == blank.key || blank.standsAt) return answer;
    const std::string_view rest = behindHeading(answer, blank.prompt).value_or("");
    return rest.empty() ? answer : std::string(rest);
}

std::vector<std::string> gistOf(const std::string& answer) {
    std::vector<std::string> gist;
    for (const Token& token : Phrase(answer))
        if (token.isNumber()) gist.push_back(token.text);
    return gist;
}

bool isWordy(const std::string& answer, const Blank& blank) {
    const Phrase phrase(answer, vocabularyOf(blank.choices));
    const auto words = std::count_if(phrase.begin(), phrase.end(),
                                     [](const Token& token) { return token.isWord() && token.text.size() > 2; });
    return words > 1 || (phrase.has("±") && phrase[0].isNumber());
}

/// Follow-through is for work that goes on correctly after a slip. These are the signs that there was no such work.
bool isGuesswork(const Problem& problem, const Answers& answers, const std::vector<Marking>& markings) {
    std::map<std::vector<std::string>, int> uses;
    int unexplained = 0;
    int explained = 0;
    for (std::size_t index = 0; const Marking& marking : markings) {
        if (marking.verdict <= Marking::Verdict::Wrong) ++uses[gistOf(answers[index])];
        if (marking.earns() || marking.slip != Slip::None) ++explained;
        else if (marking.verdict == Marking::Verdict::Wrong) ++unexplained;
        ++index;
    }
    const int blanks = static_cast<int>(markings.size());
    if (uses.size() == 1 || unexplained > 1 + blanks / 10 || (unexplained > 0 && 2 * explained <= std::min(blanks, 5)))
        return true;

    bool onlyCopies = true;
    for (int index = 0; index < blanks; ++index) {
        const Blank& blank = problem.blanks[index];
        if (markings[index].verdict != Marking::Verdict::Follows) continue;
        const auto sources = [&](const auto& test) {
            return std::count_if(blank.needs.begin(), blank.needs.end(), test);
        };
        const auto mistaken = [&](int source) { return !markings[source].earns(); };
        const auto unnamed = [&](int source) { return mistaken(source) && markings[source].slip == Slip::None; };
        if (sources([&](int source) { return markings[source].stray; }) > 0 ||
            (!blank.standsAt && sources(mistaken) > 1 && sources(unnamed) > 0))
            return true;
        // Where the right value repeats its source too, one repetition is no copy.
        const std::vector<std::string> gist = gistOf(answers[index]);
        const auto copied = [&](int source) {
            return gistOf(answers[source]) == gist && (problem.blanks[source].key != blank.key || uses[gist] > 2);
        };
        onlyCopies = onlyCopies && sources(copied) > 0;
    }
    return onlyCopies;
}

} // namespace

std::optional<std::string_view> behindHeading(std::string_view text, std::string_view heading) {
    std::size_t at = 0;
    for (std::size_t next = 0; next < heading.size(); next += characterAt(heading, next).bytes) {
        const Character wanted = characterAt(heading, next);
        if (!isLetterOrDigit(wanted.code)) continue;
        while (at < text.size() && !isLetterOrDigit(characterAt(text, at).code)) at += characterAt(text, at).bytes;
        const std::string_view found = text.substr(at, characterAt(text, at).bytes);
        if (folded(found) != folded(heading.substr(next, wanted.bytes))) return std::nullopt;
        at += found.size();
    }
    if (at == 0 || isLetterOrDigit(characterAt(text, at).code)) return std::nullopt;
    // What ends a heading is passed over. A dash does so only between blanks, or else it is a minus.
    text.remove_prefix(at);
    for (bool more = true; more;) {
        const std::size_t before = text.size();
        for (const std::string_view end : {" - ", " – ", " — ", ", ±", ",±", "**", ")", "]", ". ", ",", ";", " ", "\t"})
            if (text.size() == before && text.starts_with(end)) text.remove_prefix(end.size());
        more = text.size() < before;
    }
    if (text.starts_with(':') || text.starts_with('=') || text == ".") text.remove_prefix(1);
    return trimmed(text);
}

std::vector<Marking> markAnswers(const Problem& problem, Answers answers) {
    answers.resize(problem.blanks.size());
    for (std::size_t index = 0; index < answers.size(); ++index)
        answers[index] = answers[index].size() > longestAnswer
                             ? "?"
                             : withoutPrompt(canonicalName(trimmed(answers[index])), problem.blanks[index]);
    std::vector<Marking> markings;
    for (const Blank& blank : problem.blanks) {
        const std::string& answer = answers[markings.size()];
        Marking& marking = markings.emplace_back(answer.empty() ? Marking{Marking::Verdict::Empty, say("No answer.")}
                                                                : blank.judge(answer, answers));
        if (marking.verdict == Marking::Verdict::Unreadable) marking.doubt = Marking::Doubt::Unreadable;
        if (marking.verdict == Marking::Verdict::Wrong && isWordy(answer, blank)) marking.doubt = Marking::Doubt::Wordy;
    }
    const auto follows = [](const Marking& marking) { return marking.verdict == Marking::Verdict::Follows; };
    if (std::any_of(markings.begin(), markings.end(), follows) && isGuesswork(problem, answers, markings))
        std::replace_if(markings.begin(), markings.end(), follows,
                        Marking{Marking::Verdict::Wrong,
                                say("It fits your other answers, but they do not fit this problem."), Slip::None,
                                Marking::Doubt::Guesswork});
    return markings;
}

} // namespace lightcone
