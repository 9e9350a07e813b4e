#include "app/session/census.h"

namespace lightcone::app {

Census::Census() {
    pool_.setMaxThreadCount(1);
}

Census::~Census() {
    stop();
    pool_.waitForDone();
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
    if (cancelled_) *std::exchange(cancelled_, nullptr) = true;
    pool_.clear();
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
    cancelled_ = std::make_shared<std::atomic<bool>>(false);
    pool_.start([this, effort, document = document_, cancelled = cancelled_] {
        const auto tell = [&](const Survey& survey, bool last) {
            QMetaObject::invokeMethod(this, [this, survey, last, cancelled] {
                if (*cancelled) return;
                survey_ = survey;
                if (last) cancelled_.reset();
                emit progressed();
            });
        };
        const auto progress = [&](const Survey& sofar) { tell(sofar, false); };
        tell(surveyLattice(document->diagram, document->analysis, {effort, cancelled.get(), progress}), true);
    });
}

} // namespace lightcone::app
