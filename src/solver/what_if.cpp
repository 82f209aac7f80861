#include "solver/what_if.hpp"

#include <algorithm>

#include "presolve/translate.hpp"
#include "presolve/windows.hpp"
#include "search/history.hpp"
#include "solver/allowance.hpp"

namespace tightspan {

std::vector<Saving> solver::savings_of(const Problem& problem, const Result& result,
                                       const SolveOptions& options,
                                       const std::function<void(Resource&, ResourceId)>& enlarge,
                                       const std::function<double(Time)>& saving) {
    if (!result.objective) return {};
    Allowance allowance(options);
    const presolve::Instance instance = presolve::to_instance(problem);
    const Time floor =
        time_windows(instance, presolve::Graph(instance)).least.objective * instance.tick;
    std::vector<bool> can_help(problem.resources.size());
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) {
            for (const Demand& demand : mode.demands) can_help[demand.resource] = true;
        }
    }
    auto left = static_cast<double>(std::ranges::count(can_help, true));
    std::vector<Saving> savings;
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        Saving& own = savings.emplace_back(Saving{problem.resources[id].name});
        if (!can_help[id] || *result.objective == floor) continue;
        own.at_most = saving(floor);
        if (allowance.has_used(1)) continue;
        Problem richer = problem;
        enlarge(richer.resources[id], id);
        SolveOptions part = allowance.side_part(1 / left--);
        part.start_from = result.schedule;
        const Result better = solve(richer, part);
        allowance.charge(better);
        own.found = saving(*better.objective);
        own.at_most = saving(*better.bound);
    }
    return savings;
}

solver::Study solver::study(const Problem& problem, const SolveOptions& options, bool what_if) {
    search::History history;
    Allowance allowance(options);
    SolveOptions first = what_if ? allowance.part(0.5) : options;
    first.on_progress = [&](const Progress& now) {
        history.record(now);
        if (options.on_progress) options.on_progress(now);
    };
    Study study{solve(problem, first)};
    study.progress = history.points();
    allowance.charge(study.result);
    if (what_if) study.savings = tightspan::what_if(problem, study.result, allowance.part(1));
    return study;
}

std::vector<Saving> what_if(const Problem& problem, const Result& result,
                            const SolveOptions& options) {
    validate(problem);
    const auto enlarge = [](Resource& resource, ResourceId /*id*/) {
        const auto raise = [](Amount& amount) { amount = std::min(amount + 1, max_amount); };
        if (resource.capacity) raise(*resource.capacity);
        if (resource.budget) raise(*resource.budget);
        for (CapacityStep& step : resource.steps) raise(step.capacity);
    };
    return solver::savings_of(problem, result, options, enlarge, [&](Time objective) {
        return static_cast<double>(*result.objective - objective);
    });
}

}  // namespace tightspan
