#include "app/files/loading.h"

#include "app/files/disk.h"

#include <QObject>

namespace lightcone::app {

Decoded loadText(const QString& path) {
    auto decoded = decode(readFile(path));
    if (!decoded) throw Failure(QObject::tr("cannot read %1: it is not a text file, so it holds no diagram").arg(path));
    return std::move(*decoded);
}

} // namespace lightcone::app
