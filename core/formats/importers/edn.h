#pragma once

#include "core/text/diagnostics.h"

namespace lightcone {

/// Finds the values of EDN, and so of JSON, in a text. It builds no tree, as a history has millions of them.
class EdnScanner {
public:
    EdnScanner(std::string_view text, Span part) : text_(text), at_(part.begin), end_(part.end) {}

    /// The character that starts the next value or ends a collection, past any tag. 0 at the end.
    char peek();
    /// Steps over that character.
    void pass() { ++at_; }
    /// The next value with all that is in it. Empty at a closing bracket, and if the text ends inside the value.
    Span value();
    int offset() const { return at_; }

private:
    /// False if the text ends inside it.
    bool passString();
    void passAtom();

    std::string_view text_;
    int at_;
    int end_;
};

/// A string without its quotes and escapes, a keyword without its colon, and anything else as it stands.
std::string ednText(std::string_view value);

} // namespace lightcone
