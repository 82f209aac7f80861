// Crossover and mutation of activity lists.
#pragma once

#include <vector>

#include "heuristic/scheduler.hpp"
#include "search/random.hpp"

namespace tightspan::heuristic {

class Variation {
public:
    Variation(const Instance& instance, const Scheduler& scheduler, search::Random& random)
        : scheduler_(scheduler), random_(random), marked_(instance.size()) {}

    /// Two-point crossover (Hartmann, 1998): the mother's list, with a stretch in the father's
    /// order.
    void cross(const Candidate& mother, const Candidate& father, Candidate& child);

    /// Moves a random task to a random place between its predecessors and successors.
    void shift(Candidate& candidate);

private:
    const Scheduler& scheduler_;
    search::Random& random_;
    /// All 0 between calls.
    std::vector<int> marked_;
};

}  // namespace tightspan::heuristic
