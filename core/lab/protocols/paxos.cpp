#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/member.h"
#include "core/lab/protocols/protocols.h"

// Paxos for one decree, with the phases of Lamport's "Paxos Made Simple". The proposer is the distinguished learner. An
// acceptor ignores what it cannot promise or accept.

namespace lightcone {
namespace {

class Synod : public Member {
public:
    explicit Synod(const Seat& seat) : Member(seat) { result("decided") = std::monostate(); }

    void onCommand(const Command& command) override {
        wish_ = command.index;
        int round = static_cast<int>(command.values.number("ballot", highestRound_ + 1));
        if (used_.contains(round)) {
            warn(say("%1 has used ballot %2 before, so it takes a new one", name(), round));
            round = highestRound_ + 1;
        }
        prepare(round);
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "DECIDE") return learn(packet.id);
        const Ballot ballot = ballotIn(packet, 0);
        highestRound_ = std::max(highestRound_, ballot.first);
        if (packet.type == "PREPARE") onPrepare(from, ballot);
        else if (packet.type == "ACCEPT") onAccept(from, {ballot, packet.id});
        else if (ballot != own_.ballot) disregard(say("That is for a ballot that it has given up."));
        else if (packet.type == "PROMISE") onPromise(from, {ballotIn(packet, 2), packet.id});
        else onAccepted(from);
    }

    void onTimer(int /*tag*/) override {
        explain(Retry, say("%1 knows no decision yet, so it tries again.", name()));
        prepare(highestRound_ + 1);
    }

    void onRecovery() override {
        if (wish_ != noValue) awaitDecision();
        if (chosen("stable_storage") || promised_ == Ballot()) return;
        explain(Forget, say("%1 has no stable storage, so it has forgotten what it promised and accepted.", name()));
        label(say("forgets"));
        promised_ = Ballot();
        accepted_ = {};
    }

    std::string state() const override {
        Strings parts = knowledge();
        if (phase_ != Phase::Idle)
            parts.push_back(say(phase_ == Phase::Preparing ? "%1 of %2 promises" : "%1 of %2 acceptances",
                                answered_.size(), quorum_));
        return join(parts, "; ");
    }

    std::optional<Simulation::Card> card() const override { return {{join(knowledge(), "\n")}}; }

    std::optional<Digest> digest() const override {
        return Digest(promised_, accepted_, highestRound_, used_, wish_, phase_, own_, highest_, answered_, decided_);
    }

private:
    enum Rule { Prepare, Promise, Propose, Accept, Learn, Retry, Forget };
    enum class Phase { Idle, Preparing, Proposing };
    using Ballot = std::pair<int, ProcessId>;
    struct Proposal {
        Ballot ballot;
        int value = noValue;

        auto tie() const { return std::tie(ballot, value); }
    };

    static Ballot ballotIn(const Packet& packet, std::size_t at) {
        return {whole(packet, at), ProcessId(whole(packet, at + 1))};
    }
    static Packet about(const char* type, const Ballot& ballot, int value = noValue) {
        return {type, value, fields(ballot.first, ballot.second.value)};
    }
    std::string text(const Ballot& ballot) const { return say("(%1, %2)", ballot.first, name(ballot.second)); }
    std::string text(const Proposal& proposal) const {
        return say("%1 in %2", textOf(proposal.value), text(proposal.ballot));
    }

    Strings knowledge() const {
        Strings parts;
        if (promised_ != Ballot()) parts.push_back(say("promised %1", text(promised_)));
        if (accepted_.value != noValue) parts.push_back(say("accepted %1", text(accepted_)));
        if (decided_ != noValue)
            parts.push_back(
                say(rival_ == noValue ? "decided %1" : "decided %1, and then %2", textOf(decided_), textOf(rival_)));
        if (parts.empty()) parts.push_back(says("role", "proposer") ? say("undecided") : say("no promise"));
        return parts;
    }

    /// Phase 1a.
    void prepare(int round) {
        used_.insert(round);
        highestRound_ = std::max(highestRound_, round);
        phase_ = Phase::Preparing;
        own_ = {{round, self}};
        highest_ = {};
        answered_.clear();
        label(say("prepare %1", text(own_.ballot)));
        explain(Prepare, say("%1 would like %2 to be decided. It asks all acceptors to promise ballot %3.", name(),
                             textOf(wish_), text(own_.ballot)));
        awaitDecision();
        post(acceptors_, about("PREPARE", own_.ballot));
    }

    /// Phase 1b.
    void onPrepare(ProcessId proposer, const Ballot& ballot) {
        if (ballot <= promised_)
            return explain(Promise,
                           say("It has promised %1 already, so it ignores %2.", text(promised_), text(ballot)));
        promised_ = ballot;
        const Proposal reported = lie() ? Proposal{ballot, forgedValue} : accepted_;
        Packet promise = about("PROMISE", ballot, reported.value);
        promise.numbers.insert(promise.numbers.end(),
                               {1.0 * reported.ballot.first, 1.0 * reported.ballot.second.value});
        if (reported.value != noValue) promise.detail = text(reported);
        if (proposer != self) {
            label(say("promise %1", text(ballot)));
            explain(Promise,
                    reported.value == noValue
                        ? say("It promises to accept nothing below %1, and has accepted nothing so far.", text(ballot))
                        : say("It promises to accept nothing below %1, and reports that it has accepted %2.",
                              text(ballot), text(reported)));
        }
        post(proposer, promise);
    }

    /// Phase 2a.
    void onPromise(ProcessId acceptor, const Proposal& reported) {
        if (phase_ != Phase::Preparing) return disregard(say("It has had enough promises, so this one is not needed."));
        answered_.insert(acceptor);
        if (reported.ballot > highest_.ballot) highest_ = reported;
        if (acceptor == self) explain(Prepare, say("It counts its own promise, and needs %1 in all.", quorum_));
        else explain(Propose, say("It has promises from %1, and needs %2.", namesOf(answered_), quorum_));
        if (countOf(answered_) < quorum_) return;
        own_.value = highest_.value == noValue ? wish_ : highest_.value;
        output(Output::Propose, own_.value, {wish_});
        label(say("propose %1", textOf(own_.value)));
        explain(Propose, highest_.value == noValue
                             ? say("None of them reports a value, so it proposes its own, %1.", textOf(wish_))
                             : say("The highest ballot accepted among them is %1, so it must propose its value, %2.",
                                   text(highest_.ballot), textOf(own_.value)));
        phase_ = Phase::Proposing;
        highest_ = {};
        answered_.clear();
        post(acceptors_, about("ACCEPT", own_.ballot, own_.value));
    }

    /// Phase 2b.
    void onAccept(ProcessId proposer, const Proposal& proposal) {
        const Rule rule = proposer == self ? Propose : Accept;
        if (proposal.ballot < promised_)
            return explain(rule, say("It has promised the higher ballot %1, so it does not accept %2.", text(promised_),
                                     text(proposal)));
        promised_ = proposal.ballot;
        accepted_ = proposal;
        output(Output::Accept, proposal.value, {proposal.ballot.first, proposal.ballot.second.value});
        if (proposer != self) {
            label(say("accept %1", textOf(proposal.value)));
            explain(rule, say("It has promised no higher ballot, so it accepts %1.", text(proposal)));
        }
        post(proposer, about("ACCEPTED", proposal.ballot));
    }

    void onAccepted(ProcessId acceptor) {
        if (phase_ != Phase::Proposing)
            return disregard(say("It has had enough acceptances, so this one is not needed."));
        answered_.insert(acceptor);
        if (acceptor == self) explain(Propose, say("It accepts that itself."));
        else explain(Learn, say("It knows that %1 accepted, and needs %2.", namesOf(answered_), quorum_));
        if (countOf(answered_) < quorum_) return;
        explain(Learn, say("So %1 is chosen, and it tells everyone.", textOf(own_.value)));
        phase_ = Phase::Idle;
        answered_.clear();
        sendToOthers({"DECIDE", own_.value});
        decide(own_.value);
    }

    void learn(int value) {
        if (decided_ != noValue && datumOf(decided_) == datumOf(value))
            return disregard(say("It has decided %1 already.", textOf(value)));
        explain(Learn, say("It learns that %1 is chosen.", textOf(value)));
        decide(value);
    }

    void decide(int value) {
        cancelTimer(0);
        if (decided_ != noValue && datumOf(decided_) == datumOf(value)) return;
        show("decided", value);
        output(Output::Decide, value);
        if (decided_ != noValue) {
            rival_ = value;
            report("then_decided", datumOf(value));
            return explain(Learn, say("But it has decided %1 before.", textOf(decided_)));
        }
        decided_ = value;
        report("decided", datumOf(value));
    }

    void awaitDecision() {
        if (chosen("retry") && decided_ == noValue) setTimer(0, options().number("timeout"), say("timeout"));
    }

    const std::vector<ProcessId> acceptors_ = allBut("proposer");
    const int majority_ = countOf(acceptors_) / 2 + 1;
    const int quorum_ = static_cast<int>(options().number("quorum", majority_));

    // The acceptor.
    Ballot promised_;
    Proposal accepted_;

    // The proposer.
    int highestRound_ = 0; ///< that it has seen
    std::set<int> used_;
    int wish_ = noValue;
    Phase phase_ = Phase::Idle;
    Proposal own_;
    Proposal highest_; ///< among the promises
    std::set<ProcessId> answered_;

    // The learner.
    int decided_ = noValue;
    int rival_ = noValue; ///< a second decision, which only a broken Paxos comes to
};

std::optional<Objection> vetPaxos(const Diagram& diagram, const Scenario& scenario) {
    if (auto objection = vetWords(diagram, "role", {"proposer", "acceptor"})) return objection;
    const std::size_t acceptors = allBut(diagram, "proposer").size();
    if (acceptors == 0 && !scenario.commands.empty())
        return Objection{say("every process is only a proposer, so there is no acceptor")};
    if (scenario.options.number("quorum") > static_cast<double>(acceptors))
        return Objection{say("quorum cannot be more than the number of acceptors, which is %1", acceptors)};
    return {};
}

} // namespace

Protocol paxosProtocol() {
    return {"paxos",
            "Paxos",
            Protocol::Family::Consensus,
            {Option::choice("retry", "Try again", {"no", "yes"}),
             {"timeout", "Timeout", Option::Kind::Positive, 10},
             {"quorum", "Quorum, if no majority", Option::Kind::Whole, {}, 1, limits::simulatedProcesses},
             Option::choice("stable_storage", "Stable storage", {"yes", "no"})},
            {{"propose", Action::Target::None, {valueOption(), {"ballot", "Ballot", Option::Kind::Whole, {}, 1, 1e9}}}},
            {"PREPARE", "PROMISE", "ACCEPT", "ACCEPTED", "DECIDE"},
            {{0, "1a. Send PREPARE with a new ballot."},
             {1, "1b. Promise a higher ballot; say what you accepted."},
             {2, "2a. Propose the highest ballot's value, or your own."},
             {3, "2b. Accept, unless you promised a higher ballot."},
             {4, "What a quorum accepts is chosen: tell all."},
             {5, "With no decision in time, try a higher ballot.", {"retry=yes"}},
             {6, "A crash wipes promises and acceptances.", {"stable_storage=no"}}},
            makeAgent<Synod>,
            judgePaxos,
            nullptr,
            vetPaxos,
            [](const Options& options) {
                return options.word("retry") == "yes" ? std::optional(options.number("timeout")) : std::nullopt;
            }};
}

} // namespace lightcone
