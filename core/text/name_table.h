#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace lightcone {

/// One set of names, such as those of the events. It is one flat table, because with a million names a map of nodes
/// takes a third of the time of reading.
class Names {
public:
    void reserve(int count);
    /// Returns the id that has the name: `id`, unless it was taken.
    int declare(std::string_view name, int id);
    /// The id, or -1.
    int find(std::string_view name) const;
    /// The one declared name that differs in letter case alone, if there is exactly one.
    const std::string* inOtherCase(const std::string& name);
    std::optional<std::string> nearest(const std::string& name) const;

private:
    struct Slot {
        int id = -1;
        std::uint32_t hash = 0;
        std::uint32_t begin = 0; ///< in `letters_`
        std::uint32_t size = 0;
    };

    std::string_view nameIn(const Slot& slot) const { return {letters_.data() + slot.begin, slot.size}; }
    /// The slot that holds the name, or else the free one that it would take.
    std::size_t slotOf(std::string_view name, std::uint32_t hash) const;

    std::vector<Slot> slots_ = std::vector<Slot>(8);
    int count_ = 0;
    std::string letters_;
    std::unordered_map<std::string, std::string> byFolded_; ///< empty where several names fold alike
};

} // namespace lightcone
