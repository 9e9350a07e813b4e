#pragma once

#include "core/formats/logs/regex.h"

// Finds the events of vector-clock logs, in the way that ShiViz does.

namespace lightcone {

struct ReadOptions {
    std::string regex;     ///< with the groups `host`, `clock` and `event`; empty to take it from the file
    std::string delimiter; ///< between executions, perhaps with the group `trace`
    int execution = 0;     ///< from 1; 0 for the first, with a remark if there are more
    bool fillGaps = false;
    std::string encoding; ///< empty to recognise it
    bool deck = false;    ///< each fenced diagram is a slide, and so is each of several files
    bool operator==(const ReadOptions&) const = default;
};

/// A log's text, with the expressions that apply to it.
class LogText {
public:
    struct Execution {
        std::string title;
        Span span;
    };
    struct Unmatched {
        int characters = 0; ///< without blanks
        int first = -1;
        int matches = 0;
    };

    /// The text must have LF for line ends, and outlive this. Throws Failure, or BadOption for a fault in the options.
    LogText(std::string_view text, const ReadOptions& options);

    std::string_view text() const { return text_; }
    const Regex& expression() const { return expression_; }
    /// Which expression is used and why, as a remark. Empty if the options gave it.
    const std::string& layout() const { return layout_; }
    /// Whether events are JSON strings, with escapes.
    bool json() const { return json_; }
    /// Blank ones are left out.
    const std::vector<Execution>& executions() const { return executions_; }

    /// Visits each event of a part of the text. Throws Failure if the expression backtracks without end.
    Unmatched forEachEvent(Span part, const std::function<void(const Regex::Match&)>& visit) const;

private:
    struct Fit;

    void split(int begin, std::string_view delimiter, bool fromFile = false);
    /// How well the expression reads the first `most` bytes of the text.
    Fit fit(int most) const;
    void anchorExpression();
    void recogniseLayout();

    std::string_view text_;
    Regex expression_;
    std::string layout_;
    bool json_ = false;
    std::vector<Execution> executions_;
};

/// Whether a text starts with an expression for events, or has something like a clock near its start.
bool looksLikeLog(std::string_view text);

} // namespace lightcone
