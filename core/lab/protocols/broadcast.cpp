#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/model/names.h"

#include <algorithm>
#include <cmath>
#include <set>

// Broadcast that holds a message back until FIFO, causal or total order allows its delivery. For
// reliability, each process passes it on.

namespace lightcone {
namespace {

class Replica : public Agent {
public:
    explicit Replica(const Seat& seat) : Agent(seat), delivered_(groupSize()), value_(initial("value")) {
        result("delivered") = std::vector<std::string>();
        result("stamps") = Simulation::Vectors();
        result("value") = value_;
    }

    void onCommand(const Command& command) override {
        Update update{command.index,
                      self,
                      lamport(),
                      command.label,
                      command.values.number("add"),
                      command.values.number("times", 1),
                      delivered_};
        update.vector[self.value] = ++broadcasts_;
        output(Output::Send, update.id);
        explain(Send, order() == "none"
                          ? say("%1 broadcasts “%2”.", name(), update.label)
                          : say("%1 broadcasts “%2”, stamped %3.", name(), update.label, stampText(update)));
        Packet packet{"DATA",
                      update.id,
                      {static_cast<double>(update.stamp), update.add, update.times},
                      stampText(update),
                      update.label};
        if (const auto chance = lie()) packet.numbers[1] += 1 + std::floor(*chance * 100);
        packet.numbers.insert(packet.numbers.end(), update.vector.begin(), update.vector.end());
        sendToOthers(packet);
        if (relays()) seen_.insert(update.id);
        if (uniform()) holders_[update.id] = {self};
        hold(update);
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "ACK") {
            acknowledged_[packet.id].insert(from);
            if (held_.empty()) explain(Hold, say("It is for a message that is not in the queue."));
            else if (awaited(held_[0]).empty()) explain(Hold, say("It is the last that “%1” needed.", held_[0].label));
            else explain(Hold, say("“%1” heads the queue, and still waits for %2.", held_[0].label, awaited(held_[0])));
            return release();
        }
        const ProcessId sender = commandAt(packet.id).process;
        if (!seen_.insert(packet.id).second && (order() != "none" || relays())) return onCopy(from, packet.id);
        if (uniform()) holders_[packet.id] = {self, from, sender};
        if (relays()) {
            explain(Relay, say("It is new to %1, which passes it on to all others.", name()));
            sendToOthers(packet);
        }
        const std::vector<double>& n = packet.numbers;
        if (order() == "total") {
            explain(Hold, say("It sends an ACK for it to everyone."));
            sendToOthers({"ACK", packet.id});
        }
        hold({packet.id, sender, static_cast<std::int64_t>(n[0]), packet.label, n[1], n[2], {n.begin() + 3, n.end()}});
    }

    std::string state() const override {
        std::vector<std::string> parts{say("delivered %1", vectorText(delivered_))};
        for (const Update& update : held_) {
            if (parts.size() > 4) break;
            parts.push_back(say("“%1” waits for %2", update.label, awaited(update)));
        }
        return join(parts, "; ");
    }

    std::optional<Digest> digest() const override {
        return Digest(delivered_, broadcasts_, value_, held_, seen_, acknowledged_, holders_);
    }

private:
    enum Rule { Send, Hold, Deliver, Relay, Count };
    enum Order { None, Fifo, Causal, Total };
    struct Update {
        int id = 0;
        ProcessId sender;
        std::int64_t stamp = 0;
        std::string label;
        double add = 0;
        double times = 1;
        std::vector<int> vector; ///< it counts broadcasts only

        auto tie() const { return std::tie(id, stamp, add, vector); }
    };

    bool relays() const { return options().word("reliability") != "best-effort"; }
    bool uniform() const { return options().word("reliability") == "uniform"; }

    /// How many more must be known to have it.
    int shortOfMajority(int id) const {
        const auto known = holders_.find(id);
        return known == holders_.end() ? 0 : std::max(0, groupSize() / 2 + 1 - static_cast<int>(known->second.size()));
    }

    void onCopy(ProcessId from, int id) {
        if (shortOfMajority(id) == 0) return explain(-1, say("It is a copy, and is dropped."));
        holders_[id].insert(from);
        explain(Count, say("So %1 has it too, which makes %2 of %3.", name(from), holders_[id].size(), groupSize()));
        release();
    }

    std::string_view order() const { return options().word("order"); }

    Order rule() const {
        if (order() == "none") return None;
        if (order() == "fifo") return Fifo;
        return order() == "causal" ? Causal : Total;
    }

    std::string stampText(const Update& update) const {
        if (rule() == Causal) return vectorText(update.vector);
        if (rule() == Fifo) return '#' + toWord(update.vector[update.sender.value]);
        return rule() == Total ? toWord(update.stamp) : "";
    }

    /// The first process of which the update's sender had delivered more broadcasts than this one has, if that matters.
    ProcessId lacking(const Update& update) const {
        for (ProcessId p(0); p.value < groupSize(); p = p + 1)
            if ((rule() == Causal || (rule() == Fifo && p == update.sender)) &&
                delivered_[p.value] < update.vector[p.value] - (p == update.sender ? 1 : 0))
                return p;
        return {};
    }

    std::string whyHeld(const Update& update) const {
        if (rule() == Total && &update != held_.data())
            return say("“%1” joins the queue behind “%2”, whose stamp comes first.", update.label, held_[0].label);
        if (rule() == Total) return say("“%1” heads the queue, and waits for %2.", update.label, awaited(update));
        if (shortOfMajority(update.id) > 0)
            return say("It holds it back: it knows of %1 of %2 processes that have it, which is no majority.",
                       holders_.at(update.id).size(), groupSize());
        const ProcessId p = lacking(update);
        const int have = delivered_[p.value];
        if (rule() == Fifo)
            return say("It holds it back: this is broadcast %1 of %2, and broadcast %3 is not delivered yet.",
                       update.vector[p.value], name(p), have + 1);
        return say("It holds it back: in its stamp %1 the entry for %2 is %3, but %4's V is %5, so broadcast %6 of %2 "
                   "is missing.",
                   vectorText(update.vector), name(p), update.vector[p.value], name(), vectorText(delivered_),
                   have + 1);
    }

    std::string whyDelivered(const Update& update) const {
        if (rule() == Total)
            return say("“%1” heads the queue, and everyone has acknowledged it, so %2 delivers it.", update.label,
                       name());
        if (uniform() && (update.sender == self || rule() == None))
            return say("A majority has “%1”, so %2 delivers it.", update.label, name());
        if (update.sender == self) return say("It delivers its own message at once.");
        if (rule() == None) return say("It delivers it at once.");
        if (rule() == Fifo)
            return say("“%1” is the next from %2, so %3 delivers it.", update.label, name(update.sender), name());
        return say("The stamp %1 of “%2” is ahead of %3's V, %4, only by this message, so %3 delivers it.",
                   vectorText(update.vector), update.label, name(), vectorText(delivered_));
    }

    /// What keeps it from being delivered. Empty if nothing does.
    std::string awaited(const Update& update) const {
        if (rule() == Total && &update != held_.data()) return say("“%1”", held_.front().label);
        if (shortOfMajority(update.id) > 0) return say("a majority");
        if (const ProcessId p = lacking(update)) return say("broadcast %1 of %2", delivered_[p.value] + 1, name(p));
        const auto acknowledgements = acknowledged_.find(update.id);
        for (ProcessId p(0); p.value < groupSize() && rule() == Total; p = p + 1)
            if (p != self && p != update.sender &&
                (acknowledgements == acknowledged_.end() || !acknowledgements->second.contains(p)))
                return say("an ACK from %1", name(p));
        return {};
    }

    /// The queue is in the order of Lamport stamps, and then of senders.
    void hold(const Update& update) {
        const auto earlier = [](const Update& a, const Update& b) {
            return std::tie(a.stamp, a.sender) < std::tie(b.stamp, b.sender);
        };
        const auto place = held_.insert(std::upper_bound(held_.begin(), held_.end(), update, earlier), update);
        if (awaited(*place).empty()) {
            apply(place);
        } else {
            if (rule() != Total) label(say("hold %1", update.label));
            explain(shortOfMajority(update.id) > 0 ? Count : Hold, whyHeld(*place));
        }
        release();
    }

    /// Stamp order agrees with causality, so one pass finds all that has become free.
    void release() {
        for (std::size_t index = 0; index < held_.size();) {
            if (!awaited(held_[index]).empty()) {
                index = rule() == Total ? held_.size() : index + 1;
                continue;
            }
            nextEvent();
            apply(held_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }

    void apply(std::vector<Update>::iterator place) {
        const Update update = std::move(*place);
        held_.erase(place);
        holders_.erase(update.id);
        const Rule decisive = update.sender == self && rule() != Total ? Send : Deliver;
        explain(uniform() ? Count : decisive, whyDelivered(update));
        ++delivered_[update.sender.value];
        deliver(update.id, update.label);
        std::get<Simulation::Vectors>(result("stamps")).push_back(delivered_);
        if (rule() == Causal) {
            assign("V", vectorText(delivered_));
            explain(uniform() ? Count : decisive, say("Its V is now %1.", vectorText(delivered_)));
        }
        if (update.add == 0 && update.times == 1) return;
        result("value") = value_ = tidied(std::clamp((value_ + update.add) * update.times, -1e90, 1e90));
        assign("value", *Decimal::parse(formatTime(value_)));
        explain(Deliver, say("Its value is now %1.", formatTime(value_)));
    }

    std::vector<int> delivered_; ///< how many from each sender
    int broadcasts_ = 0;
    double value_;
    std::vector<Update> held_;
    std::set<int> seen_;
    std::map<int, std::set<ProcessId>> acknowledged_;
    std::map<int, std::set<ProcessId>> holders_; ///< who is known to have each message that is not yet delivered
};

std::optional<Objection> vetBroadcast(const Diagram& /*diagram*/, const Scenario& scenario) {
    if (scenario.options.word("order") != "total" || scenario.options.word("reliability") == "best-effort") return {};
    return Objection{say("order=total waits for every process, so it goes only with reliability=best-effort")};
}

} // namespace

Protocol broadcastProtocol() {
    return {"broadcast",
            "Ordered broadcast",
            Protocol::Family::Ordering,
            {Option::choice("order", "Order", {"causal", "none", "fifo", "total"}),
             Option::choice("reliability", "Reliability", {"best-effort", "eager", "uniform"})},
            {{"broadcast",
              Action::Target::None,
              {{"add", "Add", Option::Kind::Number, {}, -limits::time},
               {"times", "Multiply by", Option::Kind::Number, {}, -limits::time}},
              true}},
            {"DATA", "ACK"},
            {{0, "Send it to all.", {"none"}},
             {0, "Send it to all, with its number.", {"fifo"}},
             {0, "Add 1 to your entry of V, and send V along.", {"causal"}},
             {0, "Send it to all, with its Lamport stamp.", {"total"}},
             {3, "When you first get it, pass it on to all.", {"eager", "uniform"}},
             {4, "Deliver nothing before a majority has it.", {"uniform"}},
             {1, "Hold it until the sender's earlier ones are delivered.", {"fifo"}},
             {1, "Hold it while it counts a broadcast that V lacks.", {"causal"}},
             {1, "Queue it by its stamp, and send ACK to all.", {"total"}},
             {2, "Deliver it as it arrives.", {"none"}},
             {2, "Deliver the next number from each sender.", {"fifo"}},
             {2, "Deliver it, and add 1 to the sender's entry of V.", {"causal"}},
             {2, "Deliver the head of the queue once all ACK it.", {"total"}}},
            makeAgent<Replica>,
            judgeBroadcast,
            [](const Options& options) { return options.word("order") == "total"; },
            vetBroadcast,
            nullptr,
            true};
}

} // namespace lightcone
