#pragma once

#include <atomic>
#include <cstdint>

namespace lightcone {

/// How much work a search may still do, in steps of about a nanosecond. Steps are counted and not timed, so the same
/// diagram gets the same answers on every machine.
class Budget {
public:
    explicit Budget(double steps, const std::atomic<bool>* cancelled = nullptr) : left_(steps), cancelled_(cancelled) {}

    /// False once the search must stop.
    bool spend(std::int64_t steps) {
        left_ -= static_cast<double>(steps);
        return left_ >= 0 && !(cancelled_ && cancelled_->load(std::memory_order_relaxed));
    }
    double left() const { return left_ > 0 ? left_ : 0; }

    /// No table of a search grows past this many bytes.
    static constexpr std::int64_t memory = 160 << 20;

private:
    double left_;
    const std::atomic<bool>* cancelled_;
};

} // namespace lightcone
