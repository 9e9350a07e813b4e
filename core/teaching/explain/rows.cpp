#include "core/teaching/explain/rows.h"

#include "core/model/wording.h"
#include "core/text/readable.h"

#include <algorithm>

namespace lightcone {

void Rows::heading(const std::string& text) {
    push_back({Row::Kind::Heading, readable(shortened(text, 400)), {}, Tone::Quiet});
}

void Rows::add(const Sentence& sentence, Row::Kind kind) {
    if (!sentence.text.empty())
        push_back({kind, readable(shortened(sentence.text, 2000)), {}, sentence.tone, sentence.subjects});
}

void Rows::add(const Sentences& sentences, Row::Kind kind) {
    for (const Sentence& sentence : sentences) add(sentence, kind);
}

void Rows::pair(std::string_view text, std::string_view value, Tone tone, std::vector<Subject> subjects) {
    push_back(
        {Row::Kind::Pair, readable(shortened(text, 200)), readable(shortened(value, 2000)), tone, std::move(subjects)});
}

bool Row::isLit(const std::vector<Subject>& lit, const std::vector<Subject>& selection, bool overSheet) const {
    if (lit.size() != 1) return !lit.empty() && lit == subjects;
    return std::ranges::count(subjects, lit[0]) > 0 && (overSheet || std::ranges::count(selection, lit[0]) == 0);
}

} // namespace lightcone
