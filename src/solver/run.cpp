#include "solver/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/windows.hpp"
#include "explain/certify.hpp"
#include "explain/diagnosis.hpp"
#include "presolve/translate.hpp"
#include "solver/cores.hpp"
#include "solver/rounds.hpp"
#include "tightspan/check.hpp"
#include "tightspan/error.hpp"

namespace tightspan::solver {
namespace {

constexpr int most_threads = 1024;
/// Time that is reserved for each activity, to end the last turns, and to certify and write the
/// result.
constexpr double seconds_to_finish = 1e-5;

core::Parameters validated_parameters(const SolveOptions& options) {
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
    if (options.repeatable && !options.work_limit)
        throw InputError("a repeatable run needs a work limit, since the clock is not repeatable");
    return core::Parameters::with(options.parameters);
}

double search_time(const Problem& problem, const SolveOptions& options) {
    const auto activities = static_cast<double>(problem.activities.size());
    return std::max(options.time_limit - seconds_to_finish * activities, 0.0);
}

core::Solution accept(const Problem& problem, const presolve::Presolved& presolved,
                      const Schedule& schedule, std::string_view role) {
    const Verdict verdict = check(problem, schedule);
    if (!verdict.passed()) {
        throw InputError(
            fmt::format("{} does not fit the problem: {}", role, verdict.violations.front()));
    }
    if (verdict.makespan > max_time) {
        throw InputError(fmt::format("{} runs past the limit of {} periods", role, max_time));
    }
    return to_solution(problem, presolved, schedule);
}

presolve::Presolved presolve_for(const Problem& problem, const core::Objective& objective,
                                 const SolveOptions& options, FirstBound first,
                                 const core::Effort& run) {
    using presolve::Scaling;
    core::Instance instance =
        to_instance(problem, objective, options.presolve ? Scaling::where_exact : Scaling::none);
    // A work limit does not cut presolve short, since presolve's steps are not counted.
    presolve::Presolved presolved =
        options.presolve ? presolve::presolve(std::move(instance), run.clock_only())
                         : presolve::leave_unreduced(std::move(instance), run.clock_only());
    if (first == FirstBound::critical_path && !presolved.is_infeasible())
        presolved.least = time_windows(presolved.instance, core::Graph(presolved.instance)).least;
    return presolved;
}

}  // namespace

Run::Run(const Problem& problem, const core::Objective& objective, const SolveOptions& options,
         FirstBound first)
    : problem_(problem),
      options_(options),
      parameters_(validated_parameters(options)),
      effort_(search_time(problem, options), core::steps_for(options.work_limit), options.interrupt,
              [this] { shared_.board.heartbeat(); }),
      presolved_(presolve_for(problem, objective, options, first, effort_)),
      shared_(problem, presolved_, effort_, parameters_,
              [this](const core::Standing& standing) { announce(standing); }) {
    shared_.threads = options.threads > 0 ? options.threads : available_cores();
    start_from_options(first);
}

void Run::start_from_options(FirstBound first) {
    core::Board& board = shared_.board;
    if (options_.known_optimum)
        board.verify_against(
            accept(problem_, presolved_, *options_.known_optimum, "the known optimum"));
    if (options_.start_from)
        board.offer(
            accept(problem_, presolved_, *options_.start_from, "the schedule to start from"));
    if (presolved_.is_infeasible()) return;
    if (options_.hint) {
        workers::Hint hint = read_hint(shared_, *options_.hint);
        if (!repair_by_decoding(shared_, hint)) broken_hint_ = std::move(hint);
    }
    if (first == FirstBound::best) {
        if (auto weighting = busiest_calendar(presolved_.instance))
            shared_.post(std::move(*weighting));
    }
    if (options_.proven_bound) {
        const Time most = core::max_cost.value();
        const Time bound = std::clamp(*options_.proven_bound, -most, most);
        // The optimum is a whole number of ticks.
        const Time tick = presolved_.instance.tick;
        const core::Cost cost(bound / tick + (bound % tick > 0 ? 1 : 0));
        if (board.standing().best_cost() < cost)
            throw InputError("the schedule to start from is better than the proven bound");
        board.raise_bound(cost);
    }
}

void Run::announce(const core::Standing& standing) {
    Progress progress{.seconds = effort_.seconds(), .bound = in_periods(standing.bound.primary)};
    if (standing.best) progress.objective = in_periods(standing.best_cost());
    if (options_.on_schedule && standing.checked != std::exchange(announced_, standing.checked))
        options_.on_schedule(progress, standing.checked->schedule);
    if (options_.on_progress) options_.on_progress(progress);
}

Setting Run::setting() {
    return {shared_, options_, shared_.threads};
}

void Run::work(const std::function<std::vector<Member>(const Setting&)>& members) {
    if (presolved_.is_infeasible()) return;
    std::vector<Member> all = members(setting());
    if (broken_hint_) {
        // The first member keeps its place, since only that one is sure of a turn.
        all.insert(
            all.begin() + (all.empty() ? 0 : 1),
            {&workers::hint_repair,
             [&shared = shared_, hint = *broken_hint_] { return make_hint_repair(shared, hint); },
             [](const core::Standing& /*standing*/) { return 2.0; }});
    }
    if (options_.repeatable && shared_.threads > 1) {
        run_in_rounds(std::move(all), shared_, shared_.threads);
    } else {
        run_portfolio(std::move(all), shared_, shared_.threads);
    }
}

std::vector<LevelOutcome> Run::levels_in(const core::Standing& standing) const {
    std::vector<LevelOutcome> levels = standing.best
                                           ? standing.checked->verdict.levels
                                           : std::vector<LevelOutcome>(problem_.levels.size());
    for (int level = 0; level < std::ssize(levels); ++level) {
        levels[level].bound = in_periods(standing.bound.at(level));
        if (levels[level].bound != levels[level].value) break;
    }
    return levels;
}

Result Run::result(bool explains_infeasibility) {
    const core::Standing standing = shared_.board.standing();
    Result result;
    if (standing.is_infeasible()) {
        result.status = Status::infeasible;
        if (explains_infeasibility) {
            const core::Effort rest(options_.time_limit - effort_.seconds(), core::endless_steps,
                                    options_.interrupt);
            result.conflict = explain::diagnose(problem_, rest);
        }
    } else {
        result.bound = in_periods(standing.bound.primary);
        result.certificate =
            explain::certify(problem_, presolved_, shared_.weightings.all(), *result.bound);
    }
    if (standing.best) {
        result.status = standing.primary_is_optimal() ? Status::optimal : Status::feasible;
        result.objective = in_periods(standing.best_cost());
        result.makespan = standing.checked->verdict.makespan;
        result.schedule = standing.checked->schedule;
        result.projects = standing.checked->verdict.projects;
    }
    if (!problem_.levels.empty() && !standing.is_infeasible()) result.levels = levels_in(standing);
    shared_.lp.add_to(result);
    result.work = effort_.steps() / core::steps_per_work_unit;
    result.seconds = effort_.seconds();
    return result;
}

}  // namespace tightspan::solver
