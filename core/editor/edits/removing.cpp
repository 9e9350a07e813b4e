#include "core/editor/edits/removing.h"

#include "core/editor/edits/drawing.h"
#include "core/editor/edits/simulating.h"
#include "core/model/wording.h"

#include <algorithm>

namespace lightcone {
namespace {

using Kind = Subject::Kind;

class Removal {
public:
    Removal(const Document& document, const std::vector<Subject>& subjects)
        : document_(document), diagram_(document.diagram), gone_(subjects.begin(), subjects.end()), patch_(document) {
        addDependants();
        for (const Subject subject : gone_) removeDeclaration(subject);
        for (const Mention& mention : document.sources.mentions)
            if (gone_.contains(mention.subject)) removeMention(mention);
    }

    const Patch& patch() const { return patch_; }

private:
    void addDependants() {
        for (const EventId e : diagram_.events.ids())
            if (gone_.contains(diagram_.processOf(e))) gone_.insert(e);
        for (const MessageId m : diagram_.messages.ids()) {
            const Message& message = diagram_.messages[m];
            if (gone_.contains(message.send) || gone_.contains(message.receiver) ||
                (message.receive && gone_.contains(message.receive)))
                gone_.insert(m);
        }
        for (const SnapshotId s : diagram_.snapshots.ids()) {
            const auto& starts = diagram_.snapshots[s].starts;
            const auto goes = [&](const SnapshotPlan::Start& start) {
                return gone_.contains(start.process) || gone_.contains({Kind::Recording, s.value, start.process.value});
            };
            if (std::all_of(starts.begin(), starts.end(), goes)) gone_.insert(s);
        }
    }

    void removeDeclaration(Subject subject) {
        const Place place = placeOf(document_, subject);
        if (place.statement < 0 || subject.process() || subject.event()) return;
        if (subject.message() || subject.operation() || subject.kind == Kind::Recording) patch_.removeItem(place, true);
        else patch_.removeStatement(place.statement);
    }

    void removeMention(const Mention& mention) {
        const Place place = mention.place;
        const EventId event = mention.subject.event();
        switch (document_.statementAt(place).keyword) {
        case Keyword::Message: break;
        case Keyword::Show: patch_.removeItem(place); break;
        case Keyword::Process:
            if (event) patch_.removeItem(place);
            else patch_.removeStatement(place.statement);
            break;
        case Keyword::Deliver:
        case Keyword::Group:
        case Keyword::Partition:
        case Keyword::Processes: patch_.removeItem(place, true); break;
        // Without any `channels` line, all the others would become connected.
        case Keyword::Channels:
            patch_.removeItem(place, place.statement != document_.lastStatement(Keyword::Channels).statement);
            break;
        case Keyword::Cut:
            if (event) retreatCut(mention);
            break;
        case Keyword::Snapshot:
            if (event) keepMoment(mention);
            else if (place.item >= 0) patch_.removeItem(place, true);
            break;
        case Keyword::Crash:
        case Keyword::Recover:
        case Keyword::Byzantine:
        case Keyword::Marker:
            if (event) keepMoment(mention);
            else patch_.removeStatement(place.statement);
            break;
        case Keyword::Style:
            if (!stylesSurvivor(place)) patch_.removeStatement(place.statement);
            break;
        default: patch_.removeStatement(place.statement);
        }
    }

    void retreatCut(const Mention& mention) {
        EventId last = mention.subject.event();
        while (last && gone_.contains(last)) last = diagram_.previous(last);
        if (last) patch_.replace(mention.span, diagram_.events[last].name);
        else patch_.removeItem(mention.place);
    }

    void keepMoment(const Mention& mention) {
        setMoment(patch_, document_, mention.place, Moment::at(diagram_.events[mention.subject.event()].time));
    }

    /// Whether a style also names a copy of the message, which stays.
    bool stylesSurvivor(Place style) const {
        const auto& mentions = document_.sources.mentions;
        return std::any_of(mentions.begin(), mentions.end(), [&](const Mention& m) {
            return m.place == style && m.subject.message() && !gone_.contains(m.subject);
        });
    }

    const Document& document_;
    const Diagram& diagram_;
    std::set<Subject> gone_;
    Patch patch_;
};

} // namespace

Change remove(const Document& document, const std::vector<Subject>& subjects) {
    const auto made = [&](Subject subject) {
        return document.diagram.simulation && (subject.kind <= Kind::Cut || subject.operation()) &&
               subject.kind != Kind::Title && !isWritten(document, subject);
    };
    if (std::any_of(subjects.begin(), subjects.end(), made))
        return subjects.size() == 1 ? removeSimulated(document, subjects[0]) : refuseSimulated();
    const Removal removal(document, subjects);
    if (removal.patch().empty()) return refuse(say("that follows from the algorithm, so there is nothing to remove"));
    Draft draft(document);
    draft.apply(removal.patch());
    return draft.finish();
}

} // namespace lightcone
