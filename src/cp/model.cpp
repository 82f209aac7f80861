#include "cp/model.hpp"

#include <algorithm>

#include "cp/constraints.hpp"

namespace tightspan::cp {
namespace {

/// Bounds the memory of the watch lists, at about 60 bytes for each.
constexpr int most_buckets = 500'000;
constexpr int most_buckets_per_variable = 256;

constexpr int steps_per_task = 3000;
constexpr int steps_per_arc = 300;

}  // namespace

Model::Model(const Instance& instance, Score limit, search::Effort& effort)
    : engine_(std::clamp(most_buckets / (instance.size() + 1), 1, most_buckets_per_variable)) {
    const presolve::Graph graph(instance);
    presolve::Windows windows = time_windows(instance, graph, limit);
    if (!windows.positive_cycle.empty()) {
        engine_.add_clause({});
        windows.earliest_start.assign(instance.size(), 0);
        windows.latest_end.assign(instance.size(), -1);
    }
    variables_.emplace(engine_, instance, windows, limit);
    post_constraints(engine_, *variables_, instance, graph);
    search_.emplace(engine_, variables_->choices(), variables_->starts());
    effort.spend(steps_per_task * std::ssize(instance.tasks) +
                 steps_per_arc * std::ssize(instance.arcs));
}

}  // namespace tightspan::cp
