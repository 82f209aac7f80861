// Verifies a schedule against a problem. The checker shares no code with the solvers.
#pragma once

#include <string>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan {

struct Verdict {
    /// One sentence for each broken constraint.
    std::vector<std::string> violations{};
    /// The schedule's figures. They mean something only if it passed.
    Time objective = 0;
    Time makespan = 0;
    std::vector<ProjectOutcome> projects{};

    [[nodiscard]] bool passed() const { return violations.empty(); }
};

/// Requires a problem that passes `validate`. The schedule may hold anything.
Verdict check(const Problem& problem, const Schedule& schedule);

/// Checks the result's schedule, and that its objective, bound and status agree with that schedule.
Verdict check(const Problem& problem, const Result& result);

}  // namespace tightspan
