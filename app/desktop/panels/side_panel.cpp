#include "app/desktop/panels/side_panel.h"

#include "app/desktop/panels/panel_view.h"
#include "app/desktop/panels/sheet.h"
#include "app/desktop/render/strings.h"

#include <QApplication>
#include <QTabBar>

namespace lightcone::app {

SidePanel::SidePanel(Editor& editor) {
    Session& session = editor.session();
    setObjectName("side");
    setAccessibleName(tr("Side panel"));
    setDocumentMode(true);
    setMinimumWidth(356);
    tabBar()->setDrawBase(false);
    tabBar()->setExpanding(false);
    tabBar()->setAccessibleName(tr("Panels"));
    for (const PanelTab& tab : panelTabs) {
        const int index = addTab(new PanelView(session, tab.make(session), true), qs(say(tab.title)));
        setTabVisible(index, editor.hasTab(index));
    }

    connect(this, &QTabWidget::currentChanged, this, [&editor](int tab) { editor.showTab(std::max(tab, 0)); });
    listeners_.on(editor.arranged, [this, &editor] {
        const QSignalBlocker quiet(this);
        for (int tab = 0; tab < count(); ++tab)
            if (editor.hasTab(tab) != isTabVisible(tab)) setTabVisible(tab, editor.hasTab(tab));
        setCurrentIndex(editor.tab());
        setMinimumWidth(editor.session().diagram().simulation ? 426 : 356);
    });
}

} // namespace lightcone::app
