#include "cp/shaver.hpp"

#include <algorithm>

namespace tightspan::cp {
namespace {

/// On a long horizon, a sliver of a window is not worth a probe.
constexpr int most_slivers = 256;
/// Later passes over all edges cut less and less.
constexpr int most_passes = 3;
/// Up to this size, shaving can afford energetic reasoning on all intervals.
constexpr int most_tasks_for_all_intervals = 70;

}  // namespace

void Shaver::catch_up(search::Effort& effort) {
    if (!model_) {
        const auto best = board_.standing().best;
        Score limit{best ? best->score.objective : presolve::end_of_time};
        if (team_) limit = team_->on_objective.agree_on_limit(limit);
        model_ = std::make_unique<Model>(board_.instance(), limit, effort);
        model_->search().follow_guide(false);
        if (board_.known_optimum()) model_->verify_against(*board_.known_optimum());
    }
    std::vector<LearntClause> incoming;
    if (team_) incoming = team_->on_objective.trade(model_->take_shared_clauses(), cursor_);
    // The clauses hold only for schedules that beat the incumbent.
    if (const auto best = board_.standing().best) {
        model_->search().restrict_to(
            model_->variables().objective().at_most(best->score.objective - 1));
    }
    model_->search().adopt(std::move(incoming));
    const bool is_small = board_.instance().size() <= most_tasks_for_all_intervals;
    for (const auto& resource : board_.derived_resources(resources_seen_)) {
        model_->add(*resource,
                    is_small || resource->capacity == 1 ? Intervals::all : Intervals::outer);
    }
}

void Shaver::begin(presolve::Tick limit, int conflicts, search::Effort& effort) {
    catch_up(effort);
    limit_ = limit;
    conflicts_ = conflicts;
    edges_.clear();
    next_edge_ = failures_running_ = probes_ = 0;
    if (conflicts == propagation) return;
    const Variables& variables = model_->variables();
    const auto add = [&](Var var) { edges_.insert(edges_.end(), {{var}, {negated(var)}}); };
    for (int task = 0; task < board_.instance().size(); ++task) {
        if (variables[task].runs != always) continue;
        add(variables[task].start.var);
        if (variables[task].modes.size() == 1) continue;
        // Cutting a negated literal's lowest value rules the mode out.
        for (const Lit mode : variables[task].modes) edges_.push_back({negated(mode.var)});
    }
    // There are too many orders to search under each.
    if (conflicts > 0) return;
    for (const Variables::Order& order : variables.orders()) add(order.lit.var);
}

bool Shaver::probe(Lit lit, search::Effort& effort) {
    Search& search = model_->search();
    const Lit within = model_->variables().objective().at_most(limit_);
    search::Effort whole = effort.without_allowance();
    const Outcome outcome = search.solve({within, lit}, whole, search.conflicts() + conflicts_);
    effort.spend(whole.spent());
    if (outcome == Outcome::solved) board_.offer(model_->solution());
    return outcome == Outcome::refuted;
}

Shaver::State Shaver::advance(search::Effort& effort) {
    Search& search = model_->search();
    const Trail& trail = model_->engine().trail();
    const Lit within = model_->variables().objective().at_most(limit_);
    while (true) {
        const Outcome outcome = search.assume(within, effort);
        if (outcome == Outcome::refuted) return State::refuted;
        if (outcome == Outcome::undecided) return State::unfinished;
        if (failures_running_ >= edges_.size() || probes_ >= most_passes * edges_.size())
            return State::tightened;

        Edge& edge = edges_[next_edge_];
        const Value width = trail.upper(edge.var) - trail.lower(edge.var);
        const Value sliver = 1 + width / most_slivers;
        edge.step = std::clamp(edge.step, sliver, std::max(width, 1));
        const Lit cut{edge.var, trail.lower(edge.var) + edge.step};
        if (width > 0 && probe(~cut, effort)) {
            edge.step += edge.step / 2 + (failures_running_ == 0 ? 1 : 0);
            failures_running_ = 0;
        } else if (edge.step > sliver) {
            edge.step /= 3;
        } else {
            ++failures_running_;
            ++probes_;
            next_edge_ = (next_edge_ + 1) % edges_.size();
        }
    }
}

presolve::Trial Shaver::trial() const {
    const Trail& trail = model_->engine().trail();
    const Variables& variables = model_->variables();
    presolve::Trial trial{limit_};
    for (int task = 0; task < board_.instance().size(); ++task) {
        trial.earliest_start.push_back(trail.lower(variables[task].start));
        trial.latest_end.push_back(trail.upper(variables[task].end));
        for (int mode = 0; mode < std::ssize(variables[task].modes); ++mode) {
            if (trail.is_false(variables[task].modes[mode]))
                trial.excluded_modes.push_back({task, mode});
        }
    }
    for (const auto& [lit, first, second] : variables.orders()) {
        if (trail.is_true(lit)) trial.orders.push_back({first, second});
        if (trail.is_false(lit)) trial.orders.push_back({second, first});
    }
    return trial;
}

}  // namespace tightspan::cp
