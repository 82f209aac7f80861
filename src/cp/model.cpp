#include "cp/model.hpp"

#include <algorithm>

#include "cp/constraints.hpp"
#include "cp/derived.hpp"
#include "cp/thrift.hpp"

namespace tightspan::cp {
namespace {

/// Bounds the memory of the watch lists, at about 60 bytes for each.
constexpr int most_buckets = 500'000;
constexpr int most_buckets_per_variable = 256;
constexpr int most_brief_buckets_per_variable = 8;

constexpr int steps_per_task = 3000;
constexpr int steps_per_arc = 300;

}  // namespace

Model::Model(const Instance& instance, Score limit, search::Effort& effort, Life life)
    : instance_(instance),
      limit_(limit),
      engine_(std::clamp(
          most_buckets / (instance.size() + 1), 1,
          life == Life::brief ? most_brief_buckets_per_variable : most_buckets_per_variable)) {
    const presolve::Graph graph(instance);
    presolve::Windows windows = time_windows(instance, graph, limit);
    if (!windows.positive_cycle.empty()) {
        engine_.add_clause({});
        windows.earliest_start.assign(instance.size(), 0);
        windows.latest_end.assign(instance.size(), -1);
    }
    variables_.emplace(engine_, instance, windows, limit,
                       presolve::Lookout([&stop = effort.stop()] { return stop.raised(); }));
    post_constraints({engine_, *variables_, instance, graph});
    search_.emplace(engine_, variables_->choices(), variables_->starts());
    first_private_ = engine_.trail().var_count();
    effort.spend(steps_per_task * std::ssize(instance.tasks) +
                 steps_per_arc * std::ssize(instance.arcs));
}

void Model::add(const presolve::Weighting& weighting, Intervals intervals) {
    search_->return_to_root();
    post_derived(engine_, *variables_, instance_, weighting, intervals);
    search_->notice_new_variables();
    if (optimum_ != nullptr) engine_.extend_witness(variables_->values(*optimum_));
}

void Model::require_thrift(const Solution& centre, search::Random& random) {
    search_->return_to_root();
    engine_.add_propagator(make_linear(cheaper_than(centre, instance_, *variables_, random)));
    search_->notice_new_variables();
}

std::vector<LearntClause> Model::take_shared_clauses() {
    std::vector<LearntClause> clauses = search_->take_best_clauses();
    std::erase_if(clauses, [&](const LearntClause& clause) {
        return std::ranges::any_of(clause.lits, [&](Lit lit) { return lit.var >= first_private_; });
    });
    return clauses;
}

void Model::verify_against(const search::Incumbent& optimum) {
    if (optimum.score.objective > limit_.objective ||
        optimum.score.makespan > std::min(limit_.makespan, instance_.horizon))
        return;
    optimum_ = &optimum.solution;
    engine_.verify_against(Witness(variables_->values(optimum.solution)));
}

}  // namespace tightspan::cp
