// Finds the best schedule that the time allows, and a proven bound.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan {

struct Progress {
    double seconds = 0;
    /// The objective of the best schedule so far.
    std::optional<Time> objective{};
    Time bound = 0;
};

struct SolveOptions {
    /// One of `solve_methods()`, or in `bound` one of `bound_methods()`. If empty, the first of
    /// that list is used.
    std::string method{};
    /// Wall-clock seconds from the call. Even at 0, one quick attempt at a schedule is made.
    double time_limit = 10;
    /// 0 stands for the cores available to the process, within its container's CPU quota.
    int threads = 0;
    std::uint64_t seed = 0;
    /// A limit on counted work; a unit takes roughly a microsecond of one core. With one thread or
    /// `repeatable`, equal seeds and work limits give equal results, provided that the time limit
    /// is not reached first.
    std::optional<std::int64_t> work_limit{};
    /// A schedule to improve on. One that fails the checker is an `InputError`.
    std::optional<Schedule> start_from{};
    /// For debugging: an optimal schedule, which never guides the search. `solve` throws
    /// `InternalError` as soon as a deduction wrongly excludes it.
    std::optional<Schedule> known_optimum{};
    /// Called at each improvement and about ten times a second, by one thread at a time. The other
    /// threads search on meanwhile.
    std::function<void(const Progress&)> on_progress{};
    /// The search ends soon after this turns true. A signal handler may set it.
    const std::atomic<bool>* interrupt = nullptr;
    /// Without presolve, only the modes that exceed a capacity are removed.
    bool presolve = true;

    // In `solve`, `formulation`, `cuts` and `horizon` apply only to the method "mip".
    /// One of `formulations()`. If empty, the first that can express the problem is used.
    std::string formulation{};
    /// Names from the `cuts` of the formulation or bound method, or "all" or "none" alone. Empty
    /// stands for all.
    std::vector<std::string> cuts{};
    /// Considers only the schedules whose makespan is at most this.
    std::optional<Time> horizon{};

    /// For any method: a lower bound that an earlier run has proven for the same problem. It is not
    /// verified, so a wrong bound can lead to a false "optimal".
    std::optional<Time> proven_bound{};
    /// New values for any of `parameters()`, by name. The names and their meanings may change from
    /// one release to the next.
    std::map<std::string, double> parameters{};
    /// Called with each better schedule, just before `on_progress` and by the same thread. The
    /// checker has passed the schedule.
    std::function<void(const Progress&, const Schedule&)> on_schedule{};
    /// A schedule to start near. Unlike `start_from`, it may be partial, stale or infeasible. Only
    /// its starts and modes are read, and an entry for an unknown activity is skipped.
    std::optional<Schedule> hint{};
    /// Makes several threads work in step, so that equal seeds, threads and work limits give equal
    /// results whatever the machine's load. It needs a `work_limit`, and the threads wait for each
    /// other some of the time.
    bool repeatable = false;
};

/// A tuning parameter of the search.
struct ParameterInfo {
    std::string name;
    std::string summary;
    double default_value = 0;
    double least = 0;
    double most = 0;
    /// True if the parameter takes only whole numbers.
    bool is_whole = false;
};

std::vector<ParameterInfo> parameters();

struct MethodInfo {
    std::string name;
    std::string summary;
};

struct FormulationInfo {
    std::string name;
    std::string summary;
    /// The formulation's cut families. The choice "all" leaves out those whose names begin with
    /// "plain-".
    std::vector<MethodInfo> cuts{};
};

/// The MIP models.
std::vector<FormulationInfo> formulations();

/// The values that `SolveOptions::method` takes, the default first.
std::vector<MethodInfo> solve_methods();

/// Throws `InputError` for a malformed problem or option. Several calls may run at once.
Result solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace tightspan
