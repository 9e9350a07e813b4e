#include "tests/support/histories.h"

#include "core/model/wording.h"
#include "tests/support/random_diagram.h"

#include <algorithm>
#include <deque>
#include <functional>

namespace lightcone::test {
namespace {

using Order = std::vector<OperationId>;
using Must = std::function<bool(OperationId, OperationId)>;

/// Whether the order can be finished with some of `left`, among them all that return.
bool canFinish(const Diagram& diagram, Order& order, const Order& left, const Must& must) {
    if (!isLegal(diagram, order)) return false;
    if (std::ranges::none_of(left, [&](OperationId id) { return diagram.operations[id].returns(); })) return true;
    for (const OperationId next : left) {
        if (std::ranges::any_of(left, [&](OperationId other) { return other != next && must(other, next); })) continue;
        Order rest = left;
        std::erase(rest, next);
        order.push_back(next);
        const bool found = canFinish(diagram, order, rest, must);
        order.pop_back();
        if (found) return true;
    }
    return false;
}

bool isWrite(const Diagram& diagram, OperationId id) {
    return diagram.operations[id].kind == Operation::Kind::Write;
}

bool isRegularRead(const Diagram& diagram, const Operation& read) {
    std::vector<Operation> writes;
    for (const Operation& other : diagram.operations)
        if (other.kind == Operation::Kind::Write && other.key == read.key) writes.push_back(other);
    const auto before = [](const Operation& a, const Operation& b) { return comesBefore(a, b, true); };
    const auto gives = [&](const Operation& write) {
        const auto between = [&](const Operation& other) { return before(write, other) && before(other, read); };
        return write.value == read.value && !before(read, write) && std::ranges::none_of(writes, between);
    };
    return std::ranges::any_of(writes, gives) ||
           (read.value == diagram.history.start &&
            std::ranges::none_of(writes, [&](const Operation& write) { return before(write, read); }));
}

bool causalWith(const Diagram& diagram, const Order& all,
                const std::vector<std::pair<OperationId, OperationId>>& ties) {
    const int count = diagram.operations.size();
    std::vector before(count, std::vector<bool>(count));
    for (const OperationId a : all)
        for (const OperationId b : all)
            before[a.value][b.value] = comesBefore(diagram.operations[a], diagram.operations[b], false);
    for (const auto& [write, read] : ties) before[write.value][read.value] = true;
    for (int via = 0; via < count; ++via)
        for (int pair = 0; pair < count * count; ++pair)
            if (before[pair / count][via] && before[via][pair % count]) before[pair / count][pair % count] = true;
    if (std::ranges::any_of(all, [&](OperationId id) { return before[id.value][id.value]; })) return false;
    for (const ProcessId p : diagram.processes.ids()) {
        Order seen = all;
        std::erase_if(seen,
                      [&](OperationId id) { return !isWrite(diagram, id) && diagram.operations[id].process != p; });
        Order order;
        if (!canFinish(diagram, order, seen, [&](OperationId a, OperationId b) { return before[a.value][b.value]; }))
            return false;
    }
    return true;
}

bool tieReads(const Diagram& diagram, const Order& all, std::size_t from,
              std::vector<std::pair<OperationId, OperationId>> ties) {
    if (from == all.size()) return causalWith(diagram, all, ties);
    const Operation& read = diagram.operations[all[from]];
    if ((isWrite(diagram, all[from]) || read.value == diagram.history.start) && tieReads(diagram, all, from + 1, ties))
        return true;
    ties.emplace_back();
    return !isWrite(diagram, all[from]) && std::ranges::any_of(all, [&](OperationId id) {
        const Operation& write = diagram.operations[id];
        ties.back() = {id, all[from]};
        return isWrite(diagram, id) && write.key == read.key && write.value == read.value &&
               tieReads(diagram, all, from + 1, ties);
    });
}

std::string randomOperation(Dice& dice, int family) {
    const std::string key = dice.oneIn(4) ? "y" : "x";
    const std::string value = toWord(dice.between(1, 3));
    const std::string result = toWord(dice.below(3));
    const int roll = dice.below(3);
    if (family == 0) return roll == 0 ? "deq(q) -> " + (result == "0" ? "nil" : result) : "enq(q, " + value + ')';
    if (family == 1 && roll == 0)
        return say("cas(%1, %2, %3) -> %4", key, result, value, dice.oneIn(3) ? "false" : "true");
    if (family == 2 && roll == 0) return say("append(%1, %2)", key, value);
    if (family == 2 && dice.oneIn(4)) return say("get(%1) -> 1%2", key, value);
    return dice.oneIn(2) ? say("W(%1)%2", key, value) : say("R(%1)%2", key, result);
}

} // namespace

std::string randomHistory(unsigned seed) {
    Dice dice(seed);
    const int family = dice.below(9);
    const bool timed = !dice.oneIn(6);
    std::string text = family == 2 || family == 0 ? "" : "history {start=0}\n";
    for (int p = dice.between(2, 3); p > 0; --p) {
        for (int left = dice.between(1, 3), time = 0; left > 0; --left) {
            std::string times = " @" + toWord(time += dice.below(3));
            if (left > 1 || !dice.oneIn(6)) times += " @" + toWord(time += dice.between(1, 4));
            text += say("op P%1%2 \"%3\"\n", p, timed ? times : "", randomOperation(dice, family));
        }
    }
    return text;
}

bool comesBefore(const Operation& a, const Operation& b, bool realTime) {
    return (a.process == b.process && a.index < b.index) || (realTime && a.until < b.from);
}

bool isLegal(const Diagram& diagram, const std::vector<OperationId>& order) {
    std::map<std::string, std::string> held;
    std::map<std::string, std::deque<std::string>> queues;
    for (const OperationId id : order) {
        using enum Operation::Kind;
        const Operation& operation = diagram.operations[id];
        std::string& value = held.try_emplace(operation.key, diagram.history.start).first->second;
        std::deque<std::string>& queue = queues[operation.key];
        bool fits = true;
        if (operation.kind == Read) fits = value == operation.value;
        if (operation.kind == Swap) fits = (value == operation.expected) == operation.swapped;
        if (operation.kind == Dequeue) fits = operation.value == (queue.empty() ? "" : queue.front());
        if (!fits && operation.returns()) return false;
        if (operation.kind == Write || (operation.kind == Swap && value == operation.expected)) value = operation.value;
        if (operation.kind == Append) value += operation.value;
        if (operation.kind == Enqueue) queue.push_back(operation.value);
        if (operation.kind == Dequeue && !queue.empty()) queue.pop_front();
    }
    return true;
}

bool bruteModel(const Diagram& diagram, Model model) {
    Order all;
    for (const OperationId id : diagram.operations.ids())
        if (!diagram.operations[id].asked) all.push_back(id);
    if (model == Model::Causal) return tieReads(diagram, all, 0, {});
    if (model == Model::Regular)
        return std::ranges::all_of(all, [&](OperationId id) {
            const Operation& operation = diagram.operations[id];
            return isWrite(diagram, id) || !operation.returns() || isRegularRead(diagram, operation);
        });
    Order order;
    return canFinish(diagram, order, all, [&](OperationId a, OperationId b) {
        return comesBefore(diagram.operations[a], diagram.operations[b], model == Model::Linearizable);
    });
}

std::string recordedHistory(unsigned seed, Workload workload, int clients, int calls) {
    struct Client {
        int number = 0;
        int stage = 0; ///< idle, called, or taken effect
        std::string function;
        int key = 0;
        std::string value;
    };
    Dice dice(seed);
    const bool appends = workload == Workload::Appends;
    std::vector<Client> all(clients);
    for (int number = 0; Client & client : all) client.number = number++;
    std::map<int, std::string> store;
    std::string text;
    const auto log = [&](const Client& client, const char* type) {
        text += say("{:process %1, :type :%2, :f :%3, :key %4, :value \"%5\"}\n", client.number, type, client.function,
                    client.key, client.value);
    };
    for (int made = 0; made < calls;) {
        Client& client = all[dice.below(clients)];
        if (client.stage == 0) {
            client.function = dice.oneIn(2) ? "get" : appends && !dice.oneIn(8) ? "append" : "put";
            client.key = appends ? dice.below(10) : 0;
            client.value = appends ? 'v' + toWord(made) + ' ' : toWord(dice.below(5));
            ++made;
            log(client, "invoke");
        } else if (client.stage == 1) {
            if (client.function == "get") client.value = store[client.key];
            else store[client.key] = (client.function == "put" ? "" : store[client.key]) + client.value;
        } else {
            const bool lost = !appends && dice.oneIn(20);
            log(client, lost ? "info" : "ok");
            client.number += lost ? clients : 0;
        }
        client.stage = (client.stage + 1) % 3;
    }
    return text;
}

} // namespace lightcone::test
