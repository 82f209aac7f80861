// Conflict-driven search on an `Engine`, which can be paused and resumed.
//
// The loop is that of a clause-learning SAT solver. It propagates; after a conflict it learns a
// clause (`Analysis`) and backjumps, and otherwise it takes a decision (`Brancher`). It restarts at
// intervals that follow the Luby sequence (Luby et al., 1993), and deletes half of the learnt
// clauses when there are too many. The search itself does not optimise. A caller passes a limit on
// the objective as an assumption, which is taken as the first decision, so that the learnt clauses
// stay valid when the limit changes.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/effort.hpp"
#include "core/parameters.hpp"
#include "engine/analysis.hpp"
#include "engine/brancher.hpp"
#include "engine/engine.hpp"

namespace tightspan::cp {

enum class Outcome : std::uint8_t {
    /// The engine's trail holds a solution.
    solved,
    /// No solution satisfies the assumption.
    refuted,
    /// The effort was exhausted, or the conflict limit was reached.
    undecided,
};

class Search {
public:
    /// The engine must have all its variables. `choices`, `starts` and `followers` are as in
    /// `Brancher`.
    Search(Engine& engine, std::vector<Lit> choices, std::vector<Var> starts,
           const core::Parameters& parameters, std::vector<Followers> followers = {});

    /// Looks for a solution in which `assumption` holds, until `conflicts()` reaches the limit.
    /// All that it learns holds without the assumption too.
    Outcome solve(Lit assumption, core::Effort& effort,
                  std::int64_t conflict_limit = std::numeric_limits<std::int64_t>::max()) {
        return solve(std::span(&assumption, 1), effort, conflict_limit);
    }
    /// Like `solve` above, with several assumptions, which are decided in order. The deductions
    /// from those with which the last call also began are kept.
    Outcome solve(std::span<const Lit> assumptions, core::Effort& effort,
                  std::int64_t conflict_limit);
    /// After the outcome `refuted`: an unsatisfiable core, that is, literals that cannot all hold.
    /// Each is one of the assumptions, or a weaker bound on the same variable. Empty if the engine
    /// is refuted.
    std::vector<Lit> core();
    /// Propagates the assumption and decides nothing else. Here `solved` means that the trail holds
    /// all that follows from it.
    Outcome assume(Lit assumption, core::Effort& effort);
    /// Call `return_to_root` before adding constraints or variables to the engine, and
    /// `notice_new_variables` afterwards.
    void return_to_root() { backtrack(0); }
    void notice_new_variables() { brancher_.add_variables(engine_.trail()); }

    /// Requires `lit` from now on.
    void restrict_to(Lit lit);
    /// Adds clauses that another search has learnt on the same model.
    void adopt(std::vector<LearntClause> clauses);
    /// Returns the clauses of low glue that were learnt since the last call, for sharing.
    /// Collection begins with the first call, which therefore returns none.
    std::vector<LearntClause> take_best_clauses();

    void randomise(std::uint64_t seed) { brancher_.randomise(seed); }
    void guide(std::vector<Value> values) { brancher_.guide(std::move(values)); }
    void follow_guide(bool follows) { brancher_.follow_guide(follows); }

    [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }

private:
    void backtrack(int level);
    void change_assumptions(std::span<const Lit> assumptions);
    [[nodiscard]] int assumed_level(std::size_t count) const;
    /// The first assumption that is not true, or `always`.
    Lit open_assumption();
    Outcome settle(core::Effort& effort);
    void learn_from_conflict();
    void reduce_clauses();
    [[nodiscard]] bool has_too_many_clauses() const;
    void charge(core::Effort& effort);

    Engine& engine_;
    core::Parameters parameters_;
    Analysis analysis_;
    Brancher brancher_;
    std::vector<Lit> assumptions_;
    /// The first `holding_` assumptions are known to be true, from `holding_level_` on.
    std::size_t holding_ = 0;
    int holding_level_ = 0;
    std::int64_t conflicts_ = 0;
    std::int64_t restarts_ = 0;
    std::int64_t next_restart_ = 0;
    int clause_limit_;
    bool keeps_best_clauses_ = false;
    std::vector<LearntClause> best_clauses_;
    std::int64_t steps_ = 0;
    std::int64_t steps_charged_ = 0;
};

}  // namespace tightspan::cp
