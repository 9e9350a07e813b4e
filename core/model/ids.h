#pragma once

#include <compare>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace lightcone {

/// An index into one of a diagram's tables. The tag keeps an event's index from being used as a message's.
template <class Tag> struct Id {
    int value = -1;

    constexpr Id() = default;
    constexpr explicit Id(int index) : value(index) {}
    constexpr explicit operator bool() const { return value >= 0; }
    constexpr Id operator+(int steps) const { return Id(value + steps); }
    constexpr Id operator-(int steps) const { return Id(value - steps); }
    auto operator<=>(const Id&) const = default;
};

using ProcessId = Id<struct ProcessTag>;
using EventId = Id<struct EventTag>;
using MessageId = Id<struct MessageTag>;
using CutId = Id<struct CutTag>;
using SnapshotId = Id<struct SnapshotTag>;
using OperationId = Id<struct OperationTag>;
/// Counts through the four models, the eleven properties of a broadcast, and `synchronous`.
using VerdictId = Id<struct VerdictTag>;
using BroadcastId = Id<struct BroadcastTag>;
using PredicateId = Id<struct PredicateTag>;

/// The ids from `first` up to, but without, `last`.
template <class I> struct IdRange {
    I first{0};
    I last{0};

    struct Iterator {
        I id;
        I operator*() const { return id; }
        Iterator& operator++() {
            ++id.value;
            return *this;
        }
        bool operator==(const Iterator&) const = default;
    };
    Iterator begin() const { return {first}; }
    Iterator end() const { return {last}; }
    int size() const { return last.value - first.value; }
    bool empty() const { return size() == 0; }
    bool contains(I id) const { return first <= id && id < last; }
};

/// A flat array that only one kind of id can index.
template <class I, class T> class Table {
public:
    Table() = default;
    explicit Table(int size, const T& value = T()) : items_(static_cast<std::size_t>(size), value) {}

    decltype(auto) operator[](I id) { return items_[static_cast<std::size_t>(id.value)]; }
    decltype(auto) operator[](I id) const { return items_[static_cast<std::size_t>(id.value)]; }
    I add(T item) {
        items_.push_back(std::move(item));
        return I(size() - 1);
    }
    void reserve(int count) { items_.reserve(static_cast<std::size_t>(count)); }

    int size() const { return static_cast<int>(items_.size()); }
    bool empty() const { return items_.empty(); }
    IdRange<I> ids() const { return {I(0), I(size())}; }
    auto begin() { return items_.begin(); }
    auto end() { return items_.end(); }
    auto begin() const { return items_.begin(); }
    auto end() const { return items_.end(); }
    bool operator==(const Table&) const = default;

private:
    std::vector<T> items_;
};

/// For each key, a list of ids, all held in two flat arrays.
template <class Key, class Member> class Groups {
public:
    Groups() = default;

    /// Files each member under `keyOf(member)`, in order. A member without a key is left out.
    template <class KeyOf>
    Groups(int keys, IdRange<Member> members, KeyOf keyOf) : starts_(static_cast<std::size_t>(keys) + 2, 0) {
        for (const Member member : members)
            if (const Key key = keyOf(member)) ++starts_[key.value + 2];
        for (std::size_t i = 1; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
        members_.resize(starts_.back());
        for (const Member member : members)
            if (const Key key = keyOf(member)) members_[starts_[key.value + 1]++] = member;
    }

    std::span<const Member> operator[](Key key) const {
        return {members_.data() + starts_[key.value], members_.data() + starts_[key.value + 1]};
    }
    /// Where a key's members start among those of all keys. The key may be one past the last.
    int startOf(Key key) const { return starts_[key.value]; }
    std::span<const Member> all() const { return members_; }

private:
    std::vector<int> starts_;
    std::vector<Member> members_;
};

} // namespace lightcone
