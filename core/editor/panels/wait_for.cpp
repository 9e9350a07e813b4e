#include "core/editor/panels/wait_for.h"

#include "core/model/wording.h"
#include "core/picture/drawing/ring_figure.h"

namespace lightcone {

Control waitForPicture(const Diagram& diagram, const Table<ProcessId, Values>& variables) {
    Control picture{.kind = Control::Kind::Figure,
                    .id = "waitFor",
                    .name = say("Wait-for graph"),
                    .tip = say("Who waits for whom"),
                    .shown = false,
                    .look = {.height = 130}};
    for (const Predicate& predicate : diagram.predicates)
        for (const Term& term : predicate.terms) {
            if (term.kind != Term::Kind::Cycle || variables.empty() || variables.size() > Ring::mostProcesses) continue;
            picture.board.draw = [figure = buildRingFigure(diagram, waitForGraph(diagram, variables, term.name),
                                                           typeface())](Point, double) { return figure; };
            return ui::shownIf(true, std::move(picture));
        }
    return picture;
}

} // namespace lightcone
