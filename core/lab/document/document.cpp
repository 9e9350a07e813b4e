#include "core/lab/document/document.h"

#include "core/lab/document/checks.h"
#include "core/lab/document/read_simulation.h"
#include "core/model/limits.h"
#include "core/model/simulation.h"
#include "core/text/resolver.h"

#include <algorithm>

namespace lightcone {
namespace {

template <class Items, class Wanted> int indexWhere(const Items& items, Wanted wanted) {
    const auto found = std::find_if(items.begin(), items.end(), wanted);
    return found == items.end() ? -1 : static_cast<int>(found - items.begin());
}

/// What a whole statement stands for.
Subject subjectOf(const Document& document, int statement, int offset) {
    const SourceMap& sources = document.sources;
    const auto here = [&](Place place) { return place.statement == statement; };
    switch (document.syntax.statements[statement].keyword) {
    case Keyword::Title: return {Subject::Kind::Title, 0};
    case Keyword::Message: {
        const int target = indexWhere(
            sources.messages, [&](Place place) { return here(place) && document.partAt(place).whole.touches(offset); });
        return MessageId(target >= 0 ? target : indexWhere(sources.messages, here));
    }
    case Keyword::Crash:
    case Keyword::Recover:
    case Keyword::Byzantine: return {Subject::Kind::Mark, indexWhere(sources.marks, here)};
    case Keyword::Operation: {
        const int pointed = indexWhere(sources.operations, [&](Place place) {
            return here(place) && document.partAt(place).whole.touches(offset);
        });
        return OperationId(pointed >= 0 ? pointed : indexWhere(sources.operations, here));
    }
    case Keyword::Note: return {Subject::Kind::Note, indexWhere(sources.notes, here)};
    case Keyword::Band: return {Subject::Kind::Band, indexWhere(sources.bands, here)};
    default: break;
    }
    if (isDecoration(document.syntax.statements[statement].keyword))
        return {Subject::Kind::Decoration, indexWhere(sources.decorations, here)};
    const int first = indexWhere(sources.mentions, [&](const Mention& mention) { return here(mention.place); });
    return first >= 0 ? sources.mentions[first].subject : Subject();
}

} // namespace

Document resolveDocument(std::string text, Purpose purpose) {
    Document document(std::move(text));
    if (std::ssize(document.text) > limits::fileBytes) {
        document.diagnostics.push_back(
            {Severity::Error, {}, say("the text is over the limit of %1 MiB", limits::fileBytes >> 20)});
        return document;
    }
    document.syntax = parse(document.text, document.diagnostics);
    if (document.syntax.unfinished || !observationsWithinLimit(document)) return document;
    Resolver resolver(document, purpose);
    if (!readVersion(resolver) || !readDeclarations(resolver, declareMonitor)) return document;
    readComputation(resolver);
    readSettings(resolver);
    readSimulation(resolver, document);
    readOperations(resolver);
    readObservations(resolver);
    readPredicates(resolver);
    readAnnotations(resolver);
    readCues(resolver);
    checkFormulas(resolver);
    // A protocol that found a cycle among drawn events has reported it.
    if (document.ok() || !resolver.eventsMissing) orderEvents(document);
    else document.ordered = false;
    if (document.ordered) settleOperations(document);
    return document;
}

void completeDocument(Document& document) {
    if (document.ordered && withinLimits(document)) {
        checkOutages(document);
        checkPartitions(document);
        document.analysis = analyse(document.diagram);
        document.analysed = true;
        checkSnapshots(document);
    }
    std::stable_sort(document.diagnostics.begin(), document.diagnostics.end(),
                     [](const Diagnostic& a, const Diagnostic& b) { return a.span.begin < b.span.begin; });
}

Document readDocument(std::string text, Purpose purpose) {
    Document document = resolveDocument(std::move(text), purpose);
    completeDocument(document);
    return document;
}

Diagram settingOf(const Document& document) {
    Document setting(document.text);
    setting.syntax = document.syntax;
    Resolver resolver(setting, Purpose::Reporting);
    readDeclarations(resolver, declareMonitor);
    readComputation(resolver);
    readSettings(resolver);
    orderEvents(setting);
    setting.diagram.timesAreReadings = document.diagram.timesAreReadings;
    return std::move(setting.diagram);
}

Place placeOf(const Document& document, Subject subject) {
    using Kind = Subject::Kind;
    const SourceMap& sources = document.sources;
    const SnapshotId snapshot(subject.index);
    switch (subject.kind) {
    case Kind::None:
    case Kind::State: return {};
    case Kind::Title: return document.lastStatement(Keyword::Title);
    case Kind::Process: return sources.processes[subject.process()].front();
    case Kind::Event: return sources.events[subject.event()];
    case Kind::Message: return sources.messages[subject.message()];
    case Kind::Mark: return sources.marks[subject.index];
    case Kind::Note: return sources.notes[subject.index];
    case Kind::Band: return sources.bands[subject.index];
    case Kind::Decoration: return sources.decorations[subject.index];
    case Kind::Operation: return sources.operations[subject.operation()];
    case Kind::Cut: return sources.cuts[subject.cut()];
    case Kind::Snapshot: return sources.snapshots[snapshot].declaration;
    case Kind::Recording: {
        const int start = indexWhere(document.diagram.snapshots[snapshot].starts,
                                     [&](const auto& s) { return s.process.value == subject.part; });
        return start >= 0 ? sources.snapshots[snapshot].starts[start] : Place();
    }
    case Kind::Marker: {
        const Channel channel = document.analysis.snapshots[snapshot].run.markers[subject.part].channel;
        const int pin =
            indexWhere(document.diagram.snapshots[snapshot].pins, [&](const auto& p) { return p.channel == channel; });
        return pin >= 0 ? sources.snapshots[snapshot].pins[pin] : Place();
    }
    }
    return {};
}

bool isWritten(const Document& document, Subject subject) {
    return placeOf(document, subject).statement >= 0;
}

Span spanOf(const Document& document, Subject subject) {
    const Place place = placeOf(document, subject);
    if (const auto& run = document.diagram.simulation; place.statement < 0 && subject.event() && run)
        if (const int command = run->steps[run->stepOf[subject.event()]].command; command >= 0)
            return document.statementAt(document.sources.commands[command]).code;
    if (place.statement < 0) return {};
    const Statement& statement = document.statementAt(place);
    if (subject.process())
        return statement.keyword == Keyword::Operation ? statement.head.name : document.partAt(place).name;
    const bool amongOthers = subject.event() || subject.kind == Subject::Kind::Recording ||
                             ((subject.message() || subject.operation()) && statement.itemCount > 1);
    return amongOthers ? document.partAt(place).whole : statement.code;
}

Subject subjectAt(const Document& document, int offset) {
    const int index =
        indexWhere(document.syntax.statements, [&](const Statement& s) { return s.line.touches(offset); });
    if (index < 0) return {};
    const Keyword keyword = document.syntax.statements[index].keyword;
    if (keyword == Keyword::Process || keyword == Keyword::Processes) {
        for (const Mention& mention : document.sources.mentions)
            if (mention.place.statement == index && mention.place.item >= 0 &&
                document.partAt(mention.place).whole.touches(offset))
                return mention.subject;
    }
    const Subject subject = subjectOf(document, index, offset);
    return subject.index >= 0 ? subject : Subject();
}

} // namespace lightcone
