#pragma once

#include "core/teaching/exercises/problem.h"

namespace lightcone {

/// A type of question.
struct Topic {
    const char* name;
    const char* title;
    /// The text of a diagram, for a level from 1 to 3. It may lack the point, and is then drawn again.
    std::string (*generate)(Chance& chance, int level);
    /// Asks about `problem.truth`. Returns why it cannot, or nothing.
    std::string (*pose)(Problem& problem, Chance& chance, int level);
    bool judges = false; ///< it can ask about a diagram without events, and generates only what fits a page
};

std::span<const Topic> topics();
const Topic* topicNamed(std::string_view name);

/// What only the lecturer has.
struct Setting {
    DocumentPtr given; ///< the diagram that level 0 asks about
    std::string secret;
};

/// What a code such as `vector-2-17` stands for. Level 0 asks about a diagram that is given.
struct Assignment {
    const Topic* topic = nullptr;
    int level = 1;
    std::int64_t seed = 1;
    /// The letters that end a code which was made with a secret, as in `vector-2-17-kqfx`. They tell whether a secret
    /// is the right one. The problem is then drawn from that secret too.
    std::string seal;

    /// The same with a seal, unless the secret is empty.
    Assignment sealedWith(std::string_view secret) const;
    std::string code() const;
    static std::optional<Assignment> parse(std::string_view code);
};

struct Posed {
    std::optional<Problem> problem;
    std::string refusal;
};
/// A code gives the same problem on every platform and in every release.
Posed pose(const Assignment& assignment, const Setting& setting = {});

// Each is in the file of its family.
Topic lamportTopic();
Topic vectorTopic();
Topic messagesTopic();
Topic relationTopic();
Topic concurrentTopic();
Topic runTopic();
Topic cutsTopic();
Topic cutThroughTopic();
Topic snapshotTopic();
Topic couldRecordTopic();
Topic cristianTopic();
Topic berkeleyTopic();
Topic ntpTopic();
Topic electionTopic();
Topic deliveryTopic();
Topic modelsTopic();
Topic readsTopic();
Topic broadcastOrderTopic();
Topic twoRunsTopic();
Topic quorumReadTopic();
Topic blockedTopic();
Topic paxosValueTopic();
Topic raftElectionTopic();

/// Its choices are before, after and concurrent.
Blank relationBlank(const Document& truth, EventId a, EventId b);
/// Processes, events and FIFO messages that fit on a page. With `money`, accounts and transfers.
std::string generateComputation(Chance& chance, int level, bool money = false);
inline std::string generatePlain(Chance& chance, int level) {
    return generateComputation(chance, level);
}
/// Any cut that has an event of each process.
Frontier someCut(const Diagram& diagram, Chance& chance);
/// The Story of a simulated run, without its verdict on checks that the problem does not ask about.
Story workedRun(const Diagram& diagram);
/// A diagram's computation alone, with its times kept.
DocumentPtr redrawn(Diagram diagram);

/// With one more statement. Null if that gives an error.
DocumentPtr withLine(const Document& document, const std::string& line);

} // namespace lightcone
