#include "core/model/limits.h"
#include "core/model/progress.h"
#include "core/model/wording.h"
#include "core/text/scanner.h"
#include "core/text/suggestion.h"
#include "core/text/syntax.h"
#include "core/text/unicode.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr std::pair<std::string_view, Keyword> keywords[] = {
    {"spacetime", Keyword::Version},   {"title", Keyword::Title},
    {"view", Keyword::View},           {"convention", Keyword::Convention},
    {"processes", Keyword::Processes}, {"clock", Keyword::Clock},
    {"channels", Keyword::Channels},   {"crash", Keyword::Crash},
    {"recover", Keyword::Recover},     {"byzantine", Keyword::Byzantine},
    {"note", Keyword::Note},           {"span", Keyword::Band},
    {"style", Keyword::Style},         {"cut", Keyword::Cut},
    {"snapshot", Keyword::Snapshot},   {"marker", Keyword::Marker},
    {"predicate", Keyword::Predicate}, {"protocol", Keyword::Protocol},
    {"network", Keyword::Network},     {"link", Keyword::Link},
    {"do", Keyword::Command},          {"message", Keyword::Override},
};
struct TooLong {
    Span span;
};

/// Reads one statement, and adds its items to the syntax.
class LineParser {
public:
    LineParser(std::string_view text, Span line, std::vector<Part>& items)
        : text_(text), in_(text, line), items_(items) {
        statement_.line = line;
        statement_.keyword = Keyword::Process;
        statement_.firstItem = static_cast<int>(items.size());
    }

    Keyword keyword() const { return statement_.keyword; }

    Statement read() {
        const Span first = need(in_.name(), "a process, a message or a keyword");
        statement_.code.begin = first.begin;
        if (in_.arrow()) message(first);
        else if (titleWithColon(first)) title();
        else if (colonFollows()) process(first);
        else byKeyword(first);
        if (!in_.atEnd()) in_.expected(say("the end of the line"));
        statement_.code.end = in_.taken();
        statement_.itemCount = static_cast<int>(items_.size()) - statement_.firstItem;
        if (!head().whole) endHead();
        return statement_;
    }

private:
    Part& head() { return statement_.head; }
    void endHead() { head().whole = {statement_.code.begin, in_.taken()}; }

    Span need(Span taken, const char* what) {
        if (!taken) in_.expected(say(what));
        return taken;
    }

    void colon() {
        need(in_.symbol(':'), "a colon");
        endHead();
    }

    void add(Part item) {
        if (std::ssize(items_) == limits::items) throw TooLong{item.name};
        item.whole = {item.name.begin, in_.taken()};
        items_.push_back(item);
    }

    /// Items up to the end of the line, with or without commas between them.
    template <class Read> void list(Read readItem) {
        while (!in_.atEnd()) {
            add(readItem());
            in_.symbol(',');
        }
    }

    /// A label, a time and values, in any order.
    static void attributes(Scanner& in, Part& part, bool timed) {
        for (int before = -1; before != in.taken() && !in.nameFollows();) {
            before = in.taken();
            if (!part.label) part.label = in.label();
            if (!part.time && timed) part.time = in.time();
            if (!part.values) part.values = in.values();
        }
    }

    Part described(const char* what, bool timed) {
        Part part{.name = need(in_.name(), what)};
        attributes(in_, part, timed);
        return part;
    }

    bool colonFollows() const {
        Scanner probe = in_;
        Part ignored;
        attributes(probe, ignored, false);
        return static_cast<bool>(probe.symbol(':'));
    }

    bool titleWithColon(Span first) {
        Scanner probe = in_;
        return folded(first.in(text_)) == "title" && probe.symbol(':') && probe.label() && probe.atEnd() &&
               in_.symbol(':');
    }

    void process(Span name) {
        head().name = name;
        attributes(in_, head(), false);
        colon();
        list([&] { return described("an event", true); });
    }

    Part target() {
        Part part{.name = need(in_.name(), "an event, or a process with 'lost' or 'pending'")};
        part.word = in_.keyword("lost");
        if (part.word) part.time = in_.time();
        else part.word = in_.keyword("pending");
        return part;
    }

    void message(Span send) {
        statement_.keyword = Keyword::Message;
        head().name = send;
        endHead();
        do add(target());
        while (in_.symbol(','));
        attributes(in_, head(), false);
        if (!in_.atEnd() && Scanner(in_).name()) in_.expected(say("a comma, a label in quotes, 'lost' or 'pending'"));
    }

    Part processAtMoment() {
        Part part{.name = need(in_.name(), "a process")};
        part.time = in_.time();
        if (part.time) return part;
        part.word = in_.keyword("after");
        if (!part.word) part.word = need(in_.keyword("before"), "'after EVENT', 'before EVENT' or '@TIME'");
        part.other = need(in_.name(), "an event");
        return part;
    }

    Part channel() {
        Part part{.name = need(in_.name(), "a process"), .word = in_.doubleArrow()};
        if (!part.word) part.word = need(in_.arrow(), "-> or <->");
        part.other = need(in_.name(), "a process");
        return part;
    }

    void title() {
        statement_.keyword = Keyword::Title;
        Scanner probe = in_;
        head().label = probe.label();
        if (head().label && probe.atEnd()) in_ = probe;
        else head() = {.other = need(in_.rest(false), "the title")};
    }

    void style() {
        head().label = in_.label();
        if (!head().label) {
            head().name = need(in_.name(), "an event, 'process P', a message or a label");
            if (in_.arrow()) {
                add(target());
            } else if (folded(head().name.in(text_)) == "process" && Scanner(in_).name()) {
                head() = {.name = in_.name(), .word = head().name};
            }
        }
        head().values = need(in_.values(), "{color=…, line=…}");
    }

    [[noreturn]] void unknown(Span first, const std::string& word) {
        const std::string written = canonicalName(first.in(text_));
        Suggestion nearest(word);
        for (const auto& entry : keywords) nearest.consider(entry.first);
        if (nearest.best())
            throw SyntaxError{first, say("unknown keyword '%1'; did you mean '%2'?", written, *nearest.best())};
        throw SyntaxError{
            first, say("'%1' is no keyword; a process line needs a colon (%1: a b), and a message an arrow (%1 -> b)",
                       written)};
    }

    void byKeyword(Span first) {
        const std::string word = folded(first.in(text_));
        const auto* found = std::find_if(std::begin(keywords), std::end(keywords),
                                         [&](const auto& entry) { return entry.first == word; });
        if (found == std::end(keywords)) unknown(first, word);
        statement_.keyword = found->second;
        switch (found->second) {
        case Keyword::Version: head().name = need(in_.name(), "a version number"); break;
        case Keyword::Title: title(); break;
        case Keyword::Style: style(); break;
        case Keyword::Clock: head().name = need(in_.name(), "a process"); [[fallthrough]];
        case Keyword::View:
        case Keyword::Convention: head().values = need(in_.values(), "settings in { }"); break;
        case Keyword::Processes:
            endHead();
            list([&] { return described("a process", false); });
            break;
        case Keyword::Channels:
            endHead();
            list([&] { return channel(); });
            break;
        case Keyword::Crash:
        case Keyword::Recover:
        case Keyword::Byzantine:
            endHead();
            add(processAtMoment());
            break;
        case Keyword::Note:
        case Keyword::Band:
            head().name = need(in_.name(), "an event");
            if (found->second == Keyword::Band) head().other = need(in_.name(), "the event at which the span ends");
            head().label = found->second == Keyword::Band ? in_.label() : need(in_.label(), "a text in quotes");
            break;
        case Keyword::Protocol:
        case Keyword::Network:
        case Keyword::Link:
        case Keyword::Command:
        case Keyword::Override: simulated(found->second); break;
        default: named(found->second);
        }
    }

    void simulated(Keyword keyword) {
        if (keyword == Keyword::Protocol) {
            head().name = need(in_.name(), "the name of a protocol");
            head().values = in_.values();
        } else if (keyword == Keyword::Command) {
            head().name = need(in_.name(), "a process");
            head().time = need(in_.time(), "a time, such as @1");
            head().word = need(in_.name(), "an action");
            head().other = in_.name();
            attributes(in_, head(), false);
        } else if (keyword == Keyword::Override) {
            head().name = need(in_.name(), "the number of a message");
            need(in_.keyword("of"), "'of'");
            add(channel());
            head().word = in_.keyword("lost");
            if (!head().word) head().values = need(in_.values(), "{delay=…} or 'lost'");
        } else {
            if (keyword == Keyword::Link) add(channel());
            head().time = in_.time();
            head().values = need(in_.values(), "settings in { }");
            if (!head().time) head().time = in_.time();
        }
    }

    /// `KEYWORD NAME: …`
    void named(Keyword keyword) {
        head().name = need(in_.name(), "a name");
        if (keyword == Keyword::Snapshot) head().values = in_.values();
        colon();
        if (keyword == Keyword::Cut) {
            list([&] { return Part{.name = need(in_.name(), "an event")}; });
        } else if (keyword == Keyword::Snapshot) {
            if (in_.atEnd()) in_.expected(say("the process that starts the snapshot"));
            list([&] { return processAtMoment(); });
        } else if (keyword == Keyword::Marker) {
            add({.name = need(in_.name(), "a process")});
            need(in_.arrow(), "->");
            add(processAtMoment());
        } else {
            head().other = need(in_.rest(true), "an expression");
        }
    }

    std::string_view text_;
    Scanner in_;
    std::vector<Part>& items_;
    Statement statement_;
};

/// Keeps the names on an unreadable line from causing further errors where they are used.
void noteBroken(std::string_view text, Span line, Keyword keyword, Syntax& syntax) {
    syntax.broken.insert(keyword);
    if (keyword != Keyword::Process && keyword != Keyword::Processes && keyword != Keyword::Snapshot) return;
    Scanner in(text, line);
    for (Span word = in.anything(); word; word = in.anything())
        syntax.doubtful.insert(folded(canonicalName(word.in(text))));
}

/// Growing the tables of a long text would copy them, and double their memory for a moment.
void reserveFor(std::string_view text, Syntax& syntax) {
    constexpr std::ptrdiff_t most = 2'000'000;
    if (text.size() < 4096) return;
    syntax.statements.reserve(std::min(std::count(text.begin(), text.end(), '\n') + 1, most));
    syntax.items.reserve(std::min(std::count(text.begin(), text.end(), ' '), most));
}

void stopAt(Span span, std::string reason, Syntax& syntax, Diagnostics& diagnostics) {
    diagnostics.push_back({Severity::Error, span, std::move(reason)});
    syntax.unfinished = true;
}

} // namespace

std::string_view wordOf(Keyword keyword) {
    for (const auto& [word, kind] : keywords)
        if (kind == keyword) return word;
    return {};
}

Syntax parse(std::string_view text, Diagnostics& diagnostics) {
    Syntax syntax;
    reserveFor(text, syntax);
    Stage stage("Reading the text", std::ssize(text));
    for (Span line = lineFrom(text, 0); line.begin < std::ssize(text) && !syntax.unfinished;
         line = lineFrom(text, nextLine(text, line))) {
        stage.step(line.size() + 1);
        Scanner in(text, line);
        if (in.atEnd()) continue;
        if (const std::string_view start = Span{in.next(), line.end}.in(text);
            start.starts_with("```") || start.starts_with("~~~")) {
            if (!syntax.firstFence) syntax.firstFence = line;
            continue;
        }
        const std::size_t items = syntax.items.size();
        LineParser parser(text, line, syntax.items);
        try {
            syntax.statements.push_back(parser.read());
            if (std::ssize(syntax.statements) + std::ssize(syntax.items) > limits::items) throw TooLong{line};
        } catch (const TooLong& place) {
            stopAt(place.span, say("here the text passes the limit of %1 statements and items", limits::items), syntax,
                   diagnostics);
        } catch (SyntaxError& error) {
            diagnostics.push_back({Severity::Error, error.span, std::move(error.message)});
            syntax.items.resize(items);
            noteBroken(text, line, parser.keyword(), syntax);
            if (std::ssize(diagnostics) == limits::errors)
                stopAt({line.end, line.end}, say("the reading stops here, at the limit of %1 errors", limits::errors),
                       syntax, diagnostics);
        }
    }
    return syntax;
}

} // namespace lightcone
