#pragma once

#include "core/formats/exporters/renderer.h"
#include "core/formats/loading/loading.h"
#include "core/formats/reports/reports.h"

// What each command does. They return the exit status, or throw Failure or WrongUsage.

namespace lightcone {

enum ExitStatus { Done = 0, BadInput = 1, BadUsage = 2 };

struct WrongUsage : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Arguments {
    std::vector<std::string> files;
    std::string regex;
    std::string delimiter;
    int execution = 0;
    bool fillGaps = false;
    bool deck = false;
    std::string encoding;
    bool json = false;
    bool present = false;
    AnalyzeOptions analyze;
    LatticeOptions lattice;
    std::string order;
    std::string model;
    std::optional<std::string> start;
    double effort = 1;
    std::string check;
    std::optional<int> losses;
    std::optional<int> crashes;

    std::string output;
    std::string clocks;
    std::string orientation;
    std::string theme = "light";
    double scale = 2;
    bool transparent = false;
    std::string snapshot;
    std::string cut;
    std::string verdict;
    std::vector<std::string> select;
    bool plain = false;
    bool noCaptions = false;
    std::string steps;
    bool stepsAsked = false; ///< perhaps without saying which
    bool all = false;
    bool notes = false;
    bool noSource = false;
    bool outlines = false;
    bool fragment = false;
    bool inheritFont = false;
    std::string typeface;
    std::string width;
    std::string textSize;
    bool black = false;
    bool drawLattice = false;
    bool drawPlot = false;
    std::string predicate;

    std::vector<std::string> topics;
    int level = 2;
    std::int64_t seed = 1;
    int variants = 1;
    std::string paper = "a4";
    std::string from;
    std::string title;
    std::string secret;
    std::string totals;
    std::vector<std::string> handedOut;
};

/// Where a command runs.
struct Host {
    const Files& files;
    std::ostream& out;
    std::ostream& err;
    /// A command that needs one of these two asks before it reads anything, so a host that lacks it can hand over to
    /// one that has it.
    std::function<const Renderer&()> renderer;
    std::function<int(const Arguments&)> openWindow;
};

/// The value of an enumeration that a word stands for.
template <class Enum> std::optional<Enum> chosen(std::span<const std::string_view> words, const std::string& word) {
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? std::nullopt : std::optional(static_cast<Enum>(found - words.begin()));
}

ReadOptions readOptionsOf(const Arguments& arguments);
std::vector<Source> sourcesOf(const Files& files, const Arguments& arguments);

int runAnalyze(const Host& host, const Arguments& arguments);
int runRelate(const Host& host, const Arguments& arguments);
int runLattice(const Host& host, const Arguments& arguments);
int runConsistency(const Host& host, const Arguments& arguments);
int runCompare(const Host& host, const Arguments& arguments);
int runSearch(const Host& host, const Arguments& arguments);
int runExport(const Host& host, const Arguments& arguments);
int runHandout(const Host& host, const Arguments& arguments);
int runListTopics(const Host& host, const Arguments& arguments);
int runMakeExercises(const Host& host, const Arguments& arguments);
int runMarkExercises(const Host& host, const Arguments& arguments);

/// Prints the diagnostics. Null if there are errors among them.
DocumentPtr documentOf(const Host& host, const Arguments& arguments, std::vector<Source> sources,
                       Purpose purpose = Purpose::Editing, bool analysed = true);

/// Parses the command line and runs its command. With no command it opens the window.
int runCommandLine(const Host& host, int argc, const char* const* argv);

} // namespace lightcone
