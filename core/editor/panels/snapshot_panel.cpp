#include "core/editor/edits/observing.h"
#include "core/editor/edits/removing.h"
#include "core/editor/panels/channel_graph.h"
#include "core/editor/panels/panels.h"
#include "core/model/names.h"
#include "core/teaching/explain/readouts.h"
#include "core/teaching/explain/snapshot_story.h"

namespace lightcone {
namespace {

class SnapshotPanel : public SessionPanel {
public:
    explicit SnapshotPanel(Session& session) : SessionPanel(session), graph_(session) {
        listeners_.on({&session.litChanged, &session.player().moved, &graph_.changed}, [this] { redrawn(); });
    }

private:
    Menu channelMenu() const {
        Menu menu;
        const Diagram& diagram = session().diagram();
        const int count = diagram.processes.size();
        const auto offer = [&](const std::string& text, const Edit& edit) {
            menu.push_back({text, [this, edit] { session().apply(say("Change Channels"), edit); }});
        };
        const auto where = [count](auto wanted) {
            return [=](const Document& d) {
                std::vector<Channel> channels;
                for (int from = 0; from < count; ++from)
                    for (int to = 0; to < count; ++to)
                        if (wanted(from, to)) channels.push_back({ProcessId(from), ProcessId(to)});
                return setChannels(d, channels);
            };
        };
        offer(say("Between All"), where([](int, int) { return true; }));
        offer(say("One-Way Ring"), where([count](int from, int to) { return (from + 1) % count == to; }));
        offer(say("Two-Way Ring"),
              where([count](int from, int to) { return (from + 1) % count == to || (to + 1) % count == from; }));
        offer(say("Only Those in Use"), [](const Document& d) {
            std::vector<Channel> used;
            for (const MessageId m : d.diagram.messages.ids()) used.push_back(d.diagram.channelOf(m));
            return setChannels(d, used);
        });
        menu.emplace_back();
        for (int i = 0; i < count * count && count <= 6; ++i) {
            const Channel channel{ProcessId(i / count), ProcessId(i % count)};
            if (channel.from == channel.to) continue;
            offer(channelTitle(diagram, channel), [channel](const Document& d) { return toggleChannel(d, channel); });
            menu.back().checked = hasChannel(diagram, channel);
        }
        return menu;
    }

    Control settings(SnapshotId id) const {
        const auto overtake = [this](const Reply& reply) {
            session().look([&](Viewing& viewing) { viewing.overtaking = reply.number != 0; });
        };
        const auto delay = [this, id](const Reply& reply) {
            session().apply(say("Change Delay"), [&](const Document& d) {
                const Change change = setDelay(d, id, reply.number);
                return session().viewing().overtaking ? change : unpinToKeepFifo(d, id, change);
            });
        };
        const auto choose = [this](SnapshotId chosen) {
            session().look([&](Viewing& viewing) { viewing.snapshot = chosen; });
        };
        const auto erase = [this, id] {
            session().apply(say("Delete Snapshot"), [&](const Document& d) { return remove(d, {id}); });
        };
        const bool any = static_cast<bool>(id);
        return ui::controls(
            {{{.kind = Control::Kind::Check,
               .id = "overtaking",
               .text = say("Allow overtaking"),
               .tip = say("A dragged marker may then pass messages on its channel, which breaks FIFO"),
               .enabled = any,
               .number = session().viewing().overtaking ? 1.0 : 0.0,
               .act = overtake},
              {.kind = Control::Kind::Number,
               .id = "delay",
               .text = say("Delay "),
               .name = say("Marker delay"),
               .tip = say("How long a marker travels, unless it is pinned"),
               .enabled = any,
               .look = {.width = 110},
               .number = id ? diagram().snapshots[id].delay : SnapshotPlan().delay,
               .most = 1e6,
               .step = 0.5,
               .decimals = 2,
               .patient = true,
               .act = delay}},
             {ui::enabledIf(any, ui::chooser("snapshotChooser", say("Snapshot"), diagram().snapshots, id, choose)),
              {.kind = Control::Kind::Button,
               .id = "channelMenu",
               .text = say("Channels"),
               .menu = [this] { return channelMenu(); }},
              ui::button("deleteSnapshot", say("Delete"), erase, any)}});
    }

    Control describe() override {
        const SnapshotId id = session().layout().snapshot;
        Rows rows;
        if (const std::optional<Recording> recording = recordingSoFar(session()))
            addRecording(rows, session().document(), id, *recording, session().player().atEnd());
        else
            rows.hint(say("Chandy and Lamport's algorithm records a consistent global state while the processes keep "
                          "running.\n\nChoose the Snapshot tool, and click a line to start it there."));
        return ui::column(
            {graph_.control(), ui::sheet(say("What the snapshot has recorded"), std::move(rows)), settings(id)});
    }

    ChannelGraph graph_;
};

} // namespace

std::unique_ptr<Panel> snapshotPanel(Session& session) {
    return std::make_unique<SnapshotPanel>(session);
}

} // namespace lightcone
