#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/voter.h"

#include <algorithm>

// Garcia-Molina's bully algorithm: the highest process that answers in time wins.

namespace lightcone {
namespace {

class Bully : public Voter {
public:
    using Voter::Voter;

    void onCommand(const Command& /*command*/) override {
        label(say("elect"));
        holdElection(options().word("skip_old_leader") == "yes");
    }

    void onRecovery() override { holdElection(); }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "ELECTION") {
            explain(Answer, phase_ == Phase::Idle
                                ? say("It is higher, so it answers OK, and takes over.")
                                : say("It is higher, so it answers OK. Its own election is under way already."));
            send(from, {"OK"});
            if (phase_ == Phase::Idle) holdElection();
        } else if (packet.type == "COORDINATOR") {
            explain(Win, say("It accepts %1 as the leader.", name(from)));
            cancelTimer(0);
            phase_ = Phase::Idle;
            accept(from);
        } else if (phase_ == Phase::AwaitingOk) {
            explain(Yield, say("Someone higher is alive, so it gives way, and waits for the winner's COORDINATOR."));
            phase_ = Phase::AwaitingWinner;
            setTimer(0, 3 * options().number("timeout"), say("timeout"));
        } else {
            explain(Yield, phase_ == Phase::AwaitingWinner
                               ? say("It has given way already, so this changes nothing.")
                               : say("Its election is over, so this comes too late to count."));
        }
    }

    void onTimer(int /*tag*/) override {
        if (phase_ == Phase::AwaitingWinner) {
            explain(Yield, say("No COORDINATOR has come, so the winner may have crashed."));
            return holdElection();
        }
        explain(Win,
                say("No OK has reached %1 before its timeout, so it wins, and tells every lower process.", name()));
        phase_ = Phase::Idle;
        accept(self);
        const Rank own = claimedRank();
        for (const ProcessId p : others())
            if (rankOf(p) < own) send(p, {"COORDINATOR"});
    }

    std::string state() const override {
        if (phase_ == Phase::Idle) return leaderText();
        return phase_ == Phase::AwaitingOk ? say("waits for OK") : say("waits for the winner");
    }

    std::optional<Digest> digest() const override { return Digest(phase_); }

private:
    enum Rule { Elect, Answer, Yield, Win };
    enum class Phase { Idle, AwaitingOk, AwaitingWinner };

    void holdElection(bool skipHighest = false) {
        std::vector<ProcessId> higher = others();
        const Rank own = claimedRank();
        std::erase_if(higher, [&](ProcessId p) { return rankOf(p) < own; });
        if (skipHighest && !higher.empty())
            higher.erase(std::max_element(higher.begin(), higher.end(),
                                          [&](ProcessId a, ProcessId b) { return rankOf(a) < rankOf(b); }));
        explain(Elect, higher.empty() ? say("%1 holds an election. It has no one higher to ask, but the rule is the "
                                            "same for all: it wins only when its timeout passes with no OK.",
                                            name())
                                      : say("%1 holds an election: it sends ELECTION to %2, and waits %3 for an OK.",
                                            name(), listOf(wordsFor(higher, [&](ProcessId p) { return name(p); })),
                                            formatTime(options().number("timeout"))));
        for (const ProcessId p : higher) send(p, {"ELECTION"});
        phase_ = Phase::AwaitingOk;
        setTimer(0, options().number("timeout"), say("timeout"));
    }

    Phase phase_ = Phase::Idle;
};

} // namespace

Protocol bullyProtocol() {
    return {"bully",
            "The bully election",
            Protocol::Family::Election,
            {{"timeout", "Timeout", Option::Kind::Positive, 4},
             Option::choice("skip_old_leader", "Skip the old leader", {"no", "yes"})},
            {{"elect"}},
            {"ELECTION", "OK", "COORDINATOR"},
            {{0, "To elect: send ELECTION to all higher ones."},
             {1, "On ELECTION: answer OK, and elect too."},
             {2, "On OK: wait for the winner, or start again."},
             {3, "With no OK in time: win, and send COORDINATOR."}},
            makeAgent<Bully>,
            judgeElection};
}

} // namespace lightcone
