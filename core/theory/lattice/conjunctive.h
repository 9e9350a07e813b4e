#pragma once

#include "core/model/budget.h"
#include "core/theory/analysis/analysis.h"

// Garg and Waldecker: a conjunction of conditions on single processes is decided without the lattice.

namespace lightcone {

/// A term that depends on one process alone, and the value that it must have.
struct LocalCondition {
    ProcessId process;
    int term = 0;
    bool wanted = true;
    auto operator<=>(const LocalCondition&) const = default;
};
using Conjunction = std::vector<LocalCondition>;

class ConjunctiveSearch {
public:
    ConjunctiveSearch(const Diagram& diagram, const Analysis& analysis, PredicateId predicate);

    /// The predicate, or with `wanted` false its negation, as alternatives that are such conjunctions. It sees through
    /// not, and, or, all, any and comparisons of count. None if that is not enough, or gives too many.
    std::optional<std::vector<Conjunction>> alternatives(bool wanted) const;

    /// The least consistent cut that satisfies it. All others contain that one.
    std::optional<Frontier> leastCut(const Conjunction& conjunction, Budget& budget) const;
    /// Whether every run passes through a cut that satisfies it.
    bool unavoidable(const Conjunction& conjunction) const;

private:
    using Alternatives = std::optional<std::vector<Conjunction>>;
    Alternatives expand(int index, bool wanted, ProcessId each) const;
    Alternatives atLeast(int count, int condition, bool wanted) const;
    Alternatives compareCount(const Term& comparison, bool wanted) const;
    /// Moves a process on to its first state, from where it is, in which its conditions are `met`. False if there is
    /// none.
    bool advance(const Conjunction& conjunction, Frontier& cut, ProcessId process, bool met) const;

    const Diagram& diagram_;
    const Analysis& analysis_;
    PredicateId predicate_;
    const std::vector<Term>& terms_;
    std::vector<int> owners_; ///< for each term, the one process that it depends on, or else a code below 0
};

} // namespace lightcone
