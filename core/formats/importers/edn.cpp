#include "core/formats/importers/edn.h"

#include <nlohmann/json.hpp>

namespace lightcone {
namespace {

bool opensCollection(char c) {
    return c == '{' || c == '[' || c == '(';
}

bool closesCollection(char c) {
    return c == '}' || c == ']' || c == ')';
}

bool separatesValues(char c) {
    return static_cast<unsigned char>(c) <= ' ' || c == ',';
}

} // namespace

char EdnScanner::peek() {
    while (at_ < end_) {
        const char c = text_[at_];
        // The colon of JSON follows the string that is its key.
        const bool ofJson = c == ':' && (at_ + 1 == end_ || separatesValues(text_[at_ + 1]) || text_[at_ + 1] == '"' ||
                                         (at_ > 0 && text_[at_ - 1] == '"'));
        if (separatesValues(c) || ofJson) ++at_;
        else if (c == ';')
            while (at_ < end_ && text_[at_] != '\n' && text_[at_] != '\r') ++at_;
        else if (c == '#') passAtom();
        else return c;
    }
    return 0;
}

bool EdnScanner::passString() {
    for (++at_; at_ < end_ && text_[at_] != '"';) at_ += text_[at_] == '\\' ? 2 : 1;
    const bool closed = at_ < end_;
    at_ = std::min(at_ + 1, end_);
    return closed;
}

void EdnScanner::passAtom() {
    do {
        at_ = std::min(at_ + (text_[at_] == '\\' ? 2 : 1), end_);
    } while (at_ < end_ && !separatesValues(text_[at_]) && !opensCollection(text_[at_]) &&
             !closesCollection(text_[at_]) && text_[at_] != '"' && text_[at_] != ';');
}

Span EdnScanner::value() {
    peek();
    const int begin = at_;
    int depth = 0;
    do {
        const char c = peek();
        if (c == 0 || (closesCollection(c) && depth == 0) || (c == '"' && !passString())) return {};
        if (opensCollection(c) || closesCollection(c)) {
            depth += opensCollection(c) ? 1 : -1;
            ++at_;
        } else if (c != '"') {
            passAtom();
        }
    } while (depth > 0);
    return {begin, at_};
}

std::string ednText(std::string_view value) {
    if (value.starts_with(':')) return std::string(value.substr(1));
    if (value.size() < 2 || !value.starts_with('"')) return std::string(value);
    if (value.find('\\') != std::string_view::npos)
        if (const auto decoded = nlohmann::json::parse(value, nullptr, false); decoded.is_string())
            return decoded.get<std::string>();
    return std::string(value.substr(1, value.size() - 2));
}

} // namespace lightcone
