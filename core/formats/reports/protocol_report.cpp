#include "core/formats/exporters/json_writer.h"
#include "core/formats/reports/reports.h"
#include "core/formats/reports/text_table.h"
#include "core/lab/search/challenge.h"
#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/teaching/explain/skew.h"

#include <ostream>

namespace lightcone {
namespace {

void writeNumber(JsonWriter& json, std::optional<double> number) {
    number ? json.literal(formatTime(tidied(*number))) : json.null();
}

void writeDatum(JsonWriter& json, const Datum& datum) {
    if (const auto* number = std::get_if<double>(&datum)) writeNumber(json, *number);
    else if (const auto* word = std::get_if<std::string>(&datum)) json.text(*word);
    else json.null();
}

void writeResult(JsonWriter& json, const Simulation::Result& result) {
    if (const auto* flag = std::get_if<bool>(&result)) json.boolean(*flag);
    else if (const auto* number = std::get_if<double>(&result)) writeNumber(json, *number);
    else if (const auto* word = std::get_if<std::string>(&result)) json.text(*word);
    else if (const auto* words = std::get_if<std::vector<std::string>>(&result)) json.texts(*words);
    else if (const auto* times = std::get_if<std::vector<double>>(&result))
        json.array([&] {
            for (const double time : *times) writeNumber(json, time);
        });
    else if (const auto* vectors = std::get_if<Simulation::Vectors>(&result))
        json.array([&] {
            for (const std::vector<int>& vector : *vectors) json.integers(vector);
        });
    else if (const auto* data = std::get_if<std::vector<Datum>>(&result))
        json.array([&] {
            for (const Datum& datum : *data) writeDatum(json, datum);
        });
    else json.null();
}

void writeClocks(JsonWriter& json, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    json.key("adjustments").array([&] {
        for (const Simulation::Adjustment& adjustment : run.adjustments)
            json.object([&] {
                json.key("event").text(diagram.events[run.steps[adjustment.step].event].name);
                json.key("against").text(diagram.processes[adjustment.reference].name);
                writeNumber(json.key("amount"), adjustment.amount);
                writeNumber(json.key("bound"), adjustment.bound);
                writeNumber(json.key("true_error"), adjustment.error);
            });
    });
    const Skew skew = skewOf(diagram);
    json.key("skew").object([&] {
        writeNumber(json.key("external_guaranteed_for"), skew.externalBound.lasts);
        writeNumber(json.key("internal_guaranteed_for"), skew.internalBound.lasts);
        writeNumber(json.key("internal"), skew.internal.size);
        writeNumber(json.key("external"), skew.external.size);
        writeNumber(json.key("internal_holds_for"), skew.internal.lasts);
        writeNumber(json.key("external_holds_for"), skew.external.lasts);
    });
}

} // namespace

void protocolAsJson(JsonWriter& json, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    json.key("name").text(run.scenario.protocol);
    json.key("sent").object([&] {
        for (const auto& [type, count] : run.sent) json.key(type).integer(count);
    });
    json.key("result").object([&] {
        for (const ProcessId p : diagram.processes.ids())
            if (!run.results[p].empty())
                json.key(diagram.processes[p].name).object([&] {
                    for (const auto& [key, result] : run.results[p]) writeResult(json.key(key), result);
                });
    });
    json.key("checks").object([&] {
        for (const Simulation::Check& check : run.checks) json.key(check.name).booleanOrNull(check.holds);
    });
    json.key("culprits").object([&] {
        for (const Simulation::Check& check : run.checks)
            if (check.holds == false) json.key(check.name).texts(eventNames(diagram, check.culprits));
    });
    if (run.scenario.challenge)
        json.key("challenge").object([&] {
            json.key("check").text(run.scenario.challenge->check);
            json.key("won").boolean(isWon(diagram));
        });
    if (!run.offsets.empty()) writeClocks(json, diagram);
}

void protocolAsText(std::ostream& out, const Diagram& diagram) {
    const Simulation& run = *diagram.simulation;
    const auto line = [&](const std::string& text) {
        if (!text.empty()) out << "  " << oneLine(text) << '\n';
    };
    out << '\n' << say("Protocol %1", run.scenario.protocol) << '\n';
    line(say(
        "Sent: %1",
        join(wordsFor(run.sent, [](const auto& entry) { return say("%1 × %2", entry.first, entry.second); }), ", ")));
    for (const std::string& step : run.working) line(step);
    for (const Simulation::Adjustment& adjustment : run.adjustments) line(describeError(diagram, adjustment).text);
    for (const Sentence& sentence : run.offsets.empty() ? Sentences() : describeSkew(diagram)) line(sentence.text);
    TextTable table;
    for (const ProcessId p : diagram.processes.ids())
        for (const std::string& result : describeResults(run, p)) table.add({diagram.processes[p].name, result});
    table.print(out, "  ");
    for (const Simulation::Check& check : run.checks) line(describeCheck(check).text);
    if (!run.scenario.challenge) return;
    line(say("Challenge: %1", challengeText(diagram)));
    line(challengeStanding(diagram).text);
}

} // namespace lightcone
