#include "core/editor/edits/simulating.h"
#include "core/editor/forms/forms.h"
#include "core/lab/protocols/protocols.h"
#include "core/lab/protocols/readings.h"
#include "core/model/unicode.h"
#include "core/teaching/explain/protocol_story.h"
#include "core/text/cursor.h"

namespace lightcone {
namespace {

/// A protocol's options beside the run that they give.
class SimulationForm : public Form {
public:
    SimulationForm(DocumentPtr scenario, bool withReadings, std::function<void(const DocumentPtr&)> take)
        : scenario_(std::move(scenario)), protocol_(*protocolNamed(scenario_->diagram.simulation->scenario.protocol)),
          take_(std::move(take)) {
        title = say(protocol_.title);
        size = {1120, 650};
        if (withReadings) readings_.resize(readingFields(protocol_.name).size());
        for (const Option& option : protocol_.options) addField(Keyword::Protocol, option);
        for (const Option& option : networkOptions()) addField(Keyword::Network, option);
        simulate();
    }

private:
    struct Field {
        Keyword statement;
        Option option;
        std::string first; ///< as the scenario has it
        std::string value;
    };

    void addField(Keyword statement, const Option& option) {
        std::string written = optionText(*scenario_, statement, option.key);
        if (option.kind == Option::Kind::Choice) written = written.empty() ? *option.choices.begin() : folded(written);
        fields_.push_back({statement, option, written, written});
    }

    /// An exercise's readings replace the scenario, and then only the fields that the user has changed count.
    Change compose() const {
        Change change{scenario_};
        const Strings typed = wordsFor(readings_, [](const std::string& line) { return std::string(trimmed(line)); });
        if (!join(typed, "").empty()) {
            const ReadingsScenario made = scenarioFromReadings(protocol_.name, typed);
            if (!made.fault.empty()) return refuse(made.fault);
            change = commit(Patch(Document(made.text)));
        }
        // Twice, as one value may only be in range once another has changed.
        std::string refusal;
        for (int round = 0; change && round < (refusal.empty() ? 1 : 2); ++round) {
            refusal.clear();
            for (const Field& field : fields_) {
                if (field.value == field.first) continue;
                if (Change next = setOption(*change.document, field.statement, field.option.key,
                                            replaced(trimmed(field.value), ",", ".")))
                    change = std::move(next);
                else refusal = next.refusal;
            }
        }
        return refusal.empty() ? change : refuse(refusal);
    }

    void simulate() {
        result_ = compose();
        outcome_ = result_.refusal;
        if (!result_) return;
        const Diagram& diagram = result_.document->diagram;
        run_ = previewOfRun(result_.document);
        Strings lines = diagram.simulation->working;
        for (const Simulation::Check& check : diagram.simulation->checks) lines.push_back(describeCheck(check).text);
        lines.insert(lines.end(), diagram.simulation->warnings.begin(), diagram.simulation->warnings.end());
        outcome_ = join(lines, "\n");
    }

    Control controlFor(Field& field) {
        const Option& option = field.option;
        Control control =
            ui::field(option.key, option.usual ? formatTime(*option.usual) : "", field.value, [this] { simulate(); });
        if (option.kind == Option::Kind::Choice) {
            control.kind = Control::Kind::Choice;
            control.choices = {option.choices.begin(), option.choices.end()};
            control.number =
                static_cast<double>(std::ranges::find(control.choices, field.value) - control.choices.begin());
            control.act = [type = control.act, choices = control.choices](const Reply& reply) {
                type({choices[reply.index()]});
            };
        }
        return ui::labelled(say(option.title), ui::sized({.leastWidth = 110}, std::move(control)));
    }

    Control settings() {
        std::vector<Control> rows;
        const auto heading = [&](const std::string& text) {
            rows.push_back({.kind = Control::Kind::Label, .passages = {{text}}});
        };
        for (std::size_t index = 0; index < readings_.size(); ++index) {
            const auto [words, example] = readingFields(protocol_.name)[index];
            if (index == 0) heading(say("From an exercise, if you like"));
            rows.push_back(ui::labelled(
                say(words), ui::sized({.leastWidth = 210}, ui::field("readings" + toWord(index + 1), example,
                                                                     readings_[index], [this] { simulate(); }))));
        }
        if (!readings_.empty()) heading(say("Options"));
        for (Keyword statement = Keyword::Protocol; Field & field : fields_) {
            if (std::exchange(statement, field.statement) != field.statement) heading(say("The network"));
            rows.push_back(controlFor(field));
        }
        std::ranges::find_if(rows, [](const Control& row) { return row.act != nullptr; })->focus = 1;
        return ui::fields(
            std::move(rows),
            {.width = 340, .spacing = 4, .margins = {{9, 9, 9, 9}}, .scrolls = true, .wraps = !readings_.empty()});
    }

    Control describe() override {
        const auto accept = [this] {
            closed(true);
            take_(result_.document);
        };
        const Control preview{.kind = Control::Kind::Figure,
                              .name = say("The run"),
                              .look = {.stretch = 1},
                              .board = {.draw = [this](Point, double) { return run_; }, .smallest = 0.3}};
        const Control outcome{.kind = Control::Kind::Text,
                              .id = "outcome",
                              .text = outcome_,
                              .name = say("What comes of it"),
                              .look = {.lines = 8}};
        return ui::column({ui::line({settings(), ui::column({preview, outcome}, {.stretch = 1})}, {.stretch = 1}),
                           buttons({accepting(say("OK"), accept, static_cast<bool>(result_))})});
    }

    DocumentPtr scenario_;
    const Protocol& protocol_;
    std::function<void(const DocumentPtr&)> take_;
    std::vector<Field> fields_;
    Strings readings_;
    Change result_;
    Figure run_; ///< the last that there has been
    std::string outcome_;
};

} // namespace

Figure previewOfRun(const DocumentPtr& document) {
    Picture picture = pictureOf(document, {document->diagram.view});
    picture.scene.window = {picture.layout.extent.from - 100, picture.layout.extent.from + 4000};
    return picture.figure();
}

std::unique_ptr<Form> simulationForm(Session& session, std::string_view protocol) {
    const std::vector<Example> all = examples();
    const Example& example = *std::ranges::find(all, protocol, &Example::name);
    const auto open = [&shell = session.shell(), name = example.name](const DocumentPtr& document) {
        shell.open({name, document->text});
    };
    return std::make_unique<SimulationForm>(std::make_shared<const Document>(readDocument(example.text)), true, open);
}

std::unique_ptr<Form> optionsForm(Session& session) {
    const auto apply = [&session](const DocumentPtr& document) {
        session.apply(say("Change Options"), [&](const Document&) { return Change{document}; });
    };
    return std::make_unique<SimulationForm>(session.sharedDocument(), false, apply);
}

} // namespace lightcone
