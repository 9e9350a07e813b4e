#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/timekeeper.h"

#include <algorithm>
#include <cmath>

// The Berkeley algorithm: with no true time to be had, a master moves all clocks to their average. If it polls
// regularly, its silence shows that it has crashed, and the others elect a new one.

namespace lightcone {
namespace {

class Berkeley : public Timekeeper {
public:
    explicit Berkeley(const Seat& seat) : Timekeeper(seat) { result("master") = std::monostate(); }

    void onStart() override { watchMaster(); }
    void onRecovery() override { watchMaster(); }

    void onCommand(const Command& command) override { poll(command.index); }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (!isNews(from, packet)) return;
        if (packet.type == "ELECTION" || packet.type == "OK" || packet.type == "COORDINATOR") {
            onElectionMessage(from, packet);
        } else if (packet.type == "POLL") {
            // Of two masters, the higher stays.
            if (role_ != Role::Master || !repeats() || isHigher(from)) follow(from);
            const double reading = claimedClock();
            label(shown(reading));
            explain(Poll, say("It replies with its reading, %1.", shown(reading)));
            send(from, {"READING", packet.id, {reading}});
        } else if (packet.type == "ADJUST") {
            explain(Adjust, say("It is told to move by %1.", shown(packet.numbers[0])));
            adjustClock({packet.numbers[0], packet.numbers[1], from});
        } else if (polls_.contains(packet.id)) {
            compare(from, packet);
        } else {
            result(from, "ignored") = true;
            explain(Compare, say("It took too long, and is left out."));
        }
    }

    void onTimer(int tag) override {
        if (tag == NextPoll) return poll(freshId());
        if (tag == Silence && role_ == Role::Candidate) return win();
        if (tag == Silence) {
            explain(Elect, role_ == Role::Yielded ? say("No COORDINATOR has come, so the winner may have crashed.")
                                                  : say("%1 has had no poll for %2, so the master may have crashed.",
                                                        name(), formatTime(2 * options().number("every"))));
            return holdElection();
        }
        explain(Average, say("%1 waits no longer.", name()));
        average(tag);
    }

private:
    enum Rule { Poll, Compare, Average, Adjust, Elect };
    enum Tag { NextPoll = -1, Silence = -2 }; ///< the other timers have the ids of their polls
    enum class Role { Slave, Candidate, Yielded, Master };
    struct Reply {
        double difference = 0;
        double uncertainty = 0;
    };
    struct Round {
        double start = 0;
        std::map<ProcessId, Reply> replies;
    };

    bool repeats() const { return options().has("every"); }
    bool isHigher(ProcessId p) const { return std::pair(priority(p), p) > std::pair(priority(self), self); }
    int freshId() { return commandCount() + ids_++; }

    void poll(int id) {
        role_ = Role::Master;
        result("master") = name();
        polls_[id] = {clock()};
        label(shown(clock()));
        explain(Poll, say("%1 polls everyone, with its own clock at %2.", name(), shown(clock())));
        sendToOthers({"POLL", id});
        setTimer(id, options().number("max_round_trip"), say("timeout"));
        cancelTimer(Silence);
        if (repeats()) setTimer(NextPoll, options().number("every"));
        if (groupSize() == 1) average(id);
    }

    void watchMaster() {
        role_ = Role::Slave;
        cancelTimer(NextPoll);
        if (repeats()) setTimer(Silence, 2 * options().number("every"), say("no poll"));
    }

    void follow(ProcessId master) {
        result("master") = name(master);
        watchMaster();
    }

    void holdElection() {
        role_ = Role::Candidate;
        cancelTimer(NextPoll);
        explain(Elect, say("%1 holds a bully election: it wins unless a higher process answers in time.", name()));
        const int id = freshId();
        for (const ProcessId p : others())
            if (isHigher(p)) send(p, {"ELECTION", id});
        setTimer(Silence, options().number("max_round_trip"), say("timeout"));
    }

    void onElectionMessage(ProcessId from, const Packet& packet) {
        if (packet.type == "ELECTION") {
            explain(Elect, say("It is higher, so it answers OK."));
            send(from, {"OK", packet.id});
            if (role_ == Role::Slave || role_ == Role::Master) holdElection();
        } else if (packet.type == "COORDINATOR") {
            explain(Elect, say("It accepts %1 as the master.", name(from)));
            follow(from);
        } else if (role_ == Role::Candidate) {
            explain(Elect, say("Someone higher is alive, so it gives way."));
            role_ = Role::Yielded;
            setTimer(Silence, 3 * options().number("max_round_trip"), say("timeout"));
        } else {
            explain(Elect, say("It no longer stands for election, so this changes nothing."));
        }
    }

    void win() {
        explain(Elect, say("No OK has come, so %1 is the new master, and tells every lower process.", name()));
        const int id = freshId();
        for (const ProcessId p : others())
            if (!isHigher(p)) send(p, {"COORDINATOR", id});
        nextEvent();
        poll(freshId());
    }

    void compare(ProcessId from, const Packet& reading) {
        Round& round = polls_[reading.id];
        const double trip = clock() - round.start;
        const double difference = tidied(reading.numbers[0] + trip / 2 - clock());
        explain(Compare, say("It adds half the round trip to the reading, and takes off its own clock."));
        work(Compare, say("Difference of %1 = %2 + %3/2 − %4 = %5.", name(from), shown(reading.numbers[0]), term(trip),
                          term(clock()), shown(difference)));
        label(shown(clock()));
        round.replies[from] = {difference, trip / 2};
        if (std::ssize(round.replies) == groupSize() - 1) average(reading.id);
    }

    void average(int poll) {
        cancelTimer(poll);
        std::map<ProcessId, Reply> replies = polls_.extract(poll).mapped().replies;
        replies[self] = {};
        std::vector<std::string> counted;
        double sum = 0;
        for (const auto& [p, reply] : replies) {
            const bool ignored = std::abs(reply.difference) > options().number("threshold", std::abs(reply.difference));
            result(p, "difference") = reply.difference;
            result(p, "ignored") = ignored;
            if (ignored)
                work(Average,
                     say("%1 is further off than %2, and is ignored.", name(p), shown(options().number("threshold"))));
            else counted.push_back(term(reply.difference));
            sum += ignored ? 0 : reply.difference;
        }
        const double mean = sum / static_cast<double>(counted.size());
        result("average") = mean;
        work(Average, say("Average = (%1)/%2 = %3.", join(counted, " + "), counted.size(), shown(mean)));
        explain(Average, say("Each must move by the average less its own difference."));
        for (const auto& [p, reply] : replies) {
            const double amount = mean - reply.difference;
            work(Average, say("%1 gets %2 − %3 = %4.", name(p), shown(mean), term(reply.difference), shown(amount)));
            if (p != self) send(p, {"ADJUST", poll, {amount, reply.uncertainty}, shown(amount)});
        }
        adjustClock({mean, std::nullopt, self});
    }

    std::map<int, Round> polls_;
    Role role_ = Role::Slave;
    int ids_ = 0;
};

} // namespace

Protocol berkeleyProtocol() {
    return {"berkeley",
            "The Berkeley algorithm",
            Protocol::Family::Clocks,
            {{"threshold", "Ignore differences over"},
             {"max_round_trip", "Longest round trip", Option::Kind::Positive, 10},
             {"every", "Poll again after", Option::Kind::Positive}},
            {{"sync"}},
            {"POLL", "READING", "ADJUST", "ELECTION", "OK", "COORDINATOR"},
            {{0, "The master polls every clock."},
             {1, "It adds half the round trip to each reading."},
             {2, "It averages the differences that count."},
             {3, "Each moves by the average less its difference."},
             {4, "With no poll for two periods, elect a new master.", {"every="}}},
            makeAgent<Berkeley>,
            judgeClocks,
            nullptr,
            nullptr,
            [](const Options& options) {
                return options.has("every") ? std::optional(options.number("every")) : std::nullopt;
            }};
}

} // namespace lightcone
