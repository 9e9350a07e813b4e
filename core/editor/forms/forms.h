#pragma once

#include "core/editor/controls/control.h"
#include "core/editor/lecture/binder.h"

namespace lightcone {

/// Conventions, starts and steps. Each change shows on the canvas at once.
std::unique_ptr<Form> clockForm(Session& session);
/// A new diagram from a protocol's example, or from the numbers of an exercise.
std::unique_ptr<Form> simulationForm(Session& session, std::string_view protocol);
/// The same for the diagram that is open, which must be simulated.
std::unique_ptr<Form> optionsForm(Session& session);
std::unique_ptr<Form> searchForm(Session& session);
/// The start of a simulated run, as those forms show it.
Figure previewOfRun(const DocumentPtr& document);
std::unique_ptr<Form> worksheetForm(Session& session);
std::unique_ptr<Form> markingForm(Session& session);

std::unique_ptr<Form> exportForm(Session& session);
/// Every slide of what is open.
std::unique_ptr<Form> handoutForm(Session& session, Binder& binder);
/// Puts the picture on the clipboard, as the export form was last set. Returns what came of it, as a sentence.
std::string copyAsImage(const Session& session);

struct Import {
    std::vector<Source> sources;
    ReadOptions options;
    Loaded loaded;
};
/// Lets the user pick an execution and, for logs, add files and type expressions, with the matches on show. If it is
/// accepted, the import has worked. That must outlive it.
std::unique_ptr<Form> importForm(Shell& shell, Import& import);
/// Shows a file's bytes in each encoding, and leaves the choice in `encoding`, which must outlive it.
std::unique_ptr<Form> encodingForm(std::string bytes, std::string& encoding);

/// "The open diagram", and the levels of generated problems.
inline Strings levelTitles() {
    return {say("The open diagram"), say("Easy"), say("Medium"), say("Hard")};
}

} // namespace lightcone
