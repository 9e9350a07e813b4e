#include "core/editor/edits/observing.h"
#include "core/editor/edits/retiming.h"
#include "core/editor/panels/panels.h"
#include "core/model/names.h"
#include "core/teaching/explain/global_states.h"
#include "core/text/event_list.h"
#include "core/theory/lattice/outcomes.h"

namespace lightcone {
namespace {

constexpr int mostChoices = 6;

/// The lattice, and under it the run: the enabled events to choose from, and the order as text.
class LatticePane : public SessionPanel {
public:
    explicit LatticePane(Session& session) : SessionPanel(session) {
        listeners_.on(session.litChanged, [this] { redrawn(); });
        listeners_.on(session.census().progressed, [this] { changed(); });
        // An order that has been typed stays until another run is on show.
        listeners_.on(session.changed, [this] {
            if (typed_ &&
                (typed_->document != this->session().sharedDocument() || typed_->run != this->session().viewing().run))
                typed_.reset();
        });
    }

private:
    struct TypedOrder {
        std::string text;
        Sentence verdict;
        EventOrder run;
        DocumentPtr document;
    };

    static Control runButton(const std::string& id, const std::string& text, const std::string& tip,
                             const std::function<void()>& act) {
        return ui::tipped(tip, ui::sized({.leastWidth = 30}, ui::button(id, text, act)));
    }

    Control choices() {
        std::vector<Control> buttons{
            runButton("runBack", say("Back"), say("Undo the last choice (Up in the lattice)"), [this] { goBack(); })};
        const std::vector<EventId> enabled = enabledIn(diagram(), centre());
        for (int i = 0; i < mostChoices; ++i) {
            const bool offered = i < std::ssize(enabled);
            buttons.push_back(ui::shownIf(
                offered, runButton("choice" + toWord(i),
                                   offered ? shortened(diagram().events[enabled[i]].name, 12) : say("Event"),
                                   say("Let this event happen next"), [this, i] { choose(i); })));
        }
        buttons.push_back(ui::stretch());
        return ui::line(std::move(buttons), {.margins = {{6, 0, 6, 0}}});
    }

    Control runControls() {
        const EventOrder& run = session().viewing().run;
        const auto random = [this] {
            findRun([this, seed = session().shell().random()] { return randomRun(diagram(), seed); });
        };
        const auto lamport = [this] { findRun([this] { return totalOrder(diagram(), analysis().lamport); }); };
        const auto apply = [this] {
            session().applyGliding(say("Re-time"),
                                   [order = session().viewing().run](const Document& d) { return retime(d, order); });
        };
        Sentence verdict = typed_ ? typed_->verdict : Sentence();
        if (!typed_ && session().viewing().overlay == Overlay::States && !run.empty())
            verdict = judgeOrder(diagram(), run).sentence;
        return ui::controls(
            {{runButton("randomRun", say("Random"), say("Choose every step at random"), random),
              runButton("lamportRun", say("Lamport order"), say("The total order by Lamport stamps, as a run"),
                        lamport),
              ui::enabledIf(!run.empty() && std::ssize(run) == diagram().events.size(),
                            runButton("retime", say("Re-time"),
                                      say("Redraw the diagram so that its events happen in this order"), apply))},
             {{.kind = Control::Kind::Field,
               .id = "order",
               .text = typed_ ? typed_->text : orderText(diagram(), run, 500),
               .name = say("An order of events"),
               .placeholder = say("Type an order of events to check it"),
               .act = [this](const Reply& reply) { takeOrder(reply.text); }}},
             {{.kind = Control::Kind::Label,
               .id = "orderVerdict",
               .text = verdict.text,
               .look = {.lines = 2},
               .ink = inkOf(verdict.tone)}}});
    }

    void goTo(const Frontier& cut) {
        session().look([&](Viewing& viewing) { viewing.goTo(diagram(), cut); });
    }
    void goBack() {
        session().look([&](Viewing& viewing) { viewing.goBack(diagram()); });
    }
    void showRun(const EventOrder& run) {
        session().look([&](Viewing& viewing) { viewing.showRun(diagram(), run); });
    }
    void findRun(const std::function<EventOrder()>& find) {
        EventOrder run;
        if (session().shell().waitIfLarge(session().document(), say("Finding a run…"), [&] { run = find(); }))
            showRun(run);
    }

    Frontier centre() const {
        return shrink(diagram(), session().analysis().vectors, session().currentCut().value_or(emptyCut(diagram())));
    }

    void choose(int index) {
        Frontier cut = centre();
        const std::vector<EventId> enabled = enabledIn(diagram(), cut);
        if (index < 0 || index >= std::ssize(enabled)) return;
        goTo(cut);
        takeStep(diagram(), cut, enabled[index]);
        goTo(cut);
    }

    bool step(Key key) {
        const int enabled = static_cast<int>(enabledIn(diagram(), centre()).size());
        if (key == Key::Up) goBack();
        if (key == Key::Left) choose(0);
        if (key == Key::Down) choose((enabled - 1) / 2);
        if (key == Key::Right) choose(enabled - 1);
        return key >= Key::Left && key <= Key::Down;
    }

    void pointAt(Subject subject) {
        if (std::exchange(pointed_, subject) == subject) return;
        session().pointAt(subject.kind == Subject::Kind::State ? std::optional(frontierOf(map_.cuts[subject.index]))
                                                               : std::nullopt);
        session().light(subject.event() ? std::vector{subject} : std::vector<Subject>());
    }

    void takeOrder(const std::string& text) {
        const EventList list = readEventList(diagram(), text);
        const Finding finding = judgeOrder(diagram(), list.events);
        showRun(*finding.run);
        const bool judged = list.fault.empty() || finding.sentence.tone == Tone::Wrong;
        typed_ = {text, judged ? finding.sentence : Sentence{list.fault, Tone::Wrong}, session().viewing().run,
                  session().sharedDocument()};
        session().light(finding.sentence.subjects);
    }

    std::string heading() const {
        const CutCount& total = session().census().of(session().sharedDocument()).cuts;
        if (const std::optional<Frontier> current = session().currentCut(); current && *current != centre())
            return say("%1 is inconsistent, so it is not here", shortened(frontierText(*current), 40));
        if (session().viewing().toldSnapshot() && map_.whole && canJudgeOutcomes(diagram()))
            return say("%1 consistent cuts. Click a shaded one to record it.", map_.cuts.size());
        return map_.whole ? say("%1 consistent cuts", map_.cuts.size())
                          : say("The nearest %1 of %2 consistent cuts", map_.cuts.size(),
                                countText(total.digits, total.exact));
    }

    Board board() {
        const auto draw = [this](Point, double) {
            if (mapped_ != session().sharedDocument()) return Figure();
            LatticeScene scene = session().latticeScene();
            scene.captions = false;
            scene.lit.push_back(pointed_);
            return buildLatticeFigure(diagram(), analysis(), map_, scene, typeface());
        };
        const auto focus = [node = map_.cuts.find(viewOf(centre()))](const Figure& figure) -> std::optional<Point> {
            for (const Text& text : figure.texts)
                if (text.role == Role::Name && text.subject.index == node) return text.box.centre();
            return std::nullopt;
        };
        const auto pointed = [this](std::optional<Point>, Subject subject) {
            pointAt(subject);
            return static_cast<bool>(subject);
        };
        const auto clicked = [this](Point, Subject node) {
            if (node.kind != Subject::Kind::State) return;
            const Frontier cut = frontierOf(map_.cuts[node.index]);
            const SnapshotId snapshot = session().viewing().toldSnapshot();
            if (!snapshot || !couldRecord(diagram(), snapshot, cut)) return goTo(cut);
            session().apply(say("Pin Markers"), [&](const Document& d) { return pinToRecord(d, snapshot, cut); });
            session().player().seek(session().player().count() - 1);
        };
        return {.draw = draw,
                .smallest = 0.72,
                .focus = focus,
                .pointed = pointed,
                .clicked = clicked,
                .key = [this](Key key) { return step(key); }};
    }

    Control describe() override {
        if (session().viewing().firstRun) return firstRunPane(session());
        if (const Frontier cut = centre();
            mapped_ != session().sharedDocument() || (!map_.whole && map_.cuts.find(viewOf(cut)) != 0)) {
            map_ = mapLattice(diagram(), cut);
            mapped_ = session().sharedDocument();
            pointed_ = {};
        }
        return ui::column({ui::label("heading", heading()),
                           {.kind = Control::Kind::Figure,
                            .id = "latticeView",
                            .name = say("The lattice of consistent cuts"),
                            .look = {.stretch = 1},
                            .board = board()},
                           choices(),
                           runControls()},
                          {.leastWidth = 300, .spacing = 2, .margins = {{0, 0, 0, 4}}});
    }

    std::optional<TypedOrder> typed_;
    DocumentPtr mapped_;
    LatticeMap map_;
    Subject pointed_;
};

} // namespace

std::unique_ptr<Panel> latticePanel(Session& session) {
    return std::make_unique<LatticePane>(session);
}

} // namespace lightcone
