// A model as a file for any solver.
#pragma once

#include <span>
#include <string>

#include "lp/model.hpp"

namespace tightspan::lp {

/// Both put the comments at the top. Only printable ASCII of them is kept.
std::string to_mps(const Model& model, std::span<const std::string> comments);
std::string to_lp(const Model& model, std::span<const std::string> comments);

}  // namespace tightspan::lp
