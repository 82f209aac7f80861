#include "workers/near_critical.hpp"

#include <algorithm>

#include "core/restriction.hpp"
#include "core/windows.hpp"
#include "objectives/objectives.hpp"

namespace tightspan::workers {

NearCritical::NearCritical(const core::Instance& whole, const core::Graph& graph, core::Tick trial,
                           int count)
    : whole_(whole), graph_(graph) {
    const core::Windows windows = time_windows(whole, graph, {core::Cost(trial)});
    for (int task = 0; task < whole.size(); ++task) {
        if (!whole.tasks[task].optional) tasks_.push_back(task);
    }
    std::ranges::stable_sort(tasks_, {}, [&](int task) {
        return std::int64_t{windows.latest_end[task]} - windows.earliest_start[task] -
               whole.tasks[task].shortest();
    });
    can_grow_ = count < std::ssize(tasks_);
    if (can_grow_) tasks_.resize(count);
    std::ranges::sort(tasks_);
    part_ = restriction(whole, tasks_, objectives::objective_of(Objective::makespan));
    for (int id = 0; id < part_.size(); ++id) {
        part_.tasks[id].release = windows.earliest_start[tasks_[id]];
        part_.tasks[id].deadline = windows.latest_end[tasks_[id]];
    }
}

void NearCritical::lower_trial(cp::Model& model, core::Tick trial) const {
    const core::Windows windows = time_windows(whole_, graph_, {core::Cost(trial)});
    for (int id = 0; id < part_.size() && !model.engine().refuted(); ++id)
        model.search().restrict_to(
            model.variables()[id].end.at_most(windows.latest_end[tasks_[id]]));
}

}  // namespace tightspan::workers
