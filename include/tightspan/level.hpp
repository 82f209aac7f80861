// Schedules a `Plan` within its resource limits, and tells how much more of each resource would
// save.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tightspan/plan.hpp"
#include "tightspan/result.hpp"
#include "tightspan/solve.hpp"

namespace tightspan {

/// How much the objective improves with one more unit of a resource: in working days for a plan,
/// and in periods otherwise.
struct Saving {
    std::string resource;
    /// The best schedule that was found saves this much, and none saves more than `at_most`.
    double found = 0;
    double at_most = 0;

    bool operator==(const Saving&) const = default;
};

/// Solves the problem again for each resource with one more unit of it, starting from the schedule
/// of `result`. These solves share the limits in `options`.
std::vector<Saving> what_if(const Problem& problem, const Result& result,
                            const SolveOptions& options = {});

struct LevelledTask {
    Dates dates{};
    /// True if the task starts later than its links and its own date constraints require.
    bool is_held = false;
    /// True if the task misses its deadline, its latest start or its latest finish.
    bool is_late = false;
};

/// The best length and the bound at one moment of the search, in working days from the plan's first
/// working day.
struct LevellingProgress {
    double seconds = 0;
    std::optional<double> length{};
    double bound = 0;
};

struct Levelling {
    /// The problem that was solved, and its result. The problem is `to_problem(plan)` plus the soft
    /// deadlines, of which each one that is missed is moved to the end that was achieved for it.
    Problem problem{};
    Result result{};
    /// The working time in one period.
    Span period{};
    /// One for each of `Plan::tasks`. This field and those below are valid only if there is a
    /// schedule.
    std::vector<LevelledTask> tasks{};
    Dates dates{};
    /// No schedule finishes before `finish_bound`. Even with unlimited resources, none would finish
    /// before `unlimited_finish`.
    Moment finish_bound{};
    Moment unlimited_finish{};
    /// The plan's own notes, and those that levelling added.
    std::vector<Note> notes{};
    std::vector<LevellingProgress> progress{};
    std::vector<Saving> savings{};
    /// Those of `notes` that could change a date. The schedule and its proof hold for the plan as
    /// it was read.
    std::vector<Note> warnings{};
};

struct LevelOptions {
    /// Schedules, the horizon and progress in these options count periods of `to_problem(plan)`.
    SolveOptions search{};
    /// Reserves half of the time and work limits for computing `Levelling::savings`.
    bool what_if = false;
};

/// Finds the earliest finish that it can within the limits, with each task as early as the other
/// tasks allow. Throws the same exceptions as `solve`.
Levelling level(const Plan& plan, const LevelOptions& options = {});

}  // namespace tightspan
