#include "core/picture/drawing/lattice_figure.h"

#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/picture/drawing/easel.h"
#include "core/theory/lattice/outcomes.h"
#include "core/theory/lattice/runs.h"

#include <algorithm>

namespace lightcone {
namespace {

constexpr Font nodeFont{14, Weight::Medium};
constexpr double nodeHeight = 24;

class LatticeDrawing {
public:
    LatticeDrawing(const Diagram& diagram, const Analysis& analysis, const LatticeMap& map, const LatticeScene& scene,
                   const Typeface& typeface)
        : diagram_(diagram), analysis_(analysis), map_(map), scene_(scene), easel_(typeface) {}

    Figure draw() {
        measure();
        followRun();
        findLandmarks();
        for (int node = 0; node < map_.cuts.size(); ++node) drawNode(node);
        for (const LatticeMap::Edge& edge : map_.edges) drawEdge(edge);
        drawTags();
        for (const LatticeMap::Edge& edge : map_.edges) nameEdge(edge);
        if (scene_.captions) addCaptions();
        return easel_.finish();
    }

private:
    /// "21" as in the textbooks, or "12, 1" where that would be ambiguous.
    void measure() {
        const bool digits = std::all_of(diagram_.processes.begin(), diagram_.processes.end(),
                                        [](const Process& p) { return p.events.size() < 10; });
        constexpr std::size_t mostEntries = 12;
        for (int node = 0; node < map_.cuts.size(); ++node) {
            const CutView cut = map_.cuts[node];
            const std::string text =
                join(wordsFor(cut.first(std::min(cut.size(), mostEntries)), toWord<int>), digits ? "" : ",");
            names_.push_back(setPlain(easel_.typeface, cut.size() > mostEntries ? text + "…" : text, nodeFont));
            width_ = std::max(width_, names_.back().width + 15);
        }
        double longest = 0;
        for (const LatticeMap::Edge& edge : map_.edges) longest = std::max(longest, nameOf(edge).width);
        const bool crowded = crossingsOf(map_) > 0;
        pitch_ = {std::max(width_ + 36, std::min(longest, 90.0) * 2 + 36), crowded ? 78.0 : 57.0};
    }

    TextLine nameOf(const LatticeMap::Edge& edge) const {
        return setName(easel_.typeface, diagram_.events[edge.event].name, fonts::label);
    }
    Point centreOf(int node) const { return {map_.nodes[node].column * pitch_.x, map_.nodes[node].level * pitch_.y}; }
    Box boxOf(int node) const { return Box::around(centreOf(node), width_, nodeHeight); }
    bool isLit(Subject subject) const {
        return std::find(scene_.lit.begin(), scene_.lit.end(), subject) != scene_.lit.end();
    }

    void followRun() {
        Frontier cut = emptyCut(diagram_);
        for (const EventId e : scene_.run) {
            if (const int from = map_.cuts.find(viewOf(cut)); from >= 0) taken_[from] = e;
            ++cut[diagram_.processOf(e)];
        }
    }

    void tag(const Frontier& cut, const std::string& text, Ink ink) {
        if (const int node = map_.cuts.find(viewOf(cut)); node >= 0)
            tags_[node].add(setPlain(easel_.typeface, text, fonts::label), Role::Label, {ink});
    }

    void findLandmarks() {
        tag(emptyCut(diagram_), say("initial"), Ink::Quiet);
        tag(fullCut(diagram_), say("terminal"), Ink::Quiet);
        for (const Cut& cut : diagram_.cuts) tag(cut.frontier, cut.name, Ink::Accent);
        if (scene_.snapshot && scene_.outcomes && canJudgeOutcomes(diagram_))
            outcomes_.emplace(diagram_, diagram_.snapshots[scene_.snapshot]);
        const auto states = scene_.snapshot ? statesOf(diagram_, analysis_.snapshots[scene_.snapshot]) : std::nullopt;
        if (!states) return;
        const std::string& name = diagram_.snapshots[scene_.snapshot].name;
        for (const auto& [cut, text] : {std::pair(states->started, say("%1 starts", name)),
                                        {states->recorded, say("%1 records", name)},
                                        {states->ended, say("%1 ends", name)}}) {
            tag(cut, text, Ink::Marker);
            ringed_.insert(map_.cuts.find(viewOf(cut)));
        }
    }

    /// A cut in which the predicate holds has square corners as well as its colour.
    void drawNode(int node) {
        const Subject subject{Subject::Kind::State, node};
        const Box box = boxOf(node);
        const bool holds = scene_.predicate && analysis_.predicates.holds(scene_.predicate, map_.cuts[node]);
        const bool current = scene_.current && map_.cuts.find(viewOf(*scene_.current)) == node;
        const double corner = holds ? 2 : nodeHeight / 2;
        if (current || isLit(subject))
            easel_.addRoundedBox(Role::Glow, {}, box.grown(6), corner + 6).fill =
                Colour{Ink::Accent, current ? 0.35 : 0.18};
        using Reach = SnapshotOutcomes::Reach;
        if (const Reach reach = outcomes_ ? outcomes_->reach(map_.cuts[node]) : Reach::Never; reach != Reach::Never)
            easel_.addRoundedBox(Role::Glow, {}, box.grown(5), corner + 5).fill =
                Colour{Ink::Marker, reach == Reach::InTime ? 0.55 : 0.2};
        if (ringed_.contains(node))
            easel_.addRoundedBox(Role::Symbol, {}, box.grown(3.5), corner + 3.5).stroke = Stroke{{Ink::Marker}, 1.8};
        Shape& shape = easel_.addRoundedBox(Role::Event, subject, box, corner);
        shape.fill = Colour{holds ? Ink::Good : Ink::Paper};
        shape.stroke = current ? Stroke{{Ink::Accent}, 2.4} : Stroke{{holds ? Ink::Good : Ink::Quiet}, 1.1};
        easel_.reserve(box.grown(ringed_.contains(node) ? 3 : 0));
        easel_.figure.body.include(box.grown(7));
        const TextLine& name = names_[node];
        easel_.figure.texts.push_back({name,
                                       Box::around(box.centre(), name.width, name.height()),
                                       Align::Centre,
                                       {holds ? Ink::Paper : Ink::Text},
                                       false,
                                       Role::Name,
                                       subject});
        for (const double way : {-1.0, 1.0}) {
            if (!(way < 0 ? map_.nodes[node].goesUp : map_.nodes[node].goesDown)) continue;
            const Curve stub = Curve::line(box.centre() + Point{0, way * 14}, box.centre() + Point{0, way * 28});
            easel_.addLine(Role::Leader, {}, {stub}, {{Ink::Quiet}, 1.2, Dash::Dotted});
            easel_.reserve(stub, 2);
        }
    }

    Curve wayOf(const LatticeMap::Edge& edge) const { return Curve::line(centreOf(edge.from), centreOf(edge.to)); }
    bool onRun(const LatticeMap::Edge& edge) const {
        return taken_.contains(edge.from) && taken_.at(edge.from) == edge.event;
    }

    void drawEdge(const LatticeMap::Edge& edge) {
        if (isLit(edge.event)) easel_.addLine(Role::Glow, {}, {wayOf(edge)}, {{Ink::Accent, 0.25}, 9});
        easel_.addLine(onRun(edge) ? Role::Message : Role::MarkerPath, edge.event, {wayOf(edge)},
                       onRun(edge) ? Stroke{{Ink::Accent}, 3} : Stroke{{Ink::Line}, 1.2});
        easel_.reserve(wayOf(edge), 3);
    }

    /// On its edge, where no other crosses if that can be.
    void nameEdge(const LatticeMap::Edge& edge) {
        const TextLine name = nameOf(edge);
        std::vector<Placer::Candidate> places;
        for (const double t : {0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8})
            places.push_back({Box::around(wayOf(edge).at(t), name.width + 2, name.height() - 2), 4 * std::abs(t - 0.5),
                              wayOf(edge).at(t)});
        const auto place = easel_.placer.take(places);
        if (!place) return;
        easel_.addRoundedBox(Role::Symbol, {}, place->box, 4).fill = Colour{Ink::Paper};
        easel_.figure.texts.push_back({name,
                                       Box::around(place->anchor, name.width, name.height()),
                                       Align::Centre,
                                       {onRun(edge) ? Ink::Accent : Ink::Quiet},
                                       false,
                                       Role::Label,
                                       edge.event});
    }

    /// Beside their level, on the side that is nearer, with a thin line to a node that is not at its end.
    void drawTags() {
        for (const auto& [node, block] : tags_) {
            Box row;
            for (int other = 0; other < map_.cuts.size(); ++other)
                if (map_.nodes[other].level == map_.nodes[node].level) row.include(boxOf(other));
            const Box own = boxOf(node);
            const double side = own.centre().x < row.centre().x - 1 ? -1 : 1;
            const Point end{side < 0 ? row.left : row.right, own.centre().y};
            const bool inner = std::abs(end.x - own.centre().x) > width_;
            const Point nearby = end + Point{side * 12, inner ? -nodeHeight : 0};
            std::optional<Placer::Candidate> place;
            for (double out = block.width / 2; !place; out += 10)
                place = easel_.placer.take(
                    {{Box::around(nearby + Point{side * out, 0}, block.width, block.height), 0, nearby}});
            easel_.figure.body.include(place->box);
            easel_.addBlock(block, place->box, side < 0 ? Align::Right : Align::Left, {Subject::Kind::State, node});
            if (!inner) continue;
            const Point from{own.centre().x + side * width_ / 3, own.top};
            const Curve leader{from, from + Point{side * 8, -10}, nearby + Point{-side * 30, 4},
                               place->box.grown(3).nearest(nearby)};
            easel_.addLine(Role::Leader, {}, {leader}, {block.rows.back().colour, 0.9});
        }
    }

    void addCaptions() {
        easel_.addTitle(diagram_.title, easel_.figure.body.top);
        std::string count = say("%1 consistent cuts.", map_.cuts.size());
        if (!map_.whole) count = say("The nearest %1 of %2 consistent cuts.", map_.cuts.size(), scene_.total);
        easel_.captions.push_back({{count, Tone::Quiet}});
        if (outcomes_)
            easel_.captions.push_back(
                {{say("Shaded: what the snapshot could record; darker, at the drawn times."), Tone::Marker}});
        easel_.captions.push_back({{say("Each counts the events of %1.",
                                        listOf(wordsFor(diagram_.processes, [](const Process& p) { return p.name; }))),
                                    Tone::Quiet}});
        if (scene_.predicate)
            easel_.captions.push_back({{say("Filled: %1", diagram_.predicates[scene_.predicate].text), Tone::Good}});
    }

    const Diagram& diagram_;
    const Analysis& analysis_;
    const LatticeMap& map_;
    const LatticeScene& scene_;
    Easel easel_;
    std::vector<TextLine> names_;
    double width_ = 28;
    Point pitch_;
    std::map<int, EventId> taken_; ///< the event with which the run leaves a node
    std::map<int, Block> tags_;
    std::optional<SnapshotOutcomes> outcomes_;
    std::set<int> ringed_;
};

} // namespace

Figure buildLatticeFigure(const Diagram& diagram, const Analysis& analysis, const LatticeMap& map,
                          const LatticeScene& scene, const Typeface& typeface) {
    return LatticeDrawing(diagram, analysis, map, scene, typeface).draw();
}

} // namespace lightcone
