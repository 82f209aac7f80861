// Time windows and simple lower bounds: the critical path method, generalised to minimum and
// maximum lags.
//
// Earliest starts are longest paths from the release dates. Latest ends are longest paths backwards
// from the deadlines, the horizon and a limit on the cost. Each arc counts with its least length
// over all modes, and paths pass only through tasks that must run. Maximum lags create cycles, so
// the paths come from the Bellman-Ford algorithm, which also finds a cycle of positive length if
// there is one. Resources are ignored, except by `work_bound`.
#pragma once

#include <vector>

#include "core/graph.hpp"
#include "core/instance.hpp"

namespace tightspan::core {

/// Where each task must lie if it runs. A window may be too short for its task.
struct Windows {
    std::vector<Tick> earliest_start;
    std::vector<Tick> latest_end;
    // Lower bounds that follow from the arcs alone. `least` bounds each level on its own.
    Tick least_makespan = end_of_time;
    std::vector<Tick> least_project_ends;
    Score least;
    /// Arcs, in order, that form a cycle of positive length among tasks that must run. If there
    /// are any, the instance is infeasible and the windows mean nothing.
    std::vector<int> positive_cycle;
};

/// The windows of the schedules whose cost at each level is within `limit`.
Windows time_windows(const Instance& instance, const Graph& graph, const Score& limit = {});

bool has_due_dates(const Instance& instance);
/// The windows in which due dates count like deadlines. A due date that is out of reach stands for
/// the task's earliest end.
Windows urgent_windows(const Instance& instance, const Graph& graph);

/// Whether every task that must run fits its window.
bool leaves_room(const Instance& instance, const Windows& windows);

/// The mean over the tasks with demands of their shortest duration, and at least 1.
double mean_duration(const Instance& instance);

/// The resource-based bound on the makespan: the earliest time by which every renewable resource
/// can have supplied the least work (duration times demand) of the tasks that must run.
Tick work_bound(const Instance& instance);

}  // namespace tightspan::core
