#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lightcone {

/// Finds, among the words it is shown, the one that a misspelt word was most likely meant to be.
class Suggestion {
public:
    explicit Suggestion(std::string_view misspelt);
    void consider(std::string_view word);
    /// The first of the nearest words, if it is close: one slip in every three characters at most.
    const std::optional<std::string>& best() const { return best_; }

private:
    std::u32string misspelt_;
    std::size_t tooFar_;
    std::optional<std::string> best_;
};

} // namespace lightcone
