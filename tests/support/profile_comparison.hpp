// Compares the decoders of all profiles with a serial scheme that tries one start after another, on
// seeded random instances. It needs no library and few of the sources, so that it can also be
// compiled for another processor (`tests/cross/`).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tightspan::testing {

struct ProfileComparison {
    /// A line for each decoding that differs from the expected one.
    std::vector<std::string> differences;
    /// The decodings in which every task fitted, and those of them by the vector profile.
    int schedules = 0;
    int vector_schedules = 0;
    /// The tasks in those schedules that paused for a break.
    int pauses = 0;
};

/// Decodes each instance forwards, backwards about several ends, and with a choice of modes. The
/// seeds vary the width of the cells, the durations, and how far the tables must grow.
ProfileComparison compare_profiles(std::uint64_t seeds, bool with_calendars);

}  // namespace tightspan::testing
