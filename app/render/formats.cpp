#include "app/render/formats.h"

#include "app/files/disk.h"

namespace lightcone::app {

std::span<const Format> formats() {
    static constexpr Format all[] = {
        {"png", QT_TRANSLATE_NOOP("Format", "PNG image"), writePng},
        {"svg", QT_TRANSLATE_NOOP("Format", "SVG drawing"), writeSvg},
        {"pdf", QT_TRANSLATE_NOOP("Format", "PDF"), writePdf},
    };
    return all;
}

const Format* formatOf(const QString& path) {
    for (const Format& format : formats())
        if (path.endsWith('.' + QString(format.ending), Qt::CaseInsensitive)) return &format;
    return nullptr;
}

void exportPicture(const Picture& picture, const Format& format, const QString& path) {
    writeFile(path, format.write(picture));
}

} // namespace lightcone::app
