// The restriction of an instance to the tasks that have the least slack under a trial makespan.
#pragma once

#include <vector>

#include "core/graph.hpp"
#include "cp/model.hpp"

namespace tightspan::workers {

class NearCritical {
public:
    /// Takes at most `count` of the tasks that must run. `whole` and `graph` must outlive this.
    NearCritical(const core::Instance& whole, const core::Graph& graph, core::Tick trial,
                 int count);

    /// If it has no schedule, the whole has none that ends by the trial.
    [[nodiscard]] const core::Instance& instance() const { return part_; }
    /// Whether a higher count would take more tasks.
    [[nodiscard]] bool can_grow() const { return can_grow_; }
    /// Makes a model of `instance()` stand for a lower trial.
    void lower_trial(cp::Model& model, core::Tick trial) const;

private:
    const core::Instance& whole_;
    const core::Graph& graph_;
    std::vector<int> tasks_;
    core::Instance part_;
    bool can_grow_;
};

}  // namespace tightspan::workers
