#pragma once

#include <atomic>
#include <cstdint>

namespace lightcone {

/// Lets one thread follow, and cancel, the work of another.
struct Watch {
    std::atomic<bool> cancelled = false;
    std::atomic<const char*> stage = nullptr; ///< a pattern for `say`
    std::atomic<int> percent = 0;             ///< of that stage
};

/// The stages that this thread goes through from now on report to `watch`, which may be null.
void watchThisThread(Watch* watch);

/// Thrown out of a stage whose watch has been cancelled.
struct Cancelled {};

/// A long loop. Of stages within each other, only the outermost reports, but all can be cancelled.
class Stage {
public:
    Stage(const char* name, std::int64_t steps);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

    void step(std::int64_t count = 1) {
        done_ += count;
        if (done_ >= nextReport_) report();
    }

private:
    void report();

    std::int64_t steps_;
    std::int64_t done_ = 0;
    std::int64_t nextReport_ = 0;
    bool outermost_;
};

} // namespace lightcone
