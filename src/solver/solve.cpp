#include "tightspan/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "presolve/presolve.hpp"
#include "solver/diagnosis.hpp"
#include "solver/methods.hpp"
#include "tightspan/check.hpp"
#include "tightspan/error.hpp"

namespace tightspan {
namespace {

constexpr std::int64_t steps_per_work_unit = 1000;
constexpr int most_threads = 1024;

const solver::Method& find_method(const std::string& name) {
    std::vector<std::string_view> names;
    for (const solver::Method& method : solver::methods()) {
        if (method.name == name) return method;
        names.push_back(method.name);
    }
    throw InputError(
        fmt::format("there is no method \"{}\"; choose from {}", name, fmt::join(names, ", ")));
}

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

std::int64_t step_limit(const SolveOptions& options) {
    constexpr std::int64_t most = search::endless_steps / steps_per_work_unit;
    if (!options.work_limit) return search::endless_steps;
    return std::clamp<std::int64_t>(*options.work_limit, 0, most) * steps_per_work_unit;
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

}  // namespace

std::vector<MethodInfo> solve_methods() {
    std::vector<MethodInfo> infos;
    for (const solver::Method& method : solver::methods()) {
        infos.push_back({std::string(method.name), std::string(method.summary)});
    }
    return infos;
}

Result solve(const Problem& problem, const SolveOptions& options) {
    search::StopSignal stop(options.time_limit, step_limit(options), options.interrupt);
    const solver::Method& method = find_method(options.method);
    validate(options);
    validate(problem);

    const presolve::Presolved presolved = presolve::presolve(problem);
    search::Board board(problem, presolved, stop, options.on_progress);
    if (options.known_optimum) {
        board.verify_against(
            accept(problem, presolved, *options.known_optimum, "the known optimum"));
    }
    if (options.start_from) {
        board.offer(accept(problem, presolved, *options.start_from, "the schedule to start from"));
    }

    const int threads = options.threads > 0 ? options.threads : solver::available_cores();
    if (!presolved.infeasible) {
        run_portfolio(method.members({board, threads, options.seed}), board, stop, threads);
    }

    Result result = board.result();
    if (result.status == Status::infeasible) {
        const search::StopSignal rest(options.time_limit - stop.seconds(), search::endless_steps,
                                      options.interrupt);
        result.conflict = solver::diagnose(problem, rest);
    }
    result.work = stop.steps() / steps_per_work_unit;
    result.seconds = stop.seconds();
    return result;
}

}  // namespace tightspan
