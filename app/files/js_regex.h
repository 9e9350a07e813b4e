#pragma once

#include <QRegularExpression>

namespace lightcone::app {

/// Compiles an expression as JavaScript reads it with the flag `m`. It may stand between slashes.
/// Throws BadOption, with the place and the cause. `what` names the expression there.
QRegularExpression compileJavaScript(QString pattern, const QString& what);

} // namespace lightcone::app
