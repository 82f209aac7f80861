// One fuzz target for each parser. `scripts/fuzz` gives them to libFuzzer, and `replay_test.cpp`
// runs them on the seeds and on past findings.
#pragma once

#include <span>
#include <string_view>

namespace tightspan::fuzz {

struct Target {
    /// Also that of its dictionary, and of its folders in `seeds/` and `findings/`.
    std::string_view name;
    void (*read)(std::string_view bytes);

    /// Whether the parser takes the bytes. Any exception from here is a finding.
    [[nodiscard]] bool accepts(std::string_view bytes) const;
};

std::span<const Target> targets();

}  // namespace tightspan::fuzz
