#pragma once

#include "core/model/scenario.h"

namespace lightcone {

/// A number from 0 up to, but without, 1. It depends on its keys alone, and on no earlier draw.
double draw(std::initializer_list<std::int64_t> keys);

/// Decides what becomes of each message.
class Network {
public:
    explicit Network(const Scenario& scenario);

    struct Settings {
        double delay = 1;
        double jitter = 0;
        double loss = 0;
        double duplicate = 0;
        bool fifo = true;
        std::int64_t seed = 1;
    };
    /// The `network` statements so far in the order of time, and over them the channel's `link` statements.
    Settings settings(Channel channel, double time) const;

    struct Journey {
        int number = 0;
        bool lost = false;
        double due = 0;
        std::optional<double> copyDue;
    };
    /// For the next message on a channel.
    Journey carry(Channel channel, double time);

private:
    struct Traffic {
        int count = 0;
        std::optional<double> lastDue;
    };

    std::map<std::optional<Channel>, std::vector<Scenario::Conditions>> conditions_;
    std::map<std::pair<Channel, int>, std::optional<double>> overrides_;
    std::map<std::pair<Channel, int>, std::optional<double>> copies_;
    std::vector<Decoration> partitions_;
    std::map<Channel, Traffic> traffic_;
};

} // namespace lightcone
