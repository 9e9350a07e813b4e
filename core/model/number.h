#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lightcone {

/// An exact decimal number, so that 0.1 + 0.2 is 0.3 and money is conserved to the last digit.
class Decimal {
public:
    Decimal() = default;

    /// Reads all of `text` as `3`, `-2.5`, `1e-5` or a clock reading such as `1:02:03.5`.
    static std::optional<Decimal> parse(std::string_view text);

    Decimal operator+(const Decimal& other) const;
    Decimal operator-() const;
    Decimal operator-(const Decimal& other) const { return *this + -other; }
    bool operator==(const Decimal& other) const { return units_ == other.units_ && exponent_ == other.exponent_; }

    bool isInteger() const { return exponent_ >= 0; }
    /// Whether it was written as a clock reading, or derived from one.
    bool isReading() const { return reading_; }
    double toDouble() const;
    /// Plain digits, as in JSON.
    std::string digits() const;
    /// As people wrote it: a clock reading keeps its shape.
    std::string text() const;

private:
    Decimal(std::string units, int exponent, bool reading);
    static std::optional<Decimal> parsePlain(std::string_view text);
    static std::optional<Decimal> parseReading(std::string_view text);

    // The value is units_ · 10^exponent_, and units_ has no zero at either end.
    std::string units_ = "0";
    int exponent_ = 0;
    bool reading_ = false;
};

/// Adds times as the decimals they were written as, so that a marker due at 0.7 + 1.5 meets the event at 2.2.
double addTimes(double a, double b);

/// Without the noise of binary arithmetic: rounded to 9 decimal places, or to 15 digits if that is coarser.
double tidied(double value);

/// The shortest text that reads back as `time`; `3:05` rather than `185` if `asReading`.
std::string formatTime(double time, bool asReading = false);

} // namespace lightcone
