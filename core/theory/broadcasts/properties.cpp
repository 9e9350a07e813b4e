#include "core/theory/broadcasts/properties.h"

#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/theory/causality/relations.h"

namespace lightcone {

namespace {

/// Follows the deliveries of one process, and knows what must come before each message: all that its sender had
/// broadcast, or for causal order also delivered. What came before those has been asked for at their own deliveries.
class Precedence {
public:
    Precedence(const Diagram& diagram, bool causal)
        : diagram_(diagram), causal_(causal), delivered_(diagram.broadcasts.size()),
          settled_(diagram.processes.size()) {}

    /// One that must come first and has not, or none.
    BroadcastId missing(BroadcastId message) {
        const EventId event = diagram_.broadcasts[message].event;
        if (!event) return {};
        const std::span<const Act> acts = actsOf(diagram_, diagram_.processOf(event));
        std::size_t& settled = settled_[diagram_.processOf(event)];
        const auto isMet = [&](const Act& act) { return delivered_[act.message] || (act.delivers && !causal_); };
        while (settled < acts.size() && isMet(acts[settled])) ++settled;
        const Act& broadcast = *std::ranges::find_if(
            diagram_.actsAt(event), [&](const Act& act) { return !act.delivers && act.message == message; });
        return acts.data() + settled < &broadcast ? acts[settled].message : BroadcastId();
    }

    bool delivered(BroadcastId message) const { return delivered_[message]; }
    void deliver(BroadcastId message) { delivered_[message] = true; }

private:
    const Diagram& diagram_;
    bool causal_;
    Table<BroadcastId, bool> delivered_;
    Table<ProcessId, std::size_t> settled_; ///< so many of each sender's acts ask for nothing more
};

class BroadcastJudge {
public:
    BroadcastJudge(const Diagram& diagram, const VectorClocks& vectors, std::function<double(EventId)> rank)
        : diagram_(diagram), vectors_(vectors), rank_(std::move(rank)), correct_(correctProcesses(diagram)),
          lists_(diagram.processes.size()),
          places_(diagram.processes.size(), Table<BroadcastId, int>(diagram.broadcasts.size(), -1)) {}

    BroadcastVerdicts run() {
        for (const ProcessId p : diagram_.processes.ids()) followDeliveries(p);
        for (const BroadcastId m : diagram_.broadcasts.ids()) {
            checkReach(m);
            checkGaps(m);
        }
        for (const ProcessId p : lists_.ids())
            for (ProcessId q = p + 1; q.value < lists_.size() && lists_[p].size() > 1; q = q + 1) checkTotal(p, q);
        return std::move(verdicts_);
    }

private:
    const std::string& nameOf(ProcessId p) const { return diagram_.processes[p].name; }
    std::string nameOf(BroadcastId m) const {
        const std::string& name = diagram_.broadcasts[m].name;
        return !isName(name) || name.find_first_of("0123456789") == std::string::npos ? say("“%1”", name) : name;
    }
    EventId deliveryOf(ProcessId p, BroadcastId m) const {
        return places_[p][m] < 0 ? EventId() : lists_[p][places_[p][m]].event;
    }

    /// A fault counts over a doubt, and an earlier one over a later.
    template <class Words>
    void object(Property property, std::optional<bool> holds, std::vector<EventId> culprits, Words words) {
        PropertyVerdict& verdict = verdicts_[property];
        const bool total = property == Property::Total || property == Property::UniformTotal;
        if (verdict.holds == holds ? total || rank_(verdict.culprits.back()) <= rank_(culprits.back())
                                   : verdict.holds == false)
            return;
        verdict = {holds, words(), std::move(culprits)};
    }

    void followDeliveries(ProcessId p) {
        std::array orders{std::pair(Property::Fifo, Precedence(diagram_, false)),
                          std::pair(Property::Causal, Precedence(diagram_, true))};
        for (const Act& act : actsOf(diagram_, p)) {
            if (!act.delivers) continue;
            const BroadcastId m = act.message;
            const EventId source = diagram_.broadcasts[m].event;
            if (source != act.event && !(source && (happenedBefore(diagram_, vectors_, source, act.event) ||
                                                    diagram_.partnerOf(source) == act.event)))
                object(Property::NoCreation, false, {act.event}, [&] {
                    return say(source ? "%1 delivers %2, though nothing leads there from its broadcast."
                                      : "%1 delivers %2, which nobody broadcasts.",
                               nameOf(p), nameOf(m));
                });
            for (auto& [property, order] : orders) {
                if (const BroadcastId missing = order.missing(m))
                    object(property, false, {act.event}, [&] {
                        return say("%1 delivers %2 without having delivered %3.", nameOf(p), nameOf(m),
                                   nameOf(missing));
                    });
                order.deliver(m);
            }
            if (const EventId first = deliveryOf(p, m)) {
                object(Property::NoDuplication, false, {first, act.event},
                       [&] { return say("%1 delivers %2 twice.", nameOf(p), nameOf(m)); });
                continue;
            }
            places_[p][m] = static_cast<int>(lists_[p].size());
            lists_[p].push_back(act);
        }
    }

    /// Something is on its way to the process, and the message can be among what has come or is coming.
    bool mayStillDeliver(ProcessId p, BroadcastId m) {
        const auto [known, fresh] = incoming_.try_emplace(p);
        auto& [pending, messages] = known->second;
        for (const MessageId each : fresh ? diagram_.messages.ids() : IdRange<MessageId>()) {
            const Message& message = diagram_.messages[each];
            if (message.receiver == p && message.fate != Fate::Lost) messages.push_back(each);
            pending = pending || (message.receiver == p && message.fate == Fate::Pending);
        }
        const std::string& name = diagram_.broadcasts[m].name;
        const EventId source = diagram_.broadcasts[m].event;
        const auto mayCarry = [&](MessageId each) {
            const Message& message = diagram_.messages[each];
            const bool another =
                std::ranges::any_of(diagram_.actsAt(message.send), [](const Act& act) { return !act.delivers; });
            return message.send == source || message.label == name ||
                   (!another && happenedBefore(diagram_, vectors_, source, message.send));
        };
        return pending && (!source || diagram_.processOf(source) == p || std::ranges::any_of(messages, mayCarry));
    }

    void checkReach(BroadcastId m) {
        const EventId source = diagram_.broadcasts[m].event;
        const bool owed = source && correct_[diagram_.processOf(source)];
        EventId byCorrect;
        EventId byAny;
        for (const ProcessId p : lists_.ids()) {
            if (!byAny) byAny = deliveryOf(p, m);
            if (!byCorrect && correct_[p]) byCorrect = deliveryOf(p, m);
        }
        for (const ProcessId p : lists_.ids()) {
            if (!correct_[p] || deliveryOf(p, m)) continue;
            const std::optional<bool> holds = mayStillDeliver(p, m) ? std::nullopt : std::optional(false);
            const auto lack = [&](Property property, EventId cause, const char* pattern) {
                if (!cause) return;
                object(property, holds, {cause}, [&] {
                    return say(pattern, nameOf(diagram_.processOf(cause)), nameOf(m)) + ' ' +
                           say(holds ? "%1, which is correct, never delivers it."
                                     : "%1 has not delivered it, but a message is still on its way there.",
                               nameOf(p));
                });
            };
            if (owed && diagram_.processOf(source) == p) lack(Property::Validity, source, "%1 broadcasts %2.");
            if (owed) lack(Property::BestEffort, source, "%1 is correct and broadcasts %2.");
            lack(Property::Agreement, byCorrect, "%1 is correct and delivers %2.");
            lack(Property::UniformAgreement, byAny, "%1 delivers %2.");
        }
    }

    /// All who deliver a message have delivered the same before it if, each time, the one just before is the same.
    void checkGaps(BroadcastId m) {
        const auto justBefore = [&](ProcessId p) {
            return places_[p][m] > 0 ? lists_[p][places_[p][m] - 1].message : BroadcastId();
        };
        ProcessId first;
        for (const ProcessId p : lists_.ids()) {
            if (!deliveryOf(p, m)) continue;
            if (!first) first = p;
            if (justBefore(p) == justBefore(first)) continue;
            for (const auto& [ahead, behind] : {std::pair(p, first), {first, p}})
                if (const BroadcastId other = justBefore(ahead);
                    other && (places_[behind][other] < 0 || places_[behind][other] > places_[behind][m]))
                    object(Property::GapFreeTotal, false,
                           {deliveryOf(ahead, other), deliveryOf(ahead, m), deliveryOf(behind, m)},
                           [&, ahead = ahead, behind = behind] {
                               return say("%1 delivers %2 before %3, and %4 delivers %3 without it.", nameOf(ahead),
                                          nameOf(other), nameOf(m), nameOf(behind));
                           });
        }
    }

    void checkTotal(ProcessId p, ProcessId q) {
        const Act* last = nullptr;
        for (const Act& act : lists_[p]) {
            if (!deliveryOf(q, act.message)) continue;
            if (last && places_[q][act.message] < places_[q][last->message]) {
                const auto words = [&] {
                    return say("%1 delivers %2 before %3, and %4 the other way round.", nameOf(p),
                               nameOf(last->message), nameOf(act.message), nameOf(q));
                };
                const std::vector culprits{last->event, act.event, deliveryOf(q, act.message),
                                           deliveryOf(q, last->message)};
                for (const Property property : {Property::Total, Property::UniformTotal})
                    if (property == Property::UniformTotal || (correct_[p] && correct_[q]))
                        object(property, false, culprits, words);
                if (verdicts_[Property::GapFreeTotal].holds == true)
                    object(Property::GapFreeTotal, false, culprits, words);
                return;
            }
            last = &act;
        }
    }

    const Diagram& diagram_;
    const VectorClocks& vectors_;
    std::function<double(EventId)> rank_;
    Table<ProcessId, bool> correct_;
    Table<ProcessId, std::vector<Act>> lists_;         ///< first deliveries
    Table<ProcessId, Table<BroadcastId, int>> places_; ///< in those
    std::map<ProcessId, std::pair<bool, std::vector<MessageId>>>
        incoming_; ///< whether any is pending, and all not lost
    BroadcastVerdicts verdicts_;
};

/// False at a dead end, which every other order would meet too.
bool complete(const Precedence& order, std::vector<BroadcastId> lacking, std::vector<BroadcastId>& chosen,
              std::vector<std::vector<BroadcastId>>& orders) {
    if (lacking.empty()) orders.push_back(chosen);
    Precedence asked = order;
    for (std::size_t index = 0; index < lacking.size() && std::ssize(orders) < limits::alternatives; ++index) {
        if (asked.missing(lacking[index])) continue;
        Precedence next = asked;
        next.deliver(chosen.emplace_back(lacking[index]));
        std::vector<BroadcastId> rest = lacking;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
        if (!complete(next, std::move(rest), chosen, orders)) return false;
        chosen.pop_back();
    }
    return !orders.empty();
}

} // namespace

Table<ProcessId, bool> correctProcesses(const Diagram& diagram) {
    Table<ProcessId, bool> correct(diagram.processes.size(), true);
    for (const Mark& mark : diagram.marks)
        if (mark.kind != Mark::Kind::Recover) correct[mark.process] = false;
    return correct;
}

std::span<const Act> actsOf(const Diagram& diagram, ProcessId process) {
    const IdRange<EventId> events = diagram.processes[process].events;
    return {std::ranges::lower_bound(diagram.acts, events.first, {}, &Act::event),
            std::ranges::lower_bound(diagram.acts, events.last, {}, &Act::event)};
}

BroadcastVerdicts judgeBroadcasts(const Diagram& diagram, const VectorClocks& vectors,
                                  std::function<double(EventId)> rank) {
    if (!rank) rank = [&](EventId e) { return diagram.events[e].time; };
    return BroadcastJudge(diagram, vectors, std::move(rank)).run();
}

std::optional<std::vector<std::vector<BroadcastId>>> deliveryOrdersOf(const Diagram& diagram, ProcessId process,
                                                                      bool causal) {
    std::vector<std::vector<BroadcastId>> orders;
    Precedence order(diagram, causal);
    for (const Act& act : actsOf(diagram, process)) {
        if (!act.delivers) continue;
        if (order.missing(act.message)) return orders;
        order.deliver(act.message);
    }
    std::vector<BroadcastId> lacking;
    for (const BroadcastId m : diagram.broadcasts.ids())
        if (diagram.broadcasts[m].event && !order.delivered(m)) lacking.push_back(m);
    if (std::ssize(lacking) > limits::alternatives / 5) return std::nullopt;
    std::ranges::stable_sort(lacking, {}, [&](BroadcastId m) { return diagram.broadcasts[m].name; });
    std::vector<BroadcastId> chosen;
    complete(order, std::move(lacking), chosen, orders);
    return orders;
}

} // namespace lightcone
