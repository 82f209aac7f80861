// Time windows from longest paths, and the simple lower bounds that go with them.
#pragma once

#include <vector>

#include "presolve/graph.hpp"
#include "presolve/instance.hpp"

namespace tightspan::presolve {

/// Where each task must lie if it runs. A window may be too short for its task.
struct Windows {
    std::vector<Tick> earliest_start;
    std::vector<Tick> latest_end;
    /// No schedule scores below this in either respect, going by the arcs alone.
    Score least;
    std::vector<Tick> least_project_ends;
    /// Arcs, in order, that form a cycle of positive length among tasks that must run. If there
    /// are any, the instance is infeasible and the windows mean nothing.
    std::vector<int> positive_cycle;
};

/// The windows of the schedules whose objective and makespan are each within `limit`.
Windows time_windows(const Instance& instance, const Graph& graph, Score limit = {});

/// Whether every task that must run fits its window.
bool leaves_room(const Instance& instance, const Windows& windows);

/// The time by which the busiest resource can have supplied the work that must be done.
Tick work_bound(const Instance& instance);

}  // namespace tightspan::presolve
