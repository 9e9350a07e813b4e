#include "core/lab/search/timing.h"

#include <algorithm>

namespace lightcone {
namespace {

/// A simulator that takes from its agenda what the schedule says, and notes the times that this needs.
class Director : public Simulator {
public:
    /// The setting has a crash and a recovery of its own as its last two marks, for those of the schedule.
    Director(const Diagram& setting, const Playbook& playbook, double pace)
        : Simulator(setting, playbook.protocol, playbook.scenario), playbook_(playbook), paced_(pace > 0), gap_(pace) {
        std::erase_if(agenda_, [&](const Item& item) {
            return item.cause == Cause::Fault && item.index >= std::ssize(playbook.setting.marks);
        });
        if (const double delay = network_.settings({}, 0).delay; !paced_) gap_ = delay > 1e-6 ? delay / 2 : 0.5;
    }

    void take(const Move& move) {
        const std::optional<Item> found = itemFor(move);
        timing_.exact = timing_.exact && found;
        if (!found) return;
        Item item = *found;
        agenda_.erase(item);
        if (move.kind == Move::Kind::Lose) return note(choiceFor(item, Choice::Kind::Loss), true);
        if (move.kind == Move::Kind::Fixed) ++fixtures_;
        else item.time = timeFor(item, move);
        if (move.kind >= Move::Kind::Crash)
            note({move.kind == Move::Kind::Crash ? Choice::Kind::Crash : Choice::Kind::Recovery,
                  move.process,
                  {},
                  0,
                  item.time},
                 true);
        else if (move.kind != Move::Kind::Fixed) note(choiceFor(item), item.time != found->time);
        handle(last_.emplace(item));
        // No statement can move an acknowledgement.
        const auto acknowledges = [](const Item& each) { return each.cause == Cause::Arrival && each.index < 0; };
        for (auto next = std::ranges::find_if(agenda_, acknowledges); next != agenda_.end();
             next = std::ranges::find_if(agenda_, acknowledges))
            handle(last_.emplace(agenda_.extract(next).value()));
    }

    /// What is overdue must not come before the last move, nor a timer before the move that has stopped it.
    Timing finish() {
        timing_.end = now_;
        for (const Simulation::Timer& timer : trace_.run.timers)
            if (timer.ended && !timer.fired && timer.due <= *timer.ended)
                note({Choice::Kind::Timer, timer.process, {}, timer.number, tidied(*timer.ended + gap_)}, true);
        Table<ProcessId, double> free(hosts_.size(), tidied(now_ + gap_));
        for (Item item : agenda_) {
            if (!last_ || item.cause == Cause::Drawn) continue;
            const bool scripted = item.cause == Cause::Command || item.cause == Cause::Fault;
            const double due =
                std::exchange(item.time, std::max(item.time, scripted ? free[item.process] : tidied(now_ + gap_)));
            if (scripted) free[item.process] = tidied(item.time + (item.time == due ? 0 : gap_));
            if (item.time != due) note(choiceFor(item), true);
        }
        return std::move(timing_);
    }

private:
    std::optional<Item> itemFor(const Move& move) const {
        if (move.kind >= Move::Kind::Crash)
            return Item{now_, Cause::Fault, serial_, move.process,
                        static_cast<int>(playbook_.setting.marks.size()) + (move.kind == Move::Kind::Crash ? 0 : 1)};
        std::vector<Item> fitting;
        std::ranges::copy_if(agenda_, std::back_inserter(fitting), [&](const Item& item) { return fits(item, move); });
        std::ranges::sort(fitting, {}, &Item::serial);
        const int place = move.sender ? move.index : 0;
        return place < std::ssize(fitting) ? std::optional(fitting[place]) : std::nullopt;
    }

    bool fits(const Item& item, const Move& move) const {
        if (move.kind == Move::Kind::Fixed) {
            const Playbook::Fixture& next = playbook_.fixtures[fixtures_];
            return next.event ? item.cause == Cause::Drawn && item.index == next.event.value
                              : item.cause == Cause::Fault && item.index == next.mark;
        }
        if (item.process != move.process) return false;
        if (move.sender) return item.cause == Cause::Arrival && trace_.messages[item.index].channel.from == move.sender;
        if (move.kind == Move::Kind::Timer) return item.cause == Cause::Timer && item.index == move.index;
        return item.cause == (move.kind == Move::Kind::Fault ? Cause::Fault : Cause::Command) &&
               item.index == move.index;
    }

    double timeFor(const Item& item, const Move& move) const {
        const bool inOrder =
            !last_ || (move.later || move.kind >= Move::Kind::Crash ? last_->time < item.time : *last_ < item);
        double time = inOrder && (!paced_ || !last_) ? item.time : tidied(now_ + gap_);
        if (fixtures_ < std::ssize(playbook_.fixtures) && time >= playbook_.fixtures[fixtures_].time) {
            const double limit = playbook_.fixtures[fixtures_].time;
            time = tidied(last_ ? (now_ + limit) / 2 : limit - gap_);
        }
        return time;
    }

    Choice choiceFor(const Item& item, Choice::Kind ofMessage = Choice::Kind::Arrival) const {
        if (item.cause == Cause::Arrival) {
            const Trace::Message& message = trace_.messages[item.index];
            return {ofMessage, item.process, message.channel.from, message.sending.number,
                    std::max(0.0, tidied(item.time - message.sending.sent))};
        }
        if (item.cause == Cause::Timer)
            return {Choice::Kind::Timer,
                    item.process,
                    {},
                    trace_.run.timers[hosts_[item.process].timers.at(item.index).record].number,
                    item.time};
        return {item.cause == Cause::Fault ? Choice::Kind::Fault : Choice::Kind::Command,
                item.process,
                {},
                item.index,
                item.time};
    }

    void note(const Choice& choice, bool needed) {
        timing_.all.push_back(choice);
        if (needed) timing_.needed.push_back(choice);
    }

    const Playbook& playbook_;
    bool paced_;
    double gap_;
    int fixtures_ = 0;
    std::optional<Item> last_;
    Timing timing_;
};

} // namespace

Timing timeSchedule(const Playbook& playbook, const Schedule& schedule, double pace) {
    Diagram setting = playbook.setting;
    for (const Mark::Kind kind : {Mark::Kind::Crash, Mark::Kind::Recover})
        if (!setting.processes.empty()) setting.marks.push_back({kind, ProcessId(0), Moment::at(0)});
    Director director(setting, playbook, pace);
    for (const Move& move : schedule) director.take(move);
    return director.finish();
}

} // namespace lightcone
