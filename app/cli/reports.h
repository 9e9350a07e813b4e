#pragma once

#include "core/text/document.h"

#include <ostream>

// What `analyze` and `relate` print.

namespace lightcone::app {

struct AnalyzeOptions {
    bool pairs = false;
    bool summary = false;
};

void analysisAsJson(std::ostream& out, const Document& document, const AnalyzeOptions& options);
void analysisAsTables(std::ostream& out, const Document& document, const AnalyzeOptions& options);

void relationAsJson(std::ostream& out, const Document& document, EventId a, EventId b);
void relationAsText(std::ostream& out, const Document& document, EventId a, EventId b);

} // namespace lightcone::app
