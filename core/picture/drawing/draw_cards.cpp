#include "core/model/simulation.h"
#include "core/model/wording.h"
#include "core/picture/drawing/sketch.h"

#include <algorithm>

// Each process's state, on a card that moves along its line as the run is told.

namespace lightcone {
namespace {

using Card = Simulation::Card;
constexpr double cardPadding = 6;
constexpr double entryHeight = 20;
/// Cards stay ahead of the labels of the latest events.
constexpr double cardLead = 64;

/// A card, measured.
class CardFace {
public:
    CardFace(Sketch& sketch, const Card& card, bool down)
        : sketch_(sketch), card_(card), colour_{down ? Ink::Quiet : Ink::Text} {
        const bool horizontal = sketch.layout.orientation == Orientation::Horizontal;
        const double widest =
            horizontal ? 1.4 * labelWidth : std::max(60.0, sketch.layout.laneGap - 2 * cardPadding - 6);
        words_.add(setParagraph(sketch.typeface, card.text, fonts::label, widest, horizontal ? 3 : 6), Role::Label,
                   colour_);
        // As many of the last entries as fit.
        for (std::size_t left = card.log.size(); left > 0; --left) {
            const Card::Entry& entry = card.log[left - 1];
            const std::string text = toWord(entry.term) + (entry.value.empty() ? "" : ':' + shortened(entry.value, 6));
            Block block;
            block.add(setPlain(sketch.typeface, text, fonts::state), Role::Label,
                      entry.committed ? Colour{Ink::Paper} : colour_);
            if (logWidth_ + widthOf(block) > widest - 16) break;
            logWidth_ += widthOf(block);
            entries_.insert(entries_.begin(), std::move(block));
        }
        if (card.earlier > 0 || entries_.size() < card.log.size()) {
            entries_.emplace(entries_.begin())->add(setPlain(sketch.typeface, "…", fonts::label), Role::Label, colour_);
            logWidth_ += widthOf(entries_.front());
            elided_ = true;
        }
    }

    /// With its near edge at a place on a line.
    Box boxAt(double along, ProcessId process) const {
        const Point size{std::max(words_.width, logWidth_) + 2 * cardPadding,
                         words_.height + (entries_.empty() ? 0 : entryHeight + 2) + cardPadding};
        return Box::around(sketch_.layout.point(along + sketch_.layout.turned(size).x / 2, process), size.x, size.y);
    }

    void draw(const Box& box, ProcessId process) const {
        Shape& frame = sketch_.addRoundedBox(Role::Token, process, box, 5);
        frame.fill = Colour{Ink::Paper};
        frame.stroke = Stroke{{Ink::Quiet, 0.7}, 0.9};
        const std::size_t first = sketch_.figure.texts.size();
        const double top = box.top + cardPadding / 2;
        sketch_.addBlock(words_, {box.left + cardPadding, top, box.right - cardPadding, top + words_.height},
                         Align::Left, process);
        double left = box.left + cardPadding;
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            const Block& block = entries_[index];
            const Box cell{left, top + words_.height, left + widthOf(block), top + words_.height + entryHeight};
            left = cell.right;
            if (index > 0 || !elided_) {
                Shape& shape = sketch_.addRoundedBox(Role::Token, process, cell.grown(-1), 2);
                shape.stroke = Stroke{colour_, 1};
                if (card_.log[card_.log.size() - (entries_.size() - index)].committed) shape.fill = colour_;
            }
            sketch_.addBlock(block, Box::around(cell.centre(), block.width, block.height), Align::Centre, process);
        }
        for (Text& text : std::span(sketch_.figure.texts).subspan(first))
            std::tie(text.halo, text.role) = std::pair(false, Role::Token);
    }

private:
    static double widthOf(const Block& entry) { return std::max(entryHeight, entry.width + 10); }

    Sketch& sketch_;
    const Card& card_;
    Colour colour_;
    Block words_;
    std::vector<Block> entries_;
    double logWidth_ = 0;
    bool elided_ = false;
};

} // namespace

double roomAhead(const Diagram& diagram) {
    return diagram.simulation && !diagram.simulation->cards.empty() ? cardLead + labelWidth : 0;
}

void drawCards(Sketch& sketch) {
    const Diagram& diagram = sketch.diagram;
    if (!diagram.simulation || diagram.simulation->cards.empty() || !sketch.scene.labels || sketch.scene.asking ||
        !sketch.scene.faults)
        return;
    const Simulation& run = *diagram.simulation;
    const double end = sketch.layout.extent.to + 10;
    const bool midway = sketch.playback.is(Story::Kind::Run) && !sketch.playback.finished();
    const int told = midway ? static_cast<int>(sketch.scene.playhead) : static_cast<int>(run.steps.size());
    const double along = midway ? std::min(end, sketch.playback.along() + cardLead) : end;
    Table<ProcessId, bool> down(diagram.processes.size());
    for (const Simulation::Step& step : std::span(run.steps).first(std::min<std::size_t>(told, run.steps.size())))
        if (step.mark >= 0 && diagram.marks[step.mark].kind != Mark::Kind::Byzantine)
            down[step.process] = diagram.marks[step.mark].kind == Mark::Kind::Crash;
    for (const ProcessId p : sketch.lanes) {
        const auto& cards = run.cards[p];
        // The figure keeps its size from step to step.
        for (const auto& [step, card] : std::span(cards).last(std::min<std::size_t>(cards.size(), 40)))
            if (sketch.scene.window.contains(end))
                sketch.figure.body.include(CardFace(sketch, card, false).boxAt(end, p));
        if (!sketch.scene.window.meets(along, along + 2 * labelWidth)) continue;
        const CardFace face(sketch,
                            std::prev(std::ranges::upper_bound(cards, told, {}, &std::pair<int, Card>::first))->second,
                            down[p]);
        const Box box = face.boxAt(along, p);
        std::erase_if(sketch.figure.texts,
                      [&](const Text& text) { return text.role != Role::Token && box.overlaps(text.box); });
        face.draw(box, p);
    }
}

} // namespace lightcone
