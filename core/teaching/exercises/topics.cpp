#include "core/teaching/exercises/topics.h"

#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/text/writer.h"

#include <boost/uuid/name_generator_sha1.hpp>

#include <algorithm>
#include <charconv>
#include <deque>
#include <numeric>

namespace lightcone {
namespace {

/// No vowels, which might spell words, and no letter that looks like a digit.
constexpr std::string_view sealLetters = "cdfhjkmnpqrtvwxy";
constexpr std::size_t sealLength = 4;

/// A name-based UUID is the SHA-1 of a text, and is the same everywhere.
boost::uuids::uuid digestOf(Assignment assignment, std::string_view secret) {
    assignment.seal.clear();
    return boost::uuids::name_generator_sha1(boost::uuids::ns::oid())(assignment.code() + ' ' +
                                                                      composed(trimmed(secret)));
}

/// Every process takes part, no arrow has to bend round an event, and the diagram is no wider than a page.
bool readable(const Diagram& diagram, int level) {
    if (diagram.simulation) return true;
    for (const MessageId m : diagram.messages.ids()) {
        if (std::abs(diagram.senderOf(m).value - diagram.messages[m].receiver.value) < 2) continue;
        const double middle =
            (diagram.events[diagram.messages[m].send].time + diagram.events[diagram.messages[m].receive].time) / 2;
        for (const EventId e : diagram.processes[ProcessId(1)].events)
            if (diagram.events[e].time == middle) return false;
    }
    return std::all_of(diagram.processes.begin(), diagram.processes.end(),
                       [](const Process& p) { return p.events.size() >= 2; }) &&
           std::all_of(diagram.events.begin(), diagram.events.end(),
                       [&](const Event& e) { return e.time <= 5 + level; });
}

Posed poseOn(const Assignment& assignment, const DocumentPtr& document, Chance& chance) {
    Problem problem{assignment.code(), say(assignment.topic->title)};
    problem.truth = problem.shown = document;
    std::string refusal = assignment.topic->pose(problem, chance, assignment.level == 0 ? 2 : assignment.level);
    if (refusal.empty() && problem.blanks.empty()) refusal = say("this diagram has nothing to ask of that kind");
    return refusal.empty() ? Posed{std::move(problem)} : Posed{std::nullopt, refusal};
}

} // namespace

std::span<const Topic> topics() {
    static const Topic all[] = {lamportTopic(),     vectorTopic(),      relationTopic(),
                                concurrentTopic(),  messagesTopic(),    runTopic(),
                                cutsTopic(),        cutThroughTopic(),  snapshotTopic(),
                                couldRecordTopic(), cristianTopic(),    berkeleyTopic(),
                                ntpTopic(),         electionTopic(),    deliveryTopic(),
                                modelsTopic(),      readsTopic(),       broadcastOrderTopic(),
                                twoRunsTopic(),     quorumReadTopic(),  blockedTopic(),
                                paxosValueTopic(),  raftElectionTopic()};
    return all;
}

const Topic* topicNamed(std::string_view name) {
    for (const Topic& topic : topics())
        if (topic.name == name) return &topic;
    return nullptr;
}

std::string Assignment::code() const {
    return std::string(topic->name) + '-' + toWord(level) + '-' + toWord(seed) + (seal.empty() ? "" : '-' + seal);
}

Assignment Assignment::sealedWith(std::string_view secret) const {
    Assignment sealed{topic, level, seed};
    if (secret.empty()) return sealed;
    const boost::uuids::uuid digest = digestOf(sealed, secret);
    for (const std::uint8_t byte : std::span(digest.begin(), sealLength))
        sealed.seal += sealLetters[byte % sealLetters.size()];
    return sealed;
}

std::optional<Assignment> Assignment::parse(std::string_view code) {
    std::string text = folded(trimmed(code));
    std::string seal = text.substr(text.rfind('-') + 1);
    if (seal.size() == sealLength && seal.size() < text.size() &&
        seal.find_first_not_of(sealLetters) == std::string::npos)
        text.resize(text.size() - sealLength - 1);
    else seal.clear();
    const std::size_t dash = text.rfind('-');
    if (dash == std::string::npos || dash < 3 || text[dash - 2] != '-') return std::nullopt;
    Assignment assignment{topicNamed(text.substr(0, dash - 2)), text[dash - 1] - '0', 1, seal};
    const auto [end, error] = std::from_chars(text.data() + dash + 1, text.data() + text.size(), assignment.seed);
    if (!assignment.topic || assignment.level < 0 || assignment.level > 3 || error != std::errc() ||
        end != text.data() + text.size())
        return std::nullopt;
    return assignment;
}

Posed pose(const Assignment& assignment, const Setting& setting) {
    const DocumentPtr& given = setting.given;
    if (!assignment.seal.empty() && assignment.sealedWith(setting.secret).seal != assignment.seal)
        return {std::nullopt, setting.secret.empty()
                                  ? say("%1 was made with a secret, which must be given too", assignment.code())
                                  : say("%1 was made with another secret, or is mistyped", assignment.code())};
    // Topics and levels that share a seed must not share a diagram.
    std::uint64_t key = static_cast<std::uint64_t>(assignment.seed) * 4 + assignment.level;
    for (const char letter : std::string_view(assignment.topic->name))
        key = key * 131 + static_cast<std::uint64_t>(letter);
    if (!assignment.seal.empty()) {
        const boost::uuids::uuid digest = digestOf(assignment, setting.secret);
        for (const std::uint8_t byte : std::span(digest.begin() + 8, 8)) key = key << 8 | byte;
    }
    Chance chance(static_cast<std::int64_t>(key));
    if (assignment.level > 0) {
        for (;;) {
            const auto document =
                std::make_shared<const Document>(readDocument(assignment.topic->generate(chance, assignment.level)));
            if (!document->ok() || !(assignment.topic->judges || readable(document->diagram, assignment.level)))
                continue;
            if (Posed posed = poseOn(assignment, document, chance); posed.problem && posed.problem->pointed)
                return posed;
        }
    }
    if (!given)
        return {std::nullopt,
                say("%1 asks about a diagram of the lecturer's, which must be given too", assignment.code())};
    const bool judging = assignment.topic->judges;
    if (!judging && !given->diagram.partners.empty())
        return {std::nullopt, say("the questions are about ordinary messages, and this diagram has a rendezvous")};
    if (given->diagram.events.empty() && !judging)
        return {std::nullopt, say("this diagram has no events to ask about")};
    if (given->diagram.events.size() + given->diagram.operations.size() > limits::askedEvents ||
        given->diagram.processes.size() > limits::askedProcesses)
        return {std::nullopt, say("a question is about at most %1 events on %2 processes", limits::askedEvents,
                                  limits::askedProcesses)};
    Posed posed;
    for (int tries = 0; tries < 20 && !(posed.problem && posed.problem->pointed); ++tries)
        posed = poseOn(assignment, given, chance);
    return posed;
}

std::string generateComputation(Chance& chance, int level, bool money) {
    const int processes = level == 1 ? 2 : 3;
    std::vector<int> counts(processes);
    // An event is its process and its place there, until all are known and can be named in the order of reading.
    using Spot = std::pair<int, int>;
    std::vector<std::deque<Spot>> inboxes(processes);
    std::vector<std::pair<Spot, Spot>> messages;
    for (int toSend = 1 + level + chance.below(2), locals = 1 + (level + 1) / 2, flying = 0;
         toSend + locals + flying > 0;) {
        const int p = chance.below(processes);
        const int roll = chance.below(10);
        if (roll < 3 && !inboxes[p].empty()) {
            messages.emplace_back(inboxes[p].front(), Spot(p, counts[p]++));
            inboxes[p].pop_front();
            --flying;
        } else if (roll >= 3 && roll < 7 && toSend > 0) {
            inboxes[(p + chance.between(1, processes - 1)) % processes].emplace_back(p, counts[p]++);
            --toSend;
            ++flying;
        } else if (roll >= 8 && locals > 0) {
            ++counts[p];
            --locals;
        }
    }
    const auto name = [&](Spot spot) {
        return std::string(
            1, static_cast<char>('a' + std::accumulate(counts.begin(), counts.begin() + spot.first, spot.second)));
    };
    std::string text;
    for (int p = 0; p < processes; ++p) {
        text += 'P' + toWord(p + 1) + (money ? " {money=" + toWord(100 * chance.between(1, 3)) + "}:" : ":");
        for (int index = 0; index < counts[p]; ++index) text += ' ' + name({p, index});
        text += '\n';
    }
    std::sort(messages.begin(), messages.end());
    for (int number = 0; const auto& [send, receive] : messages)
        text += name(send) + " -> " + name(receive) + " \"m" + toWord(++number) +
                (money ? "\" {money=" + toWord(5 * chance.between(1, 6)) + "}\n" : "\"\n");
    return text;
}

Frontier someCut(const Diagram& diagram, Chance& chance) {
    Frontier cut;
    for (const Process& process : diagram.processes)
        cut.add(chance.between(std::min(1, process.events.size()), process.events.size()));
    return cut;
}

Story workedRun(const Diagram& diagram) {
    Story story = protocolStory(diagram);
    story.steps.back() = {say("That is the whole run."), Tone::Plain, {}, -1, story.events.size()};
    return story;
}

DocumentPtr redrawn(Diagram diagram) {
    for (Event& event : diagram.events) event.timed = true;
    diagram.title.clear();
    diagram.notes.clear();
    diagram.look = {};
    diagram.view = {Stamps::None, diagram.view.orientation};
    return std::make_shared<const Document>(readDocument(spellComputation(diagram)));
}

DocumentPtr withLine(const Document& document, const std::string& line) {
    auto longer = std::make_shared<const Document>(readDocument(document.text + '\n' + line));
    return longer->ok() ? longer : nullptr;
}

} // namespace lightcone
