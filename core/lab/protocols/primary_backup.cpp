#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/register_user.h"

#include <algorithm>

// A register whose first replica numbers all writes. With mode=chain it is van Renesse and Schneider's chain
// replication. No replica takes over from one that has crashed.

namespace lightcone {
namespace {

class BackedUp : public RegisterUser {
public:
    using RegisterUser::RegisterUser;

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "WRITE") onWrite(packet.id);
        else if (packet.type == "UPDATE") onUpdate(from, packet);
        else if (packet.type == "ACK") onAck(from, packet.id);
        else if (packet.type == "READ") onRead(from, packet.id);
        else if (packet.id == current()) finish(whole(packet, 0));
        else disregard(say("That operation has returned already."));
    }

    std::string state() const override {
        if (isClient()) return doing();
        Strings parts{copyText()};
        for (const auto& [write, silent] : unconfirmed_)
            if (parts.size() < 4) parts.push_back(say("the write of %1 waits for %2", textOf(write), namesOf(silent)));
        return join(parts, "; ");
    }

    std::optional<Simulation::Card> card() const override { return {{isClient() ? doing() : copyText()}}; }
    std::optional<Digest> digest() const override {
        return Digest(value_, number_, waiting(), numbered_, unconfirmed_);
    }

private:
    enum Rule { Ask, Order, Apply, Confirm, Answer };

    std::string_view mode() const { return options().word("mode"); }
    std::string copyText() const {
        return number_ == 0 ? textOf(value_) : say("%1, from write %2", textOf(value_), number_);
    }

    void call(const Command& command) override {
        const bool tail = reading() && mode() == "chain";
        const ProcessId usual = tail ? replicas.back() : replicas.front();
        const ProcessId server = command.target ? command.target : usual;
        explain(Ask, reading() ? say(server == self ? "%1 reads." : "%1 reads from %2.", name(), name(server))
                               : say(server == self ? "%1 writes %2." : "%1 sends its write of %2 to %3.", name(),
                                     textOf(command.index), name(server)));
        post(server, {reading() ? "READ" : "WRITE", command.index});
    }

    void onRead(ProcessId client, int read) {
        const int claimed = lie() ? forgedValue : value_;
        explain(Answer, say("It answers with its own copy, %1.", textOf(claimed)));
        post(client, {"REPLY", read, fields(claimed), textOf(claimed)});
    }

    void onWrite(int write) {
        if (!numbered_.insert(write).second) return disregard(say("It has had this write before."));
        explain(Order, say("It makes this write number %1, and stores %2.", number_ + 1, textOf(write)));
        store(number_ + 1, write);
        const Packet update{"UPDATE", write, fields(number_)};
        if (mode() == "chain") return passOn(update);
        const std::vector<ProcessId> backups(replicas.begin() + 1, replicas.end());
        post(backups, update);
        if (mode() == "async" || backups.empty()) {
            explain(Confirm, say("It answers at once, and waits for no backup."));
            return confirm(write);
        }
        unconfirmed_[write] = {backups.begin(), backups.end()};
        explain(Order, say("It will answer once %1 can confirm it.", namesOf(unconfirmed_[write])));
    }

    void onUpdate(ProcessId from, const Packet& update) {
        if (whole(update, 0) > number_) {
            explain(Apply, say("It stores %1, as write number %2.", textOf(update.id), whole(update, 0)));
            store(whole(update, 0), update.id);
        } else {
            explain(Apply, say("It has write number %1 already, and keeps that.", number_));
        }
        if (mode() == "chain") passOn(update);
        else if (mode() == "sync") send(from, {"ACK", update.id});
    }

    void passOn(const Packet& update) {
        if (self == replicas.back()) {
            explain(Confirm, say("It is the last of the chain, so all have the write, and it answers."));
            return confirm(update.id);
        }
        const ProcessId next = *std::ranges::upper_bound(replicas, self);
        explain(lastRule(), say("It passes the write on to %1.", name(next)));
        send(next, update);
    }

    void onAck(ProcessId backup, int write) {
        const auto entry = unconfirmed_.find(write);
        if (entry == unconfirmed_.end()) return disregard(say("It has answered that write already."));
        entry->second.erase(backup);
        if (!entry->second.empty()) return explain(Confirm, say("It still waits for %1.", namesOf(entry->second)));
        unconfirmed_.erase(entry);
        explain(Confirm, say("All backups have the write of %1, so it answers.", textOf(write)));
        confirm(write);
    }

    void store(int number, int value) {
        number_ = number;
        value_ = value;
        show("value", value);
        report("value", datumOf(value));
    }

    void confirm(int write) { post(commandAt(write).process, {"REPLY", write, fields(write)}); }

    int value_ = noValue;
    int number_ = 0;
    std::set<int> numbered_;
    std::map<int, std::set<ProcessId>> unconfirmed_; ///< for each write, the backups that have not answered
};

void judgePrimaryBackup(Diagram& diagram, Simulation& run) {
    const std::vector<ProcessId> replicas = allBut(diagram, "client");
    const bool chain = run.scenario.options.word("mode") == "chain";
    judgeRegister(diagram, run, std::ranges::all_of(run.scenario.commands, [&](const Scenario::Command& command) {
                      return !command.target || command.target == (chain ? replicas.back() : replicas.front());
                  }));
}

} // namespace

Protocol primaryBackupProtocol() {
    return {"primary-backup",
            "Primary and backups",
            Protocol::Family::Replication,
            {Option::choice("mode", "Mode", {"sync", "async", "chain"})},
            {{"write", Action::Target::None, {valueOption()}}, {"read", Action::Target::Optional}},
            {"WRITE", "REPLY", "READ", "UPDATE", "ACK"},
            {{0, "Send writes and reads to the primary.", {"sync", "async"}},
             {0, "Send writes to the head, and reads to the tail.", {"chain"}},
             {1, "The primary numbers a write, and sends it to all.", {"sync", "async"}},
             {1, "The head numbers a write, and passes it on.", {"chain"}},
             {2, "A backup keeps the highest number.", {"sync", "async"}},
             {2, "Each keeps the highest number, and passes it on.", {"chain"}},
             {3, "A write is answered once all backups have it.", {"sync"}},
             {3, "A write is answered at once.", {"async"}},
             {3, "The tail answers a write.", {"chain"}},
             {4, "A read gets the copy of the replica that it asks."}},
            makeAgent<BackedUp>,
            judgePrimaryBackup,
            nullptr,
            vetRegister};
}

} // namespace lightcone
