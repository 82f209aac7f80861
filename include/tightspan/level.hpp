// Levels a planner's project, and tells what more of each resource would save.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tightspan/plan.hpp"
#include "tightspan/result.hpp"
#include "tightspan/solve.hpp"

namespace tightspan {

/// What one more unit of a resource takes off the objective: in working days for a plan, and in
/// periods otherwise.
struct Saving {
    std::string resource;
    /// The best schedule that was found saves this much, and none saves more than `at_most`.
    double found = 0;
    double at_most = 0;

    bool operator==(const Saving&) const = default;
};

/// Solves again for each resource, from the schedule of `result`. They share the options' limits.
std::vector<Saving> what_if(const Problem& problem, const Result& result,
                            const SolveOptions& options = {});

struct LevelledTask {
    Dates dates{};
    /// Its links and its own constraints alone would not keep it from starting sooner.
    bool is_held = false;
    /// It misses its deadline, its latest start or its latest finish.
    bool is_late = false;
};

/// One moment of the search, in working days from the plan's first.
struct LevellingProgress {
    double seconds = 0;
    std::optional<double> length{};
    double bound = 0;
};

struct Levelling {
    /// `to_problem(plan)`, with the deadlines that are met, and the result for that.
    Problem problem{};
    Result result{};
    /// The working time in one period.
    Span period{};
    /// One for each of `Plan::tasks`. This and the rest mean something only with a schedule.
    std::vector<LevelledTask> tasks{};
    Dates dates{};
    /// No schedule finishes before `finish_bound`, nor before `unlimited_finish` if it has
    /// resources without limit.
    Moment finish_bound{};
    Moment unlimited_finish{};
    /// Those of the plan, and those of the levelling.
    std::vector<Note> notes{};
    std::vector<LevellingProgress> progress{};
    std::vector<Saving> savings{};
};

struct LevelOptions {
    /// Its schedules, horizon and progress are in the periods of `to_problem(plan)`.
    SolveOptions search{};
    /// Leaves half of the limits to fill `Levelling::savings`.
    bool what_if = false;
};

/// Finds the earliest finish that the limits allow, with each task as early as the others let it.
/// Throws as `solve` does.
Levelling level(const Plan& plan, const LevelOptions& options = {});

}  // namespace tightspan
