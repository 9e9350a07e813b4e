#include "core/editor/panels/network_desk.h"

#include "core/editor/edits/steering.h"
#include "core/model/simulation.h"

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
        std::vector<Control> rows;
        const std::vector<Prospect>& all = moment_->prospects;
        const std::string now = formatTime(moment_->now, diagram_.timesAreReadings);
        rows.push_back(ui::label("networkTime", all.empty() ? say("Time %1: nothing is left to happen.", now)
                                                            : say("Time %1. What happens next?", now)));
        if (all.empty() || session_.player().atEnd())
            rows.push_back(ui::line(
                {ui::button("networkRewind", say("Go to the Start"), [&player = session_.player()] { player.seek(0); }),
                 ui::stretch()}));
        for (std::size_t index = 0; index < std::min(all.size(), mostProspects); ++index)
            rows.push_back(rowFor(all[index], toWord(index + 1)));
        if (all.size() > mostProspects)
            rows.push_back(ui::label("networkMore", say("%1 more are due later.", all.size() - mostProspects)));
        std::vector<Control> faults;
        const int count = std::min(diagram_.processes.size(), mostProcesses);
        for (ProcessId p(0); p.value < count; p = p + 1) {
            faults.push_back(faultButton(p));
            if (faults.size() == 3 || p.value + 1 == count)
                rows.push_back(ui::line(std::exchange(faults, {}), {.spacing = 2}));
        }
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

    Control rowFor(const Prospect& prospect, const std::string& number) const {
        const std::string text = prospectText(diagram_, prospect);
        const bool message = prospect.kind == Prospect::Kind::Message;
        std::vector<Control> row{
            ui::tipped(say("It is due at %1.", formatTime(prospect.due, diagram_.timesAreReadings)),
                       ui::label("prospect" + number, text, {.stretch = 1}))};
        const auto add = [&](const char* id, const char* word, const char* name, bool happens, auto edit) {
            row.push_back(
                button(id + number, say(word), say(name, text), happens,
                       [=](const Document& d, const Standstill& moment) { return edit(d, moment, prospect); }));
            row.back().look.width = 58;
        };
        add("next", "Next", "Take Next: %1", !(message && moment_->down[prospect.process]), takeNext);
        row.back().enabled = prospect.free;
        row.back().tip = prospect.free ? say("It happens before all else.") : say("It must wait for an earlier one.");
        if (prospect.kind <= Prospect::Kind::Timer) {
            add("hold", "Hold", "Hold Back: %1", false, holdBack);
            row.back().tip = say("It waits until all else is over.");
        }
        if (message) {
            add("drop", "Drop", "Drop: %1", false, dropMessage);
            add("copy", "Copy", "Duplicate: %1", false, duplicateMessage);
            row.back().tip = say("It arrives twice.");
        }
        return ui::line(std::move(row), {.spacing = 2});
    }

    Control faultButton(ProcessId process) const {
        const std::string text =
            say(moment_->down[process] ? "Recover %1" : "Crash %1", shortened(diagram_.processes[process].name, 10));
        return button(
            "fault" + toWord(process.value + 1), text, text, true,
            [process](const Document& d, const Standstill& moment) { return crashOrRecover(d, moment, process); });
    }

    Session& session_;
    const Diagram& diagram_;
    std::shared_ptr<const Standstill> moment_;
};

} // namespace

Control networkDesk(Session& session) {
    return Desk(session).describe();
}

} // namespace lightcone
