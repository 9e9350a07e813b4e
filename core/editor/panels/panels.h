#pragma once

#include "core/editor/controls/control.h"
#include "core/editor/session/session.h"

namespace lightcone {

/// A panel about the open document, which follows the session and its player.
class SessionPanel : public Panel {
public:
    explicit SessionPanel(Session& session) : session_(session) {
        listeners_.on({&session.changed, &session.player().stepChanged}, [this] { changed(); });
    }

protected:
    Session& session() const { return session_; }
    const Diagram& diagram() const { return session_.diagram(); }
    const Analysis& analysis() const { return session_.analysis(); }

private:
    Session& session_;
};

std::unique_ptr<Panel> explainPanel(Session& session);
std::unique_ptr<Panel> pairsPanel(Session& session);
std::unique_ptr<Panel> cutsPanel(Session& session);
std::unique_ptr<Panel> snapshotPanel(Session& session);
std::unique_ptr<Panel> statesPanel(Session& session);
std::unique_ptr<Panel> protocolPanel(Session& session);
std::unique_ptr<Panel> stylePanel(Session& session);
std::unique_ptr<Panel> verdictsPanel(Session& session);
/// The run that is being compared with the one on the canvas.
Control firstRunPane(Session& session);
/// This one stands beside the canvas. While runs are compared, it shows the first.
std::unique_ptr<Panel> latticePanel(Session& session);

/// A tab of the side panel.
struct PanelTab {
    const char* title;
    Overlay overlay; ///< that it goes with
    std::unique_ptr<Panel> (*make)(Session&);
};
inline constexpr PanelTab panelTabs[] = {{"Explain", Overlay::Relations, explainPanel},
                                         {"Pairs", Overlay::Relations, pairsPanel},
                                         {"Cuts", Overlay::Cuts, cutsPanel},
                                         {"Snapshot", Overlay::Snapshot, snapshotPanel},
                                         {"States", Overlay::States, statesPanel},
                                         {"Protocol", Overlay::Protocol, protocolPanel},
                                         {"Style", Overlay::Style, stylePanel},
                                         {"Verdicts", Overlay::Verdicts, verdictsPanel}};

} // namespace lightcone
