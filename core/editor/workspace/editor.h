#pragma once

#include "core/editor/canvas/canvas.h"
#include "core/editor/lecture/speaker_view.h"
#include "core/editor/panels/panels.h"

namespace lightcone {

/// A session with its canvas, and what is on show around that. A shell makes one, and follows it.
class Editor {
public:
    explicit Editor(Shell& shell);

    Session& session() { return session_; }
    Canvas& canvas() { return canvas_; }
    Binder& binder() { return binder_; }
    Presenter& presenter() { return presenter_; }
    SpeakerView& speakerView() { return speakerView_; }
    /// Lets time pass. False once nothing moves or is awaited.
    bool tick(double seconds);

    void setTool(const Tool& tool);
    /// One line on what the pointer can do.
    std::string hint() const;
    /// What to do with the diagram that has been opened.
    std::string advice() const;
    /// Why the canvas does not show the text. Empty if it does.
    std::string staleness() const;

    /// An index into `panelTabs`. The tab and the session's overlay follow each other.
    int tab() const { return tab_; }
    bool hasTab(int tab) const;
    void showTab(int tab);
    void showTab(Overlay overlay);

    bool presenting() const { return presenter_.active(); }
    void setPresenting(bool presenting);
    /// Whether the second screen is in use while presenting.
    bool speaking() const { return speaking_ && presenting(); }
    void setSpeaking(bool speaking);
    /// Whether the user wants these panes. Presenting puts them aside for a while, and the lattice may take the place
    /// of the source.
    bool wantsSource() const { return wantsSource_ && !sourceAside_; }
    bool wantsSide() const { return wantsSide_; }
    bool showsSource() const { return wantsSource() && !presenting(); }
    bool showsSide() const { return wantsSide_ && !presenting(); }
    bool showsPlayer() const { return session_.story() && !presenting(); }
    bool showsDeck() const { return binder_.deck() && !presenting(); }
    bool showsLattice() const { return lattice_ && !presenting(); }
    void showPanes(bool source, bool side);
    /// Whether there is room for four panes.
    void setWide(bool wide) { wide_ = wide; }
    /// Keeps the panes and the theme for the next start.
    void rememberLooks();

    /// Something has changed that the panes, the menus or the hint show.
    Signal<> arranged;

private:
    void follow();

    Session session_;
    Binder binder_{session_};
    Presenter presenter_{session_, binder_};
    SpeakerView speakerView_{session_, binder_, presenter_};
    Canvas canvas_{session_, binder_, presenter_};
    int tab_ = 0;
    bool speaking_ = false;
    bool wantsSource_;
    bool wantsSide_;
    bool sourceAside_ = false;
    bool lattice_ = false;
    bool wide_ = false;
    Listeners listeners_;
};

} // namespace lightcone
