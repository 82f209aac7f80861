// The formulation and the cuts that a call's options ask for.
#pragma once

#include <vector>

#include "mip/formulation.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::solver {

struct ModelChoice {
    const mip::FormulationKind& kind;
    std::vector<mip::CutFamily> families;
};

/// Throws `InputError` for an unknown name, or a formulation that cannot express the problem.
ModelChoice choose_model(const Problem& problem, const SolveOptions& options);

}  // namespace tightspan::solver
