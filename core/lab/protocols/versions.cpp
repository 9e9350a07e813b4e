#include "core/lab/protocols/checks.h"
#include "core/lab/protocols/member.h"
#include "core/lab/protocols/protocols.h"
#include "core/model/names.h"

#include <algorithm>

// Replicas that each take writes, and gossip. Version vectors tell what a writer had seen: as in Dynamo's siblings, a
// last-writer-wins register, a counter, and an observed-remove set.

namespace lightcone {
namespace {

class Gossiper : public Member {
public:
    explicit Gossiper(const Seat& seat) : Member(seat), seen_(groupSize()) { publish(); }

    void onCommand(const Command& command) override {
        if (command.action == "gossip") return gossip(command.target);
        ++seen_[self.value];
        if (command.action == "remove") remove(command);
        else write(command);
        changed();
    }

    void onMessage(ProcessId /*from*/, const Packet& packet) override {
        const auto [theirSeen, theirs] = unpack(packet);
        const std::uint64_t before = digest()->value();
        if (merge() == "last-writer") keepLatest(theirs.empty() ? nullptr : theirs.data());
        else unite(theirs, theirSeen);
        std::ranges::transform(seen_, theirSeen, seen_.begin(), std::ranges::max);
        if (digest()->value() != before) changed();
    }

    std::string state() const override { return say("%1; has seen %2", contents(), vectorText(seen_)); }
    std::optional<Simulation::Card> card() const override { return {{contents() + "  " + vectorText(seen_)}}; }
    std::optional<Digest> digest() const override { return Digest(seen_, held_); }

private:
    enum Rule { Write, Gossip, Merge, Remove };

    /// One write, with all that its writer had seen.
    struct Version {
        int value = 0;
        double clock = 0;
        std::vector<int> vector;

        auto tie() const { return std::tie(value, clock, vector); }
    };
    using Versions = std::vector<Version>;

    std::string_view merge() const { return options().word("merge"); }
    ProcessId writerOf(const Version& version) const { return commandAt(version.value).process; }
    bool isCoveredBy(const Version& version, const std::vector<int>& vector) const {
        return version.vector[writerOf(version).value] <= vector[writerOf(version).value];
    }
    static bool isAmong(const Version& version, const Versions& versions) {
        return std::ranges::count(versions, version.value, &Version::value) > 0;
    }
    std::string text(const Version& version) const { return textOf(version.value) + ' ' + vectorText(version.vector); }

    void write(const Command& command) {
        const bool replaces = merge() == "siblings" || merge() == "last-writer";
        const std::string value = textOf(command.index);
        if (!replaces) explain(Write, say("%1 adds %2, as its change number %3.", name(), value, seen_[self.value]));
        else if (held_.empty())
            explain(Write, say("%1 writes %2, with the vector %3.", name(), value, vectorText(seen_)));
        else
            explain(Write, say("%1 writes %2 in place of %3. Its vector %4 covers all that %1 has seen.", name(), value,
                               contents(), vectorText(seen_)));
        if (replaces) held_.clear();
        held_.push_back({command.index, merge() == "last-writer" ? timestamp() : 0, seen_});
        if (merge() == "last-writer") explain(Write, say("Its clock reads %1.", shown(held_.back().clock)));
    }

    void remove(const Command& command) {
        const bool found =
            std::erase_if(held_, [&](const Version& each) { return datumOf(each.value) == command.value; }) > 0;
        explain(Remove,
                say(found ? "%1 removes the additions of %2 that it has seen. One that it has not seen will stay."
                          : "%1 holds no addition of %2, so there is nothing to remove.",
                    name(), textOf(command.index)));
    }

    void gossip(ProcessId to) {
        Packet packet{"STATE", 0, {seen_.begin(), seen_.end()}};
        for (const Version& version : held_) {
            packet.numbers.insert(packet.numbers.end(), {static_cast<double>(version.value), version.clock});
            packet.numbers.insert(packet.numbers.end(), version.vector.begin(), version.vector.end());
        }
        explain(Gossip, say("%1 sends its state to %2: %3, and the vector %4.", name(), name(to), contents(),
                            vectorText(seen_)));
        send(to, packet);
    }

    std::pair<std::vector<int>, Versions> unpack(const Packet& packet) const {
        const int size = groupSize();
        Versions versions;
        for (auto at = packet.numbers.begin() + size; at != packet.numbers.end(); at += size + 2)
            versions.push_back({static_cast<int>(at[0]), at[1], {at + 2, at + 2 + size}});
        return {{packet.numbers.begin(), packet.numbers.begin() + size}, versions};
    }

    /// What one side has seen and no longer holds has been replaced or removed. All else stays.
    void unite(const Versions& theirs, const std::vector<int>& theirSeen) {
        Strings gone;
        Strings fresh;
        const auto words = [&](const Version& version) {
            return merge() == "siblings" ? text(version) : textOf(version.value);
        };
        std::erase_if(held_, [&](const Version& own) {
            const bool goes = isCoveredBy(own, theirSeen) && !isAmong(own, theirs);
            if (goes) gone.push_back(words(own));
            return goes;
        });
        for (const Version& version : theirs)
            if (!isCoveredBy(version, seen_)) fresh.push_back(words(held_.emplace_back(version)));
        std::ranges::sort(held_, {}, &Version::value);
        if (!fresh.empty()) explain(Merge, say("It takes %1, which it had not seen.", listOf(fresh, 5)));
        if (!gone.empty())
            explain(Merge, say(merge() == "set" ? "It drops %1, which the sender has seen and no longer holds."
                                                : "It drops %1, which a later write has seen and replaced.",
                               listOf(gone, 5)));
        if (fresh.empty() && gone.empty()) explain(Merge, say("That brings no value that it has not seen."));
        else if (merge() == "siblings" && held_.size() > 1)
            explain(Merge, say("No vector covers another, so the writes were concurrent, and stay as siblings."));
    }

    void keepLatest(const Version* theirs) {
        if (!theirs || isAmong(*theirs, held_)) return explain(Merge, say("That brings nothing new."));
        if (held_.empty()) {
            held_ = {*theirs};
            return explain(Merge, say("It held nothing, and takes %1.", textOf(theirs->value)));
        }
        Version loser = *theirs;
        if (std::pair(loser.clock, writerOf(loser)) >= std::pair(held_[0].clock, writerOf(held_[0])))
            std::swap(loser, held_[0]);
        explain(Merge, say(loser.clock == held_[0].clock
                               ? "%1 and %3 were both written at %2. The writer's place breaks the tie, so it keeps %1."
                               : "By the writers' clocks, %1 at %2 comes after %3 at %4, so it keeps %1.",
                           textOf(held_[0].value), shown(held_[0].clock), textOf(loser.value), shown(loser.clock)));
        if (isCoveredBy(loser, held_[0].vector)) return;
        explain(Merge, say("But the writer of %1 had not seen %2.", textOf(held_[0].value), textOf(loser.value)));
        output(Output::Lose, loser.value, {held_[0].value});
    }

    std::vector<Datum> values() const {
        std::vector<Datum> all(held_.size());
        std::ranges::transform(held_, all.begin(), [&](const Version& version) { return datumOf(version.value); });
        std::ranges::sort(all);
        if (merge() == "set") all.erase(std::unique(all.begin(), all.end()), all.end());
        if (merge() != "counter") return all;
        double sum = 0;
        for (const Datum& amount : all) sum += std::get<double>(amount);
        return {tidied(sum)};
    }

    std::string contents() const {
        Strings words = wordsFor(values(), datumText);
        if (words.size() > 6) words = {words[0], words[1], words[2], "…", words.back()};
        if (merge() == "set") return '{' + join(words, ", ") + '}';
        return words.empty() ? textOf(noValue) : join(words, " | ");
    }

    void publish() {
        result("values") = values();
        if (merge() == "siblings") result("version") = std::vector<double>(seen_.begin(), seen_.end());
    }

    void changed() {
        publish();
        label(contents() + '\n' + vectorText(seen_));
        output(Output::Store, 0, seen_);
    }

    std::vector<int> seen_; ///< how many changes of each replica
    Versions held_;
};

std::optional<Objection> vetVersions(const Diagram& /*diagram*/, const Scenario& scenario) {
    const std::string_view merge = scenario.options.word("merge");
    for (int additions = 0; const Scenario::Command& command : scenario.commands) {
        if (command.action == "write" && (merge == "set" || merge == "counter") && ++additions > limits::additions)
            return Objection{
                say("there are more additions than the limit of %1", limits::additions), {}, command.index};
        if (command.action == "remove" && merge != "set")
            return Objection{say("only a set has 'remove', so this needs {merge=set}"), {}, command.index};
        if (merge == "counter" && std::holds_alternative<std::string>(command.value))
            return Objection{say("only a number can be added to a counter"), {}, command.index};
    }
    return {};
}

} // namespace

Protocol versionsProtocol() {
    return {"versions",
            "Version vectors",
            Protocol::Family::Replication,
            {Option::choice("merge", "Merge by", {"siblings", "last-writer", "counter", "set"})},
            {{"write", Action::Target::None, {valueOption()}},
             {"gossip", Action::Target::Required},
             {"remove", Action::Target::None, {valueOption()}}},
            {"STATE"},
            {{0, "A write replaces all, and raises your own entry.", {"siblings", "last-writer"}},
             {0, "A write adds, and raises your own entry.", {"counter", "set"}},
             {3, "A removal takes the additions that you have seen.", {"set"}},
             {1, "Gossip sends all that you hold, and your vector."},
             {2, "Drop what a later write has seen; keep the rest.", {"siblings"}},
             {2, "Keep the write with the latest clock.", {"last-writer"}},
             {2, "Count each addition that you had not seen.", {"counter"}},
             {2, "Keep each addition that no one saw and removed.", {"set"}}},
            makeAgent<Gossiper>,
            judgeVersions,
            nullptr,
            vetVersions};
}

} // namespace lightcone
