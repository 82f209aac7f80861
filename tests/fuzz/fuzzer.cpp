// libFuzzer's entry point. TIGHTSPAN_FUZZ_TARGET names the target; without it, they are listed.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <tuple>

#include "fuzz/targets.hpp"

namespace {

using tightspan::fuzz::Target;
using tightspan::fuzz::targets;

const Target& chosen_target() {
    const char* const name = std::getenv("TIGHTSPAN_FUZZ_TARGET");
    const auto found = std::ranges::find(targets(), name == nullptr ? "" : name, &Target::name);
    if (found != targets().end()) return *found;
    for (const Target& each : targets()) fmt::print("{}\n", each.name);
    std::exit(name == nullptr ? EXIT_SUCCESS : EXIT_FAILURE);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
    std::ignore = chosen_target();
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Target& target = chosen_target();
    std::ignore = target.accepts({reinterpret_cast<const char*>(data), size});
    return 0;
}
