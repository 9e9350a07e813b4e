// A write wipes out what came before it. So drop the calls that return before some write is called, and the results of
// those that are called before it returns. Any linearization of the whole is one of what is left.

#include "core/theory/histories/recent_past.h"

#include <algorithm>

namespace lightcone {

namespace {

Calls stretchBetween(std::span<const Call> calls, const Call& write, const Call& last) {
    Calls stretch;
    for (Call call : calls) {
        call.pending = call.pending || std::pair(call.until, call.id) > std::pair(last.until, last.id);
        if (call.from > last.until || (!call.pending && call.until < write.from)) continue;
        const bool early = call.from <= write.until && call.observes();
        if (early && call.sets()) call.kind = Operation::Kind::Write;
        else if (early || (call.pending && call.kind == Operation::Kind::Read)) continue;
        stretch.push_back(call);
    }
    return stretch;
}

} // namespace

Calls failingStretch(Objects& objects, std::span<const Call> calls, const Call& last, Budget& budget) {
    std::vector<const Call*> writes;
    for (const Call& call : calls) {
        if (call.key != last.key) return {};
        if (call.kind == Operation::Kind::Write && !call.pending && call.until < last.from) writes.push_back(&call);
    }
    for (const std::ptrdiff_t back : {0, 8, 64}) {
        if (back >= std::ssize(writes) || !budget.spend(10 * std::ssize(calls))) break;
        std::ranges::nth_element(writes, writes.begin() + back, std::greater(),
                                 [](const Call* write) { return std::pair(write->from, write->id); });
        Calls stretch = stretchBetween(calls, *writes[back], last);
        const double share = std::min(budget.left(), 1e8);
        Budget own(share);
        const bool fails = findOrder(objects, stretch, {.realTime = true, .whole = false}, own).exists == false;
        budget.spend(static_cast<std::int64_t>(share - own.left()));
        if (fails) return stretch;
    }
    return {};
}

} // namespace lightcone
