#pragma once

#include "core/model/ids.h"

#include <bit>
#include <cstdint>
#include <ranges>
#include <tuple>

namespace lightcone {

/// 64 bits that stand for some values: numbers, ids, and containers, tuples and optionals of them. A struct takes part
/// through a member `tie`.
class Digest {
public:
    template <class... Parts> explicit Digest(const Parts&... parts) { (add(parts), ...); }

    std::uint64_t value() const { return value_; }

private:
    /// One round of SplitMix64.
    void mix(std::uint64_t bits) {
        bits += value_ * 0xd1342543de82ef95 + 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        value_ = bits ^ (bits >> 31);
    }

    template <class Tag> void add(Id<Tag> id) { add(id.value); }

    template <class T> void add(const T& part) {
        if constexpr (std::is_floating_point_v<T>) {
            mix(std::bit_cast<std::uint64_t>(part));
        } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
            mix(static_cast<std::uint64_t>(part));
        } else if constexpr (requires { part.tie(); }) {
            add(part.tie());
        } else if constexpr (requires { part.has_value(); }) {
            add(part.has_value());
            if (part) add(*part);
        } else if constexpr (std::ranges::range<T>) {
            add(part.size());
            for (const auto& each : part) add(each);
        } else {
            std::apply([this](const auto&... each) { (this->add(each), ...); }, part);
        }
    }

    std::uint64_t value_ = 0;
};

} // namespace lightcone
