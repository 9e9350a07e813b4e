#include "core/model/predicate.h"

namespace lightcone {

double costOf(const Predicate& predicate, int processes) {
    std::vector<double> costs;
    for (const Term& term : predicate.terms) {
        const double once = (term.left < 0 ? 0 : costs[term.left]) + (term.right < 0 ? 0 : costs[term.right]);
        costs.push_back(term.isAggregate() || term.kind == Term::Kind::InTransit ? 1 + (1 + once) * processes
                                                                                 : 1 + once);
    }
    return costs.back();
}

} // namespace lightcone
