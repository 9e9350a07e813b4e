#include "core/text/writer.h"

#include "core/model/wording.h"
#include "core/text/resolved_text.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

std::string openingLines(const Diagram& diagram) {
    std::string text = "spacetime " + toWord(formatVersion) + '\n';
    if (!diagram.title.empty()) text += "title " + spellLabel(diagram.title) + '\n';
    std::vector<std::string> view;
    const Entries usual = entriesOf(View(), Look());
    for (const auto& entry : entriesOf(diagram.view, diagram.look))
        if (std::ranges::count(usual, entry) == 0) view.push_back(entry.first + '=' + entry.second);
    if (!diagram.valuesShown) view.emplace_back("values=hidden");
    return view.empty() ? text : text + "view {" + join(view, ", ") + "}\n";
}

void appendProcess(std::string& text, const Diagram& diagram, const Process& process) {
    const std::string attributes = spellAttributes(process.label, "", process.variables);
    text += '\n';
    if (!attributes.empty() || process.events.empty()) text += process.name + attributes + ":\n";
    for (const EventId e : process.events) {
        const Event& event = diagram.events[e];
        text.append(process.name).append(": ").append(event.name);
        text += spellAttributes(event.label, event.timed ? spellTime(diagram, event.time) : "", event.assignments);
        text += '\n';
    }
}

} // namespace

std::string spellComputation(const Diagram& diagram) {
    std::string text = openingLines(diagram);
    for (const Process& process : diagram.processes) appendProcess(text, diagram, process);
    if (!diagram.messages.empty()) text += '\n';
    for (const Message& message : diagram.messages) text += spellMessage(diagram, message) + '\n';

    std::string drawn;
    for (const Act& act : diagram.simulation ? std::span<const Act>() : diagram.acts)
        drawn += (act.delivers ? "deliver " : "broadcast ") + diagram.broadcasts[act.message].name + ": " +
                 diagram.events[act.event].name + '\n';
    Entries history;
    if (!diagram.history.start.empty()) history.emplace_back("start", spellLabel(diagram.history.start));
    if (diagram.history.model) history.emplace_back("model", spell(modelWords, *diagram.history.model));
    if (!history.empty()) drawn += "history" + spellEntries(history) + '\n';
    for (const Operation& operation : diagram.operations) drawn += spellOperation(diagram, operation) + '\n';
    for (const Mark& mark : diagram.marks)
        drawn += spell(markWords, mark.kind) + ' ' + diagram.processes[mark.process].name + ' ' +
                 spellMoment(diagram, mark.moment) + '\n';
    for (const Note& note : diagram.notes)
        drawn += "note " + diagram.events[note.event].name + ' ' + spellLabel(note.text) + '\n';
    for (const Band& band : diagram.bands)
        drawn += "span " + diagram.events[band.first].name + ' ' + diagram.events[band.last].name +
                 spellAttributes(band.text, "", {}) + '\n';
    for (const Decoration& decoration : diagram.decorations) drawn += spellDecoration(diagram, decoration) + '\n';
    for (const auto& [subject, style] : diagram.styles)
        drawn += spellStyleHead(diagram, subject) + spellEntries(entriesOf(style)) + '\n';
    return drawn.empty() ? text : text + '\n' + drawn;
}

} // namespace lightcone
