#pragma once

#include "app/render/picture.h"

#include <QImage>

namespace lightcone::app {

/// A format that pictures can be exported in. Its writer throws Failure.
struct Format {
    const char* ending;
    const char* name;
    QByteArray (*write)(const Picture&);
};

std::span<const Format> formats();
/// By the ending of a file name, in any letter case. Null if there is none.
const Format* formatOf(const QString& path);

/// Throws Failure, and then leaves an older file whole.
void exportPicture(const Picture& picture, const Format& format, const QString& path);

/// Throws Failure, with the scale that would fit, if the image would be too large.
QImage renderImage(const Figure& figure, Theme theme, double scale, bool transparent = false);

QByteArray writePng(const Picture& picture);
QByteArray writeSvg(const Picture& picture);
QByteArray writePdf(const Picture& picture);

} // namespace lightcone::app
