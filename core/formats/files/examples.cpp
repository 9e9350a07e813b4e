#include "core/formats/files/examples.h"

#include "core/lab/document/document.h"
#include "core/model/resources.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"

namespace lightcone {

namespace {

std::vector<Example> examplesEndingIn(std::string_view ending) {
    std::vector<Example> all;
    for (const auto& [path, content] : resources()) {
        const std::size_t name = path.find('-') + 1;
        if (path.starts_with("diagrams/") && path.ends_with(ending))
            all.push_back({std::string(path.substr(name, path.rfind('.') - name)), std::string(content)});
    }
    return all;
}

} // namespace

std::vector<Example> examples() {
    return examplesEndingIn(".spacetime");
}

std::vector<Example> examplesAndDecks() {
    return examplesEndingIn("");
}

std::vector<Chapter> chapters() {
    // With the numbers of their examples. The decks are in the same order.
    const std::pair<const char*, std::vector<int>> contents[] = {
        {"The model and causality", {1, 4, 5, 11, 24, 41, 42}},
        {"Logical clocks", {2, 3, 12, 26, 27}},
        {"Global states and snapshots", {6, 7, 8, 9, 10, 13, 14, 15, 16, 36}},
        {"Physical clocks and elections", {17, 31, 18, 32, 19, 20, 21, 22, 30, 23, 44}},
        {"Consistency and broadcast", {37, 38, 39, 40, 25, 28, 29, 43}},
        {"Replication", {45, 46, 47, 48, 49, 50}},
        {"Commit and consensus", {51, 52, 53, 54, 55, 56, 57, 58}},
        {"Challenges: you are the network", {59, 60, 61, 62, 63, 64, 65, 66, 67, 68}},
        {"Figures for books and notes", {33, 34, 35}}};
    const std::vector<Example> decks = examplesEndingIn(".md");
    std::vector<Chapter> all;
    for (const auto& [title, numbers] : contents) {
        Chapter chapter{say(title)};
        if (all.size() < decks.size()) chapter.deck = decks[all.size()];
        for (const int number : numbers) chapter.examples.push_back(number - 1);
        all.push_back(std::move(chapter));
    }
    return all;
}

std::string blankDiagram() {
    return "spacetime " + std::to_string(formatVersion) + "\nview {clocks=lamport}\n\nP1:\nP2:\nP3:\n";
}

std::string adviceIn(const std::string& text) {
    const std::string_view opening = "# Try:";
    const std::size_t at = text.find(opening);
    if (at == std::string::npos) return {};
    return capitalised(shortened(trimmed(lineFrom(text, static_cast<int>(at + opening.size())).in(text)), 400));
}

} // namespace lightcone
