#pragma once

#include "core/editor/session/session.h"
#include "core/teaching/explain/rows.h"

#include <QListView>

namespace lightcone::app {

/// What a panel has to say. Pointing at a row lights its subjects on the canvas, and the reverse.
class Sheet : public QListView {
    Q_OBJECT

public:
    explicit Sheet(Session& session);
    void setRows(Rows rows);

signals:
    void chosen(int action);

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;
    class Delegate;
    void light(const QModelIndex& index);

    Session& session_;
    Model* model_;
    Listeners listeners_;
};

} // namespace lightcone::app
