#include "core/editor/panels/network_desk.h"

#include "core/editor/edits/steering.h"
#include "core/lab/search/challenge.h"
#include "core/text/spelling.h"

namespace lightcone {
namespace {

constexpr std::size_t mostProspects = 14;
constexpr int mostProcesses = 12;

class Desk {
public:
    explicit Desk(Session& session)
        : session_(session), diagram_(session.diagram()),
          moment_(std::make_shared<const Standstill>(diagram_, session.player().step())) {}

    Control describe() const {
        const std::string now = formatTime(moment_->now, diagram_.timesAreReadings);
        if (session_.player().atEnd())
            return ui::line({ui::label("networkTime", say("The run ends at time %1.", now), {.stretch = 1}),
                             ui::button("networkRewind", say("Steer It from the Start"),
                                        [&player = session_.player()] { player.seek(0); })},
                            {.margins = {{14, 4, 9, 4}}});
        const std::vector<Prospect>& all = moment_->prospects;
        std::vector<Control> rows{ui::label("networkTime", all.empty() ? say("Time %1: nothing is left to happen.", now)
                                                                       : say("Time %1. What happens next?", now))};
        std::vector<Control> faults;
        const int count = std::min(diagram_.processes.size(), mostProcesses);
        for (ProcessId p(0); p.value < count; p = p + 1) {
            faults.push_back(faultButton(p));
            if (faults.size() == 3 || p.value + 1 == count)
                rows.push_back(ui::line(std::exchange(faults, {}), {.spacing = 2}));
        }
        for (std::size_t index = 0; index < std::min(all.size(), mostProspects); ++index)
            rows.push_back(rowFor(all[index], toWord(index + 1)));
        if (all.size() > mostProspects)
            rows.push_back(ui::label("networkMore", say("%1 more are due later.", all.size() - mostProspects)));
        rows.push_back(ui::stretch());
        return {.id = "networkDesk",
                .look = {.stretch = 1, .spacing = 3, .margins = {{14, 4, 9, 4}}, .scrolls = true},
                .children = std::move(rows)};
    }

private:
    using Steer = std::function<Change(const Document&, const Standstill&)>;

    /// If it `happens`, the player goes on to show it.
    Control button(const std::string& id, const std::string& text, const std::string& name, bool happens,
                   const Steer& steer) const {
        return ui::named(name,
                         ui::button(id, text,
                                    [&session = session_, origin = session_.sharedDocument(), moment = moment_, name,
                                     happens, steer] {
                                        if (session.sharedDocument() != origin) return;
                                        if (!session.apply(name, [&](const Document& d) { return steer(d, *moment); }))
                                            return;
                                        const Standstill after(session.diagram(), moment->told);
                                        // What reaches a crashed process, or a timer that does nothing, makes no step.
                                        const auto& steps = session.diagram().simulation->steps;
                                        const bool shows = happens && after.told < std::ssize(steps);
                                        session.player().seek(shows ? Standstill(session.diagram(), after.told + 1).told
                                                                    : after.told);
                                    }));
    }

    /// Under a challenge, a fault is offered only while some of its kind are left.
    Control rationed(int FaultCounts::*used, int Scenario::Challenge::*allowed, Control control) const {
        const std::optional<Scenario::Challenge>& challenge = diagram_.simulation->scenario.challenge;
        if (!challenge || faults_.*used < (*challenge).*allowed) return control;
        return ui::enabledIf(false, ui::tipped(say("The challenge allows no more of these."), std::move(control)));
    }

    /// Next is last in every row, so that it stays under the pointer.
    Control rowFor(const Prospect& prospect, const std::string& number) const {
        const std::string text = prospectText(diagram_, prospect);
        const bool message = prospect.kind == Prospect::Kind::Message;
        const auto choice = [&](const char* id, const char* word, const char* name, const char* tip, auto edit,
                                bool happens = false) {
            const Steer steer = [=](const Document& d, const Standstill& moment) { return edit(d, moment, prospect); };
            return ui::tipped(
                say(tip), ui::sized({.width = 52}, button(id + number, say(word), say(name, text), happens, steer)));
        };
        std::vector<Control> row{
            ui::label("prospect" + number, text + ' ' + spellTime(diagram_, prospect.due), {.stretch = 1})};
        if (message) {
            row.push_back(rationed(&FaultCounts::copies, &Scenario::Challenge::copies,
                                   choice("copy", "Copy", "Duplicate: %1", "It arrives twice.", duplicateMessage)));
            row.push_back(rationed(&FaultCounts::losses, &Scenario::Challenge::losses,
                                   choice("drop", "Drop", "Drop: %1", "It is lost.", dropMessage)));
        }
        if (prospect.kind <= Prospect::Kind::Timer)
            row.push_back(choice("hold", "Hold", "Hold Back: %1", "It waits until all else is over.", holdBack));
        row.push_back(ui::enabledIf(
            prospect.free, choice("next", "Next", "Take Next: %1",
                                  prospect.free ? "It happens before all else." : "It must wait for an earlier one.",
                                  takeNext, !(message && moment_->down[prospect.process]))));
        return ui::line(std::move(row), {.spacing = 2});
    }

    Control faultButton(ProcessId process) const {
        const std::string text =
            say(moment_->down[process] ? "Recover %1" : "Crash %1", shortened(diagram_.processes[process].name, 10));
        Control control = button(
            "fault" + toWord(process.value + 1), text, text, true,
            [process](const Document& d, const Standstill& moment) { return crashOrRecover(d, moment, process); });
        return moment_->down[process]
                   ? control
                   : rationed(&FaultCounts::crashes, &Scenario::Challenge::crashes, std::move(control));
    }

    Session& session_;
    const Diagram& diagram_;
    std::shared_ptr<const Standstill> moment_;
    const FaultCounts faults_ = faultsIn(diagram_);
};

} // namespace

Control networkDesk(Session& session) {
    return Desk(session).describe();
}

} // namespace lightcone
