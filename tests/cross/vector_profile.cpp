// Tests the vector decoder on another kind of processor. `./run-tests --all` compiles this program
// for 64-bit ARM and runs it under QEMU.
#include <cstdio>

#include "support/profile_comparison.hpp"

int main() {
    constexpr int seeds = 200;
    bool passed = true;
    for (const bool with_calendars : {false, true}) {
        const auto outcome = tightspan::testing::compare_profiles(seeds, with_calendars);
        for (const std::string& difference : outcome.differences) std::puts(difference.c_str());
        std::printf(
            "%s calendars: %d schedules, %d of them by the vector profile, with %d pauses\n",
            with_calendars ? "with" : "without", outcome.schedules, outcome.vector_schedules,
            outcome.pauses);
        passed = passed && outcome.differences.empty() && outcome.vector_schedules > seeds &&
                 (outcome.pauses > 0) == with_calendars;
    }
    std::puts(passed ? "passed" : "FAILED");
    return passed ? 0 : 1;
}
