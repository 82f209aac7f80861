// An exhaustive solver for tiny problems with any mixture of rules.
#pragma once

#include <optional>

#include "support/mixed_rules.hpp"

namespace tightspan::testing::mixed {

struct Best {
    /// The lexicographic optimum. Without levels, these are the makespan, or the total delay and
    /// then the makespan.
    Costs costs{};
    Schedule schedule{};
};

struct Answer {
    /// False if the problem is too large for the search. `best` is then the best that was found.
    bool is_decided = false;
    /// Nothing if the problem is infeasible.
    std::optional<Best> best{};
};

/// A step looks at one execution, in about a tenth of a microsecond. See `Definitions` for what the
/// problem may hold.
Answer search_exhaustively(const Problem& problem, std::int64_t most_steps);

}  // namespace tightspan::testing::mixed
