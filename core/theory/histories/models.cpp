#include "core/theory/histories/models.h"

#include "core/model/progress.h"
#include "core/theory/histories/causal_memory.h"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace lightcone {

namespace {

/// Returns at one time count in the order of their processes.
std::pair<double, OperationId> returnOf(const Call& call) {
    return {call.until, call.id};
}

/// The search has ended at `stuck` or later. It knew all results, and an open call whose result is not yet known may do
/// more than that allows. None if the budget runs out.
const Call* firstFault(Objects& objects, const Calls& calls, const Call& stuck, Budget& budget) {
    std::vector<const Call*> later;
    for (const Call& call : calls)
        if (!call.pending && returnOf(call) >= returnOf(stuck)) later.push_back(&call);
    const auto mayDoMore = [&](const Call* call) {
        return call != &stuck && call->from <= stuck.until &&
               (call->kind == Operation::Kind::Dequeue || !call->swapped || call->until == stuck.until);
    };
    if (std::ranges::none_of(later, mayDoMore)) return &stuck;
    std::ranges::sort(later, {}, [](const Call* call) { return returnOf(*call); });
    for (const Call* call : later) {
        const std::optional<bool> holds = findOrder(objects, historyUpTo(calls, *call), {true}, budget).exists;
        if (holds != true) return holds ? call : nullptr;
    }
    return nullptr;
}

Ruling linearize(Objects& objects, const Calls& calls, Budget& budget, bool findsFault) {
    const std::vector<Calls> parts = independentParts(objects, calls);
    std::vector<std::pair<double, OperationId>> points;
    std::optional<Call> fault;
    std::vector<const Calls*> open;
    open.reserve(parts.size());
    for (const Calls& part : parts) open.push_back(&part);
    Stage stage("Looking for a linearization", std::ssize(parts));
    // A hard part gets a small share at first, since a fault in another may cut it short.
    for (const double share : {parts.size() > 1 ? 0.002 : 1.0, 1.0})
        for (const Calls* whole : std::exchange(open, {})) {
            stage.step();
            const Calls shortened = fault ? historyUpTo(*whole, *fault) : Calls();
            const Calls& part = fault ? shortened : *whole;
            const double given = budget.left() * share;
            Budget own(given);
            const FoundOrder found = findOrder(objects, part, {true}, own);
            budget.spend(static_cast<std::int64_t>(std::min(given - own.left(), 1e18)));
            if (!found.exists) open.push_back(whole);
            if (found.exists == false) {
                if (!findsFault) return {false};
                const Call* first = firstFault(objects, part, part[found.stuck], budget);
                if (!first) return {false};
                fault = *first;
            }
            // Each takes effect as early as the order lets it.
            for (double time = -Operation::never; const int index : found.order)
                points.emplace_back(time = std::max(time, part[index].from), part[index].id);
        }
    if (fault) return {false, {}, open.empty() ? fault->id : OperationId()};
    if (!open.empty()) return {};
    std::ranges::stable_sort(points, {}, [](const auto& point) { return point.first; });
    Ruling ruling{true};
    for (const auto& point : points) ruling.order.push_back(point.second);
    return ruling;
}

Ruling serialize(Objects& objects, const Calls& calls, Budget& budget) {
    const FoundOrder found = findOrder(objects, calls, {}, budget);
    Ruling ruling{found.exists};
    for (const int index : found.order) ruling.order.push_back(calls[index].id);
    return ruling;
}

/// A read may give what an overlapping write gives, or a write that no other has wholly followed.
bool readsRegularly(const Objects& objects, const Call& read, const std::vector<const Call*>& writes) {
    double lastCall = -Operation::never;
    for (const Call* write : writes)
        if (precedes(*write, read)) lastCall = std::max(lastCall, write->from);
    for (std::size_t index = 0; index < writes.size(); ++index) {
        const Call& write = *writes[index];
        if (write.value != read.value || precedes(read, write)) continue;
        const bool followed = index + 1 < writes.size() && writes[index + 1]->process == write.process &&
                              precedes(*writes[index + 1], read);
        if (!precedes(write, read) || (write.until >= lastCall && !followed)) return true;
    }
    return lastCall == -Operation::never && read.value == objects.start(read.key);
}

Ruling checkRegular(const Objects& objects, const Calls& calls, Budget& budget) {
    std::map<int, std::vector<const Call*>> writes;
    for (const Call& call : calls)
        if (call.kind == Operation::Kind::Write) writes[call.key].push_back(&call);
    const Call* fault = nullptr;
    for (const Call& read : calls) {
        if (read.kind != Operation::Kind::Read || (fault && returnOf(*fault) < returnOf(read))) continue;
        if (!budget.spend(30 + 4 * std::ssize(writes[read.key]))) return {fault ? std::optional(false) : std::nullopt};
        if (!readsRegularly(objects, read, writes[read.key])) fault = &read;
    }
    return {fault == nullptr, {}, fault ? fault->id : OperationId()};
}

} // namespace

bool applies(Model model, const Diagram& diagram) {
    return std::ranges::all_of(diagram.operations, [model](const Operation& operation) {
        switch (model) {
        case Model::Linearizable: return operation.timed;
        case Model::Causal: return operation.readsOrWrites() && operation.returns();
        case Model::Regular: return operation.readsOrWrites() && operation.timed;
        default: return true;
        }
    });
}

Ruling ruleOn(Model model, Objects& objects, const Calls& calls, Budget& budget, bool findsFault) {
    switch (model) {
    case Model::Linearizable: return linearize(objects, calls, budget, findsFault);
    case Model::Sequential: return serialize(objects, calls, budget);
    case Model::Causal: return {isCausal(objects, calls, budget)};
    default: return checkRegular(objects, calls, budget);
    }
}

Calls historyUpTo(const Calls& calls, const Call& last) {
    Calls earlier;
    for (Call call : calls) {
        call.pending = call.pending || returnOf(call) > returnOf(last);
        if (call.from <= last.until && (!call.pending || call.kind != Operation::Kind::Read)) earlier.push_back(call);
    }
    return earlier;
}

std::vector<Calls> independentParts(const Objects& objects, const Calls& calls) {
    boost::disjoint_sets_with_storage<> keys(objects.keys());
    for (std::size_t index = 1; index < calls.size(); ++index)
        if (const Call& before = calls[index - 1];
            before.process == calls[index].process && before.until == calls[index].from)
            keys.union_set(before.key, calls[index].key);
    std::vector<Calls> parts(objects.keys());
    for (const Call& call : calls) parts[keys.find_set(call.key)].push_back(call);
    std::erase_if(parts, [](const Calls& part) { return part.empty(); });
    return parts;
}

} // namespace lightcone
