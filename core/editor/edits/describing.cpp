#include "core/editor/edits/describing.h"

#include "core/editor/edits/decorating.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/scanner.h"
#include "core/text/spelling.h"

#include <algorithm>

namespace lightcone {
namespace {

using Kind = Subject::Kind;

/// Throws SyntaxError.
Values typedValues(std::string_view typed) {
    typed = trimmed(typed);
    const std::string text = typed.starts_with('{') ? std::string(typed) : '{' + std::string(typed) + '}';
    Scanner in(text, {0, static_cast<int>(text.size())});
    std::vector<Entry> entries;
    in.values(&entries);
    if (!in.atEnd()) in.expected(say("the end of the values"));
    Values values;
    for (const auto& [key, value] : entries) setValue(values, canonicalName(key.in(text)), valueOf(value.in(text)));
    return values;
}

bool nameIsTaken(const Diagram& diagram, Subject subject, const std::string& name) {
    if (subject.process()) return static_cast<bool>(findNamed(diagram.processes, name));
    if (subject.event()) return static_cast<bool>(findNamed(diagram.events, name));
    return subject.cut() ? static_cast<bool>(findNamed(diagram.cuts, name))
                         : static_cast<bool>(findNamed(diagram.snapshots, name));
}

void setTitle(Patch& patch, const Document& document, const std::string& title) {
    const Place place = document.lastStatement(Keyword::Title);
    if (place.statement < 0) return patch.addStatement(Keyword::Title, "title " + spellLabel(title));
    const Part& head = document.partAt(place);
    patch.replace(head.label ? head.label : head.other, spellLabel(title));
}

/// A message that shares its line with other targets gets a line of its own.
void splitOff(Patch& patch, const Document& document, MessageId id, const std::string& label, const Values& amounts) {
    const Place place = document.sources.messages[id];
    const std::string target(document.partAt(place).whole.in(document.text));
    patch.removeItem(place);
    patch.addStatementAfter(place.statement, document.diagram.events[document.diagram.messages[id].send].name + " -> " +
                                                 target + spellAttributes(label, "", amounts));
}

/// The first declaration takes the label and values, and later ones give theirs up.
void describeParts(Patch& patch, const std::vector<Place>& places, const std::optional<std::string>& label,
                   const std::optional<Values>& values) {
    for (const Place& place : places) {
        const bool first = &place == places.data();
        if (label) patch.setLabel(place, first ? *label : "");
        if (values) patch.setValues(place, first ? *values : Values());
    }
}

Details heldDetails(const Document& document, Subject subject) {
    if (subject.kind != Kind::Title && !isWritten(document, subject)) return {};
    const Diagram& diagram = document.diagram;
    switch (subject.kind) {
    case Kind::Title: return {.label = diagram.title};
    case Kind::Process: {
        const Process& process = diagram.processes[subject.process()];
        return {process.name, process.label, spellValues(process.variables)};
    }
    case Kind::Event: {
        const Event& event = diagram.events[subject.event()];
        return {event.name, event.label, spellValues(event.assignments)};
    }
    case Kind::Operation: return {.label = diagram.operations[subject.operation()].text};
    case Kind::Message:
        if (document.statementAt(placeOf(document, subject)).keyword == Keyword::Deliver) return {};
        return {std::nullopt, diagram.messages[subject.message()].label,
                spellValues(diagram.messages[subject.message()].amounts)};
    case Kind::Note: return {.label = diagram.notes[subject.index].text};
    case Kind::Band: return {.label = diagram.bands[subject.index].text};
    case Kind::Decoration: return {.label = diagram.decorations[subject.index].text};
    case Kind::Cut: return {diagram.cuts[subject.cut()].name};
    case Kind::Snapshot: return {diagram.snapshots[subject.snapshot()].name};
    default: return {};
    }
}

} // namespace

Details detailsOf(const Document& document, Subject subject) {
    Details details = heldDetails(document, subject);
    if (details.label) details.label = asTyped(*details.label);
    return details;
}

Change describe(const Document& document, Subject subject, const Details& details) {
    const Details old = detailsOf(document, subject);
    Patch patch(document);
    if (details.name && old.name && details.name != old.name) {
        const std::string name = canonicalName(trimmed(*details.name));
        if (!isName(name))
            return refuse(say("a name is one word of letters, digits and _ ' ^ . -; other text goes in the label"));
        if (name != *old.name && nameIsTaken(document.diagram, subject, name))
            return refuse(say("the name '%1' is taken", name));
        for (const Mention& mention : document.sources.mentions)
            if (mention.subject == subject) patch.replace(mention.span, name);
    }

    std::optional<std::string> label;
    if (details.label && old.label && details.label != old.label) label = typedLabel(*details.label);
    std::optional<Values> values;
    try {
        if (details.values && old.values && details.values != old.values) values = typedValues(*details.values);
    } catch (const SyntaxError& error) {
        return refuse(error.message);
    }
    if (!label && !values) return commit(patch, subject);

    const Place place = placeOf(document, subject);
    if (subject.kind == Kind::Title) {
        setTitle(patch, document, label.value_or(""));
    } else if (subject.kind == Kind::Decoration) {
        Decoration changed = document.diagram.decorations[subject.index];
        changed.text = label.value_or("");
        return replaceDecoration(document, subject.index, changed);
    } else if (subject.kind == Kind::Note && label == "") {
        patch.removeStatement(place.statement);
        subject = {};
    } else if (const MessageId m = subject.message(); m && document.statementAt(place).itemCount > 1) {
        const Message& message = document.diagram.messages[m];
        splitOff(patch, document, m, label.value_or(message.label), values.value_or(message.amounts));
        subject = m + (document.statementAt(place).itemCount - 1 - place.item);
    } else if (subject.operation()) {
        patch.replace(document.partAt(place).label, spellLabel(label.value_or("")));
    } else if (subject.process() && document.statementAt(place).keyword == Keyword::Operation) {
        const Process& process = document.diagram.processes[subject.process()];
        patch.addStatementBefore(place.statement,
                                 canonicalName(trimmed(details.name.value_or(process.name))) +
                                     spellAttributes(label.value_or(""), "", values.value_or(Values())) + ':');
    } else if (subject.process()) {
        describeParts(patch, document.sources.processes[subject.process()], label, values);
    } else {
        describeParts(patch, {subject.event() ? place : Place{place.statement}}, label, values);
    }
    return commit(patch, subject);
}

Change addNote(const Document& document, EventId event, const std::string& text) {
    Patch patch(document);
    patch.addStatement(Keyword::Note, "note " + document.diagram.events[event].name + ' ' + spellLabel(text));
    return commit(patch, {Kind::Note, static_cast<int>(document.diagram.notes.size())});
}

Change addBand(const Document& document, EventId first, EventId last, const std::string& text) {
    const auto& events = document.diagram.events;
    Patch patch(document);
    patch.addStatement(Keyword::Band,
                       "span " + events[first].name + ' ' + events[last].name + spellAttributes(text, "", {}));
    return commit(patch, {Kind::Band, static_cast<int>(document.diagram.bands.size())});
}

} // namespace lightcone
