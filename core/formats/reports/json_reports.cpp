#include "core/formats/exporters/json_writer.h"
#include "core/formats/reports/verdict_reports.h"
#include "core/model/names.h"
#include "core/teaching/explain/snapshot_story.h"

namespace lightcone {
namespace {

class JsonReport {
public:
    JsonReport(std::ostream& out, const Document& document, const AnalyzeOptions& options)
        : json_(out), document_(document), options_(options), diagram_(document.diagram), analysis_(document.analysis) {
    }

    void write() {
        json_.object([&] {
            json_.key("format").integer(1);
            json_.key("summary").object([&] { summary(); });
            if (options_.summary) return;
            json_.key("title").textOrNull(diagram_.title);
            records("processes", diagram_.processes.ids(), &JsonReport::process);
            records("events", diagram_.events.ids(), &JsonReport::event);
            records("messages", diagram_.messages.ids(), &JsonReport::message);
            json_.key("total_order").texts(eventNames(diagram_, totalOrder(diagram_, analysis_.lamport)));
            records("fifo_violations", analysis_.delivery.fifoViolations, &JsonReport::violation);
            records("causal_violations", analysis_.delivery.causalViolations, &JsonReport::violation);
            if (options_.pairs) json_.key("concurrent").array([&] { pairs(); });
            records("cuts", diagram_.cuts.ids(), &JsonReport::cut);
            records("snapshots", diagram_.snapshots.ids(), &JsonReport::snapshot);
            verdictsAsJson(json_, document_, options_);
            if (diagram_.simulation) json_.key("protocol").object([&] { protocolAsJson(json_, diagram_); });
        });
    }

private:
    template <class Items, class Write> void records(std::string_view key, const Items& items, Write fields) {
        json_.key(key).array([&] {
            for (const auto& item : items) json_.object([&] { (this->*fields)(item); });
        });
    }

    void messages(std::string_view key, const std::vector<MessageId>& list) {
        json_.key(key).texts(wordsFor(list, [&](MessageId m) { return messageName(diagram_, m); }));
    }

    void summary() {
        json_.key("processes").integer(diagram_.processes.size());
        json_.key("events").integer(diagram_.events.size());
        json_.key("messages").integer(diagram_.messages.size());
        json_.key("operations").integer(diagram_.operations.size());
        json_.key("ordered_pairs").integer(analysis_.pairs.ordered);
        json_.key("concurrent_pairs").integer(analysis_.pairs.concurrent);
        json_.key("fifo").boolean(analysis_.delivery.fifo());
        json_.key("causal_order").boolean(analysis_.delivery.causal());
    }

    void process(ProcessId p) {
        json_.key("name").text(diagram_.processes[p].name);
        json_.key("label").textOrNull(diagram_.processes[p].label);
    }

    void event(EventId e) {
        const Event& event = diagram_.events[e];
        json_.key("name").text(event.name);
        json_.key("label").textOrNull(event.label);
        json_.key("process").text(diagram_.processes[event.process].name);
        json_.key("index").integer(diagram_.indexOf(e));
        json_.key("time").literal(formatTime(event.time));
        json_.key("lamport").integer(analysis_.lamport[e]);
        json_.key("vector").integers(analysis_.shownVectors()[e]);
        if (!event.assignments.empty()) json_.key("details").values(event.assignments);
    }

    void message(MessageId m) {
        constexpr std::string_view fates[] = {"received", "lost", "pending"};
        const Message& message = diagram_.messages[m];
        json_.key("name").text(messageName(diagram_, m));
        json_.key("label").textOrNull(message.label);
        json_.key("sender").text(diagram_.processes[diagram_.senderOf(m)].name);
        json_.key("receiver").text(diagram_.processes[message.receiver].name);
        json_.key("fate").text(fates[static_cast<int>(message.fate)]);
    }

    void violation(const Overtaking& pair) {
        json_.key("early").text(messageName(diagram_, pair.early));
        json_.key("late").text(messageName(diagram_, pair.late));
    }

    void pairs() {
        ConcurrentPairs(diagram_, analysis_.vectors).forEach([&](EventId a, EventId b) {
            json_.texts(std::array<std::string_view, 2>{diagram_.events[a].name, diagram_.events[b].name});
        });
    }

    void cut(CutId id) {
        const Cut& cut = diagram_.cuts[id];
        const GlobalState& state = analysis_.cuts[id];
        json_.key("name").text(cut.name);
        json_.key("frontier").integers(cut.frontier);
        json_.key("consistent").boolean(state.consistent());
        messages("orphans", state.orphans);
        messages("in_transit", state.inTransit);
        json_.key("shrink").integers(shrink(diagram_, analysis_.vectors, cut.frontier));
        json_.key("grow").integers(grow(diagram_, analysis_.vectors, cut.frontier));
        json_.key("state").object([&] {
            for (const ProcessId p : diagram_.processes.ids())
                json_.key(diagram_.processes[p].name).values(state.variables[p]);
        });
        predicates(id);
    }

    template <class CutOrSnapshot> void predicates(CutOrSnapshot state) {
        json_.key("predicates").object([&] {
            for (const PredicateId id : diagram_.predicates.ids())
                json_.key(diagram_.predicates[id].name).booleanOrNull(holdsIn(diagram_, analysis_, id, state));
        });
    }

    void recording(const Recording& recording) {
        json_.key("frontier").array([&] {
            for (const auto& local : recording.locals)
                json_.integerOrNull(local ? std::optional(local->position.gap) : std::nullopt);
        });
        json_.key("state").object([&] {
            for (const ProcessId p : diagram_.processes.ids())
                if (const auto& local = recording.locals[p])
                    json_.key(diagram_.processes[p].name).values(local->variables);
        });
        json_.key("channels").object([&] {
            for (const auto& [channel, held] : recording.channels) messages(channelName(diagram_, channel), held);
        });
        json_.key("totals").values(totalsOf(diagram_, recording).overall);
    }

    void snapshot(SnapshotId id) {
        const Snapshot& snapshot = analysis_.snapshots[id];
        json_.key("name").text(diagram_.snapshots[id].name);
        json_.key("complete").boolean(snapshot.complete);
        json_.key("valid").boolean(snapshot.valid());
        recording(snapshot.recording);
        messages("orphans", snapshot.orphans);
        messages("missed", snapshot.missed);
        predicates(id);
        json_.key("markers").object([&] {
            for (const Marker& marker : snapshot.run.markers)
                json_.key(channelName(diagram_, marker.channel))
                    .integerOrNull(marker.fate == Marker::Fate::Arrived ? std::optional(marker.arrival.gap)
                                                                        : std::nullopt);
        });
        if (options_.outcomes) outcomesAsJson(json_, document_, id);
        records("steps", snapshotStory(diagram_, analysis_, id).steps, &JsonReport::step);
    }

    void step(const Step& step) { json_.key("text").text(step.text); }

    JsonWriter json_;
    const Document& document_;
    const AnalyzeOptions& options_;
    const Diagram& diagram_;
    const Analysis& analysis_;
};

} // namespace

void analysisAsJson(std::ostream& out, const Document& document, const AnalyzeOptions& options) {
    JsonReport(out, document, options).write();
}

void relationAsJson(std::ostream& out, const Document& document, EventId a, EventId b) {
    constexpr std::string_view words[] = {"before", "after", "concurrent", "same", "joint"};
    const RelationReport report = describeRelation(document.diagram, document.analysis, a, b);
    JsonWriter json(out);
    json.object([&] {
        json.key("relation").text(words[static_cast<int>(report.relation)]);
        json.key("path").texts(eventNames(document.diagram, report.path));
    });
}

} // namespace lightcone
