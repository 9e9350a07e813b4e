#include "app/desktop/export/qt_renderer.h"

#include "app/desktop/render/fonts.h"
#include "app/desktop/render/painting.h"
#include "core/formats/exporters/svg.h"
#include "core/model/failure.h"
#include "core/model/wording.h"

#include <QBuffer>

namespace lightcone::app {
namespace {

class QtRenderer : public Renderer {
public:
    std::string png(const Figure& figure, Theme theme, double scale, bool transparent) const override {
        QBuffer buffer;
        if (!renderImage(figure, theme, scale, transparent).save(&buffer, "png"))
            throw Failure(say("the image could not be encoded"));
        return buffer.data().toStdString();
    }
    std::string pdf(std::span<const Figure> pages, Theme theme, bool transparent) const override {
        return writePdf(pages, theme, transparent);
    }
    std::string gif(const Picture& picture, Warnings& warnings) const override { return writeGif(picture, warnings); }
    std::string booklet(const std::string& title, bool letter, int parts,
                        const std::function<std::vector<Page>(int)>& pagesOf) const override {
        return writeBooklet(title, letter, parts, pagesOf);
    }
    std::string outline(const Text& text) const override {
        const QPainterPath path = outlineOf(text);
        std::string data;
        for (int i = 0; i < path.elementCount(); ++i) {
            const QPainterPath::Element element = path.elementAt(i);
            data += "MLC "[element.type] + svgNumber(element.x) + ' ' + svgNumber(element.y);
        }
        return data;
    }
    bool hasGlyph(char32_t code) const override { return app::hasGlyph(code); }
};

} // namespace

const Renderer& qtRenderer() {
    static const QtRenderer renderer;
    return renderer;
}

QImage renderImage(const Figure& figure, Theme theme, double scale, bool transparent) {
    const Box& bounds = figure.bounds;
    requireImageFits(bounds, scale);
    const double width = std::max(1.0, std::round(bounds.width() * scale));
    const double height = std::max(1.0, std::round(bounds.height() * scale));
    QImage image(static_cast<int>(width), static_cast<int>(height),
                 transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull()) throw Failure(say("there is not enough memory for the image"));
    image.fill(transparent ? QColor(Qt::transparent) : toQt({Ink::Paper}, theme));
    QPainter painter(&image);
    painter.scale(scale, scale);
    painter.translate(-bounds.left, -bounds.top);
    FigurePainter(painter, theme, transparent).paint(figure, bounds);
    painter.end();

    // Slides then show it at the same size whatever the scale.
    const int dotsPerMetre = qRound(scale * 72 / figure.points / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

} // namespace lightcone::app
