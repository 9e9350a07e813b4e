#include "core/protocols/checks.h"
#include "core/protocols/protocols.h"
#include "core/protocols/voter.h"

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
            explain(Answer, say("It answers OK."));
            send(from, {"OK"});
            if (phase_ == Phase::Idle) holdElection();
        } else if (packet.type == "COORDINATOR") {
            explain(Win, say("It accepts %1 as the leader.", name(from)));
            cancelTimer(0);
            phase_ = Phase::Idle;
            accept(from);
        } else if (phase_ == Phase::AwaitingOk) {
            explain(Yield, say("Someone higher is alive, so it waits for the winner."));
            phase_ = Phase::AwaitingWinner;
            setTimer(0, 3 * options().number("timeout"), say("timeout"));
        }
    }

    void onTimer(int /*tag*/) override {
        if (phase_ == Phase::AwaitingWinner) {
            explain(Yield, say("No winner has spoken."));
            return holdElection();
        }
        explain(Win, say("No one has answered %1, so it wins, and tells every lower process.", name()));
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
        explain(Elect, higher.empty() ? say("%1 holds an election, with no one higher to ask.", name())
                                      : say("%1 holds an election, and asks %2.", name(),
                                            listOf(wordsFor(higher, [&](ProcessId p) { return name(p); }))));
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
            "elect",
            Protocol::Target::None,
            {"ELECTION", "OK", "COORDINATOR"},
            {"To elect: send ELECTION to all higher ones.", "On ELECTION: answer OK, and elect too.",
             "On OK: wait for the winner, or start again.", "With no answer: win, and send COORDINATOR."},
            makeAgent<Bully>,
            judgeElection};
}

} // namespace lightcone
