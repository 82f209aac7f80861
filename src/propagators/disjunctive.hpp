// Reasoning on a machine: a resource that takes one task at a time.
//
// The earliest completion of a set of tasks is found by running them in the order of their earliest
// starts. Three rules use it, in both directions of time (Vilím, 2004; Carlier and Pinson, 1990):
//
// - Overload: the tasks that must end by some time cannot complete by then. If that takes a task
//   which may yet use another machine, the task is kept off this one.
// - Edge finding: if they cannot complete by then together with one more task, that task follows
//   them all.
// - Precedences: a task starts after the completion of all tasks that must precede it, either by
//   an order literal or because it cannot end before their latest starts.
//
// Vilím's trees take O(n log n) time. This takes quadratic time, but in loops without branches that
// handle several latest ends at once, and only within groups of tasks that can delay each other.
#pragma once

#include <memory>
#include <vector>

#include "engine/propagator.hpp"

namespace tightspan::cp {

/// If `present` is true, the task holds the machine from its start to its end, and those are at
/// least `duration` apart. The duration is positive.
struct MachineTask {
    View start;
    View end;
    Value duration = 0;
    Lit present = always;
};

/// `orders[i * tasks.size() + j]` is a literal which implies that task `i` ends by the start of
/// task `j`, or `never`. Requires that the durations add up to at most `max_time`. An overlap is
/// sure to be noticed only between tasks that take exactly their `duration`.
std::unique_ptr<Propagator> make_disjunctive(std::vector<MachineTask> tasks,
                                             std::vector<Lit> orders);

}  // namespace tightspan::cp
