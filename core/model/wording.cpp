#include "core/model/wording.h"

namespace lightcone {
namespace {

Translator translate = nullptr;

} // namespace

void setTranslator(Translator translator) {
    translate = translator;
}

std::string fillIn(const char* pattern, std::initializer_list<std::string> words) {
    const std::string text = translate ? translate(pattern) : pattern;
    std::string sentence;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool slot = text[i] == '%' && i + 1 < text.size() && text[i + 1] >= '1' &&
                          static_cast<std::size_t>(text[i + 1] - '1') < words.size();
        if (slot) sentence += words.begin()[text[++i] - '1'];
        else sentence += text[i];
    }
    return sentence;
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) text.append(i > 0 ? separator : "").append(words[i]);
    return text;
}

std::string listOf(const std::vector<std::string>& words, std::size_t most) {
    if (words.size() < 2) return join(words, "");
    if (words.size() <= most) return say("%1 and %2", join({words.begin(), words.end() - 1}, ", "), words.back());
    return say("%1 and %2 more", join({words.begin(), words.begin() + static_cast<std::ptrdiff_t>(most)}, ", "),
               words.size() - most);
}

} // namespace lightcone
