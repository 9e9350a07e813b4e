#include "core/editor/forms/forms.h"
#include "core/formats/exporters/handout.h"
#include "core/model/failure.h"

namespace lightcone {

namespace {

class HandoutForm : public Form {
public:
    HandoutForm(Session& session, Binder& binder) : shell_(session.shell()), binder_(binder) {
        title = say("Export Handout");
        for (const Format& format : formats())
            if (holdsDeck(format) && (shell_.renderer().complete() || !format.is(Format::Painted)))
                offered_.push_back(&format);
    }

private:
    std::string contents(const Format& format, Warnings& warnings) {
        std::vector<DocumentPtr> documents;
        for (const std::string& text : binder_.texts()) {
            const Document& document = *documents.emplace_back(std::make_shared<const Document>(readDocument(text)));
            if (!document.ok())
                throw Failure(say("slide %1 has an error: %2", documents.size(), document.firstError()->message));
        }
        options_.theme = static_cast<Theme>(theme_);
        const Deck alone{documents.front()->diagram.title, {Source()}, {Slide()}};
        return writeHandout(binder_.deck() ? *binder_.deck() : alone, documents, options_, format, &shell_.renderer(),
                            warnings);
    }

    void write() {
        const Format* format = offered_[format_];
        const std::string path = shell_.askToWrite(title, shell_.suggestedPath(format->ending), say(format->name));
        if (path.empty()) return;
        if (std::ranges::count(offered_, formatOf(path)) > 0) format = formatOf(path);
        try {
            refuseToReplace(shell_.files(), wordsFor(shell_.originals(), std::mem_fn(&Original::path)), {path});
            Warnings warnings;
            if (!shell_.wait(say("Exporting…"), [&] { shell_.files().write(path, contents(*format, warnings)); }))
                return;
            if (!warnings.empty()) shell_.warn(capitalised(asSentence(warnings.front())));
            closed(true);
        } catch (const Failure& failure) {
            error_ = say("Nothing was exported: %1", failure.what());
        }
    }

    Control describe() override {
        const auto name = [](const Format* format) {
            return format == formatOf(".tex")   ? say("Beamer")
                   : format == formatOf(".pdf") ? say("PDF")
                                                : say("HTML page");
        };
        return ui::fields(
            {ui::labelled(say("&Format"), ui::choice("format", wordsFor(offered_, name), format_)),
             ui::labelled(say("T&heme"),
                          ui::choice("theme", {say("Light"), say("Dark"), say("Print, in grey")}, theme_)),
             ui::check("steps", say("Every &step, and the questions"), options_.steps),
             ui::check("notes", say("The speaker's &notes"), options_.notes), ui::error(error_),
             buttons({accepting(say("&Export…"), [this] { write(); })})},
            {.leastWidth = 380});
    }

    Shell& shell_;
    Binder& binder_;
    std::vector<const Format*> offered_;
    int format_ = 0;
    int theme_ = 0;
    HandoutOptions options_;
    std::string error_;
};

} // namespace

std::unique_ptr<Form> handoutForm(Session& session, Binder& binder) {
    return std::make_unique<HandoutForm>(session, binder);
}

} // namespace lightcone
