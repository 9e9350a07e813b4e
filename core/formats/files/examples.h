#pragma once

#include <optional>
#include <vector>

namespace lightcone {

struct Example {
    std::string name; ///< its file name, without the number in front and the ending
    std::string text;
};

/// The diagrams that are compiled in, in the order of their numbers.
std::vector<Example> examples();

std::vector<Example> examplesAndDecks();

/// A part of the course, with its lecture and its examples.
struct Chapter {
    std::string title;
    std::optional<Example> deck; ///< its text is Markdown
    std::vector<int> examples;   ///< indexes into `examples`
};

std::vector<Chapter> chapters();

/// What follows `# Try:` in a text: a line on what to do with the diagram.
std::string adviceIn(const std::string& text);

/// What File > New starts with.
std::string blankDiagram();

} // namespace lightcone
