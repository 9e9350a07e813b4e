#include "app/desktop/render/strings.h"
#include "app/desktop/window/dialogs.h"

#include <QDialog>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace lightcone::app {
namespace {

/// In the order of reading.
constexpr const char* manualPages[] = {"tutorial",  "teaching",  "lectures",   "window",    "browser",
                                       "format",    "figures",   "results",    "states",    "verdicts",
                                       "protocols", "consensus", "network",    "exercises", "export",
                                       "import",    "commands",  "installing", "limits",    "development"};

class PageView : public QTextBrowser {
public:
    PageView() {
        setObjectName("manualPage");
        setAccessibleName(tr("Page of the manual"));
        setFrameShape(NoFrame);
        document()->setDocumentMargin(22);
        connect(this, &QTextBrowser::sourceChanged, this, &PageView::space);
    }

private:
    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        QImage image(":/docs/images/" + name.fileName());
        if (image.isNull()) return {};
        image =
            image.scaledToWidth(qRound(std::min(image.width(), 640) * devicePixelRatioF()), Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatioF());
        return image;
    }

    /// Qt sets Markdown with no room around headings or in the cells of tables.
    void space() {
        for (QTextBlock block = document()->begin().next(); block.isValid(); block = block.next()) {
            QTextBlockFormat format = block.blockFormat();
            if (format.headingLevel() > 0) {
                format.setTopMargin(20);
                format.setBottomMargin(8);
            }
            if (format.hasProperty(QTextFormat::BlockCodeFence)) format.setBackground(palette().window());
            QTextCursor(block).setBlockFormat(format);
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            auto* table = qobject_cast<QTextTable*>(frame);
            if (!table) continue;
            QTextTableFormat format = table->format();
            format.setCellPadding(5);
            format.setCellSpacing(0);
            format.setBorderCollapse(true);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(palette().mid());
            table->setFormat(format);
        }
    }
};

class Manual : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(Manual)

public:
    explicit Manual(QWidget& window) : QDialog(&window) {
        setObjectName("manualWindow");
        setWindowTitle(tr("Lightcone Manual"));
        search_->setObjectName("manualSearch");
        search_->setAccessibleName(tr("Search"));
        search_->setPlaceholderText(tr("Search"));
        contents_->setObjectName("manualContents");
        contents_->setAccessibleName(tr("Contents"));
        for (const char* page : manualPages) {
            texts_ << qtResource(QString(":/docs/%1.md").arg(page));
            contents_->addItem(texts_.back().section('\n', 0, 0).mid(2));
        }
        connect(contents_, &QListWidget::currentRowChanged, this, [this](int row) {
            if (row >= 0 && row != rowOf(page_->source()))
                page_->setSource(QString("qrc:/docs/%1.md").arg(manualPages[row]));
            page_->find(search_->text());
        });
        connect(page_, &QTextBrowser::sourceChanged, this,
                [this](const QUrl& url) { contents_->setCurrentRow(rowOf(url)); });
        connect(search_, &QLineEdit::textEdited, this, &Manual::filter);
        connect(search_, &QLineEdit::returnPressed, this, &Manual::findNext);

        auto* grid = new QGridLayout(this);
        grid->addWidget(search_, 0, 0);
        grid->addWidget(contents_, 1, 0);
        grid->addWidget(page_, 0, 1, 2, 1);
        grid->setColumnStretch(1, 1);
        contents_->setFixedWidth(contents_->sizeHintForColumn(0) + 16);
        contents_->setCurrentRow(0);
        resize(1000, 660);
    }

private:
    static int rowOf(const QUrl& url) {
        const auto named = [&](const char* page) { return url.fileName() == page + QString(".md"); };
        return static_cast<int>(std::find_if(std::begin(manualPages), std::end(manualPages), named) -
                                std::begin(manualPages));
    }

    /// Only the pages that hold the words stay in the list.
    void filter(const QString& words) {
        for (int row = 0; row < texts_.size(); ++row)
            contents_->setRowHidden(row, !texts_[row].contains(words, Qt::CaseInsensitive));
        page_->moveCursor(QTextCursor::Start);
        findNext();
    }

    void findNext() {
        if (search_->text().isEmpty() || page_->find(search_->text())) return;
        for (int step = 1; step <= contents_->count(); ++step) {
            const int row = (contents_->currentRow() + step) % contents_->count();
            if (contents_->isRowHidden(row)) continue;
            page_->moveCursor(QTextCursor::Start);
            return contents_->setCurrentRow(row);
        }
    }

    QStringList texts_;
    QLineEdit* search_ = new QLineEdit;
    QListWidget* contents_ = new QListWidget;
    PageView* page_ = new PageView;
};

} // namespace

void showManual(QWidget& window) {
    auto* manual = window.findChild<QDialog*>("manualWindow");
    if (!manual) manual = new Manual(window);
    manual->show();
    manual->raise();
    manual->activateWindow();
}

} // namespace lightcone::app
