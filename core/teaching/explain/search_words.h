#pragma once

#include "core/lab/search/search.h"

namespace lightcone {

/// What a search has come to, with the statements that it has written.
Strings describeSearch(const Diagram& diagram, const SearchOptions& options, const SearchResult& result);

} // namespace lightcone
