// The search takes one call after another, and undoes its choices when it is stuck. Five things keep it small:
// - A call that changes nothing is taken as soon as it is legal, with no alternative.
// - Values that nothing reads are one value.
// - Pending calls that do the same are interchangeable, so only the first is tried.
// - A pending call is taken only just before one that can see its effect.
// - A state that has failed fails also with more pending calls used up.

#include "core/theory/histories/order_search.h"

#include "core/theory/histories/recent_past.h"

#include <algorithm>
#include <numeric>

namespace lightcone {

namespace {

/// 128 bits that stand for the calls that are done and the state of each object. Two that differ are alike with a
/// chance of 2^-128.
struct Fingerprint {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    void flip(std::uint64_t kind, std::uint64_t what, std::uint64_t value = 0) {
        const auto mixed = [](std::uint64_t bits) {
            bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
            bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
            return bits ^ bits >> 31;
        };
        const std::uint64_t bits = (what << 2 | kind) << 32 | value;
        low ^= mixed(bits + 0x9e3779b97f4a7c15);
        high ^= mixed(~bits * 0xd1342543de82ef95);
    }
    bool operator==(const Fingerprint&) const = default;
};

class OrderSearch {
public:
    OrderSearch(Objects& objects, std::span<const Call> calls, const OrderRules& rules, Budget& budget)
        : objects_(objects), calls_(calls), rules_(rules), budget_(budget), end_(static_cast<int>(calls.size())),
          nodes_(calls.size() + 1) {
        numberLocally();
        listCalls();
    }

    FoundOrder run() {
        for (Choice from{}; due_ < std::ssize(byReturn_);) {
            if (!budget_.spend(35) || overflows()) return {};
            if (rules_.realTime && rules_.whole && ++stalled_ == 50'000 + end_ / 4 &&
                !failingStretch(objects_, calls_, calls_[byReturn_[deepest_]], budget_).empty())
                return {false, {}, byReturn_[deepest_]};
            if (advance(from)) {
                from = {};
                continue;
            }
            do {
                if (path_.empty()) return {false, {}, byReturn_[deepest_]};
                from = path_.back().choice;
                undo();
            } while (from.forced);
        }
        FoundOrder found{true};
        for (const Taken& taken : path_) found.order.push_back(taken.choice.call);
        return found;
    }

private:
    static constexpr int anyKey = -1;

    struct Node {
        int next = 0; ///< in the list of returned calls that are still to be taken
        int previous = 0;
        int object = 0;
        int needs = -1; ///< the counts of the value that it must find, and of the one that it leaves
        int sets = -1;
        bool done = false;
    };
    struct Object {
        int key = 0;
        int state = 0;
        int counts = -1;   ///< of that state
        int observers = 0; ///< still to be taken
    };
    /// Of the calls still to be taken.
    struct Counts {
        int needing = 0;
        int setting = 0;
    };
    struct Choice {
        int call = -1;
        int kin = -1; ///< for a pending call, the number of its kind
        bool forced = false;
    };
    struct Taken {
        Choice choice;
        Object before;
        int due = 0;
        int focus = anyKey;
    };
    /// A pending call that has been taken, and the one before it on its path.
    struct Use {
        int call = 0;
        int before = 0;
        bool onPath = true;
    };
    struct Tried {
        Fingerprint print;
        int uses = -1;
    };

    /// The tables are as small as this part of the history, as there may be very many parts.
    void numberLocally() {
        std::map<int, int> keys;
        std::unordered_map<int, int> values;
        const auto counted = [&](int value) {
            const auto [entry, fresh] = values.try_emplace(value, counts_.size());
            if (fresh) counts_.emplace_back();
            return entry->second;
        };
        for (int index = 0; const Call& call : calls_) {
            Node& node = nodes_[index++];
            const auto [entry, fresh] = keys.try_emplace(call.key, states_.size());
            if (fresh) states_.push_back({call.key, objects_.start(call.key)});
            node.object = entry->second;
            states_[node.object].observers += call.observes() ? 1 : 0;
            if (!objects_.isPlain(call.key)) continue;
            if (call.kind == Operation::Kind::Swap) counted(call.expected);
            if (call.needs() >= 0) ++counts_[node.needs = counted(call.needs())].needing;
        }
        const auto countsOf = [&](int value) { return values.contains(value) ? values[value] : -1; };
        for (int index = 0; index < end_; ++index) {
            if (calls_[index].sets()) nodes_[index].sets = countsOf(calls_[index].value);
            if (nodes_[index].sets >= 0) ++counts_[nodes_[index].sets].setting;
        }
        for (Object& object : states_)
            if (objects_.isPlain(object.key)) object.counts = countsOf(object.state);
    }

    void listCalls() {
        std::vector<int> byCall(calls_.size());
        std::iota(byCall.begin(), byCall.end(), 0);
        std::ranges::stable_sort(byCall, {}, [&](int index) { return calls_[index].from; });
        std::map<std::tuple<int, Operation::Kind, int, int>, int> kinds;
        int last = end_;
        for (const int index : byCall) {
            const Call& call = calls_[index];
            if (call.pending) {
                const int value =
                    call.sets() && objects_.isPlain(call.key) && nodes_[index].sets < 0 ? Objects::unseen : call.value;
                const auto [entry, fresh] = kinds.try_emplace({call.key, call.kind, value, call.expected}, kin_.size());
                (fresh ? kin_.emplace_back() : kin_[entry->second]).push_back(index);
                continue;
            }
            nodes_[index].previous = last;
            last = nodes_[last].next = byReturn_.emplace_back(index);
        }
        nodes_[last].next = end_;
        nodes_[end_].previous = last;
        std::ranges::sort(byReturn_, {}, [&](int index) { return std::pair(calls_[index].until, index); });
    }

    bool overflows() const {
        return std::ssize(tried_) * std::int64_t{sizeof(Tried)} + std::ssize(uses_) * std::int64_t{sizeof(Use)} +
                   objects_.bytes() >
               2 * Budget::memory;
    }

    double horizon() const { return rules_.realTime ? calls_[byReturn_[due_]].until : Operation::never; }

    bool ready(int index) const {
        if (index > 0 && !nodes_[index - 1].done && calls_[index - 1].process == calls_[index].process &&
            !calls_[index - 1].pending)
            return false;
        return rules_.after.empty() ||
               std::ranges::all_of(rules_.after[index], [&](int earlier) { return nodes_[earlier].done; });
    }

    int outcome(int index) {
        const Call& call = calls_[index];
        const Object& object = states_[nodes_[index].object];
        if (objects_.isQueue(call.key)) budget_.spend(400);
        const int state = objects_.apply(call, object.state);
        return state == call.value && call.sets() && nodes_[index].sets < 0 && objects_.isPlain(call.key)
                   ? Objects::unseen
                   : state;
    }

    /// Whether taking a call now can spoil nothing.
    bool harmless(int index) const {
        const Call& call = calls_[index];
        if (states_[nodes_[index].object].observers == 0) return true;
        if (call.kind == Operation::Kind::Dequeue)
            return objects_.isNil(call.value) && states_[nodes_[index].object].state == objects_.start(call.key);
        return call.kind == Operation::Kind::Read || (call.kind == Operation::Kind::Swap && !call.swapped);
    }

    /// Takes a call if that is legal and can be of use.
    bool tryTaking(Choice choice) {
        const Node& node = nodes_[choice.call];
        const Call& call = calls_[choice.call];
        const Object& object = states_[node.object];
        if (!ready(choice.call) || (focus_ != anyKey && (node.object != focus_ || call.kind == Operation::Kind::Write)))
            return false;
        const int state = outcome(choice.call);
        if (state == Objects::illegal || (call.pending && state == object.state)) return false;
        // A value that is still needed must not be lost for good. In real time that would hide how far the history
        // holds.
        if (!rules_.realTime && state != object.state && object.counts >= 0 && counts_[object.counts].setting == 0 &&
            counts_[object.counts].needing > (node.needs == object.counts ? 1 : 0))
            return false;
        take(choice, state);
        return true;
    }

    /// Goes on with the choices after `from`. False if none is left.
    bool advance(Choice from) {
        const double limit = horizon();
        const auto open = [&](int index) {
            budget_.spend(4);
            return index != end_ && calls_[index].from <= limit;
        };
        if (from.call < 0) {
            for (int index = nodes_[end_].next; open(index); index = nodes_[index].next)
                if (harmless(index) && tryTaking({index, -1, true})) return true;
            if (!isNew()) return false;
        }
        // The call that returns next is tried first, as it must be taken soonest.
        const int urgent = byReturn_[due_];
        if (from.call < 0 && !harmless(urgent) && tryTaking({urgent})) return true;
        for (int index = nodes_[from.call < 0 || from.call == urgent ? end_ : from.call].next;
             from.kin < 0 && open(index); index = nodes_[index].next)
            if (index != urgent && !harmless(index) && tryTaking({index})) return true;
        for (int kin = from.kin + 1; kin < std::ssize(kin_) && open(kin_[kin].front()); ++kin) {
            const auto first =
                std::ranges::find_if(kin_[kin], [&](int index) { return !nodes_[index].done && ready(index); });
            if (first != kin_[kin].end() && open(*first) && states_[nodes_[*first].object].observers > 0 &&
                tryTaking({*first, kin}))
                return true;
        }
        return false;
    }

    void count(const Node& node, int by) {
        if (node.needs >= 0) counts_[node.needs].needing += by;
        if (node.sets >= 0) counts_[node.sets].setting += by;
    }

    void take(Choice choice, int state) {
        Node& node = nodes_[choice.call];
        const Call& call = calls_[choice.call];
        Object& object = states_[node.object];
        path_.push_back({choice, object, due_, focus_});
        if (state != object.state) {
            for (const int each : {object.state, state}) print_.flip(0, node.object, each);
            std::tie(object.state, object.counts) = std::pair(state, node.sets);
        }
        object.observers -= call.observes() ? 1 : 0;
        count(node, -1);
        node.done = true;
        focus_ = call.pending ? node.object : anyKey;
        if (call.pending) {
            uses_.push_back({choice.call, lastUse_});
            lastUse_ = static_cast<int>(uses_.size()) - 1;
            return;
        }
        print_.flip(1, choice.call);
        nodes_[node.previous].next = node.next;
        nodes_[node.next].previous = node.previous;
        while (due_ < std::ssize(byReturn_) && nodes_[byReturn_[due_]].done) ++due_;
        if (due_ > deepest_) std::tie(deepest_, stalled_) = std::pair(due_, 0);
    }

    void undo() {
        const Taken taken = path_.back();
        path_.pop_back();
        const int index = taken.choice.call;
        Node& node = nodes_[index];
        for (const int each : {states_[node.object].state, taken.before.state}) print_.flip(0, node.object, each);
        std::tie(states_[node.object], due_, focus_) = std::tie(taken.before, taken.due, taken.focus);
        count(node, 1);
        node.done = false;
        if (calls_[index].pending) {
            uses_[lastUse_].onPath = false;
            lastUse_ = uses_[lastUse_].before;
        } else {
            print_.flip(1, index);
            nodes_[node.previous].next = nodes_[node.next].previous = index;
        }
    }

    // The memo: a hash table with linear probing.

    /// Whether this state has been tried with no pending call that is not used now.
    bool wasTried(const Fingerprint& print) {
        for (std::size_t slot = print.low; tried_[slot &= tried_.size() - 1].uses >= 0; ++slot) {
            budget_.spend(3);
            if (tried_[slot].print != print) continue;
            int use = tried_[slot].uses;
            while (!uses_[use].onPath && nodes_[uses_[use].call].done) use = uses_[use].before;
            if (uses_[use].onPath) return true;
        }
        return false;
    }

    void note(const Tried& entry) {
        std::size_t slot = entry.print.low;
        while (tried_[slot &= tried_.size() - 1].uses >= 0) ++slot;
        tried_[slot] = entry;
    }

    bool isNew() {
        Fingerprint print = print_;
        if (wasTried(print)) return false;
        if (focus_ != anyKey) print.flip(2, focus_);
        if (focus_ != anyKey && wasTried(print)) return false;
        if (2 * ++notes_ > tried_.size())
            for (const Tried& entry : std::exchange(tried_, std::vector<Tried>(2 * tried_.size())))
                if (entry.uses >= 0) note(entry);
        note({print, lastUse_});
        budget_.spend(notes_ > 50'000 ? 150 : 30);
        return true;
    }

    Objects& objects_;
    std::span<const Call> calls_;
    const OrderRules& rules_;
    Budget& budget_;
    int end_; ///< the head of the list
    std::vector<Node> nodes_;
    std::vector<Object> states_;
    std::vector<Counts> counts_;
    std::vector<std::vector<int>> kin_; ///< pending calls that do the same, by the times of their calls
    std::vector<int> byReturn_;
    int due_ = 0; ///< the first of those that is not done
    int deepest_ = 0;
    std::int64_t stalled_ = 0; ///< steps since that last grew
    int focus_ = anyKey;       ///< the object of a pending call that has just been taken
    std::vector<Taken> path_;
    Fingerprint print_;
    std::vector<Use> uses_{Use()};
    int lastUse_ = 0;
    std::vector<Tried> tried_ = std::vector<Tried>(64);
    std::size_t notes_ = 0;
};

} // namespace

FoundOrder findOrder(Objects& objects, std::span<const Call> calls, const OrderRules& rules, Budget& budget) {
    budget.spend(300 + 150 * std::ssize(calls));
    return OrderSearch(objects, calls, rules, budget).run();
}

} // namespace lightcone
