#pragma once

// Lightcone's engine for other programs, such as an autograder. What this header declares keeps working in every later
// release. No other header is installed or promised.

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace lightcone {

/// A diagram that has been read and analysed. It never changes, is cheap to copy, and can be shared between threads.
class Computation {
public:
    /// A text with errors, each with its line and column; or a name or a cut that the diagram does not have.
    struct Error : std::runtime_error {
        using std::runtime_error::runtime_error;
    };

    /// From the text of a `.spacetime` file, in UTF-8.
    explicit Computation(std::string text);

    /// In the order of their declaration, which is that of the entries of vectors and cuts.
    std::vector<std::string> processes() const;
    std::vector<std::string> events(const std::string& process) const;

    /// Under the diagram's conventions.
    std::int64_t lamport(const std::string& event) const;
    std::vector<int> vector(const std::string& event) const;

    bool happenedBefore(const std::string& a, const std::string& b) const;
    bool concurrent(const std::string& a, const std::string& b) const;

    /// A cut is the number of included events of each process.
    bool consistent(const std::vector<int>& cut) const;
    /// The cut that a snapshot records, with -1 for a process that never does.
    std::vector<int> recorded(const std::string& snapshot) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

} // namespace lightcone
