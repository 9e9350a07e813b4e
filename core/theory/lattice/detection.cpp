#include "core/theory/lattice/detection.h"

#include "core/theory/lattice/conjunctive.h"
#include "core/theory/lattice/counting.h"
#include "core/theory/lattice/levels.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Keeps the cut with fewer events, or else the lexicographically less.
void keepLeast(std::optional<Frontier>& best, CutView cut) {
    if (!best || levelOf(cut) < levelOf(viewOf(*best)) ||
        (levelOf(cut) == levelOf(viewOf(*best)) &&
         std::lexicographical_compare(cut.begin(), cut.end(), best->begin(), best->end())))
        best = frontierOf(cut);
}

/// Tries the cheap ways first, and the whole lattice only for what they leave open.
class Detection {
public:
    Detection(const Diagram& diagram, const Analysis& analysis, PredicateId predicate, Budget& budget)
        : diagram_(diagram), analysis_(analysis), predicate_(predicate), budget_(budget) {}

    Verdicts run() {
        useConjunctions();
        infer();

        followRun(found_.witness ? std::vector{*found_.witness} : std::vector<Frontier>());
        infer();
        if (!found_.definitely || (!*found_.definitely && !found_.avoidingRun)) seekAvoidingRun();
        // A level counts steps, and a witness events.
        if (lacksWitness() && diagram_.partners.empty()) climbToWitness();
        if (lacksWitness() || !found_.always) tryEveryCut();
        infer();
        if (!found_.stable) seekRelapse();
        infer();
        return std::move(found_);
    }

private:
    bool holds(CutView cut) {
        budget_.spend(6 * analysis_.predicates.cost(predicate_));
        return analysis_.predicates.holds(predicate_, cut);
    }

    bool lacksWitness() const { return found_.possibly != false && !found_.leastWitness; }

    void infer() {
        if (found_.witness) found_.possibly = true;
        if (found_.counterexample) found_.always = false;
        if (found_.relapse) found_.stable = false;
        if (found_.avoidingRun || found_.possibly == false) found_.definitely = false;
        if (found_.always == true) found_.definitely = true;
        if (found_.possibly == false || found_.always == true) found_.stable = true;
    }

    void useConjunctions() {
        const ConjunctiveSearch search(diagram_, analysis_, predicate_);
        for (const bool wanted : {true, false}) {
            const auto alternatives = search.alternatives(wanted);
            if (!alternatives) continue;
            std::optional<Frontier>& least = wanted ? found_.witness : found_.counterexample;
            for (const Conjunction& conjunction : *alternatives)
                if (const auto cut = search.leastCut(conjunction, budget_)) keepLeast(least, viewOf(*cut));
            if (!budget_.spend(0)) return;
            if (!wanted) found_.always = !least;
            else found_.possibly = found_.leastWitness = least.has_value();
            if (wanted && alternatives->size() == 1) found_.definitely = search.unavoidable(alternatives->front());
        }
    }

    /// One run is often evidence enough, however large the lattice.
    void followRun(const std::vector<Frontier>& through) {
        Frontier cut = emptyCut(diagram_);
        const auto look = [&] {
            const bool value = holds(viewOf(cut));
            if (std::optional<Frontier>& example = value ? found_.witness : found_.counterexample; !example)
                example = cut;
            return value;
        };
        bool before = look();
        if (before) {
            found_.witness = cut;
            found_.definitely = found_.leastWitness = true;
        }
        if (holds(viewOf(fullCut(diagram_)))) found_.definitely = true;
        if (!budget_.spend(150 * std::int64_t{diagram_.events.size()})) return;
        EventOrder run = runThrough(diagram_, through);
        for (const EventId e : run) {
            if (!budget_.spend(0)) return;
            if (inside(diagram_, cut, e)) continue;
            takeStep(diagram_, cut, e);
            const bool now = look();
            if (before && !now && !found_.relapse) takeStep(diagram_, found_.relapse.emplace(cut, e).first, e, -1);
            before = now;
        }
        if (!found_.witness) found_.avoidingRun = std::move(run);
    }

    /// Depth first, through the cuts in which it is false. It has half of the budget, so that some is left.
    void seekAvoidingRun() {
        const double reserve = budget_.left() / 2;
        Frontier cut = emptyCut(diagram_);
        CutSet seen(cut.size());
        EventOrder run;
        for (ProcessId p(0); std::ssize(run) < diagram_.events.size(); p = p + 1) {
            if (!budget_.spend(8) || budget_.left() < reserve || seen.bytes() > Budget::memory) return;
            if (p.value == cut.size()) {
                if (run.empty()) return void(found_.definitely = true);
                if (diagram_.partnerOf(run.back())) run.pop_back();
                p = diagram_.processOf(run.back());
                takeStep(diagram_, cut, run.back(), -1);
                run.pop_back();
            } else if (const EventId e = enabledOn(diagram_, viewOf(cut), p)) {
                takeStep(diagram_, cut, e);
                budget_.spend(seen.cost());
                if (seen.add(viewOf(cut)).second && !holds(viewOf(cut))) {
                    extendRun(diagram_, run, e);
                    p = ProcessId();
                } else {
                    takeStep(diagram_, cut, e, -1);
                }
            }
        }
        if (!holds(viewOf(emptyCut(diagram_)))) found_.avoidingRun = std::move(run);
    }

    /// From below, a level at a time, which finds an early witness in a lattice of any size.
    void climbToWitness() {
        const double reserve = budget_.left() * 0.75;
        std::vector<ProcessId> all;
        for (const ProcessId p : diagram_.processes.ids()) all.push_back(p);
        Levels levels(diagram_, all);
        const auto nothing = [](int, int) {};
        do {
            for (int index = 0; index < levels.level().size(); ++index) {
                if (!budget_.spend(0)) return;
                if (holds(levels.level()[index])) keepLeast(found_.witness, levels.level()[index]);
            }
            found_.leastWitness = found_.witness && levels.level().size() > 0 &&
                                  levelOf(viewOf(*found_.witness)) == levelOf(levels.level()[0]);
        } while (!found_.leastWitness && levels.level().size() > 0 && budget_.left() > reserve &&
                 levels.climb(budget_, nothing));
    }

    /// True if the budget has reached and `visit` has never said false.
    bool everyCut(const std::function<bool(CutView)>& visit) {
        return budget_.spend(4 * std::int64_t{diagram_.events.size()} * diagram_.processes.size()) &&
               forEachCut(diagram_, analysis_.vectors,
                          [&](CutView cut) { return budget_.spend(10 + std::ssize(cut)) && visit(cut); });
    }

    void tryEveryCut() {
        const bool all = everyCut([&](CutView cut) {
            const bool value = holds(cut);
            if (value && !found_.leastWitness) keepLeast(found_.witness, cut);
            if (!value && !found_.counterexample) found_.counterexample = frontierOf(cut);
            return lacksWitness() || !found_.counterexample;
        });
        if (!all) return;
        found_.possibly = found_.leastWitness = found_.witness.has_value();
        found_.always = !found_.counterexample;
    }

    void seekRelapse() {
        const bool all = everyCut([&](CutView cut) {
            if (!holds(cut)) return true;
            Frontier next = frontierOf(cut);
            for (const EventId e : enabledIn(diagram_, next)) {
                takeStep(diagram_, next, e);
                if (!holds(viewOf(next))) {
                    found_.relapse.emplace(frontierOf(cut), e);
                    if (!found_.counterexample) found_.counterexample = next;
                }
                takeStep(diagram_, next, e, -1);
            }
            return budget_.spend(100) && !found_.relapse;
        });
        if (all || found_.relapse) found_.stable = all;
    }

    const Diagram& diagram_;
    const Analysis& analysis_;
    PredicateId predicate_;
    Budget& budget_;
    Verdicts found_;
};

} // namespace

Verdicts detect(const Diagram& diagram, const Analysis& analysis, PredicateId predicate, Budget& budget) {
    return Detection(diagram, analysis, predicate, budget).run();
}

} // namespace lightcone
