#include "core/theory/histories/consistency.h"

#include "core/model/limits.h"
#include "core/model/wording.h"
#include "core/text/operation_text.h"

#include <algorithm>

namespace lightcone {

namespace {

/// In steps of a Budget.
constexpr double forEachModel = 4e9;

/// All that a key can come to hold, sorted as it is shown. None if appends give too many.
std::optional<ValueList> candidatesFor(const Diagram& diagram, Objects& objects, OperationId read) {
    const int key = objects.callOf(read, {}).key;
    std::set<std::pair<std::string, std::vector<OperationId>>> reached{{objects.textOf(objects.start(key)), {}}};
    for (const Call& call : objects.calls())
        if (call.key == key && call.sets()) reached.insert({objects.textOf(call.value), {}});
    std::set<std::string> values;
    for (int count = 0; !reached.empty();) {
        const auto [text, used] = reached.extract(reached.begin()).value();
        values.insert(shownValue(text));
        for (const Call& call : objects.isPlain(key) ? std::span<const Call>() : objects.calls()) {
            if (call.key != key || call.kind != Operation::Kind::Append || std::ranges::count(used, call.id) > 0)
                continue;
            // A later append of a process never comes before an earlier one.
            if (std::ranges::any_of(used, [&](OperationId id) {
                    return id > call.id && diagram.operations[id].process == call.process;
                }))
                continue;
            if (++count > 20 * limits::alternatives) return std::nullopt;
            std::vector<OperationId> more = used;
            more.insert(std::ranges::lower_bound(more, call.id), call.id);
            reached.insert({text + objects.textOf(call.value), std::move(more)});
        }
    }
    return ValueList(values.begin(), values.end());
}

/// Tries values for the reads of `?`.
class Asker {
public:
    Asker(Model model, Objects& objects, const std::vector<OperationId>& asked, Budget& budget)
        : model_(model), objects_(objects), asked_(asked), budget_(budget) {}

    std::optional<ValueList> possible(OperationId read, const std::optional<ValueList>& candidates) {
        ValueList values;
        for (const std::string& value : candidates.value_or(ValueList())) {
            const std::optional<bool> holds =
                ruleOn(model_, objects_, with(objects_.calls(), read, value), budget_).holds;
            if (!holds) return std::nullopt;
            if (*holds) values.push_back(value);
        }
        return candidates ? std::optional(values) : std::nullopt;
    }

    /// A read only adds to what must hold, so a list that fails is not made longer. False if the budget runs out.
    bool extend(const Calls& calls, const std::vector<std::optional<ValueList>>& possible, ValueList& chosen,
                std::vector<ValueList>& lists) {
        const std::size_t next = chosen.size();
        if (next == asked_.size()) lists.push_back(chosen);
        if (next == asked_.size() || !possible[next]) return next == asked_.size();
        for (const std::string& value : *possible[next]) {
            if (std::ssize(lists) == limits::alternatives) break;
            const Calls more = with(calls, asked_[next], value);
            const std::optional<bool> holds = next == 0 ? true : ruleOn(model_, objects_, more, budget_).holds;
            chosen.push_back(value);
            if (!holds || (*holds && !extend(more, possible, chosen, lists))) return false;
            chosen.pop_back();
        }
        return true;
    }

private:
    Calls with(Calls calls, OperationId read, const std::string& value) {
        budget_.spend(20 * std::ssize(calls));
        calls.insert(std::ranges::lower_bound(calls, read, {}, &Call::id), objects_.callOf(read, plainValue(value)));
        return calls;
    }

    Model model_;
    Objects& objects_;
    const std::vector<OperationId>& asked_;
    Budget& budget_;
};

void answerReads(const Diagram& diagram, Model model, Objects& objects, const std::vector<OperationId>& asked,
                 ModelVerdict& verdict, Budget& budget) {
    Asker asker(model, objects, asked, budget);
    for (const OperationId read : asked) {
        if (verdict.holds == false) verdict.possible.emplace_back(ValueList());
        else
            verdict.possible.push_back(budget.spend(30 * std::ssize(objects.calls()))
                                           ? asker.possible(read, candidatesFor(diagram, objects, read))
                                           : std::nullopt);
    }
    ValueList chosen;
    if (std::vector<ValueList> lists;
        std::ssize(asked) <= limits::alternatives && asker.extend(objects.calls(), verdict.possible, chosen, lists))
        verdict.together = std::move(lists);
}

} // namespace

const std::vector<OperationId>* Consistency::order() const {
    for (const Model model : {Model::Linearizable, Model::Sequential})
        if ((*this)[model].holds == true) return &(*this)[model].order;
    return nullptr;
}

Consistency judgeHistory(const Diagram& diagram, const ConsistencyOptions& options) {
    Objects objects(diagram, options.settings.start);
    Consistency result{.asked = options.askedOrder};
    for (const OperationId id : options.askedOrder.empty() ? diagram.operations.ids() : IdRange<OperationId>())
        if (diagram.operations[id].asked) result.asked.push_back(id);
    for (const Model model : allModels) {
        ModelVerdict& verdict = result.verdicts[static_cast<std::size_t>(model)];
        verdict.judged = options.settings.model.value_or(model) == model && applies(model, diagram);
        if (!verdict.judged) continue;
        Budget budget(forEachModel * options.effort);
        // A legal order of all serves the weaker models too.
        Ruling& ruling = verdict;
        if (model == Model::Sequential && result.order()) ruling = result[Model::Linearizable];
        else if (model == Model::Causal && result.order()) ruling = {true};
        else ruling = ruleOn(model, objects, objects.calls(), budget, true);
        if (!result.asked.empty()) answerReads(diagram, model, objects, result.asked, verdict, budget);
        if (verdict.holds != false || !options.explains) continue;
        Budget explaining(forEachModel * options.effort * options.forCulprits);
        verdict.culprits = findCulprits(model, objects, objects.calls(), verdict.fault, explaining);
    }
    return result;
}

std::vector<std::string> statesAlong(const Diagram& diagram, std::span<const OperationId> order) {
    Objects objects(diagram, diagram.history.start);
    std::map<int, int> states;
    std::map<int, std::deque<std::string>> contents;
    std::vector<std::string> words;
    for (const OperationId id : order) {
        const Call call = objects.callOf(id, diagram.operations[id].value);
        int& state = states.try_emplace(call.key, objects.start(call.key)).first->second;
        const auto [held, fresh] = contents.try_emplace(call.key);
        if (fresh && !objects.isQueue(call.key)) held->second = {objects.textOf(state)};
        const bool open = diagram.operations[id].asked || (call.pending && call.kind == Operation::Kind::Read);
        const int after = open ? state : objects.apply(call, state);
        if (after == Objects::illegal) break;
        std::deque<std::string>& items = held->second;
        if (call.kind == Operation::Kind::Enqueue) items.push_back(shownValue(objects.textOf(call.value)));
        else if (call.kind == Operation::Kind::Dequeue && !items.empty()) items.pop_front();
        else if (call.kind == Operation::Kind::Append) items[0] = shortened(items[0] + objects.textOf(call.value), 200);
        else if (call.sets() && after == call.value) items = {objects.textOf(after)};
        state = after;
        words.push_back(
            objects.isQueue(call.key)
                ? '[' + join({items.begin(), items.begin() + std::min<std::ptrdiff_t>(std::ssize(items), 20)}, ", ") +
                      ']'
                : shownValue(items[0]));
    }
    return words;
}

} // namespace lightcone
