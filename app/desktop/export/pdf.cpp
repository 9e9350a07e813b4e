#include "app/desktop/export/qt_renderer.h"
#include "app/desktop/render/painting.h"
#include "app/desktop/render/strings.h"
#include "core/model/failure.h"

#include <QBuffer>
#include <QPdfWriter>

namespace lightcone::app {

std::string writePdf(std::span<const Figure> pages, Theme theme, bool transparent) {
    const Box& bounds = pages.front().bounds;
    // Readers refuse pages over 200 inches, so a longer figure is scaled down.
    constexpr double longestPage = 14'400;
    const double points = std::min(pages.front().points, longestPage / std::max(bounds.width(), bounds.height()));

    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(qs(pages.front().title));
    writer.setCreator("Lightcone");
    writer.setResolution(720);
    const QSizeF page(std::ceil(bounds.width() * points - 1e-6), std::ceil(bounds.height() * points));
    writer.setPageLayout({QPageSize(page, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});

    QPainter painter;
    if (!painter.begin(&writer)) throw Failure(say("the PDF could not be made"));
    painter.scale(10 * points, 10 * points);
    painter.translate(-bounds.left, -bounds.top);
    for (const Figure& figure : pages) {
        if (&figure != pages.data()) writer.newPage();
        if (!transparent) painter.fillRect(toQt(bounds.grown(2 / points)), toQt({Ink::Paper}, theme));
        FigurePainter(painter, theme).paint(figure, bounds);
    }
    painter.end();
    return buffer.data().toStdString();
}

} // namespace lightcone::app
