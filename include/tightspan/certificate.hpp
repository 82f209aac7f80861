// A reason for a lower bound that `check` can verify without the solver.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan {

/// Chains of activities that must run, each held back by the one before it through a link. There
/// is one chain for the makespan, and at most one for each project under total delay.
struct PathCertificate {
    std::vector<std::vector<std::string>> chains{};

    bool operator==(const PathCertificate&) const = default;
};

/// Activities that must run, no two of which can overlap. The makespan is at least the sum of
/// their shortest durations.
struct MachineCertificate {
    std::vector<std::string> activities{};

    bool operator==(const MachineCertificate&) const = default;
};

/// An imaginary resource that every schedule respects: modes that can run together never weigh
/// more than `capacity`. Each activity that must run takes its least `weight * duration` plus the
/// price of what that mode spends. The total, less the price of the whole budgets and divided by
/// the capacity, is a bound on the makespan.
struct WeightingCertificate {
    struct Weights {
        std::string activity;
        /// One for each mode. An activity that is not listed weighs nothing.
        std::vector<Amount> by_mode{};

        bool operator==(const Weights&) const = default;
    };

    struct Price {
        /// The position of a resource that has a budget.
        ResourceId resource = 0;
        Amount price = 0;

        bool operator==(const Price&) const = default;
    };

    Amount capacity = 1;
    std::vector<Weights> weights{};
    std::vector<Price> prices{};

    bool operator==(const WeightingCertificate&) const = default;
};

using Certificate = std::variant<PathCertificate, MachineCertificate, WeightingCertificate>;

}  // namespace tightspan
