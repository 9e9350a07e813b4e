#include "core/editor/actions/actions.h"
#include "core/editor/forms/forms.h"
#include "core/editor/panels/panels.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/rewriting/freezing.h"
#include "core/picture/drawing/offset_plot.h"
#include "core/picture/drawing/ring_figure.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/teaching/explain/readouts.h"
#include "core/teaching/explain/skew.h"

namespace lightcone {
namespace {

class ProtocolPanel : public SessionPanel {
public:
    explicit ProtocolPanel(Session& session) : SessionPanel(session) {
        listeners_.on(session.player().moved, [this] { redrawn(); });
    }

private:
    bool ready() const {
        return diagram().simulation && session().story() && session().viewing().overlay == Overlay::Protocol;
    }

    Protocol::Family family() const { return protocolNamed(diagram().simulation->scenario.protocol)->family; }

    Control picture() const {
        const auto draw = [this](Point, double) {
            if (!ready()) return Figure();
            if (family() == Protocol::Family::Clocks) return buildOffsetPlot(diagram(), typeface(), {250, 165}, false);
            const Playback playback(diagram(), session().layout(), session().scene());
            return buildRingFigure(diagram(), electionAt(diagram(), playback, session().player().step()), typeface());
        };
        const auto pointed = [this](std::optional<Point>, Subject subject) {
            session().light(subject ? std::vector{subject} : std::vector<Subject>());
            return static_cast<bool>(subject);
        };
        return {.kind = Control::Kind::Figure,
                .id = "protocolPicture",
                .name = say("The group, or the plot of the clocks"),
                .shown = ready() &&
                         (family() == Protocol::Family::Clocks || (family() == Protocol::Family::Election &&
                                                                   diagram().processes.size() <= Ring::mostProcesses)),
                .look = {.height = 225},
                .board = {.draw = draw, .pointed = pointed}};
    }

    Control describe() override {
        Rows rows;
        if (ready()) {
            const int told = session().player().step();
            const bool finished = session().player().atEnd();
            if (!finished) addStates(rows, diagram(), told);
            addWorking(rows, diagram(), told);
            if (finished) addOutcome(rows, diagram());
            if (finished) addStates(rows, diagram(), told);
        }
        return ui::column({picture(), ui::sheet(say("The checks and each process's state"), std::move(rows)),
                           ui::controls({{ui::button("protocolOptionsButton", say("Options…"),
                                                     [this] { session().shell().show(optionsForm(session())); }),
                                          ui::button("otherTimingsButton", say("Try Other Timings"),
                                                     [this] { actions::tryOtherTimings(session()); }),
                                          ui::button("freezeButton", say("Freeze"),
                                                     [this] { session().apply(say("Freeze"), freeze); })}})});
    }
};

} // namespace

std::unique_ptr<Panel> protocolPanel(Session& session) {
    return std::make_unique<ProtocolPanel>(session);
}

} // namespace lightcone
