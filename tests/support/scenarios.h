#pragma once

#include "core/model/simulation.h"

namespace lightcone::test {

/// The network's part in a random scenario.
struct Weather {
    bool losses = true;
    bool recoveries = true;
};

/// A protocol of the second half of a course, as after the word `protocol`, with random work on a random network that
/// loses, copies and reorders, and with crashes and recoveries.
std::string randomScenario(const std::string& protocol, unsigned seed, Weather weather = {});

/// One or two settings of each.
inline constexpr const char* laterProtocols[] = {"quorum {write_back=yes, stamps=query}",
                                                 "quorum",
                                                 "primary-backup",
                                                 "primary-backup {mode=chain}",
                                                 "versions",
                                                 "versions {merge=set}",
                                                 "two-phase-commit {ask_peers=yes}",
                                                 "paxos {retry=yes, until=40}",
                                                 "raft {until=30}",
                                                 "broadcast {reliability=uniform}",
                                                 "berkeley {every=5, until=30}"};

} // namespace lightcone::test
