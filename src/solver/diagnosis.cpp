#include "solver/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace tightspan::solver {
namespace {

std::optional<std::string> excess_demand(const Problem& problem, const Mode& mode) {
    for (const auto& [id, amount] : mode.demands) {
        const Resource& resource = problem.resources[id];
        if (!resource.capacity || mode.duration == 0) continue;
        Amount peak = *resource.capacity;
        for (const CapacityStep& step : resource.steps) peak = std::max(peak, step.capacity);
        if (amount <= peak) continue;
        return fmt::format("needs {} of resource \"{}\", whose capacity is {}", amount,
                           resource.name, peak);
    }
    return std::nullopt;
}

}  // namespace

std::vector<std::string> diagnose(const Problem& problem) {
    std::vector<std::string> sentences;
    for (const Activity& activity : problem.activities) {
        if (const auto excess = excess_demand(problem, activity.modes.front())) {
            sentences.push_back(fmt::format("activity \"{}\" {}", activity.id, *excess));
        }
    }
    return sentences;
}

}  // namespace tightspan::solver
