#pragma once

#include "core/lattice/survey.h"
#include "core/text/document.h"

#include <QObject>
#include <QThreadPool>

namespace lightcone::app {

/// Surveys a document's lattice in the background. Results for a document that has been replaced are dropped.
class Census : public QObject {
    Q_OBJECT
public:
    Census();
    ~Census() override;

    /// What is known so far. Asking about another document starts on that one.
    const Survey& of(const DocumentPtr& document);
    bool running() const { return cancelled_ != nullptr; }
    /// Keeps what has been found.
    void cancel();
    /// Starts again, and stops only when memory runs short or it is cancelled.
    void goOn();

signals:
    void progressed();

private:
    void start(double effort);
    void stop();

    DocumentPtr document_;
    Survey survey_;
    std::shared_ptr<std::atomic<bool>> cancelled_; ///< of the job that is running
    QThreadPool pool_;
};

} // namespace lightcone::app
