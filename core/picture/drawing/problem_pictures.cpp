#include "core/picture/drawing/problem_pictures.h"

#include "core/picture/figure/lettering.h"
#include "core/teaching/exercises/answers.h"
#include "core/teaching/exercises/topics.h"
#include "core/teaching/explain/snapshot_story.h"
#include "core/theory/lattice/runs.h"

namespace lightcone {
namespace {

/// With those of the arrows that can be drawn.
DocumentPtr withArrows(DocumentPtr document, const std::string& answer) {
    const Vocabulary events = eventVocabulary(document->diagram);
    for (const auto& [tail, head] : readArrows(answer, events).value_or(std::vector<std::pair<int, int>>())) {
        auto next = std::make_shared<const Document>(
            readDocument(document->text + events[tail].first + " -> " + events[head].first + '\n'));
        if (next->diagnostics.empty()) document = std::move(next);
    }
    return document;
}

/// The roomiest layout whose figure is legible on paper. Time may be turned to run the other way for that.
Layout layoutForPaper(const Problem& problem, const Document& document, Stamps stamps,
                      const std::function<Figure(const Layout&)>& draw) {
    const Orientation own = document.diagram.view.orientation;
    std::pair<double, Layout> best{-1, {}};
    for (const Orientation orientation :
         {own, own == Orientation::Horizontal ? Orientation::Vertical : Orientation::Horizontal}) {
        const double spread = std::min(1.0, 3.5 / std::max(1, document.diagram.processes.size() - 1));
        for (const double pace : {1.0, 0.8, 0.65, 0.5, 0.35}) {
            Layout layout = layOut(document.diagram, document.analysis,
                                   {orientation,
                                    problem.snapshot,
                                    {},
                                    nullptr,
                                    pace,
                                    spread,
                                    problem.truth->diagram.simulation != nullptr,
                                    stamps});
            const Figure figure = draw(layout);
            const double type = smallestTypeIn(figure) * scaleOnPaper(figure);
            if (type >= smallestType) return layout;
            if (type > best.first) best = {type, std::move(layout)};
        }
    }
    return best.second;
}

Figure drawQuestion(const Problem& problem, const Document& document, const Layout& layout, const std::string* answer,
                    std::vector<Subject> lit) {
    const Blank& first = problem.blanks.front();
    Diagram diagram = document.diagram;
    diagram.title.clear();
    if (!problem.showsNotes) diagram.notes.clear();
    Scene scene{.stamps = problem.givenStamps,
                .lit = std::move(lit),
                .cuts = problem.showsCuts ? Scene::Cuts::Full : Scene::Cuts::None,
                .captions = false};
    scene.asking = true;
    scene.faults = false;
    scene.named = !problem.truth->diagram.simulation || problem.shown == problem.truth || first.standsAt ||
                  first.form == Blank::Form::Arrows;
    scene.named = scene.named && !problem.nameless;
    if (first.form == Blank::Form::Cut && answer)
        scene.state = readFrontier(diagram, *answer).value_or(emptyCut(diagram));
    if (first.form == Blank::Form::Set && answer)
        for (const int picked : Phrase(*answer, eventVocabulary(diagram)).names()) scene.ringed.emplace_back(picked);
    const Story story = problem.snapshot ? snapshotStory(diagram, document.analysis, problem.snapshot) : Story();
    if (problem.snapshot)
        std::tie(scene.story, scene.playhead) = std::pair(&story, static_cast<double>(story.steps.size()));
    // Lines on which the student sketches a run reach across the page.
    Layout stretched = layout;
    if (problem.sketched && layout.orientation == Orientation::Horizontal)
        stretched.extent.to = std::max(layout.extent.to, layout.extent.from + 720);
    return buildFigure(diagram, document.analysis, stretched, scene);
}

Figure drawSolution(const Problem& problem, const Story& story, const Layout& layout, std::optional<int> step) {
    const Diagram& diagram = problem.truth->diagram;
    const Blank& first = problem.blanks.front();
    const bool cuts = problem.showsCuts || first.form == Blank::Form::Cut;
    Scene scene{.stamps = problem.solvedStamps,
                .cuts = cuts ? Scene::Cuts::Full : Scene::Cuts::None,
                .story = &story,
                .playhead = 1.0 * step.value_or(static_cast<int>(story.steps.size())),
                .stress = step.has_value(),
                .captions = diagram.simulation != nullptr};
    scene.faults = false;
    // Events that a step is about show their cones, or the chain between them.
    if (const std::vector<Subject>& about = step ? story.steps[*step].stressed : first.subjects;
        !problem.solution && !cuts && (step || problem.blanks.size() == 1))
        scene.selection = about;
    return buildFigure(diagram, problem.truth->analysis, layout, scene);
}

} // namespace

double smallestTypeIn(const Figure& figure) {
    double smallest = fonts::title.size;
    for (const Text& text : figure.texts)
        for (const Run& run : text.line.runs) smallest = std::min(smallest, run.font.size);
    return smallest;
}

double scaleOnPaper(const Figure& figure) {
    // Whole hundredths, which LaTeX is given too.
    const double wanted = std::max(80.0, std::ceil(100 * smallestType / smallestTypeIn(figure)));
    const double fits = 100 * std::min(figureRoom.x / figure.bounds.width(), figureRoom.y / figure.bounds.height());
    return std::min(wanted, fits < 1 ? fits : std::floor(fits)) / 100;
}

QuestionPicture questionPicture(const Problem& problem, const Answers& answers, std::vector<Subject> lit) {
    const std::string* answer = answers.empty() ? nullptr : answers.data();
    // The lines keep their places while arrows are added.
    QuestionPicture picture{problem.blanks.front().form == Blank::Form::Arrows && answer
                                ? withArrows(problem.shown, *answer)
                                : problem.shown,
                            layoutForPaper(problem, *problem.shown, problem.givenStamps, [&](const Layout& layout) {
                                return drawQuestion(problem, *problem.shown, layout, nullptr, {});
                            })};
    picture.figure = drawQuestion(problem, *picture.document, picture.layout, answer, std::move(lit));
    return picture;
}

Figure solutionFigure(const Problem& problem, std::optional<int> step) {
    const Story story = solutionStory(problem);
    const auto drawEnd = [&](const Layout& layout) { return drawSolution(problem, story, layout, std::nullopt); };
    return drawSolution(problem, story, layoutForPaper(problem, *problem.truth, problem.solvedStamps, drawEnd), step);
}

} // namespace lightcone
