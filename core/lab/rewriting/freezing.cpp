#include "core/lab/rewriting/freezing.h"

#include "core/lab/rewriting/shorthand.h"
#include "core/model/fresh_names.h"
#include "core/model/names.h"
#include "core/model/simulation.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

void writeEvents(Patch& patch, const Document& document) {
    const Diagram& diagram = document.diagram;
    const int declarations =
        std::max({document.lastStatement(Keyword::Process), document.lastStatement(Keyword::Processes),
                  document.lastStatement(Keyword::Protocol)})
            .statement;
    for (const ProcessId p : diagram.processes.ids()) {
        const Process& process = diagram.processes[p];
        if (!isWritten(document, p) && process.events.empty())
            patch.addStatementAfter(declarations, process.name + ':');
        // What is made among drawn events goes into their lines.
        Place next;
        for (const EventId e : process.events)
            if (next.statement < 0) next = document.sources.events[e];
        for (const EventId e : process.events) {
            const Event& event = diagram.events[e];
            const Place place = document.sources.events[e];
            const std::string words =
                event.name + spellAttributes(event.label, spellTime(diagram, event.time), event.assignments);
            if (place.statement >= 0) {
                if (event.timed) patch.setTime(place, event.time);
                next = {place.statement, place.item + 1};
            } else if (next.statement >= 0) {
                patch.insertItem(next, words);
            } else {
                patch.addStatementAfter(declarations, process.name + ": " + words);
            }
        }
    }
}

void writeMessages(Patch& patch, const Document& document) {
    const Diagram& diagram = document.diagram;
    std::set<std::string> styled;
    std::set<Channel> used;
    for (const MessageId m : diagram.messages.ids()) {
        if (isWritten(document, m)) continue;
        const Message& message = diagram.messages[m];
        // Behind the scenario, which keeps them behind the drawn ones.
        patch.addStatement(Keyword::Override, spellMessage(diagram, message));
        if (diagram.channels && diagram.simulation->scenario.protocol == "monitor" &&
            used.insert(diagram.channelOf(m)).second)
            patch.addStatement(Keyword::Channels, "channels " + channelName(diagram, diagram.channelOf(m)));
        if (const Style style = styleOfType(*diagram.simulation, diagram.simulation->sendings[m].type);
            style != Style() && styled.insert(message.label).second)
            patch.addStatement(Keyword::Band, "style " + spellLabel(message.label) + spellEntries(entriesOf(style)));
    }
}

void writeWhatIsDrawnOn(Patch& patch, const Document& document) {
    const Diagram& diagram = document.diagram;
    for (int index = 0; const Mark& mark : diagram.marks)
        setMoment(patch, document, document.sources.marks[index++], mark.moment);
    for (int index = 0; const Band& band : diagram.bands)
        if (!isWritten(document, {Subject::Kind::Band, index++}))
            patch.addStatement(Keyword::Band,
                               "span " + diagram.events[band.first].name + ' ' + diagram.events[band.last].name);
    // A label need not be a name, nor the only one of its kind.
    FreshNames taken;
    Table<BroadcastId, std::string> names;
    for (const Broadcast& broadcast : diagram.broadcasts)
        names.add(isName(broadcast.name) && taken.take(broadcast.name) ? broadcast.name : "");
    for (std::string& name : names)
        if (name.empty()) name = taken.numbered("m");
    for (const Act& act : diagram.acts)
        patch.addStatement(Keyword::Override, (act.delivers ? "deliver " : "broadcast ") + names[act.message] + ": " +
                                                  diagram.events[act.event].name);
    for (const OperationId id : diagram.operations.ids())
        if (!isWritten(document, id))
            patch.addStatement(Keyword::Override, spellOperation(diagram, diagram.operations[id]));
    for (const CutId cut : diagram.cuts.ids())
        if (!isWritten(document, cut))
            patch.addStatement(Keyword::Cut, spellCut(diagram, diagram.cuts[cut].name, diagram.cuts[cut].frontier));
}

} // namespace

Change freeze(const Document& document) {
    if (!document.diagram.simulation) return refuse(say("this diagram is drawn already"));
    if (!document.sources.shorthands.empty()) return perform(document, freeze);
    Patch adding(document);
    writeEvents(adding, document);
    writeMessages(adding, document);
    writeWhatIsDrawnOn(adding, document);

    Document both(adding.result());
    both.syntax = parse(both.text, both.diagnostics);
    Patch removing(both);
    for (int index = 0; const Statement& statement : both.syntax.statements) {
        if (statement.keyword == Keyword::Protocol || statement.keyword == Keyword::Challenge ||
            (statement.keyword >= Keyword::Network && statement.keyword <= Keyword::Timer))
            removing.removeStatement(index);
        ++index;
    }
    return commit(removing);
}

} // namespace lightcone
