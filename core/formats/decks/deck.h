#pragma once

#include "core/formats/decks/markdown.h"
#include "core/formats/importers/source.h"
#include "core/model/diagram.h"
#include "core/model/wording.h"

namespace lightcone {

struct Slide {
    std::string heading; ///< as a label
    std::string notes;
    std::string text; ///< in Lightcone's own format, with LF for line ends

    int file = 0;
    std::optional<MarkdownBlock> fence; ///< with none, it is the whole file
    bool imported = false;              ///< the file has it in another language
    std::string report;                 ///< why that import has failed
};

/// Diagrams that are shown one after the other.
struct Deck {
    std::string title;
    std::vector<Source> files;
    std::vector<Slide> slides; ///< never empty

    /// Whether it is one Markdown file.
    bool single() const { return files.size() == 1 && slides.front().fence; }
    /// Its heading, or else the diagram's own title.
    std::string titleOf(int slide, const Diagram& diagram) const;
    /// Errors and warnings about a slide's text, at their places in its file.
    std::string report(int index, const Diagnostics& diagnostics) const;

    // Each of these takes a text for every slide.
    /// A file with those that differ written into their fences, and all else as it was. Throws Failure if it is a
    /// chart or a picture.
    std::string rewritten(int file, const Strings& texts) const;
    /// The one Markdown file, or else all slides as a new one.
    std::string asMarkdown(const Strings& texts) const;
};

/// Whether a text has fenced diagrams, and does not read as one diagram.
bool isDeck(const std::string& text);

/// Throws Failure if the files hold no diagram.
Deck deckOf(std::vector<Source> files);

} // namespace lightcone
