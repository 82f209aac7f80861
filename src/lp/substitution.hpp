// A change of variables that leaves a model's solutions and relaxation as they are, and makes it
// smaller. People read the model; solvers are given its image.
#pragma once

#include <span>
#include <vector>

#include "lp/model.hpp"

namespace tightspan::lp {

struct Substitution {
    /// The new ones. Their bounds and the rows must imply the bounds of the old.
    std::vector<Variable> variables{};
    /// Each old variable, as a sum of new ones.
    std::vector<std::vector<Entry>> images{};

    [[nodiscard]] Row apply(const Row& row) const;
    /// The new variables with the model's objective, and no rows.
    [[nodiscard]] Model apply_to_objective(const Model& model) const;
    /// From the values of the new variables to those of the old.
    [[nodiscard]] std::vector<double> restore(std::span<const double> values) const;
};

/// Changes nothing.
Substitution identity(const Model& model);

}  // namespace tightspan::lp
