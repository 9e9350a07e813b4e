#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lightcone {

/// A range of bytes in a text.
struct Span {
    int begin = 0;
    int end = 0;

    explicit operator bool() const { return end > begin; }
    int size() const { return end - begin; }
    bool touches(int offset) const { return begin <= offset && offset <= end; }
    std::string_view in(std::string_view text) const { return text.substr(begin, size()); }
    bool operator==(const Span&) const = default;
};

enum class Severity { Error, Warning };

struct Diagnostic {
    Severity severity = Severity::Error;
    Span span;
    std::string message;
};
using Diagnostics = std::vector<Diagnostic>;

/// The line that starts at `offset`, without its line end.
Span lineFrom(std::string_view text, int offset);
/// Where the line after `line` starts. LF, CRLF and CR all end a line.
int nextLine(std::string_view text, Span line);
/// The line end that the text uses first, or LF.
std::string_view lineEndOf(std::string_view text);

/// Both count from 1, and columns count characters.
struct Location {
    int line = 1;
    int column = 1;
};

/// Turns offsets into locations. Asked in ascending order, it reads the text once.
class Locator {
public:
    explicit Locator(std::string_view text) : text_(text), line_(lineFrom(text, 0)) {}
    Location locate(int offset);
    /// The line of the last offset.
    Span line() const { return line_; }

private:
    std::string_view text_;
    Span line_;
    int offset_ = 0;
    Location location_;
};

/// For each diagnostic `FILE:LINE:COLUMN: error: what is wrong`, the line, and a pointer to the place.
std::string report(std::string_view file, std::string_view text, const Diagnostics& diagnostics);

} // namespace lightcone
