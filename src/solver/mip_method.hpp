// The methods that work on a MIP model: its root bound, branch and cut, and its export.
#pragma once

#include <functional>
#include <vector>

#include "lp/writers.hpp"
#include "solver/methods.hpp"

namespace tightspan::solver {

// Their members throw `InputError` for a model that would not fit into memory.
std::vector<Member> root_relaxation(const Setting& setting);
std::vector<Member> branch_and_cut(const Setting& setting);

using ModelWriter = std::function<void(const lp::Document&)>;
/// Its member builds and writes whatever the limits. An interrupt that comes before the model is
/// built, or that a long writing meets, is an `OutputError`.
std::vector<Member> model_for_export(const Setting& setting, const ModelWriter& write);

}  // namespace tightspan::solver
