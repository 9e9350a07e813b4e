#include "core/editor/edits/styling.h"

#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/cursor.h"
#include "core/text/scanner.h"

namespace lightcone {
namespace {

/// The statements of a kind that are about a subject itself, in their order.
std::map<Subject, std::vector<Place>> statementsAbout(const Document& document, Keyword keyword) {
    std::map<Subject, std::vector<Place>> found;
    for (const Mention& mention : document.sources.mentions) {
        const Statement& statement = document.statementAt(mention.place);
        if (statement.keyword == keyword && (mention.subject.message() || statement.itemCount == 0))
            found[mention.subject].push_back({mention.place.statement});
    }
    return found;
}

/// Writes the settings that differ into the statement at `place`, or into a new one that starts with `opening`.
class Settings {
public:
    Settings(const Document& document, Keyword keyword, Place place, std::string opening)
        : patch_(document), keyword_(keyword), place_(place), opening_(std::move(opening)) {}

    void set(std::string_view key, const std::string& old, const std::string& value) {
        if (old == value) return;
        if (place_.statement >= 0) patch_.setEntry(place_, key, value);
        else fresh_.emplace_back(key, value);
    }

    Change finish() {
        if (!fresh_.empty()) patch_.addStatement(keyword_, opening_ + spellEntries(fresh_));
        return commit(patch_);
    }

private:
    Patch patch_;
    Keyword keyword_;
    Place place_;
    std::string opening_;
    Entries fresh_;
};

/// Drops the keys that are given no value, and if it is the `last` statement, takes the values.
void rewriteStyle(Patch& patch, Place place, Entries wanted, bool last) {
    const Document& document = patch.document();
    const Span braces = document.partAt(place).values;
    Strings words;
    bool touched = last;
    const Entries all = wanted;
    for (const Entry& entry : entriesOf(document.text, braces)) {
        const std::string key = replaced(folded(entry.key.in(document.text)), "colour", "color");
        const auto found = std::ranges::find(all, key, &Entries::value_type::first);
        if (found == all.end() || (!last && !found->second.empty()))
            words.emplace_back(Span{entry.key.begin, entry.value.end}.in(document.text));
        else if (touched = true; !found->second.empty() && std::erase(wanted, *found) > 0)
            words.push_back(std::string(entry.key.in(document.text)) + '=' + found->second);
    }
    for (const auto& [key, value] : last ? wanted : Entries())
        if (!value.empty()) words.emplace_back(key).append("=").append(value);
    if (!touched) return;
    if (words.empty()) patch.removeStatement(place.statement);
    else if (braces) patch.replace(braces, '{' + join(words, ", ") + '}');
    else patch.insert(document.statementAt(place).code.end, " {" + join(words, ", ") + '}');
}

} // namespace

std::vector<LookKey> lookKeysOf(Subject::Kind kind) {
    static constexpr std::string_view colours[] = {"red", "orange", "amber", "green", "teal", "blue", "violet", "grey"};
    const Interval shifts{-limits::shift, limits::shift};
    const Interval factors{limits::leastFactor, limits::mostFactor};
    const LookKey colour{"color", "Colour", colours};
    const LookKey line{"line", "Line", dashWords};
    const LookKey width{"width", "Width", {}, {0.2, limits::lineWidth}, 0.2, 1.6};
    const LookKey side{"label", "Label", sideWords};
    const LookKey dx{"dx", "Label to the right", {}, shifts, 2};
    const LookKey dy{"dy", "Label down", {}, shifts, 2};
    if (kind == Subject::Kind::Process) return {colour, line, width};
    if (kind == Subject::Kind::Event) return {colour, {"shape", "Shape", shapeWords}, side, dx, dy};
    if (kind == Subject::Kind::Message)
        return {
            colour, line, width, {"bend", "Bend", {}, shifts, 5}, side, {"at", "Label along", {}, {0, 1}, 0.05, 0.5},
            dx,     dy};
    return {{"clocks", "Stamps", stampsWords},
            {"orientation", "Time runs", orientationWords},
            {"names", "Names", showingWords},
            {"values", "Values", showingWords},
            {"axis", "Time axis", axisWords},
            {"ticks", "Tick lines", tickWords},
            {"heartbeats", "Heartbeats", showingWords},
            {"spacing", "Spacing", {}, factors, 0.1, 1},
            {"stretch", "Stretch", {}, factors, 0.1, 1},
            {"typeface", "Typeface", faceWords},
            {"ink", "Ink", blackWords}};
}

Change setStyle(const Document& document, const std::vector<Subject>& subjects, const Entries& entries) {
    std::map<Subject, std::vector<Place>> statements = statementsAbout(document, Keyword::Style);
    Entries given = entries;
    std::erase_if(given, [](const auto& entry) { return entry.second.empty(); });
    Patch patch(document);
    // Copies of a message share their statements.
    std::set<std::string> done;
    for (const Subject subject : subjects) {
        if (!subject.process() && !subject.event() && !subject.message())
            return refuse(say("only events, processes and messages take a style"));
        const std::string opening = spellStyleHead(document.diagram, subject);
        if (!done.insert(opening).second) continue;
        const std::vector<Place>& places = statements[subject];
        for (const Place& place : places) rewriteStyle(patch, place, entries, &place == &places.back());
        if (places.empty() && !given.empty()) patch.addStatement(Keyword::Style, opening + spellEntries(given));
    }
    return commit(patch, subjects.size() == 1 ? subjects[0] : Subject());
}

Change clearStyle(const Document& document, const std::vector<Subject>& subjects) {
    std::map<Subject, std::vector<Place>> statements = statementsAbout(document, Keyword::Style);
    Patch patch(document);
    for (const Subject subject : subjects)
        for (const Place place : statements[subject]) patch.removeStatement(place.statement);
    if (patch.empty()) return refuse(say("it has no style of its own"));
    return commit(patch, subjects.size() == 1 ? subjects[0] : Subject());
}

Change setView(const Document& document, const View& view) {
    const View& old = document.diagram.view;
    Settings settings(document, Keyword::View, document.lastStatement(Keyword::View), "view");
    settings.set("clocks", spell(stampsWords, old.stamps), spell(stampsWords, view.stamps));
    settings.set("orientation", spell(orientationWords, old.orientation), spell(orientationWords, view.orientation));
    return settings.finish();
}

Change setLook(const Document& document, std::string_view key, const std::string& value) {
    Settings settings(document, Keyword::View, document.lastStatement(Keyword::View), "view");
    settings.set(key, "", value);
    return settings.finish();
}

Change setConvention(const Document& document, const Convention& convention) {
    const Convention& old = document.diagram.convention;
    Settings settings(document, Keyword::Convention, document.lastStatement(Keyword::Convention), "convention");
    settings.set("receive", spell(receiveWords, old.receive), spell(receiveWords, convention.receive));
    settings.set("vector", spell(vectorWords, old.vector), spell(vectorWords, convention.vector));
    return settings.finish();
}

Change setClock(const Document& document, ProcessId process, std::int64_t start, std::int64_t step) {
    const Process& old = document.diagram.processes[process];
    const std::vector<Place> places = statementsAbout(document, Keyword::Clock)[process];
    Settings settings(document, Keyword::Clock, places.empty() ? Place() : places.back(), "clock " + old.name);
    settings.set("start", toWord(old.clock.start), toWord(start));
    settings.set("step", toWord(old.clock.step), toWord(step));
    return settings.finish();
}

} // namespace lightcone
