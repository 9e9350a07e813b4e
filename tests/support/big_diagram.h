#pragma once

#include <QByteArray>

#include <string>

namespace lightcone::test {

/// A seeded execution with about a third each of sends, receives and local events. Event 7 is called `e7`. With
/// `flags`, each local event sets `cs` to 0 or, now and then, to 1.
std::string bigDiagram(int processes, int events, bool flags = false);
/// The same computation as a vector-clock log, with a line of text for each event.
std::string bigLog(int processes, int events);
/// The pattern for each number below `count`, with the number as %1 and the next one, round a ring, as %2.
QByteArray each(int count, const char* pattern);

} // namespace lightcone::test
