// An instance loaded into an engine, ready to be searched.
#pragma once

#include <optional>

#include "cp/energy.hpp"
#include "cp/engine.hpp"
#include "cp/search.hpp"
#include "cp/variables.hpp"
#include "search/board.hpp"
#include "search/random.hpp"

namespace tightspan::cp {

class Model {
public:
    /// A model for a few conflicts is quicker to build, and slower to search.
    enum class Life : std::uint8_t { brief, lasting };

    /// Holds the schedules whose objective and makespan are each within `limit`. Building a large
    /// model, or adding to it, throws `presolve::Stopped` once the effort's stop signal is raised.
    /// That signal must outlive the model.
    Model(const Instance& instance, Score limit, search::Effort& effort, Life life = Life::lasting);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model() = default;

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] Search& search() { return *search_; }
    [[nodiscard]] const Variables& variables() const { return *variables_; }

    /// Adds a derived resource. Any guide must be given again.
    void add(const presolve::Weighting& weighting, Intervals intervals);
    /// Keeps only the schedules whose modes cost less than those of `centre`; see `cheaper_than`.
    void require_thrift(const Solution& centre, search::Random& random);
    /// The best new clauses that any model of the same instance and limit can use.
    std::vector<LearntClause> take_shared_clauses();
    /// Checks every deduction against the schedule from now on, if it is within the limit.
    void verify_against(const search::Incumbent& optimum);

    /// Makes decisions follow `solution` where they can.
    void guide(const Solution& solution) { search_->guide(variables_->values(solution)); }
    /// Requires that the search has just found a solution.
    [[nodiscard]] Solution solution() const { return variables_->solution(engine_.trail()); }

private:
    const Instance& instance_;
    Score limit_;
    Engine engine_;
    std::optional<Variables> variables_;
    std::optional<Search> search_;
    /// Variables from this one on came with derived resources, and differ from model to model.
    Var first_private_ = 0;
    const Solution* optimum_ = nullptr;
};

}  // namespace tightspan::cp
