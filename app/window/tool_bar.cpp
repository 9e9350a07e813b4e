#include "app/render/icons.h"
#include "app/window/main_window.h"

#include <QLabel>
#include <QToolBar>

namespace lightcone::app {

void addToolBar(MainWindow& window) {
    QList<QAction*> illustrated;
    QToolBar* bar = window.addToolBar(MainWindow::tr("Tools"));
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    const auto place = [&](std::initializer_list<const char*> names, bool icons) {
        for (const char* name : names) {
            auto* action = window.findChild<QAction*>(name);
            bar->addAction(action);
            action->setIconVisibleInMenu(false);
            action->setIconText(icons ? action->iconText().remove(QChar(0x2026))
                                      : action->property("brief").toString());
            if (!action->toolTip().startsWith('<'))
                action->setToolTip(QString("%1 (%2)").arg(action->text().remove('&'),
                                                          action->shortcut().toString(QKeySequence::NativeText)));
            if (icons) illustrated << action;
        }
    };
    place({"select", "draw", "cut", "snapshot"}, true);
    bar->addWidget(new QLabel);
    place({"process"}, true);
    bar->addWidget(new QLabel(MainWindow::tr("Clocks")));
    place({"none", "lamport", "vector", "both"}, false);
    auto* spring = new QWidget;
    spring->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(spring);
    place({"gallery", "export", "present"}, true);
    QObject::connect(&window, &MainWindow::stateChanged, bar,
                     [&window, illustrated, shown = std::optional<Theme>()]() mutable {
                         const Theme theme = window.session().theme();
                         if (std::exchange(shown, theme) == theme) return;
                         for (QAction* action : std::as_const(illustrated))
                             action->setIcon(themedIcon(action->objectName(), theme));
                     });
}

} // namespace lightcone::app
