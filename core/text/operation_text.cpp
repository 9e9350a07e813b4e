#include "core/text/operation_text.h"

#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/cursor.h"

#include <algorithm>

namespace lightcone {

namespace {

using Verb = Operation::Kind;

constexpr std::pair<std::string_view, Verb> verbs[] = {
    {"write", Verb::Write},    {"read", Verb::Read},   {"cas", Verb::Swap},  {"append", Verb::Append},
    {"enq", Verb::Enqueue},    {"deq", Verb::Dequeue}, {"set", Verb::Write}, {"put", Verb::Write},
    {"w", Verb::Write},        {"get", Verb::Read},    {"r", Verb::Read},    {"enqueue", Verb::Enqueue},
    {"dequeue", Verb::Dequeue}};

struct Argument {
    std::string text;
    bool quoted = false;
};

/// In either kind of quotes, with `\` before one that belongs to it, or else up to one of `stops`.
std::optional<Argument> readArgument(Cursor& in, std::string_view stops) {
    const std::string_view ahead = in.ahead();
    if (!ahead.starts_with('"') && !ahead.starts_with('\'')) return Argument{std::string(in.until(stops))};
    Argument argument{{}, true};
    for (std::size_t at = 1; at < ahead.size(); ++at) {
        if (ahead[at] == ahead[0]) {
            in.advance(at + 1);
            return argument;
        }
        if (ahead[at] == '\\' && at + 1 < ahead.size()) ++at;
        argument.text += ahead[at];
    }
    return std::nullopt;
}

/// The words in the brackets, and what follows them. False if it has no such shape.
bool readCall(Cursor& in, std::vector<Argument>& arguments, std::optional<Argument>& result) {
    if (!in.symbol("(")) return false;
    for (bool more = !in.symbol(")"); more; more = !in.symbol(")")) {
        if (!arguments.empty() && in.anyOf({",", "="}).empty()) return false;
        const std::optional<Argument> argument = readArgument(in, arguments.empty() ? ",)=" : ",)");
        if (!argument) return false;
        arguments.push_back(*argument);
    }
    const bool arrow = !in.anyOf({"->", "→", "=>", "==", "=", ":"}).empty();
    if (arrow || !in.atEnd()) result = readArgument(in, "");
    return in.atEnd() && (!arrow || result);
}

std::string spelledValue(const std::string& value) {
    const bool plain = value == trimmed(value) && value.find_first_of(",()=:?'\"\\\n") == std::string::npos;
    return plain ? shownValue(value) : '\'' + replaced(replaced(value, "\\", "\\\\"), "'", "\\'") + '\'';
}

/// False if the number of its words does not fit its kind.
bool takeArguments(Operation& operation, std::vector<Argument> arguments, std::optional<Argument>& result) {
    const bool gets = operation.kind == Verb::Read || operation.kind == Verb::Dequeue;
    const bool acknowledged =
        result && !result->quoted && (folded(result->text) == "ok" || folded(result->text) == "ack");
    if (gets && arguments.size() == 2 && !result) {
        result = arguments.back();
        arguments.pop_back();
    } else if (operation.kind == Verb::Write && arguments.size() < 2 && result && !acknowledged) {
        arguments.push_back(*std::exchange(result, std::nullopt));
    } else if (!gets && operation.kind != Verb::Swap && result && !acknowledged) {
        return false;
    }
    const std::size_t values = gets ? 0 : operation.kind == Verb::Swap ? 2 : 1;
    if (arguments.size() != values && arguments.size() != values + 1) return false;
    if (arguments.size() > values) operation.key = arguments.front().text;
    if (values == 2) operation.expected = plainValue(arguments.end()[-2].text);
    if (values > 0) operation.value = plainValue(arguments.back().text);
    return true;
}

} // namespace

std::string plainValue(std::string_view value) {
    return value.size() <= 4 && (folded(value) == "nil" || folded(value) == "null" || value == "⊥")
               ? ""
               : std::string(value);
}

std::string readOperationText(std::string_view text, bool returns, Operation& operation) {
    Cursor in(text, {0, static_cast<int>(text.size())});
    const auto* verb = std::ranges::find(verbs, folded(in.identifier()), [](const auto& each) { return each.first; });
    std::vector<Argument> arguments;
    std::optional<Argument> result;
    if (verb != std::end(verbs)) operation.kind = verb->second;
    if (verb == std::end(verbs) || !readCall(in, arguments, result) ||
        !takeArguments(operation, std::move(arguments), result))
        return say("this is no operation; the kinds are write(x, 1), read(x) -> 1, cas(x, 1, 2) -> true, append(x, a), "
                   "enq(q, a) and deq(q) -> a");
    const bool gets = operation.kind == Verb::Read || operation.kind == Verb::Dequeue;
    if (!returns || (!gets && operation.kind != Verb::Swap)) return {};
    if (!result)
        return say(
            "an operation that returns needs its result, as in read(x) -> 1, cas(x, 1, 2) -> true or deq(q) -> a");
    operation.asked = !result->quoted && result->text == "?";
    if (operation.asked) return operation.kind == Verb::Read ? "" : say("only the value of a read can be asked for");
    if (gets) {
        operation.value = plainValue(result->text);
        return {};
    }
    const std::string outcome = folded(result->text);
    operation.swapped = outcome == "true" || outcome == "ok";
    return operation.swapped || outcome == "false" || outcome == "fail" ? "" : say("a cas returns true or false");
}

std::string operationText(const Operation& operation) {
    const bool gets = operation.kind == Verb::Read || operation.kind == Verb::Dequeue;
    Strings arguments;
    if (!operation.key.empty()) arguments.push_back(spelledValue(operation.key));
    if (operation.kind == Verb::Swap) arguments.push_back(spelledValue(operation.expected));
    if (!gets) arguments.push_back(spelledValue(operation.value));
    std::string text = std::string(verbs[static_cast<int>(operation.kind)].first) + '(' + join(arguments, ", ") + ')';
    if (operation.returns() && gets) text += " → " + (operation.asked ? "?" : spelledValue(operation.value));
    if (operation.returns() && operation.kind == Verb::Swap) text += operation.swapped ? " → true" : " → false";
    return text;
}

} // namespace lightcone
