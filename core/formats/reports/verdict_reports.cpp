#include "core/formats/reports/verdict_reports.h"

#include "core/formats/exporters/json_writer.h"
#include "core/formats/reports/text_table.h"
#include "core/model/names.h"
#include "core/teaching/explain/histories.h"
#include "core/text/spelling.h"
#include "core/theory/causality/crowns.h"
#include "core/theory/lattice/outcomes.h"

namespace lightcone {
namespace {

std::string_view wordOf(Model model) {
    return modelWords[static_cast<std::size_t>(model)];
}

void printVerdict(std::ostream& out, const Verdict& verdict, std::string_view indent) {
    out << indent << oneLine(verdict.summary.text) << '\n';
    for (const Sentence& reason : verdict.reasons) out << indent << "  " << oneLine(reason.text) << '\n';
}

Strings broadcastNames(const Diagram& diagram, const std::vector<BroadcastId>& order) {
    return wordsFor(order, [&](BroadcastId m) { return diagram.broadcasts[m].name; });
}

std::optional<OutcomeLists> outcomesOf(const Document& document, SnapshotId snapshot) {
    Budget budget(4e9);
    return listOutcomes(document.diagram, document.analysis.vectors, document.diagram.snapshots[snapshot], budget);
}

void writeCompletions(JsonWriter& json, const Diagram& diagram) {
    const Table<ProcessId, bool> correct = correctProcesses(diagram);
    for (const ProcessId p : diagram.processes.ids()) {
        if (!correct[p]) continue;
        json.key(diagram.processes[p].name).object([&] {
            for (const bool causal : {false, true}) {
                const auto orders = deliveryOrdersOf(diagram, p, causal);
                json.key(causal ? "causal" : "fifo");
                if (!orders) json.null();
                else
                    json.array([&] {
                        for (const auto& order : *orders) json.texts(broadcastNames(diagram, order));
                    });
            }
        });
    }
}

void printOutcomes(std::ostream& out, const Document& document) {
    const Diagram& diagram = document.diagram;
    const Table<ProcessId, bool> correct = correctProcesses(diagram);
    for (const ProcessId p : diagram.acts.empty() ? IdRange<ProcessId>() : diagram.processes.ids()) {
        for (const bool causal : {false, true}) {
            const auto orders = correct[p] ? deliveryOrdersOf(diagram, p, causal) : std::nullopt;
            if (!orders || (!orders->empty() && orders->front().empty())) continue;
            out << '\n'
                << say(orders->empty() ? "%1 has broken %2 order already" : "How %1 can go on in %2 order",
                       diagram.processes[p].name, causal ? say("causal") : say("FIFO"))
                << '\n';
            for (const auto& order : *orders) out << "  " << join(broadcastNames(diagram, order), " ") << '\n';
        }
    }
    for (const SnapshotId snapshot : diagram.snapshots.ids()) {
        out << '\n' << say("What %1 could record, as events of each process", diagram.snapshots[snapshot].name) << '\n';
        const auto lists = outcomesOf(document, snapshot);
        if (!lists) out << "  " << say("There are too many cuts to try.") << '\n';
        else
            for (const Frontier& cut : lists->possible)
                out << "  " << vectorText(viewOf(cut))
                    << (std::binary_search(lists->inTime.begin(), lists->inTime.end(), cut,
                                           std::ranges::lexicographical_compare)
                            ? "  " + say("also at the drawn times")
                            : "")
                    << '\n';
    }
}

void writePossible(JsonWriter& json, const Diagram& diagram, const Consistency& consistency) {
    const auto forModels = [&](auto write) {
        json.object([&] {
            for (const Model model : allModels)
                if (consistency[model].judged && !consistency.asked.empty()) {
                    json.key(wordOf(model));
                    write(consistency[model]);
                }
        });
    };
    json.key("possible").object([&] {
        for (std::size_t index = 0; index < consistency.asked.size(); ++index) {
            json.key(operationName(diagram, consistency.asked[index]));
            forModels([&](const ModelVerdict& verdict) {
                const auto& values = verdict.possible[index];
                values ? json.texts(*values) : json.null();
            });
        }
    });
    json.key("possible_together");
    forModels([&](const ModelVerdict& verdict) {
        if (!verdict.together) return json.null();
        json.array([&, &lists = *verdict.together] {
            for (const ValueList& values : lists) json.texts(values);
        });
    });
}

} // namespace

void consistencyAsJson(JsonWriter& json, const Diagram& diagram, const Consistency& consistency) {
    const auto names = [&](const std::vector<OperationId>& list) {
        json.texts(wordsFor(list, [&](OperationId id) { return operationName(diagram, id); }));
    };
    json.key("format").integer(1);
    json.key("operations").integer(diagram.operations.size());
    for (const Model model : allModels) json.key(wordOf(model)).booleanOrNull(consistency[model].holds);
    json.key("order");
    consistency.order() ? names(*consistency.order()) : json.null();
    const OperationId fault = consistency[Model::Linearizable].fault;
    json.key("first_fault").textOrNull(fault ? operationName(diagram, fault) : "");
    writePossible(json, diagram, consistency);
}

void consistencyAsText(std::ostream& out, const Diagram& diagram, const Consistency& consistency) {
    out << say("Operations: %1", diagram.operations.size()) << '\n';
    for (const Model model : allModels) {
        if (diagram.history.model.value_or(model) != model) continue;
        printVerdict(out, describeModel(diagram, consistency, model), "");
        for (const Sentence& read : describeAskedReads(diagram, consistency, model))
            out << "  " << oneLine(read.text) << '\n';
    }
}

void comparisonAsJson(std::ostream& out, const Diagram& first, const Diagram& second) {
    const ViewComparison comparison = compareViews(first, second);
    JsonWriter json(out);
    json.object([&] {
        json.key("format").integer(1);
        json.key("indistinguishable").array([&] {
            for (const ViewComparison::Entry& entry : comparison.processes)
                if (!entry.difference) json.text(entry.name);
        });
        json.key("first_difference").object([&] {
            for (const ViewComparison::Entry& entry : comparison.processes)
                if (entry.difference) json.key(entry.name).integer(*entry.difference);
        });
        json.key("same_computation").boolean(comparison.sameComputation);
    });
}

void comparisonAsText(std::ostream& out, const Diagram& first, const Diagram& second) {
    for (const Sentence& sentence : describeViews(first, second, compareViews(first, second)))
        out << oneLine(sentence.text) << '\n';
}

void verdictsAsJson(JsonWriter& json, const Document& document, const AnalyzeOptions& options) {
    const Diagram& diagram = document.diagram;
    const std::optional<Crown> crown = findCrown(diagram, document.analysis.vectors);
    json.key("synchronous").booleanOrNull(crown ? std::optional(crown->empty()) : std::nullopt);
    json.key("crown");
    if (crown && !crown->empty()) json.texts(wordsFor(*crown, [&](MessageId m) { return messageName(diagram, m); }));
    else json.null();
    if (!document.analysis.broadcasts) return;
    const auto& properties = document.analysis.broadcasts->properties;
    json.key("broadcasts").object([&] {
        json.key("checks").object([&] {
            for (std::size_t i = 0; i < properties.size(); ++i)
                json.key(propertyWords[i]).booleanOrNull(properties[i].holds);
        });
        json.key("culprits").object([&] {
            for (std::size_t i = 0; i < properties.size(); ++i)
                if (properties[i].holds == false)
                    json.key(propertyWords[i]).texts(eventNames(diagram, properties[i].culprits));
        });
        if (options.outcomes) json.key("completions").object([&] { writeCompletions(json, diagram); });
    });
}

void outcomesAsJson(JsonWriter& json, const Document& document, SnapshotId snapshot) {
    const auto lists = outcomesOf(document, snapshot);
    for (const bool inTime : {false, true}) {
        json.key(inTime ? "outcomes_in_time" : "outcomes");
        if (!lists) json.null();
        else
            json.array([&, &cuts = inTime ? lists->inTime : lists->possible] {
                for (const Frontier& cut : cuts) json.integers(cut);
            });
    }
}

void verdictsAsText(std::ostream& out, const Document& document, const AnalyzeOptions& options) {
    const Analysis& analysis = document.analysis;
    if (analysis.history) consistencyAsText(out << '\n', document.diagram, *analysis.history);
    if (analysis.broadcasts)
        out << '\n' << say("Broadcasts") << "\n  " << strongestAbstraction(*analysis.broadcasts) << '\n';
    for (const VerdictId id : verdictsOf(document.diagram))
        if (!modelOf(id) && id != synchronousVerdict())
            printVerdict(out, verdictOn(document.diagram, analysis, id), "  ");
    if (!document.diagram.messages.empty())
        if (const Verdict verdict = verdictOn(document.diagram, analysis, synchronousVerdict()); verdict.holds)
            printVerdict(out << '\n', verdict, "");
    if (options.outcomes) printOutcomes(out, document);
}

} // namespace lightcone
