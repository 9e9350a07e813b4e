#include "core/formats/commands/commands.h"
#include "core/formats/exporters/json_writer.h"
#include "core/formats/reports/text_table.h"
#include "core/model/failure.h"
#include "core/teaching/explain/search_words.h"

namespace lightcone {
namespace {

SearchOptions searchOptionsOf(const Diagram& diagram, const Arguments& arguments) {
    SearchOptions options = usualSearch(diagram);
    options.bounds = {arguments.losses.value_or(options.bounds.losses),
                      arguments.crashes.value_or(options.bounds.crashes)};
    options.effort = arguments.effort;
    if (arguments.check.empty()) return options;
    if (!diagram.simulation->checkNamed(arguments.check))
        throw Failure(say(
            "this protocol has no check '%1'; it has %2", arguments.check,
            listOf(wordsFor(diagram.simulation->checks, [](const Simulation::Check& check) { return check.name; }))));
    options.checks = {arguments.check};
    return options;
}

void searchAsJson(std::ostream& out, const Diagram& diagram, const SearchOptions& options, const SearchResult& result) {
    JsonWriter json(out);
    json.object([&] {
        json.key("broken");
        result.found ? json.text(result.broken) : json.null();
        json.key("exhausted").boolean(result.exhausted);
        json.key("schedules").integer(result.schedules);
        json.key("states").integer(result.states);
        json.key("checks").texts(options.checks);
        json.key("changes").texts(
            wordsFor(result.choices, [&](const Choice& choice) { return spellChoice(diagram, choice); }));
    });
}

} // namespace

int runSearch(const Host& host, const Arguments& arguments) {
    if (!arguments.output.empty() && endingOf(arguments.output) != "spacetime")
        throw WrongUsage(
            say("the name '%1' must end in spacetime; 'export' makes a picture of that file", arguments.output));
    const std::vector<Source> sources = sourcesOf(host.files, arguments);
    if (!arguments.output.empty())
        refuseToReplace(host.files, wordsFor(sources, std::mem_fn(&Source::path)), {arguments.output});
    const DocumentPtr document = documentOf(host, arguments, sources);
    if (!document) return BadInput;
    const Diagram& diagram = document->diagram;
    if (!diagram.simulation)
        throw Failure(
            say("%1 has no protocol statement, so it has only the one run that is drawn", arguments.files[0]));
    const SearchOptions options = searchOptionsOf(diagram, arguments);
    const SearchResult result = searchSchedules(document, options);
    if (result.found && !arguments.output.empty()) host.files.write(arguments.output, result.found->text);
    if (arguments.json) searchAsJson(host.out, diagram, options, result);
    else
        for (const std::string& line : describeSearch(diagram, options, result)) host.out << oneLine(line) << '\n';
    if (arguments.json && options.checks.empty())
        host.err << "lightcone: note: " << describeSearch(diagram, options, result)[0] << '\n';
    if (!result.found && !arguments.output.empty())
        host.err << "lightcone: note: " << say("nothing was found, so %1 is not written", oneLine(arguments.output))
                 << '\n';
    return Done;
}

} // namespace lightcone
