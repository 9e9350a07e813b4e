#include "core/edit/drawing.h"
#include "core/edit/simulating.h"
#include "core/model/wording.h"
#include "tests/support/big_diagram.h"
#include "tests/support/user.h"

#include <benchmark/benchmark.h>

#include <QApplication>
#include <QElapsedTimer>

using namespace lightcone;
using namespace lightcone::test;

namespace {

/// Times `frame` with the painting that follows, in a window of 1920×1080, and reports the 95th percentile.
void frames(benchmark::State& state, const User& user, const std::function<void(int)>& frame) {
    user.window().resize(1920, 1080);
    QCoreApplication::processEvents();
    std::vector<double> times;
    for (QElapsedTimer timer; state.KeepRunning();) {
        timer.start();
        frame(static_cast<int>(times.size()));
        QCoreApplication::processEvents();
        times.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
    }
    std::sort(times.begin(), times.end());
    state.counters["p95 ms"] = times[times.size() * 95 / 100];
}

void draggingInABullyElection(benchmark::State& state) {
    const User user("protocol bully\nprocesses P0 P1 P2 P3 P4 P5 P6 P7\ncrash P7 @0\ndo P0 @1 elect\n");
    user.session().beginGesture();
    frames(state, user, [&](int frame) { user.session().preview([&](const Document& d) { return setArrival(d, MessageId(3), 2.25 + frame % 8 * 0.25); }); });
}
BENCHMARK(draggingInABullyElection)->Iterations(100)->Unit(benchmark::kMillisecond);

void draggingAnEvent(benchmark::State& state) {
    const User user(bigDiagram(8, 10'000));
    user.session().beginGesture();
    frames(state, user, [&](int frame) { user.session().preview([&](const Document& d) { return moveEvents(d, {EventId(1)}, 0.25 + frame % 8 * 0.25); }); });
}
BENCHMARK(draggingAnEvent)->Iterations(60)->Unit(benchmark::kMillisecond);

void typing(benchmark::State& state) {
    const User user(bigDiagram(8, 10'000));
    User::keys("F6, Ctrl+Home, End");
    frames(state, user, [](int frame) { User::type(frame % 4 == 0 ? " " : toWord(frame % 10).c_str()); });
}
BENCHMARK(typing)->Iterations(40)->Unit(benchmark::kMillisecond);

/// The arguments are the number of events, and the zoom in percent.
void panning(benchmark::State& state) {
    const User user(bigDiagram(16, static_cast<int>(state.range(0))));
    user.canvas().zoom(static_cast<double>(state.range(1)) / 100 / user.canvas().scale());
    frames(state, user, [&](int) { user.canvas().pan({-30, 0}); });
}
BENCHMARK(panning)->ArgsProduct({{10'000, 1'000'000}, {50, 8}})->Iterations(100)->Unit(benchmark::kMillisecond);

/// The whole program, from its start to its end.
void command(benchmark::State& state, const char* arguments, int events) {
    const Workplace here;
    here.write("in.spacetime", QByteArray::fromStdString(bigDiagram(events < 100 ? 3 : 16, events)));
    while (state.KeepRunning())
        if (here.run(arguments).status != 0) state.SkipWithError("it failed");
}
BENCHMARK_CAPTURE(command, summaryOf100000, "analyze in.spacetime --summary", 100'000)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(command, summaryOf1000000, "analyze in.spacetime --summary", 1'000'000)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(command, svgOf10Messages, "export in.spacetime -o out.svg", 36)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(command, svgOf3000Messages, "export in.spacetime -o out.svg", 9'200)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(command, worksheets, "exercise make lamport vector cuts snapshot -o a.pdf --variants 200", 1)->UseRealTime()->Unit(benchmark::kMillisecond);

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    const QApplication application(argc, argv);
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    benchmark::RunSpecifiedBenchmarks();
}
