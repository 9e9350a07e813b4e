#pragma once

#include "core/model/progress.h"
#include "core/model/wording.h"
#include "core/text/labels.h"
#include "core/text/name_table.h"
#include "core/text/resolved_text.h"
#include "core/text/scanner.h"

#include <unordered_map>

// From syntax to diagram. A statement that cannot be resolved is reported and left out.

namespace lightcone {

/// What the readers of all statements share: the names, the diagnostics and the meaning of single words.
class Resolver {
public:
    Resolver(ResolvedText& target, Purpose purpose)
        : document(target), diagram(target.diagram), sources(target.sources), editing(purpose == Purpose::Editing),
          stage_("Finding names", std::ssize(target.syntax.items)) {}

    ResolvedText& document;
    Diagram& diagram;
    SourceMap& sources;
    const bool editing;
    Names processes;
    Names events;
    Names snapshots;
    /// For each message line between processes, its first event in `impliedEvents`.
    std::unordered_map<int, int> betweenProcesses;
    /// The sends and receives that such lines add, in the order of the text.
    std::vector<EventId> impliedEvents;
    bool eventsMissing = false; ///< a protocol could not run, so no unknown event is worth an error

    /// Calls `read(place, statement)` for each statement of these kinds, in the order of the text.
    template <class Read> void forEach(std::initializer_list<Keyword> keywords, Read read) {
        for (int index = 0; const Statement& statement : document.syntax.statements) {
            for (const Keyword keyword : keywords)
                if (statement.keyword == keyword) read(Place{index}, statement);
            ++index;
        }
    }
    /// Calls `read(place, item)` for each item of a statement.
    template <class Read> void forItems(Place place, Read read) {
        for (int index = 0; const Part& item : document.syntax.itemsOf(document.statementAt(place))) {
            stage_.step();
            read(Place{place.statement, index++}, item);
        }
    }

    void error(Span span, std::string message) {
        document.diagnostics.push_back({Severity::Error, span, std::move(message)});
    }
    void warn(Span span, std::string message) {
        document.diagnostics.push_back({Severity::Warning, span, std::move(message)});
    }
    /// Notes that a statement of this kind is left out, so that checks which rely on it keep quiet.
    void drop(Keyword keyword) { document.syntax.broken.insert(keyword); }
    void mention(Span span, Subject subject, Place place) {
        if (editing) sources.mentions.push_back({span, subject, place});
    }

    std::string_view word(Span span) const { return span.in(document.text); }
    std::string name(Span span) const;
    /// In lower case, for keywords and settings.
    std::string option(Span span) const;
    std::string label(Span span) const { return span ? labelOf(word(span)) : std::string(); }
    Values values(Span span);
    std::optional<double> time(Span span);

    // Each of these reports a name that it does not know, and returns none.
    ProcessId process(Span span, Place place) { return ProcessId(refer(Subject::Kind::Process, span, place)); }
    EventId event(Span span, Place place) { return EventId(refer(Subject::Kind::Event, span, place)); }
    SnapshotId snapshot(Span span, Place place) { return SnapshotId(refer(Subject::Kind::Snapshot, span, place)); }
    std::optional<Moment> moment(ProcessId on, Place place);

    /// Otherwise reports it, with its bounds.
    std::optional<double> number(const Entry& entry, double least, double most, Severity severity = Severity::Error);
    /// The index of a word among `choices`. Otherwise reports it, lists them, and returns -1.
    int choice(Span span, std::span<const std::string_view> choices, Severity severity = Severity::Error);

private:
    int refer(Subject::Kind kind, Span span, Place place);
    std::string unknown(Subject::Kind kind, const std::string& name, const Names& names);

    Stage stage_;
    Names variables_;
    int variableCount_ = 0;
    int suggestionsLeft_ = 50;
};

/// False for a version that this program cannot read, which is then the only error.
bool readVersion(Resolver& in);
/// Processes and their events. `declareMore` may add processes behind the written ones. False if there are too many to
/// go on.
bool readDeclarations(Resolver& in, void (*declareMore)(Resolver&));
void readMessages(Resolver& in);
/// Channels, messages and fault marks.
void readComputation(Resolver& in);
/// Broadcasts and deliveries, with the messages that they imply.
void readBroadcasts(Resolver& in);
void readOperations(Resolver& in);
/// Once the events have their times: puts the operations in order, places them, and reports those that overlap.
void settleOperations(ResolvedText& document);
/// Cuts and snapshots.
void readObservations(Resolver& in);
void readPredicates(Resolver& in);
/// The `show` statements, which come last, as they name cuts, snapshots and predicates.
void readCues(Resolver& in);
/// The title, clocks, conventions and the view.
void readSettings(Resolver& in);
/// Groups and partitions, which a simulation needs to know of.
void readDivisions(Resolver& in);
/// The other decorations.
void readDecorations(Resolver& in);
/// Notes, spans and styles.
void readAnnotations(Resolver& in);
/// Warns of whatever in a formula is not understood.
void checkFormulas(Resolver& in);

} // namespace lightcone
