// Schedules, and what a solve returns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tightspan/certificate.hpp"
#include "tightspan/problem.hpp"

namespace tightspan {

/// One place in a team, and who fills it.
struct TeamMember {
    /// The name of the resource. One with several units may fill several places.
    std::string resource;
    /// The skill of the `Need`, which may be empty.
    std::string skill{};

    bool operator==(const TeamMember&) const = default;
};

/// The periods `start` to `end - 1`.
struct Piece {
    Time start = 0;
    Time end = 0;

    bool operator==(const Piece&) const = default;
};

/// An activity that occupies the periods `start` to `end - 1`.
struct ScheduledActivity {
    std::string id;
    /// Counts from 1, in the order of `Activity::modes`.
    int mode = 1;
    Time start = 0;
    Time end = 0;
    /// One for each place in the mode's needs.
    std::vector<TeamMember> assigned{};
    /// In order of time. Empty unless the activity is split.
    std::vector<Piece> pieces{};

    bool operator==(const ScheduledActivity&) const = default;
};

/// Every activity that runs, and no other.
using Schedule = std::vector<ScheduledActivity>;

struct ProjectOutcome {
    std::string name;
    Time end = 0;
    Time delay = 0;

    bool operator==(const ProjectOutcome&) const = default;
};

/// What a solve has reached at one of `Problem::levels`.
struct LevelOutcome {
    /// The weighted sum, and each term before its weight. Both are empty without a schedule.
    std::optional<std::int64_t> value{};
    std::vector<std::int64_t> terms{};
    /// No schedule that is optimal at the earlier levels has a lower value. Absent unless those
    /// levels are proven optimal.
    std::optional<std::int64_t> bound{};

    bool operator==(const LevelOutcome&) const = default;
};

enum class Status : std::uint8_t {
    /// Neither a schedule nor a proof that there is none.
    unknown,
    feasible,
    /// The bound equals the objective.
    optimal,
    /// Proven to have no schedule.
    infeasible,
};

/// What the cutting loop of a MIP method did at the root.
struct CuttingReport {
    struct Family {
        std::string name;
        /// The number of cuts added, including those that were later dropped.
        std::int64_t cuts = 0;
        double seconds = 0;

        bool operator==(const Family&) const = default;
    };

    std::vector<Family> families{};
    /// The LP's optimum before the first round of cuts, and after each.
    std::vector<double> bounds{};
    /// The model's size before the first round.
    std::int64_t variables = 0;
    std::int64_t rows = 0;

    bool operator==(const CuttingReport&) const = default;
};

struct Result {
    Status status = Status::unknown;
    /// The value of `schedule` under the problem's objective; absent without a schedule.
    std::optional<Time> objective{};
    /// No schedule has a lower objective. Absent if the problem is infeasible.
    std::optional<Time> bound{};
    std::optional<Time> makespan{};
    double seconds = 0;
    /// The effort spent, in the unit of `SolveOptions::work_limit`.
    std::int64_t work = 0;
    Schedule schedule{};
    /// One entry for each project, when there is a schedule.
    std::vector<ProjectOutcome> projects{};
    /// For an infeasible problem: requirements that cannot hold together, one sentence each.
    std::vector<std::string> conflict{};
    /// The optimum of the LP before rounding. It is set by those methods of `bound` that solve an
    /// LP, if they solve it to optimality.
    std::optional<double> value{};
    /// Proves `bound`, when that comes from the critical path, a machine or a weighting.
    std::optional<Certificate> certificate{};
    std::optional<CuttingReport> cutting{};
    /// One for each of `Problem::levels`. `status`, `objective` and `bound` refer to the first.
    std::vector<LevelOutcome> levels{};

    bool operator==(const Result&) const = default;
};

}  // namespace tightspan
