#include "levelling/what_if.hpp"

#include <algorithm>

#include "core/windows.hpp"
#include "explain/requirements.hpp"
#include "levelling/history.hpp"
#include "levelling/shares.hpp"
#include "model/eligibility.hpp"
#include "model/terms.hpp"
#include "presolve/translate.hpp"
#include "tightspan/check.hpp"

namespace tightspan {
namespace {

/// For each resource, whether an activity demands it or can have it in its team.
std::vector<bool> resources_in_use(const Problem& problem) {
    const model::Eligibility eligibility(problem);
    std::vector<bool> is_used(problem.resources.size());
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) {
            for (const Demand& demand : mode.demands) is_used[demand.resource] = true;
            for (const Need& need : mode.needs) {
                for (const ResourceId id : eligibility.candidates(need)) is_used[id] = true;
            }
        }
    }
    return is_used;
}

}  // namespace

std::vector<Saving> levelling::savings_of(const Problem& problem, const Result& result,
                                          const SolveOptions& options,
                                          const std::function<void(Resource&, ResourceId)>& enlarge,
                                          const std::function<double(Time)>& saving) {
    if (!result.objective) return {};
    const core::Effort effort = effort_for(options);
    const core::Instance instance = presolve::to_instance(problem);
    const Time floor =
        time_windows(instance, core::Graph(instance)).least.primary.value() * instance.tick;
    const std::vector<bool> is_sequenced = explain::sequenced_resources(problem);
    std::vector<bool> can_help = resources_in_use(problem);
    for (std::size_t id = 0; id < can_help.size(); ++id) {
        if (is_sequenced[id]) can_help[id] = false;
    }
    auto left = static_cast<double>(std::ranges::count(can_help, true));
    std::vector<Saving> savings;
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        if (is_sequenced[id]) continue;
        Saving& own = savings.emplace_back(Saving{problem.resources[id].name});
        if (!can_help[id] || *result.objective == floor) continue;
        own.at_most = saving(floor);
        if (effort.has_used(1)) continue;
        Problem richer = problem;
        enlarge(richer.resources[id], id);
        SolveOptions part = with_share(for_side_problem(options), effort, 1 / left--);
        // A closed resource that gets a unit begins to count the activities that pause on it. The
        // known schedule may then be invalid, and the new optimum may be worse.
        part.start_from.reset();
        (check(richer, result.schedule).passed() ? part.start_from : part.hint) = result.schedule;
        const Result better = solve(richer, part);
        levelling::charge(effort, better);
        const Time known = *result.objective;
        own.found = saving(std::min(better.objective.value_or(known), known));
        own.at_most = saving(std::min(better.bound.value_or(known), known));
    }
    return savings;
}

levelling::Study levelling::study(const Problem& problem, const SolveOptions& options,
                                  bool what_if) {
    levelling::History history;
    const core::Effort effort = effort_for(options);
    SolveOptions first = what_if ? with_share(options, effort, 0.5) : options;
    first.on_progress = [&](const Progress& now) {
        history.record(now);
        if (options.on_progress) options.on_progress(now);
    };
    Study study{solve(problem, first)};
    study.progress = history.points();
    levelling::charge(effort, study.result);
    if (what_if)
        study.savings = tightspan::what_if(problem, study.result, with_share(options, effort, 1));
    return study;
}

std::vector<Saving> what_if(const Problem& problem, const Result& result,
                            const SolveOptions& options) {
    validate(problem);
    const auto enlarge = [](Resource& resource, ResourceId /*id*/) {
        const Amount most = max_amount - model::most_extra(resource);
        const auto raise = [&](Amount& amount) { amount += amount < most ? 1 : 0; };
        if (resource.capacity) raise(*resource.capacity);
        if (resource.budget) raise(*resource.budget);
        for (CapacityStep& step : resource.steps) raise(step.capacity);
    };
    return levelling::savings_of(problem, result, options, enlarge, [&](Time objective) {
        return static_cast<double>(*result.objective - objective);
    });
}

}  // namespace tightspan
