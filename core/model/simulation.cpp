#include "core/model/simulation.h"

#include <algorithm>
#include <cmath>

namespace lightcone {

const Simulation::Check* Simulation::checkNamed(std::string_view name) const {
    const auto found = std::ranges::find(checks, name, &Check::name);
    return found == checks.end() ? nullptr : &*found;
}

Style styleOfType(const Simulation& run, int type) {
    if (type >= run.firstHeartbeat)
        return {Rgb::fromHex(0xb4b8c0), type == run.firstHeartbeat ? Dash::Solid : Dash::Dashed, 0.9};
    const Style styles[] = {{},
                            {parseColour("teal"), Dash::Dashed},
                            {parseColour("magenta"), Dash::Dotted},
                            {parseColour("brown"), Dash::Solid},
                            {parseColour("blue"), Dash::Dashed, 2.2},
                            {parseColour("violet"), Dash::Dotted, 2.2}};
    return styles[type % std::size(styles)];
}

std::string datumText(const Datum& datum) {
    if (const auto* number = std::get_if<double>(&datum)) return formatTime(*number);
    const auto* word = std::get_if<std::string>(&datum);
    return word ? *word : "nil";
}

double priorityOf(const Diagram& diagram, ProcessId process) {
    const auto* id = std::get_if<Decimal>(findValue(diagram.processes[process].variables, "id"));
    return id ? id->toDouble() : process.value;
}

std::string readingText(const Simulation& run, double time) {
    return formatTime(tidied(std::abs(time) < 0.1 ? time : std::round(time * 1e4) / 1e4), run.readings);
}

} // namespace lightcone
