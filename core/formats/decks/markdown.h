#pragma once

#include "core/text/diagnostics.h"

namespace lightcone {

/// As much of Markdown as a deck needs: headings, fenced code, and the prose between them.
struct MarkdownBlock {
    enum class Kind { Heading, Fence, Prose };

    Kind kind = Kind::Prose;
    std::string text;        ///< of a heading or a line of prose; a fence's language, in lower case
    int level = 0;           ///< of a heading; 0 for the title in front matter
    Span language;           ///< what follows a fence's opening marks
    Span body;               ///< its whole lines
    std::string lead;        ///< what starts each of those in a quote or a list
    std::vector<Span> lines; ///< without that
};

std::vector<MarkdownBlock> readMarkdown(std::string_view text);

/// Without the marks of emphasis, code and links. Formulas stay as they are.
std::string withoutMarkup(std::string_view line);

} // namespace lightcone
