#include "cp/model.hpp"

#include <algorithm>

#include "core/elasticity.hpp"
#include "core/sequencing.hpp"
#include "cp/constraints.hpp"
#include "cp/derived.hpp"

namespace tightspan::cp {
namespace {

/// The total number of buckets to aim for. It bounds the memory of the watch lists, at about 60
/// bytes a bucket.
constexpr int most_buckets = 500'000;
constexpr int most_buckets_per_variable = 256;
constexpr int most_brief_buckets_per_variable = 8;

constexpr int steps_per_task = 3000;
constexpr int steps_per_arc = 300;

/// The tasks, and as many more as have about as many variables as the pieces and the setups.
int interval_count(const Instance& instance) {
    int count = instance.size();
    for (int task = 0; task < instance.size() && (instance.elasticity || instance.sequencing);
         ++task) {
        const int pieces = instance.tasks[task].is_elastic && instance.elasticity
                               ? instance.elasticity->tasks[task].most_pieces
                               : 0;
        count +=
            2 * pieces + (instance.sequencing && !instance.sequencing->seats[task].empty() ? 1 : 0);
    }
    return count;
}

/// Whether the weighting says only that some of these sorted tasks run one at a time.
bool is_within(const core::Weighting& weighting, const std::vector<int>& machine) {
    if (weighting.capacity != 1 || !weighting.prices.empty()) return false;
    for (int task = 0; task < std::ssize(weighting.weights); ++task) {
        const auto is_positive = [](auto weight) { return weight > 0; };
        if (std::ranges::any_of(weighting.weights[task], is_positive) &&
            !std::ranges::binary_search(machine, task))
            return false;
    }
    return true;
}

}  // namespace

Model::Model(const Instance& instance, const Score& limit, const core::Parameters& parameters,
             core::Effort& effort, Life life)
    : instance_(instance),
      limit_(limit),
      engine_(std::clamp(
          most_buckets / (interval_count(instance) + 1), 1,
          life == Life::brief ? most_brief_buckets_per_variable : most_buckets_per_variable)) {
    const core::Graph graph(instance);
    core::Windows windows = time_windows(instance, graph, limit);
    if (!windows.positive_cycle.empty()) {
        engine_.add_clause({});
        windows.earliest_start.assign(instance.size(), 0);
        windows.latest_end.assign(instance.size(), -1);
    }
    const Context context{engine_,
                          variables_.emplace(engine_, instance, windows, effort.turn(), parameters),
                          instance, graph};
    for (const core::Rule* const rule : instance.rules) {
        if (!engine_.refuted()) rule->add_variables(context);
    }
    costs_.resize(instance.objective.level_count());
    for (int level = 0; level < std::ssize(costs_) && !engine_.refuted(); ++level) {
        costs_[level] = CostVariable(context, instance.objective.levels[level],
                                     windows.least.at(level), limit.at(level));
    }
    post_constraints(context, parameters);
    if (life == Life::lasting && !engine_.refuted()) machines_ = post_machines(context);
    search_.emplace(engine_, variables_->choices(), variables_->starts(), parameters,
                    variables_->followers());
    numbering_.emplace(engine_.trail());
    effort.spend(steps_per_task * std::ssize(instance.tasks) +
                 steps_per_arc * std::ssize(instance.arcs));
}

Lit Model::cost_at_most(Cost cost, int level) {
    if (!costs_[level].is_wide()) return costs_[level].at_most(cost, *variables_);
    const auto [known, is_new] = cost_literals_.try_emplace({level, cost});
    if (is_new) {
        search_->return_to_root();
        known->second = costs_[level].at_most(cost, *variables_);
        notice_new_variables();
        if (guide_) search_->guide(variables_->values(*guide_));
    }
    return known->second;
}

void Model::add(const core::Weighting& weighting, Intervals intervals) {
    if (std::ranges::any_of(machines_,
                            [&](const auto& users) { return is_within(weighting, users); }))
        return;
    search_->return_to_root();
    post_derived(engine_, *variables_, instance_, weighting, intervals);
    notice_new_variables();
}

void Model::add(const std::function<LinearInequality(Variables&)>& make) {
    search_->return_to_root();
    engine_.add_propagator(make_linear(make(*variables_)));
    notice_new_variables();
}

void Model::notice_new_variables() {
    search_->notice_new_variables();
    if (witness_) witness_->extend(variables_->values(*optimum_));
}

void Model::verify_against(const core::Incumbent& optimum) {
    if (!optimum.score.is_within(limit_) ||
        makespan_of(instance_, optimum.solution) > instance_.horizon)
        return;
    optimum_ = &optimum.solution;
    engine_.attach(witness_.emplace(variables_->values(optimum.solution)));
}

void Model::guide(const Solution& solution) {
    guide_ = solution;
    search_->guide(variables_->values(solution));
}

void Model::drop_guide() {
    guide_.reset();
    search_->guide({});
}

}  // namespace tightspan::cp
