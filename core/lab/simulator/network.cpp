#include "core/lab/simulator/network.h"

#include <algorithm>
#include <cmath>

namespace lightcone {

// Files rely on these draws for ever: see docs/protocols.md.
double draw(std::initializer_list<std::int64_t> keys) {
    std::uint64_t state = 0;
    for (const std::int64_t key : keys) {
        // One round of SplitMix64.
        state += static_cast<std::uint64_t>(key) + 0x9e3779b97f4a7c15;
        state = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
        state = (state ^ (state >> 27)) * 0x94d049bb133111eb;
        state ^= state >> 31;
    }
    return static_cast<double>(state >> 11) * 0x1p-53;
}

Network::Network(const Scenario& scenario) : partitions_(scenario.partitions) {
    for (const Scenario::Conditions& conditions : scenario.conditions)
        conditions_[conditions.channel].push_back(conditions);
    for (auto& entry : conditions_)
        std::stable_sort(entry.second.begin(), entry.second.end(),
                         [](const auto& a, const auto& b) { return a.from < b.from; });
    for (const Scenario::Override& override : scenario.overrides)
        overrides_[{override.channel, override.number}] = override.delay;
    for (const Scenario::Copy& copy : scenario.copies) copies_[{copy.channel, copy.number}] = copy.delay;
}

Network::Settings Network::settings(Channel channel, double time) const {
    Settings now;
    for (const std::optional<Channel> scope : {std::optional<Channel>(), std::optional(channel)}) {
        const auto found = conditions_.find(scope);
        if (found == conditions_.end()) continue;
        for (const Scenario::Conditions& conditions : found->second) {
            if (conditions.from > time) break;
            const Options& given = conditions.given;
            now = {given.number("delay", now.delay),
                   given.number("jitter", now.jitter),
                   given.number("loss", now.loss),
                   given.number("duplicate", now.duplicate),
                   given.has("fifo") ? given.word("fifo") == "yes" : now.fifo,
                   std::llround(given.number("seed", static_cast<double>(now.seed)))};
        }
    }
    return now;
}

Network::Journey Network::carry(Channel channel, double time) {
    enum Purpose { Delay, Loss, Duplication, CopyDelay };
    Traffic& traffic = traffic_[channel];
    const Settings now = settings(channel, time);
    Journey journey{++traffic.count};
    const auto chance = [&](Purpose purpose) {
        return draw({now.seed, channel.from.value, channel.to.value, journey.number, purpose});
    };
    const auto arrival = [&](Purpose purpose) {
        return tidied(time + now.delay + now.jitter * std::floor(chance(purpose) * 101) / 100);
    };
    journey.due = arrival(Delay);
    journey.lost = std::ranges::any_of(
        partitions_, [&](const Decoration& each) { return each.separates(channel.from, channel.to, time); });
    if (journey.lost) return journey;
    const auto copy = copies_.find({channel, journey.number});
    const auto withCopy = [&] {
        if (copy != copies_.end() && !journey.lost)
            journey.copyDue = std::max(journey.due, copy->second ? tidied(time + *copy->second) : arrival(CopyDelay));
        return journey;
    };
    // An overridden message neither waits for those before it, nor holds up those behind it.
    if (const auto override = overrides_.find({channel, journey.number}); override != overrides_.end()) {
        journey.lost = !override->second;
        if (override->second) journey.due = tidied(time + *override->second);
        return withCopy();
    }
    journey.lost = copy == copies_.end() && chance(Loss) < now.loss;
    if (journey.lost) return journey;
    if (now.fifo) journey.due = std::max(journey.due, traffic.lastDue.value_or(journey.due));
    if (chance(Duplication) < now.duplicate) journey.copyDue = std::max(journey.due, arrival(CopyDelay));
    traffic.lastDue = std::max(journey.copyDue.value_or(journey.due), traffic.lastDue.value_or(journey.due));
    return withCopy();
}

} // namespace lightcone
