// Bounds propagation of many short linear inequalities, each of which may depend on a literal. They
// share one propagator, because the engine looks at every propagator in each round.
//
// The slack of a row is its limit minus the sum of the lower bounds. A negative slack makes the
// guard false. Once the guard is true, no summand may rise by more than the slack. An explanation
// lists the lower bounds of the other summands, without those that the row can spare.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/propagator.hpp"

namespace tightspan::cp {

/// A Boolean's literal as a number that is 1 if it is true, and 0 otherwise.
constexpr View as_number(Lit boolean) {
    return {boolean.var, 1 - boolean.bound};
}

class Rows {
public:
    /// Adds `guard => sum of summands <= limit`. No variable may occur twice, nor as the guard.
    void at_most(std::span<const View> summands, std::int64_t limit, Lit guard = always);
    void at_least(std::span<const View> summands, std::int64_t limit, Lit guard = always);

    [[nodiscard]] bool empty() const { return rows_.empty(); }
    std::unique_ptr<Propagator> propagator() &&;

    struct Row {
        /// A range in the list of all rows' variables.
        int first;
        int last;
        std::int64_t limit;
        Lit guard;
    };

private:
    std::vector<Row> rows_;
    std::vector<Var> vars_;
};

}  // namespace tightspan::cp
