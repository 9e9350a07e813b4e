#pragma once

#include "core/model/progress.h"

#include <functional>
#include <future>

namespace lightcone::app {

/// Work on a thread of its own. It must share nothing that changes with the thread that started it.
class Job {
public:
    explicit Job(std::function<void(Watch&)> work)
        : result_(std::async(std::launch::async, [this, work = std::move(work)] {
              watchThisThread(&watch_);
              work(watch_);
          })) {}
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    /// Cancels it, and waits until it has stopped.
    ~Job() { cancel(); }

    const Watch& watch() const { return watch_; }
    void cancel() { watch_.cancelled = true; }
    bool endsWithin(int milliseconds) const {
        return result_.wait_for(std::chrono::milliseconds(milliseconds)) == std::future_status::ready;
    }
    /// Waits, and throws what the work threw. It can be called once.
    void finish() { result_.get(); }

private:
    Watch watch_;
    std::future<void> result_;
};

} // namespace lightcone::app
