#include "core/editor/actions/actions.h"
#include "core/editor/edits/removing.h"
#include "core/editor/panels/panels.h"
#include "core/editor/panels/wait_for.h"
#include "core/model/names.h"
#include "core/teaching/explain/readouts.h"

namespace lightcone {
namespace {

class CutsPanel : public SessionPanel {
public:
    using SessionPanel::SessionPanel;

private:
    Control buttons(CutId cut) const {
        const auto mend = [&](const char* id, const std::string& text, bool growing) {
            return ui::button(
                id, text, [this, growing] { actions::mendCut(session(), growing); },
                cut && !analysis().cuts[cut].consistent());
        };
        const auto erase = [this, cut] {
            session().apply(say("Delete Cut"), [&](const Document& d) { return remove(d, {cut}); });
        };
        return ui::controls(
            {{ui::chooser("cutChooser", say("Cut"), diagram().cuts, cut,
                          [this](CutId chosen) { session().focusOn(chosen); }),
              ui::button("deleteCut", say("Delete"), erase)},
             {ui::tipped(say("To the largest consistent cut inside this one"), mend("shrink", say("Shrink"), false)),
              ui::tipped(say("To the smallest consistent cut around this one"), mend("grow", say("Grow"), true))}});
    }

    Control describe() override {
        const CutId cut = session().viewing().cut;
        Rows rows;
        if (cut) addCut(rows, session().document(), cut);
        else
            rows.hint(say("A cut takes the first few events of each process. It is consistent if every message that it "
                          "receives is also sent in it.\n\nChoose the Cut tool, and sweep across the lines."));
        return ui::column({ui::shownIf(static_cast<bool>(cut), buttons(cut)),
                           waitForPicture(diagram(), cut ? analysis().cuts[cut].variables : Table<ProcessId, Values>()),
                           ui::sheet(say("The cut's verdict and state"), std::move(rows))});
    }
};

} // namespace

std::unique_ptr<Panel> cutsPanel(Session& session) {
    return std::make_unique<CutsPanel>(session);
}

} // namespace lightcone
