#pragma once

#include "core/lab/document/document.h"

#include <ostream>

// What `analyze`, `lattice` and `relate` print.

namespace lightcone {

struct AnalyzeOptions {
    bool pairs = false;
    bool summary = false;
    bool outcomes = false;
};

void analysisAsJson(std::ostream& out, const Document& document, const AnalyzeOptions& options);
void analysisAsTables(std::ostream& out, const Document& document, const AnalyzeOptions& options);

class JsonWriter;
/// The keys of the object `protocol`.
void protocolAsJson(JsonWriter& json, const Diagram& diagram);
void protocolAsText(std::ostream& out, const Diagram& diagram);

struct LatticeOptions {
    bool list = false;
    double effort = 1;
    std::optional<std::vector<EventId>> order; ///< to be checked
};

void latticeAsJson(std::ostream& out, const Document& document, const LatticeOptions& options);
void latticeAsText(std::ostream& out, const Document& document, const LatticeOptions& options);

void relationAsJson(std::ostream& out, const Document& document, EventId a, EventId b);
void relationAsText(std::ostream& out, const Document& document, EventId a, EventId b);

} // namespace lightcone
