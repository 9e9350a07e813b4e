#pragma once

#include "core/picture/figure/lettering.h"
#include "core/picture/layout/placer.h"

namespace lightcone {

enum class Symbol { Dot, Triangle, Square, Diamond, Star, Cross, Envelope };

struct Caption {
    Sentence sentence;
    bool legend = false;         ///< it starts with the symbol of its tone
    std::optional<Stroke> arrow; ///< or with a piece of such an arrow
};

/// Any figure while it is being drawn: symbols, texts that keep clear of each other, and captions.
class Easel {
public:
    /// Only within `area` do labels avoid anything. An empty one means that there will be none.
    explicit Easel(const Typeface& type, const Box& area = {-1e9, -1e9, 1e9, 1e9})
        : typeface(type), placer(area), labelled_(!area.empty()) {}

    const Typeface& typeface;
    Figure figure;
    Placer placer;
    std::vector<Caption> captions;
    std::optional<double> widest; ///< see Scene

    Shape& addLine(Role role, Subject subject, std::vector<Curve> path, const Stroke& stroke, double arrow = 0);
    /// A line that fades out towards its end, of which only the first `part` is drawn.
    void addFading(Role role, Subject subject, const Curve& curve, const Stroke& stroke, double part = 1);
    /// Filled with `colour`, or with paper and outlined if `hollow`.
    Shape& addSymbol(Role role, Subject subject, Symbol symbol, Point centre, double radius, const Colour& colour,
                     bool hollow = false);
    Shape& addRoundedBox(Role role, Subject subject, const Box& box, double radius);
    void addBlock(const Block& block, const Box& box, Align align, Subject subject);
    /// At the first free place from a point on in a direction. Returns that place, which is empty if there is none.
    Box addBeyond(const Block& block, Point from, Point direction, Subject subject);
    /// Keeps labels off a box, and counts it into the bounds whether or not anything is drawn there yet.
    void reserve(const Box& box);
    void reserve(const Curve& curve, double weight);

    /// How wide the title and the captions may be.
    double captionWidth() const;
    Block paragraph(std::string_view text, const Font& font, double width, const Colour& colour, Role role) const;
    /// Outside the body, from a top left corner.
    void put(const Block& block, Point corner, Subject subject = {});
    void addTitle(const std::string& title, double above);
    /// Side by side while they fit.
    void putCaptions(Point corner, double width);
    /// Adds the captions, `lower` than they would be, and the margin.
    Figure finish(double lower = 0);

private:
    bool labelled_;
};

} // namespace lightcone
