#pragma once

#include "core/model/diagram.h"

#include <deque>
#include <set>
#include <unordered_map>

namespace lightcone {

/// An operation as a search sees it, with numbers in place of its texts.
struct Call {
    OperationId id;
    Operation::Kind kind = Operation::Kind::Write;
    int key = 0;
    int value = 0;
    int expected = 0;
    bool swapped = true;
    /// It has not returned: its result is open, and it need not take effect.
    bool pending = false;
    ProcessId process;
    double from = 0;
    double until = 0;

    /// Whether what it returns depends on the state.
    bool observes() const {
        return !pending &&
               (kind == Operation::Kind::Read || kind == Operation::Kind::Swap || kind == Operation::Kind::Dequeue);
    }
    /// The state of a register that it must find, or -1.
    int needs() const {
        if (!observes() || kind == Operation::Kind::Dequeue || !swapped) return -1;
        return kind == Operation::Kind::Read ? value : expected;
    }
    /// Whether it can leave a register with `value`.
    bool sets() const {
        return kind == Operation::Kind::Write || (kind == Operation::Kind::Swap && (swapped || pending));
    }
};

/// In the order of their ids, which is program order.
using Calls = std::vector<Call>;

/// The registers and queues of a history, and what each operation does to their states.
class Objects {
public:
    /// One state stands for all texts that nothing ever reads.
    static constexpr int unseen = 0;
    static constexpr int illegal = -1;

    Objects(const Diagram& diagram, const std::string& start);

    /// All but the reads that have no result.
    const Calls& calls() const { return calls_; }
    Call callOf(OperationId id, const std::string& value);

    int keys() const { return static_cast<int>(keys_.size()); }
    int start(int key) const { return keys_[key].start; }
    bool isQueue(int key) const { return keys_[key].queue; }
    /// Whether it is a register that nothing appends to.
    bool isPlain(int key) const { return !keys_[key].queue && !keys_[key].appended; }

    /// The state after a call, if that can give its result.
    int apply(const Call& call, int state);

    int values() const { return static_cast<int>(texts_.size()); }
    /// Numbers are in one form, and nil is empty.
    const std::string& textOf(int value) const { return texts_[value]; }
    bool isNil(int value) const { return value != unseen && texts_[value].empty(); }
    /// What the queues' states take.
    std::int64_t bytes() const { return queueBytes_; }

private:
    struct Key {
        bool queue = false;
        bool appended = false;
        int start = 0;
        std::unordered_map<std::string_view, int> values;
        std::set<std::string_view> seen; ///< the texts that are read or compared, if it is appended to
    };

    int valueOf(int key, const std::string& text);
    int appended(int key, int state, int value);
    int queueOf(std::vector<int> items);

    const Diagram& diagram_;
    std::unordered_map<std::string_view, int> keyNumbers_;
    std::vector<Key> keys_;
    std::deque<std::string> texts_{std::string()};
    Calls calls_;
    std::unordered_map<std::int64_t, int> appends_;
    std::map<std::vector<int>, int> queueNumbers_;
    std::vector<const std::vector<int>*> queues_;
    std::int64_t queueBytes_ = 0;
};

} // namespace lightcone
