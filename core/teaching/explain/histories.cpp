#include "core/teaching/explain/histories.h"

#include "core/model/wording.h"
#include "core/text/operation_text.h"

namespace lightcone {
namespace {

struct ModelWords {
    const char* title;
    const char* yes;
    const char* no;
    const char* definition;
};

constexpr ModelWords modelTexts[] = {
    {"Linearizable", "It is linearizable", "It is not linearizable",
     "Each operation takes effect at one moment between its call and its return."},
    {"Sequential", "It is sequentially consistent", "It is not sequentially consistent",
     "One legal order of all operations keeps the order of each process. Real time does not count."},
    {"Causal", "It is causally consistent", "It is not causally consistent",
     "Each process sees the writes in an order that keeps cause before effect. Processes may disagree on the rest."},
    {"Regular", "It is regular", "It is not regular",
     "Each read gives the value of a latest write before it, or of a write that overlaps it."}};

std::string valueOf(const Diagram& diagram, OperationId id) {
    return shortened(shownValue(diagram.operations[id].value), 40);
}

std::string foundBy(const Diagram& diagram, OperationId id) {
    const Operation& operation = diagram.operations[id];
    return shortened(shownValue(operation.kind == Operation::Kind::Swap ? operation.expected : operation.value), 40);
}

std::string namesOf(const Diagram& diagram, std::span<const OperationId> operations, const char* separator) {
    constexpr std::size_t most = 12;
    const Strings names = wordsFor(operations.first(std::min(operations.size(), most)),
                                   [&](OperationId id) { return operationName(diagram, id); });
    return join(names, separator) + (operations.size() > most ? say(", and %1 more", operations.size() - most) : "");
}

Sentence describeLink(const Diagram& diagram, const Culprits::Link& link) {
    constexpr const char* patterns[] = {"%1 comes before %2, as %3 does them in that order.",
                                        "%1 comes before %2, as it returns before that is called.",
                                        "%1 comes before %2, which reads the %4 that it writes.",
                                        "%1 comes before %2, as it still finds the %4 that %2 overwrites."};
    return {say(patterns[static_cast<int>(link.kind)], operationName(diagram, link.from),
                operationName(diagram, link.to), diagram.processes[diagram.operations[link.from].process].name,
                valueOf(diagram, link.from)),
            Tone::Plain,
            {link.from, link.to}};
}

std::string whyNot(const Diagram& diagram, Model model, const ModelVerdict& verdict) {
    const Culprits& culprits = verdict.culprits;
    if (const OperationId read = culprits.unfed)
        return culprits.neverWritten ? blameUnwritten(diagram, read)
                                     : say("%1 finds %2 before anybody can have written it",
                                           operationName(diagram, read), foundBy(diagram, read));
    if (model == Model::Regular && verdict.fault)
        return say("%1 returns %2, which neither a latest write before it nor an overlapping one has written",
                   operationName(diagram, verdict.fault), valueOf(diagram, verdict.fault));
    if (!culprits.cycle.empty()) {
        std::vector<OperationId> round{culprits.cycle.front().from};
        for (const Culprits::Link& link : culprits.cycle) round.push_back(link.to);
        return say("the order would have to be %1, which is a circle", namesOf(diagram, round, " before "));
    }
    if (!culprits.clash.empty())
        return say("%1 would have to be written both before and after %2", valueOf(diagram, culprits.clash[0].from),
                   valueOf(diagram, culprits.clash[0].to));
    if (culprits.operations.size() == 1)
        return say("no order of the others gives %1, its result", operationTitle(diagram, culprits.operations[0]));
    if (culprits.operations.size() > 8 && verdict.fault)
        return say("no order of what has been called by then gives %1, its result",
                   operationTitle(diagram, verdict.fault));
    if (culprits.operations.empty()) return say("there is no such order");
    return say("no order of %1 that the model allows gives each its result",
               namesOf(diagram, culprits.operations, ", "));
}

std::string whyUnjudged(const Diagram& diagram, Model model) {
    if (applies(model, diagram)) return say("only one model was asked for");
    if (model != Model::Linearizable && !std::ranges::all_of(diagram.operations, &Operation::readsOrWrites))
        return say("it is defined for reads and writes alone");
    return model == Model::Causal ? say("an operation never returns") : say("an operation has no times");
}

} // namespace

std::string operationTitle(const Diagram& diagram, OperationId operation) {
    const Operation& made = diagram.operations[operation];
    return operationName(diagram, operation) + ", " +
           shortened(made.text.empty() ? operationText(made) : made.text, 60);
}

std::string blameUnwritten(const Diagram& diagram, OperationId operation) {
    return say("%1 finds %2, which nobody writes; if that is the value at the start, say so with history {start=%2}",
               operationName(diagram, operation), foundBy(diagram, operation));
}

Verdict describeModel(const Diagram& diagram, const Consistency& consistency, Model model) {
    const ModelWords& words = modelTexts[static_cast<int>(model)];
    const ModelVerdict& found = consistency[model];
    Verdict verdict{say(words.title), say(words.definition), found.holds};
    if (!found.holds) {
        verdict.summary = {found.judged ? say("%1 is not decided: the search ran out of its budget.", verdict.title)
                                        : say("%1 is not judged: %2.", verdict.title, whyUnjudged(diagram, model)),
                           Tone::Quiet};
    } else if (*found.holds) {
        verdict.summary = {found.order.size() < 2 || found.order.size() > 12
                               ? say(words.yes) + '.'
                               : say("%1, in the order %2.", say(words.yes), namesOf(diagram, found.order, ", ")),
                           Tone::Good};
    } else {
        const Culprits& culprits = found.culprits;
        verdict.summary = {say(words.no) + ": " + whyNot(diagram, model, found) + '.',
                           Tone::Wrong,
                           {culprits.operations.begin(), culprits.operations.end()}};
        if (model != Model::Regular)
            for (const Culprits::Link& link : culprits.cycle.empty() ? culprits.clash : culprits.cycle)
                verdict.reasons.push_back(describeLink(diagram, link));
        for (std::size_t at = 0; culprits.cycle.empty() && at < verdict.reasons.size(); ++at)
            verdict.reasons[at].text +=
                ' ' + say("So %1 is written before %2.", valueOf(diagram, culprits.clash[at].from),
                          valueOf(diagram, culprits.clash[at].to));
        if (model == Model::Linearizable && found.fault)
            verdict.reasons.push_back({say("It first fails at the return of %1.", operationTitle(diagram, found.fault)),
                                       Tone::Plain,
                                       {found.fault}});
    }
    return verdict;
}

Sentences describeOrder(const Diagram& diagram, std::span<const OperationId> order) {
    const Strings states = statesAlong(diagram, order);
    Sentences sentences;
    std::map<std::string, std::string> held;
    for (std::size_t at = 0; at < order.size() && at <= states.size(); ++at) {
        const Operation& operation = diagram.operations[order[at]];
        const std::string object = operation.key.empty() ? say("the object") : shortened(operation.key, 40);
        const std::string title = operationTitle(diagram, order[at]);
        std::string& state =
            held.try_emplace(operation.key, operation.onQueue() ? "[]" : shownValue(diagram.history.start))
                .first->second;
        if (at < states.size()) state = states[at];
        sentences.push_back(
            {say(at < states.size() ? "After %1, %2 holds %3." : "%1, cannot take effect there, as %2 then holds %3.",
                 title, object, shortened(state, 60)),
             at < states.size() ? Tone::Plain : Tone::Wrong,
             {order[at]}});
    }
    return sentences;
}

Sentences describeAskedReads(const Diagram& diagram, const Consistency& consistency, Model model) {
    Sentences sentences;
    for (std::size_t index = 0; const auto& values : consistency[model].possible) {
        const OperationId read = consistency.asked[index++];
        const std::string name = operationName(diagram, read);
        std::string text = say("What %1 can return is not decided within the budget.", name);
        if (values && values->empty()) text = say("No value of %1 can keep it.", name);
        else if (values && values->size() == 1) text = say("%1 must return %2.", name, values->front());
        else if (values)
            text = say("%1 can return %2 or %3.", name,
                       shortened(join({values->begin(), values->end() - 1}, ", "), 200), values->back());
        sentences.push_back({text, Tone::Plain, {read}});
    }
    return sentences;
}

} // namespace lightcone
