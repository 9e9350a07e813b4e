#pragma once

#include "core/model/sentence.h"

namespace lightcone {

struct Row {
    enum class Kind { Heading, Title, Text, Pair, Pill };
    Kind kind = Kind::Text;
    std::string text;
    std::string value; ///< of a pair, at the right
    Tone tone = Tone::Plain;
    std::vector<Subject> subjects; ///< pointing at the row lights them on the canvas, and the reverse
    int action = -1;               ///< what its sheet is told when the row is clicked
    bool operator==(const Row&) const = default;

    /// Every row is about what is selected, so that lights none unless the pointer is over the sheet.
    bool isLit(const std::vector<Subject>& lit, const std::vector<Subject>& selection, bool overSheet) const;
};

/// What a panel has to say.
struct Rows : std::vector<Row> {
    void heading(const std::string& text);
    void hint(const std::string& text) { push_back({Row::Kind::Text, text, {}, Tone::Quiet}); }
    void add(const Sentence& sentence, Row::Kind kind = Row::Kind::Text);
    void add(const Sentences& sentences, Row::Kind kind = Row::Kind::Text);
    void pair(std::string_view text, std::string_view value, Tone tone = Tone::Plain,
              std::vector<Subject> subjects = {});
};

} // namespace lightcone
