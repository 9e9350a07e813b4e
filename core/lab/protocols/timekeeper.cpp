#include "core/lab/protocols/timekeeper.h"

#include <algorithm>
#include <cmath>

namespace lightcone {

std::string Timekeeper::state() const {
    return stillToSlew() == 0 ? say("clock %1", shown(clock()))
                              : say("clock %1, with %2 to slew", shown(clock()), shown(stillToSlew()));
}

double Timekeeper::claimedClock() {
    const std::optional<double> chance = lie();
    if (!chance) return clock();
    const double wrong = std::floor(*chance * 240) - 120;
    return clock() + wrong + (wrong < 0 ? -60 : 60);
}

bool Timekeeper::isNews(ProcessId from, const Packet& packet) {
    if (heard_.emplace(from, packet.type, packet.id, packet.numbers).second) return true;
    explain(-1, say("It is a copy, and changes nothing."));
    return false;
}

std::vector<Option> Sampler::samplingOptions() {
    return {{"samples", "Samples", Option::Kind::Whole, 1, 1, 1000},
            {"every", "Time between samples", Option::Kind::Positive, 10},
            {"reply_after", "The server replies after", Option::Kind::Number, 0}};
}

void Sampler::onCommand(const Command& command) {
    series_[command.index] = {command.target};
    ask(command.index);
}

void Sampler::ask(int id) {
    Series& series = series_[id];
    label(readingLabel(1, clock()));
    explain(Ask, say("%1 asks %2 for the time, with its own clock at %3.", name(),
                     series.server ? name(series.server) : say("everyone"), shown(clock())));
    const Packet request{"REQUEST", id, {static_cast<double>(++series.asked), clock()}};
    series.server ? send(series.server, request) : sendToOthers(request);
    double slowest = options().number("every");
    for (const Sample& sample : series.samples) slowest = std::max(slowest, sample.t4 - sample.t1);
    // After the last request, the timer is its patience with a reply that may be lost.
    if (series.asked < options().number("samples")) setTimer(id, options().number("every"));
    else if (series.asked > 1) setTimer(id, 10 * slowest);
}

void Sampler::answer(ProcessId client, Packet request) {
    const double reading = options().number("reply_after") > 0 ? claimedClock() : request.numbers.back();
    label(readingLabel(3, reading));
    explain(Answer, say("%1 replies with its reading, %2.", name(), shown(reading)));
    request.numbers.push_back(reading);
    for (const double extra : extras()) request.numbers.push_back(extra);
    send(client, {"REPLY", request.id, request.numbers});
}

void Sampler::onMessage(ProcessId from, const Packet& packet) {
    if (!isNews(from, packet)) return;
    const std::vector<double>& numbers = packet.numbers;
    if (packet.type == "REQUEST") {
        Packet request = packet;
        request.numbers.push_back(claimedClock());
        if (const std::string text = readingLabel(2, request.numbers.back()); !text.empty()) label(text);
        if (options().number("reply_after") == 0) return answer(from, request);
        explain(Answer, say("Its clock reads %1.", shown(request.numbers.back())));
        waiting_.emplace_back(from, request);
        return setTimer(-static_cast<int>(waiting_.size()), options().number("reply_after"));
    }
    if (!series_.contains(packet.id)) return explain(-1, say("It comes too late to count."));
    Series& series = series_[packet.id];
    if (std::ranges::count(series.samples, static_cast<int>(numbers[0]), &Sample::number) > 0)
        return explain(-1, say("Another server has answered that request first."));
    series.samples.push_back({static_cast<int>(numbers[0]),
                              numbers[1],
                              numbers[2],
                              numbers[3],
                              clock(),
                              {numbers.begin() + 4, numbers.end()},
                              from});
    label(readingLabel(4, clock()));
    measure(series.samples.back());
    if (series.overdue || series.samples.back().number == options().number("samples")) finish(packet.id);
}

void Sampler::onTimer(int tag) {
    if (tag < 0) return answer(waiting_[-tag - 1].first, waiting_[-tag - 1].second);
    Series& series = series_[tag];
    if (series.asked < options().number("samples")) return ask(tag);
    series.overdue = true;
    if (series.samples.empty()) return;
    explain(Adjust, say("%1 gives up on the last reply.", name()));
    finish(tag);
}

void Sampler::finish(int id) {
    cancelTimer(id);
    conclude(series_.extract(id).mapped().samples);
}

} // namespace lightcone
