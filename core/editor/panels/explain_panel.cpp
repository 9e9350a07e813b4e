#include "core/editor/actions/actions.h"
#include "core/editor/panels/panels.h"
#include "core/model/names.h"
#include "core/teaching/explain/arithmetic.h"
#include "core/teaching/explain/global_states.h"
#include "core/teaching/explain/readouts.h"
#include "core/theory/states/variables.h"

namespace lightcone {
namespace {

class ExplainPanel : public SessionPanel {
public:
    using SessionPanel::SessionPanel;

private:
    Control describe() override {
        const std::vector<Subject>& selection = session().viewing().selection;
        const Subject subject = session().viewing().selected();
        Rows rows;
        if (selection.size() == 2 && selection[0].event() && selection[1].event())
            explainPair(rows, selection[0].event(), selection[1].event());
        else if (subject.event()) explainEvent(rows, subject.event());
        else if (subject.message()) explainMessage(rows, subject.message());
        else if (subject.process()) explainProcess(rows, subject.process());
        else if (session().viewing().walk)
            addProgress(rows, session().document(), *session().story(), session().player().step(),
                        session().viewing().view.stamps);
        else explainDiagram(rows);
        const auto walk = [this](Story::Kind kind) { return [this, kind] { actions::startWalk(session(), kind); }; };
        return ui::column(
            {ui::sheet(say("Explanation"), std::move(rows)),
             ui::controls({{ui::button("walkClocks", say("Step through clocks"), walk(Story::Kind::Clocks)),
                            ui::button("walkRun", say("Replay"), walk(Story::Kind::Run))}})});
    }

    /// A stamp that the class is to be asked for is not given away here.
    bool withheld(Rows& rows, EventId event) const {
        const auto& revealed = session().viewing().revealed;
        if (!revealed || revealed->contains(event)) return false;
        rows.hint(say("The stamps of %1 are hidden. Click the event to reveal them.", diagram().events[event].name));
        return true;
    }

    void explainDiagram(Rows& rows) const {
        const auto count = [&](const std::string& what, std::int64_t number) {
            rows.pair(what, countText(toWord(number)));
        };
        count(say("Processes"), diagram().processes.size());
        count(say("Events"), diagram().events.size());
        count(say("Messages"), diagram().messages.size());
        count(say("Ordered pairs"), analysis().pairs.ordered);
        count(say("Concurrent pairs"), analysis().pairs.concurrent);
        if (!diagram().messages.empty()) {
            rows.heading(say("Delivery"));
            rows.add(describeDelivery(diagram(), analysis().delivery));
        }
        if (!diagram().events.empty() && diagram().events.size() <= 200 && !session().viewing().revealed) {
            rows.heading(say("Total order, by Lamport stamp and process"));
            rows.add({join(eventNames(diagram(), totalOrder(diagram(), analysis().lamport)), ", ")});
        }
        rows.heading(say("Ask why"));
        rows.hint(say("Click an event for the arithmetic of its stamps. Shift+click a second one to compare them."));
    }

    void explainEvent(Rows& rows, EventId event) const {
        rows.add(describeEvent(diagram(), event), Row::Kind::Title);
        rows.add({diagram().events[event].label, Tone::Quiet});
        if (!diagram().valuesShown)
            for (const auto& [name, value] : diagram().events[event].assignments) rows.pair(name, valueText(value));
        if (withheld(rows, event)) return;
        addStampWorking(rows, session().document(), event);
        rows.heading(say("Causal history"));
        rows.add(describeHistory(diagram(), analysis(), event));
        rows.heading(say("Relations"));
        rows.add(describeCones(diagram(), analysis(), event, 30));
        const Values variables = variablesAfter(diagram(), diagram().processOf(event), diagram().indexOf(event));
        if (!variables.empty()) rows.heading(say("Variables after it"));
        for (const auto& [name, value] : variables) rows.pair(name, valueText(value));
    }

    void explainPair(Rows& rows, EventId a, EventId b) const {
        RelationReport report = describeRelation(diagram(), analysis(), a, b);
        if (report.relation == Relation::Concurrent) report.verdict.tone = Tone::Plain;
        rows.add(report.verdict, Row::Kind::Title);
        if (withheld(rows, a) || withheld(rows, b)) return;
        rows.add(report.reasons);

        const VectorComparison comparison = compareVectors(diagram(), analysis(), a, b);
        const auto versus = [](std::int64_t first, std::int64_t second) {
            const char* sign = first < second ? " < " : " > ";
            return toWord(first) + (first == second ? " = " : sign) + toWord(second);
        };
        rows.heading(say("Vectors: %1 against %2", diagram().events[a].name, diagram().events[b].name));
        for (const ProcessId p : listedProcesses(diagram())) {
            const auto [first, second, decides] = comparison.entries[p];
            const Tone tone = first < second ? Tone::Past : Tone::Future;
            rows.pair(diagram().processes[p].name, (decides ? "▸ " : "") + versus(first, second),
                      decides ? tone : Tone::Quiet, {p});
        }
        rows.add(comparison.conclusion);
        rows.heading(say("Lamport stamps"));
        rows.add({versus(analysis().lamport[a], analysis().lamport[b]), Tone::Plain, {a, b}});
    }

    void explainMessage(Rows& rows, MessageId m) const {
        const Message& message = diagram().messages[m];
        rows.add({subjectTitle(diagram(), m), Tone::Plain, {m}}, Row::Kind::Title);
        rows.add(describeEvent(diagram(), message.send));
        const std::string receiver = diagram().processes[message.receiver].name;
        if (message.receive) rows.add(describeEvent(diagram(), message.receive));
        else
            rows.hint(message.fate == Fate::Lost ? say("It is lost on its way to %1.", receiver)
                                                 : say("It is still on its way to %1.", receiver));
        if (withheld(rows, message.send)) return;
        rows.heading(say("It carries"));
        rows.pair(say("Lamport stamp"), toWord(analysis().lamport[message.send]), Tone::Plain, {message.send});
        rows.pair(say("Vector stamp"), vectorText(analysis().shownVectors()[message.send]), Tone::Plain,
                  {message.send});
        for (const auto& [name, value] : message.amounts) rows.pair(name, valueText(value));
    }

    void explainProcess(Rows& rows, ProcessId p) const {
        const Process& process = diagram().processes[p];
        rows.add({subjectTitle(diagram(), p), Tone::Plain, {p}}, Row::Kind::Title);
        rows.pair(say("Events"), toWord(process.events.size()));
        rows.pair(say("Its Lamport clock starts at"), toWord(process.clock.start));
        rows.pair(say("Its step"), toWord(process.clock.step));
        if (!process.variables.empty()) rows.heading(say("Variables at the start"));
        for (const auto& [name, value] : process.variables) rows.pair(name, valueText(value));
        rows.heading(say("Local view"));
        rows.hint(say("Press L to dim all that this process cannot know."));
    }
};

} // namespace

std::unique_ptr<Panel> explainPanel(Session& session) {
    return std::make_unique<ExplainPanel>(session);
}

} // namespace lightcone
