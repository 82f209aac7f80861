#include "solver/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "presolve/windows.hpp"
#include "solver/certify.hpp"
#include "solver/diagnosis.hpp"
#include "tightspan/check.hpp"
#include "tightspan/error.hpp"

namespace tightspan::solver {
namespace {

constexpr int most_threads = 1024;
/// Kept back for each activity, to end the last turns, and to certify and write the result.
constexpr double seconds_to_finish = 1e-5;

void validate(const SolveOptions& options) {
    if (std::isnan(options.time_limit) || options.time_limit < 0) {
        throw InputError(
            fmt::format("the time limit must be 0 or more, not {}", options.time_limit));
    }
    if (options.threads < 0 || options.threads > most_threads) {
        throw InputError(fmt::format("the number of threads must be from 1 to {}, not {}",
                                     most_threads, options.threads));
    }
    if (options.work_limit.value_or(0) < 0) {
        throw InputError(
            fmt::format("the work limit must be 0 or more, not {}", *options.work_limit));
    }
}

double search_time(const Problem& problem, const SolveOptions& options) {
    const auto activities = static_cast<double>(problem.activities.size());
    return std::max(options.time_limit - seconds_to_finish * activities, 0.0);
}

std::int64_t step_limit(const SolveOptions& options) {
    constexpr std::int64_t most = search::endless_steps / search::steps_per_work_unit;
    if (!options.work_limit) return search::endless_steps;
    return std::clamp<std::int64_t>(*options.work_limit, 0, most) * search::steps_per_work_unit;
}

presolve::Solution accept(const Problem& problem, const presolve::Presolved& presolved,
                          const Schedule& schedule, std::string_view role) {
    const Verdict verdict = check(problem, schedule);
    if (!verdict.passed()) {
        throw InputError(
            fmt::format("{} does not fit the problem: {}", role, verdict.violations.front()));
    }
    if (verdict.makespan > max_time || verdict.objective > max_time) {
        throw InputError(fmt::format("{} runs past the limit of {} periods", role, max_time));
    }
    return to_solution(problem, presolved, schedule);
}

presolve::Presolved validate_and_presolve(const Problem& problem, const SolveOptions& options,
                                          FirstBound first, const search::StopSignal& stop) {
    validate(options);
    tightspan::validate(problem);
    const presolve::Lookout lookout([&stop] { return stop.is_overdue(); });
    presolve::Presolved presolved = options.presolve ? presolve::presolve(problem, lookout)
                                                     : presolve::leave_unreduced(problem, lookout);
    if (first == FirstBound::critical_path && !presolved.infeasible) {
        presolved.least =
            time_windows(presolved.instance, presolve::Graph(presolved.instance)).least;
    }
    return presolved;
}

}  // namespace

Run::Run(const Problem& problem, const SolveOptions& options, FirstBound first)
    : problem_(problem),
      options_(options),
      stop_(search_time(problem, options), step_limit(options), options.interrupt,
            [this] { board_.heartbeat(); }),
      presolved_(validate_and_presolve(problem, options, first, stop_)),
      board_(problem, presolved_, stop_, options.on_progress) {
    if (options.known_optimum) {
        board_.verify_against(
            accept(problem, presolved_, *options.known_optimum, "the known optimum"));
    }
    if (options.start_from) {
        board_.offer(
            accept(problem, presolved_, *options.start_from, "the schedule to start from"));
    }
    if (first == FirstBound::best && !presolved_.infeasible) {
        if (auto weighting = busiest_calendar(presolved_.instance))
            board_.post(std::move(*weighting));
    }
    if (options.proven_bound && !presolved_.infeasible) {
        const Time bound = std::clamp(*options.proven_bound, -max_time, max_time);
        if (const auto objective = board_.result().objective; objective && *objective < bound)
            throw InputError("the schedule to start from is better than the proven bound");
        // The optimum is a whole number of ticks.
        const Time tick = presolved_.instance.tick;
        board_.raise_bound(static_cast<presolve::Tick>(bound / tick + (bound % tick > 0 ? 1 : 0)));
    }
}

void Run::work(const std::function<std::vector<Member>(const Setting&)>& members) {
    if (presolved_.infeasible) return;
    const int threads = options_.threads > 0 ? options_.threads : available_cores();
    run_portfolio(members({board_, threads, options_.seed, problem_, presolved_, options_}), board_,
                  stop_, threads);
}

Result Run::result(bool explains_infeasibility) {
    Result result = board_.result();
    if (result.status == Status::infeasible && explains_infeasibility) {
        const search::StopSignal rest(options_.time_limit - stop_.seconds(), search::endless_steps,
                                      options_.interrupt);
        result.conflict = diagnose(problem_, rest);
    }
    if (result.bound) {
        result.certificate = certify(problem_, presolved_, board_.weightings(), *result.bound);
    }
    result.work = stop_.steps() / search::steps_per_work_unit;
    result.seconds = stop_.seconds();
    return result;
}

}  // namespace tightspan::solver
