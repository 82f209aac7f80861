// The workers of an instance, and the places that they can fill.
//
// Workers who differ only in their names form a class, which is one renewable resource with the sum
// of their capacities. A team says how many units of each class it has. Which worker fills which
// place is settled only when a schedule is written out (`rules/skills/names.hpp`).
#pragma once

#include <span>
#include <vector>

#include "core/by_mode.hpp"

namespace tightspan::core {

struct WorkerClass {
    /// The problem's resources that the class stands for. Empty for a resource that is no class.
    std::vector<ResourceId> members{};
    /// The peak capacity.
    Units size = 0;
    std::int64_t duration_percent = 100;
    std::int64_t rate = 0;
    const model::WorkingTime* calendar = nullptr;
};

/// The needs of one mode. The classes that can meet any of them are its options.
struct Staffing {
    /// The number of places in each of `Mode::needs`, and in all.
    std::vector<Units> counts{};
    Units places = 0;
    /// Renewable resources. Those that heuristics should try first come first.
    std::vector<int> options{};
    /// The needs that each option can meet are in `met`, from `first_met[option]` on.
    std::vector<int> first_met{};
    std::vector<int> met{};

    [[nodiscard]] std::span<const int> needs_met_by(int option) const {
        return std::span(met).subspan(first_met[option], first_met[option + 1] - first_met[option]);
    }
    [[nodiscard]] int option_count() const { return static_cast<int>(options.size()); }
};

struct Workforce {
    /// By renewable resource. The pools, which come last among those, have no entry.
    std::vector<WorkerClass> classes;
    ByMode<Staffing> staffing;
    /// The first level of the objective counts what the workers cost.
    bool prefers_cheap = false;
};

}  // namespace tightspan::core
