#include "core/formats/commands/commands.h"
#include "core/model/failure.h"
#include "core/model/unicode.h"
#include "core/picture/drawing/fitting.h"
#include "core/picture/figure/theme.h"
#include "core/text/spelling.h"

#include <CLI/CLI.hpp>

#include <cerrno>
#include <cstring>

namespace lightcone {
namespace {

CLI::Validator oneOf(std::span<const std::string_view> words) {
    return CLI::IsMember(std::vector<std::string>(words.begin(), words.end()), CLI::ignore_case);
}

std::string aboveZero(const std::string& word) {
    const auto number = Decimal::parse(word);
    return number && !number->isReading() && number->toDouble() > 0 ? "" : "it must be a number above 0";
}

std::string notBlank(const std::string& words) {
    return trimmed(words).empty() ? "it must not be empty" : "";
}

void addEncoding(CLI::App& command, Arguments& arguments) {
    command.add_option("--encoding", arguments.encoding, "Such as windows-1251, where the guess is wrong")
        ->check([](const std::string& name) {
            return isEncoding(name) ? ""
                                    : "there is no encoding '" + name +
                                          "'; names look like utf-8, windows-1251, iso-8859-2, gbk or shift_jis";
        });
}

void addReadOptions(CLI::App& command, Arguments& arguments) {
    addEncoding(command, arguments);
    command.add_flag("--deck", arguments.deck, "Take each fenced diagram, or each file, as a slide");
    command.add_flag("--fill-gaps", arguments.fillGaps, "For logs: put an event in the place of each that is missing");
    command.add_option("--regex", arguments.regex, "For logs: an expression with the groups host, clock and event");
    command.add_option("--delimiter", arguments.delimiter, "For logs: an expression that separates executions");
    command.add_option("--execution", arguments.execution, "Which execution, chart or slide, counted from 1")
        ->check(CLI::Range(1, 1'000'000'000));
}

CLI::App* addCommand(CLI::App& app, Arguments& arguments, const std::string& name, const std::string& purpose,
                     const std::string& example) {
    CLI::App* command = app.add_subcommand(name, purpose);
    command->footer("Example:\n  lightcone " + name + ' ' + example);
    command
        ->add_option("FILE", arguments.files,
                     "A diagram, a sequence diagram, an exported picture, logs, or - for standard input")
        ->required();
    addReadOptions(*command, arguments);
    return command;
}

CLI::App* addAnalyze(CLI::App& app, Arguments& arguments) {
    CLI::App* command =
        addCommand(app, arguments, "analyze", "Print clocks, cuts and snapshots", "bank.spacetime --pairs");
    command->alias("analyse");
    command->add_flag("--json", arguments.json, "Print JSON instead of tables");
    command->add_flag("--pairs", arguments.analyze.pairs, "Also list the concurrent pairs");
    command->add_flag("--summary", arguments.analyze.summary, "Print the summary alone");
    command->add_flag("--outcomes", arguments.analyze.outcomes,
                      "Also list what each snapshot could record, and the orders of delivery that are left");
    return command;
}

CLI::App* addRelate(CLI::App& app, Arguments& arguments) {
    CLI::App* command =
        addCommand(app, arguments, "relate", "Say how two events are related, and why", "bank.spacetime a c");
    command->get_option("FILE")->expected(3, -1)->description("FILE A B: the file or files, and then two events");
    command->add_flag("--json", arguments.json, "Print JSON instead of sentences");
    return command;
}

CLI::App* addLattice(CLI::App& app, Arguments& arguments) {
    CLI::App* command = addCommand(app, arguments, "lattice", "Count consistent cuts and runs, and decide predicates",
                                   "bank.spacetime --list");
    command->add_flag("--json", arguments.json, "Print JSON instead of sentences");
    command->add_flag("--list", arguments.lattice.list, "Also list the consistent cuts");
    command->add_option("--order", arguments.order, "Check whether these events, such as a,d,b, are a run");
    command->add_option("--effort", arguments.lattice.effort, "Multiplies the budget of a few seconds")
        ->check(aboveZero);
    return command;
}

CLI::App* addConsistency(CLI::App& app, Arguments& arguments) {
    CLI::App* command = addCommand(app, arguments, "consistency", "Say which models a history of operations keeps",
                                   "history.edn --model linearizable");
    command->get_option("FILE")->description("Diagrams with operations, or Jepsen histories; each is judged by itself");
    command->add_flag("--json", arguments.json, "Print JSON instead of sentences");
    command->add_option("--model", arguments.model, "Judge only this one")->transform(oneOf(modelWords));
    command->add_option_function<std::string>(
        "--start", [&arguments](const std::string& value) { arguments.start = value; },
        "What every key holds at first (default: as the file says, or nil)");
    command->add_option("--effort", arguments.effort, "Multiplies the budget of a few seconds")->check(aboveZero);
    return command;
}

CLI::App* addCompare(CLI::App& app, Arguments& arguments) {
    CLI::App* command = addCommand(app, arguments, "compare", "Say which processes can tell two runs apart",
                                   "slow.spacetime crashed.spacetime");
    command->get_option("FILE")->expected(2)->description("A B: the two runs");
    command->add_flag("--json", arguments.json, "Print JSON instead of sentences");
    return command;
}

CLI::App* addSearch(CLI::App& app, Arguments& arguments) {
    CLI::App* command = addCommand(app, arguments, "search", "Look for a run of a protocol that breaks a check",
                                   "paxos.spacetime --crashes 1 -o found.spacetime");
    command->get_option("FILE")->expected(1)->description("A diagram with a protocol statement");
    command->add_option("--check", arguments.check,
                        "The check to break (default: the challenge's, or the safety checks that are promised)");
    command
        ->add_option_function<int>(
            "--losses", [&arguments](int most) { arguments.losses = most; },
            "Lose at most so many messages (default: 0)")
        ->check(CLI::Range(0, 1000));
    command
        ->add_option_function<int>(
            "--crashes", [&arguments](int most) { arguments.crashes = most; },
            "Crash at most so often; a crashed process may recover (default: 0)")
        ->check(CLI::Range(0, 1000));
    command->add_option("--effort", arguments.effort, "Multiplies the budget of a few seconds")->check(aboveZero);
    command->add_flag("--json", arguments.json, "Print JSON instead of sentences");
    command->add_option("-o,--output", arguments.output, "Write the scenario that breaks it to this .spacetime file");
    return command;
}

CLI::App* addExport(CLI::App& app, Arguments& arguments) {
    CLI::App* command = addCommand(app, arguments, "export", "Write the diagram as a picture, as slides or as data",
                                   "bank.spacetime -o bank.pdf --clocks vector");
    command
        ->add_option("-o,--output", arguments.output,
                     "The file to write; its ending names the format: png svg pdf tex gif html spacetime log csv dot")
        ->required();
    command->add_option("--clocks", arguments.clocks, "The stamps to show (default: as the file says)")
        ->transform(oneOf(stampsWords));
    command->add_option("--orientation", arguments.orientation, "The way time runs (default: as the file says)")
        ->transform(oneOf(orientationWords));
    command->add_option("--theme", arguments.theme, "The colours (default: light)")->transform(oneOf(themeWords));
    command->add_option("--scale", arguments.scale, "Pixels per unit, for images (default: 2)")->check(aboveZero);
    command->add_flag("--transparent", arguments.transparent, "Leave out the background");
    CLI::Option* snapshot = command->add_option("--snapshot", arguments.snapshot,
                                                "Show this snapshot (default: the first, or else the cuts)");
    CLI::Option* cut =
        command->add_option("--cut", arguments.cut, "Show this cut, with its messages")->excludes(snapshot);
    CLI::Option* select = command->add_option("--select", arguments.select,
                                              "Show one event's past and future, or the relation of two: a or a,b");
    select->delimiter(',')->allow_extra_args(false)->excludes(snapshot, cut);
    CLI::Option* verdict =
        command->add_option("--verdict", arguments.verdict, "Show this verdict, with its witness or its culprits")
            ->transform(oneOf(verdictWords()))
            ->excludes(snapshot, cut, select);
    command->add_flag("--plain", arguments.plain, "Show no cuts, snapshots or verdicts")
        ->excludes(snapshot, cut, verdict);
    command->add_flag("--no-captions", arguments.noCaptions, "Leave out legends and verdicts");
    CLI::Option* lattice =
        command->add_flag("--lattice", arguments.drawLattice, "Draw the lattice of consistent cuts instead");
    command->add_option("--predicate", arguments.predicate, "Mark where this holds in the lattice (default: the first)")
        ->needs(lattice);
    CLI::Option* plot = command->add_flag("--plot", arguments.drawPlot, "Draw the offsets of a clock protocol instead")
                            ->excludes(lattice);
    command
        ->add_option_function<std::string>(
            "--steps",
            [&arguments](const std::string& story) {
                std::tie(arguments.steps, arguments.stepsAsked) = std::pair(story, true);
            },
            "Write each step of a Story: clocks, run, verdict, or a snapshot's name; with --all, of each slide's own")
        ->expected(0, 1)
        ->excludes(snapshot, cut, select, lattice, plot);
    CLI::Option* all = command->add_flag("--all", arguments.all, "Write every slide of a deck, as pdf, tex or html")
                           ->excludes(snapshot, cut, select, lattice, plot, command->get_option("--execution"));
    command->add_flag("--notes", arguments.notes, "With the speaker's notes")->needs(all);
    command->add_flag("--no-source", arguments.noSource, "PNG and SVG: leave out the source, with which they reopen");
    command->add_flag("--outlines", arguments.outlines, "SVG: write text as outlines");
    command->add_flag("--fragment", arguments.fragment, "TikZ: write no document around the picture");
    command->add_flag("--inherit-font", arguments.inheritFont,
                      "TikZ: the same, in the typeface of the document that takes it");
    command->add_option("--typeface", arguments.typeface, "Of the text (default: as the file says)")
        ->transform(oneOf(faceWords));
    command->add_option("--width", arguments.width, "Lay it out to a width such as 12cm, 80mm, 4in or 340pt")
        ->check(
            [](const std::string& word) { return pointsOf(word) ? "" : "it must be a length such as 12cm or 340pt"; });
    command
        ->add_option("--text-size", arguments.textSize, "Of a label on paper, such as 9pt (default with --width: 10pt)")
        ->check([](const std::string& word) { return textSizeOf(word) ? "" : "it must be a size from 2pt to 100pt"; });
    command->add_flag("--black", arguments.black, "Draw all lines and text in plain black");
    for (const char* name : {"--verdict", "--plain", "--no-captions", "--transparent", "--outlines", "--fragment",
                             "--inherit-font", "--typeface", "--width", "--text-size"})
        all->excludes(command->get_option(name));
    return command;
}

CLI::App* addMake(CLI::App& exercise, Arguments& arguments) {
    CLI::App* command = exercise.add_subcommand("make", "Write worksheets with their keys, or a question bank");
    command->footer("Example:\n  lightcone exercise make vector cuts -o sheet.pdf --variants 30");
    command->add_option("TOPIC", arguments.topics, "A problem of each of these is in every variant; or all")
        ->required()
        ->delimiter(',');
    command
        ->add_option("-o,--output", arguments.output,
                     "pdf or tex, with a key beside it; xml for Moodle; txt for answer forms")
        ->required();
    CLI::Option* level =
        command->add_option("--level", arguments.level, "From 1 to 3 (default: 2)")->check(CLI::Range(1, 3));
    command->add_option("--from", arguments.from, "Ask about this diagram instead of generated ones")->excludes(level);
    command->add_option("--seed", arguments.seed, "That of the first variant (default: 1)")
        ->check(CLI::Range(0, 1'000'000'000));
    command->add_option("--variants", arguments.variants, "How many (default: 1)")->check(CLI::Range(1, 1'000'000));
    command->add_option("--secret", arguments.secret, "Words without which a code does not lead to its problem")
        ->check(notBlank);
    addEncoding(*command, arguments);
    command->add_option("--title", arguments.title, "The heading of each sheet");
    command->add_option("--paper", arguments.paper, "The page size (default: a4)")
        ->transform(CLI::IsMember({"a4", "letter"}, CLI::ignore_case));
    return command;
}

CLI::App* addMark(CLI::App& exercise, Arguments& arguments) {
    CLI::App* command = exercise.add_subcommand("mark", "Mark files of answers, and name the slips");
    command->footer("Example:\n  lightcone exercise mark submissions -o scores.csv");
    command->add_option("FILE", arguments.files, "Files of answers, or folders of them")->required();
    command->add_option("-o,--output", arguments.output, "Also write the scores as CSV");
    addEncoding(*command, arguments);
    command->add_option("--totals", arguments.totals, "Also write each student's total as CSV");
    command
        ->add_option("--handed-out", arguments.handedOut,
                     "An empty form, or a folder of them: other problems are flagged")
        ->allow_extra_args(false);
    command->add_option("--secret", arguments.secret, "The secret that the problems were made with")->check(notBlank);
    command->add_option("--from", arguments.from, "The diagram that problems of level 0 ask about");
    return command;
}

bool isUnknownCommand(const Files& files, const std::string& word) {
    return word != "-" && word.find_first_of("./\\") == std::string::npos && !files.exists(word);
}

int complain(const Host& host, const char* message, ExitStatus status) {
    host.err << "lightcone: error: " << message << '\n';
    if (status == BadUsage) host.err << "Run with --help for the commands and their options.\n";
    return status;
}

/// A write that fails ends the command at once, however much it has left to say.
int runToOutput(const Host& host, int (*run)(const Host&, const Arguments&), const Arguments& arguments) {
    host.out.exceptions(std::ios::badbit);
    try {
        const int status = run(host, arguments);
        host.out.flush();
        host.out.exceptions({});
        return status;
    } catch (const std::ios::failure&) {
        const int cause = errno;
        host.out.exceptions({});
        // A reader that has had enough, such as `head`, needs no complaint.
        return cause == EPIPE
                   ? BadInput
                   : complain(host, ("cannot write to standard output: " + std::string(std::strerror(cause))).c_str(),
                              BadInput);
    }
}

} // namespace

int runCommandLine(const Host& host, int argc, const char* const* argv) {
    Arguments arguments;
    CLI::App app("Space-time diagrams of distributed systems. Without a command, it opens the window.", "lightcone");
    app.allow_windows_style_options(false);
    app.set_version_flag("--version", "lightcone " LIGHTCONE_VERSION);
    app.footer(
        "Example:\n  lightcone bank.spacetime\n\nExit status: 0 done, 1 bad input or a failed write, 2 wrong usage.");
    CLI::Option* file = app.add_option("FILE", arguments.files, "A diagram or a deck to open, or a file to import");
    addReadOptions(app, arguments);
    CLI::Option* present = app.add_flag("--present", arguments.present, "Start in full screen");
    app.require_subcommand(0, 1);
    CLI::App* exercise = app.add_subcommand("exercise", "Make and mark exercises")
                             ->require_subcommand(1)
                             ->excludes(file)
                             ->excludes(present);
    exercise->footer("Example:\n  lightcone exercise make lamport -o sheet.pdf");
    CLI::App* list = exercise->add_subcommand("list", "List the topics")->footer("Example:\n  lightcone exercise list");
    const std::pair<CLI::App*, int (*)(const Host&, const Arguments&)> commands[] = {
        {addAnalyze(app, arguments), runAnalyze},
        {addRelate(app, arguments), runRelate},
        {addLattice(app, arguments), runLattice},
        {addConsistency(app, arguments), runConsistency},
        {addCompare(app, arguments), runCompare},
        {addSearch(app, arguments), runSearch},
        {addExport(app, arguments), runExport},
        {list, runListTopics},
        {addMake(*exercise, arguments), runMakeExercises},
        {addMark(*exercise, arguments), runMarkExercises}};
    for (const auto& command : commands) command.first->excludes(file)->excludes(present);

    try {
        app.parse(argc, argv);
        for (const auto& [command, run] : commands) {
            if (!command->parsed()) continue;
            return runToOutput(host, run, arguments);
        }
        if (!arguments.files.empty() && isUnknownCommand(host.files, arguments.files.front()))
            throw WrongUsage("there is no command or file '" + arguments.files.front() + "'");
        return host.openWindow(arguments);
    } catch (const CLI::Success& request) {
        return app.exit(request, host.out, host.err);
    } catch (const CLI::ParseError& error) {
        return complain(host, error.what(), BadUsage);
    } catch (const WrongUsage& error) {
        return complain(host, error.what(), BadUsage);
    } catch (const BadOption& fault) {
        return complain(host, fault.what(), BadUsage);
    } catch (const Failure& failure) {
        return complain(host, failure.what(), BadInput);
    } catch (const std::bad_alloc&) {
        return complain(host, "there is not enough memory for this diagram", BadInput);
    }
}

} // namespace lightcone
