#include "solver/large_problems.hpp"

#include <algorithm>

#include "core/windows.hpp"
#include "decoders/network.hpp"
#include "workers/breakout/breakout_search.hpp"

namespace tightspan::solver {
namespace {

/// Resources are narrow if the mean demand is at least this share of its capacity.
constexpr double least_narrow_demand = 0.25;
/// With narrow resources or maximum lags, the local searches pay on problems that are this many
/// times smaller than those for the other workers on parts.
constexpr int size_ratio_for_local_search = 2;
/// The links are loose if the work on some resource takes this many times the critical path.
constexpr double least_loose_ratio = 1.2;
/// Calendars matter if tasks cannot work in this share of the periods.
constexpr double least_telling_breaks = 0.01;
/// Deadlines and due dates matter if so many of them lie within this multiple of the first bound.
constexpr int least_telling_dates = 10;
constexpr double reach_of_telling_dates = 1.5;
/// The most copies of each local search. More would add little but memory.
constexpr int most_local_searches = 6;
/// A worker with this share gets most of a thread, whatever the others have.
constexpr double leading_share = 12;

bool has_narrow_resources(const core::Instance& instance) {
    std::vector<double> peaks;
    peaks.reserve(instance.renewables.size());
    for (const core::Renewable& resource : instance.renewables) peaks.push_back(resource.peak());
    double excess = 0;
    for (const core::Task& task : instance.tasks) {
        if (task.modes.empty()) continue;
        for (const auto [resource, amount] : task.modes.front().demands)
            excess += amount / peaks[resource] - least_narrow_demand;
    }
    return excess > 0;
}

bool has_telling_breaks(const core::Instance& instance, core::Tick until) {
    double idle = 0;
    for (const core::Task& task : instance.tasks) {
        if (task.calendar != nullptr)
            idle += static_cast<double>(until - task.calendar->before(until));
    }
    return idle > least_telling_breaks * instance.size() * until;
}

struct Shape {
    explicit Shape(const core::Instance& instance)
        : is_narrow(has_narrow_resources(instance)),
          has_maximum_lags(decoders::has_maximum_lags(instance)) {
        const core::Tick path = time_windows(instance, core::Graph(instance)).least_makespan;
        const core::Tick work = work_bound(instance);
        has_loose_links = work > least_loose_ratio * path;
        has_breaks = has_telling_breaks(instance, std::max(path, work));
        const auto is_dated = [&](const core::Task& task) {
            return std::min(task.deadline, task.due) <
                   reach_of_telling_dates * std::max(path, work);
        };
        has_dates = std::ranges::count_if(instance.tasks, is_dated) >= least_telling_dates;
    }

    bool is_narrow;
    bool has_maximum_lags;
    bool has_loose_links;
    bool has_breaks;
    bool has_dates;
};

Share until_scheduled(double share) {
    return [share](const core::Standing& standing) { return standing.best ? 0 : share; };
}

/// The leader's share falls to that of the others as a proof comes near.
Share share_if(bool leads, double otherwise, const workers::SharedState& shared) {
    if (!leads) return fixed_share(otherwise);
    return [share = Shares(shared).between(leading_share, 1)](const core::Standing& standing) {
        return standing.best ? share(standing) : leading_share;
    };
}

}  // namespace

void add_heuristics_on_parts(Team& team, const workers::SharedState& shared, int count) {
    const core::Instance& instance = shared.instance;
    const int least = shared.parameters.least_tasks_for_parts;
    if (instance.size() * size_ratio_for_local_search < least) return;
    const Shape shape(instance);
    // The local searches keep the modes that they start with, so they cannot lead if there are
    // several.
    const bool may_lead = shape.is_narrow && !instance.has_modes();
    const int copies = std::min(count, most_local_searches);
    if (shape.is_narrow || shape.has_maximum_lags) {
        const bool breakout_leads = workers::breakout_search.can_take(instance) &&
                                    workers::suits_breakout_search(instance) &&
                                    (shape.has_loose_links || shape.has_breaks || shape.has_dates ||
                                     shape.has_maximum_lags);
        team.add_sweep_annealings(copies, share_if(may_lead && !breakout_leads, 1, shared));
        team.add_breakout_searches(copies, share_if(may_lead && breakout_leads, 0.5, shared));
    }
    if (shape.has_dates) {
        // The time to meet all dates varies much with the seed, so several threads try.
        const double share = may_lead ? leading_share : 0.5;
        const bool aims_at_due_dates =
            has_due_dates(instance) && !instance.objective.primary().is_makespan();
        team.add_date_searches(std::min(shared.threads, most_local_searches),
                               aims_at_due_dates ? fixed_share(share) : until_scheduled(share));
    }
    if (instance.size() >= least)
        team.add_decompositions(count, fixed_share(shape.has_maximum_lags ? 4 : 1));
}

void add_engines_on_parts(Team& team, const workers::SharedState& shared) {
    const core::Instance& instance = shared.instance;
    if (decoders::has_maximum_lags(instance)) team.add_cycle_structures(until_scheduled(1));
    if (instance.size() < shared.parameters.least_tasks_for_parts) return;
    team.add_rolling_horizon(until_scheduled(2));
    const Shape shape(instance);
    if (!shape.has_loose_links)
        team.add_near_critical_search(
            share_if(shape.is_narrow && !shape.has_maximum_lags, 0.3, shared));
}

}  // namespace tightspan::solver
