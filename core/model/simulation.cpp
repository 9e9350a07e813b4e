#include "core/model/simulation.h"

#include <cmath>

namespace lightcone {

Style styleOfType(int type) {
    const Style styles[] = {{},
                            {parseColour("teal"), Dash::Dashed},
                            {parseColour("magenta"), Dash::Dotted},
                            {parseColour("brown"), Dash::Solid}};
    return styles[type % std::size(styles)];
}

double priorityOf(const Diagram& diagram, ProcessId process) {
    const auto* id = std::get_if<Decimal>(findValue(diagram.processes[process].variables, "id"));
    return id ? id->toDouble() : process.value;
}

std::string readingText(const Simulation& run, double time) {
    return formatTime(tidied(std::abs(time) < 0.1 ? time : std::round(time * 1e4) / 1e4), run.readings);
}

} // namespace lightcone
