#include "core/theory/lattice/counting.h"

#include "core/theory/lattice/levels.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/pending/disjoint_sets.hpp>

namespace lightcone {
namespace {

using Count = boost::multiprecision::cpp_int;
using Members = std::vector<ProcessId>;

/// Groups of processes that exchange no messages with each other. The lattice is the product of theirs.
std::vector<Members> independentGroups(const Diagram& diagram) {
    boost::disjoint_sets_with_storage<> sets(diagram.processes.size());
    for (const MessageId m : diagram.messages.ids())
        if (diagram.messages[m].receive) sets.union_set(diagram.senderOf(m).value, diagram.messages[m].receiver.value);
    std::map<std::size_t, Members> byLeader;
    for (const ProcessId p : diagram.processes.ids()) byLeader[sets.find_set(p.value)].push_back(p);
    std::vector<Members> groups;
    groups.reserve(byLeader.size());
    for (auto& entry : byLeader) groups.push_back(std::move(entry.second));
    return groups;
}

std::int64_t eventsOf(const Diagram& diagram, const Members& members) {
    std::int64_t events = 0;
    for (const ProcessId p : members) events += diagram.processes[p].events.size();
    return events;
}

/// A rendezvous is one step.
std::int64_t stepsOf(const Diagram& diagram, const Members& members) {
    std::int64_t joint = 0;
    for (const ProcessId p : diagram.partners.empty() ? std::span<const ProcessId>() : members)
        for (const EventId e : diagram.processes[p].events) joint += diagram.partnerOf(e) ? 1 : 0;
    return eventsOf(diagram, members) - joint / 2;
}

/// Chooses each process's part of a cut in turn. Every choice narrows the range of those still to come: at least what
/// it knows of, and at most what knows no more of it. No range ever becomes empty, so no step is wasted.
class CutWalk {
public:
    struct Range {
        int least = 0;
        int most = 0;
    };

    static bool fits(const Diagram& diagram, const Members& members) {
        return (eventsOf(diagram, members) + 2 * std::ssize(members)) * std::ssize(members) * 8 <= 2 * Budget::memory;
    }

    CutWalk(const Diagram& diagram, const VectorClocks& vectors, const Members& members)
        : width_(members.size()), ranges_(width_ * width_) {
        allowed_.resize((eventsOf(diagram, members) + width_) * width_);
        for (std::size_t start = 0, j = 0; j < width_; ++j) {
            const ProcessId p = members[j];
            const int events = diagram.processes[p].events.size();
            ranges_[j].most = events;
            starts_.push_back(start);
            for (int count = 0; count <= events; ++count, start += width_) {
                for (std::size_t k = j + 1; k < width_; ++k) {
                    Range range = count > 0 ? allowed_[start - width_ + k] : Range();
                    if (count > 0) range.least = vectors.entry(diagram.eventAt(p, count), members[k]);
                    const IdRange<EventId> others = diagram.processes[members[k]].events;
                    while (range.most < others.size() && vectors.entry(others.first + range.most, p) <= count)
                        ++range.most;
                    allowed_[start + k] = range;
                }
            }
        }
    }

    /// Calls `visit(cut, range, steps)` for each choice of all but the last process, with the range that is left to
    /// that one. False if `visit` has returned false.
    template <class Visit> bool run(Visit visit) {
        std::vector<int> cut(width_);
        std::int64_t steps = 0;
        for (std::size_t depth = 0;;) {
            const Range* now = &ranges_[depth * width_];
            if (depth + 1 < width_ && cut[depth] <= now[depth].most) {
                const Range* allowed = &allowed_[starts_[depth] + cut[depth] * width_];
                Range* next = &ranges_[++depth * width_];
                for (std::size_t k = depth; k < width_; ++k)
                    next[k] = {std::max(now[k].least, allowed[k].least), std::min(now[k].most, allowed[k].most)};
                cut[depth] = next[depth].least;
                steps += 7 + static_cast<std::int64_t>(width_ - depth);
                continue;
            }
            if (depth + 1 == width_ && !visit(cut, now[depth], std::exchange(steps, 0))) return false;
            if (depth == 0) return true;
            ++cut[--depth];
        }
    }

private:
    std::size_t width_;
    std::vector<std::size_t> starts_;
    std::vector<Range> allowed_; ///< for each local state, the range that it leaves to each later process
    std::vector<Range> ranges_;  ///< for each depth, the same under all choices so far
};

std::int64_t sizeOf(const Count& count) {
    return count.backend().size();
}

/// The runs to a cut are the sum of those to the cuts below it.
std::optional<Count> runsOf(const Diagram& diagram, const Members& members, Budget& budget) {
    std::vector<Count> runs{1};
    Levels levels(diagram, members);
    for (std::int64_t left = members.size() > 1 ? stepsOf(diagram, members) : 0; left > 0; --left) {
        std::vector<Count> next;
        const auto add = [&](int from, int to) {
            if (to == std::ssize(next)) next.emplace_back();
            next[to] += runs[from];
            budget.spend(20 + 2 * sizeOf(runs[from]));
        };
        if (!levels.climb(budget, add) || std::ssize(next) * (32 + 8 * sizeOf(next.back())) > Budget::memory / 2)
            return std::nullopt;
        runs = std::move(next);
    }
    return runs.front();
}

} // namespace

CutCount countCuts(const Diagram& diagram, const VectorClocks& vectors, Budget& budget,
                   const std::function<void(const CutCount&)>& progress) {
    Count product = 1;
    bool exact = true;
    for (const Members& members : independentGroups(diagram)) {
        // Any one run passes through this many cuts.
        const std::int64_t least = stepsOf(diagram, members) + 1;
        std::int64_t cuts = 0;
        std::uint32_t visits = 0;
        const auto count = [&](const std::vector<int>&, CutWalk::Range last, std::int64_t steps) {
            cuts += last.most - last.least + 1;
            if (++visits % (1 << 22) == 0 && progress) progress({Count(product * cuts).str()});
            return budget.spend(steps);
        };
        if (members.size() > 1)
            exact = CutWalk::fits(diagram, members) && budget.spend(3 * least * std::ssize(members)) &&
                    CutWalk(diagram, vectors, members).run(count) && exact;
        product *= std::max(cuts, least);
    }
    return {product.str(), exact};
}

bool forEachCut(const Diagram& diagram, const VectorClocks& vectors, const std::function<bool(CutView)>& visit) {
    Members all;
    for (const ProcessId p : diagram.processes.ids()) all.push_back(p);
    if (all.empty()) return visit({});
    return CutWalk::fits(diagram, all) &&
           CutWalk(diagram, vectors, all).run([&](std::vector<int>& cut, CutWalk::Range last, std::int64_t) {
               for (cut.back() = last.least; cut.back() <= last.most; ++cut.back())
                   if (!visit(cut)) return false;
               return true;
           });
}

std::optional<std::string> countRuns(const Diagram& diagram, Budget& budget) {
    Count total = 1;
    std::int64_t before = 0;
    for (const Members& members : independentGroups(diagram)) {
        const std::optional<Count> own = runsOf(diagram, members, budget);
        if (!own || !budget.spend(sizeOf(total) * sizeOf(*own))) return std::nullopt;
        total *= *own;
        // The ways to interleave this group's events with the earlier ones are a binomial coefficient.
        const std::int64_t events = stepsOf(diagram, members);
        for (std::int64_t i = 1; i <= std::min(before, events); ++i) {
            total = total * (std::max(before, events) + i) / i;
            if (!budget.spend(40 * sizeOf(total))) return std::nullopt;
        }
        before += events;
    }
    // Writing the digits takes quadratic time.
    return budget.spend(15 * sizeOf(total) * sizeOf(total)) ? std::optional(total.str()) : std::nullopt;
}

} // namespace lightcone
