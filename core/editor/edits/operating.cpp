#include "core/editor/edits/operating.h"

#include "core/editor/edits/simulating.h"
#include "core/model/fresh_names.h"
#include "core/model/wording.h"
#include "core/text/operation_text.h"
#include "core/text/spelling.h"

#include <algorithm>

namespace lightcone {
namespace {

Operation likelyOperation(const Diagram& diagram, ProcessId process) {
    Operation made{.key = "x", .process = process};
    std::set<std::string> taken{diagram.history.start};
    for (const Operation& other : diagram.operations) {
        taken.insert(other.value);
        if (other.onQueue() || other.kind == Operation::Kind::Read) continue;
        made.key = other.key;
        made.asked = other.process != process;
    }
    if (made.asked) made.kind = Operation::Kind::Read;
    else
        for (int value = 1; made.value.empty(); ++value)
            if (!taken.contains(toWord(value))) made.value = toWord(value);
    return made;
}

} // namespace

Change addOperation(const Document& document, ProcessId process, double from, double until) {
    Operation operation = likelyOperation(document.diagram, process);
    std::tie(operation.from, operation.until) = std::minmax(from, until);
    operation.text = operationText(operation);
    Patch patch(document);
    const int last = document.lastStatement(Keyword::Operation).statement;
    if (last >= 0) patch.addStatementAfter(last, spellOperation(document.diagram, operation));
    else patch.addStatement(Keyword::Operation, spellOperation(document.diagram, operation));
    Change change = commit(patch);
    for (const OperationId id : change ? change.document->diagram.operationsOf(process) : IdRange<OperationId>())
        if (change.document->diagram.operations[id].from == operation.from) change.subject = id;
    return change;
}

Change moveOperation(const Document& document, Subject subject, double shift) {
    const Diagram& diagram = document.diagram;
    const OperationId id = subject.operation();
    const Operation& operation = diagram.operations[id];
    if (!isWritten(document, id)) {
        const EventId call = subject.part == 1 ? EventId() : callOf(diagram, id);
        return call ? moveSimulated(document, call, shift) : refuseSimulated();
    }
    if (!operation.timed) return refuse(say("it has no times, so its place means nothing"));
    if (operation.call) return refuse(say("it runs between two events; move those"));
    const bool movesCall = subject.part != 1;
    const bool movesReturn = subject.part != 0 && operation.returns();
    const IdRange<OperationId> line = diagram.operationsOf(operation.process);
    double least = -Operation::never;
    double most = Operation::never;
    if (!movesCall) least = addTimes(operation.from, -operation.until);
    else if (line.contains(id - 1)) least = addTimes(diagram.operations[id - 1].until, -operation.from);
    else least = std::min(-operation.from, 0.0);
    if (!movesReturn && operation.returns()) most = addTimes(operation.until, -operation.from);
    else if (movesReturn && line.contains(id + 1)) most = addTimes(diagram.operations[id + 1].from, -operation.until);
    shift = std::min(std::max(shift, least), most);

    const Part& head = document.statementAt(document.sources.operations[id]).head;
    Patch patch(document);
    // The spans are those of the numbers, or of the words with their `@`.
    const auto retime = [&](Span span, double time) {
        const std::string word = spellTime(diagram, addTimes(time, shift));
        patch.replace(span, document.text[span.begin] == '@' ? word : word.substr(1));
    };
    if (movesCall && shift != 0) retime(head.time, operation.from);
    if (movesReturn && shift != 0) retime(head.other, operation.until);
    return commit(patch, id);
}

Change addBroadcast(const Document& document, EventId event) {
    if (document.diagram.simulation) return refuseSimulated();
    Patch patch(document);
    patch.addStatement(Keyword::Broadcast, "broadcast " + FreshNames(document.diagram.broadcasts).numbered("m", 1) +
                                               ": " + document.diagram.events[event].name);
    return commit(patch, event);
}

Change addDelivery(const Document& document, EventId event, BroadcastId message) {
    if (document.diagram.simulation) return refuseSimulated();
    const std::string& name = document.diagram.broadcasts[message].name;
    Patch patch(document);
    const auto& statements = document.syntax.statements;
    const auto line = std::ranges::find_if(statements, [&](const Statement& statement) {
        return statement.keyword == Keyword::Deliver && statement.head.name.in(document.text) == name;
    });
    if (line == statements.end())
        patch.addStatement(Keyword::Deliver, "deliver " + name + ": " + document.diagram.events[event].name);
    else
        patch.insertItem({static_cast<int>(line - statements.begin()), line->itemCount},
                         document.diagram.events[event].name);
    Draft draft(document);
    draft.apply(patch);
    return draft.finish();
}

Change toggleRendezvous(const Document& document, MessageId message) {
    const Place place = document.sources.messages[message];
    Message changed = document.diagram.messages[message];
    changed.rendezvous = !changed.rendezvous;
    Patch patch(document);
    patch.replace(document.statementAt(place).code, spellMessage(document.diagram, changed));
    // Both ends share one time, which is that of the later.
    if (changed.rendezvous) patch.setTime(document.sources.events[changed.send], std::nullopt);
    return commit(patch, message);
}

} // namespace lightcone
