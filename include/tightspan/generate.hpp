// Seeded random problems, for experiments.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/solve.hpp"

namespace tightspan {

struct GenerateOptions {
    static constexpr int most_activities = 1'000'000;
    static constexpr int most_resources = 100;
    static constexpr double most_density = 10;

    /// Names from `generated_variants()`, in any mixture. Empty stands for "plain".
    std::vector<std::string> variants{};
    int activities = 30;
    /// Renewable ones.
    int resources = 4;
    /// Precedences for each activity, as far as there is room for any that do not follow from
    /// others.
    double density = 1.5;
    /// At 0 a capacity is the peak of the earliest schedule, and at 1 the largest demand. A budget
    /// goes from the most that the modes can take to the least.
    double tightness = 0.7;
    std::uint64_t seed = 0;
};

std::vector<MethodInfo> generated_variants();

/// A problem that has a schedule. Equal options give equal problems on every platform. Throws
/// `InputError` for an option out of range.
Problem generate(const GenerateOptions& options = {});

}  // namespace tightspan
