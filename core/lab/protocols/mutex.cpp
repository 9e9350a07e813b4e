#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"

#include <algorithm>
#include <set>

// Mutual exclusion by stamped requests: Lamport's queue, and Ricart and Agrawala's deferred replies.

namespace lightcone {
namespace {

class Contender : public Agent {
public:
    explicit Contender(const Seat& seat) : Agent(seat) { result("entered") = std::vector<double>(); }

    void onCommand(const Command& /*command*/) override {
        if (!own_) return request();
        ++wishes_;
        explain(Ask, say("%1 will ask again once it has left.", name()));
    }

    void onMessage(ProcessId from, const Packet& packet) override {
        const Request theirs{packet.numbers[0], from};
        if (packet.type == "REPLY") {
            if (own_ && theirs.first == own_->first) replies_.insert(from);
        } else if (packet.type == "RELEASE") {
            explain(Leave, say("It takes %1's request off its queue.", name(from)));
            queue_.erase(theirs);
        } else if (queues() || !own_ || (!inside_ && theirs < *own_)) {
            explain(Reply, whyReplying(theirs));
            if (queues()) queue_.insert(theirs);
            send(from, {"REPLY", 0, packet.numbers});
        } else {
            explain(Reply, inside_ ? say("It is inside, so it defers the reply.")
                                   : say("Its own request %1 comes before %2, so it defers the reply.", textOf(*own_),
                                         textOf(theirs)));
            queue_.insert(theirs);
        }
        tryToEnter();
        if (own_ && !inside_ && packet.type != "REQUEST") explain(Enter, whyWaiting());
    }

    void onTimer(int /*tag*/) override { leave(); }

    void onRecovery() override {
        if (inside_) leave();
    }

    std::string state() const override {
        std::string doing = own_ ? say("%1 of %2 replies", replies_.size(), groupSize() - 1) : say("idle");
        if (inside_) doing = say("inside");
        const std::string queue = listOf(wordsFor(queue_, [&](const Request& r) { return textOf(r); }), 6);
        if (queue_.empty()) return doing;
        return queues() ? say("%1; queue %2", doing, queue) : say("%1; defers %2", doing, queue);
    }

    std::optional<Digest> digest() const override { return Digest(own_, inside_, wishes_, replies_, queue_); }

private:
    enum Rule { Ask, Reply, Enter, Leave };
    using Request = std::pair<double, ProcessId>; ///< its stamp, and who asks

    bool queues() const { return options().word("variant") == "lamport"; }

    std::string textOf(const Request& request) const {
        return say("(%1, %2)", formatTime(request.first), name(request.second));
    }

    std::string whyReplying(const Request& theirs) const {
        if (queues()) return say("It queues the request as %1, and replies.", textOf(theirs));
        return own_ ? say("That request, %1, comes before its own, %2, so it replies.", textOf(theirs), textOf(*own_))
                    : say("It does not want to enter, so it replies.");
    }

    std::string whyWaiting() const {
        std::vector<std::string> silent;
        for (const ProcessId p : others())
            if (!replies_.contains(p) && silent.size() < 5) silent.push_back(name(p));
        if (!silent.empty())
            return say("It cannot enter yet: it has no reply from %1.",
                       silent.size() < 5 ? listOf(silent) : say("%1 others", groupSize() - 1 - std::ssize(replies_)));
        const Request& first = *queue_.begin();
        return say("All have replied, but %1 is ahead of its own %2 in its queue, so it waits for %3's RELEASE.",
                   textOf(first), textOf(*own_), name(first.second)) +
               (first.first == own_->first ? ' ' + say("Equal stamps go by the order of the processes.") : "");
    }

    void request() {
        const auto stamp = static_cast<double>(lamport());
        output(Output::Request, 0);
        // A Byzantine process claims to have asked long ago.
        own_ = {lie() ? -stamp : stamp, self};
        replies_.clear();
        if (queues()) queue_.insert(*own_);
        label(say("request %1", formatTime(own_->first)));
        explain(Ask, say("%1 wants to enter the critical section, and asks everyone with its Lamport stamp, %2.",
                         name(), formatTime(own_->first)));
        sendToOthers({"REQUEST", 0, {own_->first}});
        tryToEnter();
    }

    void tryToEnter() {
        if (!own_ || inside_ || std::ssize(replies_) < groupSize() - 1 || (queues() && *queue_.begin() != *own_))
            return;
        inside_ = true;
        explain(Enter, queues() ? say("All have replied, and its request heads the queue, so it enters.")
                                : say("All have replied, so it enters."));
        assign("cs", *Decimal::parse("1"));
        output(Output::Enter, 0);
        setTimer(0, options().number("hold"));
    }

    void leave() {
        explain(Leave, queues()
                           ? say("%1 leaves the critical section, and sends RELEASE to everyone.", name())
                           : say("%1 leaves the critical section, and sends any replies that it deferred.", name()));
        assign("cs", Decimal());
        output(Output::Leave, 0);
        if (queues()) sendToOthers({"RELEASE", 0, {own_->first}});
        else
            for (const Request& deferred : std::exchange(queue_, {}))
                send(deferred.second, {"REPLY", 0, {deferred.first}});
        queue_.erase(*own_);
        own_.reset();
        inside_ = false;
        if (wishes_ == 0) return;
        --wishes_;
        nextEvent();
        request();
    }

    std::optional<Request> own_;
    bool inside_ = false;
    int wishes_ = 0; ///< further requests that wait for this one to end
    std::set<ProcessId> replies_;
    std::set<Request> queue_; ///< all requests, or for Ricart and Agrawala, the deferred ones
};

} // namespace

Protocol mutexProtocol() {
    return {"mutex",
            "Mutual exclusion",
            Protocol::Family::Ordering,
            {Option::choice("variant", "Variant", {"lamport", "ricart-agrawala"}),
             {"hold", "Time inside", Option::Kind::Number, 2}},
            {{"request"}},
            {"REQUEST", "REPLY", "RELEASE"},
            {{0, "Send a stamped request to everyone."},
             {1, "Queue each request by its stamp, and reply.", {"lamport"}},
             {1, "Reply, unless yours is earlier or you are inside.", {"ricart-agrawala"}},
             {2, "Enter when all have replied and yours is first.", {"lamport"}},
             {2, "Enter when all have replied.", {"ricart-agrawala"}},
             {3, "On leaving, send RELEASE to everyone.", {"lamport"}},
             {3, "On leaving, send the replies that you deferred.", {"ricart-agrawala"}}},
            makeAgent<Contender>,
            judgeMutex,
            [](const Options& options) { return options.word("variant") == "lamport"; },
            nullptr,
            nullptr,
            true};
}

} // namespace lightcone
