// Tasks that cannot overlap, and the lower bound that a set of them gives.
#pragma once

#include <vector>

#include "presolve/graph.hpp"
#include "presolve/instance.hpp"

namespace tightspan::presolve {

class Clashes {
public:
    /// The instance must outlive this.
    explicit Clashes(const Instance& instance);

    /// Whether the two tasks overload some resource if they overlap, whatever their modes.
    [[nodiscard]] bool between(int first, int second) const;

private:
    const Instance& instance_;
    std::vector<Units> peaks_;
};

/// The total duration of some tasks that must run one at a time, for lack of capacity or through
/// their arcs. A short search picks them, so the set need not be the heaviest.
Tick sequence_bound(const Instance& instance, const Graph& graph);

}  // namespace tightspan::presolve
