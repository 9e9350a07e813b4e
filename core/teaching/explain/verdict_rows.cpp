#include "core/teaching/explain/verdict_rows.h"

#include "core/model/wording.h"
#include "core/teaching/explain/histories.h"

namespace lightcone {
namespace {

constexpr std::size_t mostListed = 40;

/// Lists that start alike share their first rows.
void addTree(Rows& rows, const Diagram& diagram, const std::vector<OperationId>& asked,
             const std::vector<ValueList>& lists) {
    rows.heading(say("What they can return together"));
    for (std::size_t index = 0; index < std::min(lists.size(), mostListed); ++index) {
        const ValueList& values = lists[index];
        const auto fork = index == 0 ? values.begin() : std::ranges::mismatch(values, lists[index - 1]).in1;
        for (std::size_t depth = fork - values.begin(); depth < values.size(); ++depth) {
            std::string branch;
            for (std::size_t level = 0; level < depth; ++level) branch += "\u2003";
            rows.add(
                {branch + operationName(diagram, asked[depth]) + " → " + values[depth], Tone::Plain, {asked[depth]}});
        }
    }
    if (lists.size() > mostListed) rows.hint(say("and %1 more", lists.size() - mostListed));
}

void addModel(Rows& rows, const Diagram& diagram, const Consistency& history, Model model) {
    const ModelVerdict& verdict = history[model];
    if (!verdict.possible.empty() && history.asked.size() <= mostListed) {
        rows.heading(say("Reads of ?"));
        rows.add(describeAskedReads(diagram, history, model));
    }
    if (history.asked.size() > 1 && verdict.together && !verdict.together->empty())
        addTree(rows, diagram, history.asked, *verdict.together);
    if (verdict.order.empty()) return;
    rows.heading(say("A legal order"));
    rows.add(describeOrder(diagram, std::span(verdict.order).first(std::min(verdict.order.size(), mostListed))));
    if (verdict.order.size() > mostListed) rows.hint(say("and %1 more", verdict.order.size() - mostListed));
}

void addOrdersLeft(Rows& rows, const Diagram& diagram, bool causal) {
    if (diagram.acts.size() > 500) return;
    const Table<ProcessId, bool> correct = correctProcesses(diagram);
    for (const ProcessId p : diagram.processes.ids()) {
        const auto orders = correct[p] ? deliveryOrdersOf(diagram, p, causal) : std::nullopt;
        if (!orders || orders->empty() || orders->front().empty()) continue;
        rows.heading(say("How %1 can go on", diagram.processes[p].name));
        const std::size_t listed = std::min<std::size_t>(orders->size(), 8);
        for (const std::vector<BroadcastId>& order : std::span(*orders).first(listed))
            rows.add({join(wordsFor(order, [&](BroadcastId m) { return diagram.broadcasts[m].name; }), ", "),
                      Tone::Plain,
                      {p}});
        if (orders->size() > listed) rows.hint(say("and more"));
    }
}

} // namespace

void addVerdictList(Rows& rows, const Diagram& diagram, const Analysis& analysis, VerdictId shown) {
    for (const VerdictId id : verdictsOf(diagram)) {
        const Verdict verdict = verdictOn(diagram, analysis, id);
        const char* word = verdict.holds == true ? "yes" : "no";
        rows.pair((id == shown ? "→ " : "") + verdict.title, verdict.holds ? say(word) : "–", verdict.summary.tone,
                  verdict.summary.subjects);
        rows.back().action = id.value;
    }
}

void addVerdicts(Rows& rows, const Diagram& diagram, const Analysis& analysis, VerdictId shown) {
    if (!shown)
        return rows.hint(
            say("There is nothing to judge yet. Draw operations with the Operation tool, or right-click an "
                "event to broadcast there."));
    if (analysis.broadcasts) rows.add({strongestAbstraction(*analysis.broadcasts)}, Row::Kind::Title);
    addVerdictList(rows, diagram, analysis, shown);
    const Verdict verdict = verdictOn(diagram, analysis, shown);
    rows.heading(verdict.title);
    rows.hint(verdict.definition);
    rows.add(verdict.summary);
    rows.add(verdict.reasons);
    if (const auto model = modelOf(shown); model && analysis.history)
        addModel(rows, diagram, *analysis.history, *model);
    if (shown == verdictOf(Property::Fifo) || shown == verdictOf(Property::Causal))
        addOrdersLeft(rows, diagram, shown == verdictOf(Property::Causal));
}

} // namespace lightcone
