#include "app/session/census.h"

namespace lightcone::app {

Census::Run::Run(DocumentPtr document, double effort)
    : job([this, effort, surveyed = std::move(document)](Watch& watch) {
          const auto tell = [this](const Survey& survey) {
              const std::lock_guard lock(guard);
              news = survey;
          };
          tell(surveyLattice(surveyed->diagram, surveyed->analysis, {effort, &watch.cancelled, tell}));
      }) {}

Census::Census() {
    poll_.setInterval(30);
    connect(&poll_, &QTimer::timeout, this, &Census::collect);
}

const Survey& Census::of(const DocumentPtr& document) {
    if (document == document_) return survey_;
    stop();
    document_ = document;
    // A lattice of a textbook's size is done at once, so that the numbers do not flicker during a drag.
    const bool small = document->diagram.events.size() <= 300;
    survey_ = small ? surveyLattice(document->diagram, document->analysis, {5e-4}) : Survey();
    if (!survey_.settled(document->diagram)) start(1);
    return survey_;
}

void Census::stop() {
    if (!runs_.empty()) runs_.back().job.cancel();
}

void Census::cancel() {
    stop();
    emit progressed();
}

void Census::goOn() {
    stop();
    start(1e6);
    emit progressed();
}

void Census::start(double effort) {
    runs_.emplace_back(document_, effort);
    poll_.start();
}

void Census::collect() {
    bool progress = false;
    if (running()) {
        Run& run = runs_.back();
        progress = run.job.endsWithin(0);
        if (progress) run.job.cancel();
        const std::lock_guard lock(run.guard);
        progress = progress || run.news;
        if (run.news) survey_ = *std::exchange(run.news, std::nullopt);
    }
    runs_.remove_if([](const Run& run) { return run.job.watch().cancelled && run.job.endsWithin(0); });
    if (runs_.empty()) poll_.stop();
    if (progress) emit progressed();
}

} // namespace lightcone::app
