#include "core/picture/slides/slide_words.h"

#include "core/text/readable.h"

namespace lightcone {

namespace {

constexpr Font headlineFont{23, Weight::Bold};
constexpr Font pointFont{21, Weight::Regular};
constexpr Font optionFont{16, Weight::Medium};

/// Sets one thing under the other.
class Column {
public:
    explicit Column(double width) : width_(width) { easel.figure.bounds = {0, 0, width, 0}; }

    Easel easel{typeface(), {}};

    double bottom() const { return easel.figure.bounds.bottom; }
    /// Where the next thing starts, after that gap.
    double next(double gap) const { return bottom() > 0 ? bottom() + gap : 0; }

    void write(const std::string& text, const Font& font, Ink ink, double gap, std::size_t mostLines = 12,
               double indent = 0) {
        if (text.empty()) return;
        Block block;
        block.add(setParagraph(easel.typeface, text, font, width_ - indent, mostLines), Role::Caption, {ink});
        easel.put(block, {indent, next(gap)});
    }

    /// Side by side, each in a frame. Once they are answered, the right one is filled.
    void offer(const Poll& poll, bool answered) {
        Point at{0, next(8)};
        for (std::size_t index = 0; const Poll::Option& option : poll.options) {
            const bool chosen = answered && option.right;
            const Ink ink = chosen ? Ink::Good : answered ? Ink::Quiet : Ink::Accent;
            const TextLine line = setElided(easel.typeface, say("%1:  %2", letterOf(index++), readable(option.text)),
                                            optionFont, width_ - 24);
            if (at.x + line.width + 24 > width_) at = {0, next(6)};
            const Box box{at.x, at.y, at.x + line.width + 24, at.y + line.height() + 8};
            Shape& frame = easel.addRoundedBox(Role::Symbol, {}, box, 6);
            frame.stroke = Stroke{{ink}, 1.4};
            if (chosen) frame.fill = Colour{ink};
            easel.figure.texts.push_back({line,
                                          Box::around(box.centre(), line.width, line.height()),
                                          Align::Centre,
                                          {chosen ? Ink::Paper : ink},
                                          false,
                                          Role::Caption});
            easel.figure.bounds.include(box);
            at.x = box.right + 12;
        }
    }

    void pair(const Row& row) {
        const double top = next(3);
        Block name;
        name.add(setElided(easel.typeface, row.text, fonts::state, width_ * 0.45), Role::Caption, {});
        easel.put(name, {0, top}, row.subjects.empty() ? Subject() : row.subjects.front());
        Block value;
        value.add(setParagraph(easel.typeface, row.value, fonts::label, width_ - name.width - 10, 5), Role::Caption,
                  {inkOf(row.tone)});
        const Box box{width_ - value.width, top, width_, top + value.height};
        easel.addBlock(value, box, Align::Right, {});
        easel.figure.bounds.include(box);
    }

private:
    double width_;
};

} // namespace

Figure setHeadline(const std::string& title, double width) {
    Column column(width);
    column.write(title, headlineFont, Ink::Text, 0, 2);
    for (Text& text : column.easel.figure.texts) text.role = Role::Title;
    return std::move(column.easel.figure);
}

Figure setBand(const Shot& shot, const Beat& beat, std::vector<Caption> captions, double width) {
    Column column(width);
    for (const Sentence& sentence : beat.said) column.write(sentence.text, fonts::sentence, inkOf(sentence.tone), 3, 6);
    if (beat.poll) {
        column.offer(*beat.poll, beat.answered);
        std::vector<Caption> remarks;
        for (std::size_t index = 0; const Poll::Option& option : beat.poll->options)
            if (const std::string letter = letterOf(index++); beat.answered && !option.remark.empty())
                remarks.push_back({{say("%1: %2", letter, option.remark), Tone::Quiet}});
        captions.insert(captions.begin(), remarks.begin(), remarks.end());
    } else if (beat.rule >= 0) {
        column.write(shot.story->rules[beat.rule], fonts::caption,
                     shot.story->kind == Story::Kind::Snapshot ? Ink::Marker : Ink::Accent, 4);
    }
    constexpr std::size_t mostCaptions = 12;
    captions.resize(std::min(captions.size(), mostCaptions));
    column.easel.captions = std::move(captions);
    column.easel.putCaptions({0, column.next(6)}, width);
    return std::move(column.easel.figure);
}

Figure setPoints(const Strings& points, double width) {
    Column column(width);
    for (const std::string& point : points) {
        if (point.empty()) continue;
        column.easel.addSymbol(Role::Symbol, {}, Symbol::Dot, {12, column.next(16) + pointFont.lineHeight() / 2}, 4,
                               {Ink::Accent});
        column.write(point, pointFont, Ink::Text, 16, 6, 30);
    }
    return std::move(column.easel.figure);
}

Figure setRows(const Rows& rows, Point room) {
    Column column(room.x);
    Figure& figure = column.easel.figure;
    for (const Row& row : rows) {
        const std::size_t before = figure.texts.size();
        const Box bounds = figure.bounds;
        if (row.kind == Row::Kind::Pair) column.pair(row);
        else if (row.kind == Row::Kind::Heading) column.write(row.text, fonts::state, Ink::Quiet, 9);
        else column.write(row.text, row.kind == Row::Kind::Text ? fonts::label : fonts::state, inkOf(row.tone), 4);
        if (column.bottom() <= room.y - (&row == &rows.back() ? 0 : fonts::label.lineHeight())) continue;
        figure.texts.resize(before);
        figure.bounds = bounds;
        column.write("…", fonts::label, Ink::Quiet, 0);
        break;
    }
    return std::move(figure);
}

} // namespace lightcone
