#include "tests/support/big_diagram.h"
#include "tests/support/histories.h"
#include "tests/support/program.h"

#include <benchmark/benchmark.h>

#include <QCoreApplication>
#include <QProcess>
#include <QRegularExpression>

using namespace lightcone::test;

// The whole program, from the moment that it is started.

namespace {

void timeProgram(benchmark::State& state, const Workplace& here, const QString& program, const QString& arguments) {
    while (state.KeepRunning())
        if (here.runProgram(program, arguments.split(' ')).status != 0) state.SkipWithError("it failed");
}

void inRealTime(benchmark::internal::Benchmark* bench) {
    bench->UseRealTime()->Unit(benchmark::kMillisecond)->MinTime(3);
}

void summary(benchmark::State& state) {
    const Workplace here;
    here.write("in", QByteArray::fromStdString(bigDiagram(16, static_cast<int>(state.range(0)))));
    timeProgram(state, here, LIGHTCONE_PROGRAM, "analyze in --summary");
    state.counters["MiB"] =
        here.runProgram("/usr/bin/time", {"-f%M", LIGHTCONE_PROGRAM, "analyze", "in", "--summary"}).err.toDouble() /
        1024;
}
BENCHMARK(summary)->Arg(100'000)->Arg(1'000'000)->Apply(inRealTime);

/// Both programs read the same chart, of labelled messages among eight entities.
void svg(benchmark::State& state, const char* program, const char* arguments) {
    QByteArray chart = "msc { a, b, c, d, e, f, g, h;\n";
    for (int m = 0; m < state.range(0); ++m)
        chart += QString("%1 -> %2 [label=\"request %3\"];\n")
                     .arg(QChar('a' + m * 3 % 8))
                     .arg(QChar('a' + (m * 3 + 1 + m % 7) % 8))
                     .arg(m)
                     .toUtf8();
    const Workplace here;
    here.write("in.msc", chart + "}\n");
    timeProgram(state, here, program, arguments);
}
BENCHMARK_CAPTURE(svg, lightcone, LIGHTCONE_PROGRAM, "export in.msc -o out.svg")->Arg(10)->Arg(3000)->Apply(inRealTime);
BENCHMARK_CAPTURE(svg, mscgen, "mscgen", "-T svg -i in.msc -o out.svg")->Arg(10)->Arg(3000)->Apply(inRealTime);

/// From ten clients, with the reading of the file.
void history(benchmark::State& state, Workload workload) {
    const Workplace here;
    here.write("in", QByteArray::fromStdString(recordedHistory(1, workload, 10, static_cast<int>(state.range(0)))));
    if (!here.runProgram(LIGHTCONE_PROGRAM, {"consistency", "in"}).out.contains("It is linearizable"))
        state.SkipWithError("no verdict");
    timeProgram(state, here, LIGHTCONE_PROGRAM, "consistency in --json");
}
BENCHMARK_CAPTURE(history, register, Workload::Register)->Arg(100'000)->Apply(inRealTime);
BENCHMARK_CAPTURE(history, appends, Workload::Appends)->Arg(100'000)->Apply(inRealTime);

void worksheets(benchmark::State& state) {
    timeProgram(state, Workplace(), LIGHTCONE_PROGRAM,
                "exercise make lamport vector cuts snapshot -o a.pdf --variants 200");
}
BENCHMARK(worksheets)->Apply(inRealTime);

/// Until Qt reports that it has painted the canvas, or for a log the scroll bar that comes with its first picture.
void firstPicture(benchmark::State& state, bool log) {
    const Workplace here;
    const QString file = log ? here.write("in.log", QByteArray::fromStdString(bigLog(8, 100'000)))
                             : LIGHTCONE_SOURCE "/diagrams/07-bank-snapshot.spacetime";
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("QT_LOGGING_RULES", "qt.widgets.painting=true");
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) environment.insert(folder, here.path(""));
    const QRegularExpression painted(QString("Drawing[^\\n]* name=\"%1\".*Flushing").arg(log ? "longBar" : "canvas"),
                                     QRegularExpression::DotMatchesEverythingOption);
    while (state.KeepRunning()) {
        QProcess window;
        window.setProcessEnvironment(environment);
        window.setReadChannel(QProcess::StandardError);
        window.start(LIGHTCONE_PROGRAM, {file});
        QString said;
        while (!said.contains(painted) && window.waitForReadyRead(10'000)) said += window.readAll();
        state.PauseTiming();
        if (!said.contains(painted)) state.SkipWithError("nothing was painted");
        window.kill();
        window.waitForFinished();
        state.ResumeTiming();
    }
}
BENCHMARK_CAPTURE(firstPicture, ofAnExample, false)->Apply(inRealTime);
BENCHMARK_CAPTURE(firstPicture, ofALog, true)->Apply(inRealTime);

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    const QCoreApplication application(argc, argv);
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
