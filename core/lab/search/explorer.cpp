#include "core/lab/search/explorer.h"

#include "core/model/progress.h"

#include <algorithm>

namespace lightcone {

Explorer::Explorer(const Playbook& playbook, FaultBounds bounds, bool judgesEnds, Judge judge)
    : playbook_(playbook), bounds_(bounds), judgesEnds_(judgesEnds), judge_(std::move(judge)),
      size_(playbook.setting.processes.size()), automata_(playbook), counts_(size_ * size_) {
    const Network network(playbook.scenario);
    for (const ProcessId from : playbook.setting.processes.ids())
        for (const ProcessId to : playbook.setting.processes.ids())
            fifo_.push_back(network.settings({from, to}, 0).fifo);
}

Explorer::State Explorer::start(Budget& budget) {
    State state{.scripted = std::vector<int>(size_), .left = bounds_};
    for (const ProcessId p : playbook_.setting.processes.ids()) state.locals.push_back(p.value);
    path_.assign(playbook_.opening, {});
    for (Move& move : path_) apply(state, move, budget);
    return state;
}

const std::vector<int>& Explorer::placesOf(const State& state) {
    places_.clear();
    for (const Flight& flight : state.flights) places_.push_back(counts_[channelOf(flight)]++);
    for (const Flight& flight : state.flights) counts_[channelOf(flight)] = 0;
    return places_;
}

/// True if one of them can never matter. It is then the only move, as no other order of it can lead anywhere new.
bool Explorer::listArrivals(const State& state, Schedule& moves, Budget& budget) {
    for (auto place = placesOf(state).begin(); const Flight& flight : state.flights) {
        const Move move{Move::Kind::Arrive, flight.receiver, flight.sender, *place++};
        if (move.index > 0 && fifo_[channelOf(flight)]) continue;
        moves.push_back(move);
        const int local = state.locals[flight.receiver.value];
        if (const auto& step = automata_.step(local, {Simulator::Cause::Arrival, flight.letter}, state.ticks, budget);
            step.disregards && step.next == local) {
            moves = {move};
            return true;
        }
    }
    return false;
}

bool Explorer::listMoves(const State& state, Schedule& moves, Budget& budget) {
    moves.clear();
    if (listArrivals(state, moves, budget)) return false;
    const std::size_t arrivals = moves.size();
    const IdRange<ProcessId> processes = playbook_.setting.processes.ids();
    if (state.fixtures < std::ssize(playbook_.fixtures)) moves.emplace_back();
    for (const ProcessId p : processes)
        if (const int done = state.scripted[p.value]; done < std::ssize(playbook_.scripts[p]))
            moves.push_back(playbook_.scripts[p][done]);
    std::sort(moves.begin() + static_cast<std::ptrdiff_t>(arrivals), moves.end(),
              [](const Move& a, const Move& b) { return std::tie(a.kind, a.index) < std::tie(b.kind, b.index); });
    for (const ProcessId p : processes)
        for (const int tag : automata_[state.locals[p.value]].timers) moves.push_back({Move::Kind::Timer, p, {}, tag});
    const bool ends = moves.empty();
    for (std::size_t index = 0; index < arrivals && state.left.losses > 0; ++index)
        moves.push_back({Move::Kind::Lose, moves[index].process, moves[index].sender, moves[index].index});
    for (const ProcessId p : processes) {
        // Nothing may keep a drawn event from happening.
        if (!playbook_.setting.processes[p].events.empty()) continue;
        if (!automata_[state.locals[p.value]].down && state.left.crashes > 0) moves.push_back({Move::Kind::Crash, p});
        else if (std::ranges::count(state.crashed, p) > 0) moves.push_back({Move::Kind::Recover, p});
    }
    return ends;
}

void Explorer::react(State& state, ProcessId process, const Automata::Input& input, Move& move, Budget& budget) {
    const Automata::Transition& step = automata_.step(state.locals[process.value], input, state.ticks, budget);
    state.locals[process.value] = step.next;
    for (const auto& [to, letter] : step.messages) state.flights.push_back({process, to, letter});
    state.ticks += step.stamps ? 1 : 0;
    move.later = move.later || step.stamps || step.calls;
    if (step.calls) {
        std::uint64_t call = Digest(process, automata_[step.next].said).value();
        for (const int local : state.locals) call = Digest(call, automata_[local].returns).value();
        state.precedence += call;
    }
    for (const auto& [to, letter] : step.acknowledgements)
        react(state, to, {Simulator::Cause::Arrival, letter}, move, budget);
}

void Explorer::apply(State& state, Move& move, Budget& budget) {
    using Cause = Simulator::Cause;
    const auto fault = [&](ProcessId process, Mark::Kind kind) {
        std::erase(state.crashed, process);
        react(state, process, {Cause::Fault, static_cast<int>(kind)}, move, budget);
    };
    switch (move.kind) {
    case Move::Kind::Fixed:
        if (const Playbook::Fixture& next = playbook_.fixtures[state.fixtures++]; next.event)
            react(state, next.process, {Cause::Drawn, next.event.value}, move, budget);
        else fault(next.process, playbook_.setting.marks[next.mark].kind);
        break;
    case Move::Kind::Arrive:
    case Move::Kind::Lose: {
        int before = move.index;
        const auto flight = std::ranges::find_if(state.flights, [&](const Flight& each) {
            return each.sender == move.sender && each.receiver == move.process && before-- == 0;
        });
        const int letter = flight->letter;
        state.flights.erase(flight);
        if (move.kind == Move::Kind::Lose) --state.left.losses;
        else react(state, move.process, {Cause::Arrival, letter}, move, budget);
        break;
    }
    case Move::Kind::Command:
    case Move::Kind::Fault:
        ++state.scripted[move.process.value];
        if (move.kind == Move::Kind::Command) react(state, move.process, {Cause::Command, move.index}, move, budget);
        else fault(move.process, playbook_.setting.marks[move.index].kind);
        break;
    case Move::Kind::Timer:
        ++state.timers;
        react(state, move.process, {Cause::Timer, move.index}, move, budget);
        break;
    case Move::Kind::Crash:
        --state.left.crashes;
        fault(move.process, Mark::Kind::Crash);
        state.crashed.push_back(move.process);
        if (judgesEnds_) state.faulty += Digest(move.process, false).value();
        break;
    case Move::Kind::Recover: fault(move.process, Mark::Kind::Recover);
    }
    budget.spend(130 + 20 * (std::ssize(state.flights) + std::ssize(state.locals)));
}

std::uint64_t Explorer::digestOf(const State& state) {
    std::uint64_t sum = Digest(state.locals, state.scripted, state.fixtures, state.left.losses, state.left.crashes,
                               state.timers, state.ticks, state.precedence)
                            .value();
    for (auto place = placesOf(state).begin(); const Flight& flight : state.flights) {
        const std::uint64_t before = fifo_[channelOf(flight)] ? *place : 0;
        sum += Digest((before << 10 | static_cast<std::uint64_t>(flight.receiver.value)) << 32 |
                      static_cast<std::uint64_t>(flight.letter))
                   .value();
        ++place;
    }
    for (const ProcessId p : state.crashed) sum += Digest(p, true).value();
    return (sum + state.faulty) | 1;
}

bool Explorer::isNew(std::uint64_t digest) {
    const auto slotFor = [this](std::uint64_t wanted) -> std::uint64_t& {
        std::size_t slot = wanted >> 8;
        while (visited_[slot &= visited_.size() - 1] != 0 && visited_[slot] != wanted) ++slot;
        return visited_[slot];
    };
    if (std::exchange(slotFor(digest), digest) == digest) return false;
    if (3 * ++filled_ > 2 * visited_.size())
        for (const std::uint64_t old : std::exchange(visited_, std::vector<std::uint64_t>(2 * visited_.size())))
            if (old != 0) slotFor(old) = old;
    return true;
}

bool Explorer::passes(const State& state, bool complete, Budget& budget) {
    std::uint64_t key = state.precedence;
    for (const int local : state.locals)
        key = Digest(key, automata_[local].said + (automata_[local].down ? 1 : 0)).value();
    if (complete && judgesEnds_) key = digestOf(state);
    const auto [entry, fresh] = verdicts_.try_emplace(key, true);
    if (!fresh) return entry->second;
    const Finding finding = judge_(path_, complete, budget);
    enough_ = finding == Finding::Enough;
    return entry->second = finding == Finding::Sound;
}

Explorer::Reach Explorer::explore(int mostTimers, Budget& budget) {
    constexpr std::size_t longest = 2000;
    visited_.assign(1024, 0);
    filled_ = 0;
    Reach reach = Reach::All;
    // Frames above the top keep their memory for the next.
    std::deque<Frame> frames{{start(budget)}};
    std::size_t depth = 0;
    const auto enter = [&](Frame& frame) {
        ++states_;
        frame.next = 0;
        const bool ends = listMoves(frame.state, frame.moves, budget);
        if (!passes(frame.state, ends, budget)) frame.moves.clear();
        if (frame.state.timers == mostTimers &&
            std::erase_if(frame.moves, [](const Move& move) { return move.kind == Move::Kind::Timer; }) > 0)
            reach = std::max(reach, Reach::AllButTimers);
        if (depth == longest) std::tie(frame.moves, reach) = std::pair(Schedule(), Reach::Part);
        schedules_ += ends || frame.moves.empty() ? 1 : 0;
    };
    Stage stage("Searching", 100'000);
    for (enter(frames[0]); depth > 0 || frames[0].next < frames[0].moves.size();) {
        Frame& top = frames[depth];
        if (top.next == top.moves.size()) {
            --depth;
            path_.pop_back();
            continue;
        }
        stage.step();
        if (enough_ || !budget.spend(0) || automata_.bytes() + 8 * std::ssize(visited_) > Budget::memory)
            return Reach::Part;
        if (frames.size() == depth + 1) frames.emplace_back();
        Frame& child = frames[depth + 1];
        child.state = top.state;
        Move move = top.moves[top.next++];
        apply(child.state, move, budget);
        // A large table is mostly not in the cache.
        budget.spend(filled_ > 500'000 ? 60 : 0);
        if (!isNew(digestOf(child.state))) {
            ++schedules_;
            continue;
        }
        path_.push_back(move);
        ++depth;
        enter(child);
    }
    return reach;
}

void Explorer::wander(int seed, Budget& budget) {
    State state = start(budget);
    Schedule moves;
    std::vector<double> sums;
    const int epoch = 8 + seed % 5 * 12;
    const int length = static_cast<int>(10 + 3 * size_ * size_) * (1 + seed % 3);
    const auto weightOf = [&](const Move& move, int step) {
        if (move.kind == Move::Kind::Arrive) {
            const bool slow = draw({seed, step / epoch, move.sender.value, move.process.value}) < 0.15 ||
                              draw({seed, step / epoch, move.process.value}) < 0.2;
            return slow ? 0.003 : 1;
        }
        if (move.kind == Move::Kind::Timer) return seed % 2 == 0 ? 0.001 : 0.02;
        return move.kind >= Move::Kind::Crash || move.kind == Move::Kind::Lose ? 0.02 : seed % 4 < 2 ? 0.03 : 0.4;
    };
    bool ends = listMoves(state, moves, budget);
    for (int step = 0; step < length && !ends && budget.spend(60 * std::ssize(moves)); ++step) {
        sums.clear();
        for (const Move& move : moves) sums.push_back((sums.empty() ? 0 : sums.back()) + weightOf(move, step));
        apply(
            state,
            path_.emplace_back(moves[std::ranges::lower_bound(sums, draw({seed, step}) * sums.back()) - sums.begin()]),
            budget);
        ends = listMoves(state, moves, budget);
    }
    ++schedules_;
    passes(state, ends, budget);
}

} // namespace lightcone
