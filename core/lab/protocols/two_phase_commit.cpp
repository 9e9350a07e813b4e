#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/member.h"
#include "core/lab/protocols/protocols.h"

// Two-phase commit, after Gray. Votes and decisions are on stable storage. One that has voted yes may neither commit
// nor abort by itself, and so is blocked for as long as no one who knows can be reached.

namespace lightcone {
namespace {

class Committer : public Member {
public:
    explicit Committer(const Seat& seat) : Member(seat) { result("decision") = std::monostate(); }

    void onCommand(const Command& /*command*/) override {
        coordinates_ = true;
        if (!vote()) {
            explain(Decide, say("%1 coordinates, but its own vote is no, so it aborts.", name()));
            return announce(false);
        }
        label(say("prepare"));
        explain(Prepare, say("%1 coordinates: it asks everyone whether they can commit.", name()));
        sendToOthers({"PREPARE"});
        setTimer(0, options().number("timeout"), say("timeout"));
        onVote(self, true);
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "PREPARE") onPrepare(from);
        else if (packet.type == "YES" || packet.type == "NO") onVote(from, packet.type == "YES");
        else if (packet.type == "ASK") onAsk(from);
        else onDecision(packet.type == "COMMIT");
    }

    void onTimer(int /*tag*/) override {
        if (coordinates_) {
            explain(Decide, say("%1 has no vote from %2 in time, so it aborts.", name(), namesOf(silent())));
            announce(false);
        } else if (options().word("on_silence") == "commit") {
            explain(Silence, say("%1 has heard no decision, and commits on its own.", name()));
            decide(true);
        } else {
            explain(Silence, say("%1 has heard no decision, and asks the others for it.", name()));
            asked_ = true;
            sendToOthers({"ASK"});
        }
    }

    void onRecovery() override {
        if (!coordinates_) return awaitDecision();
        explain(Recover,
                committed_ ? say("%1 finds its decision in its log, and sends it again.", name())
                           : say("%1 finds no decision in its log, so no one can have been told to commit. It aborts.",
                                 name()));
        announce(committed_.value_or(false));
    }

    std::string state() const override {
        if (committed_) return *committed_ ? say("committed") : say("aborted");
        if (coordinates_) return say("waits for the vote of %1", namesOf(silent()));
        return voted_ ? say("voted yes, and is uncertain") : say("has not voted");
    }

    std::optional<Simulation::Card> card() const override {
        return {{coordinates_ && !committed_ ? say("%1 of %2 votes", yes_.size(), groupSize())
                 : voted_ && !committed_     ? say("uncertain")
                                             : state()}};
    }
    std::optional<Digest> digest() const override { return Digest(coordinates_, voted_, asked_, committed_, yes_); }

private:
    enum Rule { Prepare, Vote, Decide, Follow, Silence, Recover };

    bool vote() {
        const bool willing = !says("vote", "no");
        voted_ = true;
        output(Output::Vote, willing ? 1 : 0);
        return willing;
    }

    void decide(bool commits) {
        cancelTimer(0);
        yes_.clear();
        if (std::exchange(committed_, commits) == commits) return;
        const std::string word = commits ? "commit" : "abort";
        label(commits ? say("commit") : say("abort"));
        result("decision") = word;
        output(Output::Decide, commits ? 1 : 0);
    }

    // The coordinator.

    std::set<ProcessId> silent() const {
        std::set<ProcessId> group;
        for (const ProcessId p : others())
            if (!yes_.contains(p)) group.insert(p);
        return group;
    }

    void onVote(ProcessId from, bool yes) {
        if (committed_) return disregard(say("It has decided already."));
        if (!yes) {
            explain(Decide, say("One no is enough, so it aborts."));
            return announce(false);
        }
        yes_.insert(from);
        if (countOf(yes_) == groupSize()) {
            explain(Decide, say("All have voted yes, so it commits."));
            announce(true);
        } else if (from != self) {
            explain(Decide, say("It still waits for %1.", namesOf(silent())));
        }
    }

    void announce(bool commits) {
        decide(commits);
        // A Byzantine coordinator tells every other one the opposite.
        for (bool twisted = false; const ProcessId p : others())
            send(p, {commits != std::exchange(twisted, !twisted && lie()) ? "COMMIT" : "ABORT"});
    }

    // A participant.

    void onPrepare(ProcessId coordinator) {
        if (voted_ || committed_)
            return disregard(voted_ ? say("It has voted already.") : say("It knows the decision already."));
        if (!vote()) {
            explain(Vote, say("It votes no. The transaction cannot commit now, so it aborts at once."));
            send(coordinator, {"NO"});
            return decide(false);
        }
        label(say("vote yes"));
        explain(Vote, say("It votes yes. From now on it may neither commit nor abort by itself."));
        send(coordinator, {"YES"});
        awaitDecision();
    }

    void awaitDecision() {
        if (voted_ && !committed_ && (options().word("on_silence") == "commit" || (chosen("ask_peers") && !asked_)))
            setTimer(0, 2 * options().number("timeout"), say("timeout"));
    }

    void onDecision(bool commits) {
        if (committed_ == commits)
            return disregard(commits ? say("It has committed already.") : say("It has aborted already."));
        if (committed_) return disregard(say("It has decided otherwise, and that cannot be undone."));
        explain(Follow, commits ? say("It commits.") : say("It aborts."));
        decide(commits);
    }

    void onAsk(ProcessId from) {
        if (!committed_) return explain(Silence, say("It does not know the decision either."));
        explain(Silence, say("It knows the decision, and tells it."));
        send(from, {*committed_ ? "COMMIT" : "ABORT"});
    }

    bool coordinates_ = false;
    bool voted_ = false;
    bool asked_ = false;
    std::optional<bool> committed_;
    std::set<ProcessId> yes_;
};

std::optional<Objection> vetCommit(const Diagram& diagram, const Scenario& scenario) {
    if (scenario.commands.size() > 1)
        return Objection{say("a run has one transaction, and so only one 'commit'"), {}, 1};
    return vetWords(diagram, "vote", {"yes", "no"});
}

} // namespace

Protocol twoPhaseCommitProtocol() {
    return {"two-phase-commit",
            "Two-phase commit",
            Protocol::Family::Consensus,
            {{"timeout", "Timeout", Option::Kind::Positive, 4},
             Option::choice("ask_peers", "Ask the others", {"no", "yes"}),
             Option::choice("on_silence", "With no decision", {"wait", "commit"})},
            {{"commit"}},
            {"PREPARE", "YES", "NO", "COMMIT", "ABORT", "ASK"},
            {{0, "The coordinator sends PREPARE to all."},
             {1, "Vote. With no, abort; with yes, wait."},
             {2, "Commit if all say yes in time; else abort."},
             {3, "Do as the coordinator has decided."},
             {4, "After two timeouts, ask the others.", {"ask_peers=yes"}},
             {4, "After two timeouts, commit.", {"on_silence=commit"}},
             {5, "On recovery, resend the decision, or abort."}},
            makeAgent<Committer>,
            judgeCommit,
            nullptr,
            vetCommit};
}

} // namespace lightcone
