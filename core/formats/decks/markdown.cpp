#include "core/formats/decks/markdown.h"

#include "core/formats/importers/html_text.h"
#include "core/model/unicode.h"
#include "core/text/cursor.h"

#include <algorithm>
#include <optional>

namespace lightcone {

namespace {

class MarkdownReader {
public:
    explicit MarkdownReader(std::string_view text) : text_(text), line_(lineFrom(text, 0)) {}

    std::vector<MarkdownBlock> read() {
        readFrontMatter();
        for (; !atEnd(); advance()) {
            const std::string_view words = trimmed(line_.in(text_));
            if (words.starts_with("<!--")) readComment();
            else if (!readFence() && !readHeading(words)) addProse(words);
        }
        return std::move(blocks_);
    }

private:
    using Kind = MarkdownBlock::Kind;

    bool atEnd() const { return line_.begin >= std::ssize(text_); }
    void advance() { line_ = lineFrom(text_, nextLine(text_, line_)); }
    void addProse(std::string_view words) { blocks_.push_back({Kind::Prose, std::string(words)}); }

    void readFrontMatter() {
        if (line_.in(text_) != "---") return;
        std::string title;
        for (advance(); !atEnd(); advance()) {
            Cursor in(text_, line_);
            if (in.symbol("---") || in.symbol("...")) {
                if (!title.empty()) blocks_.push_back({Kind::Heading, title});
                return advance();
            }
            if (in.symbol("```")) break;
            if (in.word("title") && in.symbol(":")) {
                const std::string_view quote = in.anyOf({"\"", "'"});
                title = quote.empty() ? in.rest() : in.until(quote);
            }
        }
        line_ = lineFrom(text_, 0);
    }

    /// Slide programs keep notes in comments, and a slide that is put into one is left out.
    void readComment() {
        const std::size_t begin = text_.find("<!--", line_.begin) + 4;
        const std::size_t end = text_.find("-->", begin);
        if (end == std::string_view::npos) return;
        const Span inside{static_cast<int>(begin), static_cast<int>(end)};
        if (inside.in(text_).find("```") == std::string_view::npos)
            forLines(text_, inside, [&](Span line) { addProse(trimmed(line.in(text_))); });
        line_ = lineFrom(text_, inside.end);
    }

    bool readHeading(std::string_view words) {
        const bool underline = !words.empty() && (words[0] == '=' || words[0] == '-') &&
                               words.find_first_not_of(words[0]) == std::string_view::npos;
        if (underline) {
            if (blocks_.empty() || blocks_.back().kind != Kind::Prose || blocks_.back().text.empty()) return true;
            std::tie(blocks_.back().kind, blocks_.back().level) = std::pair(Kind::Heading, words[0] == '=' ? 1 : 2);
            return true;
        }
        const std::size_t level = words.find_first_not_of('#');
        if (level == 0 || level > 6 || (words[level] != ' ' && words[level] != '\t')) return false;
        words = trimmed(words.substr(level));
        if (const std::size_t last = words.find_last_not_of('#'); last < words.size() && words[last] == ' ')
            words = trimmed(words.substr(0, last));
        if (const std::size_t anchor = words.rfind(" {#"); anchor < words.size() && words.ends_with('}'))
            words = words.substr(0, anchor);
        blocks_.push_back({Kind::Heading, std::string(words), static_cast<int>(level)});
        return true;
    }

    /// Where the marks of quotes and lists end.
    static std::size_t leadOf(std::string_view line) {
        std::size_t at = 0;
        for (;;) {
            at = std::min(line.find_first_not_of("> \t", at), line.size());
            const std::size_t digits = std::min(line.find_first_not_of("0123456789", at), line.size());
            const std::string_view marks = digits > at ? ".)" : "-*+";
            if (digits + 1 >= line.size() || marks.find(line[digits]) == std::string_view::npos ||
                line[digits + 1] != ' ')
                return at;
            at = digits + 1;
        }
    }

    /// None if the line has left the quote.
    std::optional<Span> withoutLead(const std::string& lead) const {
        int at = line_.begin;
        const auto blank = [&] { return at < line_.end && (text_[at] == ' ' || text_[at] == '\t'); };
        for (const char mark : lead) {
            if (mark != '>') {
                at += blank() ? 1 : 0;
                continue;
            }
            while (blank()) ++at;
            if (at == line_.end || text_[at++] != '>') return std::nullopt;
        }
        return Span{at, line_.end};
    }

    bool readFence() {
        const std::string_view line = line_.in(text_);
        const std::size_t lead = leadOf(line);
        const std::string_view rest = line.substr(lead);
        if (!rest.starts_with("```") && !rest.starts_with("~~~")) return false;
        const std::string_view marks = rest.substr(0, rest.find_first_not_of(rest[0]));
        if (rest[0] == '`' && rest.find('`', marks.size()) != std::string_view::npos) return false;

        MarkdownBlock fence{Kind::Fence};
        fence.language = {line_.end - static_cast<int>(rest.size() - marks.size()), line_.end};
        Cursor info(text_, fence.language);
        info.symbol("{");
        info.symbol(".");
        fence.text = folded(info.identifier());
        fence.lead = line.substr(0, lead);
        std::ranges::replace_if(
            fence.lead, [](char mark) { return mark != '>' && mark != '\t'; }, ' ');
        Span last = line_;
        advance();
        fence.body.begin = line_.begin;
        for (; !atEnd(); last = line_, advance()) {
            const std::optional<Span> code = withoutLead(fence.lead);
            const std::string_view words = code ? trimmed(code->in(text_)) : "";
            fence.body.end = line_.begin;
            if (!code) line_ = last;
            if (!code || (words.starts_with(marks) && words.find_first_not_of(marks[0]) == std::string_view::npos))
                break;
            fence.lines.push_back(*code);
        }
        if (atEnd()) fence.body.end = static_cast<int>(text_.size());
        blocks_.push_back(std::move(fence));
        return true;
    }

    std::string_view text_;
    Span line_;
    std::vector<MarkdownBlock> blocks_;
};

} // namespace

std::vector<MarkdownBlock> readMarkdown(std::string_view text) {
    return MarkdownReader(text).read();
}

std::string withoutMarkup(std::string_view line) {
    constexpr auto none = std::string_view::npos;
    // Each mark looks for its partner.
    line = line.substr(0, 4000);
    std::string plain;
    std::string open;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char mark = line[at];
        const char next = at + 1 < line.size() ? line[at + 1] : ' ';
        const std::size_t partner = std::string_view("$`*_").find(mark) == none ? none : line.find(mark, at + 1);
        if (mark == '\\' && next != '$' && std::ispunct(static_cast<unsigned char>(next)) != 0) {
            plain += line[++at];
        } else if ((mark == '$' || mark == '`') && partner != none) {
            plain += mark == '$' ? line.substr(at, partner + 1 - at) : line.substr(at + 1, partner - at - 1);
            at = partner;
        } else if (!open.empty() && mark == open.back() && !plain.empty() && plain.back() != ' ' &&
                   (mark == '*' || std::isalnum(static_cast<unsigned char>(next)) == 0)) {
            open.pop_back();
        } else if (partner != none && next != ' ' && (plain.empty() || plain.back() == ' ' || plain.back() == '(')) {
            open += mark;
        } else if (const std::size_t link = mark == '[' ? line.find("](", at) : none;
                   link != none && line.find(')', link) != none && line.find_first_of("[]", at + 1) == link) {
            plain += withoutMarkup(line.substr(at + 1, link - at - 1));
            at = line.find(')', link);
        } else {
            plain += mark;
        }
    }
    return withCharacters(plain);
}

} // namespace lightcone
