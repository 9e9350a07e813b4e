#pragma once

#include "core/editor/workspace/command_table.h"
#include "tests/support/check.h"
#include "tests/support/plain_shell.h"

namespace lightcone::test {

/// Someone who works the editor with no window: input goes in as values, and figures and controls come out.
class Operator {
public:
    explicit Operator(const std::string& text);

    Editor& editor() { return editor_; }
    Session& session() { return editor_.session(); }
    Canvas& canvas() { return editor_.canvas(); }
    Binder& binder() { return editor_.binder(); }
    std::string text() { return session().source().text; }

    // Places, in the canvas's pixels.
    /// On a process's line, counted from 1; fractions lie between the lines.
    Point at(double process, double time);
    Point at(Subject subject);
    Point at(const char* event) { return at(Subject(eventNamed(session().document(), event))); }

    void click(Point place, Modifiers modifiers = {});
    /// Presses at the first place and moves through the others, without letting go.
    void hold(const std::vector<Point>& places, Modifiers modifiers = {});
    void release();
    void drag(const std::vector<Point>& places, Modifiers modifiers = {});
    /// Picks an entry of the context menu by its words, through any submenus.
    void choose(Point place, const Strings& entries);
    /// Runs the command that has this key, such as "Ctrl+Z", if it is enabled.
    void key(std::string_view name);
    /// Lets time pass until nothing moves.
    void settle();

    /// The open form, or else the panel of the current tab.
    Control panel();
    /// The control of that panel with this id.
    Control control(const std::string& id);
    /// The rows of that panel, and the texts of the figure, as lines.
    QString rows();
    QString figure();

    PlainShell shell;

private:
    Editor editor_{shell};
    std::vector<CommandMenu> menus_ = commandsOf(editor_);
    std::vector<std::unique_ptr<Panel>> panels_;
    Point pointer_;
};

/// A control and all that are in it, without those that are hidden.
std::vector<const Control*> shownIn(const Control& control);

/// What is wrong with the session's figure or its state, held against a fresh reading of its text. Empty if nothing is.
std::string disagreement(Session& session, const Figure& figure);
/// A seeded diagram for random actions. Every fifth is one of the simulated examples, and every tenth has a verdict.
std::string playground(unsigned seed);

} // namespace lightcone::test
