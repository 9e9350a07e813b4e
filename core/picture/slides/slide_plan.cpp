#include "core/picture/slides/slide_plan.h"

#include "core/picture/slides/slide_figure.h"
#include "core/picture/slides/slide_words.h"

#include <numeric>

namespace lightcone {

namespace {

/// Two lines of a sentence and its rule, so that a Story which is begun on the spot finds room.
constexpr double leastBand = 62;
constexpr double panelWidth = 235;
constexpr double largestOnSlide = 1.5;
constexpr Interval paces{0.5, 1.4};
constexpr Interval spacings{0.55, 1};
/// Of a run that is too long anyway.
constexpr double easyPace = 0.85;

/// The largest value that fits, or else the least.
template <class Fits> double largestThatFits(Interval values, Fits fits) {
    if (fits(values.to)) return values.to;
    for (int halving = 0; halving < 5; ++halving) {
        const double middle = (values.from + values.to) / 2;
        (fits(middle) ? values.from : values.to) = middle;
    }
    return values.from;
}

class Planner {
public:
    Planner(std::span<const Shot> shots, const Layout* given)
        : shots_(shots), document_(*shots.front().document), given_(given), long_(isLongDiagram(document_.diagram)) {}

    SlidePlan plan(const std::string& title, Point size, bool shrink) {
        plan_ = {size, title};
        const double width = size.x - 2 * slideMargin;
        const double top = headlineCorner.y + setHeadline(title, headlineWidth(size)).bounds.bottom + 6;
        plan_.band = size.y - slideMargin / 2 - std::min(bandHeight(width), size.y * 0.4);
        plan_.diagram = {slideMargin / 2, top, size.x - slideMargin / 2, plan_.band - 6};
        if (const double beside = std::min(besideWidth(), width * 0.45); beside > 0) {
            plan_.beside = {size.x - slideMargin - beside, top + 4, size.x - slideMargin, plan_.band - 8};
            plan_.diagram.right = plan_.beside.left - 12;
        }
        if (!long_) fitLayout(shrink);
        plan_.needed = neededAt(plan_.fit);
        const Box& room = plan_.diagram;
        const double fitting = std::min(room.width() / plan_.needed.width(), room.height() / plan_.needed.height());
        const double scale = std::clamp(fitting, shrink ? 1e-3 : 1, largestOnSlide);
        plan_.framing = {scale, room.centre() - plan_.needed.centre() * scale};
        // What does not fit opens at its start.
        const Box& needed = plan_.needed;
        if (needed.width() * scale > room.width()) plan_.framing.offset.x = room.left - needed.left * scale;
        if (needed.height() * scale > room.height())
            plan_.framing.offset.y =
                orientation() == Orientation::Up ? room.bottom - needed.bottom * scale : room.top - needed.top * scale;
        return plan_;
    }

private:
    Orientation orientation() const { return shots_.front().viewing.view.orientation; }
    Point turned(double width, double height) const {
        return orientation() == Orientation::Horizontal ? Point{width, height} : Point{height, width};
    }

    const Layout& layoutOf(const Shot& shot, const Fit& fit) {
        if (long_ && given_ && given_->snapshot == shot.viewing.toldSnapshot()) return *given_;
        return layout_ = layOut(document_.diagram, document_.analysis, shot.viewing.layoutOptions(fit));
    }

    Figure bare(const Shot& shot, std::size_t beat, const Layout& layout, std::vector<Caption>& captions) const {
        const Viewing viewing = shot.viewingAt(beat);
        Scene scene = sceneOf(viewing, shot.story.get(), shot.beats[beat].step);
        if (long_)
            std::tie(scene.window, scene.breadth) =
                std::pair(Interval{layout.extent.from, layout.extent.from + 600}, Interval{-1, 2000});
        return drawSlideDiagram(shot, shot.beats[beat], viewing, layout, scene, captions);
    }

    /// Of a long Story, the beats that say most.
    static std::vector<std::size_t> tellingBeats(const Shot& shot) {
        std::vector<std::size_t> beats(shot.beats.size());
        std::iota(beats.begin(), beats.end(), 0);
        const auto weight = [&](std::size_t index) {
            const Beat& beat = shot.beats[index];
            if (index == 0 || index + 1 == shot.beats.size()) return -1'000'000;
            int letters = beat.poll ? 500 : 0;
            for (const Sentence& sentence : beat.said) letters += static_cast<int>(sentence.text.size());
            return -letters - (beat.rule >= 0 ? static_cast<int>(shot.story->rules[beat.rule].size()) : 0);
        };
        const auto kept = std::min<std::ptrdiff_t>(std::ssize(beats), 40);
        std::ranges::partial_sort(beats, beats.begin() + kept, {}, weight);
        beats.resize(kept);
        return beats;
    }

    double bandHeight(double width) {
        double height = document_.diagram.processes.empty() ? 0 : leastBand;
        for (const Shot& shot : shots_) {
            const Layout& layout = layoutOf(shot, {});
            std::vector<Caption> captions;
            // From step to step of a Story they stay the same, but for the last, which comes first or second here.
            for (int count = 0; const std::size_t beat : tellingBeats(shot)) {
                if (!shot.story || count++ < 3) bare(shot, beat, layout, captions);
                height = std::max(height, setBand(shot, shot.beats[beat], captions, width).bounds.bottom);
            }
        }
        return height;
    }

    double besideWidth() const {
        double width = 0;
        for (const Shot& shot : shots_) {
            if (shot.beside == Beside::None) continue;
            width = std::max(width, panelWidth);
            if (shot.beside == Beside::Plot) width = std::max(width, 300.0);
            if (shot.beside == Beside::Lattice)
                width = std::max(width, drawSlideLattice(shot, shot.viewing, {}).figure.body.width() + 4);
        }
        return width;
    }

    Box neededAt(const Fit& fit) {
        Box box;
        for (const Shot& shot : shots_) {
            const Layout& layout = layoutOf(shot, fit);
            std::vector<Caption> captions;
            for (std::size_t beat = shot.story ? shot.beats.size() - 1 : 0; beat < shot.beats.size(); ++beat)
                box.include(bare(shot, beat, layout, captions).body);
            if (layout.lanes.empty()) continue;
            // A stamp or a cut that is added on the spot finds room too.
            box.include(layout.point(layout.extent.from, -40));
            box.include(layout.point(layout.extent.to, layout.across[layout.lanes.back()] + 40));
        }
        return box.grown(3);
    }

    /// The lines close up until they fit across, and time is then pressed or stretched to fill the room along them.
    void fitLayout(bool shrink) {
        Fit& fit = plan_.fit;
        bool lamport = false;
        bool vector = false;
        for (const Shot& shot : shots_) {
            lamport = lamport || showsLamport(shot.viewing.view.stamps);
            vector = vector || showsVector(shot.viewing.view.stamps);
        }
        fit.stamps = static_cast<Stamps>((lamport ? 1 : 0) + (vector ? 2 : 0));
        const Point room = turned(plan_.diagram.width(), plan_.diagram.height());
        const auto sizeAt = [&](double pace, double spacing) {
            const Box box = neededAt({pace, spacing, fit.stamps});
            return turned(box.width(), box.height());
        };
        const auto closeUp = [&](double pace) {
            fit.spacing = largestThatFits({spacings.from, fit.spacing},
                                          [&](double spacing) { return sizeAt(pace, spacing).y <= room.y; });
        };
        closeUp(easyPace);
        const Point easy = sizeAt(easyPace, fit.spacing);
        const double scale = std::clamp(std::min(room.x / easy.x, room.y / easy.y), 1.0, largestOnSlide);
        const auto fitsAlong = [&](double pace) { return sizeAt(pace, fit.spacing).x * scale <= room.x; };
        fit.pace = largestThatFits(paces, fitsAlong);
        // Labels that stand closer may have moved outwards.
        if (fitsAlong(fit.pace) || shrink) closeUp(fit.pace);
        else fit.pace = easyPace;
    }

    std::span<const Shot> shots_;
    const Document& document_;
    const Layout* given_;
    bool long_;
    Layout layout_;
    SlidePlan plan_;
};

} // namespace

Framing SlidePlan::following(Framing now, Point focus, Orientation orientation) const {
    const auto follow = [&](double Point::*axis, Interval room, Interval all, double share) {
        const double at = now.of(focus).*axis;
        const double margin = (room.to - room.from) / 10;
        const Interval offsets{room.to - all.to * now.scale, room.from - all.from * now.scale};
        if (offsets.from >= offsets.to - 1 && room.contains(at)) return;
        if (Interval{room.from + 1.5 * margin, room.to - margin}.contains(at)) return;
        const double wanted = now.offset.*axis + std::lerp(room.from, room.to, share) - at;
        now.offset.*axis = Interval{all.from, all.to}.contains(focus.*axis) ? offsets.clamp(wanted) : wanted;
    };
    follow(&Point::x, {diagram.left, diagram.right}, {needed.left, needed.right},
           orientation == Orientation::Horizontal ? 0.35 : 0.5);
    follow(&Point::y, {diagram.top, diagram.bottom}, {needed.top, needed.bottom},
           orientation == Orientation::Vertical ? 0.35
           : orientation == Orientation::Up     ? 0.65
                                                : 0.5);
    return now;
}

SlidePlan planSlide(std::span<const Shot> shots, const std::string& title, Point size, bool shrink,
                    const Layout* given) {
    return Planner(shots, given).plan(title, size, shrink);
}

bool isLongDiagram(const Diagram& diagram) {
    constexpr int mostBuiltWhole = 300;
    return diagram.events.size() + diagram.processes.size() + diagram.operations.size() > mostBuiltWhole ||
           diagram.messages.size() + std::ssize(diagram.marks) + std::ssize(diagram.notes) + std::ssize(diagram.bands) +
                   std::ssize(diagram.decorations) >
               std::int64_t{2} * mostBuiltWhole;
}

} // namespace lightcone
