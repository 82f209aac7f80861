#include "workers/shared_state.hpp"

#include "presolve/translate.hpp"
#include "tightspan/check.hpp"
#include "tightspan/error.hpp"

namespace tightspan::workers {
namespace {

core::CheckedSchedule checked(const Problem& problem, const Instance& instance,
                              const Solution& solution, const Score& score) {
    Schedule schedule = presolve::to_schedule(problem, instance, solution);
    Verdict verdict = check(problem, schedule);
    if (!verdict.passed())
        throw InternalError("a method proposed a wrong schedule: " + verdict.violations.front());
    for (int level = 0; level < score.levels(); ++level) {
        if (instance.objective.levels[level].checked_value(problem, schedule, verdict) !=
            score.at(level).value() * instance.tick)
            throw InternalError("a method and the checker disagree about a schedule's objective");
    }
    return {std::move(schedule), std::move(verdict)};
}

}  // namespace

SharedState::SharedState(const Problem& original, const presolve::Presolved& reduced,
                         const core::Effort& whole_run, const core::Parameters& tuning,
                         core::ProgressQueue::Listener listener)
    : problem(original),
      presolved(reduced),
      instance(reduced.instance),
      parameters(tuning),
      run(whole_run.turn()),
      board(
          instance, reduced.least, run, drafts,
          [this](const Solution& solution, const Score& score) {
              return checked(problem, instance, solution, score);
          },
          std::move(listener)),
      project_ends(drafts, reduced.least_project_ends),
      channels(instance.objective.levels.size()) {}

void SharedState::post(core::Weighting weighting, bool binds) {
    const Tick bound = makespan_bound(instance, weighting);
    weightings.add(std::move(weighting), binds);
    if (bound > instance.horizon) {
        board.raise_bound(core::infinite_cost);
    } else {
        board.raise_makespan_bound(bound);
    }
}

std::optional<Cost> SharedState::bound_from(const core::Weighting& weighting) const {
    return instance.objective.primary().bound_from(instance, weighting, project_ends.all());
}

void SharedState::raise_project_end(int project, Tick end) {
    if (const auto& known = board.known_optimum();
        known && core::project_ends(instance, known->solution)[project] < end)
        throw InternalError("a bound on a project's end excludes the known optimum");
    project_ends.raise(project, end);
}

std::shared_ptr<const bounds::Relaxation> SharedState::relaxation(core::Effort& effort) {
    const std::scoped_lock lock(relaxation_mutex_);
    if (!relaxation_.get())
        relaxation_.set(std::make_shared<const bounds::Relaxation>(instance, effort));
    return relaxation_.get();
}

}  // namespace tightspan::workers
