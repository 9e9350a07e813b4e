#pragma once

#include "core/text/resolved_text.h"
#include "core/theory/analysis/analysis.h"

#include <memory>

namespace lightcone {

/// A text and all that follows from it. With errors, only the text, its syntax and the diagnostics can be trusted.
struct Document : ResolvedText {
    explicit Document(std::string unread = {}) { text = std::move(unread); }

    Analysis analysis;
    bool ordered = false; ///< the diagram has its order and times
    bool analysed = false;
};
using DocumentPtr = std::shared_ptr<const Document>;

/// Reads, checks and analyses a text in UTF-8. One pass reports every independent error.
Document readDocument(std::string text, Purpose purpose = Purpose::Editing);

/// The first half of `readDocument`: the diagram with its order and times, but no analysis.
Document resolveDocument(std::string text, Purpose purpose = Purpose::Editing);
/// The second half.
void completeDocument(Document& document);

/// What a simulation starts from: the processes, the faults, and any events that are drawn.
Diagram settingOf(const Document& document);

/// The words that bring a subject about. Empty for what is not written, such as a free marker.
Span spanOf(const Document& document, Subject subject);
/// False for what a protocol has made, and for what else follows from the text without standing in it.
bool isWritten(const Document& document, Subject subject);
/// What the text is about at an offset.
Subject subjectAt(const Document& document, int offset);
/// The start, or the pin, that a recording or a marker is written as. A place of -1 if there is none.
Place placeOf(const Document& document, Subject subject);

} // namespace lightcone
