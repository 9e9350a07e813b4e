#include "core/model/limits.h"
#include "core/model/progress.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/guesses.h"
#include "core/text/scanner.h"
#include "core/text/suggestion.h"
#include "core/text/syntax.h"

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
    {"divider", Keyword::Divider},     {"region", Keyword::Region},
    {"group", Keyword::Group},         {"partition", Keyword::Partition},
    {"arrow", Keyword::Arrow},         {"input", Keyword::Input},
    {"output", Keyword::Output},       {"text", Keyword::Text},
    {"show", Keyword::Show},           {"rendezvous", Keyword::Rendezvous},
    {"broadcast", Keyword::Broadcast}, {"deliver", Keyword::Deliver},
    {"history", Keyword::History},     {"op", Keyword::Operation},
    {"timer", Keyword::Timer},         {"challenge", Keyword::Challenge},
};
struct TooLong {
    Span span;
};
struct UnknownKeyword {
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

    /// `a -> b, c "label"`, perhaps with its label after a colon, or going on as the chain `a -> b -> c`.
    void message(Span send) {
        statement_.keyword = Keyword::Message;
        head().name = send;
        endHead();
        for (Span sender;;) {
            const std::size_t first = items_.size();
            do {
                add(target());
                items_.back().other = sender;
            } while (in_.symbol(','));
            Part given;
            attributes(in_, given, false);
            Part& last = items_.back();
            const bool goesOn = items_.size() == first + 1 && !last.word && !in_.atEnd() && in_.arrow();
            Part& owner = goesOn ? last : head();
            owner.label = given.label;
            owner.values = given.values;
            if (!goesOn) break;
            sender = last.name;
        }
        if (!head().label) labelAfterColon();
        if (!in_.atEnd() && Scanner(in_).name()) in_.expected(say("a comma, a label in quotes, 'lost' or 'pending'"));
    }

    void labelAfterColon() {
        head().word = in_.symbol(':');
        if (!head().word) return;
        Scanner probe = in_;
        try {
            const Span label = probe.label();
            const Span values = head().values ? head().values : probe.values();
            if (label && probe.atEnd()) {
                head().label = label;
                head().values = values;
                in_ = probe;
                return;
            }
        } catch (const SyntaxError&) { // NOLINT(bugprone-empty-catch): a stray quote or brace is text here
        }
        head().other = in_.prose();
        if (!head().values) head().values = in_.values();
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
        else head() = {.other = need(in_.title(), "the title")};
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

    void rendezvous() {
        statement_.keyword = Keyword::Message;
        head().name = need(in_.name(), "an event");
        need(in_.arrow(), "->");
        endHead();
        add({.name = need(in_.name(), "an event")});
        attributes(in_, head(), false);
    }

    /// Each text is an item. `other` is the time of the return, or the event of it.
    void operation() {
        head().name = need(in_.name(), "a process, or the event of the call");
        head().time = in_.time();
        head().other = head().time ? in_.time() : in_.name();
        endHead();
        do {
            const Span text = need(in_.label(), "an operation in quotes, such as \"write(x, 1)\"");
            add({.name = text, .label = text});
            in_.symbol(',');
        } while (!head().time && !head().other && !in_.atEnd());
    }

    /// `show a b "text" {story=clocks}`
    void cue() {
        endHead();
        while (!in_.atEnd() && Scanner(in_).name()) {
            add({.name = in_.name()});
            in_.symbol(',');
        }
        attributes(in_, head(), false);
    }

    void byKeyword(Span first) {
        const std::optional<Keyword> found = keywordOf(first.in(text_));
        if (!found) throw UnknownKeyword{first};
        statement_.keyword = *found;
        switch (*found) {
        case Keyword::Version: head().name = need(in_.name(), "a version number"); break;
        case Keyword::Title: title(); break;
        case Keyword::Style: style(); break;
        case Keyword::Show: cue(); break;
        case Keyword::Rendezvous: rendezvous(); break;
        case Keyword::Operation: operation(); break;
        case Keyword::Clock: head().name = need(in_.name(), "a process"); [[fallthrough]];
        case Keyword::History:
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
            if (*found == Keyword::Band) head().other = need(in_.name(), "the event at which the span ends");
            head().label = *found == Keyword::Band ? in_.label() : need(in_.label(), "a text in quotes");
            break;
        case Keyword::Protocol:
        case Keyword::Challenge:
        case Keyword::Timer:
        case Keyword::Network:
        case Keyword::Link:
        case Keyword::Command:
        case Keyword::Override: simulated(*found); break;
        default: isDecoration(*found) ? decoration(*found) : named(*found);
        }
    }

    void decoration(Keyword keyword) {
        if (keyword == Keyword::Group) {
            endHead();
            do {
                add({.name = need(in_.name(), "a process")});
                in_.symbol(',');
            } while (!in_.atEnd() && Scanner(in_).name());
        } else if (keyword == Keyword::Text) {
            head().name = in_.name();
            head().time = in_.time();
        } else if (keyword >= Keyword::Arrow) {
            head().name = need(in_.name(), "an event");
            if (keyword == Keyword::Arrow) {
                head().word = need(in_.arrow(), "->");
                head().other = need(in_.name(), "an event");
            }
        } else {
            head().time = need(in_.time(), "a time, such as @3");
            if (keyword != Keyword::Divider) head().other = in_.time();
            if (keyword == Keyword::Region) need(head().other, "the time at which it ends, such as @5");
        }
        head().label = keyword == Keyword::Text ? need(in_.label(), "a text in quotes") : in_.label();
        if (keyword != Keyword::Partition) return;
        colon();
        if (in_.atEnd()) in_.expected(say("the processes on one side"));
        list([&] { return Part{.name = need(in_.name(), "a process")}; });
    }

    void simulated(Keyword keyword) {
        if (keyword == Keyword::Protocol) {
            head().name = need(in_.name(), "the name of a protocol");
            head().values = in_.values();
        } else if (keyword == Keyword::Challenge) {
            head().name = need(in_.name(), "the name of a check");
            attributes(in_, head(), false);
        } else if (keyword == Keyword::Timer) {
            head().name = need(in_.name(), "the number of a timer");
            need(in_.keyword("of"), "'of'");
            add({.name = need(in_.name(), "a process")});
            head().time = need(in_.time(), "a time, such as @1");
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
            if (head().word) return;
            head().word = in_.keyword("duplicated");
            head().values = head().word ? in_.values() : need(in_.values(), "{delay=…}, 'lost' or 'duplicated'");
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
        if (keyword == Keyword::Broadcast) {
            add({.name = need(in_.name(), "the event of the broadcast")});
        } else if (keyword == Keyword::Cut || keyword == Keyword::Deliver) {
            list([&] { return Part{.name = need(in_.name(), "an event")}; });
        } else if (keyword == Keyword::Snapshot) {
            if (in_.atEnd()) in_.expected(say("the process that starts the snapshot"));
            list([&] { return processAtMoment(); });
        } else if (keyword == Keyword::Marker) {
            add({.name = need(in_.name(), "a process")});
            need(in_.arrow(), "->");
            add(processAtMoment());
        } else {
            head().other = need(in_.expression(), "an expression");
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

SyntaxError withRightForm(SyntaxError error, std::string_view line) {
    if (const auto meant = guessStatement(line)) error.message = withForm(error.message, *meant);
    return error;
}

SyntaxError unknownKeyword(std::string_view text, Span line, Span word) {
    const std::string written = canonicalName(word.in(text));
    Suggestion nearest(folded(written));
    for (const auto& entry : keywords) nearest.consider(entry.first);
    const auto meant = guessStatement(line.in(text));
    // `Node A: a b` is no misspelt note, and `process P` needs no more than its plural.
    if (nearest.best() && (!meant || isWellFormed(*nearest.best() + std::string(Span{word.end, line.end}.in(text)))))
        return {word, say("unknown keyword '%1'; did you mean '%2'?", written, *nearest.best())};
    if (meant) return {word, withForm(say("'%1' is no keyword", written), *meant)};
    return {word, say("'%1' is no keyword; a process line needs a colon (%1: a b), and a message an arrow (%1 -> b)",
                      written)};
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

std::optional<Keyword> keywordOf(std::string_view word) {
    const std::string wanted = folded(word);
    for (const auto& [known, kind] : keywords)
        if (known == wanted) return kind;
    return std::nullopt;
}

bool isWellFormed(std::string_view text) {
    std::vector<Part> items;
    try {
        for (Span line = lineFrom(text, 0); line.begin < std::ssize(text); line = lineFrom(text, nextLine(text, line)))
            if (!Scanner(text, line).atEnd()) LineParser(text, line, items).read();
    } catch (const SyntaxError&) {
        return false;
    } catch (const UnknownKeyword&) {
        return false;
    } catch (const TooLong&) {
        return false;
    }
    return true;
}

Syntax parse(std::string_view text, Diagnostics& diagnostics) {
    Syntax syntax;
    reserveFor(text, syntax);
    parseFrom(text, 0, syntax, diagnostics);
    return syntax;
}

void parseFrom(std::string_view text, int offset, Syntax& syntax, Diagnostics& diagnostics) {
    Stage stage("Reading the text", std::ssize(text));
    for (Span line = lineFrom(text, offset); line.begin < std::ssize(text) && !syntax.unfinished;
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
        const auto fail = [&](SyntaxError error) {
            diagnostics.push_back({Severity::Error, error.span, std::move(error.message)});
            syntax.items.resize(items);
            noteBroken(text, line, parser.keyword(), syntax);
            if (std::ssize(diagnostics) == limits::errors)
                stopAt({line.end, line.end}, say("the reading stops here, at the limit of %1 errors", limits::errors),
                       syntax, diagnostics);
        };
        try {
            syntax.statements.push_back(parser.read());
            if (std::ssize(syntax.statements) + std::ssize(syntax.items) > limits::items) throw TooLong{line};
        } catch (const TooLong& place) {
            stopAt(place.span, say("here the text passes the limit of %1 statements and items", limits::items), syntax,
                   diagnostics);
        } catch (const UnknownKeyword& word) {
            fail(unknownKeyword(text, line, word.span));
        } catch (const SyntaxError& error) {
            fail(withRightForm(error, line.in(text)));
        }
    }
}

} // namespace lightcone
