#include "app/exercises/worksheets.h"
#include "app/files/failure.h"
#include "app/render/painting.h"
#include "app/render/typeface.h"
#include "core/exercises/pictures.h"
#include "core/model/wording.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace lightcone::app {
namespace {

// In figure units, of which an inch has 96.
constexpr double pageMargin = 52;
constexpr Font headingFont{16, Weight::Bold};
constexpr Font bodyFont{13.5, Weight::Regular};
constexpr Font answerFont{13.5, Weight::Bold};

/// One problem as a piece of a page.
class Passage {
public:
    Passage(const Problem& problem, int number, bool key, double width)
        : width_(width),
          figure_(key ? solutionFigure(problem, typeface()) : questionPicture(problem, typeface()).figure) {
        write(say("%1. %2", number, problem.title), headingFont, 0, width - 150);
        const TextLine code = setPlain(typeface(), problem.code, bodyFont);
        texts_.push_back({code, {width - code.width, 2, width, 2 + code.height()}, Align::Right, {Ink::Quiet}});
        height += 4;
        write(problem.question, bodyFont, 0, width);
        figureTop_ = height;
        scale_ = std::min({0.8, width / figure_.bounds.width(), 400 / figure_.bounds.height()});
        height += figure_.bounds.height() * scale_;
        for (std::size_t index = 0; index < problem.blanks.size(); ++index) {
            const Blank& blank = problem.blanks[index];
            const std::string prompt = blank.standsAt ? blank.prompt : say("%1)  %2", index + 1, blank.prompt);
            if (key) addSolved(prompt, blank);
            else if (!blank.standsAt) addBlank(prompt, blank);
        }
    }

    void paint(QPainter& painter, double top) const {
        painter.save();
        painter.translate(0, top);
        FigurePainter ink(painter, Theme::Print);
        for (const Text& text : texts_) ink.paint(text);
        for (const Curve& rule : rules_) ink.paint(Shape{.path = {rule}, .stroke = Stroke{{Ink::Quiet}, 0.7}});
        painter.translate((width_ - figure_.bounds.width() * scale_) / 2, figureTop_);
        painter.scale(scale_, scale_);
        painter.translate(-figure_.bounds.left, -figure_.bounds.top);
        ink.paint(figure_, figure_.bounds);
        painter.restore();
    }

    double height = 0;

private:
    /// Returns where its last line ends.
    double write(const std::string& words, const Font& font, double left, double right) {
        double end = left;
        for (const TextLine& line : setParagraph(typeface(), words, font, right - left, 40)) {
            end = left + line.width;
            texts_.push_back({line, {left, height, end, height + line.height()}});
            height += line.height() + 2;
        }
        return end;
    }

    void addBlank(const std::string& prompt, const Blank& blank) {
        height += 9;
        const double left = std::max(170.0, write(prompt, bodyFont, 0, width_ - 170) + 12);
        const bool brief = blank.form == Blank::Form::Number || blank.form == Blank::Form::Choice;
        rules_.push_back(Curve::line({left, height}, {brief ? left + 150 : width_, height}));
    }

    void addSolved(const std::string& prompt, const Blank& blank) {
        const double top = height;
        const double split = blank.standsAt ? 130 : 250;
        write(prompt + ": " + blank.key, answerFont, 0, split - 10);
        const double bottom = std::exchange(height, top);
        write(blank.working, bodyFont, split, width_);
        height = std::max(height, bottom);
    }

    double width_;
    Figure figure_;
    double figureTop_ = 0;
    double scale_ = 1;
    std::vector<Text> texts_;
    std::vector<Curve> rules_;
};

} // namespace

QByteArray worksheetPdf(const std::vector<Variant>& variants, bool key, bool letter, const Tick& tick) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Lightcone");
    writer.setResolution(960);
    writer.setPageLayout({QPageSize(letter ? QPageSize::Letter : QPageSize::A4), QPageLayout::Portrait, {}});
    QPainter painter;
    if (!painter.begin(&writer)) throw Failure(QObject::tr("the PDF could not be made"));
    const QSizeF page = QSizeF(writer.width(), writer.height()) / 10 - QSizeF(2 * pageMargin, 2 * pageMargin);
    painter.scale(10, 10);
    painter.translate(pageMargin, pageMargin);
    constexpr double headHeight = 36;
    for (int number = 1, pages = 0; const Variant& variant : variants) {
        const std::string head = key ? say("Key to variant %1", number)
                                     : say("Variant %1          Name: ______________________________", number);
        double top = page.height();
        for (int index = 0; const Problem& problem : variant) {
            const Passage passage(problem, ++index, key, page.width());
            if (top + passage.height > page.height()) {
                if (pages++ > 0) writer.newPage();
                const TextLine line = setPlain(typeface(), head, bodyFont);
                FigurePainter(painter, Theme::Print).paint(Text{line, {0, 0, line.width, line.height()}});
                top = headHeight;
            }
            // One that is longer than a page is made to fit.
            const double shrink = std::min(1.0, (page.height() - headHeight) / passage.height);
            painter.save();
            painter.scale(shrink, shrink);
            passage.paint(painter, top / shrink);
            painter.restore();
            top += passage.height + 28;
            tick();
        }
        ++number;
    }
    painter.end();
    return buffer.data();
}

} // namespace lightcone::app
