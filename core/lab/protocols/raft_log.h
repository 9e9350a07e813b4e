#pragma once

#include "core/lab/protocols/member.h"

namespace lightcone {

struct LogEntry {
    int term = 0;
    int value = noValue; ///< one that a process starts with has none

    bool operator==(const LogEntry&) const = default;
    auto tie() const { return std::tie(term, value); }
};

/// Its first entry has the index 1.
struct RaftLog : std::vector<LogEntry> {
    int lastIndex() const { return static_cast<int>(size()); }
    /// 0 if there is no such entry.
    int termAt(int index) const { return index >= 1 && index <= lastIndex() ? (*this)[index - 1].term : 0; }
    int lastTerm() const { return termAt(lastIndex()); }
};

/// The log that a variable such as `terms="1 1 2"` gives. None unless those are whole numbers from 1 that never fall.
std::optional<RaftLog> logOfTerms(const Value* terms);

} // namespace lightcone
