#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/voter.h"

#include <algorithm>
#include <set>

// Elections on a ring: a list that collects everyone, or Chang and Roberts's single travelling candidate.

namespace lightcone {
namespace {

class RingMember : public Voter {
public:
    using Voter::Voter;

    void onCommand(const Command& /*command*/) override {
        label(say("elect"));
        explain(Start, say("%1 starts an election, and sends its id to its successor.", name()));
        standFor();
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "ACK") {
            if (hops_.erase(packet.id) == 0) forgive(packet.id);
            return cancelTimer(packet.id);
        }
        acknowledge(from, {"ACK", packet.id});
        take(Token::of(packet));
    }

    void onTimer(int hop) override {
        const auto [silent, token] = hops_.extract(hop).mapped();
        const bool restarts = silent == token.candidate.second && (token.elected || !collects());
        givenUp_[hop] = {clock() - patience_, restarts};
        if (restarts) {
            explain(PassOver, say("The candidate %1 is silent, so %2 starts the election anew.", name(silent), name()));
            round_ = std::max(round_, token.round + 1);
            return standFor();
        }
        explain(PassOver,
                say("%1 has not acknowledged the message in time, so %2 passes it over.", name(silent), name()));
        if (!token.elected || silent != token.origin) pass(token, silent);
    }

    std::string state() const override { return participant_ ? say("taking part") : leaderText(); }

private:
    enum Rule { Start, Forward, Announce, PassOver };

    struct Token {
        bool elected = false;
        ProcessId origin;
        int serial = 0; ///< with the origin, it tells this token from all others
        int round = 0;  ///< one more each time that a candidate has failed
        Rank candidate;
        std::vector<double> listed;

        static Token of(const Packet& packet) {
            const auto whole = [&](int index) { return static_cast<int>(packet.numbers[index]); };
            return {packet.type == "COORDINATOR",
                    ProcessId(whole(0)),
                    whole(1),
                    whole(2),
                    {packet.numbers[3], ProcessId(whole(4))},
                    {packet.numbers.begin() + 5, packet.numbers.end()}};
        }
    };

    std::string ranked(const Rank& rank) const {
        // Without ids, the place decides.
        if (rank.first == rank.second.value) return name(rank.second);
        return say("%1 (id %2)", name(rank.second), formatTime(rank.first));
    }

    bool collects() const { return options().word("variant") == "collect"; }

    /// A late acknowledgement shows that the silent process was only slow. Unless the timeout grows, elections that are
    /// started anew for that reason could follow each other for ever.
    void forgive(int hop) {
        const auto late = givenUp_.find(hop);
        if (late == givenUp_.end()) return;
        warn(say("a live process is passed over, because 'timeout' is shorter than a round trip"));
        const auto [sent, restarted] = late->second;
        if (restarted) patience_ = std::max(patience_, tidied(2 * (clock() - sent)));
    }

    void pass(const Token& token, ProcessId behind) {
        const ProcessId next((behind.value + 1) % groupSize());
        if (next == self) return take(token);
        Packet packet{token.elected ? "COORDINATOR" : "ELECTION",
                      ++serial_,
                      {1.0 * token.origin.value, 1.0 * token.serial, 1.0 * token.round, token.candidate.first,
                       1.0 * token.candidate.second.value},
                      name(token.candidate.second)};
        packet.numbers.insert(packet.numbers.end(), token.listed.begin(), token.listed.end());
        if (!token.listed.empty() && token.listed.size() <= 8)
            packet.detail =
                join(wordsFor(token.listed, [&](double p) { return name(ProcessId(static_cast<int>(p))); }), " ");
        send(next, packet);
        hops_[packet.id] = {next, token};
        setTimer(packet.id, patience_, say("timeout"));
    }

    void standFor() {
        participant_ = true;
        pass({false, self, ++serial_, round_, claimedRank(), std::vector<double>(collects() ? 1 : 0, self.value)},
             self);
    }

    void take(Token token) {
        const bool listed = std::count(token.listed.begin(), token.listed.end(), self.value) > 0;
        if (!seen_.emplace(token.origin, token.serial, listed).second)
            return explain(Forward, say("It has dealt with this one before."));
        if (token.round > round_) std::tie(round_, participant_) = std::pair(token.round, false);
        if (token.elected) return learn(token);
        if (collects() ? listed : token.candidate.second == self) {
            explain(
                Announce,
                collects()
                    ? say("It is on the list already, so the list has been all round. It announces the highest, %1.",
                          ranked(token.candidate))
                    : say("Its own id has come all round, so no one is higher. It announces itself."));
            participant_ = false;
            accept(token.candidate.second);
            return pass({true, self, ++serial_, round_, token.candidate}, self);
        }
        const Rank own = claimedRank();
        if (collects()) {
            explain(Forward, say("It adds itself to the list, and passes that on."));
            token.listed.push_back(self.value);
            token.candidate = std::max(token.candidate, own);
        } else if (token.candidate > own) {
            explain(Forward, say("The candidate %1 is higher than %2, so it passes that on.", ranked(token.candidate),
                                 ranked(own)));
        } else {
            explain(
                Forward,
                participant_
                    ? say("The candidate %1 is lower than %2, which has sent a higher id already, so it drops that.",
                          ranked(token.candidate), ranked(own))
                    : say("The candidate %1 is lower than %2, so it sends its own id instead.", ranked(token.candidate),
                          ranked(own)));
            return participant_ ? void() : standFor();
        }
        participant_ = true;
        pass(token, self);
    }

    void learn(const Token& token) {
        if (token.origin == self)
            return explain(Announce, say("Its announcement has been all round, so it goes no further."));
        if (token.round < round_) return explain(Announce, say("It is from an election that was started anew."));
        explain(Announce, say("It accepts %1 as the leader, and passes that on.", name(token.candidate.second)));
        participant_ = false;
        accept(token.candidate.second);
        pass(token, self);
    }

    bool participant_ = false;
    int round_ = 0;
    int serial_ = 0;
    std::map<int, std::pair<ProcessId, Token>> hops_; ///< not yet acknowledged
    std::map<int, std::pair<double, bool>> givenUp_;  ///< when each was sent, and whether the election began anew
    double patience_ = options().number("timeout");
    std::set<std::tuple<ProcessId, int, bool>> seen_;
};

} // namespace

Protocol ringProtocol() {
    return {"ring",
            "Ring elections",
            Protocol::Family::Election,
            {Option::choice("variant", "Variant", {"collect", "chang-roberts"}),
             {"timeout", "Timeout", Option::Kind::Positive, 4}},
            {{"elect"}},
            {"ELECTION", "COORDINATOR"},
            {{0, "To elect: send your id to your successor."},
             {1, "Add your id to the list, and pass it on.", {"collect"}},
             {1, "Pass on a higher id; replace or drop a lower.", {"chang-roberts"}},
             {2, "When the list is back, announce its highest.", {"collect"}},
             {2, "When your own id is back, announce yourself.", {"chang-roberts"}},
             {3, "Pass over a successor that stays silent."}},
            makeAgent<RingMember>,
            judgeElection};
}

} // namespace lightcone
