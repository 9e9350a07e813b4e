#include "core/editor/actions/actions.h"
#include "core/editor/panels/panels.h"
#include "core/picture/drawing/effect_points.h"
#include "core/picture/drawing/picture.h"
#include "core/picture/slides/slide_plan.h"
#include "core/teaching/explain/verdict_rows.h"

namespace lightcone {
namespace {

class VerdictsPanel : public SessionPanel {
public:
    using SessionPanel::SessionPanel;

private:
    VerdictId shown() const { return shownVerdict(diagram(), analysis(), session().viewing().verdict); }

    void tryOwnOrder() {
        const std::vector<EffectPoint> points = effectPoints(diagram(), analysis(), session().layout(), {});
        session().look([&](Viewing& viewing) {
            viewing.verdict = verdictOf(Model::Linearizable);
            viewing.walk.reset();
            if (!std::exchange(viewing.points, {}).empty()) return;
            for (const auto& [operation, along] : points)
                viewing.points[operation] = session().layout().axis.time(along);
        });
    }

    Control describe() override {
        Rows rows;
        // A crown is looked for anew each time.
        if (session().viewing().overlay == Overlay::Verdicts) {
            if (const DocumentPtr& first = session().viewing().firstRun) {
                rows.heading(say("Two runs"));
                rows.add(describeViews(first->diagram, diagram(), compareViews(first->diagram, diagram())));
                rows.heading(say("The second run"));
            }
            addVerdicts(rows, diagram(), analysis(), shown());
        }
        Control sheet = ui::sheet(say("The verdicts and their reasons"), std::move(rows));
        sheet.act = [this](const Reply& reply) {
            session().look([&](Viewing& viewing) {
                viewing.verdict = VerdictId(reply.index());
                viewing.points.clear();
            });
        };
        const bool timed = analysis().history && (*analysis().history)[Model::Linearizable].judged;
        const auto compare = [this] {
            session().look([&](Viewing& v) { v.firstRun = v.firstRun ? nullptr : session().sharedDocument(); });
        };
        return ui::column(
            {std::move(sheet),
             ui::controls(
                 {{ui::button(
                       "walkVerdict", say("Step Through"),
                       [this] { actions::startWalk(session(), Story::Kind::Verdict); }, static_cast<bool>(shown())),
                   ui::shownIf(timed, ui::button("ownOrder",
                                                 session().viewing().points.empty() ? say("Try an Order")
                                                                                    : say("Show the Verdict"),
                                                 [this] { tryOwnOrder(); }))},
                  {ui::tipped(
                      say("Keeps this run in view while you change it or open another"),
                      ui::button("compareRuns",
                                 session().viewing().firstRun ? say("Stop Comparing") : say("Compare with This Run"),
                                 compare, session().viewing().firstRun || !isLongDiagram(diagram())))}})});
    }
};

} // namespace

Control firstRunPane(Session& session) {
    const auto draw = [&session](Point, double) {
        const DocumentPtr& first = session.viewing().firstRun;
        if (!first) return Figure();
        Picture picture = pictureOf(first, {.view = session.viewing().view, .plain = true});
        for (const ViewComparison::Entry& entry : compareViews(first->diagram, session.diagram()).processes)
            if (entry.first && entry.difference)
                if (const EventId event = first->diagram.eventAt(entry.first, *entry.difference))
                    picture.scene.ringed.push_back(event);
        return picture.figure();
    };
    return ui::column({ui::label("firstRunHeading", say("The first run. Each ring is a process's first difference.")),
                       {.kind = Control::Kind::Figure,
                        .id = "firstRun",
                        .name = say("The first run"),
                        .look = {.stretch = 1},
                        .board = {.draw = draw, .smallest = 0.5}}},
                      {.leastWidth = 300, .spacing = 2, .margins = {{10, 8, 4, 4}}});
}

std::unique_ptr<Panel> verdictsPanel(Session& session) {
    return std::make_unique<VerdictsPanel>(session);
}

} // namespace lightcone
