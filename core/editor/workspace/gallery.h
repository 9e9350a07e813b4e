#pragma once

#include "core/formats/files/examples.h"
#include "core/picture/figure/figure.h"

namespace lightcone {

struct GalleryItem {
    std::string title;
    std::string advice;
    Example example;
    Figure picture;
};

struct GalleryShelf {
    std::string title;
    std::vector<GalleryItem> items; ///< the lecture first, if there is one
};

/// The pictures have the proportions of `size`.
std::vector<GalleryShelf> galleryShelves(Point size);

} // namespace lightcone
