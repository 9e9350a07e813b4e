#include "core/teaching/explain/verdicts.h"

#include "core/model/names.h"
#include "core/model/wording.h"
#include "core/teaching/explain/histories.h"
#include "core/text/spelling.h"
#include "core/theory/causality/crowns.h"

namespace lightcone {
namespace {

constexpr int firstProperty = modelWords.size();

constexpr std::pair<const char*, const char*> propertyTexts[] = {
    {"Validity", "A correct process delivers what it broadcasts."},
    {"Best effort", "Every correct process delivers what a correct one broadcasts."},
    {"No duplication", "No process delivers a message twice."},
    {"No creation", "Each delivery is at its broadcast, or happens after it."},
    {"Agreement", "What a correct process delivers, every correct one delivers."},
    {"Uniform agreement", "What any process delivers, every correct one delivers."},
    {"FIFO order", "A process delivers a message only after all that its sender broadcast earlier."},
    {"Causal order", "A process delivers a message only after all that its sender had broadcast or delivered by then."},
    {"Total order", "Any two correct processes deliver what they both deliver in the same order."},
    {"Uniform total order", "Any two processes deliver what they both deliver in the same order."},
    {"Gap-free total order", "A process delivers a message only after all that any process delivers before it."}};

std::string_view wordOf(VerdictId verdict) {
    if (verdict == synchronousVerdict()) return "synchronous";
    return modelOf(verdict) ? modelWords[verdict.value] : propertyWords[verdict.value - firstProperty];
}

Verdict describeProperty(const BroadcastVerdicts& verdicts, int index) {
    const PropertyVerdict& found = verdicts.properties[index];
    Verdict verdict{say(propertyTexts[index].first), say(propertyTexts[index].second), found.holds};
    if (!found.holds)
        verdict.summary = {say("%1 is open: a pending message could still settle it.", verdict.title), Tone::Quiet};
    else if (*found.holds) verdict.summary = {say("%1 holds.", verdict.title), Tone::Good};
    else
        verdict.summary = {say("%1 fails. %2", verdict.title, found.text),
                           Tone::Wrong,
                           {found.culprits.begin(), found.culprits.end()}};
    return verdict;
}

Verdict describeCrown(const Diagram& diagram, const Analysis& analysis) {
    Verdict verdict{say("Synchronous"), say("Every message that is received could have been a rendezvous: all arrows "
                                            "can be drawn straight across.")};
    const std::optional<Crown> crown = findCrown(diagram, analysis.vectors);
    if (!crown) {
        verdict.summary = {say("Synchronous does not apply: an event takes part in several messages, or a process "
                               "sends to itself."),
                           Tone::Quiet};
        return verdict;
    }
    verdict.holds = crown->empty();
    verdict.summary = {say("It is synchronous: every message could have been a rendezvous."), Tone::Good};
    if (crown->empty()) return verdict;
    verdict.summary = {say("It is not synchronous: %1 form a crown, so as rendezvous they would wait for each other.",
                           listOf(messageTitles(diagram, *crown), 6)),
                       Tone::Wrong,
                       {crown->begin(), crown->end()}};
    for (std::size_t at = 0; at < std::min<std::size_t>(crown->size(), 50); ++at) {
        const MessageId m = (*crown)[at];
        const MessageId next = (*crown)[(at + 1) % crown->size()];
        verdict.reasons.push_back(
            {say("%1 is sent before %2 is received.", messageTitle(diagram, m), messageTitle(diagram, next)),
             Tone::Plain,
             {m, next}});
    }
    return verdict;
}

} // namespace

VerdictId verdictOf(Model model) {
    return VerdictId(static_cast<int>(model));
}

VerdictId verdictOf(Property property) {
    return VerdictId(firstProperty + static_cast<int>(property));
}

VerdictId synchronousVerdict() {
    return VerdictId(firstProperty + static_cast<int>(propertyWords.size()));
}

std::optional<Model> modelOf(VerdictId verdict) {
    return verdict && verdict.value < firstProperty ? std::optional(static_cast<Model>(verdict.value)) : std::nullopt;
}

std::vector<VerdictId> verdictsOf(const Diagram& diagram) {
    std::vector<VerdictId> all;
    for (VerdictId id(0); id < synchronousVerdict(); id = id + 1)
        if (modelOf(id) ? !diagram.operations.empty() : !diagram.acts.empty()) all.push_back(id);
    if (!diagram.messages.empty()) all.push_back(synchronousVerdict());
    return all;
}

VerdictId verdictNamed(const Diagram& diagram, std::string_view word) {
    for (const VerdictId id : verdictsOf(diagram))
        if (wordOf(id) == word) return id;
    return {};
}

VerdictId shownVerdict(const Diagram& diagram, const Analysis& analysis, VerdictId wanted) {
    const std::vector<VerdictId> all = verdictsOf(diagram);
    if (std::ranges::count(all, wanted) > 0) return wanted;
    for (const Model model : allModels)
        if (analysis.history && (*analysis.history)[model].judged) return verdictOf(model);
    for (int index = 0; analysis.broadcasts && index < std::ssize(propertyWords); ++index)
        if (analysis.broadcasts->properties[index].holds == false) return VerdictId(firstProperty + index);
    if (analysis.broadcasts) return verdictOf(Property::Causal);
    return all.empty() ? VerdictId() : all.front();
}

Verdict verdictOn(const Diagram& diagram, const Analysis& analysis, VerdictId verdict) {
    if (const auto model = modelOf(verdict); model && analysis.history)
        return describeModel(diagram, *analysis.history, *model);
    if (verdict.value >= firstProperty && verdict < synchronousVerdict() && analysis.broadcasts)
        return describeProperty(*analysis.broadcasts, verdict.value - firstProperty);
    return describeCrown(diagram, analysis);
}

Story verdictStory(const Diagram& diagram, const Analysis& analysis, VerdictId verdict) {
    const Verdict found = verdictOn(diagram, analysis, verdict);
    Story story{.kind = Story::Kind::Verdict, .steps = {{found.title + "? " + found.definition}}, .verdict = verdict};
    const auto tell = [&](const Sentence& sentence) {
        story.steps.push_back({sentence.text, sentence.tone, sentence.subjects});
    };
    if (const auto model = modelOf(verdict); model && analysis.history && found.holds == true)
        std::ranges::for_each(describeOrder(diagram, (*analysis.history)[*model].order), tell);
    std::ranges::for_each(found.reasons, tell);
    tell(found.summary);
    return story;
}

std::string strongestAbstraction(const BroadcastVerdicts& verdicts) {
    using enum Property;
    const auto kept = [&](Property property) { return verdicts[property].holds != false; };
    Strings words;
    if (!kept(NoDuplication) || !kept(NoCreation) || !kept(BestEffort)) words.push_back(say("not even best effort"));
    else if (!kept(Agreement)) words.push_back(say("best effort, not reliable"));
    else words.push_back(kept(UniformAgreement) ? say("uniform reliable") : say("reliable, not uniform"));
    if (kept(Causal)) words.push_back(say("causal"));
    else words.push_back(kept(Fifo) ? say("FIFO, not causal") : say("not FIFO"));
    if (!kept(Total)) words.push_back(say("not totally ordered"));
    else words.push_back(kept(UniformTotal) ? say("totally ordered") : say("totally ordered among the correct"));
    const bool open = std::ranges::any_of(verdicts.properties, [](const PropertyVerdict& v) { return !v.holds; });
    return capitalised(join(words, ", ") + (open ? say(", if what is pending is delivered.") : "."));
}

Sentences describeViews(const Diagram& first, const Diagram& second, const ViewComparison& comparison) {
    Sentences sentences;
    for (const ViewComparison::Entry& entry : comparison.processes) {
        Sentence& sentence = sentences.emplace_back(Sentence{{}, entry.difference ? Tone::Wrong : Tone::Good});
        if (entry.second) sentence.subjects = {entry.second};
        if (!entry.difference) {
            sentence.text = say("%1 cannot tell the two runs apart.", entry.name);
        } else if (!entry.first || !entry.second) {
            sentence.text =
                say(entry.first ? "%1 is in the first run only." : "%1 is in the second run only.", entry.name);
        } else if (*entry.difference == 0) {
            sentence.text = say("%1 starts with other values.", entry.name);
        } else {
            const EventId one = first.eventAt(entry.first, *entry.difference);
            const EventId other = second.eventAt(entry.second, *entry.difference);
            if (other) sentence.subjects = {other};
            sentence.text = say(one && other ? "%1 can tell them apart at its event number %2: %3 in the first, and %4 "
                                               "in the second."
                                : one        ? "%1 can tell them apart by %3, which only the first run has."
                                             : "%1 can tell them apart by %4, which only the second run has.",
                                entry.name, *entry.difference, one ? first.events[one].name : "",
                                other ? second.events[other].name : "");
        }
    }
    sentences.push_back({comparison.sameComputation
                             ? say("They are the same computation, and can differ only in timing.")
                             : say("They are not the same computation.")});
    return sentences;
}

} // namespace lightcone
