#include "core/theory/histories/objects.h"

namespace lightcone {

Objects::Objects(const Diagram& diagram, const std::string& start) : diagram_(diagram) {
    for (const Operation& operation : diagram.operations) {
        const auto [entry, fresh] = keyNumbers_.try_emplace(operation.key, keys());
        if (fresh) keys_.push_back({operation.onQueue()});
        if (operation.kind == Operation::Kind::Append) keys_[entry->second].appended = true;
    }
    for (int key = 0; key < keys(); ++key) keys_[key].start = keys_[key].queue ? queueOf({}) : valueOf(key, start);
    calls_.reserve(diagram.operations.size());
    for (const OperationId id : diagram.operations.ids())
        if (const Operation& operation = diagram.operations[id];
            operation.kind != Operation::Kind::Read || (operation.returns() && !operation.asked))
            calls_.push_back(callOf(id, operation.value));
}

Call Objects::callOf(OperationId id, const std::string& value) {
    const Operation& operation = diagram_.operations[id];
    const int key = keyNumbers_.at(operation.key);
    const bool compares = operation.kind == Operation::Kind::Swap;
    const Call call{id,
                    operation.kind,
                    key,
                    valueOf(key, value),
                    compares ? valueOf(key, operation.expected) : 0,
                    operation.swapped,
                    !operation.returns(),
                    operation.process,
                    operation.from,
                    operation.until};
    if (keys_[key].appended && (compares || operation.kind == Operation::Kind::Read) &&
        keys_[key].seen.insert(texts_[compares ? call.expected : call.value]).second)
        appends_ = {};
    return call;
}

int Objects::valueOf(int key, const std::string& text) {
    auto& values = keys_[key].values;
    if (const auto known = values.find(text); known != values.end()) return known->second;
    // Where texts are joined, 01 is not 1.
    const std::optional<Decimal> number = keys_[key].appended || text.size() > 40 ? std::nullopt : Decimal::parse(text);
    if (number && !number->isReading() && number->digits() != text) return valueOf(key, number->digits());
    const int value = this->values();
    return values[texts_.emplace_back(text)] = value;
}

/// A text that no read starts with can never be read, whatever is appended to it.
int Objects::appended(int key, int state, int value) {
    if (state == unseen) return unseen;
    const auto [entry, fresh] = appends_.try_emplace(std::int64_t{state} << 32 | value, unseen);
    if (!fresh) return entry->second;
    const std::string text = texts_[state] + texts_[value];
    const auto longer = keys_[key].seen.lower_bound(text);
    return entry->second = longer != keys_[key].seen.end() && longer->starts_with(text) ? valueOf(key, text) : unseen;
}

int Objects::queueOf(std::vector<int> items) {
    const auto [entry, fresh] = queueNumbers_.try_emplace(std::move(items), queues_.size());
    if (fresh) queueBytes_ += 90 + 4 * std::ssize(*queues_.emplace_back(&entry->first));
    return entry->second;
}

int Objects::apply(const Call& call, int state) {
    using enum Operation::Kind;
    switch (call.kind) {
    case Write: return call.value;
    case Read: return state == call.value ? state : illegal;
    case Append: return appended(call.key, state, call.value);
    case Swap:
        if (!call.pending && (state == call.expected) != call.swapped) return illegal;
        return state == call.expected ? call.value : state;
    default: break;
    }
    std::vector<int> items = *queues_[state];
    if (call.kind == Enqueue) items.push_back(call.value);
    else if (items.empty()) return call.pending || isNil(call.value) ? state : illegal;
    else if (!call.pending && items.front() != call.value) return illegal;
    else items.erase(items.begin());
    return queueOf(std::move(items));
}

} // namespace lightcone
