#include "core/exercises/pictures.h"

#include "core/exercises/answers.h"
#include "core/exercises/topics.h"
#include "core/explain/snapshot_story.h"
#include "core/importers/cursor.h"
#include "core/lattice/runs.h"

namespace lightcone {
namespace {

/// With those of the arrows that can be drawn.
DocumentPtr withArrows(DocumentPtr document, const std::string& answer) {
    for (const std::string& word : readWords(answer)) {
        auto next = std::make_shared<const Document>(readDocument(document->text + replaced(word, "→", " -> ") + '\n'));
        if (next->diagnostics.empty()) document = std::move(next);
    }
    return document;
}

} // namespace

QuestionPicture questionPicture(const Problem& problem, const Typeface& typeface, const Answers& answers,
                                std::vector<Subject> lit) {
    const Blank& first = problem.blanks.front();
    const DocumentPtr document =
        first.form == Blank::Form::Arrows && !answers.empty() ? withArrows(problem.shown, answers[0]) : problem.shown;
    Diagram diagram = document->diagram;
    diagram.title.clear();
    if (!problem.showsNotes) diagram.notes.clear();
    // The lines keep their places while arrows are added.
    const Diagram& blank = problem.shown->diagram;
    QuestionPicture picture{
        document, layOut(blank, problem.shown->analysis, typeface, {blank.view.orientation, problem.snapshot})};
    Scene scene{.stamps = problem.givenStamps,
                .lit = std::move(lit),
                .cuts = problem.showsCuts ? Scene::Cuts::Full : Scene::Cuts::None,
                .captions = false};
    scene.asking = true;
    scene.named = !problem.truth->diagram.simulation || problem.shown == problem.truth || first.standsAt ||
                  first.form == Blank::Form::Arrows;
    if (first.form == Blank::Form::Cut && !answers.empty())
        scene.state = readFrontier(diagram, answers[0]).value_or(emptyCut(diagram));
    if (first.form == Blank::Form::Set && !answers.empty())
        for (const std::string& word : readWords(answers[0]))
            if (const EventId picked = findNamed(diagram.events, word)) scene.ringed.push_back(picked);
    const Story story = problem.snapshot ? snapshotStory(diagram, document->analysis, problem.snapshot) : Story();
    if (problem.snapshot)
        std::tie(scene.story, scene.playhead) = std::pair(&story, static_cast<double>(story.steps.size()));
    picture.figure = buildFigure(diagram, document->analysis, picture.layout, scene, typeface);
    return picture;
}

Figure solutionFigure(const Problem& problem, const Typeface& typeface, std::optional<int> step) {
    const Diagram& diagram = problem.truth->diagram;
    const Story story = solutionStory(problem);
    const Blank& first = problem.blanks.front();
    const bool cuts = problem.showsCuts || first.form == Blank::Form::Cut;
    Scene scene{.stamps = problem.solvedStamps,
                .cuts = cuts ? Scene::Cuts::Full : Scene::Cuts::None,
                .story = &story,
                .playhead = 1.0 * step.value_or(static_cast<int>(story.steps.size())),
                .stress = step.has_value(),
                .captions = diagram.simulation != nullptr};
    // Events that a step is about show their cones, or the chain between them.
    if (const std::vector<Subject>& about = step ? story.steps[*step].stressed : first.subjects;
        !problem.solution && !cuts && (step || problem.blanks.size() == 1))
        scene.selection = about;
    return buildFigure(diagram, problem.truth->analysis,
                       layOut(diagram, problem.truth->analysis, typeface, {diagram.view.orientation, problem.snapshot}),
                       scene, typeface);
}

} // namespace lightcone
