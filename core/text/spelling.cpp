#include "core/text/spelling.h"

#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/syntax.h"

namespace lightcone {

std::string spellValues(const Values& values) {
    return join(wordsFor(values,
                         [](const NamedValue& entry) {
                             const std::string text = valueText(entry.value);
                             const bool bare = std::holds_alternative<Decimal>(entry.value) ||
                                               (isName(text) && canonicalName(text) == text && !Decimal::parse(text));
                             return entry.name + '=' + (bare ? text : spellLabel(text));
                         }),
                ", ");
}

std::string spellTime(const Diagram& diagram, double time) {
    return '@' + formatTime(time, diagram.timesAreReadings);
}

std::string spellMoment(const Diagram& diagram, const Moment& moment) {
    if (moment.kind == Moment::Kind::At) return spellTime(diagram, moment.time);
    return (moment.kind == Moment::Kind::After ? "after " : "before ") + diagram.events[moment.event].name;
}

std::string spellAttributes(std::string_view label, const std::string& time, const Values& values) {
    std::string words = label.empty() ? "" : ' ' + spellLabel(label);
    if (!time.empty()) words += (words.empty() ? "" : " ") + time;
    return values.empty() ? words : words + " {" + spellValues(values) + '}';
}

std::string spellTarget(const Diagram& diagram, const Message& message) {
    if (message.fate == Fate::Received) return diagram.events[message.receive].name;
    const std::string& receiver = diagram.processes[message.receiver].name;
    if (message.fate == Fate::Pending) return receiver + " pending";
    return receiver + " lost" + (message.lostAt ? ' ' + spellTime(diagram, *message.lostAt) : "");
}

Entries entriesOf(const Style& style) {
    Entries entries;
    if (style.colour) entries.emplace_back("color", spellLabel('#' + hexOf(*style.colour)));
    if (style.dash) entries.emplace_back("line", spell(dashWords, *style.dash));
    if (style.shape) entries.emplace_back("shape", spell(shapeWords, *style.shape));
    if (style.side) entries.emplace_back("label", spell(sideWords, *style.side));
    for (const auto& [key, number] :
         {std::pair("at", style.at), {"dx", style.dx}, {"dy", style.dy}, {"bend", style.bend}, {"width", style.width}})
        if (number) entries.emplace_back(key, formatTime(*number));
    return entries;
}

Entries entriesOf(const View& view, const Look& look) {
    return {{"clocks", spell(stampsWords, view.stamps)}, {"orientation", spell(orientationWords, view.orientation)},
            {"names", spell(showingWords, look.names)},  {"axis", spell(axisWords, look.axis)},
            {"ticks", spell(tickWords, look.tickLines)}, {"spacing", formatTime(look.spacing)},
            {"stretch", formatTime(look.stretch)},       {"typeface", spell(faceWords, look.face)},
            {"ink", spell(blackWords, look.black)},      {"heartbeats", spell(showingWords, look.heartbeats)}};
}

std::string spellStyleHead(const Diagram& diagram, Subject subject) {
    if (const ProcessId p = subject.process()) return "style process " + diagram.processes[p].name;
    if (const EventId e = subject.event()) return "style " + diagram.events[e].name;
    Message message = diagram.messages[subject.message()];
    message.lostAt.reset();
    return "style " + diagram.events[message.send].name + " -> " + spellTarget(diagram, message);
}

std::string spellEntries(const Entries& entries) {
    const Strings words = wordsFor(entries, [](const auto& entry) { return entry.first + '=' + entry.second; });
    return words.empty() ? "" : " {" + join(words, ", ") + '}';
}

std::string spellDecoration(const Diagram& diagram, const Decoration& decoration) {
    using Kind = Decoration::Kind;
    std::string line(wordOf(keywordOf(decoration.kind)));
    std::string processes;
    for (const ProcessId p : decoration.processes) processes += ' ' + diagram.processes[p].name;
    if (decoration.kind != Kind::Partition) line += processes;
    if (decoration.event) line += ' ' + diagram.events[decoration.event].name;
    if (decoration.target) line += " -> " + diagram.events[decoration.target].name;
    for (const std::optional<double> time : {decoration.from, decoration.until})
        if (time) line += ' ' + spellTime(diagram, *time);
    if (!decoration.text.empty() || decoration.kind == Kind::Text) line += ' ' + spellLabel(decoration.text);
    return decoration.kind == Kind::Partition ? line + ':' + processes : line;
}

std::string spellMessage(const Diagram& diagram, const Message& message) {
    return (message.rendezvous ? "rendezvous " : "") + diagram.events[message.send].name + " -> " +
           spellTarget(diagram, message) + spellAttributes(message.label, "", message.amounts);
}

std::vector<std::string_view> verdictWords() {
    std::vector<std::string_view> words(modelWords.begin(), modelWords.end());
    for (const std::string_view word : propertyWords)
        if (word != "causal") words.push_back(word);
    words.emplace_back("synchronous");
    return words;
}

std::string spellOperation(const Diagram& diagram, const Operation& operation) {
    std::string line =
        "op " + (operation.call ? diagram.events[operation.call].name : diagram.processes[operation.process].name);
    if (operation.call) line += ' ' + diagram.events[operation.answer].name;
    for (const double time : {operation.from, operation.until})
        if (operation.timed && !operation.call && time != Operation::never) line += ' ' + spellTime(diagram, time);
    return line + ' ' + spellLabel(operation.text);
}

std::string spellCut(const Diagram& diagram, const std::string& name, const Frontier& frontier) {
    std::string line = "cut " + name + ':';
    for (const ProcessId p : diagram.processes.ids())
        if (const EventId last = diagram.eventAt(p, frontier[p])) line += ' ' + diagram.events[last].name;
    return line;
}

} // namespace lightcone
