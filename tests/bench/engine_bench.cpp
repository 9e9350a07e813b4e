#include "core/lab/document/document.h"
#include "core/lab/search/search.h"
#include "core/model/wording.h"
#include "core/theory/lattice/conjunctive.h"
#include "core/theory/lattice/survey.h"
#include "tests/support/big_diagram.h"
#include "tests/support/random_diagram.h"

#include <benchmark/benchmark.h>

#include <chrono>

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// Six processes of 60 events, joined by a message at every tenth event.
void countingCuts(benchmark::State& state) {
    std::string text;
    for (int p = 0; p < 6; ++p)
        for (int e = 0; e < 60; ++e)
            text += say("P%1: e%1_%2\n", p, e) +
                    (e % 10 == 0 && e < 50 ? say("e%1_%2 -> e%3_%4\n", p, e, (p + 1) % 6, e + 12) : "");
    const Document document = readDocument(text);
    double cuts = 0;
    while (state.KeepRunning()) {
        Budget budget(1e18);
        cuts = std::stod(countCuts(document.diagram, document.analysis.vectors, budget).digits);
    }
    state.counters["cuts"] = cuts;
    state.counters["per second"] = {cuts, benchmark::Counter::kIsIterationInvariantRate};
}
BENCHMARK(countingCuts)->Unit(benchmark::kMillisecond);

/// With the tables of variables. No cut satisfies it, so the search goes to the end.
void possiblyOfAConjunction(benchmark::State& state) {
    const Document document = readDocument(bigDiagram(16, 100'000, true) + "predicate p: all(cs == 1)");
    Analysis analysis = document.analysis;
    while (state.KeepRunning()) {
        analysis.predicates = Evaluator(document.diagram);
        const ConjunctiveSearch search(document.diagram, analysis, PredicateId(0));
        Budget budget(1e18);
        state.counters["possibly"] = search.leastCut(search.alternatives(true)->front(), budget).has_value();
    }
}
BENCHMARK(possiblyOfAConjunction)->Unit(benchmark::kMillisecond);

/// All that a step of a drag reads and judges: four models, with culprits. The slowest of 200 histories is reported.
void verdictsOnThirtyOperations(benchmark::State& state) {
    double slowest = 0;
    for (unsigned seed = 0; state.KeepRunning(); ++seed) {
        Dice dice(seed);
        std::string text = "history {start=0}\n";
        for (int op = 0; op < 30; ++op)
            text += say("op P%1 @%2 @%3 \"%4(x)%5\"\n", op % 5, op, op + 4, dice.oneIn(2) ? "W" : "R",
                        seed % 2 == 0 ? op % 3 : op / 4);
        const auto start = std::chrono::steady_clock::now();
        benchmark::DoNotOptimize(readDocument(text));
        slowest = std::max(slowest,
                           std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    state.counters["slowest ms"] = slowest;
}
BENCHMARK(verdictsOnThirtyOperations)->Iterations(200)->Unit(benchmark::kMillisecond);

/// Paxos with three processes and two proposers. With no stable storage it must find the break, and else see all.
void searchingPaxos(benchmark::State& state, const char* storage, int crashes) {
    const auto document = std::make_shared<const Document>(readDocument(say(
        "protocol paxos {stable_storage=%1}\nprocesses A B C\ndo A @0 propose {value=8}\ndo C @20 propose {value=5}",
        storage)));
    while (state.KeepRunning()) {
        const SearchResult result = searchSchedules(document, {{"agreement", "validity"}, {0, crashes}});
        if (storage == std::string_view("no") ? !result.found : !result.exhausted)
            state.SkipWithError("the search did not finish");
        state.counters["states"] = static_cast<double>(result.states);
    }
}
BENCHMARK_CAPTURE(searchingPaxos, findsTheBreak, "no", 1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(searchingPaxos, exhausts, "yes", 0)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(searchingPaxos, exhaustsWithACrash, "yes", 1)->Unit(benchmark::kMillisecond);

} // namespace

BENCHMARK_MAIN();
