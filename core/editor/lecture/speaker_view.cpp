#include "core/editor/lecture/speaker_view.h"

#include "core/model/names.h"
#include "core/picture/figure/framing.h"
#include "core/picture/slides/slide_words.h"
#include "core/text/labels.h"
#include "core/text/readable.h"

namespace lightcone {

namespace {

std::string durationText(double seconds) {
    const int whole = static_cast<int>(std::clamp(seconds, 0.0, 1e6));
    return toWord(whole / 60) + (whole % 60 < 10 ? ":0" : ":") + toWord(whole % 60);
}

/// In the largest type that lets all of it fit, within reason.
void writeToFit(Easel& easel, const std::string& text, const Box& room, double size, Ink ink) {
    for (Font font{size};; font.size *= 0.92) {
        const bool smallest = font.size < size * 0.55;
        const auto fitting = static_cast<std::size_t>(std::max(1.0, room.height() / font.lineHeight()));
        Block block;
        block.add(setParagraph(easel.typeface, text, font, room.width(), fitting), Role::Caption, {ink});
        if (!smallest && !block.rows.empty() && block.rows.back().line.cut) continue;
        return easel.put(block, {room.left, room.top});
    }
}

} // namespace

SpeakerView::SpeakerView(Session& session, Binder& binder, Presenter& presenter)
    : session_(session), binder_(binder), presenter_(presenter) {
    listeners_.on({&session.changed, &session.player().stepChanged, &presenter.changed, &presenter.planned}, [this] {
        if (session_.inGesture()) return;
        outdated_ = true;
        changed();
    });
}

Strings SpeakerView::answers() {
    Strings lines;
    if (const Beat& beat = presenter_.beat(); beat.asking())
        for (std::size_t index = 0; const Poll::Option& option : beat.poll->options) {
            const std::string letter = letterOf(index++);
            if (option.right) lines.insert(lines.begin(), say("%1 is right: %2", letter, option.text));
            else if (!option.remark.empty()) lines.push_back(say("%1: %2", letter, option.remark));
        }
    const Viewing& viewing = session_.viewing();
    const Diagram& diagram = session_.diagram();
    Strings stamps;
    for (EventId e(0); viewing.revealed && e.value < diagram.events.size() && stamps.size() < 60; e = e + 1) {
        if (viewing.revealed->contains(e)) continue;
        std::string& stamp = stamps.emplace_back(diagram.events[e].name + ':');
        if (showsLamport(viewing.view.stamps)) stamp += "\u00a0" + toWord(session_.analysis().lamport[e]);
        if (showsVector(viewing.view.stamps)) stamp += "\u00a0" + vectorText(session_.analysis().shownVectors()[e]);
    }
    if (!stamps.empty()) lines.push_back(join(stamps, "    "));
    return lines;
}

Figure SpeakerView::draw(Point size, double seconds, const std::string& timeOfDay) {
    if (!presenter_.active() || size.x < 100 || size.y < 100) return {};
    if (std::exchange(outdated_, false)) next_ = presenter_.drawNext();
    const double type = std::clamp(std::min(size.y / 30, size.x / 50), 11.0, 34.0);
    Easel easel(typeface(), {});
    const auto write = [&](const std::string& text, double left, double top, double right, Font font, Ink ink) {
        Block block;
        block.add(setElided(typeface(), readable(text), font, right - left), Role::Title, {ink});
        easel.put(block, {left, top});
        return top + block.height + type / 3;
    };
    const auto heading = [&](const std::string& text, const Box& column, double top) {
        return write(text, column.left, top, column.right, {type * 0.75, Weight::Bold}, Ink::Quiet);
    };
    const Box left{type, 3.2 * type, size.x * 0.52, size.y - type};
    const Box right{left.right + 1.5 * type, left.top, size.x - type, left.bottom};

    const int slide = binder_.current();
    const std::string title = binder_.titleOf(slide);
    write(binder_.deck() ? say("%1 of %2: %3", slide + 1, binder_.count(), title) : title, left.left, type, left.right,
          {type * 1.1, Weight::Bold}, Ink::Text);
    write(say(presenter_.blank() ? "%1 so far, at %2. The screen is blank." : "%1 so far, at %2", durationText(seconds),
              timeOfDay),
          right.left, type, right.right, {type * 1.1, Weight::Bold}, presenter_.blank() ? Ink::Wrong : Ink::Accent);

    double top = heading(next_ ? say("Next") : say("No next step"), left, left.top);
    if (next_) {
        const double scale =
            std::min(left.width() / next_->bounds.width(), left.height() * 0.68 / next_->bounds.height());
        const Box frame{left.left, top, left.left + next_->bounds.width() * scale,
                        top + next_->bounds.height() * scale};
        easel.addRoundedBox(Role::Shade, {}, frame, 4).stroke = Stroke{{Ink::Line}, 1};
        addPlaced(easel.figure, *next_, scale, {frame.left, frame.top});
        top = frame.bottom + type;
    }
    if (const Strings hidden = answers(); !hidden.empty())
        writeToFit(easel, join(hidden, "\n"),
                   {left.left, heading(say("Hidden answers"), left, top), left.right, left.bottom}, type, Ink::Good);
    const std::string notes = binder_.deck() ? binder_.deck()->slides[slide].notes : adviceIn(session_.source().text);
    writeToFit(easel, typedLabel(notes),
               {right.left, heading(say("Notes"), right, right.top), right.right, right.bottom}, type, Ink::Text);
    return std::move(easel.figure);
}

} // namespace lightcone
