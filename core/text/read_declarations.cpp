#include "core/model/limits.h"
#include "core/model/unicode.h"
#include "core/text/guesses.h"
#include "core/text/resolver.h"

#include <algorithm>

namespace lightcone {
namespace {

void declareProcess(Resolver& in, Place place, const Part& part) {
    const std::string name = in.name(part.name);
    const ProcessId p(in.processes.declare(name, in.diagram.processes.size()));
    if (p.value == in.diagram.processes.size()) {
        in.diagram.processes.add({.name = name});
        in.sources.processes.add({});
    }
    Process& process = in.diagram.processes[p];
    if (part.label) process.label = in.label(part.label);
    for (auto& [variable, value] : in.values(part.values)) setValue(process.variables, variable, std::move(value));
    in.sources.processes[p].push_back(place);
    in.mention(part.name, p, place);
}

void declareEvent(Resolver& in, ProcessId process, Place place, const Part& part) {
    Event event{.name = in.name(part.name),
                .label = in.label(part.label),
                .assignments = in.values(part.values),
                .process = process};
    if (const auto time = in.time(part.time)) {
        event.time = *time;
        event.timed = true;
    }
    const EventId id(in.events.declare(event.name, in.diagram.events.size()));
    if (id.value != in.diagram.events.size()) {
        // The error belongs to whichever stands later in the text.
        const Span other = in.document.partAt(in.sources.events[id]).name;
        const bool later = part.name.begin > other.begin;
        in.error(later ? part.name : other,
                 say("there is an event '%1' on %2 already; each event needs a name of its own", event.name,
                     in.diagram.processes[later ? in.diagram.processOf(id) : process].name));
        return;
    }
    in.diagram.events.add(std::move(event));
    in.sources.events.add(place);
    in.mention(part.name, id, place);
}

/// Calls `visit(place, name)` for each name that stands where an event of a message does.
template <class Visit> void forEnds(Resolver& in, Place line, Visit visit) {
    visit(line, in.document.statementAt(line).head.name);
    in.forItems(line, [&](Place place, const Part& target) {
        if (!target.word) visit(place, target.name);
    });
}

/// Finds the lines like `P -> Q: hello`, which name no event. Once there is one, the colon is optional in the others.
void findLinesBetweenProcesses(Resolver& in) {
    const std::vector<Statement>& statements = in.document.syntax.statements;
    const auto hasColon = [](const Statement& line) { return line.keyword == Keyword::Message && line.head.word; };
    if (std::none_of(statements.begin(), statements.end(), hasColon)) return;
    Names events;
    Names processes;
    in.forEach({Keyword::Process, Keyword::Processes}, [&](Place line, const Statement& statement) {
        Names& items = statement.keyword == Keyword::Process ? events : processes;
        if (statement.head.name) processes.declare(in.name(statement.head.name), 0);
        in.forItems(line, [&](Place, const Part& item) { items.declare(in.name(item.name), 0); });
    });
    const auto mayBeEvent = [&](const std::string& name) {
        return events.find(name) >= 0 ||
               (processes.find(name) < 0 &&
                (events.inOtherCase(name) != nullptr || in.document.syntax.doubtful.contains(folded(name))));
    };
    // `P.2` is a name that these lines give.
    const auto isImplied = [&](const std::string& name) {
        const std::size_t dot = name.rfind('.');
        return dot != std::string::npos && processes.find(name) < 0 && processes.find(name.substr(0, dot)) >= 0;
    };
    for (const bool colon : {true, false})
        in.forEach({Keyword::Message}, [&](Place line, const Statement& statement) {
            if (hasColon(statement) != colon || statement.isRendezvous() || (!colon && in.betweenProcesses.empty()))
                return;
            bool between = true;
            bool known = colon;
            forEnds(in, line, [&](Place, Span word) {
                const std::string name = in.name(word);
                between = between && !mayBeEvent(name) && !isImplied(name);
                known = known || processes.find(name) >= 0;
            });
            if (!between || !known) return;
            in.betweenProcesses[line.statement] = 0;
            forEnds(in, line, [&](Place, Span word) { processes.declare(in.name(word), 0); });
        });
}

/// An event that a line between processes adds.
struct Implied {
    Place place;
    int index = 0; ///< in the resolver's list
};

/// Declares the processes of such a line, and notes its sends and receives.
void declareEnds(Resolver& in, Place line, Table<ProcessId, std::vector<Implied>>& implied) {
    in.betweenProcesses[line.statement] = static_cast<int>(in.impliedEvents.size());
    const auto declare = [&](Place place, Span word) {
        const std::string name = in.name(word);
        if (in.processes.find(name) < 0) declareProcess(in, place, {.name = word});
        while (implied.size() < in.diagram.processes.size()) implied.add({});
        return ProcessId(in.processes.find(name));
    };
    const auto imply = [&](Place place, Span word) {
        const ProcessId p = declare(place, word);
        implied[p].push_back({place, static_cast<int>(in.impliedEvents.size())});
        in.impliedEvents.emplace_back();
    };
    imply(line, in.document.statementAt(line).head.name);
    Span sender;
    in.forItems(line, [&](Place place, const Part& target) {
        if (std::exchange(sender, target.other) != target.other) imply({line.statement, place.item - 1}, target.other);
        if (target.word) declare(place, target.name);
        else imply(place, target.name);
    });
}

bool isHeading(std::string_view word) {
    return keywordOf(word) || folded(word) == "clocks";
}

/// `cut: a c` declares a process called cut, which is seldom meant. Returns what may be.
std::optional<std::string> meantByKeyword(const Resolver& in, const Statement& statement) {
    const auto items = in.document.syntax.itemsOf(statement);
    // What an importer writes is named after its process.
    const bool plain = !statement.head.label && !statement.head.values && !items.empty() &&
                       !in.word(items[0].name).starts_with(std::string(in.word(statement.head.name)) + '.');
    return plain ? guessStatement(in.word(statement.code)) : std::nullopt;
}

/// Reports a line that starts with a keyword and a colon, and names what other lines declare. True if it is one.
bool isMistakenForProcess(Resolver& in, Place line) {
    const Statement& statement = in.document.statementAt(line);
    const auto meant = meantByKeyword(in, statement);
    if (!meant) return false;
    const auto items = in.document.syntax.itemsOf(statement);
    bool repeats = false;
    in.forEach({Keyword::Process}, [&](Place other, const Statement& declaration) {
        if (other == line) return;
        for (const Part& event : in.document.syntax.itemsOf(declaration))
            repeats = repeats || std::any_of(items.begin(), items.end(), [&](const Part& item) {
                          return in.word(item.name) == in.word(event.name);
                      });
    });
    const std::string word = in.name(statement.head.name);
    const std::string message = withForm(say("with a colon after it, '%1' is the name of a process", word), *meant);
    if (repeats) in.error(statement.head.name, message);
    else if (meant->starts_with("title") || meant->starts_with("processes") || meant->starts_with("view"))
        in.warn(statement.head.name, message);
    return repeats;
}

/// Events come in the order of the text. An implied one takes the next number that no written one has.
void declareEvents(Resolver& in, ProcessId p, std::span<const Implied> implied, const Names& written) {
    Diagram& diagram = in.diagram;
    const EventId first(diagram.events.size());
    int number = 0;
    const auto declareImplied = [&](int before) {
        for (; !implied.empty() && implied.front().place.statement < before; implied = implied.subspan(1)) {
            std::string name;
            do name = diagram.processes[p].name + '.' + toWord(++number);
            while (written.find(name) >= 0);
            in.events.declare(name, diagram.events.size());
            in.impliedEvents[implied.front().index] = diagram.events.add({.name = std::move(name), .process = p});
            in.sources.events.add(implied.front().place);
        }
    };
    for (const Place line : in.sources.processes[p]) {
        if (line.item >= 0 || line.statement < 0 || in.document.statementAt(line).keyword != Keyword::Process) continue;
        declareImplied(line.statement);
        in.forItems(line, [&](Place place, const Part& item) { declareEvent(in, p, place, item); });
    }
    declareImplied(static_cast<int>(in.document.syntax.statements.size()));
    diagram.processes[p].events = {first, EventId(diagram.events.size())};
}

} // namespace

bool readDeclarations(Resolver& in, void (*declareMore)(Resolver&)) {
    Diagram& diagram = in.diagram;
    int events = 0;
    if (in.editing) in.sources.mentions.reserve(in.document.syntax.items.size() + in.document.syntax.statements.size());
    findLinesBetweenProcesses(in);
    Table<ProcessId, std::vector<Implied>> implied;
    Names written;
    int suspectsLeft = 20;
    in.forEach({Keyword::Process, Keyword::Processes, Keyword::Message, Keyword::Operation},
               [&](Place line, const Statement& statement) {
                   if (statement.keyword == Keyword::Operation) {
                       const bool betweenEvents = statement.head.other && !statement.head.time;
                       if (!betweenEvents && in.processes.find(in.name(statement.head.name)) < 0)
                           declareProcess(in, {line.statement, 0}, {.name = statement.head.name});
                       return;
                   }
                   if (statement.keyword == Keyword::Processes)
                       return in.forItems(line,
                                          [&](Place place, const Part& item) { declareProcess(in, place, item); });
                   if (statement.keyword == Keyword::Message) {
                       if (in.betweenProcesses.contains(line.statement)) declareEnds(in, line, implied);
                       return;
                   }
                   if (in.processes.find(in.name(statement.head.name)) < 0 && isHeading(in.word(statement.head.name)) &&
                       suspectsLeft-- > 0 && isMistakenForProcess(in, line))
                       return;
                   declareProcess(in, line, statement.head);
                   events += statement.itemCount;
                   if (!in.betweenProcesses.empty())
                       in.forItems(line, [&](Place, const Part& item) { written.declare(in.name(item.name), 0); });
               });
    events += static_cast<int>(in.impliedEvents.size());
    declareMore(in);
    if (diagram.processes.size() > limits::processes) {
        in.error(in.document.nameAt(in.sources.processes[ProcessId(limits::processes)].front()),
                 say("there are more processes than the limit of %1", limits::processes));
        return false;
    }

    if (events > limits::events) {
        in.error(in.document.nameAt(in.sources.processes[ProcessId(0)].front()),
                 say("%1 events are past the limit of %2", events, limits::events));
        return false;
    }
    diagram.events.reserve(events);
    in.sources.events.reserve(events);
    in.events.reserve(events);
    while (implied.size() < diagram.processes.size()) implied.add({});
    for (const ProcessId p : diagram.processes.ids()) declareEvents(in, p, implied[p], written);
    return true;
}

} // namespace lightcone
