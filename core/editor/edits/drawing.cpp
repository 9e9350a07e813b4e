#include "core/editor/edits/drawing.h"

#include "core/editor/edits/removing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/fresh_names.h"
#include "core/model/simulation.h"
#include "core/model/wording.h"
#include "core/text/spelling.h"

#include <algorithm>

namespace lightcone {
namespace {

/// Makes the event at one end of a message, unless it is there, and returns its name.
std::string eventFor(Draft& draft, const End& end, const Diagram& original, FreshNames& names) {
    if (const EventId e = end.event ? end.event : eventAtTime(original, end.process, end.time))
        return original.events[e].name;
    const Document& now = draft.current();
    std::string name = names.forEvent(now.diagram, end.process);
    Patch patch(now);
    // The send of a message to oneself may have been added in front by now.
    const int gap = positionOf(original, end.process, Moment::at(end.time)).gap +
                    now.diagram.processes[end.process].events.size() - original.processes[end.process].events.size();
    insertEvent(patch, now, end.process, gap, name);
    draft.apply(patch);
    draft.place(name, end.time);
    return name;
}

double timeOf(const Diagram& diagram, const End& end) {
    return end.event ? diagram.events[end.event].time : end.time;
}

/// Whether no message, and nothing that was written about it, needs an event.
bool isStray(const Document& document, EventId event) {
    const auto needs = [&](const Mention& mention) {
        const Keyword keyword = document.statementAt(mention.place).keyword;
        return mention.subject == event &&
               (keyword == Keyword::Message || keyword == Keyword::Predicate || keyword == Keyword::Broadcast ||
                keyword == Keyword::Deliver || keyword == Keyword::Operation ||
                (keyword >= Keyword::Note && keyword <= Keyword::Text));
    };
    return std::ranges::none_of(document.sources.mentions, needs);
}

/// Writes the processes in a new order by swapping their words or their lines, if that is all it takes.
bool permuteDeclarations(Patch& patch, const Document& document, const std::vector<ProcessId>& order) {
    const auto& declarations = document.sources.processes;
    const auto all = [&](auto holds) { return std::all_of(declarations.begin(), declarations.end(), holds); };
    if (!all([&](const std::vector<Place>& places) {
            return places[0].statement >= 0 && document.statementAt(places[0]).keyword != Keyword::Operation;
        }))
        return false;
    const bool lines = all([](const std::vector<Place>& places) { return places.size() == 1 && places[0].item < 0; });
    if (!lines && !all([](const std::vector<Place>& places) { return places[0].item >= 0; })) return false;
    const auto words = [&](ProcessId p) {
        return lines ? document.statementAt(declarations[p][0]).line : document.partAt(declarations[p][0]).whole;
    };
    for (const ProcessId slot : declarations.ids())
        patch.replace(words(slot), std::string(words(order[slot.value]).in(document.text)));
    return true;
}

} // namespace

EventId eventAtTime(const Diagram& diagram, ProcessId process, double time) {
    const EventId e = diagram.eventAt(process, positionOf(diagram, process, Moment::at(time)).gap);
    return e && diagram.events[e].time == time ? e : EventId();
}

void insertEvent(Patch& patch, const Document& document, ProcessId process, int gap, const std::string& words) {
    const std::vector<Place>& declarations = document.sources.processes[process];
    const auto line =
        std::find_if(declarations.begin(), declarations.end(), [](Place place) { return place.item < 0; });
    if (const EventId before = document.diagram.eventAt(process, gap)) {
        const Place place = document.sources.events[before];
        patch.insertItem({place.statement, place.item + 1}, words);
    } else if (line != declarations.end()) {
        patch.insertItem({line->statement, 0}, words);
    } else {
        // The line must come after the declaration, or it would change the order of the processes.
        const int last = std::max(declarations[0].statement, document.lastStatement(Keyword::Process).statement);
        patch.addStatementAfter(last, document.diagram.processes[process].name + ": " + words);
    }
}

Change addProcess(const Document& document) {
    Patch patch(document);
    const std::string line = freshProcessName(document.diagram) + ':';
    const int last =
        std::max(document.lastStatement(Keyword::Process), document.lastStatement(Keyword::Processes)).statement;
    if (last >= 0) patch.addStatementAfter(last, line);
    else patch.addStatement(Keyword::Process, line);
    return commit(patch, ProcessId(document.diagram.processes.size()));
}

Change moveProcess(const Document& document, ProcessId process, int to) {
    const auto& processes = document.diagram.processes;
    to = std::clamp(to, 0, processes.size() - 1);
    std::vector<ProcessId> order;
    for (const ProcessId p : processes.ids())
        if (p != process) order.push_back(p);
    order.insert(order.begin() + to, process);

    Patch patch(document);
    if (to != process.value && !permuteDeclarations(patch, document, order))
        patch.addStatementBefore(document.sources.processes[ProcessId(0)][0].statement,
                                 "processes " +
                                     join(wordsFor(order, [&](ProcessId p) { return processes[p].name; }), " "));
    return commit(patch, ProcessId(to));
}

Change addEvent(const Document& document, ProcessId process, double time) {
    if (!drawable(document, process)) return addCommand(document, process, time);
    const Diagram& diagram = document.diagram;
    if (const EventId there = eventAtTime(diagram, process, time))
        return refuse(say("%1 is already there", diagram.events[there].name));
    Draft draft(document);
    FreshNames names(diagram.events);
    const std::string name = eventFor(draft, {process, {}, time}, diagram, names);
    Change change = draft.finish();
    if (change) change.subject = findNamed(change.document->diagram.events, name);
    return change;
}

Change addMessage(const Document& document, const End& from, const End& to, Fate fate) {
    const Diagram& diagram = document.diagram;
    const double sent = timeOf(diagram, from);
    if (!drawable(document, from.process)) return addCommand(document, from.process, tidied(sent), to.process);
    if (!drawable(document, to.process)) return refuseSimulated();
    if (fate != Fate::Pending && timeOf(diagram, to) < sent) return refuse(say("a message cannot go back in time"));
    if (fate == Fate::Received && from.process == to.process && timeOf(diagram, to) == sent)
        return refuse(say("a message to oneself must arrive later"));

    if (fate == Fate::Received && !to.event && !eventAtTime(diagram, to.process, to.time) &&
        isDown(diagram, to.process, positionOf(diagram, to.process, Moment::at(to.time))))
        fate = Fate::Lost;

    Draft draft(document);
    FreshNames names(diagram.events);
    std::string line = eventFor(draft, from, diagram, names) + " -> ";
    if (fate == Fate::Received) line += eventFor(draft, to, diagram, names);
    else line += spellTarget(diagram, {.receiver = to.process, .fate = fate, .lostAt = to.time});
    Patch patch(draft.current());
    patch.addStatement(Keyword::Message, line + spellAttributes(freshMessageLabel(diagram), "", {}));
    draft.apply(patch);
    Change change = draft.finish();
    const auto& places = document.sources.messages;
    // It is the last with a line of its own. Those that deliveries imply, or that a protocol makes, come after it.
    change.subject = MessageId(static_cast<int>(std::ranges::count_if(places, [&](Place place) {
        return place.statement >= 0 && document.statementAt(place).keyword == Keyword::Message;
    })));
    return change;
}

Change setFate(const Document& document, MessageId message, Fate fate) {
    const Diagram& diagram = document.diagram;
    Message changed = diagram.messages[message];
    if (changed.fate == fate) return commit(Patch(document), message);
    if (simulatedMessage(diagram, message) && fate != Fate::Pending)
        return setArrival(document, message,
                          fate == Fate::Lost ? std::nullopt : std::optional(diagram.simulation->sendings[message].due));
    if (!drawable(document, changed.receiver)) return refuseSimulated();
    if (changed.rendezvous || document.statementAt(placeOf(document, message)).keyword == Keyword::Deliver)
        return refuse(say("a rendezvous, or an arrow that stands for a delivery, always arrives"));
    Draft draft(document);
    std::string target;
    if (fate == Fate::Received) {
        double time = std::max(changed.lostAt.value_or(addTimes(diagram.events[changed.send].time, 1)),
                               addTimes(diagram.events[changed.send].time, 0.5));
        while (eventAtTime(diagram, changed.receiver, time)) time = addTimes(time, 0.5);
        FreshNames names(diagram.events);
        target = eventFor(draft, {changed.receiver, {}, time}, diagram, names);
    } else {
        changed.fate = fate;
        if (changed.receive) changed.lostAt = diagram.events[changed.receive].time;
        target = spellTarget(diagram, changed);
    }

    const Document& now = draft.current();
    Patch patch(now);
    patch.replace(now.partAt(now.sources.messages[message]).whole, target);
    // A style names the message by its ends, unless it also serves a copy.
    for (const Mention& mention : now.sources.mentions) {
        const auto alsoStyled = [&](const Mention& other) {
            return other.place == mention.place && other.subject.message() && other.subject != message;
        };
        if (mention.subject == message &&
            std::none_of(now.sources.mentions.begin(), now.sources.mentions.end(), alsoStyled))
            patch.replace(now.partAt({mention.place.statement, 0}).whole, target.substr(0, target.find(" @")));
    }
    draft.apply(patch);
    Change change = draft.finish();
    if (const EventId receive = diagram.messages[message].receive; change && receive)
        if (const EventId left = findNamed(change.document->diagram.events, diagram.events[receive].name);
            isStray(*change.document, left))
            change = remove(*change.document, {left});
    change.subject = message;
    return change;
}

Change moveLoss(const Document& document, MessageId message, double time) {
    if (simulatedMessage(document.diagram, message)) return setArrival(document, message, time);
    Patch patch(document);
    patch.setTime(document.sources.messages[message],
                  std::max(time, document.diagram.events[document.diagram.messages[message].send].time));
    return commit(patch, message);
}

Change addMark(const Document& document, const Mark& mark) {
    const Diagram& diagram = document.diagram;
    const Position position = positionOf(diagram, mark.process, mark.moment);
    const bool down = isDown(diagram, mark.process, position);
    const std::string& name = diagram.processes[mark.process].name;
    if (mark.kind == Mark::Kind::Recover && !down) return refuse(say("%1 has not crashed here", name));
    if (mark.kind == Mark::Kind::Crash && down) return refuse(say("%1 has crashed here already", name));

    const auto line = [&](Mark::Kind kind, const Moment& moment) {
        return spell(markWords, kind) + ' ' + name + ' ' + spellMoment(diagram, moment);
    };
    Patch patch(document);
    if (!drawable(document, mark.process)) {
        patch.addStatement(Keyword::Byzantine, line(mark.kind, timedMoment(diagram, mark.moment)));
        return commit(patch, {Subject::Kind::Mark, static_cast<int>(diagram.marks.size())});
    }
    patch.addStatement(Keyword::Byzantine, line(mark.kind, mark.moment));
    // A process with events to come must be up again by then.
    if (const EventId next = diagram.eventAt(mark.process, position.gap + 1); next && mark.kind == Mark::Kind::Crash)
        patch.addStatement(Keyword::Byzantine, line(Mark::Kind::Recover, Moment::before(next)));
    Change change = commit(patch);
    if (!change) return change;
    const Diagram& result = change.document->diagram;
    for (int index = 0; const Mark& made : result.marks) {
        if (made.kind == mark.kind && made.process == mark.process &&
            positionOf(result, made.process, made.moment) == position)
            change.subject = {Subject::Kind::Mark, index};
        ++index;
    }
    return change;
}

Change moveMark(const Document& document, int mark, const Moment& moment) {
    Patch patch(document);
    const bool drawn = drawable(document, document.diagram.marks[mark].process);
    setMoment(patch, document, document.sources.marks[mark], drawn ? moment : timedMoment(document.diagram, moment));
    return commit(patch, {Subject::Kind::Mark, mark});
}

} // namespace lightcone
