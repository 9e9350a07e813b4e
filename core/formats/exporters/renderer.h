#pragma once

#include "core/formats/exporters/tables.h"
#include "core/picture/drawing/picture.h"
#include "core/picture/figure/page.h"

namespace lightcone {

/// What takes pixels or fonts. A shell that has them supplies it. Its functions throw Failure.
class Renderer {
public:
    virtual ~Renderer() = default;

    /// Whether it has more than PNG: the functions for PDF, GIF and outlines.
    virtual bool complete() const { return true; }
    virtual std::string png(const Figure& figure, Theme theme, double scale, bool transparent) const = 0;
    /// A page for each figure. They have the same bounds.
    virtual std::string pdf(std::span<const Figure> pages, Theme theme, bool transparent) const = 0;
    virtual std::string gif(const Picture& picture, Warnings& warnings) const = 0;
    /// A PDF on A4 or Letter, with the pages of so many parts.
    virtual std::string booklet(const std::string& title, bool letter, int parts,
                                const std::function<std::vector<Page>(int)>& pagesOf) const = 0;
    /// The glyphs of a text, as the data of an SVG path.
    virtual std::string outline(const Text& text) const = 0;
    /// Whether any font of the machine has a character.
    virtual bool hasGlyph(char32_t code) const = 0;
};

/// Throws Failure, with the scale that would fit, if an image of that part of a figure would be too large.
void requireImageFits(const Box& bounds, double scale);
/// The same for a long diagram, judged by its lines, before any time goes into its figure.
void requireImageFits(const Picture& picture);

} // namespace lightcone
