#include "bounds/delay.hpp"

#include <algorithm>

#include "presolve/windows.hpp"

namespace tightspan::bounds {

using model::Wide;
using presolve::Tick;

Tick delay_bound(const presolve::Instance& instance, const presolve::Weighting& weighting) {
    const presolve::Windows windows = time_windows(instance, presolve::Graph(instance));
    const presolve::Weighting unpriced{weighting.capacity, weighting.weights};
    std::vector<Wide> work(instance.projects.size());
    std::vector<Wide> ends;
    Wide total = 0;
    for (const auto [release, due] : instance.projects) {
        ends.push_back(release);
        total -= due;
    }
    bool all_in_projects = true;
    for (int id = 0; id < instance.size(); ++id) {
        const presolve::Task& task = instance.tasks[id];
        if (task.optional) continue;
        if (task.project == presolve::no_project) {
            all_in_projects = false;
            continue;
        }
        Wide least = work_of(instance, unpriced, id, 0);
        for (int mode = 1; mode < std::ssize(task.modes); ++mode)
            least = std::min(least, work_of(instance, unpriced, id, mode));
        work[task.project] += least;
        ends[task.project] =
            std::max<Wide>(ends[task.project], Wide{windows.earliest_start[id]} + task.shortest());
    }
    std::ranges::sort(work);
    std::ranges::sort(ends);
    if (all_in_projects)
        ends.back() = std::max<Wide>(ends.back(), makespan_bound(instance, weighting));
    Wide supplied = 0;
    for (std::size_t k = 0; k < ends.size(); ++k) {
        supplied += work[k];
        total += std::max(ends[k], (supplied + weighting.capacity - 1) / weighting.capacity);
    }
    return static_cast<Tick>(std::clamp<Wide>(total, -max_time, max_time));
}

}  // namespace tightspan::bounds
