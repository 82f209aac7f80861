// Turns a schedule into a partial order, by passing each unit of each resource from task to task
// (the chaining of Policella, Cesta, Oddi and Smith, 2007). Tasks that follow the order can shift
// in time, and still never use more of a resource than its peak capacity.
#pragma once

#include <span>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::core {

enum class Chaining : std::uint8_t {
    /// Orders the tasks on the pools of workers, but not on the members of their teams.
    pools,
    /// Orders them on the members of their teams.
    teams,
    /// Like `teams`, and keeps the setups between neighbours. It requires all running tasks.
    exact,
};

/// Precedences among `tasks`, which the solution satisfies. The tasks must run, and be listed by
/// increasing start.
std::vector<Arc> chain(const Instance& instance, const Solution& solution,
                       std::span<const int> tasks, Chaining kind = Chaining::exact);

}  // namespace tightspan::core
