#pragma once

#include "core/exercises/problem.h"

// Answers as people write them.

namespace lightcone {

/// Also with a decimal comma, as a clock reading, or behind ±.
std::optional<double> readNumber(std::string_view answer);
/// `(1,2,0)`, `[1 2 0]` and `<1; 2; 0>` alike. None unless it has `size` entries.
std::optional<std::vector<std::int64_t>> readVector(std::string_view answer, int size);
/// Names, and arrows between names, which come back as `a→b`. Words for "none" give an empty list.
std::vector<std::string> readWords(std::string_view answer);
/// As a vector of counts, or as the last events inside.
std::optional<Frontier> readFrontier(const Diagram& diagram, const std::string& answer);
/// The index of a word among choices: as it is, in another letter case, or by a start that only one has. Or -1.
int findChoice(const std::vector<std::string>& choices, std::string_view word);
/// "a, b", or "none".
std::string wordsText(const std::vector<std::string>& words);

/// One word for a message: its label if that is a name of its own, and otherwise `a→b`, or `a→b.2` for a copy.
std::string messageWord(const Diagram& diagram, MessageId message);
/// By that word, or by its ends.
MessageId findMessage(const Diagram& diagram, const std::string& word);
std::vector<std::string> messageWords(const Diagram& diagram, const std::vector<MessageId>& messages);
bool holdsMessage(const std::vector<MessageId>& messages, MessageId m);
std::string orphanText(const Diagram& diagram, MessageId m);

Marking right();
Marking follows();
Marking wrong(std::string text, Slip slip = Slip::None);
Marking unreadable(std::string text);

/// A blank with one of some words for its answer. `judge` gets the index of the one that was chosen.
Blank choiceBlank(std::string prompt, std::vector<std::string> choices, int key, std::function<Marking(int)> judge);

/// A wrong value that has a name.
struct Trap {
    double value = 0;
    Slip slip = Slip::None;
    std::string text;
};
/// Right to two decimal places. `derive` gives what would follow from the other answers.
Blank numberBlank(std::string prompt, std::string key, std::string working, std::vector<Trap> traps = {},
                  std::function<std::optional<double>(const Answers&)> derive = {});

} // namespace lightcone
