// Chooses which of a plan's deadlines and constraints to meet.
#pragma once

#include <optional>

#include "plan/layout.hpp"
#include "solver/allowance.hpp"

namespace tightspan::solver {

struct Granted {
    /// The layout's problem with the wishes that can be met together, and a schedule for it.
    Problem problem;
    std::optional<Schedule> schedule{};
    /// One for each wish that is left out: its position in the layout, and the reason.
    std::vector<std::pair<std::size_t, std::string_view>> refused{};
};

/// Tries all wishes at once, and then one by one in their order. `earliest` is the schedule without
/// limits on resources. It takes about half of the allowance at most.
Granted grant_wishes(const plan::Layout& layout, const Schedule& earliest, Allowance& allowance);

}  // namespace tightspan::solver
