// What is known about the schedules whose objective is at most some trial value.
#pragma once

#include <vector>

#include "presolve/instance.hpp"

namespace tightspan::presolve {

struct Trial {
    struct Order {
        int before;
        int after;
    };

    struct Mode {
        int task;
        int mode;
    };

    Tick limit = 0;
    /// For each task that must run, a window that its shortest mode fits into.
    std::vector<Tick> earliest_start{};
    std::vector<Tick> latest_end{};
    /// Precedences between tasks that must run, besides the arcs.
    std::vector<Order> orders{};
    std::vector<Mode> excluded_modes{};
};

}  // namespace tightspan::presolve
