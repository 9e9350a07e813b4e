#pragma once

#include "core/lab/document/document.h"
#include "core/teaching/explain/story.h"

#include <functional>

namespace lightcone {

/// A mistake that has a name.
enum class Slip {
    None,
    ForgotTick,
    NoMaximum,
    IgnoredMessage,
    Added,
    WrongEntry,
    OtherConvention,
    LamportOrder,
    InTransit,
    WholeRoundTrip,
    WrongSign,
    KeptOutlier,
    UncountedLoss,
    ArrivalOrder,
    MissedTransit,
    SlowerExchange,
    ServerTime,
    AverageClock,
    KeptRealTime,
    IgnoredRealTime,
    OneOrder,
    AcrossSenders,
    SenderOnly,
    SawTiming,
    SawLoss,
    OwnValue,
    LargestValue,
    OutsideQuorum,
    LongestLog,
    ForgotOwnVote,
    LatestWrite,
    OlderAnswer,
    DecidedAlone,
    ForgotPeers,
};
/// "forgot-tick"
std::string_view slipWord(Slip slip);

struct Marking {
    enum class Verdict { Right, Follows, Wrong, Unreadable, Empty };
    Verdict verdict = Verdict::Right;
    std::string text; ///< it never holds the right answer
    Slip slip = Slip::None;
    /// Why a marker should look at an answer that earns nothing.
    enum class Doubt { None, Unreadable, Wordy, Guesswork };
    Doubt doubt = Doubt::None;
    bool stray = false; ///< no miscalculation of this problem's numbers gives it, so nothing follows from it

    /// A value that follows correctly from an earlier slip is no new mistake.
    bool earns() const { return verdict <= Verdict::Follows; }
};

/// As typed, one for each blank. A click on the diagram only writes such text.
using Answers = std::vector<std::string>;

struct Blank {
    enum class Form {
        Number,
        Vector,
        Choice,   ///< one of `choices`
        Set,      ///< any of `choices`
        Arrows,   ///< a set of messages to be drawn
        Sequence, ///< `choices` are some orders
        Cut,      ///< a frontier; `choices` are some
    };
    std::string prompt;
    Form form = Form::Number;
    std::string key; ///< a right answer
    std::string working;
    std::vector<Subject> subjects; ///< in the diagram that is shown
    /// Gets its own answer, which is not empty, and all of them.
    std::function<Marking(const std::string&, const Answers&)> judge;
    std::vector<std::string> choices;
    EventId standsAt;               ///< its place on the diagram, if it has one
    std::vector<int> needs;         ///< the blanks that its value is worked out from
    std::vector<std::string> lures; ///< answers that slips give
};

struct Problem {
    std::string code; ///< "vector-2-17"
    std::string title;
    std::string question;
    std::vector<Blank> blanks;
    std::vector<std::string> hints;
    bool pointed = false; ///< it holds the case that its topic is about

    DocumentPtr truth;
    DocumentPtr shown; ///< it gives no answer away
    Stamps givenStamps = Stamps::None;
    bool showsCuts = false;
    bool showsNotes = false; ///< a lecturer's own might hold the answer
    bool sketched = false;   ///< the student draws the run on its lines
    bool nameless = false;   ///< no event is asked about, so none needs its name
    SnapshotId snapshot;     ///< whose markers are shown

    Stamps solvedStamps = Stamps::None;
    std::optional<Story> solution; ///< on `truth`; with none, the blanks' working is told
};

/// How an answer form calls a blank: by its event, or by its number.
std::string blankName(const Problem& problem, std::size_t blank);
Story solutionStory(const Problem& problem);

/// Random choices that are the same on every platform. Only one may stand in an expression, as C++ leaves open which
/// operand comes first.
class Chance {
public:
    explicit Chance(std::int64_t seed) : seed_(seed) {}
    int below(std::ptrdiff_t count);
    /// Other choices, which leave these as they are. What a code stands for rests on the order of its draws.
    Chance aside() const { return Chance(~seed_ + drawn_); }
    int between(int least, int most) { return least + below(most - least + 1); }
    template <class Item> void shuffle(std::vector<Item>& items) {
        for (auto i = std::ssize(items); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
    }

private:
    std::int64_t seed_;
    std::int64_t drawn_ = 0;
};

} // namespace lightcone
