// Broadcasts, rendezvous, crowns, the outcomes of snapshots, and two runs.
#include "core/text/spelling.h"
#include "core/theory/causality/crowns.h"
#include "core/theory/causality/views.h"
#include "core/theory/lattice/counting.h"
#include "core/theory/lattice/outcomes.h"
#include "tests/support/check.h"
#include "tests/support/random_diagram.h"

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// One act at each event. Deliveries may be missing or repeated, and some processes crash.
std::string randomBroadcasts(unsigned seed, int events = 30) {
    Dice dice(seed);
    Strings lines{"A:", "B:", "C:"};
    std::string rest;
    std::set<std::pair<int, int>> delivered;
    for (int event = 0, sent = 0; event < events; ++event) {
        const int p = dice.below(3);
        const bool sends = sent == 0 || (sent < 3 && dice.oneIn(3));
        const int m = sends ? sent++ : dice.below(sent);
        if (!sends && !delivered.insert({p, m}).second && !dice.oneIn(60)) continue;
        lines[p] += " e" + toWord(event);
        rest += say("%1 m%2: e%3\n", sends ? "broadcast" : "deliver", m, event);
    }
    for (const char* process : {"A", "B"})
        if (dice.oneIn(3)) rest += say("crash %1 @99\n", process);
    return join(lines, "\n") + '\n' + rest;
}

class BruteBroadcasts {
public:
    explicit BruteBroadcasts(const Diagram& diagram) : diagram_(diagram), delivered_(3), correct_(3, true) {
        for (const Mark& mark : diagram.marks) correct_[mark.process.value] = false;
        for (const Act& act : diagram.acts)
            if (act.delivers) delivered_[diagram.processOf(act.event).value].push_back(act.message.value);
    }

    bool holds(Property property) const {
        const int count = diagram_.broadcasts.size();
        for (int all = 0; all < 9 * count * count; ++all)
            if (breaks(property, all % 3, all / 3 % 3, all / 9 % count, all / 9 / count)) return false;
        return true;
    }

    /// Every order of what the process lacks, kept if the whole of its deliveries then has the property.
    std::vector<std::vector<BroadcastId>> completions(int p, Property property) const {
        const int count = diagram_.broadcasts.size();
        std::vector<BroadcastId> lacking;
        for (const BroadcastId m : diagram_.broadcasts.ids())
            if (!has(p, m.value)) lacking.push_back(m);
        std::vector<std::vector<BroadcastId>> orders;
        do {
            BruteBroadcasts whole = *this;
            for (const BroadcastId m : lacking) whole.delivered_[p].push_back(m.value);
            bool kept = true;
            for (int all = 0; all < count * count; ++all)
                kept &= !whole.breaks(property, p, p, all % count, all / count);
            if (kept) orders.push_back(lacking);
        } while (std::ranges::next_permutation(lacking).found);
        return orders;
    }

private:
    bool breaks(Property property, int p, int q, int m, int n) const {
        const bool both = correct_[p] && correct_[q];
        const bool crossed = ordered(p, m, n) && ordered(q, n, m);
        const bool early = has(p, n) && !ordered(p, m, n);
        switch (property) {
        case Property::Validity: return sender(m) == p && correct_[p] && !has(p, m);
        case Property::BestEffort: return sender(m) == q && both && !has(p, m);
        case Property::NoDuplication: return std::ranges::count(delivered_[p], m) > 1;
        case Property::NoCreation: return false;
        case Property::Agreement: return both && has(q, m) && !has(p, m);
        case Property::UniformAgreement: return correct_[p] && has(q, m) && !has(p, m);
        case Property::Fifo: return early && sender(m) == sender(n) && eventOf(m) < eventOf(n);
        case Property::Causal: return early && causes(m, n);
        case Property::Total: return both && crossed;
        case Property::UniformTotal: return crossed;
        case Property::GapFreeTotal: return early && ordered(q, m, n);
        }
        return false;
    }

    EventId eventOf(int m) const { return diagram_.broadcasts[BroadcastId(m)].event; }
    int sender(int m) const { return diagram_.processOf(eventOf(m)).value; }
    bool has(int p, int m) const { return std::ranges::count(delivered_[p], m) > 0; }
    bool ordered(int p, int m, int n) const {
        return has(p, n) && std::ranges::find(delivered_[p], m) < std::ranges::find(delivered_[p], n);
    }
    bool causes(int m, int n) const {
        return std::ranges::any_of(diagram_.acts, [&](const Act& act) {
            return diagram_.processOf(act.event).value == sender(n) && act.event < eventOf(n) &&
                   (act.message.value == m || causes(m, act.message.value));
        });
    }

    const Diagram& diagram_;
    std::vector<std::vector<int>> delivered_;
    std::vector<bool> correct_;
};

/// Messages between different processes, one at each event, as `word` spells them.
std::string randomExchange(unsigned seed, const std::string& word, bool fifo = false) {
    Dice dice(seed);
    Strings lines{"A: a", "B: b", "C: c"};
    std::string rest;
    std::vector<std::pair<int, int>> flying;
    for (int sent = 0; sent < 4 || !flying.empty();) {
        if (const int from = dice.below(3); sent < 4 && (flying.empty() || dice.oneIn(2))) {
            lines[from] += " s" + toWord(sent);
            rest += say("%1s%2 -> r%2\n", word, sent);
            flying.emplace_back((from + dice.between(1, 2)) % 3, sent++);
        } else {
            const auto next = flying.begin() + (fifo ? 0 : dice.below(flying.size()));
            lines[next->first] += " r" + toWord(next->second);
            flying.erase(next);
        }
    }
    return join(lines, "\n") + '\n' + rest;
}

template <class Visit> void forFrontiers(const Diagram& diagram, Visit visit) {
    for (int all = 0; all < 1000; ++all) {
        Frontier cut;
        for (const int count : {all / 100, all / 10 % 10, all % 10})
            if (count <= diagram.processes[ProcessId(cut.size())].events.size()) cut.add(count);
            else break;
        if (cut.size() == 3) visit(cut);
    }
}

bool isClosed(const Diagram& diagram, const Frontier& cut) {
    return std::ranges::all_of(diagram.messages, [&](const Message& m) {
        const bool sent = inside(diagram, cut, m.send);
        return inside(diagram, cut, m.receive) ? sent : !(sent && m.rendezvous);
    });
}

/// The fewest messages that form a crown, by trying every order of them. 0 if none do.
std::size_t shortestCrown(const Diagram& diagram) {
    const auto before = closure(diagram);
    std::vector<MessageId> order;
    for (const MessageId m : diagram.messages.ids()) order.push_back(m);
    for (std::size_t size = 2; size <= order.size(); ++size) do {
            bool closed = true;
            for (std::size_t at = 0; at < size; ++at)
                closed &= before[diagram.messages[order[at]].send.value]
                                [diagram.messages[order[(at + 1) % size]].receive.value];
            if (closed) return size;
        } while (std::ranges::next_permutation(order).found);
    return 0;
}

/// Whether a marker that is sent at one time can arrive at another, and overtake no message and be overtaken by none.
bool keepsFifo(const Diagram& diagram, Channel channel, double sent, double arrives) {
    return sent < arrives && std::ranges::all_of(diagram.messages, [&](const Message& message) {
               return Channel{diagram.processOf(message.send), message.receiver} != channel ||
                      (diagram.events[message.send].time < sent) == (diagram.events[message.receive].time < arrives);
           });
}

/// Whether markers can make three processes record at just those times, if A starts. Events are at whole times.
bool canRecordAt(const Diagram& diagram, const std::array<double, 3>& times) {
    std::set<int> caused{0};
    for (const Channel channel : channelsOf(diagram)) {
        const double sent = times[channel.from.value];
        double arrives = times[channel.to.value];
        if (keepsFifo(diagram, channel, sent, arrives)) caused.insert(channel.to.value);
        while (arrives < 20 && !keepsFifo(diagram, channel, sent, arrives)) arrives += 0.25;
        if (arrives >= 20) return false;
    }
    return caused.size() == 3;
}

} // namespace

class ExecutionTest : public QObject {
    Q_OBJECT

private slots:
    void eachPropertyOfABroadcastAgreesWithItsDefinition() {
        std::set<std::pair<int, bool>> seen;
        for (unsigned seed = 0; seed < trials(3000); ++seed) {
            const Document document = read(randomBroadcasts(seed));
            const BruteBroadcasts brute(document.diagram);
            for (int index = 0; const PropertyVerdict& verdict : document.analysis.broadcasts->properties) {
                const bool holds = brute.holds(static_cast<Property>(index));
                QVERIFY2(verdict.holds == holds && verdict.culprits.empty() == holds,
                         say("%1 of\n%2", propertyWords[index], document.text).c_str());
                seen.insert({index++, holds});
            }
        }
        QCOMPARE(seen.size(), 21U);
        for (const char* text : {"A: a\ndeliver m: a", "A: a b\nbroadcast m: b\ndeliver m: a"})
            QVERIFY((*read(text).analysis.broadcasts)[Property::NoCreation].holds == false);
    }

    void theOrdersStillAllowedAreThoseThatKeepTheProperty() {
        std::set<std::size_t> sizes;
        for (unsigned seed = 0; seed < trials(1500); ++seed) {
            // A process that has yet to deliver anything has the most choice.
            const Document document = read(randomBroadcasts(seed, 4 + static_cast<int>(seed % 9)));
            const BruteBroadcasts brute(document.diagram);
            for (const ProcessId p : document.diagram.processes.ids())
                for (const bool causal : {false, true}) {
                    auto orders = *deliveryOrdersOf(document.diagram, p, causal);
                    std::ranges::sort(orders);
                    VERIFY_ON(document,
                              orders == brute.completions(p.value, causal ? Property::Causal : Property::Fifo));
                    sizes.insert(orders.size());
                }
        }
        QVERIFY(sizes.contains(0) && sizes.contains(3));
    }

    void thereIsACrownJustIfRendezvousWouldDeadlock() {
        unsigned crowns = 0;
        for (unsigned seed = 0; seed < trials(1500); ++seed) {
            const Document document = read(randomExchange(seed, ""));
            const Diagram& diagram = document.diagram;
            const Crown crown = *findCrown(diagram, document.analysis.vectors);
            VERIFY_ON(document, crown.empty() == readDocument(randomExchange(seed, "rendezvous ")).ok());
            const auto before = closure(diagram);
            for (std::size_t at = 0; at < crown.size(); ++at)
                VERIFY_ON(document, crown.size() > 1 &&
                                        before[diagram.messages[crown[at]].send.value]
                                              [diagram.messages[crown[(at + 1) % crown.size()]].receive.value]);
            VERIFY_ON(document, crown.size() == shortestCrown(diagram));
            crowns += crown.empty() ? 0 : 1;
        }
        QVERIFY(crowns > 20 && crowns < trials(1400));
    }

    void aRendezvousIsOneStep() {
        for (unsigned seed = 0; seed < trials(600); ++seed) {
            const Document document = readDocument(randomExchange(seed, "rendezvous "));
            if (!document.ok()) continue;
            const Diagram& diagram = document.diagram;
            // An event's vector is the least consistent cut that holds it.
            Table<EventId, std::vector<int>> least(diagram.events.size(), {9, 9, 9});
            int cuts = 0;
            forFrontiers(diagram, [&](const Frontier& cut) {
                if (!isClosed(diagram, cut)) return;
                ++cuts;
                for (const EventId e : diagram.events.ids())
                    for (const ProcessId p : inside(diagram, cut, e) ? diagram.processes.ids() : IdRange<ProcessId>())
                        least[e][p.value] = std::min(least[e][p.value], cut[p]);
            });
            Budget budget(1e9);
            QCOMPARE(countCuts(diagram, document.analysis.vectors, budget).digits, toWord(cuts));
            for (const EventId e : diagram.events.ids()) {
                VERIFY_ON(document, std::ranges::equal(document.analysis.vectors[e], least[e]));
                const EventId twin = diagram.partnerOf(e) ? diagram.partnerOf(e) : e;
                const auto stamp = [&](EventId f) {
                    return diagram.previous(f) ? document.analysis.lamport[diagram.previous(f)] : 0;
                };
                VERIFY_ON(document, document.analysis.lamport[e] == std::max(stamp(e), stamp(twin)) + 1);
            }
        }
    }

    /// The algorithm itself is run, with random delays and then with the pins of each outcome.
    void theOutcomesAreWhatTheAlgorithmCanRecord() {
        for (unsigned seed = 0; seed < trials(150); ++seed) {
            const std::string text = randomExchange(seed, "", true) + "snapshot S: A after a\n";
            const Document document = read(text);
            const Diagram& diagram = document.diagram;
            Budget budget(1e9);
            const OutcomeLists lists =
                *listOutcomes(diagram, document.analysis.vectors, diagram.snapshots[SnapshotId(0)], budget);
            const auto recorded = [&](const std::string& pins) {
                const Document pinned = read(text + pins);
                const Snapshot& snapshot = pinned.analysis.snapshots[SnapshotId(0)];
                Frontier cut;
                for (const auto& local : snapshot.recording.locals)
                    if (local && snapshot.valid()) cut.add(local->position.gap);
                return cut;
            };
            const SnapshotOutcomes outcomes(diagram, diagram.snapshots[SnapshotId(0)]);
            for (const Frontier& cut : lists.possible) {
                std::string pins;
                for (const auto& [channel, moment] : outcomes.pinsFor(viewOf(cut)))
                    pins += "marker S: " + channelName(diagram, channel) + ' ' + spellMoment(diagram, moment) + '\n';
                QVERIFY2(recorded(pins) == cut, (text + pins).c_str());
            }
            Dice dice(seed);
            for (int trial = 0; trial < 30; ++trial) {
                std::string pins;
                for (const char* channel : {"A -> B", "A -> C", "B -> C", "C -> B"})
                    pins += say("marker S: %1 @%2.5\n", channel, dice.between(1, 9));
                const Frontier cut = readDocument(text + pins).diagnostics.empty() ? recorded(pins) : Frontier();
                QVERIFY2(cut.empty() || std::ranges::count(lists.possible, cut) == 1, (text + pins).c_str());
            }
            for (const Frontier& cut : lists.inTime) VERIFY_ON(document, std::ranges::count(lists.possible, cut) == 1);
        }
    }

    void theOutcomesInTimeAreWhatMarkersCanReachOnTheGrid() {
        unsigned fewer = 0;
        for (unsigned seed = 0; seed < trials(150); ++seed) {
            const Document document = read(randomExchange(seed, "", true) + say("snapshot S: A @%1.125", 1 + seed % 3));
            const Diagram& diagram = document.diagram;
            std::set<std::vector<int>> reached;
            for (int all = 0; all < 48 * 48; ++all) {
                const std::array times{1.125 + seed % 3, 0.125 + 0.25 * (all % 48), 0.125 + 0.25 * int(all / 48)};
                std::vector<int> cut(3);
                for (const Event& e : diagram.events) cut[e.process.value] += e.time < times[e.process.value] ? 1 : 0;
                if (canRecordAt(diagram, times)) reached.insert(cut);
            }
            Budget budget(1e9);
            const OutcomeLists lists =
                *listOutcomes(diagram, document.analysis.vectors, diagram.snapshots[SnapshotId(0)], budget);
            std::set<std::vector<int>> listed;
            for (const Frontier& cut : lists.inTime) listed.emplace(cut.begin(), cut.end());
            VERIFY_ON(document, listed == reached);
            fewer += lists.inTime.size() < lists.possible.size() ? 1 : 0;
        }
        QVERIFY(fewer > 0);
    }

    void aViewHasNoTimesNamesOrFates() {
        const Diagram slow = read("A: a@1\nB: b@9\nC {x=1}: c\na -> b \"ping\"").diagram;
        const auto differences = [&](const char* text) {
            const ViewComparison comparison = compareViews(slow, read(text).diagram);
            return join(wordsFor(comparison.processes,
                                 [](const auto& entry) { return toWord(entry.difference.value_or(-1)); }),
                        " ") +
                   (comparison.sameComputation ? " same" : "");
        };
        QCOMPARE(differences("C {x=1}: z\nA: p\nB: q\np -> q \"ping\""), "-1 -1 -1 same"s);
        QCOMPARE(differences("A: a\nB:\nC {x=2}: c\na -> B lost \"ping\""), "-1 1 0"s);
        QCOMPARE(differences("A: a\nB: b\nD: c\na -> b \"pong\""), "1 1 0 0"s);
    }
};

QTEST_APPLESS_MAIN(ExecutionTest)
#include "execution_test.moc"
