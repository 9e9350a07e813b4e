#include "tests/fuzz/targets.h"

#include <cstdlib>
#include <stdexcept>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    static const auto target = [] {
        const char* wanted = std::getenv("LIGHTCONE_FUZZ_TARGET");
        for (const auto& [name, run] : lightcone::test::fuzzTargets())
            if (wanted && name == wanted) return run;
        throw std::invalid_argument("LIGHTCONE_FUZZ_TARGET names no target");
    }();
    target({data, size});
    return 0;
}
