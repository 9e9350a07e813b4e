#include "core/theory/lattice/conjunctive.h"

#include "core/theory/lattice/runs.h"

#include <algorithm>
#include <set>

namespace lightcone {
namespace {

// In place of a term's process.
constexpr int noProcess = -1;
constexpr int eachProcess = -2; ///< the one that bare variables mean
constexpr int severalProcesses = -3;

constexpr std::int64_t mostConditions = 40'000;

using Choices = std::optional<std::vector<Conjunction>>;

std::int64_t conditionsIn(const std::vector<Conjunction>& choices) {
    std::int64_t count = 0;
    for (const Conjunction& conjunction : choices) count += std::ssize(conjunction) + 1;
    return count;
}

Choices either(Choices a, const Choices& b) {
    if (!a || !b) return std::nullopt;
    a->insert(a->end(), b->begin(), b->end());
    return std::ssize(*a) > mostConditions / 4 ? std::nullopt : a;
}

Choices both(const Choices& a, const Choices& b) {
    if (!a || !b || conditionsIn(*a) * std::ssize(*b) + conditionsIn(*b) * std::ssize(*a) > mostConditions)
        return std::nullopt;
    std::vector<Conjunction> product;
    for (const Conjunction& first : *a)
        for (const Conjunction& second : *b)
            std::merge(first.begin(), first.end(), second.begin(), second.end(),
                       std::back_inserter(product.emplace_back()));
    return product;
}

Choices constantly(bool value) {
    return std::vector<Conjunction>(value ? 1 : 0);
}

std::vector<ProcessId> processesOf(const Conjunction& conjunction) {
    std::vector<ProcessId> processes;
    for (const LocalCondition& condition : conjunction)
        if (processes.empty() || processes.back() != condition.process) processes.push_back(condition.process);
    return processes;
}

} // namespace

ConjunctiveSearch::ConjunctiveSearch(const Diagram& diagram, const Analysis& analysis, PredicateId predicate)
    : diagram_(diagram), analysis_(analysis), predicate_(predicate), terms_(diagram.predicates[predicate].terms) {
    for (const Term& term : terms_) {
        int owner = noProcess;
        if (term.kind == Term::Kind::Variable) owner = term.process ? term.process.value : eachProcess;
        for (const int operand : {term.left, term.right})
            if (operand >= 0 && owners_[operand] != noProcess)
                owner = owner == noProcess || owner == owners_[operand] ? owners_[operand] : severalProcesses;
        owners_.push_back(term.isAggregate() || term.kind == Term::Kind::InTransit ? severalProcesses : owner);
    }
}

ConjunctiveSearch::Alternatives ConjunctiveSearch::alternatives(bool wanted) const {
    return expand(static_cast<int>(terms_.size()) - 1, wanted, {});
}

ConjunctiveSearch::Alternatives ConjunctiveSearch::expand(int index, bool wanted, ProcessId each) const {
    using enum Term::Kind;
    const Term& term = terms_[index];
    if (owners_[index] == noProcess) return constantly(analysis_.predicates.holds(predicate_, index, {}, {}) == wanted);
    if (owners_[index] != severalProcesses)
        return std::vector<Conjunction>{
            {{owners_[index] == eachProcess ? each : ProcessId(owners_[index]), index, wanted}}};
    switch (term.kind) {
    case Not: return expand(term.left, !wanted, each);
    case And:
    case Or: {
        Alternatives left = expand(term.left, wanted, each);
        if (!left) return left;
        const Alternatives right = expand(term.right, wanted, each);
        return (term.kind == And) == wanted ? both(left, right) : either(std::move(left), right);
    }
    case All:
    case Any: return atLeast((term.kind == All) == wanted ? diagram_.processes.size() : 1, term.left, wanted);
    case Cycle: return std::nullopt;
    default: return compareCount(term, wanted);
    }
}

ConjunctiveSearch::Alternatives ConjunctiveSearch::atLeast(int count, int condition, bool wanted) const {
    // ways[k]: that at least k of the processes so far have the wanted value.
    std::vector<Alternatives> ways(count + 1, constantly(false));
    ways[0] = constantly(true);
    for (int left = diagram_.processes.size(); const ProcessId p : diagram_.processes.ids()) {
        const Alternatives own = expand(condition, wanted, p);
        --left;
        for (int k = std::min(count, p.value + 1); k >= std::max(1, count - left); --k) {
            ways[k] = either(std::move(ways[k]), both(ways[k - 1], own));
            if (!ways[k]) return std::nullopt;
        }
        if (count - left > 0) ways[count - left - 1].reset();
    }
    return ways[count];
}

ConjunctiveSearch::Alternatives ConjunctiveSearch::compareCount(const Term& comparison, bool wanted) const {
    const bool countFirst = terms_[comparison.left].kind == Term::Kind::Count;
    const Term& count = terms_[countFirst ? comparison.left : comparison.right];
    const int bound = countFirst ? comparison.right : comparison.left;
    if (count.kind != Term::Kind::Count || owners_[bound] != noProcess) return std::nullopt;
    const Exact limit = analysis_.predicates.value(predicate_, bound, {});
    const auto suits = [&](int k) {
        return (countFirst ? compare(comparison.kind, Exact(k), limit) : compare(comparison.kind, limit, Exact(k))) ==
               wanted;
    };
    // For each stretch of counts that suit: so many hold at least, and so many fail at least.
    const int processes = diagram_.processes.size();
    Alternatives found = constantly(false);
    for (int least = 0; least <= processes; ++least) {
        if (!suits(least)) continue;
        int most = least;
        while (most < processes && suits(most + 1)) ++most;
        found = either(std::move(found),
                       both(atLeast(least, count.left, true), atLeast(processes - most, count.left, false)));
        least = most;
    }
    return found;
}

bool ConjunctiveSearch::advance(const Conjunction& conjunction, Frontier& cut, ProcessId process, bool met) const {
    const auto [first, last] = std::equal_range(conjunction.begin(), conjunction.end(), LocalCondition{process},
                                                [](const auto& a, const auto& b) { return a.process < b.process; });
    const auto holds = [&](const LocalCondition& condition) {
        return analysis_.predicates.holds(predicate_, condition.term, viewOf(cut), process) == condition.wanted;
    };
    for (; cut[process] <= diagram_.processes[process].events.size(); ++cut[process])
        if (std::all_of(first, last, holds) == met) return true;
    return false;
}

std::optional<Frontier> ConjunctiveSearch::leastCut(const Conjunction& conjunction, Budget& budget) const {
    // Each process moves on until its condition holds, and pulls the others along to what it then knows of them.
    const std::vector<ProcessId> involved = processesOf(conjunction);
    Frontier cut = emptyCut(diagram_);
    std::set<ProcessId> moved(involved.begin(), involved.end());
    while (!moved.empty()) {
        const ProcessId p = moved.extract(moved.begin()).value();
        const int from = cut[p];
        const bool found = advance(conjunction, cut, p, true);
        if (!budget.spend(25 * (cut[p] - from) + 100 + 2 * cut.size()) || !found) return std::nullopt;
        if (cut[p] == 0) continue;
        for (const ProcessId q : diagram_.processes.ids()) {
            const int known = analysis_.vectors.entry(diagram_.eventAt(p, cut[p]), q);
            if (known > cut[q] && std::binary_search(involved.begin(), involved.end(), q)) moved.insert(q);
            cut[q] = std::max(cut[q], known);
        }
    }
    return cut;
}

bool ConjunctiveSearch::unavoidable(const Conjunction& conjunction) const {
    // Each process needs a stretch in which its condition holds, such that all stretches begin before any ends.
    const std::vector<ProcessId> involved = processesOf(conjunction);
    Frontier begins = emptyCut(diagram_);
    Frontier ends = begins;
    const auto nextStretch = [&](ProcessId p) {
        begins[p] = ends[p];
        if (!advance(conjunction, begins, p, true)) return false;
        ends[p] = begins[p];
        advance(conjunction, ends, p, false);
        return true;
    };
    const auto mayEndEarly = [&](ProcessId p) {
        const EventId end = diagram_.eventAt(p, ends[p]);
        return end && std::any_of(involved.begin(), involved.end(), [&](ProcessId q) {
                   return analysis_.vectors.entry(end, q) < begins[q] ||
                          (begins[q] > 0 && diagram_.partnerOf(end) == diagram_.eventAt(q, begins[q]));
               });
    };
    if (!std::all_of(involved.begin(), involved.end(), nextStretch)) return false;
    for (bool settled = false; !std::exchange(settled, true);)
        for (const ProcessId p : involved)
            for (; mayEndEarly(p); settled = false)
                if (!nextStretch(p)) return false;
    return true;
}

} // namespace lightcone
