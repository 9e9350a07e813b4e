#include "core/editor/workspace/deck_bar.h"

#include "core/text/cursor.h"
#include "core/text/labels.h"
#include "core/text/readable.h"

namespace lightcone {

namespace {

std::string openingOf(const std::string& notes) {
    const std::string words = replaced(replaced(notes, "\n\n", " "), "\n", " ");
    const std::string start = shortened(words, 190);
    return start == words ? words : start.substr(0, start.rfind(' ')) + " …";
}

class DeckBar : public Panel {
public:
    explicit DeckBar(Editor& editor) : editor_(editor) {
        listeners_.on(editor.session().opened, [this] { changed(); });
    }

private:
    Control describe() override {
        Binder& binder = editor_.binder();
        const int current = binder.current();
        Strings titles;
        for (int slide = 0; binder.deck() && slide < binder.count(); ++slide) {
            const std::string& heading = binder.deck()->slides[slide].heading;
            titles.push_back(
                say("%1. %2", slide + 1, shortened(readable(heading.empty() ? binder.titleOf(slide) : heading), 70)));
        }
        const std::string notes = binder.deck() ? readable(typedLabel(binder.deck()->slides[current].notes)) : "";
        const auto turn = [&binder](int by) { return [&binder, by] { binder.turnTo(binder.current() + by); }; };
        return ui::column(
            {ui::line({ui::tipped(say("Previous slide (Shift+Page Up)"),
                                  ui::button("slideBack", say("Back"), turn(-1), current > 0)),
                       {.kind = Control::Kind::Choice,
                        .id = "slide",
                        .name = say("Slide"),
                        .look = {.stretch = 1},
                        .choices = std::move(titles),
                        .number = 1.0 * current,
                        .act = [&binder](const Reply& reply) { binder.turnTo(reply.index()); }},
                       ui::tipped(say("Next slide (Shift+Page Down)"),
                                  ui::button("slideOn", say("Next"), turn(1), current + 1 < binder.count())),
                       ui::tipped(say("All slides (J)"),
                                  ui::button("slideGrid", say("Overview"),
                                             [this] { editor_.canvas().setOverview(!editor_.canvas().overview()); }))}),
             {.kind = Control::Kind::Label,
              .id = "slideNotes",
              .text = openingOf(notes),
              .tip = shortened(notes, 2000),
              .look = {.lines = 2},
              .ink = Ink::Quiet}},
            {.spacing = 4, .margins = {{10, 6, 10, 2}}});
    }

    Editor& editor_;
};

} // namespace

std::unique_ptr<Panel> deckBar(Editor& editor) {
    return std::make_unique<DeckBar>(editor);
}

} // namespace lightcone
