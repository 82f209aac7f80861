// An instance loaded into an engine, ready to be searched.
#pragma once

#include <optional>

#include "cp/engine.hpp"
#include "cp/search.hpp"
#include "cp/variables.hpp"

namespace tightspan::cp {

class Model {
public:
    /// Holds the schedules whose objective and makespan are each within `limit`.
    Model(const Instance& instance, Score limit, search::Effort& effort);
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;
    ~Model() = default;

    [[nodiscard]] Engine& engine() { return engine_; }
    [[nodiscard]] Search& search() { return *search_; }
    [[nodiscard]] const Variables& variables() const { return *variables_; }

    /// Makes decisions follow `solution` where they can.
    void guide(const Solution& solution) { search_->guide(variables_->values(solution)); }
    /// Requires that the search has just found a solution.
    [[nodiscard]] Solution solution() const { return variables_->solution(engine_.trail()); }

private:
    Engine engine_;
    std::optional<Variables> variables_;
    std::optional<Search> search_;
};

}  // namespace tightspan::cp
