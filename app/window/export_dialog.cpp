#include "app/window/dialogs.h"

#include "app/render/formats.h"
#include "app/render/painting.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>

namespace lightcone::app {
namespace {

class Preview : public QFrame {
public:
    void display(Figure figure, Theme theme, bool transparent) {
        figure_ = std::move(figure);
        theme_ = theme;
        transparent_ = transparent;
        update();
    }

private:
    void paintEvent(QPaintEvent* event) override {
        QFrame::paintEvent(event);
        const lightcone::Box& bounds = figure_.bounds;
        const double scale = std::min({(width() - 16) / bounds.width(), (height() - 16) / bounds.height(), 1.5});
        QPainter painter(this);
        painter.translate(QRectF(rect()).center());
        painter.scale(scale, scale);
        painter.translate(-toQt(bounds.centre()));
        painter.fillRect(toQt(bounds), toQt({Ink::Paper}, theme_));
        if (transparent_) painter.fillRect(toQt(bounds), QBrush(toQt({Ink::Line, 0.35}, theme_), Qt::DiagCrossPattern));
        FigurePainter(painter, theme_).paint(figure_, bounds);
    }

    Figure figure_;
    Theme theme_ = Theme::Light;
    bool transparent_ = false;
};

class ExportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ExportDialog)

public:
    ExportDialog(QWidget& window, Session& session, const DocumentFile& file)
        : QDialog(&window), file_(file), picture_(session.picture()) {
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle(tr("Export"));
        preview_->setObjectName("preview");
        preview_->setMinimumSize(560, 400);
        error_->setObjectName("error");
        error_->setTextFormat(Qt::PlainText);
        error_->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        buttons->addButton(tr("&Export…"), QDialogButtonBox::AcceptRole)->setDefault(true);
        connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::write);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

        auto* side = new QVBoxLayout;
        side->addLayout(options());
        side->addWidget(error_);
        side->addStretch();
        side->addWidget(buttons);
        auto* row = new QHBoxLayout(this);
        row->setSpacing(16);
        row->addWidget(preview_, 1);
        row->addLayout(side);
        resize(980, 540);
        refresh();
    }

private:
    QLayout* options() {
        const QSettings settings;
        format_->setObjectName("format");
        for (const Format& format : formats())
            format_->addItem(QCoreApplication::translate("Format", format.name), format.ending);
        format_->setCurrentIndex(std::max(0, format_->findData(settings.value("export/format"))));
        theme_->setObjectName("theme");
        theme_->addItems({tr("Light"), tr("Dark"), tr("Print, in grey")});
        theme_->setCurrentIndex(std::clamp(settings.value("export/theme").toInt(), 0, 2));
        scale_->setObjectName("scale");
        scale_->setRange(0.05, 100);
        scale_->setSingleStep(0.5);
        scale_->setValue(settings.value("export/scale", 2).toDouble());
        transparent_->setChecked(settings.value("export/transparent").toBool());
        captions_->setChecked(settings.value("export/captions", true).toBool());
        for (QComboBox* box : {format_, theme_})
            connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
        for (QCheckBox* box : {transparent_, captions_})
            connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
        connect(scale_, &QDoubleSpinBox::valueChanged, this, &ExportDialog::refresh);

        auto* form = new QFormLayout;
        form->setSpacing(8);
        form->addRow(tr("&Format"), format_);
        form->addRow(tr("T&heme"), theme_);
        form->addRow(tr("&Scale"), scale_);
        form->addRow("", size_);
        form->addRow(transparent_);
        form->addRow(captions_);
        return form;
    }

    const Format& format() const { return formats()[format_->currentIndex()]; }

    void refresh() {
        picture_.theme = static_cast<Theme>(theme_->currentIndex());
        picture_.scale = scale_->value();
        picture_.transparent = transparent_->isChecked();
        picture_.scene.captions = captions_->isChecked();
        Figure figure = picture_.figure();
        const bool pixels = format().write == writePng;
        scale_->setEnabled(pixels);
        size_->setText(pixels ? tr("%1 × %2 pixels")
                                    .arg(qRound64(figure.bounds.width() * picture_.scale))
                                    .arg(qRound64(figure.bounds.height() * picture_.scale))
                              : tr("Sharp at any size"));
        preview_->display(std::move(figure), picture_.theme, picture_.transparent);
        error_->clear();
    }

    void write() {
        const QString path = askWhereToWrite(this, tr("Export"), file_.suggestedPath(format().ending),
                                             format_->currentText(), format().ending);
        if (path.isEmpty()) return;
        try {
            exportPicture(picture_, formatOf(path) ? *formatOf(path) : format(), path);
        } catch (const Failure& failure) {
            return error_->setText(tr("Nothing was exported: %1").arg(failure.message()));
        }
        QSettings settings;
        settings.setValue("export/format", format().ending);
        settings.setValue("export/theme", theme_->currentIndex());
        settings.setValue("export/scale", scale_->value());
        settings.setValue("export/transparent", transparent_->isChecked());
        settings.setValue("export/captions", captions_->isChecked());
        accept();
    }

    const DocumentFile& file_;
    Picture picture_;
    Preview* preview_ = new Preview;
    QComboBox* format_ = new QComboBox;
    QComboBox* theme_ = new QComboBox;
    QDoubleSpinBox* scale_ = new QDoubleSpinBox;
    QLabel* size_ = new QLabel;
    QCheckBox* transparent_ = new QCheckBox(tr("&Transparent background"));
    QCheckBox* captions_ = new QCheckBox(tr("&Legends and verdicts"));
    QLabel* error_ = new QLabel;
};

} // namespace

void showExportDialog(QWidget& window, Session& session, const DocumentFile& file) {
    (new ExportDialog(window, session, file))->open();
}

} // namespace lightcone::app
