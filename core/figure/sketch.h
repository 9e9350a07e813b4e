#pragma once

#include "core/figure/lettering.h"
#include "core/figure/placer.h"
#include "core/figure/playback.h"

// A figure while it is being drawn, and the parts that draw it.

namespace lightcone {

enum class Symbol { Dot, Triangle, Square, Diamond, Star, Cross, Envelope };

/// A block of text that waits for its place.
struct Label {
    /// In the order in which labels choose.
    enum class Kind { Event, Recording, Message, Band, Note };
    Kind kind = Kind::Event;
    Block block;
    Subject subject;
    Curve anchor;    ///< a message's way; for the others only `from` counts
    double side = 1; ///< across the lines: where it would rather be
    bool visible = true;
};

struct Caption {
    Sentence sentence;
    bool legend = false; ///< it starts with the symbol of its tone
};

class Sketch {
public:
    Sketch(const Diagram& drawn, const Analysis& results, const Layout& places, const Scene& shown,
           const Typeface& type);

    const Diagram& diagram;
    const Analysis& analysis;
    const Layout& layout;
    const Scene& scene;
    const Typeface& typeface;
    const Playback playback;
    const Interval lines;

    Figure figure;
    Placer placer;
    std::vector<Label> labels;
    std::vector<Caption> captions;
    std::vector<std::pair<MessageId, Curve>> inTransit;
    std::vector<Box> tokens; ///< things that travel: labels give way to them, and do not move

    // What the overlays have to say about the computation, which is drawn after them.
    std::map<MessageId, Tone> messageTones;
    EventId apex;                  ///< the event whose cones are shown
    std::optional<Frontier> known; ///< what lies outside is dimmed

    Point pointOf(EventId e) const { return layout.point(layout.along[e], diagram.processOf(e)); }
    /// The stretch of a process line between two places, as far as it is in the window.
    std::optional<Curve> stretch(ProcessId process, double from, double to) const;
    /// The ink of a subject, or the colour that its style gives it.
    Colour colourOf(Subject subject, Ink ink = Ink::Text) const;
    Dash dashOf(Subject subject) const;
    /// The side of a line with more room: outside for the first and the last.
    double outerSide(ProcessId process) const;

    Shape& addLine(Role role, Subject subject, std::vector<Curve> path, const Stroke& stroke, double arrow = 0);
    /// A line that fades out towards its end, of which only the first `part` is drawn.
    void addFading(Role role, Subject subject, const Curve& curve, const Stroke& stroke, double part = 1);
    /// Filled with `colour`, or with paper and outlined if `hollow`.
    Shape& addSymbol(Role role, Subject subject, Symbol symbol, Point centre, double radius, const Colour& colour,
                     bool hollow = false);
    Shape& addRoundedBox(Role role, Subject subject, const Box& box, double radius);
    void addBlock(const Block& block, const Box& box, Align align, Subject subject);
    /// Keeps labels off a box, and counts it into the bounds whether or not anything is drawn there yet.
    void reserve(const Box& box);
    void reserve(const Curve& curve, double weight);
};

/// The line through one point on each process line, and the shade before it.
void drawFrontier(Sketch& sketch, const Table<ProcessId, double>& along, Subject subject, const Stroke& stroke,
                  double shade);

void drawSelection(Sketch& sketch);
void drawCuts(Sketch& sketch);
void drawSnapshot(Sketch& sketch);
void drawProcesses(Sketch& sketch);
void drawEvents(Sketch& sketch);
void drawMessages(Sketch& sketch);
void drawLabels(Sketch& sketch);
/// Marks the messages in transit, where the labels have left room.
void drawEnvelopes(Sketch& sketch);
/// The title, and under the figure the step's sentence and the captions.
void drawCaptions(Sketch& sketch);

} // namespace lightcone
