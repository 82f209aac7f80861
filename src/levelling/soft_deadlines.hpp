// Decides how nearly a plan's deadlines and date constraints are met. They are soft: one that
// cannot be met is reported, and does not make the plan infeasible.
//
// The dates form levels, by their kind. Within a kind, those that are out of reach even with
// unlimited resources form a level of their own after the others, so that no date is given up for
// one that is lost anyway. The total lateness of each level is minimised in turn. Each date then
// becomes a hard deadline, at the date itself or at the end that was achieved for it. That leaves a
// plain makespan problem, for which the solver has its strongest methods.
#pragma once

#include <optional>

#include "levelling/shares.hpp"
#include "plan/layout.hpp"

namespace tightspan::levelling {

struct DeadlineChoice {
    /// The layout's problem with those hard deadlines, and a schedule for it.
    Problem problem;
    std::optional<Schedule> schedule{};
    /// Whether `schedule` was found by a search, and is not the one to start from.
    bool has_new_schedule = false;
    /// For each of the layout's soft deadlines, the reason to give if it is missed.
    std::vector<std::string_view> reasons{};
};

/// `earliest` is the schedule with unlimited resources. The choice takes at most about 70% of the
/// effort, and ends as soon as no date is later than it is in `earliest`.
DeadlineChoice choose_soft_deadlines(const plan::Layout& layout, const Schedule& earliest,
                                     const SolveOptions& options, const core::Effort& effort);

}  // namespace tightspan::levelling
