#pragma once

#include "app/panels/figure_pane.h"
#include "app/panels/sheet.h"

// What the panels for cuts, snapshots and states show of predicates.

namespace lightcone::app {

/// A row for each predicate that has a value.
void addPredicateRows(Rows& rows, const Diagram& diagram, const std::function<std::optional<bool>(PredicateId)>& value);

/// The wait-for graph of a state. It hides itself unless a predicate asks for a cycle.
class WaitForPane : public FigurePane {
public:
    explicit WaitForPane(Session& session);
    void display(const Table<ProcessId, Values>& variables);

private:
    Session& shown_;
};

} // namespace lightcone::app
