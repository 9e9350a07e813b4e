#include "core/figure/typeset.h"

#include "core/text/unicode.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr int longestScript = 3;
constexpr std::size_t longestName = 120;

struct Scripts {
    std::string base;
    std::string below;
    std::string above;
};

Scripts splitScripts(const std::string& name) {
    const std::size_t first = name.find_first_of("_^");
    if (first == 0 || first == std::string::npos) return {name};
    Scripts scripts{name.substr(0, first)};
    for (std::size_t at = first; at < name.size();) {
        const std::size_t end = std::min(name.find_first_of("_^", at + 1), name.size());
        std::string& script = name[at] == '_' ? scripts.below : scripts.above;
        const std::string text = name.substr(at + 1, end - at - 1);
        if (!script.empty() || text.empty() || countCharacters(text) > longestScript) return {name};
        script = text;
        at = end;
    }
    return scripts;
}

/// The length of the longest start of `text` that fits: whole words if one fits, and one character at least.
std::size_t fitting(const Typeface& typeface, std::string_view text, const Font& font, double width) {
    // No character is narrower than a tenth of the size, which bounds the work on an endless line.
    const auto most = static_cast<std::size_t>(40 * width / font.size);
    const auto fits = [&](std::size_t length) {
        return length <= most && typeface.width(text.substr(0, length), font) <= width;
    };
    if (fits(text.size())) return text.size();
    std::size_t length = 0;
    for (std::size_t blank = text.find(' ', 1); blank != std::string_view::npos && fits(blank);
         blank = text.find(' ', blank + 1))
        length = blank;
    if (length > 0) return length;
    do length += characterAt(text, length).bytes;
    while (length < text.size() && fits(length + characterAt(text, length).bytes));
    return length;
}

} // namespace

std::string TextLine::plain() const {
    std::string text;
    for (const Run& run : runs) text += run.text;
    return text;
}

TextLine setPlain(const Typeface& typeface, std::string text, const Font& font) {
    // Control characters have no glyph, and XML cannot hold them.
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
    const double width = typeface.width(text, font);
    return {{{std::move(text), font, 0, 0, width}}, font, width};
}

TextLine setName(const Typeface& typeface, const std::string& name, const Font& font) {
    if (name.size() > longestName)
        return setPlain(typeface, name.substr(0, characterBefore(name, longestName)) + "…", font);
    const Scripts scripts = splitScripts(name);
    TextLine line = setPlain(typeface, scripts.base, font);
    const double x = line.width + font.size * 0.04;
    const Font small{font.size * 0.68, font.weight};
    for (const auto& [text, rise] : {std::pair(scripts.below, -0.24), std::pair(scripts.above, 0.38)}) {
        if (text.empty()) continue;
        line.runs.push_back({text, small, x, rise * font.size, typeface.width(text, small)});
        line.width = std::max(line.width, x + line.runs.back().width);
    }
    return line;
}

std::vector<TextLine> setParagraph(const Typeface& typeface, std::string_view text, const Font& font, double width,
                                   std::size_t mostLines) {
    if (const std::size_t script = text.find_first_of("_^"); script != std::string_view::npos && text.size() < 20 &&
                                                             isName(text) &&
                                                             countCharacters(text.substr(0, script)) <= 2)
        return {setName(typeface, std::string(text), font)};
    std::vector<TextLine> lines;
    while (!text.empty()) {
        const std::size_t length = fitting(typeface, text.substr(0, text.find('\n')), font, width);
        std::string line(text.substr(0, length));
        text.remove_prefix(length);
        if (text.starts_with(' ') || text.starts_with('\n')) text.remove_prefix(1);
        if (!text.empty() && lines.size() + 1 == mostLines) {
            line += "…";
            text = {};
        }
        lines.push_back(setPlain(typeface, std::move(line), font));
    }
    return lines;
}

} // namespace lightcone
