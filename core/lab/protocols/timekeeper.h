#pragma once

#include "core/lab/simulator/protocol.h"

#include <set>

namespace lightcone {

/// A process in a protocol that synchronises clocks.
class Timekeeper : public Agent {
public:
    using Agent::Agent;
    std::string state() const override;

protected:
    /// The reading that it gives to others. A Byzantine one is out by 60 to 180.
    double claimedClock();
    /// False for a copy that the network has made.
    bool isNews(ProcessId from, const Packet& packet);

private:
    std::set<std::tuple<ProcessId, std::string, int, std::vector<double>>> heard_;
};

/// What Cristian's algorithm and NTP share: a client asks `samples` times, `every` apart, and a server answers each
/// request after `reply_after`.
class Sampler : public Timekeeper {
public:
    using Timekeeper::Timekeeper;
    void onCommand(const Command& command) override;
    void onMessage(ProcessId from, const Packet& packet) override;
    void onTimer(int tag) override;

    static std::vector<Option> samplingOptions();

protected:
    /// The four readings of one exchange.
    struct Sample {
        int number = 0;
        double t1 = 0; ///< the request leaves
        double t2 = 0; ///< it arrives
        double t3 = 0; ///< the reply leaves
        double t4 = 0; ///< it arrives
        std::vector<double> extras;
        ProcessId server;
    };
    enum Rule { Ask, Answer, Measure, Adjust };

    /// What a reply carries besides its readings.
    virtual std::vector<double> extras() const { return {}; }
    virtual void measure(const Sample& sample) = 0;
    virtual void conclude(const std::vector<Sample>& samples) = 0;
    /// How the reading Tn stands at its event.
    virtual std::string readingLabel(int n, double reading) const = 0;

private:
    struct Series {
        ProcessId server; ///< with none, it asks all, and the first reply to each request counts
        int asked = 0;
        bool overdue = false;
        std::vector<Sample> samples;
    };
    void ask(int id);
    void answer(ProcessId client, Packet request);
    void finish(int id);

    std::map<int, Series> series_;                      ///< by command, which is also the tag of its timer
    std::vector<std::pair<ProcessId, Packet>> waiting_; ///< the tags of their timers count down from -1
};

} // namespace lightcone
