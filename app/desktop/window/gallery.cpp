#include "core/editor/workspace/gallery.h"

#include "app/desktop/export/qt_renderer.h"
#include "app/desktop/render/strings.h"
#include "app/desktop/window/dialogs.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QListWidget>

namespace lightcone::app {

namespace {

constexpr QSize thumbnailSize(236, 138);

QIcon iconOf(const Figure& figure, double pixelRatio) {
    QPixmap pixmap = QPixmap::fromImage(
        renderImage(figure, Theme::Light, pixelRatio * thumbnailSize.width() / figure.bounds.width()));
    pixmap.setDevicePixelRatio(pixelRatio);
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

QListWidget* pictureList() {
    auto* list = new QListWidget;
    list->setObjectName("gallery");
    list->setAccessibleName(QObject::tr("Examples"));
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setIconSize(thumbnailSize);
    list->setGridSize(thumbnailSize + QSize(24, 46));
    return list;
}

} // namespace

void showGallery(QWidget& window, DocumentFile& file) {
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Examples"));
    auto* topics = new QListWidget;
    topics->setObjectName("topics");
    topics->setAccessibleName(QObject::tr("Topics"));
    topics->setSpacing(4);
    QListWidget* list = pictureList();
    auto* advice = new QLabel;
    advice->setTextFormat(Qt::PlainText);
    advice->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);

    const auto shelves = std::make_shared<const std::vector<GalleryShelf>>(
        galleryShelves({1.0 * thumbnailSize.width(), 1.0 * thumbnailSize.height()}));
    for (const GalleryShelf& shelf : *shelves) topics->addItem(qs(shelf.title));
    const auto items = [=]() -> const std::vector<GalleryItem>& {
        return (*shelves)[std::max(topics->currentRow(), 0)].items;
    };
    QObject::connect(topics, &QListWidget::currentRowChanged, list, [=] {
        list->clear();
        for (const GalleryItem& item : items())
            (new QListWidgetItem(iconOf(item.picture, list->devicePixelRatioF()), qs(item.title), list))
                ->setToolTip("<p>" + qs(item.advice).toHtmlEscaped() + "</p>");
        list->setCurrentRow(0);
    });
    QObject::connect(list, &QListWidget::currentRowChanged, advice, [=](int row) {
        advice->setText(row < 0 || row >= std::ssize(items()) ? QString() : qs(items()[row].advice));
    });
    QObject::connect(list, &QListWidget::itemDoubleClicked, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, &file,
                     [=, &file] { file.openExample(Example(items()[std::max(list->currentRow(), 0)].example)); });
    topics->setCurrentRow(0);
    topics->setFixedWidth(topics->sizeHintForColumn(0) + 24);

    auto* top = new QHBoxLayout;
    top->addWidget(topics);
    top->addWidget(list, 1);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(advice, 1);
    bottom->addWidget(buttons);
    auto* column = new QVBoxLayout(dialog);
    column->addLayout(top);
    column->addLayout(bottom);
    dialog->resize(topics->width() + list->gridSize().width() * 3 + 60, list->gridSize().height() * 3 + 80);
    list->setFocus();
    dialog->open();
}

} // namespace lightcone::app
