#pragma once

#include "core/lab/simulator/protocol.h"

namespace lightcone {

std::span<const Protocol> protocols();
/// Null if there is none of that name.
const Protocol* protocolNamed(std::string_view name);

// Each is one file in this folder.
Protocol cristianProtocol();
Protocol berkeleyProtocol();
Protocol ntpProtocol();
Protocol ptpProtocol();
Protocol boundedProtocol();
Protocol bullyProtocol();
Protocol ringProtocol();
Protocol linkProtocol();
Protocol broadcastProtocol();
Protocol mutexProtocol();
Protocol monitorProtocol();
Protocol quorumProtocol();
Protocol primaryBackupProtocol();
Protocol versionsProtocol();
Protocol twoPhaseCommitProtocol();
Protocol paxosProtocol();
Protocol raftProtocol();

} // namespace lightcone
