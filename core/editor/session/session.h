#pragma once

#include "core/editor/session/census.h"
#include "core/editor/session/history.h"
#include "core/editor/session/menu.h"
#include "core/editor/session/player.h"
#include "core/lab/rewriting/shorthand.h"
#include "core/picture/drawing/lattice_figure.h"
#include "core/picture/drawing/picture.h"
#include "core/picture/drawing/viewing.h"

namespace lightcone {

/// One open document and how it is being looked at. The canvas and the panels know each other only through this.
class Session {
public:
    explicit Session(Shell& shell);

    Shell& shell() const { return shell_; }
    History& history() { return history_; }
    Player& player() { return player_; }
    const Player& player() const { return player_; }
    Census& census() { return census_; }

    /// What is drawn: the last version without errors, or the preview of a gesture.
    const Document& document() const { return *shown_; }
    const DocumentPtr& sharedDocument() const { return shown_; }
    const Diagram& diagram() const { return shown_->diagram; }
    const Analysis& analysis() const { return shown_->analysis; }
    /// What the source pane shows. It differs from `document` while it has errors, or is being read.
    const Document& source() const { return stale() ? *history_.current() : *shown_; }
    bool stale() const { return !gesture_ && shown_ != history_.current(); }

    const Viewing& viewing() const { return viewing_; }
    const Layout& layout() const { return morphed_ ? *morphed_ : layout_; }
    /// Where things will be once they have stopped gliding.
    const Layout& settledLayout() const { return layout_; }
    const Story* story() const { return story_.get(); }
    const std::shared_ptr<const Story>& sharedStory() const { return story_; }
    const std::vector<Subject>& lit() const { return lit_; }
    Theme theme() const { return theme_; }
    Scene scene() const;
    /// The cut that is lit in the lattice, if there is one.
    std::optional<Frontier> currentCut() const;
    LatticeScene latticeScene();
    /// What is on the screen, for export.
    Picture picture() const;

    void open(DocumentPtr document);
    void look(const std::function<void(Viewing&)>& adjust);
    void focusOn(Subject subject) {
        look([&](Viewing& viewing) { viewing.focusOn(subject); });
    }
    void light(std::vector<Subject> subjects);
    /// Shows a state on the canvas for as long as the pointer is on its node.
    void pointAt(std::optional<Frontier> state);
    void setTheme(Theme theme);
    void setFit(const Fit& fit);

    /// Makes an edit one undo step, or signals `refused`. Returns what came of it. In a large diagram the edit runs on
    /// another thread, so it must change no widget and leave the clipboard alone.
    Change apply(const std::string& what, const Edit& edit);
    /// The same, and the events glide to their new places.
    void applyGliding(const std::string& what, const Edit& edit);

    /// A gesture shows previews, each made from the document as it was at the start. False if the text has errors.
    bool beginGesture();
    bool inGesture() const { return gesture_.has_value(); }
    /// A refused edit leaves the last preview in place.
    Change preview(const Edit& edit);
    /// Makes the last preview one undo step.
    void endGesture(const std::string& what);
    void cancelGesture();

    /// Lets time pass. False once nothing moves or is awaited.
    bool tick(double seconds);

    /// Before anything has been told of a new document.
    Signal<> opening;
    Signal<> opened;
    /// The document, or the way it is looked at.
    Signal<> changed;
    Signal<> sourceChanged;
    Signal<> litChanged;
    /// Only places have changed.
    Signal<> glided;
    /// Why something could not be done.
    Signal<std::string> refused;
    /// The fields for a subject's name, label and values should open beside it.
    Signal<Subject> detailsWanted;
    /// A menu should open beside a subject. It holds indexes, so it must close when the source changes.
    Signal<Menu, Subject> menuWanted;

private:
    struct Gesture {
        DocumentPtr origin;
        Viewing viewing;
        TimeAxis axis;
    };
    /// What the layout and the Story were made from.
    struct Basis {
        DocumentPtr document;
        View view;
        SnapshotId snapshot;
        std::set<ProcessId> hidden;
        std::optional<Story::Kind> story;
        bool keepsAxis = false;
        Fit fit;
        VerdictId verdict;
        bool operator==(const Basis&) const = default;
    };

    void show(const DocumentPtr& document);
    /// Lays out first and changes over afterwards, so that the window can paint the old while it waits for the new.
    void changeOver(const DocumentPtr& document, Viewing viewing);
    bool glide(double seconds);
    void cue(const Basis& basis);
    bool editable() const;

    Shell& shell_;
    History history_;
    Player player_;
    Census census_;
    std::optional<Frontier> pointedState_;
    DocumentPtr shown_;
    Viewing viewing_;
    std::vector<Subject> lit_;
    Theme theme_ = Theme::Light;
    Fit fit_;
    std::optional<Gesture> gesture_;

    Basis basis_;
    Layout layout_;
    std::shared_ptr<const Story> story_;
    Layout morphFrom_;
    std::optional<Layout> morphed_;
    double morphedFor_ = 0; ///< seconds
    Listeners listeners_;
};

} // namespace lightcone
