#pragma once

#include "core/model/operation.h"

#include <string_view>

namespace lightcone {

/// Fills in what a text such as `read(x) -> 1` or `W(x)a` says. Returns why it cannot, or nothing. One that never
/// returns needs no result.
std::string readOperationText(std::string_view text, bool returns, Operation& operation);

/// A text that reads back as that operation.
std::string operationText(const Operation& operation);

/// Empty for each spelling of nil.
std::string plainValue(std::string_view value);
/// For people: nil for the empty text.
inline std::string shownValue(const std::string& value) {
    return value.empty() ? "nil" : value;
}

} // namespace lightcone
