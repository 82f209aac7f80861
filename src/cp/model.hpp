// The constraint programming model of an instance: an engine with its variables, constraints and
// objective, and a search on it.
//
// Each task has a start, an end and a literal for each mode (`variables.hpp`). Arcs become
// precedences, renewable resources become timetable propagators, and each rule posts its own
// constraints (`constraints.hpp`). To optimise, a caller passes `cost_at_most` to the search as an
// assumption.
#pragma once

#include <map>
#include <optional>

#include "core/standing.hpp"
#include "core/weighting.hpp"
#include "cp/cost_variable.hpp"
#include "engine/exchange.hpp"
#include "engine/search.hpp"
#include "engine/witness.hpp"
#include "propagators/energy.hpp"

namespace tightspan::cp {

class Model {
public:
    /// How long the model will be searched. A `brief` model, meant for a few conflicts, is quicker
    /// to build and slower to search.
    enum class Life : std::uint8_t { brief, lasting };

    /// Builds the model of the schedules whose cost at each level is within `limit`. Building a
    /// large model, or adding to it, throws `core::Stopped` once the effort's run is over. The
    /// instance must outlive the model.
    Model(const Instance& instance, const Score& limit, const core::Parameters& parameters,
          core::Effort& effort, Life life = Life::lasting);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model() = default;

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] Search& search() { return *search_; }
    [[nodiscard]] const Variables& variables() const { return *variables_; }
    /// The variables as they were when the model had just been built.
    [[nodiscard]] const Numbering& numbering() const { return *numbering_; }

    /// The literal "the cost at `level` is at most `cost`". The first call with a new cost may
    /// backtrack the search to level 0.
    Lit cost_at_most(Cost cost, int level = 0);
    /// The lower bound on the cost at `level` that the engine has proven for the model's schedules.
    [[nodiscard]] Cost proven_cost(int level = 0) const {
        return costs_[level].proven(engine_.trail());
    }

    /// The cost at `level` as a weighted sum of variables.
    [[nodiscard]] const LinearSum& cost_sum(int level) const { return costs_[level].sum(); }

    /// Adds a redundant resource. Call `guide` again afterwards, since new variables drop the
    /// guide.
    void add(const core::Weighting& weighting, Intervals intervals);
    /// Adds the inequality that `make` returns. `make` may create variables, so call `guide` again
    /// afterwards.
    void add(const std::function<LinearInequality(Variables&)>& make);
    /// For debugging: checks every later deduction against `optimum`, provided that its cost is
    /// within the model's limit. `optimum` must outlive the model.
    void verify_against(const core::Incumbent& optimum);

    /// Makes decisions follow `solution` where they can.
    void guide(const Solution& solution);
    void drop_guide();
    /// Requires that the search has just found a solution.
    [[nodiscard]] Solution solution() const { return variables_->solution(engine_.trail()); }

private:
    void notice_new_variables();

    const Instance& instance_;
    Score limit_;
    Engine engine_;
    std::optional<Variables> variables_;
    std::vector<CostVariable> costs_;
    /// The sets of tasks that have a disjunctive propagator.
    std::vector<std::vector<int>> machines_;
    /// The literals for which `cost_at_most` had to add variables, by level and cost.
    std::map<std::pair<int, Cost>, Lit> cost_literals_;
    std::optional<Search> search_;
    std::optional<Numbering> numbering_;
    std::optional<Solution> guide_;
    const Solution* optimum_ = nullptr;
    std::optional<Witness> witness_;
};

}  // namespace tightspan::cp
