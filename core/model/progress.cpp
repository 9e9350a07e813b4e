#include "core/model/progress.h"

#include <algorithm>

namespace lightcone {
namespace {

thread_local Watch* watcher = nullptr;

} // namespace

void watchThisThread(Watch* watch) {
    watcher = watch;
}

Stage::Stage(const char* name, std::int64_t steps)
    : steps_(std::max<std::int64_t>(steps, 1)), outermost_(watcher && !watcher->stage) {
    if (outermost_) watcher->stage = name;
}

Stage::~Stage() {
    if (outermost_) watcher->stage = nullptr;
}

void Stage::report() {
    nextReport_ = done_ + steps_ / 500;
    if (watcher && watcher->cancelled) throw Cancelled();
    if (outermost_) watcher->percent = static_cast<int>(std::min(done_, steps_) * 100 / steps_);
}

} // namespace lightcone
