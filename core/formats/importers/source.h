#pragma once

#include "core/formats/importers/encoding.h"

namespace lightcone {

/// A file that has been read and recognised by its content.
struct Source {
    enum class Kind { Spacetime, Picture, Log, Chart, Deck, History };
    std::string path;
    Kind kind = Kind::Spacetime;
    Decoded content; ///< of a picture, the source inside it; of a log, with LF for line ends

    /// As messages call it.
    std::string name() const { return path == "-" ? "<stdin>" : path; }
};

} // namespace lightcone
