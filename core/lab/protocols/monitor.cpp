#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"
#include "core/model/names.h"

#include <algorithm>
#include <set>

// A monitor observes a drawn computation, by Babaoglu and Marzullo's delivery rules, or by asking.

namespace lightcone {
namespace {

class Observer : public Agent {
public:
    explicit Observer(const Seat& seat)
        : Agent(seat), delivered_(groupSize()), latest_(groupSize(), -limits::clockStart) {
        while (name(monitor_) != options().word("name")) monitor_ = monitor_ + 1;
        if (monitor_ == self) result("delivered") = std::vector<std::string>();
    }

    void onDrawnEvent(const Observation& event) override {
        last_ = {.id = event.id, .detail = event.name};
        if (rule() == "poll") return;
        Packet packet{"NOTIFY", event.id, {clock(), static_cast<double>(event.lamport)}, event.name};
        packet.numbers.insert(packet.numbers.end(), event.vector.begin(), event.vector.end());
        explain(Notify, say("It notifies %1.", name(monitor_)));
        send(monitor_, packet);
    }

    void onCommand(const Command& command) override {
        label(say("poll"));
        explain(Poll, say("%1 asks everyone for their state.", name()));
        output(Output::Send, command.index);
        sendToOthers({"POLL", command.index});
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        if (!seen_.emplace(from, packet.id, packet.type == "STATE" ? packet.numbers[0] : 0).second)
            return explain(-1, say("It is a copy, and is dropped."));
        if (packet.type == "POLL") {
            explain(Poll, last_.id < 0 ? say("It answers that nothing has happened.")
                                       : say("It answers with its state after %1.", last_.detail));
            output(Output::Answer, packet.id);
            return send(from, {"STATE", last_.id, {1.0 * packet.id}, last_.detail});
        }
        if (packet.type == "STATE") {
            output(Output::Answer, static_cast<int>(packet.numbers[0]));
            return packet.id < 0 ? void() : deliver(packet.id, packet.detail);
        }
        const Notice notice{packet.numbers[0], packet.numbers[1], from,
                            packet.id,         packet.detail,     {packet.numbers.begin() + 2, packet.numbers.end()}};
        latest_[from.value] = std::max(latest_[from.value], notice.lamport);
        const auto place =
            held_.emplace(std::tuple(rule() == "real-time" ? notice.time : 0, notice.lamport, from), notice).first;
        if (const std::string obstacle = awaited(place->second); obstacle.empty()) hand(place);
        else
            explain(Hold, say("It holds the notice of %1 back, to wait for %2. %3", notice.name, obstacle,
                              whyHeld(place->second)));
        release();
    }

    void onTimer(int /*tag*/) override {
        timed_ = true;
        release();
        timed_ = false;
    }

    void onRecovery() override { release(); }

    std::string state() const override {
        std::vector<std::string> parts;
        for (auto entry = held_.begin(); entry != held_.end() && parts.size() < 4; ++entry)
            parts.push_back(say("%1 waits for %2", entry->second.name, awaited(entry->second)));
        return parts.empty() && self == monitor_ ? say("holds nothing back") : join(parts, "; ");
    }

private:
    enum Rule { Notify, Hold, Deliver, Poll };
    struct Notice {
        double time = 0;
        double lamport = 0;
        ProcessId sender;
        int id = 0;
        std::string name;
        std::vector<int> vector;
    };
    using Queue = std::map<std::tuple<double, double, ProcessId>, Notice>;

    std::string_view rule() const { return options().word("rule"); }
    bool inQueueOrder() const { return rule() == "real-time" || rule() == "lamport"; }
    double dueOf(const Notice& notice) const { return tidied(notice.time + options().number("bound")); }

    /// What keeps it from being delivered. Empty if nothing does.
    std::string awaited(const Notice& notice) const {
        if (const Notice& head = held_.begin()->second; inQueueOrder() && head.id != notice.id) return head.name;
        // A notice that is just due may yet be joined by an older one at this very time, so the timer delivers it.
        if (rule() == "real-time")
            return (timed_ ? clock() >= dueOf(notice) : clock() > dueOf(notice)) ? ""
                                                                                 : say("time %1", shown(dueOf(notice)));
        for (const ProcessId p : others()) {
            const int needed = notice.vector[p.value] - (p == notice.sender ? 1 : 0);
            if ((rule() == "vector" || (rule() == "fifo" && p == notice.sender)) && delivered_[p.value] < needed)
                return say("event %1 of %2", delivered_[p.value] + 1, name(p));
            if (rule() == "lamport" && p != notice.sender && latest_[p.value] <= notice.lamport)
                return say("a stamp over %1 from %2", formatTime(notice.lamport), name(p));
        }
        return {};
    }

    std::string whyHeld(const Notice& notice) const {
        if (inQueueOrder() && held_.begin()->second.id != notice.id) return say("That has the earlier stamp.");
        if (rule() == "vector")
            return say("Its vector %1 counts that event, and so far %2 are delivered.", vectorText(notice.vector),
                       vectorText(delivered_));
        if (rule() == "fifo") return say("That comes before it on its process.");
        return say("Until then, an earlier event could still be on its way.");
    }

    std::string whyDelivered() const {
        if (rule() == "vector") return say("every other event that its vector counts is delivered.");
        if (rule() == "fifo") return say("it is the next of its process.");
        return inQueueOrder() ? say("no earlier event can still be on its way.")
                              : say("nothing is held back under this rule.");
    }

    Queue::iterator hand(Queue::iterator place) {
        const Notice& notice = place->second;
        ++delivered_[notice.sender.value];
        explain(Deliver, say("%1 delivers %2: %3", name(), notice.name, whyDelivered()));
        deliver(notice.id, notice.name);
        return held_.erase(place);
    }

    /// The queue's order agrees with causality, so one pass finds all that has become free.
    void release() {
        for (auto place = held_.begin(); place != held_.end();) {
            if (awaited(place->second).empty()) {
                nextEvent();
                place = hand(place);
            } else {
                place = inQueueOrder() ? held_.end() : std::next(place);
            }
        }
        if (rule() == "real-time" && !held_.empty())
            setTimer(0, std::max(dueOf(held_.begin()->second) - clock(), timed_ ? 1e-9 : 0));
    }

    ProcessId monitor_{0};
    Packet last_{.id = -1}; ///< its latest drawn event
    bool timed_ = false;    ///< its timer has just fired
    std::vector<int> delivered_;
    std::vector<double> latest_; ///< the highest stamp from each process
    Queue held_;
    std::set<std::tuple<ProcessId, int, double>> seen_;
};

} // namespace

Protocol monitorProtocol() {
    return {"monitor",
            "A monitor's delivery rules",
            Protocol::Family::Ordering,
            {Option::choice("rule", "Rule", {"vector", "arrival", "fifo", "real-time", "lamport", "poll"}),
             {"bound", "Bound on delay", Option::Kind::Number, 5},
             {"name", "The monitor's name", Option::Kind::Name, {}, 0, 0, {"P0"}}},
            {{"poll"}},
            {"STATE", "NOTIFY", "POLL"},
            {{0, "Every event notifies the monitor.", {"vector", "arrival", "fifo", "real-time", "lamport"}},
             {1, "Hold it while its vector counts an undelivered event.", {"vector"}},
             {1, "Hold it for its process's earlier events.", {"fifo"}},
             {1, "Hold it until the bound on delay has passed.", {"real-time"}},
             {1, "Hold it until all others have sent a higher stamp.", {"lamport"}},
             {2, "Deliver each as it arrives.", {"arrival"}},
             {2, "Deliver whatever need not be held.", {"vector", "fifo"}},
             {2, "Deliver in the order of the stamps.", {"real-time", "lamport"}},
             {3, "The monitor polls, and the answers form a cut.", {"poll"}}},
            makeAgent<Observer>,
            judgeMonitor,
            [](const Options& options) { return options.word("rule") == "lamport"; }};
}

} // namespace lightcone
