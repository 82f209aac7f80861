// Adapts the members of the default method to many threads.
//
// The method repeats its main searches for each pair of threads. Left at that, it would have three
// faults. Many young populations find worse schedules than one that has had all their work, and
// they take threads from a proof that may be quick. Dozens of engines on a large problem take
// gigabytes. And a thread would be idle while the workers that it could run wait for a schedule.
#pragma once

#include <vector>

#include "solver/methods.hpp"

namespace tightspan::solver {

/// Lets the copies of the heuristics join one by one, leaves out the engines for which a large
/// problem has no room, and adds reserves for the threads that would be idle. `size` is the number
/// of tasks, or more if their modes weigh on an engine.
std::vector<Member> fit_to_threads(std::vector<Member> members, const Setting& setting, int size);

}  // namespace tightspan::solver
