#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/timekeeper.h"

#include <algorithm>
#include <cmath>

// The Network Time Protocol: four readings give the offset and the delay.

namespace lightcone {
namespace {

class Ntp : public Sampler {
public:
    explicit Ntp(const Seat& seat) : Sampler(seat) { result("stratum") = stratum_; }

    void onCommand(const Command& command) override {
        if (mode() != "broadcast") return Sampler::onCommand(command);
        audience_ = command.target ? std::vector{command.target} : others();
        broadcasts_ = 0;
        broadcast();
    }

    void onTimer(int tag) override { mode() == "broadcast" ? broadcast() : Sampler::onTimer(tag); }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "REQUEST" || packet.type == "REPLY") return Sampler::onMessage(from, packet);
        if (!isNews(from, packet)) return;
        if (packet.type == "BROADCAST") return hear(from, packet);
        const double rest = stillToMove(packet.numbers[0], packet.numbers[3]);
        if (rest == 0 && packet.numbers[0] != 0) return explain(Adjust, say("%1 has moved that far already.", name()));
        explain(Adjust, say("As its peer, %1 moves by the other half, %2.", name(), shown(rest)));
        moved_ += rest;
        adjustClock({rest, packet.numbers[1], from});
    }

    std::string state() const override { return say("%1, stratum %2", Sampler::state(), formatTime(stratum_)); }

private:
    static constexpr std::ptrdiff_t filterSize = 8;

    std::string_view mode() const { return options().word("mode"); }
    std::string readingLabel(int n, double reading) const override { return say("T%1 = %2", n, shown(reading)); }
    std::vector<double> extras() const override {
        return {stratum_, bound_ + std::abs(stillToSlew()), static_cast<double>(root_.value), moved_};
    }

    /// Two peers that ask each other at once measure the same offset, and must not both correct it twice.
    double stillToMove(double half, double movedThen) const { return tidied(half - (moved_ - movedThen)); }

    static double offsetOf(const Sample& s) { return tidied(((s.t2 - s.t1) + (s.t3 - s.t4)) / 2); }
    static double delayOf(const Sample& s) { return tidied((s.t4 - s.t1) - (s.t3 - s.t2)); }

    void measure(const Sample& s) override {
        explain(Measure, say("The offset is ((T2 − T1) + (T3 − T4))/2, and the delay (T4 − T1) − (T3 − T2)."));
        work(Measure, say("Offset = ((%1 − %2) + (%3 − %4))/2 = %5.", shown(s.t2), term(s.t1), shown(s.t3), term(s.t4),
                          shown(offsetOf(s))));
        work(Measure, say("Delay = (%1 − %2) − (%3 − %4) = %5.", shown(s.t4), term(s.t1), shown(s.t3), term(s.t2),
                          shown(delayOf(s))));
    }

    void conclude(const std::vector<Sample>& samples) override {
        const Sample& best =
            *std::min_element(samples.end() - std::min(filterSize, std::ssize(samples)), samples.end(),
                              [](const Sample& a, const Sample& b) { return delayOf(a) < delayOf(b); });
        const double offset = offsetOf(best);
        const double half = delayOf(best) / 2;
        if (samples.size() > 1)
            work(Adjust, say("Of the last %1 samples, number %2 has the least delay.",
                             std::min(filterSize, std::ssize(samples)), best.number));
        work(Adjust, say("The true offset lies within half the delay of that: %1 ± %2.", shown(offset), term(half)));
        follow(offset, delayOf(best), best.extras, half);
        if (mode() == "client") {
            if (best.extras[1] > 0)
                work(Adjust, say("With the server's own bound: %1 + %2 = %3.", shown(half), shown(best.extras[1]),
                                 shown(bound_)));
            return adjustClock({offset, bound_, root_});
        }
        explain(Adjust, say("Each peer moves by half of it."));
        moved_ += offset / 2;
        adjustClock({offset / 2, std::nullopt, self});
        send(best.server, {"ADJUST", 0, {-offset / 2, half, clock(), best.extras[3]}, shown(-offset / 2)});
        std::tie(root_, bound_) = std::pair(self, 0);
    }

    void follow(double offset, double delay, std::span<const double> server, double ownBound) {
        result("offset") = offset;
        result("delay") = delay;
        result("stratum") = stratum_ = server[0] + 1;
        bound_ = server[1] + ownBound;
        root_ = ProcessId(static_cast<int>(server[2]));
    }

    void broadcast() {
        Packet packet{"BROADCAST", ++broadcasts_, extras()};
        packet.numbers.push_back(claimedClock());
        label(readingLabel(1, packet.numbers.back()));
        explain(Answer, say("%1 broadcasts its reading, %2.", name(), shown(packet.numbers.back())));
        for (const ProcessId p : audience_) send(p, packet);
        if (broadcasts_ < options().number("samples")) setTimer(0, options().number("every"));
    }

    /// With no round trip there is no bound on the error.
    void hear(ProcessId server, const Packet& packet) {
        const double assumed = usualDelay(server);
        const double offset = packet.numbers.back() + assumed - clock();
        label(readingLabel(2, clock()));
        work(Measure, say("Offset = %1 + %2 − %3 = %4, if the delay was the usual one.", shown(packet.numbers.back()),
                          shown(assumed), term(clock()), shown(offset)));
        if (packet.id < options().number("samples")) return;
        follow(offset, assumed, packet.numbers, 0);
        adjustClock({offset, std::nullopt, root_});
        std::tie(root_, bound_) = std::pair(self, 0);
    }

    double stratum_ = 1;
    ProcessId root_ = self; ///< the clock that `bound_` is about
    double bound_ = 0;
    double moved_ = 0; ///< in all, as a peer
    std::vector<ProcessId> audience_;
    int broadcasts_ = 0;
};

} // namespace

Protocol ntpProtocol() {
    std::vector<Option> options = Sampler::samplingOptions();
    options.insert(options.begin(), Option::choice("mode", "Mode", {"client", "symmetric", "broadcast"}));
    return {"ntp",
            "NTP",
            Protocol::Family::Clocks,
            options,
            {{"sync", Action::Target::Required}},
            {"REQUEST", "REPLY", "ADJUST", "BROADCAST"},
            {{0, "Note T1, and ask the server.", {"client"}},
             {0, "Note T1, and ask your peer.", {"symmetric"}},
             {1, "The server notes T2, and T3 as it replies.", {"client"}},
             {1, "The peer notes T2, and T3 as it replies.", {"symmetric"}},
             {1, "The server broadcasts its reading, T1.", {"broadcast"}},
             {2, "At T4, work out the offset and the delay.", {"client", "symmetric"}},
             {2, "At T2, add the usual delay to T1, and adjust.", {"broadcast"}},
             {3, "Adjust by the offset with the least delay.", {"client"}},
             {3, "Each peer moves by half of that offset.", {"symmetric"}}},
            makeAgent<Ntp>,
            judgeClocks};
}

} // namespace lightcone
