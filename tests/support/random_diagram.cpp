#include "tests/support/random_diagram.h"

#include "core/model/wording.h"

#include <algorithm>

namespace lightcone::test {
namespace {

class Generator {
public:
    Generator(unsigned seed, const Recipe& recipe)
        : dice_(seed), recipe_(recipe), names_(dice_.between(2, recipe.mostProcesses)), words_(names_.size()) {}

    std::string text() {
        for (int count = dice_.between(1, recipe_.mostEvents); count > 0; --count)
            step(dice_.below(names_.size()), true);
        while (recipe_.reliableFifo && !flying_.empty()) step(flying_.front().to, false);
        for (const Flight& flight : flying_)
            lines_.push_back(flight.send + " -> " + process(flight.to) + (dice_.oneIn(2) ? " lost" : " pending") +
                             flight.tail);
        if (recipe_.observed) observe();
        if (recipe_.decorated) decorate();
        return print();
    }

private:
    struct Flight {
        int from;
        int to;
        std::string send;
        std::string tail;
    };

    static std::string process(int p) { return "P" + toWord(p + 1); }
    std::string label() {
        return '"' +
               std::string(dice_.pick(std::array{"ok", "request", "write x",
                                                 "a rather long label that has to be broken", "Größe", "m_1"})) +
               '"';
    }

    void step(int p, bool maySend) {
        const std::string name = (recipe_.decorated && dice_.oneIn(3) ? "e_" : "e") + toWord(++events_);
        time_ += dice_.between(1, 8) / 4.0;
        std::string words = name + (recipe_.decorated && dice_.oneIn(6) ? ' ' + label() : "");
        if (recipe_.timed && dice_.oneIn(2)) words += '@' + formatTime(time_ + events_);
        names_[p].push_back(name);
        words_[p].push_back(words);
        for (int tries = !recipe_.reliableFifo && dice_.oneIn(5) ? 2 : 1; tries > 0; --tries)
            if (!maySend || !dice_.oneIn(3)) receive(p, name);
        if (maySend && dice_.oneIn(2)) send(p, name);
    }

    void receive(int p, const std::string& name) {
        std::vector<std::size_t> waiting;
        for (std::size_t i = 0; i < flying_.size(); ++i)
            if (flying_[i].to == p) waiting.push_back(i);
        if (waiting.empty()) return;
        auto flight = flying_.begin() + static_cast<std::ptrdiff_t>(dice_.pick(waiting));
        if (recipe_.reliableFifo)
            flight = std::find_if(flying_.begin(), flying_.end(),
                                  [&, from = flight->from](const Flight& f) { return f.from == from && f.to == p; });
        lines_.push_back(flight->send + (recipe_.untidy && dice_.oneIn(3) ? "->" : " -> ") + name + flight->tail);
        if (recipe_.reliableFifo || !dice_.oneIn(10)) flying_.erase(flight);
    }

    void send(int p, const std::string& name) {
        const int count = static_cast<int>(names_.size());
        const int first = dice_.oneIn(10) ? p : (p + dice_.between(1, count - 1)) % count;
        std::string tail = " \"m" + toWord(events_) + "\" {money=0." + toWord(dice_.between(1, 99)) + '}';
        if (recipe_.decorated) tail = dice_.oneIn(4) ? ' ' + label() : " \"m" + toWord(events_) + '"';
        for (int i = dice_.oneIn(5) ? 1 : 0; i >= 0; --i) flying_.push_back({p, (first + i) % count, name, tail});
    }

    std::string moment(int p) {
        if (names_[p].empty() || dice_.oneIn(3)) return '@' + formatTime(dice_.below(4 * events_ + 4) / 4.0);
        const std::string word = dice_.oneIn(2) ? "after " : "before ";
        return word + dice_.pick(names_[p]);
    }

    void observe() {
        std::string cut = "cut C1:";
        for (const auto& names : names_)
            if (!names.empty() && !dice_.oneIn(4)) cut += ' ' + dice_.pick(names);
        lines_.push_back(cut);
        const int first = dice_.below(names_.size());
        const int second = (first + 1) % static_cast<int>(names_.size());
        std::string snapshot = "snapshot S1 {delay=" + formatTime(dice_.below(12) / 4.0) + "}: ";
        snapshot += process(first) + ' ' + moment(first);
        lines_.push_back(dice_.oneIn(3) ? snapshot + ", " + process(second) + ' ' + moment(second) : snapshot);
    }

    void decorate() {
        lines_.emplace_back("title \"A random diagram\"");
        for (int p = 0; p < std::ssize(names_); ++p) {
            if (names_[p].empty()) continue;
            if (dice_.oneIn(4)) lines_.push_back("note " + dice_.pick(names_[p]) + " \"see this\"");
            if (dice_.oneIn(5))
                lines_.push_back("span " + names_[p].front() + ' ' + dice_.pick(names_[p]) + " \"busy\"");
            if (dice_.oneIn(5)) lines_.push_back("style " + dice_.pick(names_[p]) + " {color=teal}");
            if (dice_.oneIn(6)) lines_.push_back("crash " + process(p) + " after " + names_[p].back());
        }
    }

    std::string print() {
        std::vector<std::string> lines;
        if (recipe_.untidy && dice_.oneIn(4)) lines.emplace_back("processes P1 P2");
        for (int p = 0; p < std::ssize(words_); ++p) {
            const char* separator = recipe_.untidy && dice_.oneIn(3) ? ", " : " ";
            const auto split = words_[p].begin() + (recipe_.untidy && dice_.oneIn(3) ? dice_.below(words_[p].size() + 1)
                                                                                     : std::ssize(words_[p]));
            lines.push_back(process(p) + (recipe_.decorated ? ": " : " {money=10}: ") +
                            join({words_[p].begin(), split}, separator));
            if (split != words_[p].end())
                lines_.push_back(process(p) + ": " + join({split, words_[p].end()}, separator));
        }
        lines.insert(lines.end(), lines_.begin(), lines_.end());
        if (!recipe_.untidy) return join(lines, "\n") + '\n';
        for (int i = 0; std::string & line : lines) {
            if (dice_.oneIn(5)) line.insert(0, "\t");
            if (dice_.oneIn(6)) line += ';';
            if (dice_.oneIn(3)) line += "  # remark " + toWord(++i) + '.';
        }
        const std::string lineEnd = dice_.pick(std::array{"\n", "\r\n", "\r"});
        return join(lines, lineEnd) + (dice_.oneIn(2) ? lineEnd : "");
    }

    Dice dice_;
    Recipe recipe_;
    std::vector<std::vector<std::string>> names_;
    std::vector<std::vector<std::string>> words_;
    std::vector<Flight> flying_;
    std::vector<std::string> lines_;
    int events_ = 0;
    double time_ = 0;
};

} // namespace

std::string randomDiagram(unsigned seed, const Recipe& recipe) {
    return Generator(seed, recipe).text();
}

std::vector<std::vector<bool>> closure(const Diagram& diagram) {
    const int count = diagram.events.size();
    std::vector before(count, std::vector<bool>(count));
    for (int a = 0; a + 1 < count; ++a)
        before[a][a + 1] = diagram.processOf(EventId(a)) == diagram.processOf(EventId(a + 1));
    for (const Message& message : diagram.messages)
        if (message.receive) before[message.send.value][message.receive.value] = true;
    for (int via = 0; via < count; ++via)
        for (int a = 0; a < count; ++a)
            for (int b = 0; b < count; ++b) before[a][b] = before[a][b] || (before[a][via] && before[via][b]);
    return before;
}

} // namespace lightcone::test
