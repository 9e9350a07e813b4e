#include "core/theory/histories/causal_memory.h"

#include <algorithm>

namespace lightcone {

namespace {

/// Ties each read to a write of its value, or to the start, in every way until one works. A tie only adds to what the
/// orders must keep, so a choice that fails before all are made is given up.
class CausalSearch {
public:
    CausalSearch(Objects& objects, const Calls& calls, Budget& budget)
        : objects_(objects), calls_(calls), budget_(budget), ties_(calls.size(), -1) {
        for (int index = 0; index < std::ssize(calls); ++index) {
            if (index == 0 || calls[index - 1].process != calls[index].process) firsts_.push_back(index);
            lines_.push_back(static_cast<int>(firsts_.size()) - 1);
        }
        firsts_.push_back(static_cast<int>(calls.size()));
    }

    std::optional<bool> run() {
        if (std::ssize(calls_) * std::ssize(firsts_) * 8 > Budget::memory) return std::nullopt;
        std::map<int, std::vector<int>> writes;
        for (int index = 0; index < std::ssize(calls_); ++index) {
            if (calls_[index].kind != Operation::Kind::Write) continue;
            // Of a process's writes of one value, a tie to the first asks least of the orders.
            std::vector<int>& sources = writes[calls_[index].value];
            if (sources.empty() || lines_[sources.back()] != lines_[index]) sources.push_back(index);
        }
        for (int index = 0; index < std::ssize(calls_); ++index) {
            const Call& read = calls_[index];
            // The start asks least of the orders, and those are legal by value.
            if (read.kind != Operation::Kind::Read || read.value == objects_.start(read.key)) continue;
            const std::vector<int>& sources = writes[read.value];
            if (sources.empty()) return false;
            if (sources.size() == 1) ties_[index] = sources[0];
            else open_.emplace_back(index, &sources);
        }
        constexpr std::size_t deepest = 2000;
        const bool found = open_.size() <= deepest && tie(0);
        return found || (budget_.spend(0) && !gaveUp_ && open_.size() <= deepest) ? std::optional(found) : std::nullopt;
    }

private:
    bool tie(std::size_t next) {
        if (!findPasts()) return false;
        for (int line = 0; line + 1 < std::ssize(firsts_); ++line)
            if (!hasOrder(line)) return false;
        // A read that follows a write of its value already has a tie that asks nothing.
        const auto isFed = [&](int read, const std::vector<int>& writes) {
            return std::ranges::any_of(writes, [&](int write) { return pasts_[read][lines_[write]] >= write; });
        };
        while (next < open_.size() && isFed(open_[next].first, *open_[next].second)) ++next;
        if (next == open_.size()) return true;
        const int read = open_[next].first;
        for (const int write : *open_[next].second) {
            ties_[read] = write;
            if (tie(next + 1)) return true;
        }
        ties_[read] = -1;
        return false;
    }

    /// For each call and each process, the last call that must come before it. False if there is a cycle.
    bool findPasts() {
        const std::size_t width = firsts_.size() - 1;
        pasts_.assign(calls_.size(), {});
        std::vector<int> next = firsts_;
        for (bool moved = true; std::exchange(moved, false) && budget_.spend(10 * std::ssize(firsts_));)
            for (std::size_t line = 0; line < width; ++line)
                for (int& index = next[line];
                     index < firsts_[line + 1] && (ties_[index] < 0 || !pasts_[ties_[index]].empty());
                     ++index, moved = true) {
                    std::vector<int> past(width, -1);
                    for (const int earlier : {index > firsts_[line] ? index - 1 : -1, ties_[index]}) {
                        if (earlier < 0) continue;
                        std::ranges::transform(past, pasts_[earlier], past.begin(), std::ranges::max);
                        past[lines_[earlier]] = std::max(past[lines_[earlier]], earlier);
                    }
                    pasts_[index] = std::move(past);
                }
        return budget_.spend(60 * std::ssize(calls_)) && std::ranges::none_of(pasts_, &std::vector<int>::empty);
    }

    /// Whether a process has a legal order of its own calls and the writes. Those that none of its calls needs can
    /// come last, and are left out.
    bool hasOrder(int line) {
        std::set<int> read;
        std::vector<int> needed = pasts_[firsts_[line + 1] - 1];
        needed[line] = firsts_[line + 1] - 1;
        for (int index = firsts_[line]; index < firsts_[line + 1]; ++index)
            if (calls_[index].kind == Operation::Kind::Read) read.insert(calls_[index].value);
        if (read.empty()) return true;
        for (int index = 0; index < std::ssize(calls_); ++index) {
            if (calls_[index].kind != Operation::Kind::Write || !read.contains(calls_[index].value)) continue;
            std::ranges::transform(needed, pasts_[index], needed.begin(), std::ranges::max);
            needed[lines_[index]] = std::max(needed[lines_[index]], index);
        }
        Calls seen;
        std::vector<int> origins;
        // Its number in `seen`, or that of the last one before it on its process that is there.
        std::vector<int> numbers(calls_.size(), -1);
        for (int index = 0; index < std::ssize(calls_); ++index) {
            if (index > firsts_[lines_[index]]) numbers[index] = numbers[index - 1];
            if (index > needed[lines_[index]] ||
                (lines_[index] != line && calls_[index].kind != Operation::Kind::Write))
                continue;
            numbers[index] = static_cast<int>(seen.size());
            seen.push_back(calls_[origins.emplace_back(index)]);
        }
        OrderRules rules;
        for (const int origin : origins) {
            std::vector<int>& after = rules.after.emplace_back();
            for (const int earlier : pasts_[origin])
                if (earlier >= 0 && numbers[earlier] >= 0) after.push_back(numbers[earlier]);
        }
        const std::optional<bool> exists = findOrder(objects_, seen, rules, budget_).exists;
        gaveUp_ = gaveUp_ || !exists;
        return exists == true;
    }

    Objects& objects_;
    const Calls& calls_;
    Budget& budget_;
    std::vector<int> lines_;  ///< of each call, the number of its process among those that have any
    std::vector<int> firsts_; ///< where each of those starts, and the end
    std::vector<int> ties_;
    std::vector<std::pair<int, const std::vector<int>*>> open_; ///< reads that have a choice of writes
    std::vector<std::vector<int>> pasts_;
    bool gaveUp_ = false;
};

} // namespace

std::optional<bool> isCausal(Objects& objects, const Calls& calls, Budget& budget) {
    return CausalSearch(objects, calls, budget).run();
}

} // namespace lightcone
