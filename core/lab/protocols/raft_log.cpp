#include "core/lab/protocols/raft_log.h"

#include <algorithm>
#include <charconv>

namespace lightcone {

std::optional<RaftLog> logOfTerms(const Value* terms) {
    const std::string text = terms ? valueText(*terms) : "";
    RaftLog log;
    for (std::size_t at = text.find_first_not_of(" ,"); at != std::string::npos;
         at = text.find_first_not_of(" ,", at)) {
        int term = 0;
        const auto [end, error] = std::from_chars(text.data() + at, text.data() + text.size(), term);
        if (error != std::errc() || term < std::max(1, log.lastTerm()) || term > limits::term) return std::nullopt;
        log.push_back({term});
        at = end - text.data();
    }
    return log;
}

} // namespace lightcone
