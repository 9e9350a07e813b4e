#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/timekeeper.h"

#include <algorithm>

// IEEE 1588, the Precision Time Protocol: one timed message each way.

namespace lightcone {
namespace {

class Ptp : public Timekeeper {
public:
    using Timekeeper::Timekeeper;

    void onCommand(const Command& command) override {
        const double t1 = claimedClock();
        label(say("T1 = %1", shown(t1)));
        explain(Sync, say("%1 sends Sync, and notes when it left, T1 = %2.", name(), shown(t1)));
        send(command.target, {"Sync", command.index});
        send(command.target, {"Follow_Up", command.index, {t1}, "T1"});
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (!isNews(from, packet)) return;
        if (packet.type == "Delay_Req") {
            const double t4 = claimedClock();
            label(say("T4 = %1", shown(t4)));
            explain(Respond, say("It notes its own clock, T4 = %1, and sends that back.", shown(t4)));
            return send(from, {"Delay_Resp", packet.id, {t4}, "T4"});
        }
        Exchange& exchange = exchanges_[packet.id];
        exchange.master = from;
        if (packet.type == "Delay_Resp") return conclude(exchange, packet.numbers[0]);
        if (packet.type == "Sync") {
            exchange.t2 = clock();
            label(say("T2 = %1", shown(clock())));
            explain(Request, say("It notes its own clock, T2 = %1.", shown(clock())));
        } else {
            exchange.t1 = packet.numbers[0];
            explain(Sync, say("That tells it when Sync left, T1 = %1.", shown(*exchange.t1)));
        }
        if (exchange.t1 && exchange.t2) setTimer(packet.id, options().number("reply_after"));
    }

    void onTimer(int id) override {
        exchanges_[id].t3 = clock();
        label(say("T3 = %1", shown(clock())));
        explain(Request, say("%1 has T1 and T2. To time the other way too, it sends Delay_Req at T3 = %2.", name(),
                             shown(clock())));
        send(exchanges_[id].master, {"Delay_Req", id});
    }

private:
    enum Rule { Sync, Request, Respond, Adjust };
    struct Exchange {
        ProcessId master;
        std::optional<double> t1;
        std::optional<double> t2;
        double t3 = 0;
    };

    void conclude(const Exchange& e, double t4) {
        const double out = *e.t2 - *e.t1;
        const double back = t4 - e.t3;
        const std::string there = say("(%1 − %2)", shown(*e.t2), term(*e.t1));
        const std::string here = say("(%1 − %2)", shown(t4), term(e.t3));
        explain(Adjust, say("If both ways take equally long, T2 − T1 is the delay plus its offset, and T4 − T3 the "
                            "delay less it."));
        work(Adjust, say("Offset = (%1 − %2)/2 = %3.", there, here, shown((out - back) / 2)));
        work(Adjust, say("Delay = (%1 + %2)/2 = %3.", there, here, shown((out + back) / 2)));
        result("offset") = (out - back) / 2;
        result("delay") = (out + back) / 2;
        adjustClock({(back - out) / 2, (out + back) / 2, e.master});
    }

    std::map<int, Exchange> exchanges_;
};

} // namespace

Protocol ptpProtocol() {
    return {"ptp",
            "IEEE 1588 (PTP)",
            Protocol::Family::Clocks,
            {{"reply_after", "The slave asks after", Option::Kind::Number, 0}},
            {{"sync", Action::Target::Required}},
            {"Sync", "Follow_Up", "Delay_Req", "Delay_Resp"},
            {{0, "The master sends Sync at T1, and then T1 itself."},
             {1, "The slave notes T2, and asks back at T3."},
             {2, "The master answers with T4."},
             {3, "The slave takes the offset off its clock."}},
            makeAgent<Ptp>,
            judgeClocks};
}

} // namespace lightcone
