#pragma once

#include "core/editor/workspace/editor.h"

#include <QTabWidget>

namespace lightcone::app {

/// The editor's panels as tabs.
class SidePanel : public QTabWidget {
    Q_OBJECT

public:
    explicit SidePanel(Editor& editor);

private:
    Listeners listeners_;
};

} // namespace lightcone::app
