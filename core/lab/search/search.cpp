#include "core/lab/search/search.h"

#include "core/lab/search/challenge.h"
#include "core/lab/search/timing.h"
#include "core/model/failure.h"
#include "core/model/progress.h"

#include <algorithm>
#include <cmath>

namespace lightcone {
namespace {

/// In steps of a Budget.
constexpr double forSearching = 4e9;
/// Once a check is broken, for breaking it with fewer choices.
constexpr double forImproving = 3e8;

std::string brokenIn(const Diagram& diagram, const Strings& checks) {
    for (const std::string& name : checks)
        if (diagram.simulation->checkNamed(name)->holds == false) return name;
    return {};
}

/// Each process does its `do` lines and its faults in their order, and recovers only from a crash.
bool keepsScripts(const Playbook& playbook, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    std::vector<double> faultTimes(diagram.marks.size(), limits::time);
    Table<ProcessId, bool> down(diagram.processes.size());
    for (const Simulation::Step& step : run.steps) {
        if (step.mark < 0) continue;
        faultTimes[step.mark] = step.time;
        const Mark::Kind kind = diagram.marks[step.mark].kind;
        const bool added = step.mark >= std::ssize(playbook.setting.marks);
        if (added && down[step.process] != (kind == Mark::Kind::Recover)) return false;
        if (kind != Mark::Kind::Byzantine) down[step.process] = kind == Mark::Kind::Crash;
    }
    return std::ranges::all_of(playbook.scripts, [&](const Schedule& script) {
        return std::ranges::is_sorted(script, {}, [&](const Move& move) {
            const bool command = move.kind == Move::Kind::Command;
            if (!command && faultTimes[move.index] == limits::time)
                return std::tuple(diagram.marks[move.index].moment.time, false, move.index);
            return std::tuple(command ? run.scenario.commands[move.index].time : faultTimes[move.index], command,
                              move.index);
        });
    });
}

/// Judges a schedule by the simulator's own run of it, so that what is found is what the file shows.
class Referee {
public:
    Referee(const Playbook& playbook, Scenario scenario, const SearchOptions& options)
        : playbook_(playbook), scenario_(std::move(scenario)), checks_(options.checks), losses_(options.bounds.losses) {
        scenario_.overrides.clear();
        scenario_.copies.clear();
        scenario_.alarms.clear();
    }

    Explorer::Finding judge(const Schedule& schedule, bool complete, Budget& budget) {
        const double until = scenario_.options.number("until", limits::time);
        std::vector<double> paces{0};
        // Stamps from clocks that differ are most misleading when things happen close together.
        if (playbook_.protocol.family == Protocol::Family::Replication &&
            std::ranges::any_of(playbook_.setting.processes,
                                [](const Process& p) { return p.clock != ClockSettings(); }))
            paces.insert(paces.end(), {0.5, 0.01});
        for (std::size_t index = 0; index < paces.size(); ++index) {
            const Timing timing = timeSchedule(playbook_, schedule, paces[index]);
            budget.spend(20'000 + 5000 * std::ssize(schedule));
            if (timing.end > until && paces.back() != 0.001) {
                paces.push_back(paces.back() == 0 ? 0.5 : paces.back() > 0.1 ? 0.1 : 0.001);
                continue;
            }
            faithful = faithful && timing.exact && timing.end <= until;
            Scenario shortened = playbook_.scenario;
            if (!complete) shortened.options.numbers["until"] = std::min(until, timing.end);
            const Diagram diagram = run(shortened, timing.all, budget);
            const bool broken = std::ranges::any_of(checks_, [&](const std::string& name) {
                const Simulation::Check& check = *diagram.simulation->checkNamed(name);
                return check.holds == false && (check.safety || complete);
            });
            if (broken) return consider(timing, budget);
        }
        return Explorer::Finding::Sound;
    }

    std::optional<Choices> best;
    bool faithful = true; ///< the simulator has followed every schedule

private:
    Diagram run(const Scenario& scenario, const Choices& choices, Budget& budget) const {
        Diagram diagram = simulateWith(playbook_.setting, scenario, choices);
        budget.spend(30'000 + 5000 * std::int64_t{diagram.events.size()});
        return diagram;
    }

    bool breaks(const Choices& choices, Budget& budget) const {
        const Diagram diagram = run(scenario_, choices, budget);
        return !brokenIn(diagram, checks_).empty() && overtakingsIn(diagram).empty() &&
               keepsScripts(playbook_, diagram);
    }

    /// Takes out runs of choices, and then single ones, for as long as the rest breaks a check.
    void shrink(Choices& choices, Budget& budget) const {
        for (std::size_t before = choices.size() + 1; choices.size() < before;) {
            before = choices.size();
            for (auto length = std::ssize(choices); length > 0; length = length > 4 ? (length + 1) / 2 : length - 1)
                for (std::ptrdiff_t at = std::ssize(choices) - length; at >= 0 && budget.spend(0);) {
                    Choices rest = choices;
                    rest.erase(rest.begin() + at, rest.begin() + at + length);
                    if (breaks(rest, budget)) choices = std::move(rest);
                    at = std::min(at - (length > 2 ? length : 1), std::ssize(choices) - length);
                }
        }
    }

    /// One message that is much earlier, much later or lost can often stand for several small changes.
    void simplify(Choices& choices, Budget& budget) const {
        shrink(choices, budget);
        for (std::size_t index = 0; index < choices.size() && budget.spend(0); ++index) {
            if (choices[index].kind != Choice::Kind::Arrival) continue;
            const bool mayLose = std::ranges::count(choices, Choice::Kind::Loss, &Choice::kind) < losses_;
            for (const auto& [kind, factor] :
                 {std::pair(Choice::Kind::Arrival, 0), {Choice::Kind::Arrival, 3}, {Choice::Kind::Loss, 1}}) {
                if (kind == Choice::Kind::Loss && !mayLose) continue;
                Choices other = choices;
                other[index].kind = kind;
                other[index].time = tidied(other[index].time * factor);
                if (!breaks(other, budget)) continue;
                shrink(other, budget);
                if (other.size() < choices.size()) return simplify(choices = other, budget);
            }
        }
    }

    Explorer::Finding consider(const Timing& timing, Budget& budget) {
        Choices choices = breaks(timing.needed, budget) ? timing.needed : timing.all;
        if (!breaks(choices, budget)) {
            faithful = false;
            return Explorer::Finding::Sound;
        }
        // The first is always worth its time.
        Budget own(2 * forImproving);
        simplify(choices, best ? budget : own);
        const bool first = !best;
        if (first || choices.size() < best->size()) best = std::move(choices);
        if (first) budget = Budget(0);
        return best->size() <= 1 ? Explorer::Finding::Enough : Explorer::Finding::Broken;
    }

    const Playbook& playbook_;
    Scenario scenario_;
    const Strings& checks_;
    int losses_;
};

/// Lets more and more timers fire, as a protocol that repeats itself has no last state. True if it has seen all.
bool deepen(Explorer& explorer, int& timers, Budget budget) {
    for (;; timers += 1 + timers / 2) {
        const Explorer::Reach reach = explorer.explore(timers, budget);
        if (reach != Explorer::Reach::AllButTimers || !budget.spend(1000)) return reach == Explorer::Reach::All;
    }
}

void wanderOn(Explorer& explorer, int& seed, Budget budget) {
    for (Stage stage("Searching", 1); !explorer.isOver() && budget.spend(2000); stage.step())
        explorer.wander(++seed, budget);
}

/// Lines that name events which the new run lacks are left out.
DocumentPtr withChoices(const Document& document, const Choices& choices) {
    Patch clearing(document);
    for (const auto* places : {&document.sources.overrides, &document.sources.copies, &document.sources.alarms})
        for (const Place place : *places) clearing.removeStatement(place.statement);
    const Document cleared = readDocument(clearing.result());
    Patch patch(cleared);
    writeChoices(patch, choices);
    Document found = readDocument(patch.result());
    for (int round = 0; round < 100 && !found.ok(); ++round) {
        Patch mending(found);
        for (int index = 0; const Statement& statement : found.syntax.statements) {
            if (statement.keyword > Keyword::Byzantine && statement.line.touches(found.firstError()->span.begin))
                mending.removeStatement(index);
            ++index;
        }
        if (mending.empty()) break;
        found = readDocument(mending.result());
    }
    return std::make_shared<const Document>(std::move(found));
}

} // namespace

SearchOptions usualSearch(const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    if (const auto& challenge = run.scenario.challenge)
        return {{challenge->check}, {challenge->losses, std::max(0, challenge->crashes - faultsIn(diagram).crashes)}};
    SearchOptions options;
    for (const Simulation::Check& check : run.checks)
        if (check.safety && check.promised) options.checks.push_back(check.name);
    return options;
}

SearchResult searchSchedules(const DocumentPtr& document, const SearchOptions& options) {
    const Simulation& run = *document->diagram.simulation;

    SearchResult own{.broken = brokenIn(document->diagram, options.checks), .schedules = 1, .found = document};
    if (run.scenario.challenge && !breachOfRules(document->diagram).empty()) own.broken.clear();
    // If its own run breaks the check, there may yet be a shorter way.
    const std::size_t overrides =
        run.scenario.overrides.size() + run.scenario.copies.size() + run.scenario.alarms.size();
    if (!own.broken.empty() && overrides <= 1) return own;

    Diagram setting = settingOf(*document);
    if (setting.processes.size() > limits::searchedProcesses ||
        std::ssize(run.scenario.commands) + setting.events.size() + std::ssize(setting.marks) > limits::searchedSteps)
        throw Failure(
            say("a search has a limit of %1 processes, and of %2 'do' lines, faults and drawn events together",
                limits::searchedProcesses, limits::searchedSteps));
    const Playbook playbook(std::move(setting), run.scenario);
    Referee referee(playbook, run.scenario, options);
    const bool judgesEnds =
        std::ranges::any_of(options.checks, [&](const std::string& name) { return !run.checkNamed(name)->safety; });
    Explorer explorer(playbook, options.bounds, judgesEnds, std::bind_front(&Referee::judge, &referee));

    const double steps = forSearching * options.effort * (options.checks.empty() || !own.broken.empty() ? 0.1 : 1);
    int timers = 0;
    int seed = 0;
    // Where there are too many states to see all, random schedules get further than the first few branches.
    Stage stage("Searching", 100);
    bool exhausted = deepen(explorer, timers, Budget(0.03 * steps));
    stage.step(3);
    if (!exhausted && !referee.best) wanderOn(explorer, seed, Budget(0.17 * steps));
    stage.step(17);
    if (!exhausted && !referee.best) exhausted = deepen(explorer, timers, Budget(0.8 * steps));
    if (referee.best) wanderOn(explorer, seed, Budget(forImproving * std::min(options.effort, 10.0)));

    if (!own.broken.empty() && (!referee.best || referee.best->size() >= overrides)) return own;
    SearchResult result{.exhausted = exhausted && referee.faithful && !referee.best,
                        .schedules = explorer.schedules(),
                        .states = explorer.states()};
    if (!referee.best) return result;
    result.choices = *referee.best;
    result.found = withChoices(*document, result.choices);
    if (!result.found->ok())
        throw Failure(say("the run that was found cannot be written: %1", result.found->firstError()->message));
    result.broken = brokenIn(result.found->diagram, options.checks);
    return result;
}

} // namespace lightcone
