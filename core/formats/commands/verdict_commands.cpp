#include "core/formats/commands/commands.h"
#include "core/formats/exporters/json_writer.h"
#include "core/formats/importers/jepsen.h"
#include "core/formats/reports/text_table.h"
#include "core/formats/reports/verdict_reports.h"
#include "core/teaching/explain/histories.h"
#include "core/text/operation_text.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

Arguments withOneFile(Arguments arguments, const std::string& path) {
    arguments.files = {path};
    return arguments;
}

/// A recorded history is judged without the detour through a diagram's text. None if the file has errors.
std::optional<Diagram> historyIn(const Host& host, const Arguments& arguments, std::vector<OperationId>& asked) {
    std::vector<Source> sources = sourcesOf(host.files, arguments);
    if (const Source& source = sources.front(); source.kind == Source::Kind::History) {
        Diagnostics diagnostics = source.content.strays;
        Diagram diagram = readJepsen(source.content.text, diagnostics);
        host.err << report(source.name(), source.content.text, diagnostics);
        if (std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0) return std::nullopt;
        return diagram;
    }
    const DocumentPtr document = documentOf(host, arguments, std::move(sources), Purpose::Reporting, false);
    if (!document) return std::nullopt;
    for (const OperationId id : document->diagram.operations.ids())
        if (document->diagram.operations[id].asked) asked.push_back(id);
    std::ranges::sort(asked, {}, [&](OperationId id) { return document->sources.operations[id]; });
    return document->diagram;
}

/// The first read of a value that no operation holds and that is not the start, where nothing appends.
OperationId readOfUnwritten(const Diagram& diagram) {
    std::set<std::pair<std::string_view, std::string_view>> written;
    for (const Operation& operation : diagram.operations) {
        if (operation.kind == Operation::Kind::Append) return {};
        if (operation.kind != Operation::Kind::Read) written.emplace(operation.key, operation.value);
    }
    for (const OperationId id : diagram.operations.ids())
        if (const Operation& read = diagram.operations[id]; read.returns() && !read.asked &&
                                                            read.value != diagram.history.start &&
                                                            !written.contains({read.key, read.value}))
            return id;
    return {};
}

void addNotes(const Host& host, const Arguments& arguments, const Diagram& diagram, const Consistency& consistency) {
    const auto note = [&](const std::string& text) { host.err << "lightcone: note: " << oneLine(text) << '\n'; };
    if (diagram.operations.empty())
        note(say("%1 has no operation; a line such as 'op A @1 @3 \"write(x, 1)\"' makes one", arguments.files[0]));
    const OperationId unwritten = arguments.json && !consistency[Model::Linearizable].holds.value_or(false)
                                      ? readOfUnwritten(diagram)
                                      : OperationId();
    for (bool hinted = !unwritten; const Model model : allModels) {
        const ModelVerdict& verdict = consistency[model];
        const bool unanswered = !verdict.holds || (!consistency.asked.empty() && !verdict.together) ||
                                (model == Model::Linearizable && !*verdict.holds && !verdict.fault);
        if (verdict.judged && unanswered)
            note(say("the search for %1 ran out of its budget; --effort raises that",
                     modelWords[static_cast<int>(model)]));
        if (verdict.holds == false && !std::exchange(hinted, true)) note(blameUnwritten(diagram, unwritten));
    }
}

/// False if it has errors.
bool judgeFile(const Host& host, const Arguments& arguments, const std::string& path, JsonWriter& json) {
    const Arguments one = withOneFile(arguments, path);
    // JSON holds no culprits, and to find the fewest of a long history takes many searches.
    ConsistencyOptions options{.effort = arguments.effort, .explains = !arguments.json};
    std::optional<Diagram> diagram = historyIn(host, one, options.askedOrder);
    if (!diagram) return false;
    if (arguments.start) diagram->history.start = plainValue(*arguments.start);
    if (!arguments.model.empty()) diagram->history.model = lightcone::chosen<Model>(modelWords, arguments.model);
    options.settings = diagram->history;
    const Consistency consistency = judgeHistory(*diagram, options);
    addNotes(host, one, *diagram, consistency);
    const bool several = arguments.files.size() > 1;
    if (arguments.json) {
        json.object([&] {
            if (several) json.key("file").text(path);
            consistencyAsJson(json, *diagram, consistency);
        });
    } else {
        if (several) host.out << (&path == arguments.files.data() ? "" : "\n") << oneLine(path) << '\n';
        consistencyAsText(host.out, *diagram, consistency);
    }
    return true;
}

} // namespace

int runConsistency(const Host& host, const Arguments& arguments) {
    JsonWriter json(host.out);
    int status = Done;
    const auto judgeAll = [&] {
        for (const std::string& path : arguments.files)
            if (!judgeFile(host, arguments, path, json)) status = BadInput;
    };
    arguments.json&& arguments.files.size() > 1 ? json.array(judgeAll) : judgeAll();
    return status;
}

int runCompare(const Host& host, const Arguments& arguments) {
    std::vector<DocumentPtr> runs;
    for (const std::string& path : arguments.files) {
        const Arguments one = withOneFile(arguments, path);
        runs.push_back(documentOf(host, one, sourcesOf(host.files, one), Purpose::Reporting, false));
    }
    if (!runs[0] || !runs[1]) return BadInput;
    (arguments.json ? comparisonAsJson : comparisonAsText)(host.out, runs[0]->diagram, runs[1]->diagram);
    return Done;
}

} // namespace lightcone
