#pragma once

#include "core/model/number.h"

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace lightcone {

/// What a variable holds: a number or text.
using Value = std::variant<Decimal, std::string>;

struct NamedValue {
    std::string name;
    Value value;
    bool operator==(const NamedValue&) const = default;
};

/// `{x=3, state=idle}`, in the order written.
using Values = std::vector<NamedValue>;

const Value* findValue(const Values& values, std::string_view name);
void setValue(Values& values, const std::string& name, Value value);
/// Adds to a variable. One that holds no number counts as 0.
void addValue(Values& values, const std::string& name, const Decimal& amount);
/// Adds each number of `amounts` to the variable of its name.
void addNumbers(Values& values, const Values& amounts);

/// The value as people read it, without quotes.
std::string valueText(const Value& value);

} // namespace lightcone
