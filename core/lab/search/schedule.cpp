#include "core/lab/search/schedule.h"

#include "core/lab/protocols/protocols.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Reads the order in which the simulator would take things.
class Agenda : public Simulator {
public:
    using Simulator::Simulator;

    void sortInto(Playbook& playbook) const {
        for (bool opening = true; const Item& item : agenda_) {
            opening = opening && item.cause == Cause::Fault;
            playbook.opening += opening ? 1 : 0;
            if (item.cause == Cause::Drawn)
                playbook.fixtures.push_back({item.process, EventId(item.index), -1, item.time});
            else if (opening || (item.cause == Cause::Fault && diagram_.marks[item.index].moment.event))
                playbook.fixtures.push_back({item.process, {}, item.index, item.time});
            else if (item.cause != Cause::Timer)
                playbook.scripts[item.process].push_back(
                    {item.cause == Cause::Fault ? Move::Kind::Fault : Move::Kind::Command,
                     item.process,
                     {},
                     item.index});
        }
    }
};

} // namespace

Playbook::Playbook(Diagram drawn, Scenario given)
    : setting(std::move(drawn)), scenario(std::move(given)), protocol(*protocolNamed(scenario.protocol)),
      scripts(setting.processes.size()) {
    scenario.overrides.clear();
    scenario.copies.clear();
    scenario.alarms.clear();
    for (Scenario::Conditions& conditions : scenario.conditions)
        for (const char* key : {"loss", "duplicate"}) conditions.given.numbers.erase(key);
    Agenda(setting, protocol, scenario).sortInto(*this);
}

} // namespace lightcone
