#include "core/model/limits.h"
#include "core/model/wording.h"
#include "core/text/labels.h"
#include "core/text/operation_text.h"
#include "core/text/readable.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"

namespace lightcone {

namespace {

void readHistorySettings(Resolver& in) {
    in.forEach({Keyword::History}, [&](Place, const Statement& statement) {
        constexpr std::string_view keys[] = {"start", "model"};
        for (const auto& [key, value] : entriesOf(in.document.text, statement.head.values)) {
            const int which = in.choice(key, keys);
            if (which == 0)
                in.diagram.history.start =
                    plainValue(isLabel(in.word(value)) ? in.label(value) : std::string(in.word(value)));
            if (const int model = which == 1 ? in.choice(value, modelWords) : -1; model >= 0)
                in.diagram.history.model = static_cast<Model>(model);
        }
    });
}

/// Its process and its times. None if they are at fault.
std::optional<Operation> readOperationHead(Resolver& in, Place line, const Part& head) {
    const Diagram& diagram = in.diagram;
    Operation operation;
    if (head.other && !head.time) {
        operation.call = in.event(head.name, line);
        operation.answer = in.event(head.other, line);
        if (!operation.call || !operation.answer) return std::nullopt;
        operation.process = diagram.processOf(operation.call);
        operation.until = 0;
        if (diagram.processOf(operation.answer) == operation.process && operation.call < operation.answer)
            return operation;
        in.error(head.other, say("an operation returns at a later event of the process that calls it, which is %1",
                                 diagram.processes[operation.process].name));
        return std::nullopt;
    }
    // The line that declares the process has mentioned it.
    const ProcessId declared(in.processes.find(in.name(head.name)));
    operation.process = declared && in.sources.processes[declared].front().statement == line.statement
                            ? declared
                            : in.process(head.name, line);
    operation.timed = static_cast<bool>(head.time);
    const std::optional<double> from = head.time ? in.time(head.time) : 0;
    const std::optional<double> until = head.other ? in.time(head.other) : head.time ? Operation::never : 0;
    if (!from || !until || !operation.process) return std::nullopt;
    std::tie(operation.from, operation.until) = std::pair(*from, *until);
    if (*until >= *from) return operation;
    in.error(head.other, say("an operation cannot return before it is called"));
    return std::nullopt;
}

/// As the books draw them: each a step after the one before it, and a read after the first write of its value.
void placeUntimed(Diagram& diagram, const std::vector<OperationId>& asWritten) {
    constexpr double pitch = 1.75;
    constexpr double length = 1.5;
    Table<ProcessId, double> free(diagram.processes.size(), 0.5);
    std::map<std::pair<std::string, std::string>, double> written;
    for (const OperationId id : asWritten) {
        Operation& operation = diagram.operations[id];
        double& next = free[operation.process];
        if (!operation.timed) {
            const auto source = operation.kind == Operation::Kind::Read ? written.find({operation.key, operation.value})
                                                                        : written.end();
            operation.from = std::max(next, source == written.end() ? 0 : source->second);
            operation.until = operation.from + length;
            if (operation.kind == Operation::Kind::Write)
                written.try_emplace({operation.key, operation.value}, operation.from + pitch);
        }
        next = std::max(next, (operation.returns() ? operation.until : operation.from) + pitch - length);
    }
}

} // namespace

void readOperations(Resolver& in) {
    readHistorySettings(in);
    std::unordered_map<std::string, bool> isQueue;
    in.forEach({Keyword::Operation}, [&](Place line, const Statement& statement) {
        const std::optional<Operation> head = readOperationHead(in, line, statement.head);
        in.forItems(line, [&](Place place, const Part& item) {
            if (!head || in.diagram.operations.size() > limits::operations) return;
            Operation operation = *head;
            operation.text = in.label(item.label);
            const bool formulas =
                std::ranges::count(splitAtFormulas(operation.text), Piece::Kind::Mathematics, &Piece::kind) > 0;
            if (const std::string fault = readOperationText(formulas ? readable(operation.text) : operation.text,
                                                            operation.returns(), operation);
                !fault.empty())
                return in.error(item.label, fault);
            if (isQueue.try_emplace(operation.key, operation.onQueue()).first->second != operation.onQueue())
                return in.error(item.label,
                                say("one object cannot be both a queue and a register; give it another key"));
            if (in.diagram.operations.size() == limits::operations)
                in.error(item.label, say("there are more operations than the limit of %1", limits::operations));
            in.diagram.operations.add(std::move(operation));
            in.sources.operations.add(place);
        });
    });
}

void settleOperations(ResolvedText& document) {
    Diagram& diagram = document.diagram;
    if (diagram.operations.empty()) return;
    Table<ProcessId, bool> inTextOrder(diagram.processes.size());
    std::vector<OperationId> order;
    for (const OperationId id : diagram.operations.ids()) {
        Operation& operation = diagram.operations[order.emplace_back(id)];
        if (operation.call)
            std::tie(operation.from, operation.until) =
                std::pair(diagram.events[operation.call].time, diagram.events[operation.answer].time);
        if (!operation.timed) inTextOrder[operation.process] = true;
    }
    placeUntimed(diagram, order);
    std::ranges::stable_sort(order, {}, [&](OperationId id) {
        const Operation& operation = diagram.operations[id];
        return inTextOrder[operation.process] ? std::tuple(operation.process, 0.0, 0.0)
                                              : std::tuple(operation.process, operation.from, operation.until);
    });
    Table<OperationId, Operation> unsorted = std::exchange(diagram.operations, {});
    const Table<OperationId, Place> places = std::exchange(document.sources.operations, {});
    OperationId lastTimed;
    for (const OperationId old : order) {
        const OperationId id = diagram.operations.add(std::move(unsorted[old]));
        document.sources.operations.add(places[old]);
        Operation& operation = diagram.operations[id];
        const bool follows = id.value > 0 && diagram.operations[id - 1].process == operation.process;
        operation.index = follows ? diagram.operations[id - 1].index + 1 : 1;
        if (!follows) lastTimed = {};
        if (lastTimed && (operation.timed ? diagram.operations[lastTimed].until > operation.from
                                          : !diagram.operations[lastTimed].returns())) {
            const Place later = std::max(places[old], document.sources.operations[lastTimed]);
            document.diagnostics.push_back({Severity::Error, document.statementAt(later).head.whole,
                                            say(diagram.operations[lastTimed].returns()
                                                    ? "%1 and %2 overlap, but a process does one operation at a time"
                                                    : "%1 and %2 overlap, as %1 never returns",
                                                operationName(diagram, lastTimed), operationName(diagram, id))});
        }
        if (operation.timed) lastTimed = id;
    }
}

} // namespace lightcone
