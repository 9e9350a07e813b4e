#pragma once

#include "core/formats/exporters/formats.h"

namespace lightcone {

struct HandoutOptions {
    bool steps = false;               ///< every beat, and not just the last of each cue
    std::optional<Story::Kind> story; ///< for slides that have neither cues nor a Story of their own
    std::optional<Stamps> stamps;
    std::optional<Orientation> orientation;
    bool notes = false;
    Theme theme = Theme::Light;
    bool black = false;
};

/// Whether a format can hold a whole deck.
bool holdsDeck(const Format& format);

/// Every slide as PDF, Beamer or HTML. There is a document without errors for each. Throws Failure.
std::string writeHandout(const Deck& deck, std::span<const DocumentPtr> documents, const HandoutOptions& options,
                         const Format& format, const Renderer* renderer, Warnings& warnings);

} // namespace lightcone
