#include "core/editor/actions/actions.h"
#include "core/editor/edits/styling.h"
#include "core/editor/forms/forms.h"
#include "core/editor/panels/network_desk.h"
#include "core/editor/panels/panels.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/rewriting/freezing.h"
#include "core/lab/search/challenge.h"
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

    Rows readout(bool steering) const {
        Rows rows;
        if (!ready()) return rows;
        const int told = session().player().step();
        const bool finished = session().player().atEnd();
        if (diagram().simulation->scenario.challenge) {
            rows.heading(say("Challenge"));
            rows.add(Sentence{challengeText(diagram())});
            if (finished) rows.add(challengeStanding(diagram()));
            else if (isWon(diagram())) rows.add(Sentence{say("If the rest now runs by itself, you win."), Tone::Good});
            else if (const std::string breach = breachOfRules(diagram()); !breach.empty())
                rows.add(Sentence{breach, Tone::Wrong});
        }
        if (!finished) addStates(rows, diagram(), told);
        if (!steering) addWorking(rows, diagram(), told);
        if (finished) addOutcome(rows, diagram());
        if (finished) addStates(rows, diagram(), told);
        return rows;
    }

    Control switches() {
        steering_ = session().viewing().steering;
        heartbeats_ = diagram().look.heartbeats;
        const auto showHeartbeats = [this] {
            session().apply(say("Show Heartbeats"), [word = spell(showingWords, heartbeats_)](const Document& d) {
                return setLook(d, "heartbeats", word);
            });
        };
        const bool beats = ready() && protocolNamed(diagram().simulation->scenario.protocol)->heartbeatTypes > 0;
        return ui::controls(
            {{ui::check("steerCheck", say("You are the network"), steering_,
                        [this] { actions::toggleSteering(session()); }),
              ui::stretch(),
              ui::shownIf(beats, ui::check("heartbeatsCheck", say("Heartbeats"), heartbeats_, showHeartbeats))}});
    }

    Control describe() override {
        const bool steering = ready() && session().viewing().steering;
        const auto form = [this](auto make) { return [this, make] { session().shell().show(make(session())); }; };
        Control figure = picture();
        figure.shown = figure.shown && !steering;
        return ui::column({std::move(figure), ui::sheet(say("The checks and each process's state"), readout(steering)),
                           steering ? networkDesk(session()) : ui::shownIf(false, ui::column({})), switches(),
                           ui::controls({{ui::button("protocolOptionsButton", say("Options…"), form(optionsForm)),
                                          ui::button("searchButton", say("Search…"), form(searchForm)),
                                          ui::button("otherTimingsButton", say("Other Timings"),
                                                     [this] { actions::tryOtherTimings(session()); }),
                                          ui::button("freezeButton", say("Freeze"),
                                                     [this] { session().apply(say("Freeze"), freeze); })}})});
    }

    // Copies for the two checks to change.
    bool steering_ = false;
    bool heartbeats_ = true;
};

} // namespace

std::unique_ptr<Panel> protocolPanel(Session& session) {
    return std::make_unique<ProtocolPanel>(session);
}

} // namespace lightcone
