#include "app/web/engine/canvas_renderer.h"

#include "core/formats/files/packing.h"
#include "core/model/failure.h"

namespace lightcone::web {
namespace {

Failure desktopOnly() {
    return Failure(say(
        "the browser edition writes no PDF, GIF or outlines; print the page for a PDF, or use the desktop program"));
}

class CanvasRenderer : public Renderer {
public:
    bool complete() const override { return false; }
    std::string png(const Figure& figure, Theme theme, double scale, bool transparent) const override {
        requireImageFits(figure.bounds, scale);
        const int width = std::max(1, static_cast<int>(std::lround(figure.bounds.width() * scale)));
        const int height = std::max(1, static_cast<int>(std::lround(figure.bounds.height() * scale)));
        std::string pixels(4 * static_cast<std::size_t>(width) * height, '\0');
        if (!paintPixels(drawListOf(figure, theme, scale).dump(), cssOf({Ink::Paper}, theme), transparent, width,
                         height, pixels.data()))
            throw Failure(say("this browser cannot paint an image of %1 × %2 pixels; try a smaller scale, or SVG",
                              width, height));
        return pngOfPixels(pixels, width, height);
    }
    std::string pdf(std::span<const Figure> /*pages*/, Theme /*theme*/, bool /*transparent*/) const override {
        throw desktopOnly();
    }
    std::string gif(const Picture& /*picture*/, Warnings& /*warnings*/) const override { throw desktopOnly(); }
    std::string booklet(const std::string& /*title*/, bool /*letter*/, int /*parts*/,
                        const std::function<std::vector<Page>(int)>& /*pagesOf*/) const override {
        throw desktopOnly();
    }
    std::string outline(const Text& /*text*/) const override { throw desktopOnly(); }
    /// A page cannot tell.
    bool hasGlyph(char32_t /*code*/) const override { return true; }
};

} // namespace

const Renderer& canvasRenderer() {
    static const CanvasRenderer renderer;
    return renderer;
}

} // namespace lightcone::web
