#include "app/exercises/worksheets.h"

#include "app/files/disk.h"
#include "app/files/encoding.h"
#include "app/files/failure.h"
#include "app/strings.h"
#include "core/exercises/submission.h"
#include "core/model/limits.h"
#include "core/model/progress.h"
#include "core/model/wording.h"

#include <QDirIterator>

namespace lightcone::app {
namespace {

std::vector<Variant> variantsOf(const Order& order, const Tick& tick) {
    std::vector<Variant> variants(order.variants);
    for (std::int64_t seed = order.seed; Variant & variant : variants) {
        for (const Topic* topic : order.topics) {
            Posed posed = pose({topic, order.level, seed}, order.given);
            if (!posed.problem) throw Failure(qs(say("%1: %2", topic->name, posed.refusal)));
            variant.push_back(std::move(*posed.problem));
            tick();
        }
        ++seed;
    }
    return variants;
}

QStringList filesAmong(const QStringList& paths) {
    QStringList files;
    for (const QString& path : paths) {
        QStringList found;
        for (QDirIterator inside(path, QDir::Files, QDirIterator::Subdirectories); inside.hasNext();)
            found << inside.next();
        found.sort();
        files << (QFileInfo(path).isDir() ? found : QStringList{path});
    }
    return files;
}

void addScores(Scores& scores, const std::string& file, const MarkedSubmission& submission) {
    for (const auto& [problem, markings, score] : submission.entries) {
        std::set<std::string> slips;
        scores.report += say("%1: %2: %3 of %4\n", file, problem.code, score, markings.size());
        for (std::size_t blank = 0; blank < markings.size(); ++blank) {
            if (markings[blank].slip != Slip::None) slips.emplace(slipWord(markings[blank].slip));
            if (markings[blank].verdict != Marking::Verdict::Right)
                scores.report += "  " + problem.blanks[blank].prompt + ": " + markings[blank].text + '\n';
        }
        scores.csv += join({csvText(file), csvText(submission.name), problem.code, toWord(score),
                            toWord(markings.size()), join({slips.begin(), slips.end()}, " "), ""},
                           ",") +
                      "\r\n";
    }
}

} // namespace

QStringList worksheetFiles(const Order& order, const QString& path) {
    const QString ending = QFileInfo(path).suffix();
    const auto named = [&](const QString& part) { return path.chopped(ending.size() + 1) + '-' + part + '.' + ending; };
    if (!QStringList{"pdf", "tex", "xml", "txt"}.contains(ending, Qt::CaseInsensitive))
        throw BadOption(QObject::tr("the name '%1' must end in one of these formats: pdf, tex, xml, txt").arg(path));
    if (ending.toLower() == "pdf" || ending.toLower() == "tex") return {path, named("key")};
    if (ending.toLower() == "xml" || order.variants == 1) return {path};
    QStringList forms;
    for (int variant = 0; variant < order.variants; ++variant) forms << named(QString::number(order.seed + variant));
    return forms;
}

Warnings writeWorksheets(const Order& order, const QString& path, const Progress& progress) {
    const QStringList files = worksheetFiles(order, path);
    const QString ending = QFileInfo(path).suffix().toLower();
    const std::int64_t problems = order.variants * std::ssize(order.topics);
    if (problems > limits::problems)
        throw Failure(qs(say("%1 problems are past the limit of %2 for one set", problems, limits::problems)));
    const int all = static_cast<int>(problems * (ending == "txt" ? 1 : 1 + files.size()));
    int done = 0;
    const Tick tick = [&] {
        if (!progress(++done, all)) throw Cancelled();
    };
    Warnings warnings;
    QList<QByteArray> contents;
    try {
        const std::vector<Variant> variants = variantsOf(order, tick);
        for (int index = 0; index < files.size(); ++index) {
            if (ending == "pdf") contents << worksheetPdf(variants, index == 1, order.letter, tick);
            else if (ending == "tex") contents << worksheetTex(variants, index == 1, order.letter, tick, warnings);
            else
                contents << (ending == "xml" ? moodleBank(variants, tick)
                                             : QByteArray::fromStdString(writeSubmission(variants[index])));
        }
    } catch (const Cancelled&) {
        return {};
    }
    for (int index = 0; index < files.size(); ++index) writeFile(files[index], contents[index]);
    std::sort(warnings.begin(), warnings.end());
    warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
    return warnings;
}

Scores markFiles(const QStringList& paths, const DocumentPtr& given, const Progress& progress) {
    Scores scores{"file,name,problem,score,out of,slips,note\r\n"};
    const QStringList files = filesAmong(paths);
    for (int index = 0; index < files.size() && progress(index + 1, static_cast<int>(files.size())); ++index) {
        const std::string name = files[index].toStdString();
        std::string fault;
        try {
            const std::optional<Decoded> content = decode(readFile(files[index]));
            if (!content) throw Failure(QObject::tr("cannot read %1: it is not a text file").arg(files[index]));
            const MarkedSubmission submission = markSubmission(content->text, given);
            scores.diagnostics += report(name, content->text, submission.diagnostics);
            addScores(scores, name, submission);
            if (submission.entries.empty()) fault = submission.diagnostics.back().message;
        } catch (const Failure& failure) {
            fault = failure.what();
            scores.diagnostics += "lightcone: error: " + fault + '\n';
        }
        ++(fault.empty() ? scores.marked : scores.unreadable);
        if (!fault.empty()) scores.csv += csvText(name) + ",,,,,," + csvText(fault) + "\r\n";
    }
    scores.csv = markedForExcel(scores.csv);
    return scores;
}

} // namespace lightcone::app
