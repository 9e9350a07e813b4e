#include "app/desktop/panels/player_bar.h"

#include "app/desktop/render/icons.h"
#include "app/desktop/render/painting.h"
#include "app/desktop/render/strings.h"
#include "core/text/readable.h"

#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMouseEvent>
#include <QSlider>
#include <QToolButton>

namespace lightcone::app {
namespace {

/// A track with a dot for each step. Dragging moves smoothly between them, and letting go settles on the nearest.
class Scrubber : public QSlider {
public:
    explicit Scrubber(Session& session) : QSlider(Qt::Horizontal), session_(session) {
        setObjectName("scrubber");
        setFocusPolicy(Qt::TabFocus);
        setMinimumSize(80, 26);
        setPageStep(1);
        listeners_.on(session.player().moved, [this] { update(); });
        connect(this, &QSlider::actionTriggered, this, [this] { session_.player().seek(sliderPosition()); });
    }

private:
    static constexpr double inset = 9;

    double positionAt(const QMouseEvent* event) const {
        return (event->position().x() - inset) / (width() - 2 * inset) * maximum();
    }
    void mousePressEvent(QMouseEvent* event) override { session_.player().seek(positionAt(event)); }
    void mouseMoveEvent(QMouseEvent* event) override { session_.player().seek(positionAt(event)); }
    void mouseReleaseEvent(QMouseEvent* event) override { session_.player().seek(std::round(positionAt(event))); }

    void paintEvent(QPaintEvent* /*event*/) override {
        const double position = session_.player().position();
        const Colour done{session_.layout().snapshot ? Ink::Marker : Ink::Accent};
        const auto at = [&](double step) {
            return Point{inset + (width() - 2 * inset) * step / std::max(maximum(), 1), height() / 2.0};
        };
        QPainter painter(this);
        FigurePainter shapes(painter, session_.theme());
        const auto dot = [&](double step, double radius, const Colour& colour) {
            shapes.paint(Shape{.form = Shape::Form::Circle, .centre = at(step), .radius = radius, .fill = colour});
        };
        shapes.paint(
            Shape{.path = {Curve::line(at(0), at(std::max(maximum(), 1)))}, .stroke = Stroke{{Ink::Line, 0.4}, 3.5}});
        shapes.paint(Shape{.path = {Curve::line(at(0), at(position))}, .stroke = Stroke{done, 3.5}});
        for (int step = 0; step <= maximum() && maximum() * 12 < width(); ++step) {
            dot(step, 4.5, {Ink::Paper});
            dot(step, 3, step <= position ? done : Colour{Ink::Line});
        }
        if (hasFocus()) dot(position, 9, done.faded(0.3));
        dot(position, 7, done);
    }

    Session& session_;
    Listeners listeners_;
};

/// Setting an icon lays the bar out again, even if it is the same.
void illustrate(QToolButton& button, const QString& name, Theme theme) {
    const QString wanted = name + QString::number(static_cast<int>(theme));
    if (button.property("picture") == wanted) return;
    button.setProperty("picture", wanted);
    button.setIcon(themedIcon(name, theme));
}

/// It is given its height, so no layout need set its text to find one.
class SteadyLabel : public QLabel {
    bool hasHeightForWidth() const override { return false; }
};

} // namespace

PlayerBar::PlayerBar(Session& session)
    : session_(session), sentence_(new SteadyLabel), rules_(new SteadyLabel), scrubber_(new Scrubber(session)),
      count_(new QLabel), speed_(new QComboBox) {
    setObjectName("player");
    sentence_->setObjectName("sentence");
    sentence_->setTextFormat(Qt::PlainText);
    rules_->setObjectName("rules");
    rules_->setTextFormat(Qt::RichText);
    for (QLabel* label : {sentence_, rules_}) {
        label->setWordWrap(true);
        label->setAlignment(Qt::AlignTop);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    scrubber_->setAccessibleName(tr("Step"));
    speed_->setObjectName("speed");
    speed_->setAccessibleName(tr("Speed"));
    speed_->setFocusPolicy(Qt::TabFocus);
    for (const double speed : {0.5, 1.0, 2.0, 4.0}) speed_->addItem(QLocale().toString(speed) + "×", speed);
    Player& player = session.player();
    connect(speed_, &QComboBox::activated, this,
            [this, &player] { player.setSpeed(speed_->currentData().toDouble()); });

    auto* transport = new QHBoxLayout;
    transport->addWidget(button("back", tr("Previous step (Page Up)"), [&player] { player.stepBy(-1); }));
    transport->addWidget(play_ = button("play", tr("Play or pause (Space)"), [&player] { player.togglePlaying(); }));
    transport->addWidget(button("forward", tr("Next step (Page Down)"), [&player] { player.stepBy(1); }));
    transport->addWidget(scrubber_, 1);
    transport->addWidget(count_);
    transport->addWidget(speed_);
    transport->addWidget(button("close", tr("Close the player"), [&session] {
        session.look([](Viewing& viewing) {
            viewing.overlay = Overlay::Relations;
            viewing.walk.reset();
        });
    }));
    auto* words = new QHBoxLayout;
    words->setSpacing(22);
    words->addWidget(sentence_, 1, Qt::AlignTop);
    words->addWidget(rules_, 1, Qt::AlignTop);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(22, 12, 16, 8);
    column->addLayout(words);
    column->addLayout(transport);

    QFont large = QApplication::font();
    large.setPointSizeF(large.pointSizeF() * 1.2);
    large.setWeight(QFont::Medium);
    sentence_->setFont(large);
    QFont small = QApplication::font();
    small.setPointSizeF(small.pointSizeF() * 0.92);
    rules_->setFont(small);
    retell();

    listeners_.on(session.changed, [this] { retell(); });
    listeners_.on(player.stepChanged, [this] { showStep(); });
}

QToolButton* PlayerBar::button(const QString& name, const QString& title, const std::function<void()>& command) {
    auto* made = new QToolButton;
    made->setObjectName(name);
    made->setToolTip(title);
    made->setAccessibleName(title);
    made->setIconSize({20, 20});
    made->setFocusPolicy(Qt::TabFocus);
    connect(made, &QToolButton::clicked, this, command);
    buttons_ << made;
    return made;
}

void PlayerBar::retell() {
    for (QToolButton* each : std::as_const(buttons_))
        if (each != play_) illustrate(*each, each->objectName(), session_.theme());
    showStep();
    reserveRoom();
}

void PlayerBar::showStep() {
    const Story* story = session_.story();
    if (!story) return;
    const Player& player = session_.player();
    const Step& step = story->steps[player.step()];
    const auto colour = [&](Ink ink) { return toQt({ink}, session_.theme()).name(); };
    sentence_->setText(qs(readable(shortened(step.text, 1000))));
    if (const QString style = "color: " + colour(step.tone == Tone::Wrong ? Ink::Wrong : Ink::Text);
        style != sentence_->styleSheet()) {
        // A first style sheet puts the label back to the window's font.
        const QFont type = sentence_->font();
        sentence_->setStyleSheet(style);
        sentence_->setFont(type);
    }

    QString rules;
    for (int i = 0; const std::string& rule : story->rules) {
        const bool firing = i++ == step.rule;
        const Ink ink = story->kind == Story::Kind::Snapshot ? Ink::Marker : Ink::Accent;
        rules += QString("<tr style='color:%1'><td width=14>%2</td><td>%3</td></tr>")
                     .arg(colour(firing ? ink : Ink::Quiet), firing ? "▸" : "", qs(rule).toHtmlEscaped());
    }
    rules_->setText("<table cellspacing=0 cellpadding=1>" + rules + "</table>");
    scrubber_->setRange(0, player.count() - 1);
    scrubber_->setValue(player.step());
    count_->setText(tr("Step %1 of %2").arg(player.step() + 1).arg(player.count()));
    count_->setMinimumWidth(
        count_->fontMetrics().horizontalAdvance(tr("Step %1 of %2").arg(player.count()).arg(player.count())) + 6);
    speed_->setCurrentIndex(speed_->findData(player.speed()));
    illustrate(*play_, player.playing() ? "pause" : "play", session_.theme());
}

/// Room for the longest sentence, so that the canvas keeps its size from step to step.
void PlayerBar::reserveRoom() {
    const Story* story = session_.story();
    if (!story || session_.inGesture()) return;
    const int column = std::max(100, (width() - 62) / 2);
    const auto longest = std::max_element(story->steps.begin(), story->steps.end(),
                                          [](const Step& a, const Step& b) { return a.text.size() < b.text.size(); });
    const int needed = sentence_->fontMetrics()
                           .boundingRect(0, 0, column * 9 / 10, 0, Qt::TextWordWrap, qs(longest->text).left(1000))
                           .height();
    rules_->setMinimumHeight(0);
    const int height =
        std::min(std::max(needed, rules_->heightForWidth(column)), sentence_->fontMetrics().height() * 7);
    sentence_->setFixedHeight(height);
    rules_->setFixedHeight(height);
}

void PlayerBar::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) reserveRoom();
}

} // namespace lightcone::app
