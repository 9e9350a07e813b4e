#include "core/lab/search/automata.h"

#include <algorithm>

namespace lightcone {

/// A simulator in which one process gets its inputs by hand. Its time moves only when it waits for a timer.
class Automata::Probe : public Simulator {
public:
    Probe(Automata& owner, ProcessId process)
        : Simulator(owner.setting_, owner.playbook_.protocol, owner.playbook_.scenario, true), state(process.value),
          owner_(owner), process_(process) {
        // It stands for the send of each message that arrives.
        trace_.run.steps.emplace_back();
        trace_.events.emplace_back();
    }

    void feed(const Input& input) {
        Item item{now_, input.cause, 0, process_, input.index};
        if (input.cause == Cause::Timer) item.time = std::max(now_, host().timers.at(input.index).item.time);
        if (input.cause == Cause::Drawn) item.time = std::max(now_, diagram_.events[EventId(input.index)].time);
        trace_.messages.clear();
        acknowledgements_.clear();
        std::erase_if(agenda_, [](const Item& each) { return each.cause != Cause::Timer; });
        if (input.cause == Cause::Arrival) {
            const Letter& letter = owner_.letters_[input.index];
            trace_.events[0].lamport = letter.stamp;
            if (letter.acknowledges) acknowledgements_.emplace_back(letter.sender, letter.packet);
            else trace_.messages.push_back({0, -1, {letter.sender, process_}, Fate::Pending, letter.packet});
            item.index = letter.acknowledges ? -1 : 0;
        }
        given_ = trace_.messages.size();
        trace_.run.outputs.clear();
        trace_.run.adjustments.clear();
        disregarded_ = stamped_ = false;
        stampTime_ = 1e-3 * std::max(input.tick, 0);
        handle(item);
    }

    /// What the last input has sent.
    Transition effects() const {
        Transition transition{.stamps = stamped_};
        for (const Trace::Message& message : std::span(trace_.messages).subspan(given_))
            transition.messages.push_back(
                {message.channel.to,
                 owner_.numberOf(
                     {process_, message.packet, protocol_.readsLamport ? trace_.events[message.send].lamport : 0})});
        for (const Item& item : agenda_)
            if (item.cause == Cause::Arrival && item.index < 0)
                transition.acknowledgements.push_back(
                    {item.process, owner_.numberOf({process_, acknowledgements_[-item.index - 1].second, 0, true})});
        transition.calls = std::ranges::any_of(trace_.run.outputs, [](const Simulation::Output& said) {
            return said.kind == Simulation::Output::Kind::Call || said.kind == Simulation::Output::Kind::Enter;
        });
        transition.disregards = disregarded_;
        return transition;
    }

    /// Brings a copy of the state before the last input up to date. Returns what tells it from all others.
    std::uint64_t describe(Local& local) const {
        using Kind = Simulation::Output::Kind;
        const std::uint64_t past = Digest(local.parent, local.input.cause, local.input.index, local.input.tick).value();
        const std::int64_t lamport = protocol_.readsLamport ? host().lamport : 0;
        for (const Simulation::Output& said : trace_.run.outputs) {
            if (said.kind >= Kind::Accept) continue;
            local.said =
                Digest(local.said, said.kind, said.item, said.numbers, said.kind == Kind::Request ? lamport : 0)
                    .value();
            local.returns += said.kind == Kind::Return || said.kind == Kind::Enter ? 1 : 0;
        }
        if (!trace_.run.adjustments.empty() || local.input.cause == Cause::Drawn) local.said = past;
        local.down = trace_.run.down[process_];
        local.timers.clear();
        // Times count only towards `until`.
        const bool ends = scenario_.options.has("until");
        std::vector<double> dues;
        for (const auto& [tag, timer] : host().timers) {
            if (ends && timer.item.time > scenario_.options.number("until")) continue;
            local.timers.push_back(tag);
            if (ends) dues.push_back(timer.item.time);
        }
        const std::optional<Digest> own = host().agent->digest();
        return Digest(process_, own ? own->value() : past, local.said, local.down, trace_.run.byzantine[process_],
                      lamport, local.timers, dues, ends ? now_ : 0)
            .value();
    }

    int state;

private:
    const Host& host() const { return hosts_[process_]; }

    Automata& owner_;
    ProcessId process_;
    std::size_t given_ = 0;
};

Automata::Automata(const Playbook& playbook) : playbook_(playbook), setting_(playbook.setting) {
    setting_.marks.clear();
    for (const Mark::Kind kind : {Mark::Kind::Crash, Mark::Kind::Recover, Mark::Kind::Byzantine})
        if (!setting_.processes.empty()) setting_.marks.push_back({kind, ProcessId(0), Moment::at(0)});
    for (const ProcessId p : setting_.processes.ids()) {
        localNumbers_[Probe(*this, p).describe(locals_.emplace_back(Local{p}))] = p.value;
        probes_.add(nullptr);
    }
}

Automata::~Automata() = default;

const Automata::Transition& Automata::step(int state, Input input, int ticks, Budget& budget) {
    const auto known = [&]() -> const Transition& {
        const std::uint64_t key = Digest(state, input.cause, input.index, input.tick).value();
        const auto found = transitions_.find(key);
        return found != transitions_.end() ? found->second : transitions_[key] = learn(state, input, budget);
    };
    if (const Transition& plain = known(); !plain.stamps) return plain;
    input.tick = ticks;
    return known();
}

Automata::Transition Automata::learn(int state, const Input& input, Budget& budget) {
    Probe& probe = probeAt(state, budget);
    probe.feed(input);
    Transition transition = probe.effects();
    Local local = locals_[state];
    local.parent = state;
    local.input = input;
    const auto [entry, fresh] = localNumbers_.try_emplace(probe.describe(local), locals_.size());
    if (fresh) locals_.push_back(std::move(local));
    probe.state = transition.next = entry->second;
    budget.spend(4000 + 1000 * std::ssize(transition.messages));
    bytes_ += 130 + 8 * std::ssize(transition.messages) + (fresh ? 130 : 0);
    return transition;
}

/// An agent cannot be copied, so it gets to a state by living through its past again.
Automata::Probe& Automata::probeAt(int state, Budget& budget) {
    std::unique_ptr<Probe>& probe = probes_[locals_[state].process];
    std::vector<Input> inputs;
    int from = state;
    for (; locals_[from].parent >= 0 && (!probe || probe->state != from); from = locals_[from].parent)
        inputs.push_back(locals_[from].input);
    if (!probe || probe->state != from) {
        probe = std::make_unique<Probe>(*this, locals_[state].process);
        budget.spend(1500 * (setting_.processes.size() + std::ssize(playbook_.scenario.commands)) +
                     200 * std::int64_t{setting_.events.size()});
    }
    std::for_each(inputs.rbegin(), inputs.rend(), [&](const Input& input) { probe->feed(input); });
    budget.spend((1500 + 200 * std::int64_t{setting_.processes.size()}) * std::ssize(inputs));
    return *probe;
}

int Automata::numberOf(Letter letter) {
    const Packet& packet = letter.packet;
    const Digest digest(letter.sender, packet.type, packet.id, packet.numbers, packet.label, letter.stamp,
                        letter.acknowledges);
    const auto [entry, fresh] = letterNumbers_.try_emplace(digest.value(), letters_.size());
    if (!fresh) return entry->second;
    bytes_ += 200 + 8 * std::ssize(packet.numbers);
    letters_.push_back(std::move(letter));
    return entry->second;
}

} // namespace lightcone
