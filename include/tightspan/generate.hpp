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
    static constexpr int most_workers = 10'000;
    static constexpr int most_skills = 1000;
    static constexpr int usual_workers = 10;
    static constexpr int usual_skills = 4;

    /// Names from `generated_variants()`, in any mixture. Empty stands for "plain".
    std::vector<std::string> variants{};
    int activities = 30;
    /// The number of renewable resources.
    int resources = 4;
    /// The mean number of precedences per activity. The problem gets fewer if no further precedence
    /// can be added without being implied by others.
    double density = 1.5;
    /// How scarce the resources are. At 0, each capacity equals the peak demand of the
    /// earliest-start schedule; at 1, it equals the largest single demand. Likewise, each budget
    /// goes from the largest total that the modes can use at 0 to the smallest at 1.
    double tightness = 0.7;
    std::uint64_t seed = 0;
    /// The numbers of workers and of skills. If either is positive, the problem has the variant
    /// "skills". In a problem with workers, 0 stands for the usual number.
    int workers = 0;
    int skills = 0;
};

std::vector<MethodInfo> generated_variants();

/// Generates a feasible problem. Equal options give equal problems on every platform. Throws
/// `InputError` for an option out of range.
Problem generate(const GenerateOptions& options = {});

}  // namespace tightspan
