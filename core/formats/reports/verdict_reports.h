#pragma once

#include "core/formats/reports/reports.h"

// What `consistency` and `compare` print, and the verdicts in `analyze`.

namespace lightcone {

/// The keys of the object.
void consistencyAsJson(JsonWriter& json, const Diagram& diagram, const Consistency& consistency);
void consistencyAsText(std::ostream& out, const Diagram& diagram, const Consistency& consistency);

void comparisonAsJson(std::ostream& out, const Diagram& first, const Diagram& second);
void comparisonAsText(std::ostream& out, const Diagram& first, const Diagram& second);

/// The keys `synchronous`, `crown` and `broadcasts`.
void verdictsAsJson(JsonWriter& json, const Document& document, const AnalyzeOptions& options);
/// The keys `outcomes` and `outcomes_in_time`.
void outcomesAsJson(JsonWriter& json, const Document& document, SnapshotId snapshot);
void verdictsAsText(std::ostream& out, const Document& document, const AnalyzeOptions& options);

} // namespace lightcone
