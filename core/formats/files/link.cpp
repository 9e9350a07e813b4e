#include "core/formats/files/link.h"

#include "core/formats/files/packing.h"
#include "core/model/failure.h"
#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/cursor.h"

#include <algorithm>
#include <array>

namespace lightcone {
namespace {

std::map<std::string, std::string> fieldsOf(std::string_view address) {
    std::map<std::string, std::string> fields;
    for (std::size_t at = address.find('#'); at != std::string_view::npos;) {
        const std::size_t end = address.find('&', at + 1);
        const std::string_view field = address.substr(at + 1, end - at - 1);
        const std::size_t sign = std::min(field.find('='), field.size());
        if (sign > 0) fields.emplace(field.substr(0, sign), field.substr(std::min(sign + 1, field.size())));
        at = end;
    }
    return fields;
}

Failure tooLarge() {
    return Failure(say("a link holds at most %1 characters and a text of %2 bytes; a larger diagram needs a file",
                       limits::linkCharacters, limits::linkedBytes));
}

} // namespace

Link readLink(std::string_view address) {
    if (address.size() - std::min(address.find('#'), address.size()) > limits::linkCharacters) throw tooLarge();
    Link link{.fields = fieldsOf(trimmed(address))};
    const auto packed = link.fields.extract("source");
    if (!packed) return link;
    link.source = inflated(fromBase64(replaced(replaced(packed.mapped(), "-", "+"), "_", "/")), limits::linkedBytes);
    if (!link.source)
        throw Failure(
            say("the diagram in this link is cut off, damaged or too large; ask for the link again, or for the file"));
    return link;
}

std::string spellLink(const Link& link) {
    Strings fields;
    // The source comes last, so that a link that is cut off says so, and does not just lose its view.
    for (const auto& [key, value] : link.fields) fields.push_back(value.empty() ? key : key + '=' + value);
    if (link.source) {
        if (link.source->size() > limits::linkedBytes) throw tooLarge();
        fields.push_back("source=" +
                         replaced(replaced(replaced(base64Of(deflated(*link.source)), "+", "-"), "/", "_"), "=", ""));
    }
    std::string fragment = '#' + join(fields, "&");
    if (fragment.size() > limits::linkCharacters) throw tooLarge();
    return fragment;
}

bool isLink(std::string_view text) {
    text = trimmed(text);
    if (text.find_first_of(" \r\n") != std::string_view::npos) return false;
    const auto fields = fieldsOf(text.substr(0, limits::linkCharacters));
    return std::ranges::any_of(std::array{"source", "example", "deck", "problem"},
                               [&](const char* key) { return fields.contains(key); });
}

} // namespace lightcone
