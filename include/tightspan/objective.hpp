// Objectives made of terms: a list of levels, each a weighted sum. The due dates, weights and costs
// that the terms measure belong to the activities, projects and resources of the problem.
#pragma once

#include <cstdint>
#include <vector>

namespace tightspan {

/// The largest weight or cost.
inline constexpr std::int64_t max_weight = 1'000'000'000;
/// The largest value of an objective's level. A problem whose objective could pass it is refused.
inline constexpr std::int64_t max_objective = 500'000'000'000'000'000;

/// An activity that does not run adds nothing to a term, except where that is stated.
enum class TermKind : std::uint8_t {
    /// The latest end of any activity.
    makespan,
    /// The sum of the projects' delays.
    total_delay,
    /// The sum of `weight` times the periods by which each ends after its `due` date.
    tardiness,
    /// The sum of `weight` over those that end after their `due` date.
    number_late,
    /// The largest product of `weight` and `end - due`, which may be negative. An activity that
    /// does not run counts as ending at 0.
    maximum_lateness,
    /// The sum of `weight` times the periods from the release date to the end.
    flow_time,
    /// The sum of `earliness_weight` times the periods by which each ends before its `due` date.
    earliness,
    /// The `cost` of each mode that runs, and the `skip_cost` of each activity that does not.
    mode_cost,
    /// The sum of each resource's `peak_cost` times its highest load.
    peak_cost,
    /// The cost of the fewest steps of `extra` capacity with which the schedule fits.
    capacity_cost,
    /// The sum of `baseline_weight` over the activities that do not start at their `baseline`,
    /// those that do not run included.
    number_moved,
    /// The sum of `baseline_weight` times the periods between each start and its `baseline`.
    distance_moved,
    /// The sum of the setups between all neighbours.
    setup_time,
    /// The sum over the activities of their periods of work times the `rate` of each unit that they
    /// hold, by a demand or in their team.
    work_cost,
};

/// Whose ends the terms from `tardiness` to `earliness` measure. The other terms have no choice.
enum class TermScope : std::uint8_t { activities, projects };

struct ObjectiveTerm {
    TermKind kind = TermKind::makespan;
    /// Positive.
    std::int64_t weight = 1;
    TermScope of = TermScope::activities;

    bool operator==(const ObjectiveTerm&) const = default;
};

/// The weighted sum of these terms. A later level only breaks the ties of the earlier ones.
using ObjectiveLevel = std::vector<ObjectiveTerm>;

}  // namespace tightspan
