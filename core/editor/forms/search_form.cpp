#include "core/editor/forms/forms.h"
#include "core/teaching/explain/search_words.h"

namespace lightcone {
namespace {

/// The machine as the network. What it finds is shown before it replaces the run.
class SearchForm : public Form {
public:
    explicit SearchForm(Session& session)
        : session_(session), scenario_(session.sharedDocument()), usual_(usualSearch(scenario_->diagram)) {
        title = say("Search for a Break");
        size = {900, 620};
        losses_ = usual_.bounds.losses;
        crashes_ = usual_.bounds.crashes;
        if (usual_.checks.size() > 1) aims_.emplace_back(say("Any safety check that is promised"), usual_.checks);
        for (const Simulation::Check& check : scenario_->diagram.simulation->checks) {
            if (usual_.checks == Strings{check.name}) aim_ = static_cast<int>(aims_.size());
            aims_.emplace_back(check.title, Strings{check.name});
        }
    }

private:
    void search() {
        const SearchOptions options{
            aims_[aim_].second, {static_cast<int>(losses_), static_cast<int>(crashes_)}, effort_};
        SearchResult result;
        try {
            if (!session_.shell().wait(say("Searching…"), [&] { result = searchSchedules(scenario_, options); }))
                return;
            outcome_ = join(describeSearch(scenario_->diagram, options, result), "\n");
        } catch (const Failure& failure) {
            outcome_ = asSentence(failure.what());
        }
        found_ = result.found;
        run_ = found_ ? previewOfRun(found_) : Figure();
    }

    Control describe() override {
        const auto take = [this] {
            closed(true);
            session_.apply(say("Search"), [&](const Document&) { return Change{found_}; });
            if (session_.story()) session_.player().seek(session_.player().count() - 1);
        };
        const auto forget = [this] { found_ = nullptr; };
        const Control settings = ui::fields(
            {ui::labelled(
                 say("Break"),
                 ui::choice("searchCheck", wordsFor(aims_, [](const auto& aim) { return aim.first; }), aim_, forget)),
             ui::labelled(say("Lose at most"), ui::number("searchLosses", 0, 100, losses_, forget)),
             ui::labelled(say("Crash at most"), ui::number("searchCrashes", 0, 100, crashes_, forget)),
             ui::labelled(say("Effort"), ui::number("searchEffort", 1, 100, effort_, forget))},
            {.width = 340});
        const Control outcome{.kind = Control::Kind::Text,
                              .id = "searchOutcome",
                              .text = outcome_,
                              .name = say("What was found"),
                              .look = {.stretch = 1, .lines = 8}};
        const Control preview{.kind = Control::Kind::Figure,
                              .name = say("The run that was found"),
                              .look = {.stretch = 1},
                              .board = {.draw = [this](Point, double) { return run_; }, .smallest = 0.3}};
        // One button searches, and then takes what was found.
        const Control go =
            found_ ? accepting(say("Take This Run"), take) : accepting(say("Search"), [this] { search(); });
        return ui::column({ui::line({settings, outcome}), preview, buttons({go})});
    }

    Session& session_;
    DocumentPtr scenario_;
    SearchOptions usual_;
    std::vector<std::pair<std::string, Strings>> aims_; ///< each with its checks
    int aim_ = 0;
    double losses_ = 0;
    double crashes_ = 0;
    double effort_ = 1;
    std::string outcome_ = say("The search plays the network. It tries the orders in which messages can arrive, timers "
                               "can fire and the do lines can start.");
    DocumentPtr found_;
    Figure run_;
};

} // namespace

std::unique_ptr<Form> searchForm(Session& session) {
    return std::make_unique<SearchForm>(session);
}

} // namespace lightcone
