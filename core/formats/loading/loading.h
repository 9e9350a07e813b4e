#pragma once

#include "core/formats/decks/deck.h"
#include "core/formats/files/files.h"
#include "core/formats/importers/encoding.h"
#include "core/formats/logs/log_text.h"
#include "core/model/failure.h"

namespace lightcone {

/// `-` is standard input. With `asLog`, any text counts as a log. Throws Failure, also for a file of another kind.
Source readSource(const Files& files, const std::string& path, bool asLog = false, const std::string& encoding = {});
/// Several files must all be logs. Throws BadOption if they are not.
std::vector<Source> readSources(const Files& files, const Strings& paths, const ReadOptions& options = {});

/// Whether they are to be opened as a deck: a folder, or several files of which one is no log.
bool namesDeck(const Files& files, const Strings& paths, const ReadOptions& options = {});
/// Of a folder it takes the diagrams, the charts and the Markdown, in the order of their names, with 2 before 10.
Deck readDeck(const Files& files, const Strings& paths, const std::string& encoding = {});

/// A diagram in Lightcone's own format, and what there is to say about where it came from.
struct Loaded {
    Decoded content;
    bool ok = true;     ///< if not, the import failed, and there is no content
    std::string report; ///< errors and warnings, with their places in the original files
    Strings remarks;    ///< how the files were read
    Strings executions; ///< the titles of those that could have been chosen, some perhaps empty
    /// Of a slide: words diagnostics about the content at their places in the file.
    std::function<std::string(const Diagnostics&)> locate;
};

/// Throws Failure.
Loaded load(const std::vector<Source>& sources, const ReadOptions& options = {});

/// That slide, counted from 1, or with 0 the first.
Loaded loadSlide(Deck deck, int wanted);
/// Says that a file's encoding was guessed. Empty if it was not.
std::string remarkOnEncoding(const std::string& name, const Encoding& encoding);

/// The text of a file that is known to be in Lightcone's own format. Throws Failure.
Decoded loadText(const Files& files, const std::string& path, const std::string& encoding = {});

/// The warnings and errors of an import without their excerpts, and then its remarks.
Strings summaryOf(const Loaded& loaded);

} // namespace lightcone
