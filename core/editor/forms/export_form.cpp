#include "core/editor/forms/forms.h"
#include "core/model/unicode.h"
#include "core/picture/drawing/fitting.h"

namespace lightcone {
namespace {

/// What the form keeps from one use to the next.
struct ExportSettings {
    explicit ExportSettings(const Shell& shell)
        : theme(static_cast<int>(std::clamp(shell.number("export/theme"), 0.0, 2.0))),
          scale(std::clamp(shell.number("export/scale", 2), 1e-6, 100.0)),
          face(static_cast<int>(std::clamp(shell.number("export/typeface"), 0.0, 2.0))),
          width(shell.setting("export/width")), textSize(std::clamp(shell.number("export/textSize", 10), 2.0, 100.0)) {
        if (const Format* last = formatOf('.' + shell.setting("export/format")))
            format = static_cast<int>(last - formats().data());
        for (const auto& [key, flag] : flags())
            *flag = shell.setting(std::string("export/") + key, *flag ? "true" : "") == "true";
    }

    std::array<std::pair<const char*, bool*>, 7> flags() {
        return {{{"transparent", &transparent},
                 {"captions", &captions},
                 {"source", &source},
                 {"outlines", &outlines},
                 {"fragment", &fragment},
                 {"inherit", &inherit},
                 {"black", &black}}};
    }

    void remember(Shell& shell) {
        shell.remember("export/format", {formats()[format].ending});
        shell.remember("export/theme", {toWord(theme)});
        shell.remember("export/scale", {formatTime(scale)});
        shell.remember("export/typeface", {toWord(face)});
        shell.remember("export/width", {width});
        shell.remember("export/textSize", {formatTime(textSize)});
        for (const auto& [key, flag] : flags())
            shell.remember(std::string("export/") + key, {*flag ? "true" : "false"});
    }

    Picture applyTo(Picture picture) const {
        picture.theme = static_cast<Theme>(theme);
        picture.scale = scale;
        picture.transparent = transparent;
        picture.scene.captions = captions;
        picture.withSource = source;
        return picture;
    }

    DocumentLook look() const {
        const double points = pointsOf(width).value_or(0);
        return {face == 0 ? std::nullopt : std::optional(static_cast<Face>(face - 1)), black, points,
                points > 0 ? textSize : 0};
    }

    int format = 0;
    int theme;
    double scale;
    int face; ///< 0 for the diagram's own
    std::string width;
    double textSize;
    bool black = false;
    bool inherit = false;
    bool transparent = false;
    bool captions = true;
    bool source = true;
    bool outlines = false;
    bool fragment = false;
};

/// False if it is cancelled. Throws Failure.
bool copyPicture(Shell& shell, const Picture& picture, double playhead) {
    requireImageFits(picture);
    std::string png;
    const auto draw = [&] {
        png = shell.renderer().png(picture.figureAt(playhead), picture.theme, picture.scale, picture.transparent);
    };
    if (!shell.wait(say("Drawing…"), draw)) return false;
    shell.copyImage(png);
    return true;
}

class ExportForm : public Form {
public:
    explicit ExportForm(Session& session) : shell_(session.shell()), shown_(session.picture()), settings_(shell_) {
        title = say("Export");
        size = {1000, 560};
        const auto offer = [this](const std::string& text, std::function<void()> choose) {
            subjects_.push_back(text);
            choices_.push_back(std::move(choose));
        };
        offer(say("As on the screen"), [this] {
            if (is("gif")) picture_.tellLikeliest();
        });
        offer(say("The lattice"), [this, lattice = session.latticeScene()] { picture_.showLattice(lattice); });
        if (shown_.hasPlot()) offer(say("The plot of the clocks"), [this] { picture_.showPlot(); });
        offer(say("Each step of the clocks"), [this] { picture_.tell(Story::Kind::Clocks); });
        if (picture_.scene.verdict)
            offer(say("Each step of the verdict"), [this] { picture_.tell(Story::Kind::Verdict); });
        offer(say("Each step of the run"), [this] { picture_.tell(Story::Kind::Run); });
        const auto& snapshots = shown_.document->diagram.snapshots;
        for (const SnapshotId id : snapshots.ids())
            offer(say("Each step of snapshot %1", shortened(snapshots[id].name, 20)),
                  [this, id] { picture_.tell(Story::Kind::Snapshot, id); });
        prepare();
    }

private:
    const Format& format() const { return formats()[settings_.format]; }
    bool is(std::string_view ending) const { return format().ending == ending; }
    double playhead() const { return picture_.steps ? step_ : picture_.scene.playhead; }
    int stepCount() const { return picture_.steps ? static_cast<int>(picture_.story->steps.size()) : 1; }
    /// Too long to draw whole at every click.
    bool isLong() const { return isLarge(*shown_.document) || shown_.document->diagram.events.size() > 1000; }

    void prepare() {
        picture_ = settings_.applyTo(shown_);
        picture_.transparent = settings_.transparent && format().is(Format::Clear);
        picture_.outlines = settings_.outlines && is("svg");
        picture_.fragment = settings_.fragment && is("tex");
        picture_.inheritsFont = picture_.fragment && settings_.inherit;
        const bool drawn = format().is(Format::Drawn);
        misfit_.clear();
        const auto arrange = [this] {
            choices_[subject_]();
            DocumentLook look = settings_.look();
            if (isLong()) look.width = 0;
            misfit_ = matchDocument(picture_, look);
        };
        if (drawn && !shell_.waitIfLarge(*shown_.document, say("Laying out…"), arrange) &&
            std::exchange(subject_, 0) > 0)
            return prepare();
        if (!trimmed(settings_.width).empty() && !pointsOf(settings_.width))
            misfit_ = say("a width looks like 12 cm or 340 pt");
        step_ = std::min(step_, stepCount() - 1.0);
        facts_.clear();
        if (drawn) drawPreview();
        tryWriting();
    }

    void drawStart() {
        Picture start = picture_;
        start.scene.window = {start.layout.extent.from, start.layout.extent.from + 2000};
        start.scene.breadth = {-1, 2000};
        start.scene.sentence = false;
        preview_ = start.figureAt(playhead());
        Box shown = start.layout.inLines(preview_.bounds);
        shown.right = std::min(shown.right, start.scene.window.to);
        shown.bottom = std::min(shown.bottom, start.scene.breadth.to);
        preview_.bounds = {};
        preview_.bounds.include(start.layout.point(shown.left, shown.top));
        preview_.bounds.include(start.layout.point(shown.right, shown.bottom));
        facts_ = say("The preview shows only the start.");
    }

    void drawPreview() {
        if (isLong() && !picture_.instead) return drawStart();
        preview_ = picture_.figureAt(playhead());
        const auto pixels = [&](double length) { return std::llround(length * picture_.scale); };
        facts_ = format().is(Format::Pixels)
                     ? say("%1 × %2 pixels", pixels(preview_.bounds.width()), pixels(preview_.bounds.height()))
                     : say("Sharp at any size");
        if (picture_.steps)
            facts_ += '\n' + (format().is(Format::CarriesSource) ? say("%1 numbered files", stepCount())
                                                                 : say("%1 steps", stepCount()));
    }

    /// The formats that may lose something are written on trial, so that their warnings come in time.
    void tryWriting() {
        Warnings warnings = isLong() ? Warnings() : letteringWarnings(&shell_.renderer(), picture_, format());
        if (!misfit_.empty()) warnings.push_back(misfit_);
        data_.clear();
        try {
            if (!format().is(Format::Drawn) || (is("tex") && !isLong()))
                shell_.wait(say("Making the preview…"),
                            [&] { data_ = shortened(format().write(picture_, nullptr, warnings), 50'000); });
        } catch (const Failure& failure) {
            warnings.emplace_back(failure.what());
        }
        error_ = join(wordsFor(warnings, [](const std::string& warning) { return capitalised(asSentence(warning)); }),
                      "\n\n");
    }

    void copy() {
        try {
            Warnings ignored;
            std::string text;
            if (format().is(Format::Drawn) && !is("tex")) copyPicture(shell_, picture_, playhead());
            else if (shell_.wait(say("Exporting…"), [&] { text = format().write(picture_, nullptr, ignored); }))
                shell_.copy(text);
            finish();
        } catch (const Failure& failure) {
            error_ = say("Nothing was copied: %1", failure.what());
        }
    }

    void write() {
        const std::string path =
            shell_.askToWrite(say("Export"), shell_.suggestedPath(format().ending), say(format().name));
        if (path.empty()) return;
        if (const Format* typed = formatOf(path); typed && typed != &format()) {
            settings_.format = static_cast<int>(typed - formats().data());
            prepare();
        }
        if (!shell_.mayReplace(filesOf(picture_, format(), path), path)) return;
        try {
            protectOriginals(shell_.files(), shell_.originals(), picture_, format(), path);
            if (shell_.wait(say("Exporting…"),
                            [&] { exportPicture(shell_.files(), &shell_.renderer(), picture_, format(), path); }))
                finish();
        } catch (const Failure& failure) {
            error_ = say("Nothing was exported: %1", failure.what());
        }
    }

    void finish() {
        settings_.remember(shell_);
        closed(true);
    }

    Control options() {
        const auto again = [this] { prepare(); };
        const auto option = [&](const char* id, const std::string& text, bool& value, bool applies) {
            return ui::enabledIf(applies, ui::check(id, text, value, again));
        };
        const bool drawn = format().is(Format::Drawn);
        std::vector<const Format*> offered;
        for (const Format& each : formats())
            if (shell_.renderer().complete() || !each.is(Format::Painted) || &each == formatOf(".png"))
                offered.push_back(&each);
        Control kinds{.kind = Control::Kind::Choice,
                      .id = "format",
                      .choices = wordsFor(offered, [](const Format* each) { return say(each->name); }),
                      .number = static_cast<double>(std::ranges::find(offered, &format()) - offered.begin()),
                      .act = [this, offered](const Reply& reply) {
                          settings_.format = static_cast<int>(offered[reply.index()] - formats().data());
                          prepare();
                      }};
        kinds.focus = 1;
        // A long diagram needs many decimals.
        Control scale = ui::number("scale", 1e-6, 100, settings_.scale, again);
        std::tie(scale.step, scale.decimals) = std::pair(0.5, -6);
        Control width = ui::field("width", say("As drawn, or 12 cm"), settings_.width, again);
        width.patient = true;
        Control textSize = ui::number("textSize", 2, 100, settings_.textSize, again);
        textSize.decimals = -1;
        return ui::fields(
            {ui::labelled(say("&Format"), kinds),
             ui::labelled(say("Sho&w"), ui::enabledIf(drawn, ui::choice("steps", subjects_, subject_, again))),
             ui::labelled(say("T&heme"),
                          ui::enabledIf(drawn, ui::choice("theme", {say("Light"), say("Dark"), say("Print, in grey")},
                                                          settings_.theme, again))),
             ui::labelled(say("T&ypeface"),
                          ui::enabledIf(drawn, ui::choice("typeface", {say("As drawn"), say("Sans"), say("Serif")},
                                                          settings_.face, again))),
             ui::labelled(say("Wi&dth"), ui::enabledIf(drawn && !isLong(), width)),
             ui::labelled(say("Text in &points"),
                          ui::enabledIf(drawn && !isLong() && pointsOf(settings_.width), textSize)),
             ui::labelled(say("&Scale"), ui::enabledIf(format().is(Format::Pixels), scale)),
             ui::labelled(" ", ui::label("facts", facts_)),
             option("black", say("All in plain &black"), settings_.black, drawn),
             option("transparent", say("&Transparent background"), settings_.transparent, format().is(Format::Clear)),
             option("captions", say("&Legends and verdicts"), settings_.captions, drawn),
             option("source", say("Carry the source, to &reopen it"), settings_.source,
                    format().is(Format::CarriesSource)),
             option("outlines", say("Text as &outlines"), settings_.outlines,
                    is("svg") && shell_.renderer().complete()),
             option("fragment", say("A fra&gment, for \\input"), settings_.fragment, is("tex")),
             option("inherit", say("&In its document's font"), settings_.inherit, picture_.fragment)},
            {.spacing = 8, .wraps = false});
    }

    Control describe() override {
        const bool drawn = format().is(Format::Drawn);
        Control slider = ui::named(say("Step of the preview"),
                                   ui::number("step", 0, stepCount() - 1, step_, [this] { drawPreview(); }));
        slider.kind = Control::Kind::Slider;
        Control views = ui::column(
            {{.kind = Control::Kind::Figure,
              .id = "preview",
              .name = say("Preview"),
              .shown = drawn,
              .look = {.stretch = 1, .leastWidth = 560, .leastHeight = 400},
              .board = {.draw = [this](Point, double) { return preview_; },
                        .framed = picture_.theme,
                        .transparent = picture_.transparent}},
             {.kind = Control::Kind::Text,
              .id = "data",
              .text = data_,
              .name = say("Preview"),
              .shown = !drawn,
              .look = {.stretch = 1, .leastWidth = 560, .leastHeight = 400, .wraps = false, .fixedPitch = true}},
             ui::shownIf(picture_.steps, std::move(slider))},
            {.stretch = 1});
        return ui::line(
            {std::move(views), ui::column({options(), ui::error(error_), ui::stretch(),
                                           buttons({accepting(say("&Export…"), [this] { write(); }),
                                                    ui::button("copy", say("&Copy"), [this] { copy(); })})})},
            {.spacing = 16});
    }

    Shell& shell_;
    const Picture shown_;
    ExportSettings settings_;
    Strings subjects_;
    std::vector<std::function<void()>> choices_; ///< what each of those does to the picture
    int subject_ = 0;
    double step_ = 0;
    Picture picture_;
    Figure preview_;
    std::string facts_;
    std::string data_;
    std::string misfit_; ///< why the width is not as it was asked for
    std::string error_;
};

} // namespace

std::unique_ptr<Form> exportForm(Session& session) {
    return std::make_unique<ExportForm>(session);
}

std::string copyAsImage(const Session& session) {
    const Picture picture = ExportSettings(session.shell()).applyTo(session.picture());
    try {
        return copyPicture(session.shell(), picture, picture.scene.playhead) ? say("The picture is on the clipboard.")
                                                                             : "";
    } catch (const Failure& failure) {
        return say("Nothing was copied: %1", failure.what());
    }
}

} // namespace lightcone
