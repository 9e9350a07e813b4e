#pragma once

#include "core/formats/exporters/renderer.h"

#include <QImage>

namespace lightcone::app {

/// It needs a QGuiApplication.
const Renderer& qtRenderer();

/// Throws Failure, with the scale that would fit, if the image would be too large.
QImage renderImage(const Figure& figure, Theme theme, double scale, bool transparent = false);
std::string writePdf(std::span<const Figure> pages, Theme theme, bool transparent);
std::string writeBooklet(const std::string& title, bool letter, int parts,
                         const std::function<std::vector<Page>(int)>& pagesOf);
std::string writeGif(const Picture& picture, Warnings& warnings);

} // namespace lightcone::app
