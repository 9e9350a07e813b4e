#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"

#include <cmath>

namespace lightcone {
namespace {

template <class Enum> void choose(Resolver& in, Span value, std::span<const std::string_view> words, Enum& setting) {
    if (const int index = in.choice(value, words); index >= 0) setting = static_cast<Enum>(index);
}

void readClockSetting(Resolver& in, const Entry& entry, ClockSettings& clock) {
    enum Key { Start, Step, Offset, Drift };
    constexpr std::string_view keys[] = {"start", "step", "offset", "drift"};
    const int key = in.choice(entry.key, keys);
    if (key < 0) return;
    const Value given = valueOf(in.word(entry.value));
    const auto* number = std::get_if<Decimal>(&given);
    if (!number) return in.error(entry.value, say("%1 must be a number", keys[key]));

    const double value = number->toDouble();
    if (key == Offset) clock.offset = *number;
    else if (key == Drift) clock.drift = *number;
    else if (key == Start && number->isInteger() && std::abs(value) <= limits::clockStart)
        clock.start = std::llround(value);
    else if (key == Step && number->isInteger() && value >= 1 && value <= limits::clockStep)
        clock.step = std::llround(value);
    else if (key == Start)
        in.error(entry.value, say("start must be an integer within ±%1", formatTime(limits::clockStart)));
    else in.error(entry.value, say("step must be a positive integer, at most %1", formatTime(limits::clockStep)));
}

void readViewSetting(Resolver& in, const Entry& entry) {
    enum Key { Clocks, Direction, Values, Names, TimeAxis, Ticks, Spacing, Stretch, Typeface, Ink, Heartbeats };
    constexpr std::string_view keys[] = {"clocks",  "orientation", "values",   "names", "axis",      "ticks",
                                         "spacing", "stretch",     "typeface", "ink",   "heartbeats"};
    Look& look = in.diagram.look;
    switch (const int key = in.choice(entry.key, keys)) {
    case Clocks: return choose(in, entry.value, stampsWords, in.diagram.view.stamps);
    case Direction: return choose(in, entry.value, orientationWords, in.diagram.view.orientation);
    case Values: return choose(in, entry.value, showingWords, in.diagram.valuesShown);
    case Names: return choose(in, entry.value, showingWords, look.names);
    case Heartbeats: return choose(in, entry.value, showingWords, look.heartbeats);
    case TimeAxis: return choose(in, entry.value, axisWords, look.axis);
    case Ticks: return choose(in, entry.value, tickWords, look.tickLines);
    case Typeface: return choose(in, entry.value, faceWords, look.face);
    case Ink:
        if (in.option(entry.value) == "color") look.black = false;
        else choose(in, entry.value, blackWords, look.black);
        return;
    case Spacing:
    case Stretch:
        (key == Spacing ? look.spacing : look.stretch) =
            in.number(entry, limits::leastFactor, limits::mostFactor).value_or(1);
        return;
    default: return;
    }
}

} // namespace

bool readVersion(Resolver& in) {
    std::optional<Diagnostic> refusal;
    in.forEach({Keyword::Version}, [&](Place, const Statement& statement) {
        const Span word = statement.head.name;
        const auto version = Decimal::parse(in.word(word));
        if (version && version->toDouble() > formatVersion)
            refusal = {Severity::Error, word,
                       say("this file has format version %1, and this program reads up to version %2; it needs a newer "
                           "Lightcone",
                           in.word(word), formatVersion)};
        else if (!version || !version->isInteger() || version->toDouble() < 1)
            in.error(word, say("'%1' is no format version; write 'spacetime %2'", in.word(word), formatVersion));
    });
    if (refusal) in.document.diagnostics = {*refusal};
    return !refusal;
}

void readSettings(Resolver& in) {
    Diagram& diagram = in.diagram;
    in.forEach({Keyword::Title}, [&](Place, const Statement& statement) {
        diagram.title =
            statement.head.label ? in.label(statement.head.label) : typedLabel(in.word(statement.head.other));
    });
    in.forEach({Keyword::Clock}, [&](Place line, const Statement& statement) {
        const ProcessId p = in.process(statement.head.name, line);
        ClockSettings unowned;
        for (const Entry& entry : entriesOf(in.document.text, statement.head.values))
            readClockSetting(in, entry, p ? diagram.processes[p].clock : unowned);
    });
    in.forEach({Keyword::Convention}, [&](Place, const Statement& statement) {
        constexpr std::string_view keys[] = {"receive", "vector"};
        for (const auto& [key, value] : entriesOf(in.document.text, statement.head.values)) {
            const int which = in.choice(key, keys);
            if (which == 0) choose(in, value, receiveWords, diagram.convention.receive);
            if (which == 1) choose(in, value, vectorWords, diagram.convention.vector);
        }
    });
    in.forEach({Keyword::View}, [&](Place, const Statement& statement) {
        for (const Entry& entry : entriesOf(in.document.text, statement.head.values)) readViewSetting(in, entry);
    });
}

} // namespace lightcone
