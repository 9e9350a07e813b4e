#pragma once

#include "core/model/simulation.h"

#include <algorithm>

namespace lightcone {

using Said = Simulation::Output;

/// A check that holds until something is found against it. The first fault stands.
class Promise {
public:
    Promise(Simulation& run, const char* name, const std::string& title, const std::string& text, bool promised = true)
        : run_(run), index_(run.checks.size()) {
        run.checks.push_back({name, title, promised, true, text});
    }

    /// It is about how the run ends, so what fails on the way may yet be mended.
    void atTheEnd() { run_.checks[index_].safety = false; }

    /// The steps show the fault.
    void fail(const std::string& text, const std::vector<int>& steps) { doubt(false, text, steps); }
    /// For what would only be broken if the run had nothing left to do.
    void miss(const std::string& text, const std::vector<int>& steps) {
        doubt(run_.cutShort ? std::nullopt : std::optional(false), text, steps);
    }

    void doubt(std::optional<bool> verdict, const std::string& text, const std::vector<int>& steps) {
        Simulation::Check& check = run_.checks[index_];
        if (check.holds == false || check.holds == verdict) return;
        check = {check.name, check.title, check.promised, verdict, text, {}, check.safety};
        for (const int step : steps)
            if (step >= 0) check.culprits.push_back(run_.steps[step].event);
    }

private:
    Simulation& run_;
    std::size_t index_;
};

inline std::vector<Said> outputsOf(const Simulation& run, Said::Kind kind) {
    std::vector<Said> found;
    std::ranges::copy_if(run.outputs, std::back_inserter(found), [&](const Said& said) { return said.kind == kind; });
    return found;
}

} // namespace lightcone
