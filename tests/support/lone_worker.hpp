// Runs one worker without the portfolio, on problems whose objectives are made of terms.
#pragma once

#include <functional>

#include "support/calendar_oracle.hpp"
#include "support/term_oracle.hpp"
#include "workers/complete_search.hpp"

namespace tightspan::testing {

/// A presolved problem with a board, which checks every schedule and bound that a worker posts.
struct LoneRun {
    explicit LoneRun(Problem original)
        : problem(std::move(original)),
          presolved(presolve::presolve(problem)),
          shared(problem, presolved, run) {}

    core::Standing work(workers::Worker& worker, std::int64_t steps = core::endless_steps) const {
        core::Effort effort = run.turn(steps);
        if (!presolved.is_infeasible()) worker.run(effort);
        return shared.board.standing();
    }

    Problem problem;
    presolve::Presolved presolved;
    core::Effort run;
    workers::SharedState shared;
};

/// The cost that one worker reaches in a run of this many steps, if it has or finds a schedule.
template <class Make>
std::optional<Time> cost_by(Make make, const Problem& problem, std::int64_t steps,
                            const Schedule& start = {}) {
    const presolve::Presolved presolved = presolve::presolve(problem);
    const core::Effort run(core::endless_seconds, steps);
    workers::SharedState shared(problem, presolved, run);
    if (!start.empty()) shared.board.offer(to_solution(problem, presolved, start));
    const auto worker = make(shared, 1);
    while (!run.is_over() && worker->share_factor() > 0) {
        core::Effort turn = run.turn(steps / 50);
        worker->run(turn);
        run.count(turn.spent() + 1000);
    }
    const auto best = shared.board.standing().best;
    if (!best) return std::nullopt;
    return best->score.primary.value() * presolved.instance.tick;
}

/// The optimum by complete search alone, which other tests compare with exhaustive search. Null if
/// there is no schedule.
inline std::shared_ptr<const core::Incumbent> engine_optimum(const Problem& problem) {
    LoneRun lone(problem);
    return lone.work(*make_complete_search(lone.shared, {})).best;
}

/// A random problem whose first level begins with a random one of the terms that `is_wanted`.
inline Problem random_priced_problem(
    std::uint64_t seed, const Features& features, bool has_calendars,
    const std::function<bool(ObjectiveTerm)>& is_wanted = [](ObjectiveTerm) { return true; }) {
    Dice dice(seed);
    Problem problem = with_prices(
        has_calendars ? random_calendar_problem(seed, features) : random_problem(seed, features),
        dice);
    ObjectiveLevel terms = terms_for(problem);
    std::erase_if(terms, [&](ObjectiveTerm term) { return !is_wanted(term); });
    if (!terms.empty())
        problem.levels =
            levels_around(terms[dice.between(0, static_cast<int>(terms.size()) - 1)], terms, dice);
    return problem;
}

}  // namespace tightspan::testing
