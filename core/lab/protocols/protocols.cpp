#include "core/lab/protocols/protocols.h"

namespace lightcone {

std::span<const Protocol> protocols() {
    static const std::vector<Protocol> all = [] {
        std::vector table{cristianProtocol(),      berkeleyProtocol(), ntpProtocol(),
                          ptpProtocol(),           boundedProtocol(),  bullyProtocol(),
                          ringProtocol(),          linkProtocol(),     broadcastProtocol(),
                          mutexProtocol(),         monitorProtocol(),  quorumProtocol(),
                          primaryBackupProtocol(), versionsProtocol(), twoPhaseCommitProtocol(),
                          paxosProtocol(),         raftProtocol()};
        for (Protocol& protocol : table) {
            if (protocol.family == Protocol::Family::Clocks)
                protocol.options.insert(protocol.options.end(),
                                        {Option::choice("adjust", "Adjust by", {"step", "slew"}),
                                         {"slew", "Slewing rate", Option::Kind::Positive, 0.1, 0, 0.999},
                                         {"within", "Skew to stay within", Option::Kind::Positive},
                                         {"rho", "Drift of at most", Option::Kind::Positive}});
            if (protocol.options.back().key != std::string_view("until"))
                protocol.options.push_back({"until", "Stop at", Option::Kind::Number});
        }
        return table;
    }();
    return all;
}

const Protocol* protocolNamed(std::string_view name) {
    for (const Protocol& protocol : protocols())
        if (protocol.name == name) return &protocol;
    return nullptr;
}

} // namespace lightcone
