#include "engine/search.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace tightspan::cp {
namespace {

/// The limit on learnt clauses grows up to this.
constexpr int last_clause_limit = 100'000;
/// Bounds the memory of the clauses, at 8 bytes a literal.
constexpr std::size_t literal_limit = 3'000'000;
/// With no more learnt clauses than this, `literal_limit` is ignored: the literals then belong to
/// the model's own clauses, which cannot be deleted.
constexpr int least_clauses_to_reduce = 50;
/// Bounds the memory of the trail, at 32 bytes an event, when propagation moves bounds in small
/// steps through a long horizon.
constexpr EventId event_limit = 4'000'000;
/// No backtracking removes the events of level 0, so they are forgotten when there are this many.
constexpr EventId root_event_limit = 1'000'000;

/// Bounds the number of clauses that wait to be shared. At the limit, the older half is dropped.
constexpr int most_waiting_clauses = 8000;

constexpr int steps_per_decision = 300;
constexpr int steps_per_reward = 25;

/// The term `index` of 1, 1, 2, 1, 1, 2, 4, ..., counted from 1 (Luby et al., 1993).
std::int64_t luby(std::uint64_t index) {
    while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
    return static_cast<std::int64_t>((index + 1) / 2);
}

}  // namespace

Search::Search(Engine& engine, std::vector<Lit> choices, std::vector<Var> starts,
               const core::Parameters& parameters, std::vector<Followers> followers)
    : engine_(engine),
      parameters_(parameters),
      brancher_(engine.trail(), engine.buckets_per_variable(), std::move(choices),
                std::move(starts), parameters.activity_decay, std::move(followers)),
      clause_limit_(parameters.first_clause_limit) {}

void Search::restrict_to(Lit lit) {
    if (engine_.trail().is_fact(lit)) return;
    backtrack(0);
    engine_.restrict_to(lit);
}

void Search::adopt(std::vector<LearntClause> clauses) {
    if (!clauses.empty()) backtrack(0);
    for (LearntClause& clause : clauses) {
        steps_ += steps_per_decision;
        engine_.add_clause(std::move(clause.lits), clause.glue);
    }
}

std::vector<LearntClause> Search::take_best_clauses() {
    keeps_best_clauses_ = true;
    return std::exchange(best_clauses_, {});
}

/// The level up to which only the first `count` assumptions have been decided.
int Search::assumed_level(std::size_t count) const {
    const Trail& trail = engine_.trail();
    int level = 0;
    for (const Lit lit : std::span(assumptions_).first(count)) {
        level = std::max(level, trail.is_true(lit) ? trail.level_of(lit) : trail.level());
    }
    return level;
}

void Search::change_assumptions(std::span<const Lit> assumptions) {
    if (std::ranges::equal(assumptions, assumptions_)) return;
    backtrack(
        assumed_level(std::ranges::mismatch(assumptions_, assumptions).in1 - assumptions_.begin()));
    assumptions_.assign(assumptions.begin(), assumptions.end());
    holding_ = 0;
    holding_level_ = 0;
}

Lit Search::open_assumption() {
    const Trail& trail = engine_.trail();
    for (; holding_ < assumptions_.size(); ++holding_) {
        if (!trail.is_true(assumptions_[holding_])) return assumptions_[holding_];
        holding_level_ = std::max(holding_level_, trail.level_of(assumptions_[holding_]));
    }
    return always;
}

// Explains why the open assumption is false, back to the decisions. All of those are assumptions.
std::vector<Lit> Search::core() {
    if (engine_.refuted()) return {};
    const Trail& trail = engine_.trail();
    std::vector<Lit> core{open_assumption()};
    std::vector<Lit> premises{~core.front()};
    // For each event, the strongest of its bounds that is needed.
    std::map<EventId, Value> needed;
    while (true) {
        for (const Lit lit : premises) {
            if (trail.is_fact(lit)) continue;
            Value& bound = needed.try_emplace(trail.cause(lit), lit.bound).first->second;
            bound = std::max(bound, lit.bound);
        }
        steps_ += steps_per_reward * std::ssize(premises);
        premises.clear();
        if (needed.empty()) return core;
        const auto [event, bound] = *needed.rbegin();
        needed.erase(event);
        if (trail[event].reason.kind == Reason::Kind::decision) {
            core.push_back({trail[event].var, bound});
        } else {
            engine_.explain({trail[event].var, bound}, event, premises);
        }
    }
}

// Propagates, learns from conflicts and decides the assumptions. Returns `solved` once the
// assumptions hold at a fixed point, so that the brancher is next.
Outcome Search::settle(core::Effort& effort) {
    const Trail& trail = engine_.trail();
    while (true) {
        charge(effort);
        if (effort.exhausted()) return Outcome::undecided;
        const Propagation state = engine_.propagate();
        if (engine_.refuted()) return Outcome::refuted;
        if (trail.level() == 0 && trail.size() > root_event_limit) engine_.forget_history();
        const Lit assumption = open_assumption();
        if (state == Propagation::conflict) {
            learn_from_conflict();
        } else if (state == Propagation::paused) {
            if (trail.size() < event_limit) continue;
            backtrack(0);
            effort.forfeit();
        } else if (trail.level() == 0 && has_too_many_clauses()) {
            reduce_clauses();
        } else if (trail.is_false(assumption)) {
            return Outcome::refuted;
        } else if (!trail.is_true(assumption)) {
            engine_.decide(assumption);
        } else {
            return Outcome::solved;
        }
    }
}

Outcome Search::assume(Lit assumption, core::Effort& effort) {
    change_assumptions(std::span(&assumption, 1));
    backtrack(has_too_many_clauses() ? 0 : assumed_level(1));
    return settle(effort);
}

Outcome Search::solve(std::span<const Lit> assumptions, core::Effort& effort,
                      std::int64_t conflict_limit) {
    change_assumptions(assumptions);
    while (true) {
        if (const Outcome outcome = settle(effort); outcome != Outcome::solved) return outcome;
        if (conflicts_ >= conflict_limit) return Outcome::undecided;
        if (conflicts_ >= next_restart_) {
            next_restart_ = conflicts_ + parameters_.restart_unit * luby(++restarts_);
            backtrack(has_too_many_clauses() ? 0 : holding_level_);
        } else if (const std::optional<Lit> decision = brancher_.next(engine_.trail())) {
            steps_ += steps_per_decision;
            engine_.decide(*decision);
        } else {
            return Outcome::solved;
        }
    }
}

void Search::backtrack(int level) {
    if (level < holding_level_) {
        holding_ = 0;
        holding_level_ = 0;
    }
    brancher_.backtrack(engine_.trail(), level);
    engine_.backtrack(level);
}

void Search::learn_from_conflict() {
    ++conflicts_;
    const AnalysisResult& learnt = analysis_.analyze(engine_);
    brancher_.reward(learnt.involved);
    steps_ += steps_per_reward * std::ssize(learnt.involved);
    backtrack(learnt.level);
    engine_.learn(learnt.clause, learnt.glue);
    engine_.clauses().decay();
    if (keeps_best_clauses_ && learnt.glue <= parameters_.most_glue_to_share) {
        if (std::ssize(best_clauses_) == most_waiting_clauses)
            best_clauses_.erase(best_clauses_.begin(),
                                best_clauses_.end() - most_waiting_clauses / 2);
        best_clauses_.push_back({learnt.clause, learnt.glue});
    }
}

bool Search::has_too_many_clauses() const {
    const Clauses& clauses = engine_.clauses();
    return clauses.learnt_count() > clause_limit_ ||
           (clauses.literal_count() > literal_limit &&
            clauses.learnt_count() > least_clauses_to_reduce);
}

void Search::reduce_clauses() {
    Clauses& clauses = engine_.clauses();
    clauses.reduce(engine_.trail(), clauses.learnt_count() / 2);
    clause_limit_ = std::min(clause_limit_ + parameters_.clause_limit_growth, last_clause_limit);
}

void Search::charge(core::Effort& effort) {
    const std::int64_t steps = steps_ + engine_.steps() + analysis_.steps();
    effort.spend(steps - steps_charged_);
    steps_charged_ = steps;
}

}  // namespace tightspan::cp
