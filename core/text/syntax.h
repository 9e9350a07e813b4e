#pragma once

#include "core/model/decoration.h"
#include "core/text/diagnostics.h"

#include <optional>
#include <set>
#include <span>

// The shape of a text: where each word stands. What the words mean is for the resolver.

namespace lightcone {

/// The kinds of statement, in the order in which the program writes them.
enum class Keyword {
    Version,
    Title,
    View,
    Convention,
    Protocol,
    Challenge,
    Processes,
    Process,
    Clock,
    Channels,
    Message,
    Rendezvous, ///< only a word: its statement is a Message
    Broadcast,
    Deliver,
    History,
    Operation,
    Network,
    Link,
    Command,
    Override,
    Timer,
    Crash,
    Recover,
    Byzantine,
    Note,
    Band,
    Divider,
    Region,
    Group,
    Partition,
    Arrow,
    Input,
    Output,
    Text,
    Style,
    Cut,
    Snapshot,
    Marker,
    Predicate,
    Show,
};

inline bool isDecoration(Keyword keyword) {
    return keyword >= Keyword::Divider && keyword <= Keyword::Text;
}

inline Keyword keywordOf(Decoration::Kind kind) {
    return static_cast<Keyword>(static_cast<int>(Keyword::Divider) + static_cast<int>(kind));
}

/// The word that starts such a statement. Process lines and messages have none.
std::string_view wordOf(Keyword keyword);
/// The kind of statement that a word starts, in any letter case.
std::optional<Keyword> keywordOf(std::string_view word);

/// The head of a statement or one item of its list. Whatever it lacks is an empty span.
struct Part {
    Span whole;
    Span name;
    Span word; ///< `after`, `before`, `lost`, `pending`, `process`, an action, an arrow or a message's colon
    /// The name after that word, or a second time. Of a message's head, a label without quotes; of a target, its
    /// sender.
    Span other;
    Span label;
    Span time;
    Span values;
};

struct Statement {
    Keyword keyword = Keyword::Version;
    Span line; ///< without its line end
    Span code; ///< without indentation, trailing `;` and comment
    Part head; ///< `whole` ends where the list begins
    int firstItem = 0;
    int itemCount = 0;

    bool isRendezvous() const { return keyword == Keyword::Message && code.begin < head.name.begin; }
};

struct Syntax {
    std::vector<Statement> statements; ///< only those that could be read
    std::vector<Part> items;
    std::set<Keyword> broken;       ///< kinds of which some line could not be read
    std::set<std::string> doubtful; ///< names that such a line may declare
    Span firstFence;                ///< the line that opens a Markdown code block
    bool unfinished = false;        ///< a limit has stopped the reading

    std::span<const Part> itemsOf(const Statement& statement) const {
        return std::span(items).subspan(statement.firstItem, statement.itemCount);
    }
};

/// Whether every line of a text is a statement.
bool isWellFormed(std::string_view text);

/// Reads every line on its own, with at most one error for each.
Syntax parse(std::string_view text, Diagnostics& diagnostics);
/// Adds the lines from an offset on.
void parseFrom(std::string_view text, int offset, Syntax& syntax, Diagnostics& diagnostics);

} // namespace lightcone
