// PlantUML's sequence diagrams.
#include "core/importers/chart.h"
#include "core/importers/cursor.h"
#include "core/model/wording.h"
#include "core/text/unicode.h"

#include <algorithm>
#include <charconv>

namespace lightcone {
namespace {

std::string plantText(std::string_view text) {
    return replaced(text, "\\n", "\n");
}

/// The text with blanks in place of its block comments.
std::string withoutBlockComments(std::string_view text, Span range) {
    std::string clean(text.substr(0, range.end));
    for (std::size_t at = clean.find("/'", range.begin); at != std::string::npos; at = clean.find("/'", at)) {
        const std::size_t closing = clean.find("'/", at + 2);
        if (closing == std::string::npos) break;
        for (; at < closing + 2; ++at)
            if (clean[at] != '\n' && clean[at] != '\r') clean[at] = ' ';
    }
    return clean;
}

/// An arrow as it is drawn, such as `o<-[#red]->x`.
struct DrawnArrow {
    bool left = false; ///< it has a head there
    bool right = false;
    bool crossed = false; ///< at the end that it points to
    bool hidden = false;
    Style style;
};

void readArrowStyle(Cursor& in, DrawnArrow& arrow) {
    do {
        const std::string option = folded(in.until(",;]"));
        arrow.hidden = arrow.hidden || option == "hidden";
        if (option == "dashed" || option == "dotted")
            arrow.style.dash = option == "dashed" ? Dash::Dashed : Dash::Dotted;
        if (option.starts_with('#'))
            arrow.style.colour = parseColour(option) ? parseColour(option) : parseColour(option.substr(1));
    } while (!in.anyOf({",", ";"}).empty());
    in.symbol("]");
}

std::optional<DrawnArrow> readDrawnArrow(Cursor& in) {
    DrawnArrow arrow;
    const bool crossLeft = in.anyWord({"x", "o"}) == "x";
    arrow.left = !in.anyOf({"<<", "<", "//", "/", "\\\\", "\\"}).empty();
    int dashes = 0;
    std::string_view behindShaft;
    for (; in.symbol("-"); ++dashes) {
        if (in.symbol("[")) readArrowStyle(in, arrow);
        behindShaft = in.ahead();
    }
    if (dashes == 0) return std::nullopt;
    if (dashes > 1 && !arrow.style.dash) arrow.style.dash = Dash::Dashed;
    const std::string_view head = in.anyOf({">>", ">", "//", "/", "\\\\", "\\"});
    arrow.right = !head.empty();

    // After a blank, or with no name behind it, an x or an o is itself the name.
    bool crossRight = false;
    if (Cursor tip = in; tip.ahead().size() + head.size() == behindShaft.size()) {
        const std::string_view ornament = tip.anyWord({"x", "o"});
        if (!tip.atEnd() && !tip.ahead().starts_with(':')) {
            in = tip;
            crossRight = ornament == "x";
        }
    }
    if (in.symbol("(")) in.skipPast(")");
    if (!arrow.left && !arrow.right) std::tie(arrow.left, arrow.right) = std::pair(crossLeft, crossRight);
    arrow.crossed = arrow.right ? crossRight : crossLeft;
    return arrow.left || arrow.right ? std::optional(arrow) : std::nullopt;
}

/// `A`, `"Long name"`, `"Long name" as A` or `A as "Long name"`.
struct Party {
    std::string name;
    std::string label;
};

std::optional<Party> readParty(Cursor& in) {
    const auto word = [&] {
        if (!in.symbol("\"")) return std::pair(std::string(in.identifier(".@")), false);
        std::string quoted = plantText(in.until("\""));
        in.symbol("\"");
        return std::pair(std::move(quoted), true);
    };
    const std::string first = word().first;
    if (first.empty()) return std::nullopt;
    if (!in.word("as")) return Party{first};
    const auto [second, quoted] = word();
    return quoted ? Party{first, second} : Party{second, first};
}

class PlantUmlReader {
public:
    PlantUmlReader(std::string_view text, Span range) : text_(withoutBlockComments(text, range)), range_(range) {}

    Imported read() {
        forLines(text_, range_, [&](Span line) {
            Cursor in(text_, line);
            span_ = in.remaining();
            if (block_) continueBlock(in);
            else if (span_ && !in.symbol("'") && !readMessage(in) && !readCommand(in))
                chart_.fail(span_, say("this is no statement of a PlantUML sequence diagram; a message looks like "
                                       "A -> B : text"));
        });
        if (block_) chart_.fail(block_->opening, say("this is never closed"));
        return chart_.finish(range_);
    }

private:
    /// Lines that belong to a note, a title or something that is passed over.
    struct Lines {
        std::string_view keyword; ///< `end` and this word close them; or it is the closing bracket
        Span opening;
        ProcessId noted;
        std::string text;
    };
    struct Call {
        ProcessId caller;
        ProcessId callee;
    };

    void continueBlock(Cursor& in) {
        const std::string compact = folded(replaced(in.ahead(), " ", ""));
        const std::string_view line = trimmed(compact);
        const bool bracket = block_->keyword == "}" || block_->keyword == "]" || block_->keyword == "</style>";
        if (bracket ? line != block_->keyword : !(line.starts_with("end") && line.ends_with(block_->keyword))) {
            block_->text.append(block_->text.empty() ? "" : "\n").append(in.rest());
            return;
        }
        if (block_->noted) chart_.addNote(block_->noted, block_->text);
        if (block_->keyword == "title") chart_.title = block_->text;
        block_.reset();
    }

    ProcessId declare(const Party& party) {
        const ProcessId who = chart_.participant(party.name);
        if (!party.label.empty()) chart_.setLabel(who, party.label);
        return who;
    }

    /// `[`, `]`, `?` and no name at all stand for the world outside the diagram.
    ProcessId declare(const std::optional<Party>& party) {
        return party ? declare(*party) : declare(Party{"(outside)"});
    }

    bool readMessage(Cursor in) {
        const bool parallel = in.symbol("&");
        if (in.symbol("{")) in.skipPast("}");
        const auto first = in.anyOf({"[", "?"}).empty() ? readParty(in) : std::nullopt;
        const auto drawn = readDrawnArrow(in);
        if (!drawn) return false;
        const auto second = in.anyOf({"]", "?"}).empty() ? readParty(in) : std::nullopt;
        std::vector<Party> others;
        while (in.symbol("&"))
            if (const auto other = readParty(in)) others.push_back(*other);
        const std::string_view marks = in.until(":");
        if ((!first && !second) || marks.find_first_of("+-*!#<[") > (marks.empty() ? std::string_view::npos : 0))
            return false;
        in.symbol(":");

        Chart::Arrow arrow{declare(first), {declare(second)}, plantText(in.rest()), drawn->crossed, 0, drawn->style};
        if (!drawn->right) std::swap(arrow.from, arrow.to.front());
        last_ = {arrow.from, arrow.to.front()};
        for (const Party& other : others)
            if (const ProcessId who = declare(other);
                std::find(arrow.to.begin(), arrow.to.end(), who) == arrow.to.end())
                arrow.to.push_back(who);
        followActivations(marks, drawn->style.dash.has_value());
        if (!parallel) chart_.nextRow();
        if (drawn->hidden) return true;
        if (drawn->left && drawn->right) chart_.addBothWays(std::move(arrow));
        else chart_.add(std::move(arrow));
        return true;
    }

    /// Activations are not drawn, but `return` answers the call that made the latest one.
    void followActivations(std::string_view marks, bool dashed) {
        const bool automatic = autoActivate_ && marks.empty();
        if (marks.find("--") != std::string_view::npos || (automatic && dashed)) deactivate(last_.caller);
        if (marks.find("++") != std::string_view::npos || (automatic && !dashed)) activate(last_.callee);
    }

    void activate(ProcessId who) {
        calls_.push_back({last_.caller, who});
        chart_.passOver(span_, say("'%1' is passed over", "activate"));
    }

    void deactivate(ProcessId who) {
        const auto found = std::find_if(calls_.rbegin(), calls_.rend(), [&](const Call& c) { return c.callee == who; });
        if (found != calls_.rend()) calls_.erase(std::next(found).base());
    }

    void readReturn(Cursor& in) {
        const Call call = calls_.empty() ? last_ : calls_.back();
        if (!call.caller) return chart_.fail(span_, say("there is no call to return from"));
        deactivate(call.callee);
        last_ = {call.callee, call.caller};
        chart_.nextRow();
        chart_.add({call.callee, {call.caller}, plantText(in.rest()), false, 0, {{}, Dash::Dashed}});
    }

    bool readParticipant(Cursor& in) {
        const auto party = readParty(in);
        if (!party) return false;
        const ProcessId who = declare(*party);
        if (trimmed(in.ahead()).ends_with('[')) block_ = {"]", span_};
        if (int rank = 0; in.skipPast("order")) {
            const std::string_view number = in.rest();
            std::from_chars(number.data(), number.data() + number.size(), rank);
            chart_.setRank(who, rank);
        }
        return true;
    }

    void readNote(Cursor& in) {
        if (in.symbol("<<")) in.skipPast(">>");
        const std::string_view side = in.anyWord({"left", "right", "over", "across", "top", "bottom"});
        in.word("of");
        ProcessId who = side == "left" ? std::min(last_.caller, last_.callee) : std::max(last_.caller, last_.callee);
        if (const auto party = readParty(in)) who = declare(*party);
        while (in.symbol(","))
            if (const auto party = readParty(in)) declare(*party);
        in.until(":");
        if (!who && !chart_.participants().empty()) who = ProcessId(0);
        if (!who) chart_.passOver(span_, say("a note before any participant is passed over"));
        if (!in.symbol(":")) block_ = {"note", span_, who};
        else if (who) chart_.addNote(who, plantText(in.rest()));
    }

    /// What has no place in a space-time diagram, and may go on for several lines.
    bool skipOrnament(Cursor& in) {
        const std::string_view word = in.anyWord({"ref", "legend", "header", "footer", "caption", "box", "newpage",
                                                  "autonumber", "destroy", "mainframe", "partition"});
        const std::string_view symbol = word.empty() ? in.anyOf({"==", "...", "…", "{", "!"}) : "";
        if (word.empty() && symbol.empty()) return false;
        const bool oneLine = word == "ref" ? in.skipPast(":") : word != "legend" && !in.atEnd();
        if (!oneLine && (word == "ref" || word == "legend" || word == "header" || word == "footer"))
            block_ = {word, span_};
        if (symbol == "!" && !in.anyWord({"pragma", "theme"}).empty()) return true;
        chart_.passOver(span_, symbol == "!"
                                   ? say("preprocessor lines are passed over: nothing is included or expanded")
                                   : say("'%1' is passed over", word.empty() ? symbol : word));
        return true;
    }

    bool readCommand(Cursor& in) {
        in.anyOf({"&", "/"});
        const bool creates = in.word("create");
        if (creates) chart_.passOver(span_, say("'create' is passed over: every process runs from the start"));
        if (!in.anyWord({"participant", "actor", "boundary", "control", "entity", "database", "collections", "queue"})
                 .empty() ||
            creates)
            return readParticipant(in);
        if (const auto word = in.anyWord({"activate", "deactivate"}); !word.empty()) {
            const auto party = readParty(in);
            if (word == "deactivate") deactivate(party ? declare(*party) : last_.caller);
            else if (party) activate(declare(*party));
        } else if (!in.anyWord({"note", "hnote", "rnote"}).empty()) {
            readNote(in);
        } else if (in.word("return")) {
            readReturn(in);
        } else if (in.word("autoactivate")) {
            autoActivate_ = !in.word("off");
        } else if (in.word("title")) {
            in.symbol(":");
            if (in.atEnd()) block_ = {"title", span_};
            chart_.title = plantText(in.rest());
        } else if (const auto block = in.anyWord({"loop", "alt", "opt", "par", "par2", "break", "critical", "group"});
                   !block.empty()) {
            chart_.passOverStructure(span_, block);
        } else {
            return skipLooks(in) || skipOrnament(in);
        }
        return true;
    }

    /// What says nothing about the computation needs no warning.
    bool skipLooks(Cursor& in) {
        in.anyWord({"left", "right", "center"});
        if (in.symbol("<style>")) {
            if (!in.skipPast("</style>")) block_ = {"</style>", span_};
            return true;
        }
        const std::string_view word = in.anyWord(
            {"skinparam", "skin", "hide", "show", "scale", "else", "also", "end", "endbox", "ignore", "url"});
        if (word == "skinparam" && trimmed(in.ahead()).ends_with('{')) block_ = {"}", span_};
        return !word.empty() || in.symbol("||");
    }

    std::string text_;
    Span range_;
    Span span_; ///< of the line that is being read
    std::optional<Lines> block_;
    Call last_;
    std::vector<Call> calls_;
    bool autoActivate_ = false;
    Chart chart_;
};

} // namespace

std::vector<Span> findPlantUml(std::string_view text) {
    std::vector<Span> charts;
    std::string_view closing;
    forLines(text, {0, static_cast<int>(text.size())}, [&](Span line) {
        Cursor in(text, line);
        if (!closing.empty() && in.symbol(closing)) {
            charts.back().end = line.begin;
            closing = {};
        } else if (in.word("@startuml")) {
            if (!closing.empty()) charts.pop_back();
            charts.push_back({line.end, static_cast<int>(text.size())});
            closing = "@enduml";
        } else if (closing.empty() && in.symbol("```") && !in.anyWord({"plantuml", "puml"}).empty()) {
            charts.push_back({line.end, static_cast<int>(text.size())});
            closing = "```";
        }
    });
    return charts;
}

Imported importPlantUml(std::string_view text, Span range) {
    return PlantUmlReader(text, range).read();
}

} // namespace lightcone
