#pragma once

#include "core/picture/drawing/easel.h"
#include "core/picture/drawing/playback.h"

// A figure while it is being drawn, and the parts that draw it.

namespace lightcone {

/// A block of text that waits for its place.
struct Label {
    /// In the order in which labels choose.
    enum class Kind { Stub, Event, Recording, Message, Band, Note };
    Kind kind = Kind::Event;
    Block block;
    Subject subject;
    Curve anchor;    ///< a message's way; for the others only `from` counts
    double side = 1; ///< across the lines: where it would rather be
    bool visible = true;
};

class Sketch : public Easel {
public:
    Sketch(const Diagram& drawn, const Analysis& results, const Layout& places, const Scene& shown);

    const Diagram& diagram;
    const Analysis& analysis;
    const Layout& layout;
    const Scene& scene;
    const Playback playback;
    const Interval lines;
    /// What lies in the scene's window.
    const std::span<const ProcessId> lanes;
    const std::vector<MessageId> messages;

    std::vector<Label> labels;
    std::vector<std::pair<MessageId, Curve>> inTransit;
    std::vector<Box> tokens; ///< things that travel: labels give way to them, and do not move

    // What the overlays have to say about the computation, which is drawn after them.
    std::map<MessageId, Tone> messageTones;
    std::set<Subject> culprits;
    EventId apex;                  ///< the event whose cones are shown
    std::optional<Frontier> known; ///< what lies outside is dimmed

    Point pointOf(EventId e) const { return layout.point(layout.along[e], diagram.processOf(e)); }
    bool inWindow(EventId e) const {
        return scene.window.contains(layout.along[e]) && scene.breadth.contains(layout.across[diagram.processOf(e)]);
    }
    /// A heartbeat, or an event that has to do with nothing else, where the view hides them and no step is about it.
    bool hides(MessageId m) const;
    bool hides(EventId e) const;
    /// Counts a mark, a note or a span. A window takes only so many, which would hide each other anyway.
    bool hasRoomForAnnotation() { return scene.window == Interval() || ++annotations_ <= 500; }
    /// The stretch of a process line between two places, as far as it is in the window.
    std::optional<Curve> stretch(ProcessId process, double from, double to) const;
    /// The ink of a subject, or the colour that its style gives it.
    Colour colourOf(Subject subject, Ink ink = Ink::Text) const;
    Dash dashOf(Subject subject) const;
    /// The side of a line with more room: outside for the first and the last.
    double outerSide(ProcessId process) const;
    /// The side away from an event's messages.
    double quietSide(EventId e) const;
    /// The width and the height of an event's symbol.
    Point sizeOf(EventId e) const;
    /// From an event's centre to the edge of its symbol.
    double clearOf(EventId e, Point direction) const;

private:
    int annotations_ = 0;
};

/// The line through one point on each process line, and the shade before it.
void drawFrontier(Sketch& sketch, const Table<ProcessId, double>& along, Subject subject, const Stroke& stroke,
                  double shade);

Box nameBoxOf(const Sketch& sketch, ProcessId process);

void drawSelection(Sketch& sketch);
void drawCuts(Sketch& sketch);
void drawState(Sketch& sketch);
void drawSnapshot(Sketch& sketch);
void drawProtocol(Sketch& sketch);
void drawCards(Sketch& sketch);
void drawVerdict(Sketch& sketch);
void drawOperations(Sketch& sketch);
void drawProcesses(Sketch& sketch);
void drawDecorations(Sketch& sketch);
void drawTickLines(Sketch& sketch);
void drawEvents(Sketch& sketch);
void drawMessages(Sketch& sketch);
void drawLabels(Sketch& sketch);
/// These two go outside all that has been drawn.
void drawTimeAxis(Sketch& sketch);
void drawHeadnotes(Sketch& sketch);
/// Marks the messages in transit, where the labels have left room.
void drawEnvelopes(Sketch& sketch);
/// Captions on conventions and on what is hidden.
void addFootnotes(Sketch& sketch);
/// The title, and under the figure the step's sentence and the captions.
void drawCaptions(Sketch& sketch);

} // namespace lightcone
