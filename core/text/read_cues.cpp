#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/model/wording.h"
#include "core/text/resolver.h"
#include "core/text/spelling.h"

namespace lightcone {

namespace {

/// An unknown name is only a warning: a what-if may take away an event that a protocol has made.
void readCueName(Resolver& in, Cue& cue, Span span, Place place) {
    const std::string name = in.name(span);
    Subject subject;
    if (const EventId event(in.events.find(name)); event) subject = cue.events.emplace_back(event);
    else if (const CutId cut = findNamed(in.diagram.cuts, name)) subject = cue.cut = cut;
    else if (const SnapshotId snapshot = findNamed(in.diagram.snapshots, name)) subject = cue.snapshot = snapshot;
    else if (const PredicateId predicate = findNamed(in.diagram.predicates, name)) cue.predicate = predicate;
    else if (const ProcessId process(in.processes.find(name)); process) subject = cue.viewer = process;
    else if (std::ranges::count(tellingWords, folded(name)) > 0)
        in.warn(span, say("'%1' names nothing here; for a Story, write {story=%2}", name, folded(name)));
    else if (std::ranges::count(besideWords, folded(name)) > 0)
        in.warn(span, say("'%1' names nothing here; write {beside=%2}", name, folded(name)));
    else if (!in.eventsMissing)
        in.warn(span, say("there is no event, cut, snapshot, predicate or process '%1' to show", name));
    if (subject) in.mention(span, subject, place);
}

void readCueSetting(Resolver& in, Cue& cue, const Entry& entry) {
    enum Key { Story, Clocks, Side, Hiding, Asking, Verdict };
    constexpr std::string_view keys[] = {"story", "clocks", "beside", "stamps", "ask", "verdict"};
    const auto take = [&]<class Enum>(std::span<const std::string_view> words, std::optional<Enum>& setting) {
        if (const int index = in.choice(entry.value, words); index >= 0) setting = static_cast<Enum>(index);
    };
    switch (in.choice(entry.key, keys)) {
    case Story: return take(tellingWords, cue.story);
    case Clocks: return take(stampsWords, cue.stamps);
    case Side: return take(besideWords, cue.beside);
    case Hiding: cue.hidesStamps = in.choice(entry.value, showingWords) == 0; return;
    case Asking: cue.asks = in.choice(entry.value, yesWords) == 1; return;
    case Verdict: {
        const std::vector<std::string_view> names = verdictWords();
        if (const int index = in.choice(entry.value, names); index >= 0) cue.verdict = names[index];
        return;
    }
    default: return;
    }
}

} // namespace

void readCues(Resolver& in) {
    int count = 0;
    in.forEach({Keyword::Show}, [&](Place line, const Statement& statement) {
        if (++count == limits::cues + 1)
            in.error(statement.code, say("there are more 'show' lines than the limit of %1", limits::cues));
        if (count > limits::cues) return;
        Cue& cue = in.diagram.cues.emplace_back(Cue{in.label(statement.head.label)});
        in.forItems(line, [&](Place place, const Part& item) { readCueName(in, cue, item.name, place); });
        for (const Entry& entry : entriesOf(in.document.text, statement.head.values)) readCueSetting(in, cue, entry);
        if (cue.story == Cue::Telling::Verdict && !cue.verdict) cue.verdict.emplace();
        if (cue.story != Cue::Telling::Snapshot || cue.snapshot) return;
        if (in.diagram.snapshots.empty()) in.warn(statement.head.values, say("there is no snapshot to tell of"));
        else cue.snapshot = SnapshotId(0);
    });
}

} // namespace lightcone
