#pragma once

#include "core/editor/session/input.h"
#include "core/editor/session/menu.h"
#include "core/editor/session/signal.h"
#include "core/model/wording.h"
#include "core/picture/figure/figure.h"
#include "core/teaching/explain/rows.h"
#include "core/text/diagnostics.h"

#include <memory>

// Panels and forms as data. A shell has one renderer for it, and no code for any one of them.

namespace lightcone {

/// A figure in a panel, and what the pointer and the keys do on it. Places are in the figure's units.
struct Board {
    /// Gets the room that there is, and the size of the shell's text.
    std::function<Figure(Point room, double textSize)> draw;
    /// It is drawn to the room in pixels. Any other is fitted, but no smaller than `smallest`, and pans and zooms.
    bool inPixels = false;
    double smallest = 0;
    bool startsAtLeft = false; ///< if it does not fit
    /// What should be in view.
    std::function<std::optional<Point>(const Figure&)> focus;

    /// With no place, the pointer has left. True if a click there would do something.
    std::function<bool(std::optional<Point>, Subject)> pointed;
    std::function<void(Point, Subject)> clicked;
    /// True to take the drag, which then goes to `dragged` until that is told that it is the last time.
    std::function<bool(Point, Subject)> pressed;
    std::function<void(Point, Subject, bool last)> dragged;
    std::function<bool(Key)> key;

    /// Shows it as a picture in a frame, in that theme, and on a checked ground if `transparent`.
    std::optional<Theme> framed;
    bool transparent = false;
};

/// A table that may be far too large to list. Only the cells in view are asked for.
class Cells {
public:
    struct Cell {
        std::string text;
        std::string spoken;
        Colour ground;
        std::vector<Subject> subjects; ///< pointing at it lights them, and choosing it selects them
    };

    virtual ~Cells() = default;
    virtual int rows() const = 0;
    virtual int columns() const = 0;
    virtual Cell at(int row, int column) const = 0;
    /// Without headings, it is a plain list.
    virtual bool headed() const = 0;
    virtual std::string heading(bool ofRow, int index) const = 0;
};

/// A part of a label with several looks.
struct Passage {
    enum class Form { Paragraph, Line, Heading, Swatch };
    std::string lead; ///< in bold, with a colon after it
    std::string text;
    Colour colour; ///< of a swatch, its ground
    Form form = Form::Paragraph;
};

/// What the user has made of a control.
struct Reply {
    std::string text;
    double number = 0; ///< also the index of a choice, or 1 for a tick
    int index() const { return static_cast<int>(number); }
};

/// A panel or a form is a tree of these. Each kind uses the fields that make sense for it.
struct Control {
    enum class Kind {
        Column,
        Line,
        Fields,  ///< each child beside its `label`
        Grid,    ///< row by row under the headings in `choices`; the first of a row has its `label`
        Buttons, ///< those of a form, in the order of the platform
        Stretch,
        Label,
        Button,
        Check,
        Choice,
        Tabs,
        List,
        Ticks, ///< a list of `choices`, each `ticked` or not
        Field,
        Number,
        Slider,
        Busy,
        Text, ///< long, and not to be changed
        Sheet,
        Table,
        Figure,
    };
    /// Of a form's button. Enter presses the one that accepts, and never one that is aside.
    enum class Role { None, Accept, Reject, Aside };
    /// Hints on size and type. Lengths are in pixels, and 0 leaves one to the shell.
    struct Look {
        int stretch = 0;
        int width = 0;
        int height = 0;
        int lines = 0; ///< the height, in lines of text
        int leastWidth = 0;
        int leastHeight = 0;
        std::optional<int> spacing;
        std::optional<std::array<int, 4>> margins; ///< left, top, right and bottom
        bool scrolls = false;
        bool wraps = true;
        bool fixedPitch = false;
        bool large = false;
    };
    using Act = std::function<void(const Reply&)>;

    Kind kind = Kind::Column;
    std::string id;
    std::string text;  ///< an `&` marks the letter of a button or a check
    std::string label; ///< in Fields; with none the control spans the row
    std::string name;  ///< for a screen reader
    std::string tip;
    std::string placeholder;
    bool shown = true;
    bool enabled = true;
    Look look;

    Strings choices;
    std::vector<bool> ticked;
    double number = 0; ///< also the index of a choice, or 1 for a tick
    double least = 0;
    double most = 0;
    double step = 1;
    int decimals = 0; ///< if it is negative, at most so many
    Role role = Role::None;
    std::optional<Ink> ink; ///< of a label's text, or of the rim of a field that has been marked
    std::vector<Passage> passages;
    std::vector<std::pair<Span, Colour>> tints; ///< behind parts of a Text
    Rows rows;
    std::shared_ptr<const Cells> cells;
    Board board;
    Box place; ///< of a child of a Figure, in the figure's units

    /// The keys go here each time that this becomes another number above 0, and `selection` is then selected.
    int focus = 0;
    Span selection;
    /// A field then waits for a pause in the typing, and a number until it is entered.
    bool patient = false;
    bool clearable = false;

    Act act; ///< on a click, a choice or a keystroke
    std::function<void()> entered;
    std::function<void()> focused;
    std::function<Menu()> menu; ///< that a button opens
    std::vector<Control> children;
};

/// Something that shows itself as controls. A shell asks for them again after each reply, and when it has `changed`.
class Panel {
public:
    virtual ~Panel() = default;
    virtual Control describe() = 0;

    Signal<> changed;
    /// Only its figures have changed.
    Signal<> redrawn;

protected:
    Listeners listeners_;
};

/// A panel that is asked for, answered and closed.
class Form : public Panel {
public:
    std::string title;
    Point size; ///< in pixels, or 0 for what its controls need

    /// With true if it has done what it is for.
    Signal<bool> closed;

protected:
    /// With one that cancels, or that closes if there is nothing to cancel.
    Control buttons(std::vector<Control> others, bool cancels = true) const;
    static Control accepting(const std::string& text, const std::function<void()>& act, bool enabled = true);
};

// Shorthands for the common controls.
namespace ui {

Control column(std::vector<Control> children, const Control::Look& look = {});
Control line(std::vector<Control> children, const Control::Look& look = {});
Control fields(std::vector<Control> children, const Control::Look& look = {});
/// The part of a panel that presenting hides: one line, or several.
Control controls(std::vector<std::vector<Control>> lines);
Control stretch();
Control label(const std::string& id, const std::string& text, const Control::Look& look = {});
/// It takes no room while it has nothing to say.
Control error(const std::string& text);
Control button(const std::string& id, const std::string& text, const std::function<void()>& act, bool enabled = true);
Control sheet(const std::string& name, Rows rows);

// Each of these changes a variable that must outlive the control, and then calls `then`.
using Then = std::function<void()>;
Control check(const std::string& id, const std::string& text, bool& value, const Then& then = {});
Control choice(const std::string& id, Strings choices, int& value, const Then& then = {});
Control field(const std::string& id, const std::string& placeholder, std::string& value, const Then& then = {});
Control number(const std::string& id, double least, double most, double& value, const Then& then = {});

// Each of these returns the control with one more thing set.
Control labelled(const std::string& text, Control control);
Control named(const std::string& name, Control control);
Control tipped(const std::string& tip, Control control);
Control sized(const Control::Look& look, Control control);
Control shownIf(bool shown, Control control);
Control enabledIf(bool enabled, Control control);

/// A list of the names of cuts, snapshots or predicates.
template <class I, class T, class Choose>
Control chooser(const std::string& id, const std::string& name, const Table<I, T>& table, I current, Choose choose) {
    return {.kind = Control::Kind::Choice,
            .id = id,
            .name = name,
            .look = {.stretch = 1},
            .choices = wordsFor(table, [](const T& item) { return item.name; }),
            .number = 1.0 * current.value,
            .act = [choose](const Reply& reply) { choose(I(reply.index())); }};
}

} // namespace ui

} // namespace lightcone
