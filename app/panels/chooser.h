#pragma once

#include "app/strings.h"
#include "core/model/ids.h"

#include <QComboBox>

namespace lightcone::app {

/// A list of the names of cuts, or of snapshots.
class Chooser : public QComboBox {
public:
    Chooser(const QString& name, const QString& title) {
        setObjectName(name);
        setAccessibleName(title);
        setFocusPolicy(Qt::TabFocus);
        setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    }

    template <class I, class T> void offer(const Table<I, T>& table, I current) {
        QStringList names;
        for (const T& item : table) names << qs(item.name);
        if (names != names_) {
            clear();
            addItems(names);
            names_ = names;
        }
        setCurrentIndex(current.value);
    }

private:
    QStringList names_;
};

} // namespace lightcone::app
