#pragma once

#include "core/model/diagram.h"
#include "core/text/syntax.h"

namespace lightcone {

inline constexpr int formatVersion = 1;

/// A statement, and perhaps one item of its list.
struct Place {
    int statement = -1;
    int item = -1; ///< counted within the statement; -1 for its head
    auto operator<=>(const Place&) const = default;
};

/// A word that declares something or refers to it.
struct Mention {
    Span span;
    Subject subject;
    Place place;
};

/// Where each thing in a diagram is written. What a protocol has made has a place of -1.
struct SourceMap {
    struct SnapshotPlaces {
        Place declaration;
        std::vector<Place> starts;
        std::vector<Place> pins;
    };
    Table<ProcessId, std::vector<Place>> processes; ///< every declaration
    Table<EventId, Place> events;
    Table<MessageId, Place> messages;
    Table<CutId, Place> cuts;
    Table<SnapshotId, SnapshotPlaces> snapshots;
    Table<PredicateId, Place> predicates;
    Table<OperationId, Place> operations;
    std::vector<Place> marks;
    std::vector<Place> notes;
    std::vector<Place> bands;
    std::vector<Place> decorations;
    std::vector<Place> commands;
    std::vector<Place> overrides;
    std::vector<Place> copies;
    std::vector<Place> alarms;
    std::vector<Mention> mentions;
    std::vector<int> shorthands; ///< the statements that a gesture must spell out first, in order
};

/// A text, the diagram that it describes, and where in it each part of that stands.
struct ResolvedText {
    std::string text;
    Syntax syntax;
    Diagram diagram;
    SourceMap sources;
    Diagnostics diagnostics; ///< in the order of the text

    bool ok() const { return firstError() == nullptr; }
    const Diagnostic* firstError() const;

    const Statement& statementAt(Place place) const { return syntax.statements[place.statement]; }
    const Part& partAt(Place place) const {
        return place.item < 0 ? statementAt(place).head : syntax.itemsOf(statementAt(place))[place.item];
    }
    /// Empty for a place of -1.
    Span nameAt(Place place) const { return place.statement < 0 ? Span() : partAt(place).name; }
    /// The last statement of a kind, or a place of -1.
    Place lastStatement(Keyword keyword) const;
};

/// Only gestures need the mentions, which are an eighth of a large document.
enum class Purpose { Editing, Reporting };

} // namespace lightcone
