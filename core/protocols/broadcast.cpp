#include "core/explain/names.h"
#include "core/protocols/checks.h"
#include "core/protocols/protocols.h"

#include <algorithm>
#include <cmath>
#include <set>

// Broadcast that holds a message back until FIFO, causal or total order allows its delivery.

namespace lightcone {
namespace {

class Replica : public Agent {
public:
    explicit Replica(const Seat& seat) : Agent(seat), delivered_(groupSize()), value_(initial("value")) {
        result("delivered") = std::vector<std::string>();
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
        explain(Send, say("%1 broadcasts “%2”.", name(), update.label));
        Packet packet{"DATA",
                      update.id,
                      {static_cast<double>(update.stamp), update.add, update.times},
                      stampText(update),
                      update.label};
        if (const auto chance = lie()) packet.numbers[1] += 1 + std::floor(*chance * 100);
        packet.numbers.insert(packet.numbers.end(), update.vector.begin(), update.vector.end());
        sendToOthers(packet);
        hold(update);
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (packet.type == "ACK") {
            acknowledged_[packet.id].insert(from);
            return release();
        }
        if (!seen_.insert(packet.id).second && order() != "none")
            return explain(-1, say("It is a copy, and is dropped."));
        const std::vector<double>& n = packet.numbers;
        if (order() == "total") {
            explain(Total, say("It acknowledges it to everyone."));
            sendToOthers({"ACK", packet.id});
        }
        hold({packet.id, from, static_cast<std::int64_t>(n[0]), packet.label, n[1], n[2], {n.begin() + 3, n.end()}});
    }

    std::string state() const override {
        std::vector<std::string> parts{say("delivered %1", vectorText(delivered_))};
        for (const Update& update : held_) {
            if (parts.size() > 4) break;
            parts.push_back(say("%1 waits for %2", update.label, awaited(update)));
        }
        return join(parts, " · ");
    }

private:
    enum Rule { Send, Fifo, Causal, Total };
    struct Update {
        int id = 0;
        ProcessId sender;
        std::int64_t stamp = 0;
        std::string label;
        double add = 0;
        double times = 1;
        std::vector<int> vector; ///< it counts broadcasts only
    };

    std::string_view order() const { return options().word("order"); }

    Rule rule() const {
        if (order() == "none") return Send;
        if (order() == "fifo") return Fifo;
        return order() == "causal" ? Causal : Total;
    }

    std::string stampText(const Update& update) const {
        if (rule() == Causal) return vectorText(update.vector);
        if (rule() == Fifo) return '#' + toWord(update.vector[update.sender.value]);
        return rule() == Total ? toWord(update.stamp) : "";
    }

    /// What keeps it from being delivered. Empty if nothing does.
    std::string awaited(const Update& update) const {
        if (rule() == Total && &update != held_.data()) return held_.front().label;
        const auto acknowledgements = acknowledged_.find(update.id);
        for (ProcessId p(0); p.value < groupSize(); p = p + 1) {
            const int needed = update.vector[p.value] - (p == update.sender ? 1 : 0);
            if ((rule() == Causal || (rule() == Fifo && p == update.sender)) && delivered_[p.value] < needed)
                return say("number %1 from %2", delivered_[p.value] + 1, name(p));
            if (rule() == Total && p != self && p != update.sender &&
                (acknowledgements == acknowledged_.end() || !acknowledgements->second.contains(p)))
                return say("an ACK from %1", name(p));
        }
        return {};
    }

    /// The queue is in the order of Lamport stamps, and then of senders.
    void hold(const Update& update) {
        const auto earlier = [](const Update& a, const Update& b) {
            return std::tie(a.stamp, a.sender) < std::tie(b.stamp, b.sender);
        };
        const auto place = held_.insert(std::upper_bound(held_.begin(), held_.end(), update, earlier), update);
        const std::string obstacle = awaited(*place);
        if (obstacle.empty()) {
            apply(place);
        } else {
            if (rule() != Total) label(say("hold %1", update.label));
            explain(rule(), say("It holds “%1” back, which waits for %2.", update.label, obstacle));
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
        ++delivered_[update.sender.value];
        explain(rule(), say("%1 delivers “%2”.", name(), update.label));
        deliver(update.id, update.label);
        if (update.add == 0 && update.times == 1) return;
        result("value") = value_ = tidied(std::clamp((value_ + update.add) * update.times, -1e90, 1e90));
        assign("value", *Decimal::parse(formatTime(value_)));
    }

    std::vector<int> delivered_; ///< how many from each sender
    int broadcasts_ = 0;
    double value_;
    std::vector<Update> held_;
    std::set<int> seen_;
    std::map<int, std::set<ProcessId>> acknowledged_;
};

} // namespace

Protocol broadcastProtocol() {
    return {"broadcast",
            "Ordered broadcast",
            Protocol::Family::Ordering,
            {Option::choice("order", "Order", {"causal", "none", "fifo", "total"})},
            "broadcast",
            Protocol::Target::None,
            {"DATA", "ACK"},
            {"Send it to all; with no order, deliver at once.", "FIFO: wait for the sender's earlier ones.",
             "Causal: wait for all that the sender had seen.", "Total: deliver the least stamp once all ACK it."},
            makeAgent<Replica>,
            judgeBroadcast,
            [](const Options& options) { return options.word("order") == "total"; },
            {{"add", "Add", Option::Kind::Number, {}, -limits::time},
             {"times", "Multiply by", Option::Kind::Number, {}, -limits::time}},
            true};
}

} // namespace lightcone
