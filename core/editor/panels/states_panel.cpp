#include "core/editor/edits/predicating.h"
#include "core/editor/panels/panels.h"
#include "core/editor/panels/wait_for.h"
#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/readouts.h"

namespace lightcone {
namespace {

class StatesPanel : public SessionPanel {
public:
    explicit StatesPanel(Session& session) : SessionPanel(session) {
        listeners_.on(session.census().progressed, [this] { changed(); });
    }

private:
    void choose(PredicateId predicate) {
        typed_.reset();
        error_.clear();
        session().look([&](Viewing& viewing) { viewing.predicate = predicate; });
    }

    std::string words() const {
        const PredicateId predicate = session().viewing().predicate;
        return typed_.value_or(predicate ? diagram().predicates[predicate].text : "");
    }

    void takePredicate() {
        TypedPredicate result;
        const auto read = [&] { result = typePredicate(session().document(), session().viewing().predicate, words()); };
        if (!session().shell().waitIfLarge(session().document(), say("Reading the predicate…"), read)) return;
        if (result.change) {
            if (session().apply(say("Set Predicate"), [&](const Document&) { return result.change; }))
                choose(result.predicate);
            return;
        }
        std::tie(error_, fault_) = std::pair(result.change.refusal, result.fault);
        ++focus_;
    }

    Control predicateControls() {
        const PredicateId predicate = session().viewing().predicate;
        const auto begin = [this] {
            choose({});
            fault_ = {};
            ++focus_;
        };
        const auto erase = [this, predicate] {
            session().apply(say("Delete Predicate"), [&](const Document& d) { return removePredicate(d, predicate); });
        };
        const auto type = [this](const Reply& reply) {
            typed_ = reply.text;
            error_.clear();
        };
        return ui::controls({{ui::chooser("predicateChooser", say("Predicate"), diagram().predicates, predicate,
                                          [this](PredicateId chosen) { choose(chosen); }),
                              ui::button("newPredicate", say("New"), begin),
                              ui::button("deletePredicate", say("Delete"), erase, static_cast<bool>(predicate))},
                             {{.kind = Control::Kind::Field,
                               .id = "predicate",
                               .text = words(),
                               .name = say("Predicate"),
                               .placeholder = say("A predicate, such as P1.x == P2.y"),
                               .focus = focus_,
                               .selection = fault_,
                               .act = type,
                               .entered = [this] { takePredicate(); }}},
                             {ui::error(error_)}});
    }

    void showEvidence(const Finding& finding) {
        session().look([&](Viewing& viewing) {
            if (finding.run) viewing.showRun(diagram(), *finding.run);
            if (finding.cut) viewing.goTo(diagram(), *finding.cut);
        });
    }

    void add(Rows& rows, Finding finding) {
        rows.add(finding.sentence);
        if (finding.cut || finding.run) rows.back().action = static_cast<int>(findings_.size());
        findings_.push_back(std::move(finding));
    }

    void describeCounts(Rows& rows, const Survey& survey) {
        const std::string unknown = session().census().running() ? say("counting…") : say("not counted");
        rows.heading(say("The lattice"));
        rows.pair(say("Consistent cuts"), countText(survey.cuts.digits, survey.cuts.exact));
        rows.pair(say("Runs"), survey.runs ? countText(*survey.runs) : unknown);
        if (const auto& widest = survey.widest)
            rows.pair(say("Most concurrent"), say("%1 (%2)", widest->size(), orderText(diagram(), *widest, 12)),
                      Tone::Plain, {widest->begin(), widest->end()});
        if (const SnapshotId snapshot = session().viewing().snapshot)
            add(rows, describeSnapshotStates(diagram(), session().analysis(), snapshot));
    }

    Control describe() override {
        const Survey& survey = session().census().of(session().sharedDocument());
        const PredicateId predicate = session().viewing().predicate;
        const bool running = session().census().running();
        Rows rows;
        findings_.clear();
        if (survey.verdicts.ids().contains(predicate))
            for (Finding& finding : describeVerdicts(diagram(), survey.verdicts[predicate]))
                add(rows, std::move(finding));
        else if (predicate) rows.hint(running ? say("Deciding…") : say("Not decided."));
        else
            rows.hint(say("Type a condition on the variables, and press Enter. It is tried in every state that any run "
                          "could pass through."));
        const Table<ProcessId, Values> variables =
            addState(rows, session().document(), session().viewing().state).variables;
        describeCounts(rows, survey);
        Control sheet = ui::sheet(say("The predicate's verdicts, the state and the counts"), std::move(rows));
        sheet.act = [this](const Reply& reply) { showEvidence(Finding(findings_[reply.index()])); };
        const auto effort = [&census = session().census()] { census.running() ? census.cancel() : census.goOn(); };
        return ui::column(
            {predicateControls(), waitForPicture(diagram(), variables), std::move(sheet),
             ui::controls(
                 {{{.kind = Control::Kind::Busy, .name = say("Counting"), .shown = running},
                   ui::shownIf(running || !survey.settled(diagram()),
                               ui::button("effort", running ? say("Cancel") : say("Keep Counting"), effort))}})});
    }

    std::optional<std::string> typed_; ///< in place of the predicate's own text
    std::string error_;
    Span fault_;
    int focus_ = 0;
    std::vector<Finding> findings_;
};

} // namespace

std::unique_ptr<Panel> statesPanel(Session& session) {
    return std::make_unique<StatesPanel>(session);
}

} // namespace lightcone
