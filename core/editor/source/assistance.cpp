#include "core/editor/source/assistance.h"

#include "core/editor/edits/styling.h"
#include "core/model/unicode.h"
#include "core/text/cursor.h"
#include "core/text/scanner.h"

namespace lightcone {
namespace {

/// The keys or the values that may follow, if that start of a line ends in the braces of a `style` or a `view`.
std::optional<Strings> settingWordsAfter(std::string_view before) {
    before = trimmed(before);
    const std::size_t brace = before.rfind('{');
    const std::optional<Keyword> keyword = keywordOf(before.substr(0, before.find_first_of(" \t{")));
    if (brace == std::string_view::npos || (keyword != Keyword::Style && keyword != Keyword::View)) return std::nullopt;
    const std::string head = folded(before.substr(0, brace));
    Subject::Kind kind = head.find(" process ") == std::string::npos ? Subject::Kind::Event : Subject::Kind::Process;
    if (head.find_first_of(">\"") != std::string::npos) kind = Subject::Kind::Message;
    const std::string entry = replaced(folded(before.substr(before.find_last_of("{,") + 1)), " ", "");
    Strings words;
    for (const LookKey& setting : lookKeysOf(keyword == Keyword::View ? Subject::Kind::None : kind)) {
        if (entry.empty()) words.emplace_back(setting.key);
        else if (replaced(entry, "colour", "color") == std::string(setting.key) + '=')
            words.assign(setting.words.begin(), setting.words.end());
    }
    return words;
}

/// Those in a label with its quotes, each with its dollar signs.
void addFormulas(std::vector<Highlight>& all, std::string_view line, Span label) {
    const std::string text = labelOf(label.in(line));
    std::size_t from = label.begin;
    for (const auto& [kind, tex] : splitAtFormulas(text)) {
        const std::size_t at =
            kind == Piece::Kind::Mathematics ? line.find('$' + std::string(tex) + '$', from) : std::string_view::npos;
        if (at >= static_cast<std::size_t>(label.end)) continue;
        from = at + tex.size() + 2;
        all.push_back({{static_cast<int>(at), static_cast<int>(from)}, Ink::Future});
    }
}

} // namespace

std::vector<Highlight> highlightsOf(std::string_view line) {
    constexpr std::size_t longest = 4000;
    if (line.size() > longest) return {};
    Diagnostics errors;
    const Syntax syntax = parse(line, errors);
    const int end = static_cast<int>(line.size());
    if (!errors.empty()) return {};
    if (syntax.statements.empty()) return {{{0, end}, Ink::Quiet}};
    const Statement& statement = syntax.statements.front();
    std::vector<Highlight> all{
        {{statement.code.end, end}, Ink::Quiet},
        {{statement.code.begin, statement.code.begin + static_cast<int>(wordOf(statement.keyword).size())},
         Ink::Marker}};
    if (statement.keyword == Keyword::Process) all.push_back({statement.head.name});
    const auto addPart = [&](const Part& part) {
        all.insert(
            all.end(),
            {{part.word, Ink::Marker}, {part.label, Ink::Good}, {part.time, Ink::Quiet}, {part.values, Ink::Past}});
        if (part.label) addFormulas(all, line, part.label);
        if (part.other.in(line).starts_with('@')) all.push_back({part.other, Ink::Quiet});
    };
    addPart(statement.head);
    if (statement.keyword == Keyword::Message) all.push_back({statement.head.other, Ink::Good});
    for (const Part& item : syntax.items) addPart(item);
    std::erase_if(all, [](const Highlight& each) { return !each.span; });
    return all;
}

Strings completionsOf(const Diagram& diagram, std::string_view before, std::string_view prefix) {
    constexpr std::size_t most = 50;
    const std::string wanted = folded(prefix);
    const auto mayMatch = [](unsigned char a, unsigned char b) {
        return a >= 0x80 || b >= 0x80 || (a | 0x20) == (b | 0x20);
    };
    Strings words;
    const auto offer = [&](std::string_view name) {
        // Comparing bytes first spares a large diagram the folding of its names.
        if (words.size() == most || name.size() <= prefix.size() ||
            !std::equal(prefix.begin(), prefix.end(), name.begin(), mayMatch))
            return;
        if (folded(name).starts_with(wanted) && std::ranges::count(words, name) == 0) words.emplace_back(name);
    };
    if (const std::optional<Strings> settings = settingWordsAfter(before)) {
        for (const std::string& word : *settings) offer(word);
        return words;
    }
    const bool first = trimmed(before).empty();
    for (const Process& process : diagram.processes) offer(process.name);
    for (const Event& event : diagram.events) offer(event.name);
    for (const SnapshotPlan& snapshot : diagram.snapshots) offer(snapshot.name);
    if (countCharacters(prefix) < 2) return words;
    for (int keyword = 0; first && keyword <= static_cast<int>(Keyword::Show); ++keyword)
        offer(wordOf(static_cast<Keyword>(keyword)));
    for (const char* word : {"after", "before", "lost", "pending", "duplicated"})
        if (!first) offer(word);
    return words;
}

Diagnostics problemsOf(const Document& document) {
    Diagnostics problems;
    for (const Severity severity : {Severity::Error, Severity::Warning})
        for (const Diagnostic& each : document.diagnostics)
            if (each.severity == severity && problems.size() < mostMarked) problems.push_back(each);
    return problems;
}

std::vector<std::pair<Span, Colour>> tintsOf(const Session& session) {
    std::vector<std::pair<Span, Colour>> tints;
    for (const auto& [subjects, opacity] : {std::pair(&session.lit(), 0.1), {&session.viewing().selection, 0.22}})
        for (const Subject subject :
             std::span(*subjects).first(session.stale() ? 0 : std::min(subjects->size(), mostMarked)))
            tints.emplace_back(spanOf(session.document(), subject), Colour{Ink::Accent, opacity});
    return tints;
}

} // namespace lightcone
