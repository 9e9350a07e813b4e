#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/timekeeper.h"

#include <algorithm>

// Cristian's algorithm: ask a time server, and allow half the round trip for the reply's way.

namespace lightcone {
namespace {

class Cristian : public Sampler {
public:
    using Sampler::Sampler;

private:
    std::string readingLabel(int n, double reading) const override { return n == 2 ? "" : shown(reading); }

    void measure(const Sample& sample) override {
        work(Measure,
             say("Round trip = %1 − %2 = %3.", shown(sample.t4), term(sample.t1), shown(sample.t4 - sample.t1)));
    }

    void conclude(const std::vector<Sample>& samples) override {
        const auto roundTrip = [](const Sample& sample) { return tidied(sample.t4 - sample.t1); };
        const Sample& best = *std::min_element(samples.begin(), samples.end(), [&](const Sample& a, const Sample& b) {
            return roundTrip(a) < roundTrip(b);
        });
        const double trip = roundTrip(best);
        const double estimate = best.t3 + trip / 2;
        const double accuracy = trip / 2 - options().number("min");
        if (samples.size() > 1) work(Adjust, say("Sample %1 has the least round trip.", best.number));
        explain(Adjust, say("The server's reading is about half a round trip old."));
        work(Adjust, say("Estimate = %1 + %2/2 = %3.", shown(best.t3), shown(trip), shown(estimate)));
        work(Adjust,
             say("Accuracy = ±(%1/2 − %2) = ±%3.", shown(trip), shown(options().number("min")), term(accuracy)));
        work(Adjust, say("Adjustment = %1 − %2 = %3.", shown(estimate), term(best.t4), shown(estimate - best.t4)));
        result("server") = name(best.server);
        result("round_trip") = trip;
        result("estimate") = estimate;
        result("accuracy") = accuracy;
        if (accuracy < 0)
            warn(say("a round trip takes less than twice 'min', so 'min' is too large and gives no bound"));
        adjustClock({estimate - best.t4, accuracy < 0 ? std::nullopt : std::optional(accuracy), best.server});
    }
};

} // namespace

Protocol cristianProtocol() {
    std::vector<Option> options = Sampler::samplingOptions();
    options.push_back({"min", "Least one-way delay", Option::Kind::Number, 0});
    return {"cristian",
            "Cristian's algorithm",
            Protocol::Family::Clocks,
            options,
            {{"sync", Action::Target::Optional}},
            {"REQUEST", "REPLY"},
            {{0, "Note your clock, and ask the server."},
             {1, "The server replies with its reading."},
             {2, "Measure the round trip R."},
             {3, "With the least R: the time is the reading + R/2."}},
            makeAgent<Cristian>,
            judgeClocks};
}

} // namespace lightcone
