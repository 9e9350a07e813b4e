#include "core/formats/exporters/tikz.h"

#include "core/formats/exporters/tex_text.h"
#include "core/model/fresh_names.h"
#include "core/model/wording.h"
#include "core/picture/layout/routes.h"

#include <algorithm>
#include <cctype>

namespace lightcone {
namespace {

constexpr std::string_view inkWords[] = {"paper", "text",  "quiet",  "line",   "past", "future",
                                         "good",  "wrong", "marker", "accent", "black"};
/// In the order of Role.
constexpr std::string_view roleWords[] = {"shading area", "grid line",  "span",   "cone",  "glow",         "process",
                                          "leader",       "annotation", "marker", "cut",   "message",      "symbol",
                                          "event",        "handle",     "token",  "title", "process name", "event name",
                                          "label text",   "stamp",      "caption"};
/// Arrows stop this far from the centre of an event.
constexpr double anchorRadius = eventRadius + 2;
/// TeX's lengths end at 16,384 points.
constexpr double longestSide = 12'000;

class TikzWriter {
public:
    TikzWriter(const Diagram& diagram, std::span<const Figure> figures, const TikzOptions& options)
        : diagram_(diagram), figures_(figures), options_(options), bounds_(figures.front().bounds),
          factor_(std::min(figures.front().points / usualPoints,
                           longestSide / std::max(bounds_.width(), bounds_.height()))) {}

    std::string write(Warnings& warnings) {
        for (const Figure& figure : figures_)
            for (const Shape& shape : figure.shapes)
                if (shape.role == Role::Event && shape.subject.event()) addAnchor(shape.subject.event(), shape.centre);
        for (const Figure& figure : figures_) {
            ++slide_;
            for (const Shape& shape : figure.shapes)
                if (shape.fill || shape.stroke) add(shape.role, command(shape));
            for (const Text& text : figure.texts) add(std::max(text.role, Role::Title), command(text));
        }
        std::string drawing = picture();
        if (std::string warning = tex_.warning(); !warning.empty()) warnings.push_back(std::move(warning));
        if (lines_.size() > 15'000)
            warnings.push_back(
                say("a picture of %1 parts may be too much for TeX's memory; PDF has no such limit", lines_.size()));
        if (options_.bare) return drawing;
        return figures_.size() > 1 ? slides(drawing) : page(drawing);
    }

private:
    struct Anchor {
        std::string name;
        Point at;
    };
    struct Line {
        Role role;
        std::string command;
        std::vector<int> slides;
    };

    std::string number(double value) const { return formatTime(std::round(value * factor_ * 10) / 10 + 0.0); }
    std::string length(double units) const { return formatTime(std::round(units * factor_ * 75) / 100) + "bp"; }
    std::string offset(Point p) const { return '(' + number(p.x) + ',' + number(p.y) + ')'; }
    std::string place(Point p) const { return offset(p - Point{bounds_.left, bounds_.top}); }

    /// Measured from an event's node, if there is one, so that it moves along.
    std::string place(Point p, EventId event) const {
        const auto anchor = anchors_.find(event);
        if (anchor == anchors_.end()) return place(p);
        const Point shift = p - anchor->second.at;
        return shift.length() < 0.05 ? '(' + anchor->second.name + ".center)"
                                     : "([shift={" + offset(shift) + "}]" + anchor->second.name + ".center)";
    }

    void addAnchor(EventId e, Point at) {
        if (anchors_.contains(e)) return;
        std::string name = diagram_.events[e].name.substr(0, 40);
        std::replace_if(
            name.begin(), name.end(), [](unsigned char c) { return c >= 0x80 || !std::isalnum(c); }, '_');
        anchors_[e] = {names_.take(name) ? name : names_.numbered(name + '_', 2), at};
    }

    std::string colour(const Colour& ink) {
        std::string name = "lc-" + (ink.own ? hexOf(*ink.own) : std::string(inkWords[static_cast<int>(ink.ink)]));
        colours_[name] = hexOf(rgbOf(ink, options_.theme));
        return name;
    }

    std::string paint(const std::string& what, const Colour& ink) {
        const std::string opacity = ", " + what + " opacity=" + formatTime(std::round(ink.opacity * 1000) / 1000);
        return what + '=' + colour(ink) + (ink.opacity < 1 ? opacity : "");
    }

    /// One name for each look that a role has: "message", then "wrong message", then with numbers.
    std::string style(Role role, const Colour& ink, const std::vector<std::string>& keys) {
        std::string name(roleWords[static_cast<int>(role)]);
        const auto [entry, fresh] = styles_.try_emplace({role, join(keys, ", ")});
        if (!fresh) return entry->second;
        if (ink.ink >= Ink::Past && role != Role::MarkerPath)
            name.insert(0, std::string(inkWords[static_cast<int>(ink.ink)]) + ' ');
        return entry->second = names_.take(' ' + name) ? name : names_.numbered(' ' + name + ' ', 2).substr(1);
    }

    std::string styleOf(const Shape& shape) {
        std::vector<std::string> keys;
        if (shape.form == Shape::Form::Circle) keys.push_back("radius=" + length(shape.radius));
        if (shape.fill) keys.push_back(paint("fill", *shape.fill));
        if (shape.stroke) {
            keys.push_back(paint("draw", shape.stroke->colour));
            keys.push_back("line width=" + length(shape.stroke->width));
            if (const auto [dash, gap] = shape.stroke->pattern(); dash > 0)
                keys.push_back("dash pattern=on " + length(dash) + " off " + length(gap));
        }
        if (shape.arrow > 0)
            keys.push_back("-{Triangle[length=" + length(shape.arrow) + ", width=" + length(shape.arrow * 0.76) + "]}");
        return style(shape.role, shape.stroke ? shape.stroke->colour : *shape.fill, keys);
    }

    /// From node to node, if the shape is a whole message.
    std::optional<std::string> messagePath(const Shape& shape) const {
        if (!shape.subject.message() || shape.arrow == 0) return std::nullopt;
        const Message& message = diagram_.messages[shape.subject.message()];
        const auto from = anchors_.find(message.send);
        const auto to = anchors_.find(message.receive);
        if (from == anchors_.end() || to == anchors_.end()) return std::nullopt;
        const Curve& way = shape.path.front();
        // An arrow that ends at a box ends further out than that event's node.
        if (std::max((way.from - from->second.at).length(), (way.to - to->second.at).length()) > anchorRadius + 3)
            return std::nullopt;
        const std::string joint = way.straight() ? "--"
                                                 : ".. controls +" + offset(way.first - from->second.at) + " and +" +
                                                       offset(way.second - to->second.at) + " ..";
        return '(' + from->second.name + ") " + joint + " (" + to->second.name + ')';
    }

    std::string command(const Shape& shape) {
        const EventId event = shape.subject.event();
        std::string path = messagePath(shape).value_or("");
        if (shape.form == Shape::Form::Circle) path = place(shape.centre, event) + " circle";
        std::optional<Point> pen;
        for (const Curve& curve : path.empty() ? std::span(shape.path) : std::span<const Curve>()) {
            if (!pen || (*pen - curve.from).length() > 1e-6) path += (pen ? "\n    " : "") + place(curve.from, event);
            path += curve.straight() ? " -- "
                                     : " .. controls " + place(curve.first) + " and " + place(curve.second) + " .. ";
            path += place(curve.to, event);
            pen = curve.to;
        }
        return "\\path[" + styleOf(shape) + "] " + path + (shape.closed ? " -- cycle;" : ";");
    }

    std::string command(const Text& text) {
        const std::string words = tex_(text.line);
        const Font& font = text.line.font;
        const std::string look = style(text.role, text.colour,
                                       {"lettering", paint("text", text.colour),
                                        "font=\\fontsize{" + length(font.size) + "}{" + length(font.lineHeight()) +
                                            "}" + (font.weight == Weight::Bold ? "\\bfseries" : "\\selectfont")});
        constexpr std::string_view anchors[] = {", anchor=base west", "", ", anchor=base east"};
        const int side = static_cast<int>(text.align);
        return "\\node[" + look + std::string(anchors[side]) + (text.halo ? ", halo" : "") + "] at " +
               place(text.origin() + Point{text.line.width * side / 2, 0}, text.subject.event()) + " {" + words + "};";
    }

    void add(Role role, std::string command) {
        const auto [entry, fresh] = known_.try_emplace(command, lines_.size());
        if (fresh) lines_.push_back({role, std::move(command)});
        lines_[entry->second].slides.push_back(slide_);
    }

    /// "2-4,7", or nothing for all.
    std::string overlay(std::vector<int> slides) const {
        slides.erase(std::unique(slides.begin(), slides.end()), slides.end());
        if (slides.size() == figures_.size()) return {};
        std::vector<std::string> ranges;
        for (std::size_t first = 0, last = 0; first < slides.size(); first = ++last) {
            while (last + 1 < slides.size() && slides[last + 1] == slides[last] + 1) ++last;
            ranges.push_back(toWord(slides[first]) + (last > first ? '-' + toWord(slides[last]) : ""));
        }
        return join(ranges, ",");
    }

    /// Some signs need the encoding T1, unless TeX knows Unicode.
    std::string family() const {
        if (options_.inheritsFont) return R"(\ifdefined\Umathchar\else\fontencoding{T1}\fi)";
        return options_.face == Face::Serif ? R"(\fontencoding{T1}\rmfamily)" : R"(\fontencoding{T1}\sffamily)";
    }

    std::string picture() {
        const std::string paper = colour({Ink::Paper});
        std::string text;
        for (auto [name, hex] : colours_) {
            std::transform(hex.begin(), hex.end(), hex.begin(), [](unsigned char c) { return std::toupper(c); });
            text.append("\\definecolor{").append(name).append("}{HTML}{").append(hex).append("}%\n");
        }
        text += "\\begin{tikzpicture}[x=0.75bp, y=-0.75bp, line cap=round, line join=round,\n"
                "  point/.style={circle, inner sep=0pt, outer sep=0pt, minimum size=" +
                length(2 * anchorRadius) +
                "},\n"
                "  lettering/.style={anchor=base, inner sep=0pt, node font=" +
                family() +
                "},\n"
                "  halo/.style={fill=" +
                paper + ", inner ysep=" + length(1.5) + ", rounded corners=" + length(2) + "}";
        for (const auto& [look, name] : styles_) text += ",\n  " + name + "/.style={" + look.second + '}';
        const std::string frame = " (0,0) rectangle " + place({bounds_.right, bounds_.bottom}) + ";\n";
        text += "]\n  \\useasboundingbox" + frame + (options_.transparent ? "" : "  \\fill[" + paper + ']' + frame);
        if (!anchors_.empty()) text += "  % Move an event here, and its dot, its arrows and its labels follow.\n";
        for (const auto& [event, anchor] : anchors_)
            text += "  \\node[point] (" + anchor.name + ") at " + place(anchor.at) + " {};\n";
        std::stable_sort(lines_.begin(), lines_.end(), [](const Line& a, const Line& b) { return a.role < b.role; });
        for (const Line& line : lines_) {
            const std::string when = overlay(line.slides);
            text += "  " + (when.empty() ? line.command : "\\only<" + when + ">{" + line.command + '}') + '\n';
        }
        return text + "\\end{tikzpicture}%\n";
    }

    std::string document(const std::string& documentClass, const std::string& settings, const std::string& body) const {
        if (options_.fragment)
            return "% Needs \\usepackage{tikz} and \\usetikzlibrary{arrows.meta}" +
                   std::string(options_.inheritsFont ? ".\n" : "; looks best with \\usepackage{lmodern}.\n") +
                   std::string(tex_.needsAms() ? "% Its mathematics needs \\usepackage{amssymb}.\n" : "") + body;
        return "\\documentclass" + documentClass +
               "\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\\usepackage{tikz}\n\\usetikzlibrary{arrows.meta}"
               "\n" +
               (tex_.needsAms() ? "\\usepackage{amssymb}\n" : "") + settings + "\\begin{document}\n" + body +
               "\\end{document}\n";
    }

    std::string page(const std::string& drawing) const { return document("{standalone}", "", drawing); }

    /// As large as the line and the height of a slide allow, whatever their shape.
    std::string fitted(const std::string& drawing, double heightShare) const {
        const std::string tall =
            formatTime(std::round(std::min(20.0, heightShare * bounds_.width() / bounds_.height()) * 1e4) / 1e4) +
            "\\textheight";
        return "\\centerline{\\resizebox{\\ifdim" + tall + "<\\linewidth " + tall + "\\else\\linewidth\\fi}{!}{%\n" +
               drawing + "}}";
    }

    std::string slides(const std::string& drawing) const {
        const std::string count = toWord(figures_.size());
        if (options_.fragment)
            return document(
                "", "",
                "% It belongs in a frame, with room for a title. Outside one it makes its own.\n"
                "\\def\\lightconeSteps{\\only<" +
                    count + ">{}" + fitted(drawing, 0.72) +
                    "}%\n"
                    "\\csname ifbeamer@inframe\\endcsname\\lightconeSteps\\else\\frame[plain]{\\lightconeSteps}\\fi\n");
        const std::string paper = "\\definecolor{lc-paper}{HTML}{" + hexOf(rgbOf({Ink::Paper}, options_.theme)) + "}\n";
        return document("[aspectratio=169]{beamer}",
                        "\\setbeamertemplate{navigation symbols}{}\n" + paper +
                            "\\setbeamercolor{background canvas}{bg=lc-paper}\n",
                        "\\begin{frame}<1-" + count + ">[plain]\n" + fitted(drawing, 0.88) + "\n\\end{frame}\n");
    }

    const Diagram& diagram_;
    std::span<const Figure> figures_;
    TikzOptions options_;
    Box bounds_;
    double factor_;
    FreshNames names_; ///< of nodes, and with a blank in front, of styles
    TexText tex_;
    std::map<EventId, Anchor> anchors_;
    std::map<std::string, std::string> colours_;
    std::map<std::pair<Role, std::string>, std::string> styles_;
    std::map<std::string, std::size_t> known_;
    std::vector<Line> lines_;
    int slide_ = 0;
};

} // namespace

std::string writeTikz(const Diagram& diagram, std::span<const Figure> figures, const TikzOptions& options,
                      Warnings& warnings) {
    return TikzWriter(diagram, figures, options).write(warnings);
}

} // namespace lightcone
