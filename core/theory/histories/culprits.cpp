// A part of a history shows a fault only if the whole has it too. So a result is first ignored, and a write goes only
// once nothing that is left can have read it.

#include "core/theory/histories/culprits.h"

#include "core/theory/histories/recent_past.h"

#include <algorithm>

namespace lightcone {

namespace {

using Link = Culprits::Link;
using Indexes = std::vector<int>;

class Shrinker {
public:
    Shrinker(Model model, Objects& objects, Calls calls, Budget& budget)
        : model_(model), realTime_(model == Model::Linearizable || model == Model::Regular), objects_(objects),
          calls_(std::move(calls)), budget_(budget) {}

    Calls shrink(OperationId fault) {
        Indexes observers;
        Indexes kept;
        for (int index = 0; index < std::ssize(calls_); ++index)
            if (calls_[index].observes()) (calls_[index].id == fault ? kept : observers).push_back(index);
        std::ranges::stable_sort(observers, std::greater(), [&](int index) { return calls_[index].until; });
        if (model_ == Model::Regular) observers.clear();

        // Most faults take three results at most. Of a long history, those just before the fault are tried.
        std::optional<Calls> best;
        const auto consider = [&](const Indexes& chosen) {
            if ((best && best->size() <= chosen.size()) || !fails(partFor(chosen, {}))) return;
            if (Calls part = withFewestWrites(chosen); !best || part.size() < best->size()) best = std::move(part);
        };
        const int nearest = std::min<int>(std::ssize(observers), 14);
        const auto extend = [&](const auto& again, Indexes chosen, int from, std::size_t size) -> void {
            if (chosen.size() == size) return consider(chosen);
            chosen.emplace_back();
            for (int next = from; next < nearest; ++next) {
                chosen.back() = observers[next];
                again(again, chosen, next + 1, size);
            }
        };
        for (std::size_t size = 1; size <= 3 && (!best || best->size() > size + 1); ++size)
            extend(extend, kept, 0, size);
        if (best) return *best;
        std::ranges::reverse(observers);
        reduce(observers, [&](Indexes chosen) {
            chosen.insert(chosen.end(), kept.begin(), kept.end());
            return fails(partFor(chosen, {}));
        });
        kept.insert(kept.end(), observers.begin(), observers.end());
        return withFewestWrites(kept);
    }

private:
    /// Takes out halves, quarters and so on, for as long as the rest is enough.
    template <class Enough> void reduce(Indexes& items, Enough enough) {
        for (auto length = std::ssize(items); length > 0; length = length == 1 ? 0 : (length + 1) / 2)
            for (std::ptrdiff_t at = 0; at < std::ssize(items) && budget_.spend(0);) {
                Indexes rest = items;
                rest.erase(rest.begin() + at, rest.begin() + std::min(at + length, std::ssize(items)));
                if (enough(rest)) items = std::move(rest);
                else at += length;
            }
    }

    bool fails(const Calls& part) { return ruleOn(model_, objects_, part, budget_).holds == false; }

    /// Whether the state that an observer finds can be the work of another call.
    bool mayFeed(const Call& source, const Call& observer, double overwrittenBefore) const {
        if (source.key != observer.key || source.id == observer.id) return false;
        if (objects_.isQueue(source.key))
            return source.value == observer.value || (source.pending && source.kind == Operation::Kind::Dequeue) ||
                   (objects_.isNil(observer.value) && source.kind == Operation::Kind::Dequeue);
        if (!source.sets() && source.kind != Operation::Kind::Append) return false;
        if (realTime_ && !source.pending && source.until < overwrittenBefore) return false;
        if (realTime_ && precedes(observer, source)) return false;
        if (observer.needs() < 0) return true;
        return objects_.isPlain(source.key)
                   ? source.value == observer.needs()
                   : objects_.textOf(observer.needs()).find(objects_.textOf(source.value)) != std::string::npos;
    }

    const Indexes& feedersOf(int index) {
        const auto [entry, fresh] = feeders_.try_emplace(index);
        if (!fresh) return entry->second;
        const Call& observer = calls_[index];
        double overwrittenBefore = -Operation::never;
        for (const Call& call : calls_)
            if (call.key == observer.key && call.sets() && !call.pending && call.until < observer.from)
                overwrittenBefore = std::max(overwrittenBefore, call.from);
        int stale = -1;
        for (int source = 0; source < std::ssize(calls_); ++source)
            if (mayFeed(calls_[source], observer, overwrittenBefore)) entry->second.push_back(source);
            else if (mayFeed(calls_[source], observer, -Operation::never) &&
                     (stale < 0 || calls_[stale].until < calls_[source].until))
                stale = source;
        // If all are certain to be overwritten, the last stays, as it shows where the value is from.
        if (entry->second.empty() && stale >= 0) entry->second.push_back(stale);
        budget_.spend(20 * std::ssize(calls_));
        return entry->second;
    }

    /// Those observers with their results, their feeders, and all that changes a state or else just the `others`.
    Calls partFor(const Indexes& observers, const std::optional<Indexes>& others) {
        enum Part : char { Out, Blind, Whole };
        std::vector<Part> parts(calls_.size(), others ? Out : Blind);
        for (const int index : others.value_or(Indexes())) parts[index] = Blind;
        for (const int index : others ? observers : Indexes())
            for (const int feeder : feedersOf(index)) parts[feeder] = Blind;
        for (const int index : observers) parts[index] = Whole;
        Calls part;
        for (std::size_t index = 0; index < calls_.size(); ++index) {
            Call call = calls_[index];
            // The items of a queue are taken out only together with their dequeues.
            if (objects_.isQueue(call.key)) {
                if (!others || parts[index] != Out || !isRemovable(call, parts)) part.push_back(call);
                continue;
            }
            if (parts[index] == Blind && call.sets()) call.kind = Operation::Kind::Write;
            if (parts[index] == Whole || (parts[index] == Blind && !call.observes())) part.push_back(call);
        }
        budget_.spend(10 * std::ssize(calls_));
        return part;
    }

    template <class Parts> bool isRemovable(const Call& item, const Parts& parts) {
        budget_.spend(3 * std::ssize(calls_));
        for (std::size_t index = 0; index < calls_.size(); ++index) {
            const Call& other = calls_[index];
            if (other.key != item.key) continue;
            if (other.kind == Operation::Kind::Dequeue ? other.pending : objects_.isNil(other.value)) return false;
            if (other.value == item.value && parts[index] != 0 && !objects_.isNil(item.value)) return false;
        }
        return true;
    }

    Calls withFewestWrites(const Indexes& observers) {
        Indexes others;
        for (int index = 0; index < std::ssize(calls_); ++index)
            if (!calls_[index].observes() || calls_[index].sets() || objects_.isQueue(calls_[index].key))
                others.push_back(index);
        std::ranges::stable_sort(others, {}, [&](int index) { return calls_[index].from; });
        reduce(others, [&](const Indexes& rest) { return fails(partFor(observers, rest)); });
        return partFor(observers, others);
    }

    Model model_;
    bool realTime_;
    Objects& objects_;
    Calls calls_;
    Budget& budget_;
    std::map<int, Indexes> feeders_;
};

/// Why each of a few calls must come before another, where every value that is read has one source.
class Reasons {
public:
    Reasons(Model model, const Objects& objects, const Calls& calls)
        : model_(model), objects_(objects), calls_(calls) {}

    /// The one write that an observer can have read, `start`, or `unclear`.
    int sourceOf(int index) const {
        const Call& observer = calls_[index];
        if (observer.needs() < 0 || !objects_.isPlain(observer.key)) return unclear;
        int source = observer.needs() == objects_.start(observer.key) ? start : unclear;
        for (int write = 0; write < std::ssize(calls_); ++write)
            if (write != index && calls_[write].sets() && calls_[write].value == observer.needs() &&
                std::exchange(source, write) != unclear)
                return unclear;
        return source;
    }

    std::vector<Link> shortestCycle() const {
        std::vector<Link> path;
        for (std::size_t length = 2; length <= 6; ++length)
            for (int first = 0; first < std::ssize(calls_); ++first)
                if (closes(first, first, length, path)) return path;
        return {};
    }

    std::vector<Link> clash() const {
        const auto blockOf = [&](int index) {
            return calls_[index].observes() ? sourceOf(index) : calls_[index].pending ? unclear : index;
        };
        std::map<std::pair<int, int>, Link> before;
        for (int a = 0; a < std::ssize(calls_); ++a)
            for (int b = 0; b < std::ssize(calls_); ++b) {
                const std::pair blocks(blockOf(a), blockOf(b));
                const std::optional<Link> link = order(a, b);
                if (!link || blocks.first < 0 || blocks.second < 0 || blocks.first == blocks.second ||
                    calls_[a].key != calls_[b].key || calls_[a].kind == Operation::Kind::Swap ||
                    calls_[b].kind == Operation::Kind::Swap || !objects_.isPlain(calls_[a].key))
                    continue;
                if (const auto other = before.find({blocks.second, blocks.first}); other != before.end())
                    return {other->second, *link};
                before.emplace(blocks, *link);
            }
        return {};
    }

private:
    static constexpr int start = -1;
    static constexpr int unclear = -2;

    std::optional<Link> order(int a, int b) const {
        if (!precedes(calls_[a], calls_[b], model_ == Model::Linearizable || model_ == Model::Regular))
            return std::nullopt;
        return Link{calls_[a].process == calls_[b].process ? Link::Kind::Process : Link::Kind::Time, calls_[a].id,
                    calls_[b].id};
    }

    std::optional<Link> link(int a, int b) const {
        if (const auto ordered = order(a, b)) return ordered;
        if (sourceOf(b) == a) return Link{Link::Kind::Source, calls_[a].id, calls_[b].id};
        const int source = sourceOf(a);
        const bool overwrites = a != b && source != b && calls_[b].sets() && calls_[b].key == calls_[a].key &&
                                (source == start || (source >= 0 && (order(source, b) || sourceOf(b) == source)));
        return overwrites ? std::optional(Link{Link::Kind::Overwrite, calls_[a].id, calls_[b].id}) : std::nullopt;
    }

    /// A pending call need not take effect, unless it is read. Causal memory has an order for each reader.
    bool closes(int first, int at, std::size_t left, std::vector<Link>& path) const {
        if (left == 0) return at == first && path.back().kind == Link::Kind::Overwrite;
        for (int next = 0; next < std::ssize(calls_); ++next) {
            const std::optional<Link> step = link(at, next);
            if (!step || (left > 1 && next == first) ||
                (model_ == Model::Causal && left > 1 && step->kind == Link::Kind::Overwrite))
                continue;
            path.push_back(*step);
            if (closes(first, next, left - 1, path)) return true;
            path.pop_back();
        }
        return false;
    }

    Model model_;
    const Objects& objects_;
    const Calls& calls_;
};

} // namespace

Culprits findCulprits(Model model, Objects& objects, const Calls& calls, OperationId fault, Budget& budget) {
    Calls suspects = calls;
    if (const auto last = std::ranges::find(calls, fault, &Call::id); last != calls.end())
        for (Calls& part : independentParts(objects, model == Model::Linearizable ? historyUpTo(calls, *last) : calls))
            if (std::ranges::count(part, fault, &Call::id) > 0) suspects = std::move(part);
    if (model == Model::Linearizable && fault && suspects.size() > 300)
        if (Calls stretch = failingStretch(objects, suspects, *std::ranges::find(suspects, fault, &Call::id), budget);
            !stretch.empty())
            suspects = std::move(stretch);
    const Calls few = Shrinker(model, objects, std::move(suspects), budget).shrink(fault);
    Culprits culprits;
    for (const Call& call : few) culprits.operations.push_back(call.id);

    if (const Call& only = few.front(); few.size() == 1 && (only.kind == Operation::Kind::Dequeue ||
                                                            (only.needs() >= 0 && objects.isPlain(only.key)))) {
        const int value = only.kind == Operation::Kind::Dequeue ? only.value : only.needs();
        const auto writes = [&](const Call& call) {
            return call.value == value && call.id != only.id && (call.sets() || call.kind == Operation::Kind::Enqueue);
        };
        culprits.neverWritten = std::ranges::none_of(calls, writes);
        if (std::ranges::all_of(calls, [&](const Call& call) { return !writes(call) || precedes(only, call); })) {
            culprits.unfed = only.id;
            return culprits;
        }
    }
    if (few.size() > 8) return culprits;
    const Reasons reasons(model, objects, few);
    culprits.cycle = reasons.shortestCycle();
    if (culprits.cycle.empty() && model != Model::Causal) culprits.clash = reasons.clash();
    return culprits;
}

} // namespace lightcone
