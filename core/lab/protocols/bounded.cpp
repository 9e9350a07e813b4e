#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/timekeeper.h"

#include <algorithm>
#include <numeric>

// With delays known to lie between min and max, guess the middle. For a group this is Lundelius and Lynch's algorithm.

namespace lightcone {
namespace {

class Bounded : public Timekeeper {
public:
    using Timekeeper::Timekeeper;

    void onCommand(const Command& command) override {
        if (!command.target && rounds_.contains(round_))
            return explain(-1, say("%1 is in the middle of an exchange already.", name()));
        if (!command.target) return announce(round_ + 1);
        const double stamp = claimedClock();
        label(shown(stamp));
        explain(Send, say("%1 sends its reading, %2.", name(), shown(stamp)));
        send(command.target, {"TIME", -command.index - 1, {stamp}});
        result("adjustment") = 0.0;
        result("bound") = uncertainty() / 2;
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (!isNews(from, packet)) return;
        const double difference = packet.numbers[0] + (options().number("min") + options().number("max")) / 2 - clock();
        explain(Guess, say("It assumes that the reading took the middle of the possible delays."));
        work(Guess,
             say("Difference of %1 = %2 + (%3 + %4)/2 − %5 = %6.", name(from), shown(packet.numbers[0]),
                 shown(options().number("min")), shown(options().number("max")), term(clock()), shown(difference)));
        if (packet.id < 0) {
            label(shown(clock()));
            work(Guess, say("Bound = %1/2 = %2.", shown(uncertainty()), shown(uncertainty() / 2)));
            result("bound") = uncertainty() / 2;
            return adjustClock({difference, uncertainty() / 2, from});
        }
        if (packet.id > round_) announce(packet.id);
        rounds_[packet.id].push_back(difference);
        if (std::ssize(rounds_[packet.id]) == groupSize() - 1) average(packet.id);
    }

    std::string state() const override {
        if (!rounds_.contains(round_)) return Timekeeper::state();
        return say("%1, waiting for %2 of %3 readings", Timekeeper::state(),
                   groupSize() - 1 - std::ssize(rounds_.at(round_)), groupSize() - 1);
    }

private:
    enum Rule { Send, Guess, Average };

    double uncertainty() const { return options().number("max") - options().number("min"); }

    void announce(int round) {
        const double stamp = claimedClock();
        rounds_[round_ = round];
        label(shown(stamp));
        explain(Send, say("%1 sends its reading, %2, to everyone.", name(), shown(stamp)));
        sendToOthers({"TIME", round, {stamp}});
    }

    void average(int round) {
        const std::vector<double> differences = rounds_.extract(round).mapped();
        const double mean = std::accumulate(differences.begin(), differences.end(), 0.0) / groupSize();
        const double bound = uncertainty() * (1 - 1.0 / groupSize());
        work(Average,
             say("Average = (0 + %1)/%2 = %3.", join(wordsFor(differences, [&](double d) { return term(d); }), " + "),
                 groupSize(), shown(mean)));
        work(Average, say("Bound = %1 × (1 − 1/%2) = %3.", shown(uncertainty()), groupSize(), shown(bound)));
        result("bound") = bound;
        adjustClock({mean, bound, {}, round});
    }

    int round_ = 0;
    std::map<int, std::vector<double>> rounds_; ///< the differences so far, of each exchange that is under way
};

} // namespace

Protocol boundedProtocol() {
    return {"bounded",
            "Known delay bounds",
            Protocol::Family::Clocks,
            {{"min", "Least delay", Option::Kind::Number, 0}, {"max", "Greatest delay"}},
            {{"sync", Action::Target::Optional}},
            {"TIME"},
            {{0, "Send your reading."},
             {1, "Assume that it took (min + max)/2."},
             {2, "In a group, move by the average difference."}},
            makeAgent<Bounded>,
            judgeClocks};
}

} // namespace lightcone
