#include "app/panels/panels.h"

#include <QApplication>
#include <QBoxLayout>
#include <QTabBar>

namespace lightcone::app {
namespace {

Overlay overlayOf(int tab) {
    if (tab == SidePanel::Cuts) return Overlay::Cuts;
    if (tab == SidePanel::States) return Overlay::States;
    if (tab == SidePanel::Protocol) return Overlay::Protocol;
    return tab == SidePanel::Snapshot ? Overlay::Snapshot : Overlay::Relations;
}

} // namespace

QWidget* controls(std::initializer_list<std::initializer_list<QWidget*>> rows) {
    auto* box = new QWidget;
    box->setObjectName("controls");
    auto* column = new QVBoxLayout(box);
    column->setContentsMargins(6, 2, 6, 2);
    for (const auto& widgets : rows) {
        auto* row = new QHBoxLayout;
        for (QWidget* widget : widgets) row->addWidget(widget);
        column->addLayout(row);
    }
    return box;
}

SidePanel::SidePanel(Session& session) {
    setObjectName("side");
    setAccessibleName(tr("Side panel"));
    setDocumentMode(true);
    setMinimumWidth(310);
    tabBar()->setDrawBase(false);
    tabBar()->setExpanding(false);
    tabBar()->setAccessibleName(tr("Panels"));
    addTab(makeExplainPanel(session), tr("Explain"));
    addTab(makePairsPanel(session), tr("Pairs"));
    addTab(makeCutsPanel(session), tr("Cuts"));
    addTab(makeSnapshotPanel(session), tr("Snapshot"));
    addTab(makeStatesPanel(session), tr("States"));
    addTab(makeProtocolPanel(session), tr("Protocol"));
    setTabVisible(Protocol, false);

    connect(this, &QTabWidget::currentChanged, &session, [&session](int tab) {
        if (overlayOf(tab) == session.viewing().overlay || (tab == Protocol && !session.diagram().simulation)) return;
        session.look([&](Viewing& viewing) {
            viewing.overlay = overlayOf(tab);
            viewing.lattice = viewing.lattice || tab == States;
            viewing.selection.clear();
        });
    });
    connect(&session, &Session::changed, this, [this, &session] {
        const bool simulated = session.diagram().simulation != nullptr;
        if (simulated && !isTabVisible(Protocol)) setTabVisible(Protocol, true);
        int tab = currentIndex();
        if (overlayOf(tab) != session.viewing().overlay)
            for (tab = Explain; overlayOf(tab) != session.viewing().overlay;) ++tab;
        setCurrentIndex(tab);
        if (!simulated && isTabVisible(Protocol)) setTabVisible(Protocol, false);
        setMinimumWidth(presenting_ || simulated ? 380 : 310);
    });
}

void SidePanel::setPresenting(bool presenting) {
    presenting_ = presenting;
    tabBar()->setVisible(!presenting);
    for (QWidget* box : findChildren<QWidget*>("controls")) box->setMaximumHeight(presenting ? 0 : QWIDGETSIZE_MAX);
    QFont type = QApplication::font();
    if (presenting) type.setPointSizeF(type.pointSizeF() * 1.5);
    for (QWidget* part : findChildren<QWidget*>())
        if (qobject_cast<Sheet*>(part) || part->objectName() == "channels") part->setFont(type);
    setMinimumWidth(presenting ? 380 : 310);
}

} // namespace lightcone::app
