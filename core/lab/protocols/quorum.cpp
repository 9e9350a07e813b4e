#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/register_user.h"

// A register on read and write quorums. With stamps=query and write_back=yes it is the algorithm of Attiya, Bar-Noy and
// Dolev, for many writers.

namespace lightcone {
namespace {

/// The option `read` or `write`.
int quorumOf(const Options& options, std::string_view key, std::size_t replicas) {
    const std::size_t majority = replicas / 2 + 1;
    return static_cast<int>(options.number(key, static_cast<double>(majority)));
}

class QuorumMember : public RegisterUser {
public:
    using RegisterUser::RegisterUser;

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "GET") onGet(from, packet);
        else if (packet.type == "SET") onSet(from, packet);
        else if (packet.id != current() || (packet.type == "ACK") != storing_)
            disregard(say("It has had enough answers, so this one is not needed."));
        else if (storing_) onAck(from);
        else onValue(from, Stamped::of(packet));
    }

    std::string state() const override {
        std::string busy = current() < 0 ? doing() : say("%1; %2 of %3 answers", doing(), answered_.size(), needed());
        if (isClient()) return busy;
        return current() < 0 ? text(held_) : text(held_) + "; " + busy;
    }

    std::optional<Simulation::Card> card() const override { return {{isClient() ? doing() : text(held_)}}; }
    std::optional<Digest> digest() const override { return Digest(held_, waiting(), storing_, answered_, newest_); }

private:
    enum Rule { Write, Keep, Read, Answer, WriteBack, Return };

    struct Stamped {
        double stamp = std::numeric_limits<double>::lowest();
        ProcessId writer;
        int value = noValue;

        static Stamped of(const Packet& packet) {
            return {packet.numbers[0], ProcessId(whole(packet, 1)), whole(packet, 2)};
        }
        std::vector<double> numbers() const { return fields(stamp, writer.value, value); }
        /// Of two writes that one writer makes at one time, the later has the later `do` line.
        auto tie() const { return std::tie(stamp, writer, value); }
        bool newerThan(const Stamped& other) const { return tie() > other.tie(); }
    };

    std::string stampText(const Stamped& copy) const { return say("(%1, %2)", shown(copy.stamp), name(copy.writer)); }
    std::string text(const Stamped& copy) const {
        return copy.writer ? say("%1 with stamp %2", textOf(copy.value), stampText(copy)) : textOf(copy.value);
    }
    int needed() const { return quorumOf(options(), storing_ ? "write" : "read", replicas.size()); }

    // The client.

    void call(const Command& command) override {
        if (!reading() && options().word("stamps") == "clock") {
            const Stamped fresh{timestamp(), self, command.index};
            explain(Write, say("%1 writes %2, from its own clock, to all replicas.", name(), text(fresh)));
            return store(fresh);
        }
        explain(reading() ? Read : Write, reading()
                                              ? say("%1 reads: it asks all replicas for their copies.", name())
                                              : say("%1 is to write %2. It first asks all replicas for their stamps.",
                                                    name(), textOf(command.index)));
        post(replicas, {"GET", current()});
    }

    void onValue(ProcessId from, const Stamped& copy) {
        answered_.insert(from);
        if (copy.newerThan(newest_)) newest_ = copy;
        explain(reading() ? Read : Write, say("%1 has %2. Answers so far: %3, and it needs %4.", name(from), text(copy),
                                              answered_.size(), needed()));
        if (countOf(answered_) < needed()) return;
        if (!reading()) {
            const Stamped fresh{(newest_.writer ? newest_.stamp : 0) + 1, self, current()};
            explain(Write, say("It goes one above the highest stamp, and writes %1.", text(fresh)));
            store(fresh);
        } else if (chosen("write_back")) {
            explain(WriteBack, say("The newest is %1. It writes that back, so that no later read can miss it.",
                                   textOf(newest_.value)));
            store(Stamped(newest_));
        } else {
            explain(Read, say("It takes the newest."));
            end();
        }
    }

    void store(const Stamped& copy) {
        storing_ = true;
        answered_.clear();
        newest_ = copy;
        post(replicas, {"SET", current(), copy.numbers()});
    }

    void onAck(ProcessId from) {
        answered_.insert(from);
        explain(Return, say("Acknowledged by %1, and it needs %2.", namesOf(answered_), needed()));
        if (countOf(answered_) >= needed()) end();
    }

    void end() {
        storing_ = false;
        answered_.clear();
        finish(std::exchange(newest_, {}).value);
    }

    // The replica.

    void onGet(ProcessId client, const Packet& packet) {
        const Stamped claimed = lie() ? Stamped{std::max(held_.stamp, 0.0) + 100, self, forgedValue} : held_;
        if (client != self) explain(Answer, say("It answers with its copy, %1.", text(claimed)));
        post(client, {"VALUE", packet.id, claimed.numbers(), textOf(claimed.value)});
    }

    void onSet(ProcessId client, const Packet& packet) {
        if (const Stamped copy = Stamped::of(packet); copy.newerThan(held_)) {
            held_ = copy;
            explain(Keep, say("That stamp is higher than its own, so it keeps %1.", text(held_)));
            show("value", held_.value);
            report("value", datumOf(held_.value));
        } else {
            explain(Keep,
                    say("That is no newer than its own %1, which it keeps. It answers all the same.", text(held_)));
        }
        post(client, {"ACK", packet.id});
    }

    Stamped held_;
    bool storing_ = false; ///< its operation has come to the phase that writes
    std::set<ProcessId> answered_;
    Stamped newest_;
};

std::optional<Objection> vetQuorum(const Diagram& diagram, const Scenario& scenario) {
    if (auto objection = vetRegister(diagram, scenario)) return objection;
    const std::size_t replicas = allBut(diagram, "client").size();
    for (const char* key : {"read", "write"})
        if (scenario.options.number(key) > static_cast<double>(replicas))
            return Objection{say("%1 cannot be more than the number of replicas, which is %2", key, replicas)};
    return {};
}

void judgeQuorum(Diagram& diagram, Simulation& run) {
    const Options& options = run.scenario.options;
    const std::size_t replicas = allBut(diagram, "client").size();
    const bool overlap =
        quorumOf(options, "read", replicas) + quorumOf(options, "write", replicas) > static_cast<int>(replicas);
    judgeRegister(diagram, run, overlap && options.word("write_back") == "yes" && options.word("stamps") == "query");
}

} // namespace

Protocol quorumProtocol() {
    return {"quorum",
            "Quorums and ABD",
            Protocol::Family::Replication,
            {{"read", "Answers for a read", Option::Kind::Whole, {}, 1, limits::simulatedProcesses},
             {"write", "Answers for a write", Option::Kind::Whole, {}, 1, limits::simulatedProcesses},
             Option::choice("write_back", "Reads write back", {"no", "yes"}),
             Option::choice("stamps", "Stamps from", {"clock", "query"})},
            {{"write", Action::Target::None, {valueOption()}}, {"read"}},
            {"SET", "ACK", "GET", "VALUE"},
            {{0, "To write: stamp it with your clock, and SET it at all.", {"clock"}},
             {0, "To write: GET a quorum's stamps, and SET one higher.", {"query"}},
             {1, "On SET: keep the higher stamp, and ACK."},
             {2, "To read: GET from all; take a quorum's newest."},
             {3, "On GET: answer with your value and its stamp."},
             {4, "Before a read returns, SET what it has read.", {"write_back=yes"}},
             {5, "Return once a write quorum has sent ACK."}},
            makeAgent<QuorumMember>,
            judgeQuorum,
            nullptr,
            vetQuorum};
}

} // namespace lightcone
