#include "tests/support/scenarios.h"

#include "core/model/wording.h"
#include "tests/support/random_diagram.h"

namespace lightcone::test {
namespace {

std::string randomAction(Dice& dice, const std::string& protocol, int number, const std::string& other) {
    const std::string value = say(" {value=%1}", number);
    if (protocol.starts_with("versions")) {
        if (protocol.find("set") != std::string::npos && dice.oneIn(5))
            return say("remove {value=%1}", dice.between(1, number));
        return dice.oneIn(2) ? "write" + value : "gossip " + other;
    }
    if (protocol.starts_with("paxos"))
        return dice.oneIn(6) ? say("propose {value=%1, ballot=%2}", number, dice.between(1, 3)) : "propose" + value;
    if (protocol.starts_with("raft")) return dice.oneIn(12) ? "elect" : "append" + value;
    if (protocol.starts_with("two-phase")) return "commit";
    if (protocol.starts_with("broadcast")) return "broadcast";
    if (protocol.starts_with("berkeley")) return "sync";
    return dice.oneIn(3) ? "write" + value : "read";
}

} // namespace

std::string randomScenario(const std::string& protocol, unsigned seed, Weather weather) {
    Dice dice(seed);
    const int count = dice.between(3, 5);
    const bool raft = protocol.starts_with("raft");
    const bool registers = protocol.starts_with("quorum") || protocol.starts_with("primary");
    const bool commits = protocol.starts_with("two-phase");
    std::string text = say("protocol %1\nnetwork {delay=0.2, fifo=no, duplicate=0.15, seed=%2, jitter=%3", protocol,
                           seed, dice.pick(std::array{1, 2, 6}));
    text += say(", loss=%1}\n", weather.losses ? dice.pick(std::array{"0", "0.1", "0.3"}) : "0");
    for (int p = 0; p < count; ++p) {
        std::string variables;
        if (registers && p >= 3) variables = " {role=client}";
        if (commits && dice.oneIn(8)) variables = " {vote=no}";
        if (protocol.starts_with("paxos") && p == 3) variables = " {role=proposer}";
        if (raft) variables = say(" {timeout=%1}", dice.between(4, 12));
        text += say("P%1%2:\n", p, variables);
        text += say("clock P%1 {offset=%2}\n", p, dice.between(-3, 3));
    }
    const int span = raft ? 30 : 12;
    for (int number = 1, last = commits ? 1 : dice.between(2, 7) * (raft ? 4 : 1); number <= last; ++number) {
        const int p = dice.below(count);
        text += say("do P%1 @%2 ", p, formatTime(dice.below(4 * span) / 4.0 * (commits ? 0.1 : 1)));
        text += randomAction(dice, protocol, number, 'P' + toWord((p + dice.between(1, count - 1)) % count)) + '\n';
    }
    // Fewer than half stay down.
    for (int p = 0, gone = 0; p < count; ++p) {
        if (!dice.oneIn(2)) continue;
        const double time = dice.below(4 * span) / 4.0 + 0.125;
        const bool returns = weather.recoveries && !dice.oneIn(4);
        if (!returns && 2 * ++gone >= count) continue;
        text += say("crash P%1 @%2\n", p, formatTime(time));
        if (returns) text += say("recover P%1 @%2\n", p, formatTime(time + dice.between(1, 8) / 4.0));
    }
    return text;
}

} // namespace lightcone::test
