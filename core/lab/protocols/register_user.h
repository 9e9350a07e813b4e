#pragma once

#include "core/lab/protocols/member.h"

#include <deque>

namespace lightcone {

/// An objection if there is no replica, or a read is from a client.
std::optional<Objection> vetRegister(const Diagram& diagram, const Scenario& scenario);

/// A process that reads and writes one replicated register, one operation at a time. Any but a client is also a
/// replica.
class RegisterUser : public Member {
public:
    explicit RegisterUser(const Seat& seat);

    void onCommand(const Command& command) final;

protected:
    /// Starts an operation. It ends with `finish`.
    virtual void call(const Command& command) = 0;
    /// With the value that was read or written.
    void finish(int value);

    bool isClient() const { return says("role", "client"); }
    /// The `do` line of the operation that is under way, or -1.
    int current() const { return waiting_.empty() ? -1 : waiting_.front(); }
    bool reading() const { return commandAt(current()).action == "read"; }
    /// "reads", "writes 1" or "idle".
    std::string doing() const;
    const std::deque<int>& waiting() const { return waiting_; }

    const std::vector<ProcessId> replicas = allBut("client");

private:
    void begin();

    std::deque<int> waiting_;
    bool starting_ = false;
};

} // namespace lightcone
