#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/protocols.h"

#include <algorithm>
#include <set>

// Point-to-point links, each built on the one below: fair-loss, stubborn, perfect.

namespace lightcone {
namespace {

class LinkStack : public Agent {
public:
    explicit LinkStack(const Seat& seat) : Agent(seat) { result("delivered") = std::vector<std::string>(); }

    void onCommand(const Command& command) override {
        Packet packet{.type = "DATA", .id = command.index, .label = command.label};
        output(Output::Send, command.index);
        label(say("send %1", command.label));
        explain(kind() == "fair-loss" ? Send : Repeat,
                say("%1 sends “%2” to %3.", name(), command.label, name(command.target)));
        if (const auto chance = lie())
            packet = {
                .type = "DATA", .id = -1 - command.index, .label = say("forged %1", static_cast<int>(*chance * 100))};
        if (kind() == "fair-loss") return send(command.target, packet);
        sent_[command.index] = {command.target, packet};
        stubbornSend(command.index);
    }

    void onTimer(int id) override {
        explain(Repeat, say("A period has passed, and %1 cannot know whether “%2” has arrived, so it sends it again.",
                            name(), sent_[id].second.label));
        stubbornSend(id);
    }

    void onRecovery() override {
        for (const auto& entry : sent_) setTimer(entry.first, 0);
    }

    /// The fair-loss and the stubborn link hand on whatever comes.
    void onMessage(ProcessId /*from*/, const Packet& packet) override {
        const bool fresh = delivered_.insert(packet.id).second;
        if (kind() == "perfect" && !fresh)
            return explain(Deliver, say("It has delivered that before, so it drops this copy."));
        explain(Deliver, fresh
                             ? say("It delivers it.")
                             : say("This link keeps no record of what it has delivered, so it delivers it once more."));
        deliver(packet.id, packet.label);
    }

    std::string state() const override {
        return say("keeps sending %1; has delivered %2", sent_.size(), delivered_.size());
    }

    std::optional<Digest> digest() const override {
        return Digest(wordsFor(sent_, [](const auto& entry) { return toWord(entry.second.second.id); }), delivered_);
    }

private:
    enum Rule { Send, Repeat, Deliver };

    std::string_view kind() const { return options().word("kind"); }

    void stubbornSend(int id) {
        send(sent_[id].first, sent_[id].second);
        setTimer(id, options().number("period"));
    }

    std::map<int, std::pair<ProcessId, Packet>> sent_;
    std::set<int> delivered_;
};

} // namespace

Protocol linkProtocol() {
    return {"link",
            "Links",
            Protocol::Family::Ordering,
            {Option::choice("kind", "Kind", {"perfect", "stubborn", "fair-loss"}),
             {"period", "Period", Option::Kind::Positive, 3}},
            {{"send", Action::Target::Required, {}, true}},
            {"DATA"},
            {{0, "Send it once.", {"fair-loss"}},
             {1, "Send it, and again each period, for ever.", {"stubborn", "perfect"}},
             {2, "Deliver whatever arrives.", {"fair-loss", "stubborn"}},
             {2, "Deliver each message only the first time.", {"perfect"}}},
            makeAgent<LinkStack>,
            judgeLink,
            nullptr,
            nullptr,
            [](const Options& options) {
                return options.word("kind") == "fair-loss" ? std::nullopt : std::optional(options.number("period"));
            }};
}

} // namespace lightcone
