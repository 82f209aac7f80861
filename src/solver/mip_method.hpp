// The methods that work on a MIP model: its root bound, branch and cut, and its export.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "lp/model.hpp"
#include "solver/methods.hpp"

namespace tightspan::solver {

// Their members throw `InputError` for a model that would not fit into memory.
std::vector<Member> root_relaxation(const Setting& setting);
std::vector<Member> branch_and_cut(const Setting& setting);

/// Is given the model with its cuts, and comments that explain it.
using ModelWriter = std::function<void(const lp::Model&, std::span<const std::string>)>;
std::vector<Member> model_for_export(const Setting& setting, const ModelWriter& write);

}  // namespace tightspan::solver
