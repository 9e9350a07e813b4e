#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/raft_log.h"

#include <algorithm>
#include <cmath>

// Raft, by Figure 2 of Ongaro and Ousterhout's "In Search of an Understandable Consensus Algorithm", and with its
// names. A call and its result are two messages. Each has its sender's term as its id.

namespace lightcone {
namespace {

class RaftServer : public Member {
public:
    explicit RaftServer(const Seat& seat)
        : Member(seat), log_(logOfTerms(variable(self, "terms")).value_or(RaftLog())) {
        currentTerm_ = std::max(static_cast<int>(initial("term")), log_.lastTerm());
        publish();
        publishLog();
    }

    void onStart() override { resetElectionTimer(); }

    void onRecovery() override {
        role_ = Role::Follower;
        commitIndex_ = 0;
        forgetOffice();
        resetElectionTimer();
        publish();
    }

    void onCommand(const Command& command) override {
        command.action == "elect" ? startElection() : append(command.index);
        publish();
    }

    void onTimer(int tag) override {
        if (tag == Heartbeat) {
            explain(Replicate, say("%1 sends each follower what it lacks, or else a heartbeat.", name()));
            replicate();
        } else {
            startElection();
        }
        publish();
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.id > currentTerm_) enterTerm(packet.id);
        if (packet.type == "RequestVote") onRequestVote(from, packet);
        else if (packet.type == "AppendEntries" || packet.type == "Heartbeat") onAppendEntries(from, packet);
        else if (packet.id < currentTerm_) disregard(say("That answer is from an earlier term."));
        else if (packet.type == "Vote") onVote(from, whole(packet, 0) != 0);
        else onAppended(from, whole(packet, 0) != 0, whole(packet, 1));
        publish();
    }

    std::string state() const override {
        return say("%1 in term %2; log %3; %4 committed", say(roleWord()), currentTerm_, termsText(), commitIndex_);
    }

    std::optional<Simulation::Card> card() const override {
        Simulation::Card card{
            say("%1, term %2", say(roleWord()), currentTerm_), {}, std::max(0, log_.lastIndex() - mostShown)};
        for (int index = card.earlier + 1; index <= log_.lastIndex(); ++index)
            card.log.push_back({log_.termAt(index),
                                log_[index - 1].value == noValue ? "" : textOf(log_[index - 1].value),
                                index <= commitIndex_});
        return card;
    }

    std::optional<Digest> digest() const override {
        return Digest(currentTerm_, votedFor_, log_, commitIndex_, role_, votes_, nextIndex_, matchIndex_);
    }

private:
    enum Rule { Elect, Vote, Lead, Replicate, Match, Commit };
    enum Tag { Election, Heartbeat };
    enum class Role { Follower, Candidate, Leader };
    static constexpr int mostShown = 6;

    // All servers.

    bool isMajority(int count) const { return 2 * count > groupSize(); }

    void enterTerm(int term) {
        explain(Vote, role_ == Role::Follower ? say("It moves on to term %1.", term)
                                              : say("Term %1 is higher than its own, so it becomes a follower.", term));
        label(say("term %1", term));
        currentTerm_ = term;
        votedFor_ = {};
        becomeFollower();
    }

    void becomeFollower() {
        if (std::exchange(role_, Role::Follower) == Role::Leader) resetElectionTimer();
        forgetOffice();
    }

    void forgetOffice() {
        cancelTimer(Heartbeat);
        votes_.clear();
        nextIndex_.clear();
        matchIndex_.clear();
    }

    void resetElectionTimer() {
        setTimer(Election, variable(self, "timeout") ? initial("timeout") : 10 + std::floor(chance() * 1001) / 100,
                 say("timeout"));
    }

    void commitUpTo(int index) {
        for (; commitIndex_ < index; ++commitIndex_)
            output(Output::Commit, commitIndex_ + 1, {log_[commitIndex_].term, log_[commitIndex_].value, currentTerm_});
        label(say("commit %1", index));
    }

    // Elections.

    void startElection() {
        forgetOffice();
        role_ = Role::Candidate;
        votedFor_ = self;
        label(say("term %1", ++currentTerm_));
        explain(Elect, say("%1 times out, and stands for term %2. It votes for itself, and asks the others.", name(),
                           currentTerm_));
        resetElectionTimer();
        sendToOthers({"RequestVote", currentTerm_, fields(log_.lastTerm(), log_.lastIndex())});
        onVote(self, true);
    }

    void onRequestVote(ProcessId candidate, const Packet& request) {
        const std::pair theirs(whole(request, 0), whole(request, 1));
        const std::pair own(log_.lastTerm(), log_.lastIndex());
        std::string refusal;
        if (request.id < currentTerm_) refusal = say("It refuses, as it is in the later term %1.", currentTerm_);
        else if (votedFor_ && votedFor_ != candidate && !lie())
            refusal = say("It refuses, as it has voted for %1 in this term.", name(votedFor_));
        else if (theirs < own && chosen("check_log"))
            refusal = theirs.first < own.first
                          ? say("It refuses: its own log ends in term %1, which is later than the end of %2's.",
                                own.first, name(candidate))
                          : say("It refuses: both logs end in term %1, and its own is longer.", own.first);
        if (refusal.empty()) {
            votedFor_ = candidate;
            resetElectionTimer();
            label(say("vote %1", name(candidate)));
            explain(Vote, theirs < own
                              ? say("It votes for %1, whose log is behind its own, as it does not compare logs.",
                                    name(candidate))
                              : say("It has voted for no one else in this term, and %1's log is at least as up to date "
                                    "as its own, so %1 gets its vote.",
                                    name(candidate)));
        } else {
            explain(Vote, refusal);
        }
        send(candidate, {"Vote", currentTerm_, fields(refusal.empty()), refusal.empty() ? "" : say("no")});
    }

    void onVote(ProcessId voter, bool granted) {
        if (role_ != Role::Candidate) return disregard(say("Its election is over."));
        if (!granted) return disregard(say("It is a refusal."));
        votes_.insert(voter);
        if (voter != self)
            explain(Lead, say("It has the votes of %1, and needs %2.", namesOf(votes_), groupSize() / 2 + 1));
        if (!isMajority(countOf(votes_))) return;
        forgetOffice();
        role_ = Role::Leader;
        cancelTimer(Election);
        nextIndex_.assign(groupSize(), log_.lastIndex() + 1);
        matchIndex_.assign(groupSize(), 0);
        label(say("leader"));
        explain(Lead, say("With a majority it leads term %1, and tells the others at once.", currentTerm_));
        output(Output::Leader, currentTerm_, entriesFrom<int>(1));
        replicate();
    }

    // The leader.

    void append(int value) {
        if (role_ != Role::Leader) {
            label(say("refuse %1", textOf(value)));
            warn(say("%1 is not the leader when it is asked to append %2, so it refuses", name(), textOf(value)));
            return explain(Replicate, say("%1 is asked to append %2. It is not the leader, so it refuses.", name(),
                                          textOf(value)));
        }
        label(say("append %1", textOf(value)));
        store({currentTerm_, value});
        explain(Replicate, say("%1 appends %2 as entry %3, of term %4, and sends it to the others.", name(),
                               textOf(value), log_.lastIndex(), currentTerm_));
        replicate();
        advanceCommit();
    }

    void replicate() {
        for (const ProcessId p : others()) sendEntries(p);
        setTimer(Heartbeat, options().number("heartbeat"));
    }

    void sendEntries(ProcessId follower) {
        const int prevLogIndex = nextIndex_[follower.value] - 1;
        Packet call{prevLogIndex == log_.lastIndex() ? "Heartbeat" : "AppendEntries", currentTerm_,
                    entriesFrom<double>(prevLogIndex + 1)};
        call.numbers.insert(call.numbers.begin(),
                            {1.0 * prevLogIndex, 1.0 * log_.termAt(prevLogIndex), 1.0 * commitIndex_});
        send(follower, call);
    }

    /// The index is the last that matches, or on failure the one that does not.
    void onAppended(ProcessId follower, bool success, int index) {
        if (role_ != Role::Leader) return disregard(say("It no longer leads."));
        int& next = nextIndex_[follower.value];
        int& match = matchIndex_[follower.value];
        if (index <= match) return disregard(say("That tells it nothing new."));
        if (success) {
            match = index;
            next = std::max(next, index + 1);
            explain(Commit, say("So %1's log matches %2's up to entry %3.", name(follower), name(), index));
            advanceCommit();
        } else if (index == next - 1) {
            explain(Replicate, say("%1 lacks %2's entry %3, so %2 goes back by one, and sends from there.",
                                   name(follower), name(), index));
            --next;
            sendEntries(follower);
        } else {
            explain(Replicate, say("It has gone further back already."));
        }
    }

    void advanceCommit() {
        std::vector<int> stored = matchIndex_;
        stored[self.value] = log_.lastIndex();
        std::ranges::sort(stored, std::greater());
        const int index = stored[groupSize() / 2];
        if (index <= commitIndex_) return;
        const bool old = log_.termAt(index) != currentTerm_;
        if (old && !chosen("commit_old_terms"))
            return explain(Commit, say("A majority has entry %1. But that is from term %2, and a leader commits by "
                                       "counting only in its own term.",
                                       index, log_.termAt(index)));
        explain(Commit,
                old ? say("A majority has entry %1, so it commits up to there, though that entry is from term %2.",
                          index, log_.termAt(index))
                    : say("A majority has entry %1, which is from its own term, so it commits up to there.", index));
        commitUpTo(index);
    }

    // A follower.

    void onAppendEntries(ProcessId leader, const Packet& call) {
        const int prevLogIndex = whole(call, 0);
        const int prevLogTerm = whole(call, 1);
        if (call.id < currentTerm_) {
            explain(Match, say("It refuses, as that leader's term is over."));
            return send(leader, {"Appended", currentTerm_, fields(false, 0), say("no")});
        }
        if (role_ != Role::Follower) explain(Match, say("This term has a leader, so it becomes a follower."));
        becomeFollower();
        resetElectionTimer();
        if (log_.termAt(prevLogIndex) != prevLogTerm) {
            explain(Match,
                    say("It refuses, as its log has no entry %1 of term %2 to go on from.", prevLogIndex, prevLogTerm));
            return send(leader, {"Appended", currentTerm_, fields(false, prevLogIndex), say("no")});
        }
        const int last = takeEntries(call);
        if (const int committed = std::min(whole(call, 2), last); committed > commitIndex_) {
            explain(Commit, say("The leader has committed up to entry %1, so it does too.", committed));
            commitUpTo(committed);
        }
        send(leader, {call.type == "Heartbeat" ? "Heard" : "Appended", currentTerm_, fields(true, last)});
    }

    /// Returns the index of the last of them.
    int takeEntries(const Packet& call) {
        int index = whole(call, 0);
        int taken = 0;
        for (std::size_t at = 3; at < call.numbers.size(); at += 2) {
            const LogEntry entry{whole(call, at), whole(call, at + 1)};
            if (log_.termAt(++index) == entry.term) continue;
            if (index <= log_.lastIndex()) {
                explain(Match, say("Its entry %1 is from term %2 and the leader's from term %3, so it deletes its own "
                                   "from there on.",
                                   index, log_.termAt(index), entry.term));
                log_.resize(index - 1);
                commitIndex_ = std::min(commitIndex_, index - 1);
                publishLog();
            }
            store(entry);
            ++taken;
        }
        if (taken > 0) label(say("log %1", termsText()));
        if (taken == 0) explain(Match, say("Its log agrees with that, and its timeout starts anew."));
        else if (taken == 1) explain(Match, say("The logs agree before entry %1, so it stores that.", index));
        else
            explain(Match,
                    say("The logs agree before entry %1, so it stores entries %1 to %2.", index - taken + 1, index));
        return index;
    }

    // The log, and what the reader is told.

    void store(const LogEntry& entry) {
        output(Output::Store, log_.lastIndex() + 1, {entry.term, entry.value, log_.lastTerm()});
        log_.push_back(entry);
        std::get<std::vector<Datum>>(result("log")).push_back(datumOf(entry.value));
    }

    /// The term and the value of each.
    template <class Number> std::vector<Number> entriesFrom(int first) const {
        std::vector<Number> numbers;
        for (const LogEntry& entry : std::span(log_).subspan(first - 1))
            numbers.insert(numbers.end(), {static_cast<Number>(entry.term), static_cast<Number>(entry.value)});
        return numbers;
    }

    std::string termsText() const {
        const auto last = std::span(log_).last(std::min(log_.lastIndex(), mostShown));
        return (last.size() < log_.size() ? "[… " : "[") +
               join(wordsFor(last, [](const LogEntry& entry) { return toWord(entry.term); }), " ") + ']';
    }

    const char* roleWord() const {
        return std::array{"follower", "candidate", "leader"}[static_cast<std::size_t>(role_)];
    }

    void publish() {
        result("role") = std::string(roleWord());
        result("term") = 1.0 * currentTerm_;
        result("committed") = 1.0 * commitIndex_;
    }

    void publishLog() {
        std::vector<Datum> values(log_.size());
        std::ranges::transform(log_, values.begin(), [&](const LogEntry& entry) { return datumOf(entry.value); });
        result("log") = std::move(values);
    }

    // Persistent state.
    int currentTerm_ = 0;
    ProcessId votedFor_;
    RaftLog log_;

    // Volatile state.
    Role role_ = Role::Follower;
    int commitIndex_ = 0;
    std::set<ProcessId> votes_;
    std::vector<int> nextIndex_;
    std::vector<int> matchIndex_;
};

std::optional<Objection> vetRaft(const Diagram& diagram, const Scenario& /*scenario*/) {
    for (const ProcessId p : diagram.processes.ids()) {
        const auto& [name, label, variables, clock, events] = diagram.processes[p];
        const std::optional<RaftLog> log = logOfTerms(findValue(variables, "terms"));
        if (!log)
            return Objection{
                say("the terms of %1 must be whole numbers from 1 that never fall, as in terms=\"1 1 2\"", name), p};
        if (const Value* given = findValue(variables, "term")) {
            const auto* term = std::get_if<Decimal>(given);
            if (!term || !term->isInteger() || term->toDouble() < log->lastTerm() || term->toDouble() > limits::term)
                return Objection{
                    say("the term of %1 must be a whole number from %2 to %3", name, log->lastTerm(), limits::term), p};
        }
        if (const Value* given = findValue(variables, "timeout")) {
            const auto* timeout = std::get_if<Decimal>(given);
            if (!timeout || timeout->toDouble() < 1e-9 || timeout->toDouble() > limits::time)
                return Objection{
                    say("the timeout of %1 must be a number above 0, and at most %2", name, formatTime(limits::time)),
                    p};
        }
    }
    return {};
}

} // namespace

Protocol raftProtocol() {
    return {.name = "raft",
            .title = "Raft",
            .family = Protocol::Family::Consensus,
            .options = {{"heartbeat", "Heartbeat every", Option::Kind::Positive, 4},
                        Option::choice("check_log", "Voters compare logs", {"yes", "no"}),
                        Option::choice("commit_old_terms", "Commit old terms", {"no", "yes"}),
                        {"until", "Stop at", Option::Kind::Number, 60}},
            .actions = {{"append", Action::Target::None, {valueOption()}}, {"elect"}},
            .types = {"RequestVote", "Vote", "AppendEntries", "Appended", "Heartbeat", "Heard"},
            .rules = {{0, "On a timeout, stand for the next term."},
                      {1, "Vote once a term, for a log as up to date as yours.", {"check_log=yes"}},
                      {1, "Vote once a term, for whoever asks first.", {"check_log=no"}},
                      {2, "With a majority of the votes, lead."},
                      {3, "The leader appends, and sends what each lacks."},
                      {4, "Store entries only if the one before them matches."},
                      {5, "Commit an entry of this term that a majority has.", {"commit_old_terms=no"}},
                      {5, "Commit any entry that a majority has.", {"commit_old_terms=yes"}}},
            .make = makeAgent<RaftServer>,
            .judge = judgeRaft,
            .vet = vetRaft,
            .heartbeatTypes = 2};
}

} // namespace lightcone
