#include "search/board.hpp"

#include <algorithm>
#include <utility>

#include "presolve/selection.hpp"
#include "presolve/translate.hpp"
#include "tightspan/error.hpp"

namespace tightspan::search {
namespace {

constexpr double seconds_between_heartbeats = 0.1;

}  // namespace

Board::Board(const Problem& problem, const presolve::Presolved& presolved, StopSignal& stop,
             Listener listener)
    : problem_(problem),
      instance_(presolved.instance),
      first_modes_(presolved.first_modes),
      stop_(stop),
      listener_(std::move(listener)),
      standing_{nullptr, presolved.least, presolved.infeasible},
      least_project_ends_(presolved.least_project_ends) {
    if (presolved.infeasible) stop_.raise();
}

Standing Board::standing() const {
    const std::scoped_lock lock(mutex_);
    return standing_;
}

void Board::offer(Solution solution) {
    drop_unselected(instance_, solution);
    const Score score = score_of(instance_, solution);
    if (const auto best = standing().best; best && score >= best->score) return;

    Schedule schedule = to_schedule(problem_, instance_, solution);
    Verdict verdict = check(problem_, schedule);
    if (!verdict.passed()) {
        throw InternalError("a method proposed a wrong schedule: " + verdict.violations.front());
    }
    if (verdict.objective != score.objective * instance_.tick) {
        throw InternalError("a method and the checker disagree about a schedule's objective");
    }
    const std::scoped_lock lock(mutex_);
    if (standing_.best && score >= standing_.best->score) return;
    standing_.best = std::make_shared<const Incumbent>(Incumbent{std::move(solution), score});
    schedule_ = std::move(schedule);
    verdict_ = std::move(verdict);
    settle();
}

void Board::raise_bound(Tick bound) {
    const std::scoped_lock lock(mutex_);
    if (bound <= standing_.bound.objective) return;
    standing_.bound.objective = bound;
    if (!instance_.minimises_delay()) standing_.bound.makespan = bound;
    standing_.infeasible = bound >= presolve::end_of_time;
    settle();
}

void Board::raise_makespan_bound(Tick bound) {
    const std::scoped_lock lock(mutex_);
    if (bound <= standing_.bound.makespan) return;
    standing_.bound.makespan = bound;
    settle();
}

void Board::raise_project_end(int project, Tick end) {
    if (known_optimum_ && project_ends(instance_, known_optimum_->solution)[project] < end)
        throw InternalError("a bound on a project's end excludes the known optimum");
    const std::scoped_lock lock(mutex_);
    least_project_ends_[project] = std::max(least_project_ends_[project], end);
}

std::vector<Tick> Board::least_project_ends() const {
    const std::scoped_lock lock(mutex_);
    return least_project_ends_;
}

void Board::post(Weighting weighting, bool binds) {
    const Tick bound = makespan_bound(instance_, weighting);
    {
        const std::scoped_lock lock(mutex_);
        weightings_.push_back(std::make_shared<const Weighting>(std::move(weighting)));
        if (binds) derived_resources_.push_back(weightings_.back());
    }
    if (bound > instance_.horizon) {
        raise_bound(presolve::end_of_time);
    } else if (instance_.minimises_delay()) {
        raise_makespan_bound(bound);
    } else {
        raise_bound(bound);
    }
}

std::vector<std::shared_ptr<const Weighting>> Board::weightings() const {
    const std::scoped_lock lock(mutex_);
    return weightings_;
}

std::vector<std::shared_ptr<const Weighting>> Board::derived_resources(int& seen) const {
    const std::scoped_lock lock(mutex_);
    return {derived_resources_.begin() +
                std::exchange(seen, static_cast<int>(derived_resources_.size())),
            derived_resources_.end()};
}

void Board::post_value(double value) {
    const std::scoped_lock lock(mutex_);
    value_ = value * static_cast<double>(instance_.tick);
}

void Board::post_report(CuttingReport report) {
    const std::scoped_lock lock(mutex_);
    cutting_ = std::move(report);
}

void Board::verify_against(Solution optimum) {
    const Score score = score_of(instance_, optimum);
    const std::scoped_lock lock(mutex_);
    known_optimum_ = {std::move(optimum), score};
    settle();
}

void Board::settle() {
    const auto excludes = [&](const Incumbent& schedule) {
        return standing_.infeasible || standing_.bound > schedule.score;
    };
    if (standing_.best && excludes(*standing_.best))
        throw InternalError("a bound excludes a checked schedule");
    if (known_optimum_ && excludes(*known_optimum_)) {
        throw InternalError("a bound excludes the known optimum");
    }
    if (standing_.is_settled()) stop_.raise();
    announce();
}

void Board::heartbeat() {
    const std::scoped_lock lock(mutex_);
    if (stop_.seconds() >= announced_at_ + seconds_between_heartbeats) announce();
}

void Board::announce() {
    announced_at_ = stop_.seconds();
    if (!listener_ || standing_.infeasible) return;
    Progress progress{.seconds = announced_at_,
                      .bound = standing_.bound.objective * instance_.tick};
    if (standing_.best) progress.objective = verdict_.objective;
    listener_(progress);
}

Result Board::result() const {
    const std::scoped_lock lock(mutex_);
    if (standing_.infeasible) return {.status = Status::infeasible, .cutting = cutting_};
    Result result{
        .bound = standing_.bound.objective * instance_.tick, .value = value_, .cutting = cutting_};
    if (!standing_.best) return result;
    result.status = standing_.objective_is_optimal() ? Status::optimal : Status::feasible;
    result.objective = verdict_.objective;
    result.makespan = verdict_.makespan;
    result.schedule = schedule_;
    result.projects = verdict_.projects;
    return result;
}

}  // namespace tightspan::search
