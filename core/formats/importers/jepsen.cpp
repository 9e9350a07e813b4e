#include "core/formats/importers/jepsen.h"

#include "core/formats/importers/edn.h"
#include "core/model/limits.h"
#include "core/model/wording.h"
#include "core/text/operation_text.h"
#include "core/text/spelling.h"

#include <algorithm>
#include <charconv>

namespace lightcone {
namespace {

/// A call or an ending, as the places of its fields.
struct HistoryEntry {
    Span whole;
    Span process;
    Span type;
    Span function;
    Span value;
    Span key;
};

std::string_view bare(std::string_view word) {
    if (word.starts_with(':')) return word.substr(1);
    return word.size() > 1 && word.starts_with('"') ? word.substr(1, word.size() - 2) : word;
}

/// The scanner stands at its brace. None if it does not close.
std::optional<HistoryEntry> readMap(std::string_view text, EdnScanner& in) {
    HistoryEntry entry{{in.offset(), in.offset()}};
    in.pass();
    while (const Span key = in.value()) {
        const std::string_view name = bare(key.in(text));
        if (text[key.begin] == '"' && in.peek() == ':') in.pass();
        const Span value = in.value();
        if (name == "process") entry.process = value;
        else if (name == "type") entry.type = value;
        else if (name == "f") entry.function = value;
        else if (name == "value") entry.value = value;
        else if (name == "key") entry.key = value;
    }
    if (in.peek() != '}') return std::nullopt;
    in.pass();
    entry.whole.end = in.offset();
    return entry;
}

/// None if the line has no such columns.
std::optional<HistoryEntry> readColumns(std::string_view text, Span line) {
    const std::string_view words = line.in(text);
    for (std::size_t colon = words.find(':', 2); colon != std::string_view::npos; colon = words.find(':', colon + 1)) {
        if (words[colon - 1] != ' ' && words[colon - 1] != '\t') continue;
        EdnScanner in(text, {line.begin + static_cast<int>(colon), line.end});
        const Span type = in.value();
        const std::string_view word = type.in(text);
        const std::size_t last = words.find_last_not_of(" \t", colon - 1);
        if (last == std::string_view::npos ||
            (word != ":invoke" && word != ":ok" && word != ":fail" && word != ":info"))
            continue;
        const Span process{line.begin + static_cast<int>(words.find_last_of(" \t", last) + 1),
                           line.begin + static_cast<int>(last + 1)};
        const Span function = in.value();
        return HistoryEntry{line, process, type, function, in.value()};
    }
    return std::nullopt;
}

/// A scanner at the first map, if the text is a series of entries.
std::optional<EdnScanner> firstMap(std::string_view text) {
    EdnScanner in(text, {0, static_cast<int>(text.size())});
    if (in.peek() == '[' || in.peek() == '(') in.pass();
    if (in.peek() != '{') return std::nullopt;
    EdnScanner trial = in;
    const auto entry = readMap(text, trial);
    return entry && entry->process && entry->type && entry->function ? std::optional(in) : std::nullopt;
}

/// The nemesis has no number.
std::optional<std::int64_t> clientOf(std::string_view process) {
    std::int64_t number = 0;
    const std::string_view digits = bare(process);
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return fault == std::errc() && end == digits.data() + digits.size() && number >= 0 ? std::optional(number)
                                                                                       : std::nullopt;
}

class JepsenReader {
public:
    JepsenReader(std::string_view text, Diagnostics& diagnostics) : text_(text), diagnostics_(diagnostics) {}

    Diagram read() {
        if (auto in = firstMap(text_)) findMaps(*in);
        else findLines();
        // Jepsen's independent tests pair each value with its key.
        keyed_ = std::ranges::any_of(entries_, [&](const HistoryEntry& entry) {
            const std::string_view function = bare(entry.function.in(text_));
            const auto pair = bare(entry.type.in(text_)) == "invoke" ? pairOf(entry.value) : std::nullopt;
            return pair && (function == "read" || (function == "cas" && pairOf(pair->second)));
        });
        for (const HistoryEntry& entry : entries_) take(entry);
        return finish();
    }

private:
    /// A client starts a new line after each call that never returns.
    struct Client {
        std::vector<std::vector<Operation>> lines{{}};
        std::optional<Operation> open;
    };

    void complain(Severity severity, Span span, std::string message) {
        if (diagnostics_.size() < 100 || (severity == Severity::Error && !failed_))
            diagnostics_.push_back({severity, span, std::move(message)});
        failed_ = failed_ || severity == Severity::Error;
    }

    void cutOff(int offset) {
        complain(Severity::Warning, lineFrom(text_, offset),
                 say("the history is cut off in this entry, and is read up to here"));
    }

    void findMaps(EdnScanner& in) {
        while (const char next = in.peek()) {
            const int begin = in.offset();
            if (next == '[' || next == '(' || next == ']' || next == ')') {
                in.pass();
                continue;
            }
            const auto entry = next == '{' ? readMap(text_, in) : std::nullopt;
            const bool last = text_.find_first_not_of(
                                  " \t\r\n", lineFrom(text_, entry ? static_cast<int>(text_.size()) : begin).end) ==
                              std::string_view::npos;
            if (!entry && next == '{' && !in.peek() &&
                (last || text_.find("process", text_.find("process", begin) + 1) == std::string_view::npos))
                return cutOff(begin);
            if (!entry)
                return complain(Severity::Error, lineFrom(text_, begin),
                                say("each entry of a history is a map in braces, and this is not a whole one"));
            if (entry->process && entry->type && entry->function) entries_.push_back(*entry);
            else complain(Severity::Error, entry->whole, say("an entry needs a :process, a :type and an :f"));
        }
    }

    void findLines() {
        for (std::size_t at = 0; at < text_.size();) {
            const Span line = lineFrom(text_, static_cast<int>(at));
            at = line.end + 1;
            const auto entry = readColumns(text_, line);
            const bool whole = entry && entry->function && entry->value;
            // Without its line end, "ni" or ":timed-o" is not what was written.
            const std::string_view value = whole ? entry->value.in(text_) : "";
            if (at > text_.size() && !trimmed(line.in(text_)).empty() && (!whole || value == "n" || value == "ni"))
                return cutOff(line.begin);
            if (whole) entries_.push_back(*entry);
            else if (entry && clientOf(entry->process.in(text_)))
                complain(Severity::Error, line, say("after its type, a line needs a function and a value"));
        }
    }

    std::optional<std::pair<Span, Span>> pairOf(Span list) const {
        if (!list || (text_[list.begin] != '[' && text_[list.begin] != '(')) return std::nullopt;
        EdnScanner in(text_, {list.begin + 1, list.end});
        const Span first = in.value();
        const Span second = in.value();
        return second && !in.value() ? std::optional(std::pair(first, second)) : std::nullopt;
    }

    std::string valueAt(Span span) const { return plainValue(ednText(span.in(text_))); }

    /// The key and the value.
    std::pair<Span, Span> argumentsOf(const HistoryEntry& entry) const {
        return (keyed_ && !entry.key ? pairOf(entry.value) : std::nullopt).value_or(std::pair(entry.key, entry.value));
    }

    std::optional<Operation> callOf(const HistoryEntry& entry) {
        using enum Operation::Kind;
        constexpr std::pair<std::string_view, Operation::Kind> known[] = {
            {"read", Read}, {"write", Write},   {"cas", Swap},        {"get", Read},
            {"put", Write}, {"append", Append}, {"enqueue", Enqueue}, {"dequeue", Dequeue}};
        const std::string_view function = bare(entry.function.in(text_));
        const auto* found = std::ranges::find_if(known, [&](const auto& kind) { return kind.first == function; });
        if (found == std::end(known)) {
            complain(Severity::Error, entry.function,
                     say("the known functions are :read, :write, :cas, :get, :put, :append, :enqueue and :dequeue"));
            return std::nullopt;
        }
        const auto [key, value] = argumentsOf(entry);
        Operation operation{.kind = found->second, .key = valueAt(key), .from = now_};
        if (isQueue_.try_emplace(operation.key, operation.onQueue()).first->second != operation.onQueue())
            complain(Severity::Error, entry.function, say("one object cannot be both a queue and a register"));
        if (operation.kind != Swap) {
            if (operation.kind != Dequeue) operation.value = valueAt(value);
        } else if (const auto pair = pairOf(value)) {
            operation.expected = valueAt(pair->first);
            operation.value = valueAt(pair->second);
        } else {
            complain(Severity::Error, entry.whole, say("the value of a :cas is a pair, such as [1 2]"));
        }
        return operation;
    }

    static void abandon(Client& client) {
        if (client.open && client.open->kind != Operation::Kind::Read) {
            client.lines.back().push_back(std::move(*client.open));
            client.lines.emplace_back();
        }
        client.open.reset();
    }

    void take(const HistoryEntry& entry) {
        ++now_;
        const auto number = clientOf(entry.process.in(text_));
        if (!number) return;
        Client& client = clients_[*number];
        const std::string_view type = bare(entry.type.in(text_));
        if (type == "invoke") {
            if (++calls_ == limits::operations + 1)
                complain(Severity::Error, entry.whole,
                         say("there are more operations than the limit of %1", limits::operations));
            abandon(client);
            if (calls_ <= limits::operations) client.open = callOf(entry);
        } else if (type != "ok" && type != "fail" && type != "info") {
            complain(Severity::Error, entry.type, say("the type of an entry is :invoke, :ok, :fail or :info"));
        } else if (!client.open) {
            if (type != "info" && !failed_)
                complain(Severity::Warning, entry.whole, say("this ends no call of its process, and is left out"));
        } else if (type == "info") {
            abandon(client);
        } else {
            Operation& operation = *client.open;
            operation.until = now_;
            if (operation.kind == Operation::Kind::Read || operation.kind == Operation::Kind::Dequeue)
                operation.value = valueAt(argumentsOf(entry).second);
            if (type == "ok") client.lines.back().push_back(std::move(operation));
            client.open.reset();
        }
    }

    Diagram finish() {
        Diagram diagram;
        diagram.history.model = Model::Linearizable;
        diagram.operations.reserve(std::min(calls_, limits::operations));
        for (auto& [number, client] : clients_) {
            abandon(client);
            for (int line = 1; std::vector<Operation> & operations : client.lines) {
                if (operations.empty()) continue;
                const ProcessId process =
                    diagram.processes.add({toWord(number) + (line > 1 ? '_' + toWord(line) : "")});
                ++line;
                for (int index = 0; Operation & operation : operations) {
                    std::tie(operation.process, operation.index) = std::pair(process, ++index);
                    diagram.operations.add(std::move(operation));
                }
                operations = {};
            }
        }
        return diagram;
    }

    std::string_view text_;
    Diagnostics& diagnostics_;
    std::vector<HistoryEntry> entries_;
    std::map<std::int64_t, Client> clients_;
    std::map<std::string, bool> isQueue_;
    double now_ = 0;
    int calls_ = 0;
    bool keyed_ = false;
    bool failed_ = false;
};

} // namespace

bool looksLikeJepsen(std::string_view text) {
    if (firstMap(text)) return true;
    const std::size_t call = text.find(":invoke");
    if (call == std::string_view::npos || text.substr(0, call).find("```") != std::string_view::npos) return false;
    const auto entry = readColumns(text, lineFrom(text, static_cast<int>(text.find_last_of("\r\n", call) + 1)));
    return entry && entry->function.in(text).starts_with(':') && clientOf(entry->process.in(text));
}

Diagram readJepsen(std::string_view text, Diagnostics& diagnostics) {
    return JepsenReader(text, diagnostics).read();
}

Imported importJepsen(std::string_view text) {
    Imported imported;
    Diagnostics& diagnostics = imported.diagnostics.emplace_back();
    Diagram diagram = readJepsen(text, diagnostics);
    if (std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0) return imported;
    imported.text = "spacetime 1\nhistory {model=linearizable}\n\n";
    for (Operation& operation : diagram.operations) {
        operation.text = operationText(operation);
        imported.text += spellOperation(diagram, operation) + '\n';
    }
    return imported;
}

} // namespace lightcone
