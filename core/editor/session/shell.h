#pragma once

#include "core/formats/exporters/formats.h"
#include "core/formats/files/examples.h"
#include "core/lab/document/document.h"
#include "core/model/progress.h"
#include "core/model/wording.h"

#include <functional>

namespace lightcone {

class Form;

/// Work away from the screen. It must share nothing that changes with the editor. Its end cancels it, and waits.
class Job {
public:
    virtual ~Job() = default;
    virtual bool done() const = 0;

    Watch watch;
};

/// What only a shell can do, because it takes its files, its text editor or its own windows.
enum class Request {
    New,
    Open,
    OpenDeck,
    OpenFolder,
    OpenRecent,
    ChooseEncoding,
    ImportLogs,
    Examples,
    Save,
    SaveAs,
    Quit,
    CutText,
    CopyText,
    PasteText,
    SelectText,
    LargerText,
    SmallerText,
    Find,
    SwitchFocus,
    Practise, ///< perhaps with a problem's code
    PractiseHere,
    Manual,
    Shortcuts,
    About,
};

/// All that the editor needs of the place where it runs. It has no clock, thread or widget of its own.
class Shell {
public:
    virtual ~Shell() = default;

    /// Does long work while the screen stays alive. False if the user has cancelled it. Throws what the work throws.
    virtual bool wait(const std::string& title, const std::function<void()>& work) = 0;
    virtual std::unique_ptr<Job> start(std::function<void(Watch&)> work) = 0;
    /// Asks for calls of the editor's `tick`, a frame apart, until that returns false. None may come during `wait`.
    virtual void wake() = 0;
    virtual std::uint32_t random() = 0;
    /// Where the browser edition is, if this is it.
    virtual std::string address() const { return {}; }
    /// As a phone is.
    virtual bool narrow() const { return false; }
    virtual bool usesLetterPaper() const { return false; }

    virtual std::string clipboard() const = 0;
    virtual void copy(const std::string& text) = 0;
    virtual void copyImage(const std::string& png) = 0;
    /// Whether the keys go to the source text.
    virtual bool typing() const = 0;

    /// A setting that outlasts the program. With no values, it is not set.
    virtual Strings recall(const std::string& key) const = 0;
    virtual void remember(const std::string& key, const Strings& values) = 0;
    std::string setting(const std::string& key, const std::string& otherwise = {}) const;
    double number(const std::string& key, double otherwise = 0) const;

    virtual const Files& files() const = 0;
    virtual const Renderer& renderer() const = 0;
    /// The open diagram's own file, or those that it was imported from. Nothing else may be written over them.
    virtual std::vector<Original> originals() const = 0;
    /// A name for another file of that diagram.
    virtual std::string suggestedPath(const std::string& ending) const = 0;

    // Questions, whose answer is empty or false if the user cancels.
    virtual std::string askToWrite(const std::string& title, const std::string& suggestion,
                                   const std::string& kind) = 0;
    virtual Strings askToRead(const std::string& title, const std::string& beside) = 0;
    virtual std::string askForFolder(const std::string& title, const std::string& start) = 0;
    virtual bool confirm(const std::string& question) = 0;
    virtual void warn(const std::string& text) = 0;
    /// The same for a file that stands for a set, once the user agrees to replace any of those that exist. Throws
    /// Failure if one of them is an original.
    std::string askToWriteSet(const std::string& title, const std::string& suggestion, const std::string& kind,
                              const std::function<Strings(const std::string&)>& setOf);
    /// Asks if any of the files exists, other than the one that the user has chosen.
    bool mayReplace(const Strings& paths, const std::string& chosen);

    /// Over the window, until it closes.
    virtual void show(std::unique_ptr<Form> form) = 0;
    /// As a new diagram with no file, once any unsaved work is safe.
    virtual void open(const Example& example) = 0;
    virtual void carryOut(Request request, const std::string& argument = {}) = 0;

    /// As `wait` for work on a large document. For any other it is a plain call.
    bool waitIfLarge(const Document& document, const std::string& title, const std::function<void()>& work);
};

/// Whether work on all of it could hold up the screen.
bool isLarge(const std::string& text);
bool isLarge(const Document& document);

} // namespace lightcone
