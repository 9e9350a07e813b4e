#include "core/editor/workspace/gallery.h"

#include "core/formats/decks/deck.h"
#include "core/picture/drawing/picture.h"

namespace lightcone {

namespace {

GalleryItem lectureItem(const Example& example, Point size) {
    const Deck deck = deckOf({{example.name, Source::Kind::Deck, {example.text}}});
    Easel easel(typeface(), {});
    const Box cover{0, 0, size.x, size.y};
    easel.figure.shapes.push_back(filledBox(cover.grown(-2), {Ink::Accent}, 8));
    easel.put(easel.paragraph(deck.title, fonts::title, size.x - 32, {Ink::Paper}, Role::Title), {16, 18});
    easel.put(easel.paragraph(say("%1 slides, with notes", deck.slides.size()), fonts::label, size.x - 32, {Ink::Paper},
                              Role::Label),
              {16, size.y - 34});
    easel.figure.bounds = cover;
    return {say("The lecture"),
            say("Open it and press F5. Page Down then gives the whole lecture, and Shift+P shows the notes."), example,
            std::move(easel.figure)};
}

} // namespace

std::vector<GalleryShelf> galleryShelves(Point size) {
    const std::vector<Example> all = examples();
    std::vector<GalleryShelf> shelves;
    for (const Chapter& chapter : chapters()) {
        std::vector<GalleryItem>& items = shelves.emplace_back(GalleryShelf{chapter.title}).items;
        if (chapter.deck) items.push_back(lectureItem(*chapter.deck, size));
        for (const int index : chapter.examples) {
            const auto document = std::make_shared<const Document>(readDocument(all[index].text));
            items.push_back({say("%1. %2", index + 1, document->diagram.title), adviceIn(all[index].text), all[index],
                             thumbnailOf(document, size)});
        }
    }
    return shelves;
}

} // namespace lightcone
