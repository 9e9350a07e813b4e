#include "core/model/values.h"

namespace lightcone {

const Value* findValue(const Values& values, std::string_view name) {
    for (const NamedValue& entry : values)
        if (entry.name == name) return &entry.value;
    return nullptr;
}

void setValue(Values& values, const std::string& name, Value value) {
    for (NamedValue& entry : values) {
        if (entry.name == name) {
            entry.value = std::move(value);
            return;
        }
    }
    values.push_back({name, std::move(value)});
}

void addValue(Values& values, const std::string& name, const Decimal& amount) {
    const auto* old = std::get_if<Decimal>(findValue(values, name));
    setValue(values, name, old ? *old + amount : amount);
}

void addNumbers(Values& values, const Values& amounts) {
    for (const auto& [name, value] : amounts)
        if (const auto* number = std::get_if<Decimal>(&value)) addValue(values, name, *number);
}

std::string valueText(const Value& value) {
    const auto* number = std::get_if<Decimal>(&value);
    return number ? number->text() : std::get<std::string>(value);
}

} // namespace lightcone
