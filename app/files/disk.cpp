#include "app/files/disk.h"

#include "core/model/limits.h"

#include <QDir>
#include <QFileInfo>
#include <QObject>
#include <QSaveFile>

namespace lightcone::app {

QByteArray readFile(const QString& path) {
    const auto fail = [&](const QString& cause) {
        return Failure(QObject::tr("cannot read %1: %2").arg(QDir::toNativeSeparators(path), cause));
    };
    const QString tooLarge = QObject::tr("it is over the limit of %1 MiB").arg(limits::fileBytes >> 20);
    if (QFileInfo(path).isDir()) throw fail(QObject::tr("it is a folder"));
    QFile file(path);
    if (!(path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        throw fail(file.errorString());
    if (file.size() > limits::fileBytes) throw fail(tooLarge);

    // A pipe has no size to go by.
    QByteArray bytes;
    bytes.reserve(file.size());
    for (QByteArray piece = file.read(1 << 20); !piece.isEmpty(); piece = file.read(1 << 20)) {
        bytes += piece;
        if (bytes.size() > limits::fileBytes) throw fail(tooLarge);
    }
    if (file.error() != QFile::NoError) throw fail(file.errorString());
    return bytes;
}

void writeFile(const QString& path, const QByteArray& bytes) {
    const auto fail = [&](const QString& cause) {
        return Failure(QObject::tr("cannot write %1: %2").arg(QDir::toNativeSeparators(path), cause));
    };
    const QFileInfo info(path);
    if (info.isDir()) throw fail(QObject::tr("it is a folder"));
    if (!info.dir().exists()) throw fail(QObject::tr("its folder does not exist"));

    // A device or a pipe is written to, and never replaced.
    if (info.exists() && !info.isFile()) {
        QFile device(path);
        if (!device.open(QIODevice::WriteOnly) || device.write(bytes) != bytes.size() || !device.flush())
            throw fail(device.errorString());
        return;
    }
    // QSaveFile::commit() reports success after a short write, so the count and the flush are checked first.
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() || !file.commit())
        throw fail(file.errorString());
}

} // namespace lightcone::app
